//! What the scans of a lexer leave for later ones.
//!
//! With the rules `a` and `a*b`, each scan in a run of `a` would read to the end of that run before
//! it settles for one letter. So a mode that can *overrun* its match keeps a memo of the states
//! that have failed, and later scans stop at those. A mode that looks behind also keeps the state
//! of that machine, so as not to read the text before each token again.

use core::fmt::Debug;
use core::panic::{RefUnwindSafe, UnwindSafe};

use kleene_engine::{Around, Doomed, Known, Lookback, Scan, StateSet};

use super::modes::Rewinds;
use super::rules::{Memo, Rules};

/// A value with all auto traits, so that generic code knows a lexer to be `Send`, `Sync` and so on.
pub trait PlainData: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> PlainData for T {}

/// Called with the tables of a mode, and its memo.
pub type VisitMode<'v> = dyn FnMut(&'static Rules, &mut dyn Memo) + 'v;

/// The memos of all modes of a lexer. The derive writes a struct of them.
pub trait Memos: PlainData + Default {
    /// Room for a state of each mode that looks behind.
    type Lookbehinds: States;

    /// Visits each mode.
    fn each_mode(&mut self, visit: &mut VisitMode<'_>);

    /// There if a rule rewinds.
    #[inline(always)]
    fn rewinds(&mut self) -> Option<&mut Rewinds> {
        None
    }
}

/// For the stub of an enum that has errors.
impl Memos for () {
    type Lookbehinds = [u16; 0];

    fn each_mode(&mut self, _: &mut VisitMode<'_>) {}
}

/// An array of states of DFAs.
pub trait States: PlainData + Copy + Debug + Eq + AsMut<[u16]> {
    /// None is known.
    const UNKNOWN: Self;
}

impl<const N: usize> States for [u16; N] {
    const UNKNOWN: Self = [0; N];
}

impl Memo for () {
    #[inline(always)]
    fn until(&self) -> usize {
        0
    }

    #[inline]
    fn scan(&mut self, rules: &Rules, state: usize, text: &[u8], start: usize) -> (Scan, usize) {
        (Scan::plain(rules.dfa, state, text, start), 0)
    }
}

impl<S: StateSet> Memo for Doomed<S> {
    #[inline(always)]
    fn until(&self) -> usize {
        self.until
    }

    #[inline]
    fn scan(&mut self, rules: &Rules, _: usize, text: &[u8], start: usize) -> (Scan, usize) {
        (Doomed::scan(self, rules.dfa, text, start), 0)
    }
}

/// The memo of a mode that looks around. `S` has a bit for each fact that it can hold.
#[derive(Clone, Debug)]
pub struct AroundMemo<S> {
    lookback: Lookback,
    ahead: Known<S>,
}

impl<S: StateSet> Default for AroundMemo<S> {
    fn default() -> Self {
        Self { lookback: Lookback::NONE, ahead: Known::default() }
    }
}

impl<S: StateSet> AroundMemo<S> {
    /// The index of the start state at `start`.
    #[inline(always)]
    pub fn entry(&mut self, around: &Around, text: &[u8], start: usize) -> usize {
        // A copy is lent out, so that the lexer itself can stay in registers.
        let mut lookback = self.lookback;
        let entry = around.entry(&mut lookback, text, start).unwrap_or(0);
        self.lookback = lookback;
        entry
    }
}

impl<S: StateSet> Memo for AroundMemo<S> {
    #[inline(always)]
    fn until(&self) -> usize {
        self.ahead.until
    }

    #[inline(always)]
    fn lookback(&mut self) -> Option<&mut Lookback> {
        Some(&mut self.lookback)
    }

    #[inline]
    fn scan(&mut self, rules: &Rules, state: usize, text: &[u8], start: usize) -> (Scan, usize) {
        match rules.around {
            Some(around) => self.ahead.scan(around, state, text, start),
            None => ().scan(rules, state, text, start),
        }
    }
}
