//! `check`, on each kind of automaton.

use kleene::{automaton, kleene};

macro_rules! says {
    ($($matcher:expr, $text:expr => $message:expr;)*) => {
        $(assert_eq!($matcher.check($text).unwrap_err().to_string(), $message);)*
    };
}

#[test]
fn a_message_shows_classes_as_a_pattern_would() {
    says! {
        kleene!("[0-9]{2}:[0-9]{2}"), "12-30" => "expected ':' at byte 2, found '-'";
        kleene!(r"\S\p{Greek}"), " " => r"expected \S at byte 0, found ' '";
        kleene!(r"\S\p{Greek}"), "aa" => r"expected \p{Greek} at byte 1, found 'a'";
        kleene!(r#""[^"\s]*""#), "\" " => r#"expected '"' or [^\s"] at byte 1, found ' '"#;
        kleene!("a.(?s:.)"), "a\n" => r"expected [^\n] at byte 1, found '\n'";
        kleene!("a.(?s:.)"), "ab" => "expected any character at byte 2, found the end";
        kleene!("é'"), "è" => "expected 'é' at byte 0, found 'è'";
        kleene!("é'"), "é'x" => "expected the end at byte 3, found 'x'";
        kleene!("a[a&&b]"), "a" => "no match can go on at byte 0, found 'a'";
    }
}

#[test]
fn assertions_and_operators_narrow_what_is_expected() {
    says! {
        kleene!(r"a\b[b ]"), "ab" => "expected ' ' at byte 1, found 'b'";
        kleene!("(?!x)[x-z]"), "x" => "expected [yz] at byte 0, found 'x'";
        kleene!("[a-c]{2}" - "ab"), "ab" => "expected [ac] at byte 1, found 'b'";
        kleene!("[ab]*a[ab]{3}", max_states = 0), "abc" => "expected [ab] at byte 2, found 'c'";
        kleene!("cat|cow", __force = dictionary), "cu" => "expected 'a' or 'o' at byte 1, found 'u'";
        automaton! { start p; accept q; p 'a' -> q; }, "b" => "expected 'a' at byte 0, found 'b'";
    }
}

#[test]
fn bytes_go_wrong_at_any_offset() {
    says! {
        kleene!(r"(?-u)\x89PNG", bytes), b"\x88" => r"expected '\x89' at byte 0, found '\x88'";
        kleene!("é", bytes), b"\xC3" => "the text ends within a character at byte 1";
        kleene!("é", bytes), b"\xC3\xA8" => r"no match can go on at byte 1, found '\xA8'";
    }
    assert!(kleene!("é", bytes).check(b"\xC3").unwrap_err().is_incomplete());
}

#[test]
fn the_field_is_the_innermost_named_group() {
    let stamp = kleene!("(?<date>(?<year>[0-9]{4})-([0-9]{2})) (?<time>[0-9:]+)");
    assert_eq!(stamp.check("2026-12 09:30"), Ok(()));
    let fields = ["20x", "2026/", "2026-1", "2026-12T", "2026-12 9h"];
    let fields = fields.map(|text| stamp.check(text).unwrap_err().field());
    assert_eq!(fields, [Some("year"), Some("date"), Some("date"), None, Some("time")]);
}

#[test]
fn the_offset_in_a_long_text_is_exact() {
    for length in [0, 7, 4095, 4096, 10_001] {
        let error = kleene!("é*").check(&format!("{}è…", "é".repeat(length))).unwrap_err();
        assert_eq!(error.offset(), 2 * length);
    }
}
