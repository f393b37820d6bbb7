//! Which of many patterns match.

use kleene::{Set, SetMatches, set};

use crate::jumble;

#[test]
fn tells_every_pattern_that_matches() {
    let set = set!["[0-9]+", "[a-z]+", "^#"];
    let matches = set.matches("a1");
    assert_eq!(matches.iter().collect::<Vec<usize>>(), [0, 1]);
    assert_eq!([0, 1, 2].map(|index| matches.matched(index)), [true, true, false]);
    assert!(matches.matched_any() && !matches.matched_all());
    assert!(set.matches("#a1").matched_all());
    assert!(set.is_match("#") && !set.is_match(" #"));
    assert_eq!(set.patterns(), ["[0-9]+", "[a-z]+", "^#"]);
    assert_eq!(set.len(), 3);
}

#[test]
fn a_set_has_a_type_that_can_be_named() {
    static RULES: Set<2> = set!["a", "b$"];
    static MAGIC: Set<1, [u8]> = set![r"(?-u)^\x89", bytes];
    let matches: SetMatches<2> = RULES.matches("cb");
    assert!(matches.iter().eq([1]));
    assert!(MAGIC.is_match(b"\x89PNG"));
}

#[test]
fn the_empty_set_matches_nothing() {
    let set = set![];
    assert!(set.is_empty() && !set.is_match(""));
}

#[test]
fn searches_bytes() {
    let set = set![r"(?-u)\xFF", "é", "^.+$", bytes];
    assert!(set.matches(b"\xFF\xC3\xA9").iter().eq([0, 1]));
}

#[test]
fn patterns_that_fit_no_shared_dfa_keep_their_indices() {
    let set = set!["x", "a[ab]{20}c", "y$", "b[ab]{20}d", "z"];
    assert!(set.matches(&format!("z{}dy", "b".repeat(21))).iter().eq([2, 3, 4]));
}

/// Rules without a literal whose DFAs are too large, so that each keeps only some of its states.
#[test]
fn a_text_that_leaves_the_states_of_a_screen_is_still_judged_right() {
    let set = set![
        r"[a-m].{9}[n-z]\s",
        r"\b\d.{7}\d\b",
        r"[a-mа-я].{6}\d$",
        r"[а-я]\S{5}[a-m]",
        r"\s.{8}\s\d",
        max_states = 12
    ];
    let oracle = regex::RegexSet::new(set.patterns()).unwrap();
    let (rng, mut counts) = (&mut fastrand::Rng::with_seed(1), [0; 5]);
    for round in 0..600 {
        // Screens read ASCII side by side and any other text in turn, and leave a long one alone.
        let pieces = &["a", "z", "7", " ", "-", "я", "水"][..5 + 2 * (round % 2)];
        let text = jumble(rng, pieces, if round % 50 < 2 { 900 } else { 30 });
        let start = if text.is_char_boundary(round % 3) { round % 3 } else { 0 };
        let expected: Vec<usize> = oracle.matches_at(&text, start).into_iter().collect();
        assert_eq!(Vec::from_iter(set.matches_at(&text, start)), expected, "{text:?} {start}");
        assert_eq!(set.is_match_at(&text, start), !expected.is_empty(), "{text:?} {start}");
        expected.iter().for_each(|&rule| counts[rule] += 1);
    }
    assert!(counts.iter().all(|count| (5..500).contains(count)), "{counts:?}");
}
