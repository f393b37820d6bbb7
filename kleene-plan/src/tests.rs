//! The choices that the planner makes for typical patterns. Any choice would give right answers.

use kleene_automata::pipeline::{StateId, Syntax};

use crate::analyse::cuts::Cuts;
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::matcher::{Capture, Form, Plan, Whole};
use crate::decide::prefilter::Prefilter;
use crate::decide::scanner::{Lookups, Probes};
use crate::decide::strategy::{Attempts, Determinized, FromEnd, Remembered};
use crate::decide::whole::{RowKind, Shape};
use crate::pattern::{Pattern, Source};
use crate::tuning::Tuning;

fn plan(pattern: &str) -> Plan {
    let pattern = Pattern::new(pattern.to_owned(), Syntax::new(false)).unwrap();
    Plan::new(&pattern.source(), Form::Type, Tuning::default()).unwrap()
}

fn factor(pattern: &str) -> Factor {
    let Prefilter::All(mut factors) = plan(pattern).search.prefilter else { panic!("split") };
    factors.remove(0)
}

fn dfa(pattern: &str) -> Determinized {
    let Some(Attempts::Dfa(dfa)) = plan(pattern).search.attempts else { panic!("no DFA") };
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
    assert!(matches!((explosive.whole, explosive.capture), (Whole::Nfa, Capture::Bytecode)));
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
    assert_eq!((inner.lead, inner.prefix_bound.len()), (2, 2));
    assert!(matches!(factor("^a").kind, FactorKind::Start));
    assert!(matches!(plan(r"\s+$").search.backward, Some(FromEnd::Dfa(dfa)) if dfa.is_exact));
}

#[test]
fn a_gap_that_multiplies_the_backward_states_is_cut_into_a_cascade() {
    let cascade = |pattern| match plan(pattern).search.backward {
        Some(FromEnd::Dfa(dfas)) => (dfas.stages.len(), dfas.is_exact),
        _ => panic!("{pattern} is not read backward"),
    };
    assert_eq!(cascade(".*there.{0,100}$"), (0, true));
    assert_eq!(cascade(r"We(?:\W+\w+){0,15}\W+like.{2,16}Damn[^.]{3,24}\s*$"), (1, true));
    assert_eq!(cascade(".{20}a.*$"), (1, false));
}

#[test]
fn the_last_lines_must_have_a_factor_where_a_loop_crosses_lines() {
    for explosive in ["(?s).*something.{0,1000}$", r"(?s)BEGIN.*(?:END|STOP)\d+.{0,1500}$"] {
        let Some(FromEnd::Walk(walk)) = plan(explosive).search.backward else { panic!("no walk") };
        assert!(walk.inner.is_some() && walk.end.prefix_bound[0].most >= Some(1000), "{explosive}");
    }
}

#[test]
fn the_last_lines_are_those_that_one_of_many_rules_can_cross() {
    let rules: Vec<_> =
        (0..40).map(|n| format!(r"key{n}\s*=\s*\w+.{{0,40}}{n}|[a-z]+ {n}")).collect();
    let from_end = plan(&format!(r"(?:{}).{{0,20}}$", rules.join("|"))).search.backward;
    let Some(FromEnd::Walk(walk)) = from_end else { panic!("no walk") };
    assert!(walk.end.prefix_bound.len() < 10);
}

#[test]
fn only_a_very_ambiguous_branch_of_bytecode_gets_a_table() {
    let tables = |pattern| plan(pattern).bytecode.map(|code| code.tables.len());
    assert_eq!(tables(r"We(?:\s*.+\s*){0,9}Qx|7.{0,30}a.{16}b"), Some(1));
    assert_eq!(tables(r"We.+Qx|7.{0,30}a.{16}b"), Some(0));
}

#[test]
fn many_rules_without_a_literal_get_a_gate() {
    let rules: Vec<_> =
        (2..12).map(|n| format!(r"(?:[a-z]+ ){{{n}}}\d|key{n}.{{0,40}}a.{{9}}")).collect();
    let tables = plan(&rules.join("|")).bytecode.unwrap().tables;
    assert!(matches!(&tables[..], [gate] if gate.rule.is_none()));
}

#[test]
fn a_sweep_reads_back_only_over_counted_rounds() {
    let has_back = |pattern| plan(pattern).search.sweep.unwrap().back.is_some();
    assert!(has_back(r"is(?:\s*.+\s*){0,9}stump") && !has_back(r"is.{0,90}stump"));
}

#[test]
fn the_walk_back_over_an_alternation_is_as_long_as_one_branch() {
    let positions = plan(r"(?:one|three|seventeen).{0,5}Qx").positions;
    assert_eq!(Cuts::new(&positions).prefix_bound(positions.positions.len())[0].most, Some(16));
}

#[test]
fn words_in_capitals_are_not_taken_for_rare() {
    assert!(matches!(probes("(?-u:NUMERAL|CB|TSEEB|THING)"), Probes::Teddy(..)));
}

#[test]
fn an_anchored_backtracker_first_looks_for_a_literal_behind_a_gap() {
    let looks =
        |pattern| matches!(plan(pattern).search.prefilter, Prefilter::All(all) if all.len() == 2);
    assert!(looks("^.{0,40}e.{20}Qx"));
    assert!(!looks("^Jz.{0,40}e.{20}Qx") && !looks("^.{0,9}Qx"));
}

#[test]
fn a_rule_that_opens_with_a_gap_keeps_short_texts_from_the_alternation() {
    let by_rule = |rules: [&str; 2]| {
        let rules = rules.map(|rule| Pattern::new(rule.to_owned(), Syntax::new(false)).unwrap());
        crate::decide::set::Plan::new(&rules.each_ref(), false, Tuning::default())
            .ok()
            .unwrap()
            .by_rule
    };
    assert!(by_rule(["[0-9]+", ".{0,200}Teams/"]));
    assert!(!by_rule(["[0-9]+", r"(?s)/\*.*?\*/"]));
}

#[test]
fn a_branch_that_ends_the_text_is_read_backward() {
    for pattern in [r"Qx\w|(\w+\W+){3}$", r"Qx\w|(?s:.)*or\w{0,50}$"] {
        let Prefilter::Any(all) = plan(pattern).search.prefilter else { panic!("{pattern}") };
        assert!(all.iter().any(|factor| matches!(factor.kind, FactorKind::Back(..))), "{pattern}");
    }
}

#[test]
fn two_short_walks_back_do_not_make_an_endless_one() {
    let prefilter = plan(r"\S+ suggests|at\s+\w+\s+neighbours|Jezail/").search.prefilter;
    let Prefilter::Any(all) = prefilter else { panic!("whole") };
    let stretches = || all.iter().flat_map(|factor| &factor.prefix_bound);
    assert!(stretches().count() > 1 && stretches().all(|stretch| stretch.bytes.len() < 256));
}

#[test]
fn rules_with_gaps_are_swept_by_their_heads() {
    let words = ["alpha", "bravo", "delta", "hotel", "india", "kilo", "oscar", "tango", "zulu"];
    let rules = words.map(|word| format!("{word}.{{0,40}}{}", word.to_uppercase()));
    assert!(plan(&rules.join("|")).search.sweep.unwrap().machine.state_count() < 100);
}

#[test]
fn a_head_goes_on_to_the_first_loop_over_letters() {
    let words = ["alpha", "bravo", "delta", "hotel", "india", "kilo", "oscar", "tango", "zulu"];
    let rules = words.map(|word| format!(r"{word}\s*=\s*\w.{{0,40}}{}", word.to_uppercase()));
    let Plan { search, positions, .. } = plan(&rules.join("|"));
    let machine = search.sweep.unwrap().machine;
    let stops = |text: &str| {
        let step = |state: StateId, c: char| {
            let letter = positions.alphabet.letter_of(c.into());
            Some(machine.transitions.next(state, letter)).filter(|next| !next.is_dead())
        };
        text.chars().try_fold(machine.starts[0], step).is_none()
    };
    assert!(stops("a hotel = x ") && !stops("a hotel in india = ?"));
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
    assert!(matches!(plan(rules).search.prefilter, Prefilter::Any(_)));
}

#[test]
fn a_thousand_words_are_a_dictionary_with_the_fewest_states() {
    let words: Vec<String> = (0..1000).map(|number| format!("{number:03}")).collect();
    let source = Source::new(words.join("|"), Syntax::new(false), Tuning::default()).unwrap();
    let plan = Plan::new(&source, Form::Type, Tuning::default()).ok().unwrap();
    assert!(matches!(plan.whole, Whole::Dictionary(dictionary) if dictionary.whole.0 == 4));
}

#[test]
fn only_a_cycle_without_a_match_needs_doomed_states() {
    let overruns = |pattern| dfa(pattern).overruns;
    assert!(overruns(".*[^A-Z]|[A-Z]"));
    assert!(!overruns(r"\w+") && !overruns("a{5}b?"));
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
