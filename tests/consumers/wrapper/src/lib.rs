//! A library whose own macros expand to kleene's. Its users need not depend on kleene.

#![no_std]

#[doc(hidden)]
pub use kleene as engine;

/// Whether a text is accepted. The pattern arrives as an expression, in an invisible group.
#[macro_export]
macro_rules! accepts {
    ($pattern:expr, $text:expr) => {
        $crate::engine::kleene!($pattern).accepts($text)
    };
}

/// Declares a matcher.
#[macro_export]
macro_rules! declare {
    ($(#[$attribute:meta])* $visibility:vis $name:ident: $pattern:literal) => {
        $crate::engine::kleene! { $(#[$attribute])* $visibility struct $name = $pattern; }
    };
}

/// Whether any pattern matches.
#[macro_export]
macro_rules! any {
    ($text:expr; $($pattern:literal),*) => {
        $crate::engine::set![$($pattern),*].is_match($text)
    };
}

/// Checks while compiling that two patterns have one language.
#[macro_export]
macro_rules! alike {
    ($left:literal, $right:literal) => {
        $crate::engine::assert_equivalent!($left, $right);
    };
}

/// The matcher of one word.
#[macro_export]
macro_rules! chain {
    ($first:literal, $second:literal) => {
        $crate::engine::automaton! { start p; accept r; p $first -> q; q $second -> r; }
    };
}

/// Declares a lexer.
#[macro_export]
macro_rules! lexer {
    ($name:ident { $($variant:ident: $pattern:literal),* }) => {
        #[derive($crate::engine::Kleene, Debug, PartialEq, Eq)]
        #[kleene(crate = $crate::engine, skip " ")]
        enum $name {
            $(#[regex($pattern)] $variant),*
        }
    };
}

/// Declares a type that is read from one pattern.
#[macro_export]
macro_rules! word {
    ($name:ident: $pattern:literal) => {
        #[derive($crate::engine::Parse)]
        #[kleene(crate = $crate::engine)]
        #[regex($pattern)]
        struct $name;
    };
}
