//! Atomic groups, back-references and dialects, through the macros. `tests/dialects` has the rest.

use std::ops::Range;

use kleene::{Parse, Regex, kleene, regex, set};

fn spans(regex: &Regex, text: &str) -> Vec<Range<usize>> {
    regex.find_iter(text).map(|found| found.range()).collect()
}

#[test]
fn a_pattern_that_regex_refuses_has_possessive_quantifiers() {
    assert!(!regex!("[0-9]++(?!%)").is_match("15%"));
    assert_eq!(spans(&regex!(r"\p{N}{1,3}+|\s+(?!\S)|\s"), "1234567"), [0..3, 3..6, 6..7]);
    assert!(regex!("[0-9]++5").is_match("15"));
    assert!(!regex!("(?:ab)++ab", possessive).is_match("abab"));
}

#[test]
fn an_atomic_group_takes_only_its_first_way() {
    assert_eq!(regex!("(?>b*)b|c").find("bbc").unwrap().range(), 2..3);
    let first = kleene!("(?>a|ab)c?");
    assert!(first.accepts("ac") && !first.accepts("ab"));
}

#[test]
fn a_back_reference_repeats_one_of_a_few_texts() {
    assert_eq!(regex!(r#"(["']).*?\1"#).find(r#"say "it's" now"#).unwrap().range(), 4..10);
    let date = kleene!(r"[0-9]+(?<mark>[-/])[0-9]+\k<mark>[0-9]+");
    let mark: &str = date.captures("1-2/3 4/5/6").unwrap().mark;
    assert_eq!(mark, "/");
}

#[test]
fn a_fragment_keeps_its_own_numbers_and_its_quotation() {
    let pair = regex!(let twice = r"([ab])\1\Q.*"; "(x)(?&twice)(y)");
    assert_eq!(pair.captures("xbb.*y").unwrap().extract().1, ["x", "b", "y"]);
    let hex = regex!(let byte = r"\h{2}"; r"(?&byte){,2}\z", dialect = oniguruma);
    assert_eq!(hex.find("0a1b2c").unwrap().range(), 2..6);
}

#[test]
fn perls_escapes_need_no_dialect() {
    let line = regex!(r"\e\033\Q[*]\E(?#and then)\R.\Z");
    assert_eq!(line.find("\x1B\x1B[*]\r\nx\n").unwrap().range(), 0..8);
}

#[test]
fn each_dialect_has_its_own_meaning() {
    let text = "fé 1\n";
    assert_eq!(spans(&regex!(r"\h|\w$", dialect = pcre), text), [3..4, 4..5]);
    assert_eq!(spans(&regex!(r"\h|\w\b", dialect = oniguruma), text), [0..1, 1..3, 4..5]);
    assert_eq!(spans(&regex!(r"\w{,2} |\s\Z", dialect = python), text), [0..4, 5..6]);
    let rules = set![r"\xFF{", "é+", bytes, dialect = pcre];
    assert!(rules.matches(b"\xFF{ \xC3\xA9").into_iter().eq([0, 1]));
}

#[test]
fn an_empty_round_counts_in_a_dialect() {
    let group = |regex: &Regex| regex.captures("aa").unwrap().get(1).unwrap().range();
    assert_eq!(group(&regex!("(a*)*", dialect = python)), 2..2);
}

#[test]
fn a_name_of_several_groups_gives_one_that_took_part() {
    let ruby = kleene!("(?<n>[0-9])?(?<n>[a-z])?(?<all>!)(?<all>!)?", dialect = oniguruma);
    for (text, name) in [("1!", Some("1")), ("a!", Some("a")), ("1a!!", Some("a")), ("!", None)] {
        let groups = ruby.captures(text).unwrap();
        assert_eq!((groups.n, groups.name("n").map(|n| n.as_str()), groups.all), (name, name, "!"));
    }
    let pcre = regex!("(?J)(?<n>[0-9])?(?<n>[a-z])", dialect = pcre);
    assert_eq!(pcre.replace_all("a 1a", "<$n>"), "<a> <1>");
    assert!(pcre.capture_names().eq([None, Some("n"), Some("n")]));
}

#[test]
fn a_group_in_a_negative_look_around_keeps_its_number() {
    let word = regex!("(a)(?!(?<not>b))");
    assert!(word.capture_names().eq([None, None, Some("not")]));
    let groups = word.captures("abac").unwrap();
    assert!(groups.iter().map(|group| Some(group?.start())).eq([Some(2), Some(2), None]));
}

#[test]
fn typed_parsing_takes_a_dialect_too() {
    #[derive(Parse, Debug, PartialEq)]
    #[kleene(dialect = oniguruma, subpattern digits = r"\h++")]
    #[regex("#(?<hex>(?&digits))|(?<hex>(?&digits))h")]
    struct Colour<'s> {
        hex: &'s str,
    }
    assert_eq!(Colour::parse("0ah"), Ok(Colour { hex: "0a" }));
}
