//! An over-approximation of a pattern with look-around: a plain one that matches wherever that does,
//! from the same start.
//!
//! A prefilter needs no more than that. What a look-ahead at the end wants is often the rarest
//! thing in a pattern, as in `\w+(?=ing)`, so the plain pattern reads it: `\w+ing`.

use kleene_automata::pipeline::around::{Side, look_around};
use kleene_automata::pipeline::hir::{Hir, HirKind, Repetition};
use kleene_automata::pipeline::{CollectVec, has_look_around};

/// The plain pattern that stops after its first look-ahead if `early`, and else reads all it can.
pub fn without_look_around(hir: &Hir, early: bool) -> Hir {
    write(hir, Some(early))
}

/// `last` is `None` where more follows. The parser's nesting limit bounds the recursion.
fn write(hir: &Hir, last: Option<bool>) -> Hir {
    match hir.kind() {
        _ if !has_look_around(hir) => hir.clone(),
        HirKind::Capture(group) if look_around(group).is_none() => write(&group.sub, last),
        HirKind::Capture(group) if last.is_some() && is_wanted(hir) => write(&group.sub, last),
        HirKind::Repetition(repeat) => {
            Hir::repetition(Repetition { sub: Box::new(write(&repeat.sub, None)), ..*repeat })
        }
        HirKind::Alternation(branches) => {
            Hir::alternation(branches.iter().map(|branch| write(branch, last)).collect_vec())
        }
        HirKind::Concat(parts) => {
            let reading = parts.iter().rposition(|part| !is_assertion(part));
            let from = if last == Some(true) { 0 } else { reading.map_or(0, |index| index + 1) };
            let wanted =
                (from..parts.len()).find(|&index| last.is_some() && is_wanted(&parts[index]));
            let (end, before) = parts[..wanted.map_or(parts.len(), |index| index + 1)]
                .split_last()
                .expect("a concatenation has parts");
            let before = before.iter().map(|part| write(part, None));
            Hir::concat(before.chain([write(end, last)]).collect_vec())
        }
        _ => Hir::empty(),
    }
}

/// Whether `hir` is a look-ahead that is not negated.
fn is_wanted(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(group) if look_around(group) == Some((Side::Ahead, false)))
}

fn is_assertion(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Capture(group) => group.index == 0,
        kind => matches!(kind, HirKind::Look(_)),
    }
}

#[cfg(test)]
mod tests {
    use kleene_automata::pipeline::Syntax;

    use super::*;

    #[test]
    fn it_reads_a_look_ahead_only_where_nothing_follows() {
        let parse = |pattern| Syntax::new(false).parse(pattern).unwrap();
        for (pattern, late, early) in [
            ("(?<=x)a+(?=b)(?!c)", "a+b", "a+b"),
            ("(?=ab)[a-z]+", "[a-z]+", "ab"),
            ("a(?=b)|c(?!d)", "ab|c", "ab|c"),
            ("(?:a(?=b))+c", "a+c", "a+c"),
        ] {
            assert_eq!(without_look_around(&parse(pattern), false), parse(late), "{pattern}");
            assert_eq!(without_look_around(&parse(pattern), true), parse(early), "{pattern}");
        }
    }
}
