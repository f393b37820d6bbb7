//! Text into types, and the reason why a text does not match.
//!
//! All of it is generic or `#[inline]`, so rustc compiles it only for a crate that uses it.

mod check;
mod error;
mod expected;
mod field;
mod message;
mod numbers;
#[cfg(feature = "alloc")]
mod rounds;
mod trace;

use error::Error;

/// What `#[derive(Parse)]` and `check` give beside their values.
pub mod parsing {
    pub use super::error::Error;
}

/// What emitted code names.
pub mod private {
    #[cfg(feature = "alloc")]
    pub use alloc::vec::Vec;

    pub use super::check::Reasons;
    pub use super::expected::Phrases;
    pub use super::field::{Failure, Field, convert, first_group, group_text, ways};
    pub use super::numbers::Numbers;
    #[cfg(feature = "alloc")]
    pub use super::rounds::Rounds;
    pub use super::trace::Trace;
    pub use super::{Parse, error::Error as ParseError};
    pub use crate::{__kleene_with_alloc as with_alloc, Regex as PlainRegex};
}

/// A type that is read from a text by a pattern. Implement it with `#[derive(Parse)]`.
///
/// ```
/// use kleene::Parse;
///
/// #[derive(Parse, Debug, PartialEq)]
/// #[regex("(?<host>[a-z.]+):(?<port>[0-9]+)(?<tls> tls)?")]
/// struct Peer<'s> {
///     host: &'s str,
///     port: u16,
///     tls: bool,
/// }
///
/// assert_eq!(Peer::parse("a.org:443 tls"), Ok(Peer { host: "a.org", port: 443, tls: true }));
///
/// let error = Peer::parse("a.org:99999").unwrap_err();
/// assert_eq!((error.offset(), error.field()), (6, Some("port")));
/// ```
///
/// Each variant of an enum has a `#[regex]`, and the first that matches wins. Groups fill fields
/// by name, or the fields of a tuple by number. A type without lifetimes gets `FromStr` too.
///
/// | Field | Takes |
/// |---|---|
/// | `&str`, or a type that is `FromStr` or `From<&str>` | its group |
/// | a type that is `Parse`, or a `Box` of one | its group, parsed |
/// | `Option<T>` | a group that may be absent |
/// | `bool` | whether a group that may be absent took part; else `true` or `false` |
/// | `Vec<T>` | every round of a repeated group |
/// | `#[kleene(radix = 16)]` | an integer in that base |
/// | `#[kleene(with = function)]` | what a `fn(&str) -> Result<T, E>` gives |
///
/// `#[kleene(..)]` on the type takes `subpattern name = "pattern"`, `crate = path`, and the options
/// of `regex!` but for `bytes`.
pub trait Parse<'s>: Sized {
    /// Reads the whole of `text`.
    ///
    /// # Errors
    ///
    /// If it does not match, or a group does not convert into its field. No other way to match is
    /// tried then.
    fn parse(text: &'s str) -> Result<Self, Error>;

    /// As `parse`, for a field that lies within `depth` others.
    #[doc(hidden)]
    #[inline]
    fn __parse(text: &'s str, _depth: usize) -> Result<Self, Error> {
        Self::parse(text)
    }
}

#[cfg(feature = "alloc")]
impl<'s, T: Parse<'s>> Parse<'s> for alloc::boxed::Box<T> {
    #[inline]
    fn parse(text: &'s str) -> Result<Self, Error> {
        Self::__parse(text, 0)
    }

    #[inline]
    fn __parse(text: &'s str, depth: usize) -> Result<Self, Error> {
        T::__parse(text, depth).map(Self::new)
    }
}

/// The items of a type with a `Vec` field. A derive is not told which features are on.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __kleene_with_alloc {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __kleene_with_alloc {
    ($($items:tt)*) => {
        ::core::compile_error!("a `Vec` field needs kleene's feature `alloc`");
    };
}
