//! Reading backward where one DFA is too large.
//!
//! A gap lets the part before it end at many offsets, so their states multiply, as do those of
//! branches with gaps. A *cascade* has a DFA for each part, and runs them side by side: each starts
//! afresh wherever one that follows it accepts.

use kleene_automata::pipeline::hir::{Hir, HirKind, Repetition};
use kleene_automata::pipeline::{Machine, Positions};

use crate::analyse::approximate::{loosen, spelt_out};
use crate::build::backward::{Backward, Dfas, Entry, Stage, is_plain, reverse};
use crate::pattern::{Source, pieces};

/// The budget of each DFA.
const STATES: usize = 1_024;
/// Each takes a step for each letter.
const MAX_DFAS: usize = 6;
/// Each piece or branch costs a construction.
const MAX_PIECES: usize = 16;
const MAX_POSITIONS: usize = 4_000;
/// A literal of so many bytes soon fails to recur.
const WORD: usize = 2;

/// The cascade for a source whose matches all end at the end of the text. Unless it `is_forced`,
/// parts share a DFA as long as that fits.
pub fn cascade(source: &Source, positions: &Positions, is_forced: bool) -> Option<Backward> {
    let hir = source.hir.as_ref().filter(|_| positions.positions.len() <= MAX_POSITIONS)?;
    let mut builder = Builder { source, positions, is_forced, dfas: Vec::new(), is_exact: true };
    let leaders = builder.pack(&pieces(hir), Join::Series, 0)?;
    let Builder { dfas: mut stages, is_exact, .. } = builder;
    let machine = (!stages.is_empty()).then(|| stages.remove(0).machine)?;
    Some(Backward { machine, stages, leaders, is_exact })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Join {
    Series,
    Parallel,
}

/// The DFA of a part, and whether that finds no false start.
struct Part(Machine<()>, bool);

struct Builder<'a> {
    source: &'a Source,
    positions: &'a Positions,
    is_forced: bool,
    dfas: Vec<Stage>,
    is_exact: bool,
}

// A method that adds DFAs takes those that follow them, and returns those that lead them. The
// parser's nesting limit bounds the recursion.
impl Builder<'_> {
    /// Adds `parts` from the last, as many in each DFA as fit.
    fn pack(&mut self, mut parts: &[Hir], join: Join, mut followers: Dfas) -> Option<Dfas> {
        let combine = if join == Join::Series { Hir::concat } else { Hir::alternation };
        let mut leaders = 0;
        while let Some(last) = parts.last().filter(|_| parts.len() <= MAX_PIECES) {
            let most = match last.kind() {
                _ if !self.is_forced || self.dfas.len() + 1 == MAX_DFAS => parts.len(),
                HirKind::Alternation(_) => 0,
                _ => 1,
            };
            let tails = (parts.len() - most..parts.len()).rev();
            let fitting =
                tails.map_while(|from| Some((from, self.read(&combine(parts[from..].to_vec()))?)));
            let (from, added) = match fitting.last() {
                Some((from, part)) => (from, self.push(part, followers)),
                None => (parts.len() - 1, self.split(last, followers)?),
            };
            parts = &parts[..from];
            match join {
                Join::Series => (leaders, followers) = (added, added),
                Join::Parallel => leaders |= added,
            }
        }
        parts.is_empty().then_some(leaders)
    }

    /// Adds a part that fits no DFA as it is.
    fn split(&mut self, hir: &Hir, followers: Dfas) -> Option<Dfas> {
        let repetition = match hir.kind() {
            // Only one DFA can start at the edge.
            HirKind::Alternation(_) if self.dfas.is_empty() => return None,
            HirKind::Alternation(branches) => {
                return self.pack(branches, Join::Parallel, followers);
            }
            HirKind::Repetition(repetition) => repetition,
            _ => {
                let pieces = Some(pieces(hir)).filter(|pieces| pieces[..] != [hir.clone()])?;
                return self.pack(&pieces, Join::Series, followers);
            }
        };
        // Each least count doubles the states. It is the greatest that keeps a search short, unless
        // each round has a word.
        let looped = (spelt_out(&repetition.sub) >= WORD)
            .then(|| Hir::repetition(Repetition { max: None, ..repetition.clone() }));
        let mut looser = [hir].into_iter().chain(&looped);
        let Part(machine, _) = looser.find_map(|hir| self.read(&loosen(hir, 1, u32::MAX)))?;
        Some(self.push(Part(machine, false), followers))
    }

    fn read(&self, hir: &Hir) -> Option<Part> {
        let entry = if self.dfas.is_empty() { Entry::AtEdge } else { Entry::Anywhere };
        let has_room = self.dfas.len() < MAX_DFAS;
        let part = has_room.then(|| self.source.variation(hir, self.positions))??;
        Some(Part(reverse(&part, entry, STATES)?, is_plain(&part, entry)))
    }

    fn push(&mut self, Part(machine, is_exact): Part, followers: Dfas) -> Dfas {
        self.is_exact &= is_exact;
        self.dfas.push(Stage { machine, followers });
        1 << (self.dfas.len() - 1)
    }
}
