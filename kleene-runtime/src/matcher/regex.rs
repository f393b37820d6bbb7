//! The methods that all matchers share.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::{Deref, Range};

use kleene_engine::{Cache, Mode};

use super::captures::name_of;
use super::grouping::{Plain, check_group_count};
use super::{CaptureMatches, Captures, Grouping, Match, Matches, Split, SplitN, Stream};
use crate::Haystack;
use crate::program::{Compiled, Engine, Program, whole};

/// A type that `kleene!` or `automaton!` made. Its methods are those of [`Regex`].
///
/// Use it as a bound, to write a function for any matcher. To choose a matcher at run time, turn
/// it `into` a plain [`Regex`].
pub trait Pattern: Deref<Target = Regex<Self>> + Copy + Send + Sync + 'static {
    /// What it searches: `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;
    #[doc(hidden)]
    type Program: Program<Haystack = Self::Haystack>;
    #[doc(hidden)]
    const VALUE: Self;
}

/// A compiled pattern.
///
/// Plain `Regex` is one type for every pattern, and `Regex<[u8]>` is the same for bytes. `regex!`
/// makes one as a constant, and so does `into` from any matcher. A matcher of type `P`, which
/// `kleene!` makes, dereferences to `Regex<P>`, which has a few more methods.
///
/// Results are those of the `regex` crate's methods of the same names. Offsets count bytes.
pub struct Regex<G: ?Sized = str> {
    pub(crate) pattern: &'static Compiled,
    /// Which rule of a set it is, or else 0.
    pub(crate) rule: usize,
    grouping: PhantomData<fn(&G)>,
}

impl<H: Plain + ?Sized> Regex<H> {
    #[doc(hidden)]
    pub const fn compiled(pattern: &'static Compiled) -> Self {
        check_group_count(pattern.outlines.most_groups());
        pattern.room.check_plain();
        Self::of(pattern, 0)
    }
}

impl<G: ?Sized> Regex<G> {
    pub(super) const fn of(pattern: &'static Compiled, rule: usize) -> Self {
        Self { pattern, rule, grouping: PhantomData }
    }
}

macro_rules! plain_from_typed {
    ($($text:ty),*) => {$(
        impl<P: Pattern<Haystack = $text>> From<P> for Regex<$text> {
            fn from(_: P) -> Self {
                const { Self::compiled(const { &Compiled::of::<P::Program>() }) }
            }
        }
    )*};
}
plain_from_typed!(str, [u8]);

impl<P: Pattern> Regex<P> {
    /// The methods of `P`, for generic code.
    pub const fn get() -> &'static Self {
        const { &Self::of(const { &Compiled::outline::<P::Program>() }, 0) }
    }

    /// A recognizer for a text that arrives in chunks.
    #[inline]
    pub fn stream(&self) -> Stream<P> {
        Stream::new()
    }

    /// The states of the automaton behind `accepts`, without a dead one: the minimal DFA over
    /// characters or, past the state budget, the position automaton.
    pub const fn state_count(&self) -> usize {
        const {
            match whole::<P::Program>() {
                Engine::Dfa(dfa) => dfa.state_count() - 1,
                Engine::Nfa(nfa) => nfa.state_count,
            }
        }
    }
}

impl<G: Grouping + ?Sized> Regex<G> {
    /// Whether the whole of `text` is in the language. On a matcher that `kleene!` made, this is a
    /// `const fn`.
    #[inline]
    pub fn accepts(&self, text: &G::Text) -> bool {
        G::accepts(self.pattern, self.rule, text.as_ref())
    }

    /// Whether there is a match anywhere in `text`.
    #[inline]
    pub fn is_match(&self, text: &G::Text) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether there is a match from `start` on. Panics as [`Regex::find_at`] does.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, text: &G::Text, start: usize) -> bool {
        self.search(text, start, Mode::Any).is_some()
    }

    /// An offset at which a match ends, found with as little work as [`Regex::is_match`] takes.
    ///
    /// It may lie before the end of the match that [`Regex::find`] gives.
    #[inline]
    pub fn shortest_match(&self, text: &G::Text) -> Option<usize> {
        self.shortest_match_at(text, 0)
    }

    /// As [`Regex::shortest_match`], from `start` on. Panics as [`Regex::find_at`] does.
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, text: &G::Text, start: usize) -> Option<usize> {
        Some(self.search(text, start, Mode::Any)?.end)
    }

    #[inline]
    #[track_caller]
    fn search(&self, text: &G::Text, start: usize, mode: Mode) -> Option<Range<usize>> {
        check_start(text, start);
        let cache = &mut Cache::<G::Brief>::new(start, self.rule);
        G::search(self.pattern).first(cache, text.as_ref(), start, mode)
    }

    /// The leftmost match.
    #[inline]
    pub fn find<'h>(&self, text: &'h G::Text) -> Option<Match<'h, G::Text>> {
        self.find_at(text, 0)
    }

    /// The leftmost match from `start` on. Assertions still see the text before `start`.
    ///
    /// # Panics
    ///
    /// If `start` is past the end of `text`.
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, text: &'h G::Text, start: usize) -> Option<Match<'h, G::Text>> {
        Some(Match::spanning(text, self.search(text, start, Mode::First)?))
    }

    /// The match that starts at `start`, if there is one. Assertions and look-behinds see the text
    /// before it, and nothing is read but what that takes. Panics as [`Regex::find_at`] does.
    ///
    /// ```
    /// let word = kleene::regex!(r"\b\w+");
    /// assert_eq!(word.find_anchored("to be", 3).unwrap().as_str(), "be");
    /// assert!(word.find_anchored("to be", 1).is_none() && word.find_anchored("to be", 2).is_none());
    /// ```
    #[inline]
    #[track_caller]
    pub fn find_anchored<'h>(&self, text: &'h G::Text, start: usize) -> Option<Match<'h, G::Text>> {
        check_start(text, start);
        let cache = &mut Cache::<G::Brief>::new(start, self.rule);
        let span = G::anchored(self.pattern).search(cache, text.as_ref(), start, Mode::Anchored)?;
        Some(Match::spanning(text, span))
    }

    /// The groups of the match of [`Regex::find_anchored`].
    #[inline]
    #[track_caller]
    pub fn captures_anchored<'h>(
        &self,
        text: &'h G::Text,
        start: usize,
    ) -> Option<Captures<'h, G>> {
        check_start(text, start);
        let cache = &mut Cache::<G::Brief>::new(start, self.rule);
        let span = G::anchored(self.pattern).search(cache, text.as_ref(), start, Mode::Anchored)?;
        Captures::of(self.pattern, cache, text, span)
    }

    /// Every match that does not overlap an earlier one, in time linear in `text`.
    #[inline]
    pub fn find_iter<'h>(&self, text: &'h G::Text) -> Matches<'h, G> {
        Matches::new(self.pattern, self.rule, text)
    }

    /// The groups of the leftmost match.
    #[inline]
    pub fn captures<'h>(&self, text: &'h G::Text) -> Option<Captures<'h, G>> {
        self.captures_at(text, 0)
    }

    /// The groups of the leftmost match from `start` on. Panics as [`Regex::find_at`] does.
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, text: &'h G::Text, start: usize) -> Option<Captures<'h, G>> {
        check_start(text, start);
        let cache = &mut Cache::<G::Brief>::new(start, self.rule);
        let (search, bytes) = (G::search(self.pattern), text.as_ref());
        let find = |cache: &mut Cache, at| search.strategy.search(cache, bytes, at, Mode::First);
        if !search.admits(bytes.len() - start) {
            return None;
        }
        Captures::search(self.pattern, cache, text, start, find)
    }

    /// The groups of each match of [`Regex::find_iter`].
    #[inline]
    pub fn captures_iter<'h>(&self, text: &'h G::Text) -> CaptureMatches<'h, G> {
        CaptureMatches::new(self.find_iter(text))
    }

    /// How many groups there are, with the whole match as group 0.
    pub const fn captures_len(&self) -> usize {
        self.pattern.outlines.groups(self.rule).count
    }

    /// How many of them take part in a match, if that is the same for every match.
    pub const fn static_captures_len(&self) -> Option<usize> {
        self.pattern.outlines.groups(self.rule).static_count
    }

    /// The name of each group, in order.
    pub fn capture_names(
        &self,
    ) -> impl ExactSizeIterator<Item = Option<&'static str>> + FusedIterator + Clone + fmt::Debug + use<G>
    {
        let names = self.pattern.outlines.groups(self.rule).names;
        (0..self.captures_len()).map(move |index| name_of(names, index))
    }

    /// The parts of `text` between matches.
    #[inline]
    pub fn split<'h>(&self, text: &'h G::Text) -> Split<'h, G> {
        Split::new(self.find_iter(text))
    }

    /// At most `limit` parts of `text` between matches. The last is all that remains.
    #[inline]
    pub fn splitn<'h>(&self, text: &'h G::Text, limit: usize) -> SplitN<'h, G> {
        SplitN::new(self.split(text), limit)
    }

    /// The pattern as it was written.
    pub const fn as_str(&self) -> &'static str {
        self.pattern.outlines.source(self.rule)
    }
}

#[inline]
#[track_caller]
pub(super) fn check_start(text: &(impl Haystack + ?Sized), start: usize) {
    let len = text.as_ref().len();
    assert!(start <= len, "the search starts at {start}, past the end of a text of {len} bytes");
}

impl<H: Plain + ?Sized> Clone for Regex<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Plain + ?Sized> Copy for Regex<H> {}

impl<G: Grouping + ?Sized> fmt::Debug for Regex<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}

impl<G: Grouping + ?Sized> fmt::Display for Regex<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
