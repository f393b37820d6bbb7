//! The methods that all matchers share.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::{CaptureMatches, Captures, Match, Matches, Split, SplitN, Stream};
use crate::Haystack;
use crate::program::{Engine, Program};
use crate::search::Searcher;

/// A type that `kleene!` or `automaton!` made. Its methods are those of [`Regex`].
///
/// Use it as a bound, to write a function for any matcher. To choose a matcher at run time, use
/// [`Matcher`].
pub trait Pattern: Deref<Target = Regex<Self>> + Copy + Send + Sync + 'static {
    /// What it searches: `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;
    #[doc(hidden)]
    type Program: Program<Haystack = Self::Haystack>;
    #[doc(hidden)]
    const VALUE: Self;
}

/// The methods of the matcher `P`, which dereferences to this type.
///
/// Results are those of the `regex` crate's methods of the same names. Offsets count bytes.
pub struct Regex<P>(PhantomData<P>);

impl<P: Pattern> Regex<P> {
    /// The methods of `P`, for generic code.
    pub const fn get() -> &'static Self {
        &Self(PhantomData)
    }

    /// Whether the whole of `text` is in the language. On the matcher itself this is a `const fn`.
    #[inline]
    pub fn accepts(&self, text: &P::Haystack) -> bool {
        P::Program::accepts(text.as_ref())
    }

    /// Whether there is a match anywhere in `text`.
    #[inline]
    pub fn is_match(&self, text: &P::Haystack) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether there is a match from `start` on. Panics as [`Regex::find_at`] does.
    #[track_caller]
    pub fn is_match_at(&self, text: &P::Haystack, start: usize) -> bool {
        check_start(text, start);
        Searcher::<P::Program>::new().find::<true>(text.as_ref(), start).is_some()
    }

    /// The leftmost match.
    #[inline]
    pub fn find<'h>(&self, text: &'h P::Haystack) -> Option<Match<'h, P::Haystack>> {
        self.find_at(text, 0)
    }

    /// The leftmost match from `start` on. Assertions still see the text before `start`.
    ///
    /// # Panics
    ///
    /// If `start` is past the end of `text`.
    #[track_caller]
    pub fn find_at<'h>(
        &self,
        text: &'h P::Haystack,
        start: usize,
    ) -> Option<Match<'h, P::Haystack>> {
        check_start(text, start);
        let span = Searcher::<P::Program>::new().find::<false>(text.as_ref(), start)?;
        Some(Match::new(text, span))
    }

    /// Every match that does not overlap an earlier one, in time linear in `text`.
    #[inline]
    pub fn find_iter<'h>(&self, text: &'h P::Haystack) -> Matches<'h, P> {
        Matches::new(text, 0)
    }

    /// The groups of the leftmost match.
    #[inline]
    pub fn captures<'h>(&self, text: &'h P::Haystack) -> Option<Captures<'h, P>> {
        self.captures_at(text, 0)
    }

    /// The groups of the leftmost match from `start` on. Panics as [`Regex::find_at`] does.
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, text: &'h P::Haystack, start: usize) -> Option<Captures<'h, P>> {
        check_start(text, start);
        Captures::find(text, start)
    }

    /// The groups of each match of [`Regex::find_iter`].
    #[inline]
    pub fn captures_iter<'h>(&self, text: &'h P::Haystack) -> CaptureMatches<'h, P> {
        CaptureMatches::new(self.find_iter(text))
    }

    /// How many groups there are, with the whole match as group 0.
    pub const fn captures_len(&self) -> usize {
        size_of::<<P::Program as Program>::Slots>() / size_of::<[usize; 2]>()
    }

    /// The name of each group, in order.
    pub fn capture_names(&self) -> impl ExactSizeIterator<Item = Option<&'static str>> + use<P> {
        (0..self.captures_len()).map(|index| {
            P::Program::GROUP_NAMES.iter().find(|group| group.1 == index).map(|group| group.0)
        })
    }

    /// The parts of `text` between matches.
    #[inline]
    pub fn split<'h>(&self, text: &'h P::Haystack) -> Split<'h, P> {
        Split::new(self.find_iter(text))
    }

    /// At most `limit` parts of `text` between matches. The last is all that remains.
    #[inline]
    pub fn splitn<'h>(&self, text: &'h P::Haystack, limit: usize) -> SplitN<'h, P> {
        SplitN::new(self.split(text), limit)
    }

    /// A recognizer for a text that arrives in chunks.
    #[inline]
    pub fn stream(&self) -> Stream<P> {
        Stream::new()
    }

    /// The pattern as it was written.
    pub const fn as_str(&self) -> &'static str {
        P::Program::SOURCE
    }

    /// The states of the automaton behind `accepts`, without a dead one: the minimal DFA over
    /// characters or, past the state budget, the position automaton.
    pub const fn state_count(&self) -> usize {
        const {
            match P::Program::WHOLE {
                Engine::Dfa(dfa) => dfa.state_count() - 1,
                Engine::Nfa(nfa) => nfa.state_count,
            }
        }
    }
}

#[inline]
#[track_caller]
fn check_start(text: &(impl Haystack + ?Sized), start: usize) {
    let len = text.as_ref().len();
    assert!(start <= len, "the search starts at {start}, past the end of a text of {len} bytes");
}

impl<P: Pattern> fmt::Debug for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}

impl<P: Pattern> fmt::Display for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Any matcher, chosen at run time: `&dyn Matcher`, or `&dyn Matcher<[u8]>` for bytes.
pub trait Matcher<H: Haystack + ?Sized = str>: Send + Sync {
    /// As [`Regex::accepts`].
    fn accepts(&self, text: &H) -> bool;

    /// As [`Regex::find_at`].
    fn find_at<'h>(&self, text: &'h H, start: usize) -> Option<Match<'h, H>>;

    /// As [`Regex::find`].
    fn find<'h>(&self, text: &'h H) -> Option<Match<'h, H>> {
        self.find_at(text, 0)
    }

    /// As [`Regex::is_match`].
    fn is_match(&self, text: &H) -> bool {
        self.find(text).is_some()
    }
}

impl<P: Pattern> Matcher<P::Haystack> for P {
    #[inline]
    fn accepts(&self, text: &P::Haystack) -> bool {
        Regex::<P>::get().accepts(text)
    }

    #[inline]
    #[track_caller]
    fn find_at<'h>(&self, text: &'h P::Haystack, start: usize) -> Option<Match<'h, P::Haystack>> {
        Regex::<P>::get().find_at(text, start)
    }

    #[inline]
    fn is_match(&self, text: &P::Haystack) -> bool {
        Regex::<P>::get().is_match(text)
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for dyn Matcher<H> + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Matcher")
    }
}
