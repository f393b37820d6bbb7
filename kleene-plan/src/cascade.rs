//! Reading backward where one DFA is too large.
//!
//! A gap lets the part before it end at many offsets, so their states multiply. A *cascade* has a
//! DFA for each part, and runs them side by side: each starts afresh wherever the one to its right
//! accepts.

use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{CollectVec, Machine, Positions};

use crate::backward::{Backward, Entry, is_plain, reverse};
use crate::looser::loosen;
use crate::pattern::Source;

/// The budget of each DFA.
const STATES: usize = 1_024;
/// Each takes a step for each letter.
const MAX_DFAS: usize = 6;
/// Each piece costs a construction.
const MAX_PIECES: usize = 24;
const MAX_POSITIONS: usize = 4_000;

/// The DFA of some pieces.
struct Part {
    machine: Machine<()>,
    is_exact: bool,
}

/// The cascade for a source whose matches all end at the end of the text. Unless it `is_forced`,
/// pieces share a DFA as long as that fits.
pub fn cascade(source: &Source, positions: &Positions, is_forced: bool) -> Option<Backward> {
    let mut factors = Vec::new();
    flatten(source.hir.as_ref()?, &mut factors);
    let is_leaf = |hir: &Hir| hir.kind().subs().is_empty();
    let pieces = factors.chunk_by(|a, b| is_leaf(a) && is_leaf(b)).collect_vec();
    if pieces.len() > MAX_PIECES || positions.positions.len() > MAX_POSITIONS {
        return None;
    }
    let read = |hir: &Hir, is_last: bool| {
        let entry = if is_last { Entry::AtEdge } else { Entry::Anywhere };
        let part = source.variation(hir, positions)?;
        Some(Part { machine: reverse(&part, entry, STATES)?, is_exact: is_plain(&part, entry) })
    };

    // The newest part reads `factors[start..end]`.
    let (mut parts, mut start, mut end) = (Vec::new(), factors.len(), factors.len());
    for piece in pieces.into_iter().rev() {
        start -= piece.len();
        let joins = !parts.is_empty() && (!is_forced || parts.len() == MAX_DFAS);
        let joined =
            joins.then(|| read(&Hir::concat(factors[start..end].to_vec()), parts.len() == 1));
        if let Some(joined) = joined.flatten() {
            *parts.last_mut()? = joined;
            continue;
        }
        if parts.len() == MAX_DFAS {
            return None;
        }
        end = start + piece.len();
        let (alone, is_last) = (Hir::concat(piece.to_vec()), parts.is_empty());
        // Each least count doubles the states. It is the greatest that keeps a search short.
        let loose = || read(&loosen(&alone, 1, u32::MAX), is_last);
        parts.push(read(&alone, is_last).or_else(|| Some(Part { is_exact: false, ..loose()? }))?);
    }
    let is_exact = parts.iter().all(|part| part.is_exact);
    let mut machines = parts.into_iter().map(|part| part.machine);
    Some(Backward { machine: machines.next()?, stages: machines.collect_vec(), is_exact })
}

/// Lists what `hir` reads in turn. The parser's nesting limit bounds the recursion.
fn flatten(hir: &Hir, factors: &mut Vec<Hir>) {
    match hir.kind() {
        HirKind::Capture(_) | HirKind::Concat(_) => {
            hir.kind().subs().iter().for_each(|sub| flatten(sub, factors));
        }
        _ => factors.push(hir.clone()),
    }
}
