//! The two kinds of matcher: one whose pattern is its type, and one whose pattern is a value.

use core::ops::Range;

use super::Pattern;
use crate::program::{Compiled, Program};
use crate::{Haystack, NONE};
use kleene_engine::{Array, MAX_FACTORS};
use kleene_engine::{Lazy, Room, Search, Searcher};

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
    type Fields<'h>: Copy;
    #[doc(hidden)]
    type Memory: Room + Clone;

    #[doc(hidden)]
    fn search(pattern: &Compiled) -> &Search;
    #[doc(hidden)]
    fn next(_: &Compiled, _: &mut Searcher, text: &[u8], at: usize) -> Option<Range<usize>>;
    #[doc(hidden)]
    fn captures_alone(pattern: &Compiled) -> bool;
    #[doc(hidden)]
    fn offsets(pattern: &Compiled) -> Self::Offsets;
    #[doc(hidden)]
    fn capture(pattern: &Compiled, searcher: &mut Searcher, text: &[u8], slots: &mut [usize]);
    #[doc(hidden)]
    fn fields<'h>(text: &'h Self::Text, offsets: &Self::Offsets) -> Self::Fields<'h>;
}

impl<P: Pattern> Grouping for P {
    type Text = P::Haystack;
    type Offsets = <P::Program as Program>::Slots;
    type Fields<'h> = <P::Program as Program>::Fields<'h>;
    type Memory = <P::Program as Program>::Memory;

    #[inline(always)]
    fn search(_: &Compiled) -> &Search {
        const { &P::Program::SEARCH }
    }

    #[inline(always)]
    fn next(_: &Compiled, searcher: &mut Searcher, text: &[u8], at: usize) -> Option<Range<usize>> {
        P::Program::next(searcher, text, at)
    }

    #[inline(always)]
    fn captures_alone(_: &Compiled) -> bool {
        P::Program::CAPTURES_ALONE
    }

    #[inline(always)]
    fn offsets(_: &Compiled) -> Self::Offsets {
        Array::filled(NONE)
    }

    #[inline(always)]
    fn capture(_: &Compiled, searcher: &mut Searcher, text: &[u8], slots: &mut [usize]) {
        P::Program::capture(searcher, text, slots);
    }

    #[inline(always)]
    fn fields<'h>(text: &'h Self::Text, offsets: &Self::Offsets) -> Self::Fields<'h> {
        P::Program::fields(text, offsets)
    }
}

macro_rules! plain_groupings {
    ($($text:ty),*) => {$(
        impl Grouping for $text {
            type Text = Self;
            type Offsets = Offsets;
            type Fields<'h> = ();
            type Memory = Lazy<[u64; 4 * usize::BITS as usize], MAX_FACTORS>;

            #[inline(always)]
            fn search(pattern: &Compiled) -> &Search {
                &pattern.search
            }

            #[inline(always)]
            fn next(
                pattern: &Compiled,
                searcher: &mut Searcher,
                text: &[u8],
                at: usize,
            ) -> Option<Range<usize>> {
                pattern.search.finder.find(searcher, text, at, false)
            }

            #[inline(always)]
            fn captures_alone(pattern: &Compiled) -> bool {
                pattern.captures_alone
            }

            #[inline(always)]
            fn offsets(pattern: &Compiled) -> Offsets {
                Offsets::new(2 * pattern.group_count)
            }

            #[inline(always)]
            fn capture(pattern: &Compiled, searcher: &mut Searcher, text: &[u8], slots: &mut [usize]) {
                (pattern.capture)(pattern, searcher, text, slots);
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
        Self::Few(len.min(2 * PLAIN_GROUPS), [NONE; 2 * PLAIN_GROUPS])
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
pub trait Plain: Haystack + Grouping<Text = Self, Offsets = Offsets> {}

impl Plain for str {}
impl Plain for [u8] {}

/// Refuses, while compiling, a pattern whose groups plain `Captures` could not hold.
pub(super) const fn check_group_count(count: usize) {
    assert!(
        cfg!(feature = "alloc") || count <= PLAIN_GROUPS,
        "without the feature `alloc`, a plain `Regex` or `Captures` holds 31 groups; \
         turn it on, or use `kleene!`"
    );
}
