//! The macros that take automata, and those that compare languages.

/// Compiles a finite automaton into a matcher like those of [`kleene!`](crate::kleene).
///
/// A label is a `char`, or a string that holds a pattern; `""` is an empty move. A state is an
/// identifier or an integer. Any NFA will do, and `start` and `accept` take lists. Searches are
/// leftmost-longest.
///
/// ```
/// let threes = kleene::automaton! {
///     start r0;
///     accept r0;
///     r0 '0' -> r0;  r0 '1' -> r1;
///     r1 '0' -> r2;  r1 '1' -> r0;
///     r2 '0' -> r1;  r2 '1' -> r2;
/// };
/// assert!(threes.accepts("110") && !threes.accepts("111"));
/// # #[cfg(feature = "alloc")]
/// assert_eq!(threes.to_regex().to_string(), "(0|1(01*0)*1)*");
/// ```
///
/// The options `bytes;` and `max_states = N;` are statements of their own.
#[macro_export]
macro_rules! automaton {
    ($($input:tt)*) => { $crate::__private::automaton! { $crate $($input)* } };
}

/// Checks, while your crate compiles, that two patterns accept the same texts.
///
/// It is an item or a statement. Each side may use the operators of [`kleene!`](crate::kleene),
/// and its options may follow.
///
/// ```
/// kleene::assert_equivalent!("(a|b)*", "(a*b*)*");
/// kleene::assert_equivalent!("[ab]*" - ".*ab.*", "b*a*");
/// ```
///
/// A failure is a compile error that shows a shortest counterexample, here `"ba"`:
///
/// ```compile_fail
/// kleene::assert_equivalent!("(a|b)*", "a*b*");
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => { $crate::__private::assert_equivalent! { $crate $($input)* } };
}

/// Checks that the second pattern accepts every text that the first does, in the manner of
/// [`assert_equivalent!`].
///
/// ```
/// kleene::assert_subset!("(ab)+", "[ab]*");
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => { $crate::__private::assert_subset! { $crate $($input)* } };
}

/// Checks that no text is accepted by both patterns, in the manner of [`assert_equivalent!`].
///
/// ```
/// kleene::assert_disjoint!("[0-9]+", "[a-z]+");
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => { $crate::__private::assert_disjoint! { $crate $($input)* } };
}
