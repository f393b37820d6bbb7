//! Searching: where does the leftmost match start?
//!
//! A search asks its [`Prefilter`] where a match could start, and there it makes an *attempt*: an
//! anchored search, by one of the [`Anchored`] engines. [`Forward`] is that loop. A pattern that
//! ends in `$` is read [`Backward`] instead. A program links only the strategies that it uses.

mod backward;
mod budget;
mod cache;
mod factor;
mod forward;
mod prefilter;
mod progress;
mod room;
mod unanchored;

use core::ops::Range;
use core::panic::RefUnwindSafe;

pub use backward::{Backward, FromEnd};
pub(crate) use budget::SHORT_WORK;
pub use budget::{Budget, Fallback, Linear};
pub use cache::{Cache, EngineState, Stateless};
pub use factor::{Factor, FactorKind, MAX_FACTORS, Prefix, Stretch};
pub use forward::{Anchored, Attempt, Forward};
pub use prefilter::{FactorCursor, Prefilter};
pub use progress::{MatchCursor, Progress};
pub(crate) use room::with_room;
pub use room::{Memory, PLAIN_WORDS, Room, RoomNeeds, Words};
pub use unanchored::Unanchored;

/// Which match a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The leftmost.
    First,
    /// Only the first offset where one may start, with [`NONE`](crate::NONE) for an end. It is asked
    /// of a search whose [groups find the end](Search::groups_find_end).
    Candidate,
    /// Any, and it may stop at the first end of one. The cache is then used no more.
    Any,
    /// The one that starts where the search does.
    Anchored,
}

/// What an engine is asked.
#[derive(Clone, Copy, Debug)]
pub struct Input<'t> {
    /// All of the text.
    pub text: &'t [u8],
    /// Where `\G` holds.
    pub origin: usize,
    /// Whether any end of a match will do.
    pub any: bool,
    /// Whether only one start is wanted.
    pub is_anchored: bool,
}

/// A way to search.
pub trait Strategy: Sync + RefUnwindSafe {
    /// A match from `at` on. The searches that share a cache must not go back.
    fn search(&self, cache: &mut Cache, text: &[u8], at: usize, mode: Mode)
    -> Option<Range<usize>>;
}

/// The search of one pattern.
#[derive(Clone, Copy)]
pub struct Search {
    /// The fewest and the most bytes, from where a search starts, of a text that has a match.
    pub lengths: (usize, usize),
    /// Whether a match depends on where the search began.
    pub sees_origin: bool,
    /// Whether what reads the groups can make the attempt too, and so save one pass.
    pub groups_find_end: bool,
    /// How it is made.
    pub strategy: &'static dyn Strategy,
}

impl Search {
    /// The search of the empty language.
    pub const NOTHING: Self = Self::new((u64::MAX, 0), &Nothing);

    /// A search with these lengths, for a `usize` of any width.
    pub const fn new((least, most): (u64, u64), strategy: &'static dyn Strategy) -> Self {
        const fn saturate(length: u64) -> usize {
            if length > usize::MAX as u64 { usize::MAX } else { length as usize }
        }
        let lengths = (saturate(least), saturate(most));
        Self { lengths, sees_origin: false, groups_find_end: false, strategy }
    }

    /// Whether `len` bytes are neither too few nor too many.
    #[inline(always)]
    pub const fn admits(&self, len: usize) -> bool {
        self.lengths.0 <= len && len <= self.lengths.1
    }

    /// [`Strategy::search`], as the first search in a text.
    #[inline(always)]
    pub fn first(
        &self,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        mode: Mode,
    ) -> Option<Range<usize>> {
        if self.admits(text.len() - at) {
            self.strategy.search(cache, text, at, mode)
        } else {
            None
        }
    }
}

impl core::fmt::Debug for Search {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Search")
    }
}

struct Nothing;

impl Strategy for Nothing {
    fn search(&self, _: &mut Cache, _: &[u8], _: usize, _: Mode) -> Option<Range<usize>> {
        None
    }
}
