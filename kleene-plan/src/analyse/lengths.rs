//! How long the matches of a pattern are.

use kleene_automata::pipeline::has_look_around;
use kleene_automata::pipeline::hir::{Hir, HirKind};

/// The fewest bytes, and the most if there is a bound.
pub type Lengths = (usize, Option<usize>);

/// Bounds on the bytes of a match of `hir`.
pub fn lengths(hir: &Hir) -> Lengths {
    match hir.properties().minimum_len() {
        Some(least) if !has_look_around(hir) => (least, hir.properties().maximum_len()),
        _ => (0, None),
    }
}

/// Wherever a match of `hir` starts, one ends within so many bytes. For `ab+` that is 2.
pub fn soonest_end(hir: &Hir) -> Option<usize> {
    let is_optional =
        |part: &Hir| matches!(part.kind(), HirKind::Repetition(rounds) if rounds.min == 0);
    match hir.kind() {
        HirKind::Capture(group) => soonest_end(&group.sub),
        HirKind::Alternation(branches) => {
            branches.iter().try_fold(0, |most, branch| Some(soonest_end(branch)?.max(most)))
        }
        HirKind::Repetition(rounds) if rounds.min == 0 => Some(0),
        HirKind::Repetition(rounds) => lengths(&rounds.sub).1?.checked_mul(rounds.min as usize),
        HirKind::Concat(parts) => {
            let Some(last) = parts.iter().rposition(|part| !is_optional(part)) else {
                return Some(0);
            };
            parts[..last]
                .iter()
                .try_fold(soonest_end(&parts[last])?, |sum, part| sum.checked_add(lengths(part).1?))
        }
        _ => lengths(hir).1,
    }
}
