//! Random patterns and sets. `KLEENE_SEED` and `KLEENE_COUNT` choose them while this compiles.

use emitted::{check_all, compare_on_own_words, compare_set_on_own_words};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

#[test]
fn random_matchers() {
    check_all(SUBJECTS, |subject, index| compare_on_own_words(subject, SEED << 20 | index, 12));
}

#[test]
fn random_sets() {
    check_all(SETS, |subject, index| compare_set_on_own_words(subject, SEED << 20 | index, 12));
}
