//! The choices that the planner makes for typical patterns. Any choice would give right answers.

use kleene_automata::pipeline::{StateId, Syntax};

use crate::build::anchored::{AnchoredDfa, Remembered};
use crate::decide::cuts::Cuts;
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::matcher::{Capture, Plan, Whole};
use crate::decide::prefilter::Prefilter;
use crate::decide::scanner::{Lookups, Probes};
use crate::decide::set;
use crate::decide::strategy::{Engine, Forward, Strategy};
use crate::decide::subject::Form;
use crate::decide::whole::{RowKind, Shape};
use crate::pattern::{Pattern, Source};
use crate::tuning::Tuning;
use crate::tuning::search::LIKELIEST_STATES;

fn plan(pattern: &str) -> Plan {
    let pattern = Pattern::new(pattern.to_owned(), Syntax::new(false)).unwrap();
    Plan::new(&pattern.source(), Form::Type, Tuning::default()).unwrap()
}

fn forward(pattern: &str) -> Forward {
    let Strategy::Forward(forward) = plan(pattern).search.strategy else { panic!("backward") };
    forward
}

fn factor(pattern: &str) -> Factor {
    let Prefilter::All(mut factors) = forward(pattern).prefilter else { panic!("split") };
    factors.remove(0)
}

fn dfa(pattern: &str) -> AnchoredDfa {
    let Engine::Dfa(dfa) = forward(pattern).engine else { panic!("no DFA") };
    *dfa
}

fn probes(pattern: &str) -> Probes {
    match factor(pattern).kind {
        FactorKind::Bytes(scanner) => scanner.probes,
        other => panic!("{other:?}"),
    }
}

#[test]
fn whole_texts_branch_only_along_a_straight_line() {
    let shape = |pattern| match plan(pattern).whole {
        Whole::Dfa(_, shape) => shape,
        _ => panic!("no DFA"),
    };
    assert!(matches!(shape("[0-9a-f]{8}-[0-9a-f]{4}"), Shape::Code(_)));
    assert!(matches!(shape("(a|b)*baa"), Shape::Rows(RowKind::Packed, (3, None))));
    assert!(matches!(shape(r"([0-9]{1,3}\.){4}"), Shape::Rows(RowKind::Pairs, (8, Some(16)))));
    assert!(matches!(shape(r"\w{300}"), Shape::Table));
}

#[test]
fn each_automaton_has_its_own_budget() {
    let window = "[a-q][^u-z]{13}x";
    assert!(matches!(plan(window).whole, Whole::Dfa(..)) && dfa(window).code.is_some());
    let explosive = plan("(a|b)*a(a|b){20}");
    assert!(matches!((explosive.whole, explosive.capture), (Whole::Nfa, Capture::Backtracker)));
}

#[test]
fn a_broad_class_gets_a_look_at_whole_characters() {
    let count = |pattern| match probes(pattern) {
        Probes::Spelt(_, _, characters) => Some((characters.count, characters.separator)),
        _ => None,
    };
    assert_eq!(count(r"\pL{8,13}"), Some((8, b'A' - 1)));
    assert_eq!(count(r"\w{5}\s+\w{5}"), Some((5, b'0' - 1)));
    assert_eq!(count(r"\p{Lu}\p{Ll}+"), Some((0, b'A' - 1)));
    assert_eq!((count("[a-z]{8}"), count("[а-я]{8}")), (None, None));
}

#[test]
fn a_common_class_of_one_script_is_sifted_by_its_first_byte_alone() {
    assert!(
        matches!(probes("[一-俿怀-拿]"), Probes::Sets(tests, 1) if tests[0].0 == 0 && tests.len() > 1)
    );
}

#[test]
fn a_rare_inner_literal_is_the_factor() {
    let inner = factor(r"\w+\s+Holmes\s+\w+");
    assert_eq!((inner.prefix.lead, inner.prefix.stretches.len()), (2, 2));
    assert!(matches!(factor("^a").kind, FactorKind::Start));
}

#[test]
fn a_pattern_that_ends_the_text_is_read_backward() {
    let strategy = |pattern| plan(pattern).search.strategy;
    assert!(matches!(strategy(r"\s+$"), Strategy::Backward(_, None)));
    assert!(matches!(strategy(r"\b\w+$"), Strategy::Backward(_, Some(_))));
    assert!(matches!(strategy("(?s).{20}a.*$"), Strategy::FromEnd));
}

#[test]
fn the_walk_back_over_an_alternation_is_as_long_as_one_branch() {
    let positions = plan(r"(?:one|three|seventeen).{0,5}Qx").positions;
    assert_eq!(Cuts::new(&positions).stretches(positions.positions.len())[0].most, Some(16));
}

#[test]
fn words_in_capitals_are_not_taken_for_rare() {
    assert!(matches!(probes("(?-u:NUMERAL|CB|TSEEB|THING)"), Probes::Teddy(..)));
}

#[test]
fn an_anchored_backtracker_first_looks_for_a_literal_behind_a_gap() {
    let looks =
        |pattern| matches!(forward(pattern).prefilter, Prefilter::All(all) if all.len() == 2);
    assert!(looks("^.{0,40}e.{20}Qx"));
    assert!(!looks("^Jz.{0,40}e.{20}Qx") && !looks("^.{0,9}Qx"));
}

#[test]
fn two_short_walks_back_do_not_make_an_endless_one() {
    let prefilter = forward(r"\S+ suggests|at\s+\w+\s+neighbours|Jezail/").prefilter;
    let Prefilter::Any(all) = prefilter else { panic!("whole") };
    let stretches = || all.iter().flat_map(|factor| &factor.prefix.stretches);
    assert!(stretches().count() > 1 && stretches().all(|stretch| stretch.bytes.len() < 256));
}

#[test]
fn an_unanchored_dfa_that_is_too_large_keeps_its_likeliest_states() {
    let words = ["alpha", "bravo", "delta", "hotel", "india", "kilo", "oscar", "tango", "zulu"];
    let rules = words.map(|word| format!(r"{word}\s*=\s*\w.{{0,40}}{}", word.to_uppercase()));
    let plan = plan(&rules.join("|"));
    let dfa = plan.search.forward().unwrap().unanchored.as_ref().unwrap();
    let stops = |text: &str| {
        let step = |state: StateId, c: char| {
            let letter = plan.positions.alphabet.letter_of(c.into());
            Some(dfa.machine.transitions.next(state, letter)).filter(|next| !next.is_dead())
        };
        text.chars().try_fold(dfa.machine.starts[0], step).is_none()
    };
    assert!(!dfa.is_exact && dfa.machine.state_count() <= LIKELIEST_STATES + 1);
    assert!(stops("a hotel = x HOTEL ") && !stops("a hotel in india, or a hot tan"));
}

#[test]
fn a_word_boundary_in_bytes_is_left_out_of_the_unanchored_dfa() {
    let source = Pattern::new(r"[a-z]{9,}!\b".into(), Syntax::new(true)).unwrap().source();
    let plan = Plan::new(&source, Form::Type, Tuning::default()).unwrap();
    assert!(plan.search.forward().unwrap().unanchored.as_ref().is_some_and(|dfa| !dfa.is_exact));
}

#[test]
fn a_pattern_in_another_script_is_not_found_by_what_all_its_texts_have() {
    assert!(matches!(probes(r"(?:[А-Я][а-яё]+\s*){4,100}"), Probes::Sets(..)));
}

#[test]
fn only_a_silent_state_after_a_match_notes_its_run() {
    let remembered = |pattern| dfa(pattern).code.unwrap().remembered;
    let count = |pattern| remembered(pattern).iter().filter(|&&r| r != Remembered::Nothing).count();
    assert!(remembered(".*[0-9]{5}|[a-z]").contains(&Remembered::AllRuns));
    assert!(remembered("(?:[^7]|777)*x|.").contains(&Remembered::LastRun));
    assert_eq!([".*[^A-Z]|[A-Z]", r"\b\w+\b", "a+b"].map(count), [1, 0, 0]);
}

#[test]
fn words_beside_a_match_of_one_byte_are_told_by_three_where_attempts_are_a_table() {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |_| (0..9).map(|_| rng.lowercase()).collect::<String>();
    let words = (0..300).map(word).collect::<Vec<_>>().join("|");
    assert!(matches!(probes(&format!("(?:{words}|[ ,.et]),?")), Probes::Opened(..)));
    assert!(!matches!(probes("(?:north|south|[ ,.et]),?"), Probes::Opened(..)));
}

#[test]
fn the_scanner_follows_the_number_of_literals() {
    assert!(matches!(probes("Sherlock Holmes"), Probes::Sets(_, 2)));
    assert!(matches!(probes("north|south|east|west|above|below"), Probes::Teddy(..)));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = || {
        (0..5).map(|_| rng.choice("etaoinshrdlu".chars().collect::<Vec<_>>()).unwrap()).collect()
    };
    let words: Vec<String> = (0..90).map(|_| word()).collect();
    assert!(matches!(
        probes(&words.join("|")),
        Probes::Lookups(Lookups::QGrams { prefix: 5, fold: 0, .. })
    ));
}

#[test]
fn dozens_of_literals_of_mixed_lengths_take_one_scan() {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |index: usize| (0..3 + index % 6).map(|_| rng.lowercase()).collect::<String>();
    let words: Vec<String> = (0..120).map(word).collect();
    let Probes::Confirmed(scan, _) = probes(&words.join("|")) else { panic!("not confirmed") };
    assert!(matches!(*scan, Probes::Lookups(Lookups::Fdr { least: 3, .. })));
}

#[test]
fn a_counted_gap_takes_a_few_states_for_each_count() {
    assert!(dfa("[ab]*a.{0,30}b").machine.state_count() < 100);
}

#[test]
fn rules_without_a_common_factor_are_split() {
    let rules = r"[0-9]+:AA\w{8}|secret.{0,20}[a-f]{9}|[a-z]+@example|ghp_\w{4}|\s+password=";
    assert!(matches!(forward(rules).prefilter, Prefilter::Any(_)));
}

#[test]
fn a_thousand_words_are_a_dictionary_with_the_fewest_states() {
    let words: Vec<String> = (0..1000).map(|number| format!("{number:03}")).collect();
    let source = Source::new(words.join("|"), Syntax::new(false), Tuning::default()).unwrap();
    let plan = Plan::new(&source, Form::Type, Tuning::default()).ok().unwrap();
    assert!(matches!(plan.whole, Whole::Dictionary(dictionary) if dictionary.whole.0 == 4));
}

#[test]
fn only_attempts_that_merge_in_vain_need_a_fallback() {
    let falls_back = |pattern| forward(pattern).fallback.is_some();
    assert!([".*[^A-Z]|[A-Z]", "a(?:.*x)?", "a[^x]*x|y"].map(falls_back) == [true; 3]);
    assert!(
        [r"\w+", "a{5}b?", r"[\w.+-]+@[\w-]+\.[\w.-]+", r#""[^"]*""#].map(falls_back) == [false; 4]
    );
}

#[test]
fn a_small_dfa_falls_back_on_a_memo_and_a_larger_one_on_the_simulation() {
    for pattern in ["foo.*bar[0-9]", "(?:[aé]{7})+b|a", "x(?:[xy]{2})*;"] {
        assert!(forward(pattern).memo().is_some() && !plan(pattern).simulates(), "{pattern}");
    }
    assert!(plan("(?:a{70})+b|a").simulates());
}

#[test]
fn a_screen_that_is_cut_off_tells_certain_matches_from_possible_ones() {
    let outputs = |rule: &str| {
        let rule = Pattern::new(rule.to_owned(), Syntax::new(false)).unwrap();
        let plan = set::Plan::new(&[&rule], false, Tuning::default()).unwrap();
        let has = |output| plan.own[0].machine.rows().iter().flatten().any(|&o| o == Some(output));
        [true, false].map(has)
    };
    assert_eq!(outputs("[a-m].{3}[n-z]"), [true, false]);
    assert_eq!(outputs("[a-m].{11}[n-z]"), [true, true]);
}

#[test]
fn a_failed_attempt_covers_a_word_but_not_an_overlap() {
    let covering = |pattern| dfa(pattern).code.unwrap().covering;
    assert_eq!(covering("[a-z]{3}"), [true; 4]);
    assert_eq!(covering("aab"), [true, true, false, false]);
}

#[test]
fn no_probe_lies_beyond_the_reach_of_a_scan() {
    let Probes::Sets(tests, _) = probes("e{31}😀") else { panic!("another kind") };
    assert!(tests.iter().all(|test| test.0 <= kleene_engine::Probes::MAX_REACH));
}
