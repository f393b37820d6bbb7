//! Large patterns from real programs: the files of `$KLEENE_DATA/patterns`.

use emitted::{check_all, compare_on_own_words, compare_set_on_own_words};

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

#[test]
#[cfg_attr(not(data), ignore = "needs KLEENE_DATA")]
fn each_file_as_one_pattern() {
    check_all(SUBJECTS, |subject, index| compare_on_own_words(subject, index, 25));
}

#[test]
#[cfg_attr(not(data), ignore = "needs KLEENE_DATA")]
fn secret_detection_rules_as_one_set() {
    check_all(SETS, |subject, index| compare_set_on_own_words(subject, index, 2));
}
