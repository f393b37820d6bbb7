//! Patterns that match more than a given one, and have smaller automata.

use kleene_automata::pipeline::CollectVec;
use kleene_automata::pipeline::hir::{Capture, Hir, HirKind, Repetition};

/// A pattern that matches all that `hir` does, with no count above `most` and no Unicode word
/// boundary. With 2, `a{5,9}` becomes `a{2,}`. The parser's nesting limit bounds the recursion.
pub fn loosen(hir: &Hir, most: u32) -> Hir {
    let all = |subs: &[Hir]| subs.iter().map(|sub| loosen(sub, most)).collect_vec();
    match hir.kind() {
        HirKind::Look(_) if hir.properties().look_set().contains_word_unicode() => Hir::empty(),
        HirKind::Capture(group) => {
            let sub = Box::new(loosen(&group.sub, most));
            Hir::capture(Capture { sub, name: group.name.clone(), ..*group })
        }
        HirKind::Concat(subs) => Hir::concat(all(subs)),
        HirKind::Alternation(subs) => Hir::alternation(all(subs)),
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            min: repetition.min.min(most),
            max: repetition.max.filter(|&max| max <= most),
            ..repetition.with(loosen(&repetition.sub, most))
        }),
        _ => hir.clone(),
    }
}
