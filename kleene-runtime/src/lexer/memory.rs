//! What the scans of a lexer leave for later ones.

use kleene_engine::{Around, Dfa, Lookback, Scan, StateSet};
use kleene_engine::{Doomed, Known};

/// Called with the machines of a mode that looks behind, and what it knows of the text so far.
pub type VisitLookback<'v> = dyn FnMut(&'static Around, &mut Lookback) + 'v;

/// The machine of a mode, and what it looks around with.
type Tables = (&'static Dfa, Option<&'static Around>);

/// The memory of all modes of a lexer.
pub trait Recall: Clone + Default {
    /// Visits each mode that looks behind.
    fn each_lookback(&mut self, visit: &mut VisitLookback<'_>);
}

impl Recall for () {
    fn each_lookback(&mut self, _: &mut VisitLookback<'_>) {}
}

/// What the scans of one mode have learnt of the text: `()` if there is nothing to learn.
pub trait Overruns: Clone {
    /// Whether a scan from `start` could repeat an earlier overrun.
    fn lies_ahead(&self, start: usize) -> bool;

    /// What is known of the text behind.
    #[inline(always)]
    fn lookback(&mut self) -> Option<&mut Lookback> {
        None
    }

    /// As [`Scan::plain`], but it stops where it is known to find nothing more. Also gives how far
    /// its questions read.
    fn scan(&mut self, tables: Tables, state: usize, text: &[u8], start: usize) -> (Scan, usize);
}

impl Overruns for () {
    #[inline(always)]
    fn lies_ahead(&self, _: usize) -> bool {
        false
    }

    #[inline]
    fn scan(&mut self, tables: Tables, state: usize, text: &[u8], start: usize) -> (Scan, usize) {
        (Scan::plain(tables.0, state, text, start), 0)
    }
}

impl<S: StateSet> Overruns for Doomed<S> {
    #[inline(always)]
    fn lies_ahead(&self, start: usize) -> bool {
        start < self.until
    }

    #[inline]
    fn scan(&mut self, tables: Tables, _: usize, text: &[u8], start: usize) -> (Scan, usize) {
        (Doomed::scan(self, tables.0, text, start), 0)
    }
}

/// The memory of a mode that looks around. `S` has a bit for each fact.
#[derive(Clone, Debug)]
pub struct Lookout<S> {
    /// What is known of the text behind.
    pub lookback: Lookback,
    known: Known<S>,
}

impl<S: StateSet> Default for Lookout<S> {
    fn default() -> Self {
        Self { lookback: Lookback::NONE, known: Known::default() }
    }
}

impl<S: StateSet> Lookout<S> {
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

impl<S: StateSet> Overruns for Lookout<S> {
    #[inline(always)]
    fn lies_ahead(&self, start: usize) -> bool {
        start < self.known.until
    }

    #[inline(always)]
    fn lookback(&mut self) -> Option<&mut Lookback> {
        Some(&mut self.lookback)
    }

    #[inline]
    fn scan(&mut self, tables: Tables, state: usize, text: &[u8], start: usize) -> (Scan, usize) {
        match tables.1 {
            Some(around) => self.known.scan(around, state, text, start),
            None => ().scan(tables, state, text, start),
        }
    }
}
