//! What every kind of search is asked, and what it hands on to the next one in the same text.

use core::ops::Range;

use super::sweep::Failures;
use crate::Hits;
use crate::LastRun;
use crate::{Array, Lookback, StateSet};

/// A way to search.
pub trait Finder: Sync + core::panic::RefUnwindSafe {
    /// The leftmost match from `at` on. With `any`, it may stop at the first end of some match,
    /// and the searcher is then used no more.
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>>;
}

/// The search of one pattern.
#[derive(Clone, Copy)]
pub struct Search {
    /// The fewest and the most bytes, from where a search starts, of a text that has a match.
    pub lengths: (usize, usize),
    /// How it is made.
    pub finder: &'static dyn Finder,
}

impl Search {
    /// The search of the empty language.
    pub const NOTHING: Self = Self { lengths: (usize::MAX, 0), finder: &Nothing };

    /// Whether `len` bytes are neither too few nor too many.
    #[inline(always)]
    pub const fn admits(&self, len: usize) -> bool {
        self.lengths.0 <= len && len <= self.lengths.1
    }

    /// [`Finder::find`], as the first search in a text.
    #[inline(always)]
    pub fn first(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        if self.admits(text.len() - at) { self.finder.find(searcher, text, at, any) } else { None }
    }
}

/// [`Search::lengths`], for a `usize` of any width.
pub const fn lengths(least: u64, most: u64) -> (usize, usize) {
    const fn saturate(length: u64) -> usize {
        if length > usize::MAX as u64 { usize::MAX } else { length as usize }
    }
    (saturate(least), saturate(most))
}

impl core::fmt::Debug for Search {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Search")
    }
}

struct Nothing;

impl Finder for Nothing {
    fn find(&self, _: &mut Searcher, _: &[u8], _: usize, _: bool) -> Option<Range<usize>> {
        None
    }
}

/// What searches in one text hand on to the next, whose start must not go back.
#[derive(Clone, Debug)]
pub struct Searcher<R: ?Sized = dyn Room> {
    /// Those of the first factor, unless a match may pass another instead.
    pub(crate) hits: Hits,
    pub(crate) failures: Failures,
    pub(super) last_run: LastRun,
    /// The offset that doomed states would have reached in the time spent on overruns.
    pub(super) overruns: usize,
    pub(super) careful_until: usize,
    pub(crate) credit: Credit,
    pub(super) lookback: Lookback,
    /// With look-around: the end of the starts that the prefilter last allowed.
    pub(super) allowed_until: usize,
    /// Which rule of a set the last match was of.
    pub rule: usize,
    /// The offset at which the doomed states are doomed, whatever automaton they are of.
    pub(crate) doomed_at: usize,
    /// By this offset they are all dead.
    pub(crate) doomed_until: usize,
    /// A DFA keeps one of them here, and tells whether the room has others.
    pub(super) first_doomed: usize,
    pub(super) has_other_doomed: bool,
    /// Which of its arrays Pike's machine has needed.
    pub(crate) room_size: usize,
    pub(crate) room: R,
}

impl<R: Room> Searcher<R> {
    /// For searches from `at` on.
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self {
            hits: Hits::NONE,
            failures: Failures::at(at),
            last_run: LastRun::NONE,
            overruns: 0,
            careful_until: 0,
            credit: Credit::at(at),
            lookback: Lookback::NONE,
            allowed_until: 0,
            rule: 0,
            doomed_at: 0,
            doomed_until: 0,
            first_doomed: 0,
            has_other_doomed: false,
            room_size: 0,
            room: R::empty(),
        }
    }
}

impl Searcher {
    /// A bit for each of `count` doomed states, or for as many as there is room for.
    #[inline]
    pub(crate) fn words(&mut self, count: usize) -> &mut [u64] {
        let words = self.room.words();
        let len = words.len().min(count.div_ceil(64));
        &mut words[..len]
    }

    /// Those bits, as a set.
    #[inline]
    pub(super) fn recall<S: StateSet>(&mut self) -> S {
        let mut set = S::empty();
        set.as_mut().iter_mut().zip(self.room.words()).for_each(|(to, from)| *to = *from);
        set
    }

    /// The inverse of [`Searcher::recall`].
    #[inline]
    pub(super) fn remember(&mut self, set: &impl StateSet) {
        self.room.words().iter_mut().zip(set.as_ref()).for_each(|(to, from)| *to = *from);
    }
}

/// Backtracking that may still be done. Only reading further than ever earns more, so all of it is linear.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Credit {
    pub left: usize,
    pub reach: usize,
    /// An attempt that overdraws has read for free. None is made again before the end of that.
    pub frozen_until: usize,
}

impl Credit {
    /// The credit of a search from `at`.
    #[inline(always)]
    pub const fn at(at: usize) -> Self {
        Self { left: 0, reach: at, frozen_until: 0 }
    }
}

/// How far the search for one of several factors has come.
#[derive(Clone, Debug)]
pub struct FactorCursor {
    pub(super) hits: Hits,
    /// What the factor last allowed.
    pub(super) allowed: Range<usize>,
    /// How much of the text it is looked for in, and where the first look started.
    pub(super) horizon: usize,
    pub(super) origin: usize,
}

impl FactorCursor {
    #[inline(always)]
    pub(super) const fn new(origin: usize) -> Self {
        Self { hits: Hits::NONE, allowed: 0..0, horizon: 0, origin }
    }
}

/// What most searches never come to need, and so is cleared only when one does.
pub trait Room: Send + Sync + 'static {
    /// Before that.
    fn empty() -> Self
    where
        Self: Sized;
    /// Bits for states.
    fn words(&mut self) -> &mut [u64];
    /// One for each factor, for a search that has come to `at`.
    fn cursors(&mut self, at: usize) -> &mut [FactorCursor];
}

/// Room for the words of `S`, and for a prefilter with several `FACTORS`.
#[derive(Clone, Debug)]
pub struct Lazy<S, const FACTORS: usize>(Option<S>, Option<[FactorCursor; FACTORS]>);

impl<S: Array<u64>, const FACTORS: usize> Room for Lazy<S, FACTORS> {
    #[inline(always)]
    fn empty() -> Self {
        Self(None, None)
    }

    fn words(&mut self) -> &mut [u64] {
        self.0.get_or_insert_with(|| S::filled(0)).as_mut()
    }

    fn cursors(&mut self, at: usize) -> &mut [FactorCursor] {
        self.1.get_or_insert_with(|| core::array::from_fn(|_| FactorCursor::new(at)))
    }
}
