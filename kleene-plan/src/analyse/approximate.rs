//! Patterns that match more than a given one, and have smaller automata.

use crate::tuning::search::BROAD_RANGE;
use kleene_automata::pipeline::CollectVec;
use kleene_automata::pipeline::hir::{Capture, Class, Hir, HirKind, Repetition};

/// The most cases that a common letter has, as `k` with the Kelvin sign.
const CASES: usize = 3;

/// Where a branch is cut off.
#[derive(Clone, Copy)]
pub enum Head {
    Whole,
    /// One symbol into the first loop over letters after so many bytes of literals.
    ToLoop(usize),
    /// Right after those.
    Bytes(usize),
}

/// A pattern that matches all that `hir` does, with no least count above `least`, no greatest
/// above `most` and no Unicode word boundary. The parser's nesting limit bounds the recursion.
pub fn loosen(hir: &Hir, least: u32, most: u32) -> Hir {
    let all = |subs: &[Hir]| subs.iter().map(|sub| loosen(sub, least, most)).collect_vec();
    match hir.kind() {
        HirKind::Look(_) if hir.properties().look_set().contains_word_unicode() => Hir::empty(),
        HirKind::Capture(group) => {
            let sub = Box::new(loosen(&group.sub, least, most));
            Hir::capture(Capture { sub, name: group.name.clone(), ..*group })
        }
        HirKind::Concat(subs) => Hir::concat(all(subs)),
        HirKind::Alternation(subs) => Hir::alternation(all(subs)),
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            min: repetition.min.min(least),
            max: repetition.max.filter(|&max| max <= most),
            ..repetition.with(loosen(&repetition.sub, least, most))
        }),
        _ => hir.clone(),
    }
}

/// A pattern that each match of `hir` starts with a match of.
pub fn head(hir: &Hir, mut cut: Head) -> Hir {
    match hir.kind() {
        HirKind::Capture(group) => {
            let sub = Box::new(head(&group.sub, cut));
            Hir::capture(Capture { sub, name: group.name.clone(), ..*group })
        }
        HirKind::Alternation(subs) => {
            Hir::alternation(subs.iter().map(|sub| head(sub, cut)).collect_vec())
        }
        HirKind::Concat(subs) => {
            let mut kept = Vec::new();
            for sub in subs {
                let is_last = match cut {
                    Head::Whole => false,
                    Head::ToLoop(bytes) => spelt_out(sub) >= bytes && loops_over_letters(sub),
                    Head::Bytes(bytes) => spelt_out(sub) >= bytes,
                };
                kept.push(if is_last { head(sub, cut) } else { sub.clone() });
                if is_last {
                    break;
                }
                if let Head::ToLoop(bytes) | Head::Bytes(bytes) = &mut cut {
                    *bytes = bytes.saturating_sub(spelt_out(sub));
                }
            }
            Hir::concat(kept)
        }
        HirKind::Repetition(repetition) if matches!(cut, Head::ToLoop(0)) => {
            if repetition.min == 0 { Hir::empty() } else { head(&repetition.sub, cut) }
        }
        _ => hir.clone(),
    }
}

/// It is such loops that multiply the states: all other branches can start within them.
fn loops_over_letters(hir: &Hir) -> bool {
    let HirKind::Repetition(Repetition { max: None | Some(2..), sub, .. }) = hir.kind() else {
        return hir.kind().subs().iter().any(loops_over_letters);
    };
    let has_letters = |first: char, len| first.is_alphabetic() || len > BROAD_RANGE;
    match sub.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| has_letters(range.start(), range.len()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| has_letters(range.start().into(), range.len()))
        }
        _ => true,
    }
}

/// The fewest bytes of literals on a way through `hir`, with a letter of either case as one.
pub fn spelt_out(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => {
            usize::from(class.iter().map(|range| range.len()).sum::<usize>() <= CASES)
        }
        HirKind::Class(Class::Bytes(class)) => {
            usize::from(class.iter().map(|range| range.len()).sum::<usize>() <= CASES)
        }
        HirKind::Capture(group) => spelt_out(&group.sub),
        HirKind::Concat(subs) => subs.iter().map(spelt_out).sum(),
        HirKind::Alternation(subs) => subs.iter().map(spelt_out).min().unwrap_or(0),
        _ => 0,
    }
}
