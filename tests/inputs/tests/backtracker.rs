//! The oracle for what `regex` lacks, against `fancy-regex` and against answers of Perl's.

use fastrand::Rng;
use inputs::{Backtracker, Construct, Groups, Haystacks, parse};
use regex_syntax::hir::{Hir, HirKind};

/// Compares at each offset of each text, and tells whether `fancy-regex` takes the pattern.
fn compare(pattern: &str, texts: impl FnOnce(&Hir) -> Vec<Vec<u8>>) -> bool {
    let hir = parse(pattern, false).unwrap();
    let Ok(fancy) = fancy_regex::Regex::new(pattern) else { return false };
    // It leaves such a loop to `regex` wherever it can, and so has no one rule for it.
    if has_empty_round(&hir) {
        return false;
    }
    let backtracker = Backtracker::new(&hir, false);
    for text in texts(&hir) {
        let text = std::str::from_utf8(&text).unwrap();
        for start in (0..=text.len().min(12)).filter(|&start| text.is_char_boundary(start)) {
            // It gives up on much backtracking.
            let Ok(found) = fancy.captures_from_pos(text, start) else { continue };
            let spans = |groups: fancy_regex::Captures<'_, str>| -> Groups {
                groups.iter().map(|group| Some(group?.range())).collect()
            };
            let ours = backtracker.captures_at(text.as_bytes(), start);
            assert_eq!(ours, found.map(spans), "{pattern:?} on {text:?} from {start}");
        }
    }
    true
}

fn has_empty_round(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if may_be_empty(&repeat.sub))
        || hir.kind().subs().iter().any(has_empty_round)
}

fn may_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Capture(group) => group.name.is_some() || may_be_empty(&group.sub),
        HirKind::Repetition(repeat) => repeat.min == 0 || may_be_empty(&repeat.sub),
        HirKind::Concat(parts) => parts.iter().all(may_be_empty),
        HirKind::Alternation(branches) => branches.iter().any(may_be_empty),
        HirKind::Empty | HirKind::Look(_) => true,
    }
}

#[test]
fn small_patterns_agree_with_fancy_regex() {
    let patterns = inputs::small_look_arounds(4);
    let compared = patterns.iter().filter(|p| compare(p, |_| inputs::short_strings(b"ab", 3)));
    assert!(compared.count() > patterns.len() / 3);
}

#[test]
fn random_patterns_agree_with_fancy_regex() {
    let mut rng = Rng::with_seed(1);
    let compared = (0..300).filter(|&seed| {
        compare(&inputs::random_look_around(&mut rng, false), |hir| {
            let mut haystacks = Haystacks::new(hir, false, seed);
            (0..6).map(|_| haystacks.medley()).filter(|text| text.len() < 60).collect()
        })
    });
    assert!(compared.count() > 100);
}

#[test]
fn each_construct_agrees_with_fancy_regex() {
    let mut rng = Rng::with_seed(2);
    for construct in Construct::ALL {
        let patterns = (0..150).map(|_| inputs::random_extended(&mut rng, construct));
        let compared = patterns.filter(|p| compare(p, |_| inputs::short_strings(b"abc", 3)));
        assert!(compared.count() > 50, "{construct:?}");
    }
}

#[test]
fn a_round_that_reads_nothing_ends_its_loop_as_in_perl() {
    for (pattern, text, spans) in [
        ("(a|(?=b)|b)*", "ab", [0..1, 1..1]),
        ("(a|(?=b))*", "ab", [0..1, 1..1]),
        ("(a*)+(?!a)", "aab", [0..2, 2..2]),
    ] {
        let found = Backtracker::new(&parse(pattern, false).unwrap(), false);
        let found = found.captures_at(text.as_bytes(), 0).unwrap();
        assert_eq!(found, spans.map(Some), "{pattern}");
    }
}
