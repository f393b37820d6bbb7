//! What random patterns and haystacks seldom reach, and the idioms of code written for `regex`.

#![deny(deprecated)]

use kleene::{Captures, Pattern, Set, SetMatches, kleene, set};

use crate::{jumble, spans};

/// Compares the groups of every match with `regex`'s, on texts that are made of `pieces`.
fn agrees_on_jumbles(re: impl Pattern<Haystack = str>, pieces: &[&str]) {
    let oracle = regex::Regex::new(re.as_str()).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let text = jumble(&mut rng, pieces, 16);
        let found = re
            .captures_iter(&text)
            .map(|caps| caps.iter().map(|group| Some(group?.range())).collect::<Vec<_>>());
        let expected = oracle
            .captures_iter(&text)
            .map(|caps| caps.iter().map(|group| Some(group?.range())).collect::<Vec<_>>());
        assert!(found.eq(expected), "{} on {text:?}", *re);
    }
}

/// Each `@` is a factor that allows no start, and `XYZ` is one with a long way back. Quadratic
/// time would be eighty billion steps.
#[test]
fn a_far_factor_is_not_walked_back_from_again_and_again() {
    let re = kleene!("[a-z]+@.*XYZ", max_states = 0);
    let signs = "@".repeat(400_000);
    assert_eq!(spans(&re, &format!("{signs}a@XYZ")), [(400_000, 400_005)]);
    agrees_on_jumbles(re, &["@", "@@", "a", " ", "é", "\n", "XYZ", "XY"]);
}

/// A later attempt comes to the state of a run before it, within it, and where it ended.
#[test]
fn a_run_that_led_to_no_match_is_not_made_again() {
    let pieces = ["A", "AAAAAAAAAAAAAAAAAAAA", "b", "é", "éééééééé", "\"", "\n", " ", "x"];
    agrees_on_jumbles(kleene!(r".*[^A-Z]|[A-Z]"), &pieces);
    agrees_on_jumbles(kleene!(r#""[^"]*"\s*x|\S"#), &pieces);
    agrees_on_jumbles(kleene!(r"(?:bA|A)\w*x|b[^x]*\n|\w"), &pieces);
    agrees_on_jumbles(kleene!(r"A(?:[^é]*é\w*\b )?"), &pieces);
}

/// The loops of the first three go on while a count is under way. Those of the others wait.
#[test]
fn a_loop_that_led_to_no_match_between_its_runs() {
    let pieces = ["a", "AB;", "7", "77", "777", "é", "\n", " ", "\\", "\"", "x"];
    agrees_on_jumbles(kleene!(r".*[0-9]{5}|[a-z]"), &pieces);
    agrees_on_jumbles(kleene!(r"[^\n]*7\b;|[^x]*é7x|\w"), &pieces);
    agrees_on_jumbles(kleene!(r"a(?:.*?77é)?|7"), &pieces);
    agrees_on_jumbles(kleene!(r#"(?:[^"\\]|\\.)*"x|[a\\]"#), &pieces);
    agrees_on_jumbles(kleene!(r"(?:[^7]|777)*x|."), &pieces);
}

/// Backtracking gives up on the runs of `a`, and leaves both the end and the groups to the simulation.
#[test]
fn an_anchored_pattern_in_bytecode_reads_its_groups_without_a_search() {
    let run = "a".repeat(300);
    let pieces = [&run, "a", "b", "é", " ", ","];
    agrees_on_jumbles(kleene!(r"^(\S+)\s*(?:(a)|(\w+))\W*(.*?)[ ,]", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"^(a{1,9}|aa){2,40}(a?){9}(b|é)", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"^(a*|é)*(b)", max_states = 0), &pieces);
    assert!((1..=2).all(|at| kleene!(r"^(\w?)", max_states = 0).captures_at("é", at).is_none()));
    agrees_on_jumbles(kleene!(r"^(\S+?)(.{0,6}),(?:(.*?) (.{0,9})b){0,4}(.*a.{14})?"), &pieces);
}

/// Matches of one, two and more characters, before and around longer ones.
#[test]
fn a_short_match_is_not_lost_to_a_look_at_three_bytes() {
    let blanks = " ".repeat(61);
    let pieces = [&blanks, "7", "a", "an", "and", "é", "aé", "té", "to", "the", "水", "x"];
    agrees_on_jumbles(kleene!(r"7|an|t(?:é|he)|é+x|to\b", __force = table), &pieces);
    agrees_on_jumbles(kleene!(r"\b(?:a|[^a7 ]x|th?e)\b", __force = table), &pieces);
    agrees_on_jumbles(kleene!(r"(?m)^a?n|[a-z]{1,2}7", __force = table), &pieces);
}

/// An empty class changes how `regex` writes a star, and so the rounds of a loop around that.
#[test]
fn a_star_over_an_empty_class_has_the_groups_of_regex() {
    let pieces = ["\n", "\n\n", "σ", "3"];
    agrees_on_jumbles(kleene!(r"((?:σ?(?:[a&&b]|\n))*?)+\d"), &pieces);
    agrees_on_jumbles(kleene!(r"((?:σ?(?:[a&&b]|\n))*?)+\d", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"((?:σ?\n)*?)+\d"), &pieces);
}

/// Counts end at every place in a vector, among characters of each length.
#[test]
fn a_gap_is_counted_in_characters() {
    let pieces = ["a", "seven b", "é", "привет мир", "水水水", "🦀", "Qx", ".", "\n"];
    agrees_on_jumbles(kleene!(r"(.{12,17})(Qx|$)", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"a([^.]{16})((?s:.){0,33}?)(é|Qx)", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"(.{0,20})Qx([[:ascii:]]{0,20})", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"[aé]([^.]{3,30})Qx"), &pieces);
    agrees_on_jumbles(kleene!(r"(.{0,24})é((?s:.){14,40})$", __force = loose), &pieces);
}

#[test]
fn a_branch_that_ends_the_text_beside_others() {
    let pieces = ["Qx", "ab", "é", " ", ", ", "\n", "7"];
    agrees_on_jumbles(kleene!(r"Qx\w|(\w+\W+){3}$"), &pieces);
    agrees_on_jumbles(kleene!(r"\b(?:\S+\s)*$|Qx.{0,9}7", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"^ab|Qx|[^7]*$|(?:\W\w+){2}$"), &pieces);
}

/// `©` ends in the same byte as `é`, so a walk back over `é*` stops inside it.
#[test]
fn a_backward_search_of_a_long_text() {
    let (line, run) = ("a line\n".repeat(80), "é".repeat(300));
    let pieces = [&line, &run, "©", "é", "a", " ", "\n", "fourteen bytes"];
    agrees_on_jumbles(kleene!(r"(.{14})a(.*)$", __force = loose), &pieces);
    agrees_on_jumbles(kleene!(r"\b(.{14})a.*\s?(.*)$", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"(é*)a?\B$", __force = loose), &pieces);
    agrees_on_jumbles(kleene!(r"([^©\n]*)$", __force = loose), &pieces);
}

/// Their backward DFAs would be too large, or cannot see `\b`.
#[test]
fn gaps_before_the_end_of_the_text() {
    let pieces = ["We", "Qx", " ", "  ", "word", "é", "水水", ".", "\n", "a-b ", "fourteen bytes"];
    agrees_on_jumbles(kleene!(r"(We(?:\W+\w+){0,15}\W+Qx.{2,16}é)([^.]{3,90})\s*$"), &pieces);
    agrees_on_jumbles(kleene!(r"((?:(?:[a-z]-?){0,24}[a-z][. ]){1,6})(We|é)[^.]{3,64}$"), &pieces);
    agrees_on_jumbles(kleene!(r"(.{14})(?:é|Qx)((?s:.){0,60})$"), &pieces);
    agrees_on_jumbles(kleene!(r"\b(é*)(Qx)?(\s{0,2})(\w*)$"), &pieces);
    agrees_on_jumbles(kleene!(r"(é*)(Qx)?(\s{0,2})([^水]{0,9})$"), &pieces);
    agrees_on_jumbles(kleene!(r"(?:[a&&b]+)(.*)$"), &pieces);
    agrees_on_jumbles(kleene!(r"(We[^.]{0,64}?Qx|word(?s:.){0,60}é|\n)[^.]{3,64}$"), &pieces);
    agrees_on_jumbles(kleene!(r"(We|é*|(?:Qx|水+)\s?)(\w|\. ){0,3}$"), &pieces);
}

#[test]
fn a_backward_dfa_knows_the_start_of_the_text() {
    let pieces = ["ab", ".", "é", " ", "\n"];
    agrees_on_jumbles(kleene!(r"(?:^|\.)(ab|é)$"), &pieces);
    agrees_on_jumbles(kleene!(r"^.{5,12}$|(\S+)\s+$"), &pieces);
    agrees_on_jumbles(kleene!(r"(?:^[^é]|é)*\.$"), &pieces);
    let domain = kleene!(r"(?:^|\.)example\.com$");
    assert!(domain.is_match("example.com") && !domain.is_match("anexample.com"));
    assert!(!domain.is_match_at("anexample.com", 2) && !domain.is_match_at("example.com", 1));
}

/// Each branch crosses lines at other places.
#[test]
fn a_backward_search_for_an_alternation() {
    let (lines, blanks) = ("a line\n".repeat(9), " \n".repeat(9));
    let pieces = [&lines, &blanks, "We", "Qx", "é", "=", "\n", " ", "7"];
    agrees_on_jumbles(
        kleene!(r"(We\s*=\s*\w+|Qx(?s:.){0,9}é|\w+\s+7).*\s*$", __force = loose),
        &pieces,
    );
    agrees_on_jumbles(
        kleene!(r"(?:é[^=]{0,70}\s+\S|[a-z]+\s*Qx|\d)(.{0,7})$", __force = loose),
        &pieces,
    );
}

/// The product of the branches is past the budget, and a backtracker is slow on the first two.
#[test]
fn a_very_ambiguous_branch() {
    let pieces = ["We", "Qx", "a line\n", "é", "\n", " ", "7", "to"];
    let re = kleene!(r"We(?:\s*.+\s*){0,4}Qx|(é)(?:\s*.+?\s*){0,3}(to)\b|7.{0,30}a.{16}\n|We");
    agrees_on_jumbles(re, &pieces);
    let rules = set![r"7\s", r"We(?:\s*.+\s*){0,4}Qx|to"];
    let text = "We\nsaid\n7 Qx, Qx.\nto";
    let found: Vec<_> = rules.find_iter(text).map(|(rule, found)| (rule, found.range())).collect();
    assert_eq!(found, [(1, 0..16), (1, 18..20)]);
}

/// The unanchored DFA is not idle for many words, and the match that ends first is not the leftmost.
#[test]
fn counted_rounds_before_where_the_unanchored_dfa_stops() {
    let pieces = ["abcdefghijklmnop", "éa", "b ", "to ", " ", "-", ".", "Qx"];
    agrees_on_jumbles(kleene!(r"(?:[a-zé]{1,18}[ -]){1,3}Qx|p\b"), &pieces);
    agrees_on_jumbles(kleene!(r"to(?:\W+\w+){0,3}\.|b\b", __force = unanchored), &pieces);
    agrees_on_jumbles(kleene!(r"é(?:\s*[^.]+){1,4}Qx|-b", __force = loose), &pieces);
}

#[test]
fn a_factor_near_the_end_of_a_long_text() {
    let (lines, run) = ("a line\n".repeat(80), "é".repeat(9));
    let pieces = [&lines, &run, "©", "é", "Qx", "Q", "x7", ";", "\n", " "];
    agrees_on_jumbles(kleene!(r"(?s)(.*)Qx(.{0,12})$", __force = loose), &pieces);
    agrees_on_jumbles(kleene!(r"(é[^;]*?)(Qx|x7)+(é{0,9})\s*$", __force = loose), &pieces);
    agrees_on_jumbles(kleene!(r"\b(..)Qx(.*)$", __force = loose), &pieces);
    agrees_on_jumbles(kleene!(r"(?s)((?:.{14};.*){2})Qx([^;]{0,20})$"), &pieces);
}

/// The look for the literal gives up after some thousand bytes.
#[test]
fn a_literal_far_from_the_start_of_an_anchored_pattern() {
    let (line, run) = ("a line ".repeat(290), "é".repeat(14));
    let pieces = [&line, &line, &run, "Qx", "Q", "7", "\n"];
    agrees_on_jumbles(kleene!(r"^(.{0,30}?)Qx(7*)", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"^(.*)7Qx", max_states = 0), &pieces);
    agrees_on_jumbles(kleene!(r"(?s)^(é|.{4090,4100})Qx", max_states = 0), &pieces);
}

/// `ÿ`, `п`, `丿` and `🍿` end in one byte, which `俄` has in its middle.
#[test]
fn a_run_that_ends_at_the_last_byte_of_a_character() {
    let pieces = ["длинное слово без неё", "п", "по", "П", "ÿ", "丿", "🍿", "俄", "<", "\n", "»"];
    agrees_on_jumbles(kleene!(r"<(.*)по"), &pieces);
    agrees_on_jumbles(kleene!(r"(?is)<(.*?)п(.)"), &pieces);
    agrees_on_jumbles(kleene!(r"([^丿»]+)([^🍿]*)"), &pieces);
}

#[test]
fn branches_that_share_a_walk_back() {
    let pieces = ["at", "a", " ", "\n", "é", "7", " suggests", "neighbours", "Jezail/", "-QQQQ"];
    agrees_on_jumbles(kleene!(r"\S+ suggests|at\s+\w+\s+neighbours|Jezail/"), &pieces);
    let re = kleene!(r"\s+\S+ suggests|\S+\s+neighbours|(?:\w+\s){2}7*-QQQQ", __force = split);
    agrees_on_jumbles(re, &pieces);
}

#[test]
fn long_overruns_with_and_without_a_cycle() {
    let (short, long, wide) = ("a".repeat(31), "a".repeat(75), "é".repeat(40));
    let pieces = [&short, &long, &long, &wide, "a", "b", "x", "\n"];
    agrees_on_jumbles(kleene!("a{70}b|a|xa*b"), &pieces);
    agrees_on_jumbles(kleene!("a{70}a*b|a"), &pieces);
    agrees_on_jumbles(kleene!("(a{3})*b|a"), &pieces);
    agrees_on_jumbles(kleene!("x.{0,90}ba*x"), &pieces);
    agrees_on_jumbles(kleene!("(..)*b|x?", max_states = 0), &pieces);
}

/// A large pattern without a DFA reports all its groups.
#[test]
fn groups_that_take_several_runs() {
    let re = kleene!("(a)(b)?(c*)(?:x{900})?(d)(e)?", max_states = 0);
    agrees_on_jumbles(re, &["a", "ab", "c", "d", "ade", "acd"]);
}

#[test]
fn a_set_has_a_type_that_can_be_written() {
    static RULES: Set<3> = set!["[0-9]+", "[a-z]+", "^#"];
    const MAGIC: Set<2, [u8]> = set![r"(?-u)^\x89PNG", "^GIF", bytes];
    fn classify(text: &str) -> SetMatches<3> {
        RULES.matches(text)
    }
    assert!(classify("#1").iter().eq([0, 2]));
    assert!(classify("#a1").matched_all() && !classify("").matched_any());
    assert!(MAGIC.is_match(b"\x89PNG") && !MAGIC.is_match(b"PNG"));
}

kleene! {
    struct Pair = r"(?<text>\w+)=(?<len>\w+)";
}

#[test]
fn the_lifetime_of_captures_can_be_shortened() {
    fn value<'a>(caps: &'a Captures<'a>) -> &'a str {
        &caps[2]
    }
    fn or<'a>(text: &'a str, default: Captures<'static, Pair>) -> Captures<'a, Pair> {
        Pair.captures(text).unwrap_or(default)
    }
    assert_eq!(Pair.replace("a=b", |caps: &Captures| value(caps).to_owned()), "b");
    assert_eq!(or(&String::from("?"), Pair.captures("a=b").unwrap()).text, "a");
}

#[test]
fn a_group_may_be_named_like_a_member_of_captures() {
    let caps = Pair.captures("a=b").unwrap();
    assert_eq!((caps.text, caps.len, caps.len()), ("a", "b", 3));
}

#[test]
fn the_state_count_is_constant_whichever_traits_are_in_scope() {
    use kleene::Automaton;

    const STATES: usize = kleene!("(a|b)*baa").state_count();
    assert_eq!(STATES, 4);
    let simulated = kleene!(r"\bab\b", max_states = 0);
    assert_eq!(simulated.state_count(), 3);
    assert!(Automaton::state_count(&simulated) > 3);
}

#[test]
fn a_reference_to_a_matcher_lives_for_ever() {
    fn digits() -> &'static dyn kleene::Matcher {
        &kleene!("[0-9]+")
    }
    assert!(digits().accepts("42"));
}

#[test]
fn attributes_of_a_named_matcher() {
    kleene! {
        #[deprecated]
        struct Old = "a";
        #[cfg_attr(test, derive(Debug, PartialEq))]
        struct Comparable = "b";
        #[cfg(not(test))]
        struct Chosen = "c";
        #[cfg(test)]
        struct Chosen = "d";
    }
    #[expect(deprecated)]
    let old = Old;
    assert!(old.accepts("a") && Chosen.accepts("d"));
    assert_eq!(Comparable, Comparable);
}

#[test]
fn a_look_behind_sees_the_character_that_a_search_starts_inside() {
    let re = kleene!("(?<=(?<=.a))", bytes);
    assert_eq!(re.find_at("中a".as_bytes(), 1).map(|found| found.range()), Some(4..4));
}

#[test]
fn a_match_that_ends_before_nearly_any_byte_ends_at_the_end_too() {
    let pattern = kleene::kleene!(r"a(?:b1|c2|d3|e4|(?![^\x00-\x7F]))");
    let ends = ["a", "a ", "aé", "ab1", "é a"].map(|text| pattern.find(text).map(|m| m.end()));
    assert_eq!(ends, [Some(1), Some(1), None, Some(3), Some(4)]);
}
