//! How the text of a group becomes a field, in a lexer or in a type that is `Parse`.
//!
//! A derive knows a field's type only by its spelling, so rustc picks the way. In
//! `(&&&Field::new(text, 0)).fill()`, it tries the `impl` for the most references first, and passes
//! over those whose bounds do not hold. What becomes of a failure is picked in the same manner.

use core::marker::PhantomData;
use core::ops::Range;

use super::Error;
use crate::{Captures, Grouping, NONE};

/// So many fields may lie within each other. A type that holds itself has no other bound.
const MAX_DEPTH: usize = 100;

/// The text `G` of a group, for a field of type `T` that lies within some others.
#[derive(Debug)]
pub struct Field<T, G> {
    text: G,
    depth: usize,
    field: PhantomData<T>,
}

impl<T, G> Field<T, G> {
    /// The field that `text` is to fill.
    #[inline]
    pub fn new(text: G, depth: usize) -> Self {
        Self { text, depth, field: PhantomData }
    }
}

/// The field or an error, which is `None` if bytes were not UTF-8.
type Filled<T, E> = Result<T, Option<E>>;

/// The text of a group, `&str` or `&[u8]`, which can be lent as a `T`.
pub trait Lend<T>: Copy {
    /// The text, unless it would have to be UTF-8 and is not.
    fn lend(self) -> Option<T>;
}

impl<'s> Lend<&'s str> for &'s str {
    #[inline]
    fn lend(self) -> Option<Self> {
        Some(self)
    }
}

impl<'s> Lend<&'s [u8]> for &'s [u8] {
    #[inline]
    fn lend(self) -> Option<Self> {
        Some(self)
    }
}

impl<'s> Lend<&'s str> for &'s [u8] {
    #[inline]
    fn lend(self) -> Option<&'s str> {
        core::str::from_utf8(self).ok()
    }
}

/// The field that a user's `function` makes of `text`.
#[inline]
pub fn convert<T, E, A>(
    text: impl Lend<A>,
    function: impl FnOnce(A) -> Result<T, E>,
) -> Filled<T, E> {
    function(text.lend().ok_or(None)?).map_err(Some)
}

/// The text of a group. Its offsets lie between characters, so this needs no way to panic.
#[inline(always)]
pub fn group_text(text: &str, range: Range<usize>) -> &str {
    text.get(range).unwrap_or_default()
}

/// The start and the end of the first of `groups` that took part, or `NONE` for both.
#[inline]
pub fn first_group<G: Grouping + ?Sized>(
    captures: &Captures<'_, G>,
    groups: &[usize],
) -> [usize; 2] {
    let found = groups.iter().find_map(|&group| captures.get(group));
    found.map_or([NONE; 2], |group| [group.start(), group.end()])
}

/// The error of a field that is `Parse`, whose offset counts from its group.
#[derive(Debug)]
pub struct Nested(Error);

/// The error `E` of a conversion, which is to become an `L`.
#[derive(Debug)]
pub struct Failure<E, L>(Option<E>, PhantomData<L>);

impl<E, L> Failure<E, L> {
    /// The failure that `error` stands for.
    #[inline]
    pub fn new(error: Option<E>) -> Self {
        Self(error, PhantomData)
    }
}

/// The traits among which rustc picks, for emitted code to import.
pub mod ways {
    use core::convert::Infallible;
    use core::fmt::Display;
    use core::str::FromStr;

    use super::{Failure, Field, Filled, Lend, MAX_DEPTH, Nested};
    use crate::parse::{Error, Parse};

    /// Defines each `Trait::method for [generics] receiver => result, by |value| body`.
    macro_rules! ways {
        ($(
            $(#[$doc:meta])*
            $name:ident::$method:ident for [$($generics:tt)*] $receiver:ty => $result:ty,
                by |$value:ident| $body:expr;
        )*) => {$(
            $(#[$doc])*
            pub trait $name<R> {
                /// Goes this way.
                fn $method(self) -> R;
            }

            impl<$($generics)*> $name<$result> for $receiver {
                #[inline]
                fn $method(self) -> $result {
                    let $value = self;
                    $body
                }
            }
        )*};
    }

    ways! {
        /// A `&str` is the text itself, which in a lexer of bytes must be UTF-8.
        FillText::fill for ['s, G: Lend<&'s str>] &&&Field<&'s str, G>
            => Filled<&'s str, Infallible>, by |field| field.text.lend().ok_or(None);
        /// A type with a pattern of its own.
        FillParse::fill for ['s, G: Lend<&'s str>, T: Parse<'s>] &&&Field<T, G>
            => Filled<T, Nested>, by |field| match field.depth {
                ..MAX_DEPTH => T::__parse(field.text.lend().ok_or(None)?, field.depth + 1),
                _ => Err(Error::invalid(&"nested too deeply")),
            }.map_err(|error| Some(Nested(error)));
        /// `FromStr`.
        FillFromStr::fill for ['s, G: Lend<&'s str>, T: FromStr] &&Field<T, G>
            => Filled<T, T::Err>, by |field| field.text.lend().ok_or(None)?.parse().map_err(Some);
        /// Other forms of text, such as `&[u8]`, `Vec<u8>` and `Cow<str>`.
        FillFrom::fill for [G: Copy, T: From<G>] &Field<T, G>
            => Filled<T, Infallible>, by |field| Ok(field.text.into());

        /// In a type that is `Parse`, the error of another such type keeps its place.
        ExplainNested::explain for [] Failure<Nested, Error>
            => Error, by |failure| failure.0.map_or_else(|| Error::invalid(&""), |inner| inner.0);
        /// Any other error gives its message.
        ExplainMessage::explain for [E: Display] &Failure<E, Error>
            => Error, by |failure| Error::invalid(failure.0.as_ref().map_or(&"", |cause| cause));
        /// Or it has none.
        ExplainNothing::explain for [E] &mut Failure<E, Error>
            => Error, by |_failure| Error::invalid(&"");

        /// In a lexer, an error converts into the lexer's `L`.
        ConvertInto::convert for [L, E: Into<L>] Failure<E, L>
            => Option<L>, by |failure| failure.0.map(E::into);
        /// So does that of a type that is `Parse`.
        ConvertNested::convert for [L: From<Error>] Failure<Nested, L>
            => Option<L>, by |failure| failure.0.map(|inner| inner.0.into());
        /// Or it becomes the lexer's default error, for which `None` stands.
        ConvertDefault::convert for [L, E] &Failure<E, L>
            => Option<L>, by |_failure| None;
    }
}
