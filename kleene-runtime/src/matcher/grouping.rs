//! The two kinds of matcher: one whose pattern is its type, and one whose pattern is a value.

use core::ops::Range;

use kleene_engine::{
    Array, Cache, Covariant, MAX_FACTORS, Memory, Mode, PLAIN_WORDS, Room, Search, Strategy, Words,
};

use super::Pattern;
use crate::program::{Compiled, General, Program};
use crate::{Haystack, NONE};

/// What is known of a pattern while compiling: the parameter of [`Regex`](super::Regex), of
/// [`Captures`](super::Captures) and of their iterators.
///
/// A type that `kleene!` made knows all of it, the names of its groups too. `str` and `[u8]` know
/// only what they search, so each is one type for every pattern, as in the `regex` crate.
pub trait Grouping: 'static {
    /// `str` or `[u8]`.
    type Text: Haystack + ?Sized;
    #[doc(hidden)]
    type Offsets: AsRef<[usize]> + AsMut<[usize]> + Clone;
    #[doc(hidden)]
    type Fields: Covariant;
    #[doc(hidden)]
    type Brief: Room + Default;
    #[doc(hidden)]
    type Memory: Room + Default + Clone;

    #[doc(hidden)]
    fn search(pattern: &Compiled) -> &Search;
    #[doc(hidden)]
    fn anchored(pattern: &Compiled) -> &'static dyn Strategy;
    #[doc(hidden)]
    fn general(pattern: &Compiled) -> General;
    #[doc(hidden)]
    fn accepts(pattern: &Compiled, rule: usize, text: &[u8]) -> bool;
    #[doc(hidden)]
    fn next(_: &Compiled, _: &mut Cache, text: &[u8], at: usize) -> Option<Range<usize>>;
    #[doc(hidden)]
    fn offsets(group_count: usize) -> Self::Offsets;
    #[doc(hidden)]
    fn capture(pattern: &Compiled, cache: &mut Cache, text: &[u8], slots: &mut [usize]);
    #[doc(hidden)]
    fn fields<'h>(
        text: &'h Self::Text,
        offsets: &Self::Offsets,
    ) -> <Self::Fields as Covariant>::Of<'h>;
}

impl<P: Pattern> Grouping for P {
    type Text = P::Haystack;
    type Offsets = <P::Program as Program>::Slots;
    type Fields = <P::Program as Program>::Fields;
    type Brief = <P::Program as Program>::Brief;
    type Memory = <P::Program as Program>::Memory;

    #[inline(always)]
    fn search(_: &Compiled) -> &Search {
        const { &P::Program::SEARCH }
    }

    #[inline(always)]
    fn anchored(_: &Compiled) -> &'static dyn Strategy {
        P::Program::ANCHORED
    }

    #[inline(always)]
    fn general(_: &Compiled) -> General {
        P::Program::GENERAL
    }

    #[inline(always)]
    fn accepts(_: &Compiled, _: usize, text: &[u8]) -> bool {
        P::Program::accepts(text)
    }

    #[inline(always)]
    fn next(_: &Compiled, cache: &mut Cache, text: &[u8], at: usize) -> Option<Range<usize>> {
        P::Program::next(cache, text, at)
    }

    #[inline(always)]
    fn offsets(_: usize) -> Self::Offsets {
        Array::filled(NONE)
    }

    #[inline(always)]
    fn capture(_: &Compiled, cache: &mut Cache, text: &[u8], slots: &mut [usize]) {
        P::Program::capture(cache, text, slots);
    }

    #[inline(always)]
    fn fields<'h>(
        text: &'h Self::Text,
        offsets: &Self::Offsets,
    ) -> <Self::Fields as Covariant>::Of<'h> {
        P::Program::fields(text, offsets)
    }
}

macro_rules! plain_groupings {
    ($($text:ty),*) => {$(
        impl Grouping for $text {
            type Text = Self;
            type Offsets = Offsets;
            type Fields = ();
            type Brief = Memory<(), MAX_FACTORS>;
            type Memory = Memory<Words<PLAIN_WORDS>, MAX_FACTORS>;

            #[inline(always)]
            fn search(pattern: &Compiled) -> &Search {
                &pattern.search
            }

            #[inline(always)]
            fn anchored(pattern: &Compiled) -> &'static dyn Strategy {
                pattern.anchored
            }

            #[inline(always)]
            fn general(pattern: &Compiled) -> General {
                pattern.general
            }

            #[inline(always)]
            fn accepts(pattern: &Compiled, rule: usize, text: &[u8]) -> bool {
                (pattern.accepts)(pattern, rule, text)
            }

            #[inline(always)]
            fn next(
                pattern: &Compiled,
                cache: &mut Cache,
                text: &[u8],
                at: usize,
            ) -> Option<Range<usize>> {
                pattern.search.strategy.search(cache, text, at, Mode::First)
            }

            #[inline(always)]
            fn offsets(group_count: usize) -> Offsets {
                Offsets::new(2 * group_count)
            }

            #[inline(always)]
            fn capture(pattern: &Compiled, cache: &mut Cache, text: &[u8], slots: &mut [usize]) {
                (pattern.capture)(pattern, cache, text, slots);
            }

            #[inline(always)]
            fn fields(_: &Self, _: &Offsets) {}
        }
    )*};
}
plain_groupings!(str, [u8]);

/// The groups, with the whole match, that plain `Captures` hold in place. With an allocator any
/// number fit, and these need none.
pub const PLAIN_GROUPS: usize = if cfg!(feature = "alloc") { 12 } else { 32 };

/// The start and the end of each group, for any pattern.
#[derive(Clone, Debug)]
pub enum Offsets {
    Few(usize, [usize; 2 * PLAIN_GROUPS]),
    #[cfg(feature = "alloc")]
    Many(alloc::vec::Vec<usize>),
}

impl Offsets {
    #[inline]
    pub(super) fn new(len: usize) -> Self {
        #[cfg(feature = "alloc")]
        if len > 2 * PLAIN_GROUPS {
            return Self::Many(alloc::vec![NONE; len]);
        }
        Self::Few(len, [NONE; 2 * PLAIN_GROUPS])
    }
}

impl AsRef<[usize]> for Offsets {
    #[inline]
    fn as_ref(&self) -> &[usize] {
        match self {
            Self::Few(len, offsets) => &offsets[..*len],
            #[cfg(feature = "alloc")]
            Self::Many(offsets) => offsets,
        }
    }
}

impl AsMut<[usize]> for Offsets {
    #[inline]
    fn as_mut(&mut self) -> &mut [usize] {
        match self {
            Self::Few(len, offsets) => &mut offsets[..*len],
            #[cfg(feature = "alloc")]
            Self::Many(offsets) => offsets,
        }
    }
}

/// `str` or `[u8]`, as the parameter of a plain `Regex`.
pub trait Plain: Haystack + Grouping<Text = Self, Offsets = Offsets, Fields = ()> {}

impl Plain for str {}
impl Plain for [u8] {}

/// Refuses, while compiling, a pattern whose groups plain `Captures` could not hold.
pub(super) const fn check_group_count(count: usize) {
    assert!(
        cfg!(feature = "alloc") || count <= PLAIN_GROUPS,
        "without the feature `alloc`, a plain `Regex`, a `Set` or plain `Captures` hold 31 groups; \
         turn it on, or use `kleene!`"
    );
}
