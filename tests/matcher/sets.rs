//! Which of many patterns match.

use kleene::{Set, SetMatches, set};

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
