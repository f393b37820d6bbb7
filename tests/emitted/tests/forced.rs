//! A few patterns, each on every code shape, search path and capture engine.

use emitted::{check_all, compare_on_own_words};

include!(concat!(env!("OUT_DIR"), "/forced.rs"));

#[test]
fn every_path_gives_the_same_answers() {
    check_all(SUBJECTS, |subject, index| compare_on_own_words(subject, index, 12));
}
