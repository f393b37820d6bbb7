//! What one search hands on to the next in the same text.

use super::{Budget, Input, Mode, Room};
use crate::{Hits, LastRun, Lookback};

/// The state of the searches for one pattern in one text.
#[derive(Clone, Debug)]
pub struct Cache<R: ?Sized = dyn Room> {
    /// Which rule of a set is searched for.
    pub rule: usize,
    /// Where `\G` holds.
    pub origin: usize,
    /// The hits of the prefilter's first factor, and the end of the starts that it last allowed.
    pub(crate) hits: Hits,
    pub(crate) allowed_until: usize,
    pub(crate) budget: Budget,
    pub(crate) engine: EngineState,
    pub(crate) room: R,
}

/// The state of the anchored engine, once it has run.
#[derive(Clone, Copy, Debug)]
pub enum EngineState {
    /// Before that, or if it has none.
    Unused,
    /// That of a DFA.
    Dfa(LastRun),
    /// That of a DFA with look-around.
    Around(Lookback),
}

/// The state of an engine that has none.
pub type Stateless = [(); 0];

impl<R: Room + Default> Cache<R> {
    /// For searches from `at` on, of a `rule` if the pattern is a set's.
    #[inline(always)]
    pub fn new(at: usize, rule: usize) -> Self {
        let (hits, budget, engine) = (Hits::NONE, Budget::at(at), EngineState::Unused);
        Self { rule, origin: at, hits, allowed_until: 0, budget, engine, room: R::default() }
    }
}

impl Cache {
    #[inline(always)]
    pub(crate) fn input<'t>(&self, text: &'t [u8], mode: Mode) -> Input<'t> {
        let (any, is_anchored) = (matches!(mode, Mode::Any), matches!(mode, Mode::Anchored));
        Input { text, origin: self.origin, any, is_anchored }
    }
}
