//! Model-written cases, each reduced from a public bug report against another engine.

use kleene::kleene;

use crate::spans;

/// <https://github.com/rust-lang/regex/issues/1354>
#[test]
fn a_suffix_literal_does_not_skip_an_earlier_match() {
    let re = kleene!(".xyy|y");
    assert_eq!(spans(&re, "-qxyy y"), [(1, 5), (6, 7)]);
}

/// <https://github.com/rust-lang/regex/issues/1360>
#[test]
fn the_first_branch_keeps_its_preference() {
    let re = kleene!(".*on|.*.*");
    assert_eq!(spans(&re, "tone"), [(0, 3), (3, 4)]);
}

/// <https://github.com/rust-lang/regex/issues/779>
#[test]
fn a_star_over_a_group_that_prefers_to_be_empty() {
    let re = kleene!("(?:|z)*");
    assert_eq!(spans(&re, "zzz"), [(0, 0), (1, 1), (2, 2), (3, 3)]);
}

/// <https://github.com/rust-lang/regex/issues/18>
#[test]
fn empty_matches_step_over_whole_characters() {
    let re = kleene!("x*?");
    assert_eq!(spans(&re, "ñ€🦀"), [(0, 0), (2, 2), (5, 5), (9, 9)]);
}

/// <https://github.com/rust-lang/regex/issues/587>
#[test]
fn case_folding_is_simple_and_unicode() {
    let re = kleene!("(?i)[a-z]+");
    assert_eq!(spans(&re, "Maſ\u{212A} ß ı ok"), [(0, 7), (14, 16)]);
}

/// <https://github.com/rust-lang/regex/issues/1046>
#[test]
fn a_word_boundary_after_text_that_is_not_ascii() {
    let re = kleene!(r".+\b;");
    assert_eq!(spans(&re, "λ42; é ;"), [(0, 5)]);
}

/// <https://github.com/rust-lang/regex/issues/850>
#[test]
fn adjacent_lines_with_a_lazy_class() {
    let re = kleene!("(?m)^[^ ]+?$");
    assert_eq!(spans(&re, "one\ntwo\nno good\nsix"), [(0, 3), (4, 7), (16, 19)]);
}

/// <https://github.com/hanickadot/compile-time-regular-expressions/issues/222>
#[test]
fn iteration_ends_although_the_pattern_matches_empty() {
    let re = kleene!("p|(pq)?");
    assert_eq!(spans(&re, "ppqp"), [(0, 1), (1, 2), (3, 4)]);
}

/// <https://github.com/hanickadot/compile-time-regular-expressions/issues/329>
#[test]
fn a_long_text_of_base64() {
    let re =
        kleene!("^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{4}|[A-Za-z0-9+/]{3}=|[A-Za-z0-9+/]{2}==)$");
    assert_eq!(spans(&re, &("Qk9P".repeat(25_000) + "Sw==")), [(0, 100_004)]);
}

/// <https://github.com/google/re2/issues/63>
#[test]
fn a_counted_run_that_overlaps_its_start() {
    let re = kleene!("[a-m][^t-z]{13}y");
    assert_eq!(spans(&re, "zz abcdefghijklmabcy nnnnnnnnnnnnnny"), [(5, 20)]);
}
