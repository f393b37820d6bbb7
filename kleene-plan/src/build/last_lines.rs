//! Keeping a search to the last lines, where a pattern that ends in `$` cannot be read backward.

use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{Encoding, Positions};

use crate::analyse::bytes::Bytes;
use crate::analyse::cuts::Cuts;
use crate::decide::cover::positions_of;
use crate::decide::factor::{Factor, FactorKind, Stretch};
use crate::pattern::{Source, pieces};

/// A text of fewer bytes than this is scanned sooner than its last line is walked.
const LONG_TEXT: usize = 512;
/// Each costs an automaton.
const MAX_BRANCHES: usize = 2_000;

/// A walk back over the last lines.
pub struct Walk {
    /// The end of the text, with the way back to `inner`, or else to the start of a match.
    pub end: Factor,
    /// A factor in those lines. What comes before it may reach further back.
    pub inner: Option<Factor>,
    /// The fewest bytes of a text for which it pays.
    pub long_text: usize,
}

impl Walk {
    /// If it `is_forced`, it is taken on any text.
    pub fn new(source: &Source, positions: &Positions, is_forced: bool) -> Option<Self> {
        let (mut cuts, long_text) = (Cuts::new(positions), if is_forced { 0 } else { LONG_TEXT });
        if let Some((inner, end)) = cuts.near_end(newline()) {
            return Some(Self { end, inner: Some(inner), long_text });
        }
        let end = cuts.at_end(newline()).filter(|_| !is_forced).or_else(|| {
            let prefix_bound = by_lines(source.hir.as_ref()?, cuts.encoding())?;
            let ends_soon = cuts.ends_soon(&prefix_bound, newline());
            ends_soon.then_some(Factor { kind: FactorKind::End, lead: 0, prefix_bound })
        });
        Some(Self { end: end.filter(|end| !end.prefix_bound.is_empty())?, inner: None, long_text })
    }
}

fn newline() -> Bytes {
    Bytes::range(b'\n', b'\n')
}

/// The way back over all of `hir`. That of the automaton goes over the branches of an alternation
/// in turn, and so over any text. This crosses only as many lines as one of them can.
fn by_lines(hir: &Hir, encoding: Encoding) -> Option<Vec<Stretch>> {
    let (line, mut prefix_bound) =
        (Stretch { bytes: newline().complement(), most: None }, Vec::new());
    for piece in pieces(hir).iter().rev() {
        let stretches = |hir| Some(Cuts::new(&positions_of(hir, encoding)?).all_stretches());
        let HirKind::Alternation(branches) = piece.kind() else {
            prefix_bound.extend(stretches(piece)?);
            continue;
        };
        // For the first, second and later stretch of a branch that crosses lines: those with a
        // bound, and those without.
        let mut crossings: Vec<[Option<Stretch>; 2]> = Vec::new();
        for branch in Some(branches).filter(|all| all.len() <= MAX_BRANCHES)? {
            let crosses = |one: &Stretch| !one.bytes.intersection(newline()).is_empty();
            for (index, one) in stretches(branch)?.into_iter().filter(crosses).enumerate() {
                crossings.resize(crossings.len().max(index + 1), [None; 2]);
                let all = &mut crossings[index][usize::from(one.most.is_none())];
                *all = Some(all.map_or(one, |all| all.union(one)));
            }
        }
        prefix_bound.push(line);
        for crossing in crossings {
            prefix_bound.extend(crossing.into_iter().flatten().chain([line]));
        }
    }
    Some(prefix_bound)
}
