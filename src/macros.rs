//! The function-like macros. Each hands `$crate` to a procedural macro, which has none of its own.

/// Compiles a regular expression into a matcher, while your crate compiles.
///
/// The syntax and the results are those of the `regex` crate. The matcher has no size, and its
/// methods are those of [`Regex`](crate::Regex). A faulty pattern is a compile error.
///
/// ```
/// use kleene::kleene;
///
/// let re = kleene!("(a|b)*baa");
/// assert!(re.accepts("abaa"));
/// assert_eq!(re.find("xbaa").unwrap().range(), 1..4);
/// const _: () = assert!(kleene!("[0-9]+").accepts("2026"));
/// ```
///
/// # Named matchers
///
/// A `struct` gives the type a name, for fields, statics and signatures. In both forms, a named
/// group is a field of the [`Captures`](crate::Captures).
///
/// ```
/// kleene::kleene! {
///     /// A month, or a day of it.
///     pub struct Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
/// }
///
/// let date = Date.captures("on 2026-12").unwrap();
/// assert_eq!((date.year, date.month, date.day), ("2026", "12", None));
/// ```
///
/// # Operators
///
/// Between literals, `!` is complement, `+` concatenation, `-` difference, `&` intersection and
/// `|` union, with Rust's precedence. Such an expression denotes a language, so its searches are
/// leftmost-longest, and it has no groups.
///
/// ```
/// use kleene::kleene;
///
/// let name = kleene!("[a-z]+" - "if|else");
/// assert!(name.accepts("iffy") && !name.accepts("if"));
///
/// let comment = kleene!(r"/\*" + !r"(?s).*\*/.*" + r"\*/");
/// assert_eq!(comment.find("a /* b */ c */").unwrap().as_str(), "/* b */");
/// ```
///
/// # Options
///
/// They follow the pattern, after commas.
///
/// - `bytes` searches `&[u8]`, as `regex::bytes::Regex` does.
/// - `max_states = N` is the budget of each DFA, by default 10,000 states and one for each
///   position. Past it the position automaton is simulated, which is slower but smaller.
///
/// ```
/// let png = kleene::kleene!(r"(?-u)\A\x89PNG", bytes);
/// assert!(png.is_match(b"\x89PNG\r\n"));
/// ```
#[macro_export]
macro_rules! kleene {
    ($($input:tt)*) => { $crate::__private::kleene! { $crate $($input)* } };
}

/// Compiles many patterns into a [`Set`](crate::Set), which tells which of them match.
///
/// The options of [`kleene!`] may follow the patterns.
///
/// ```
/// let set = kleene::set!["[0-9]+", "[a-z]+", "^#"];
/// assert_eq!(set.matches("a1").iter().collect::<Vec<_>>(), [0, 1]);
/// ```
#[macro_export]
macro_rules! set {
    ($($input:tt)*) => { $crate::__private::set! { $crate $($input)* } };
}
