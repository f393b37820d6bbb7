//! Every case of `worked-examples.toml`, whose head explains the fields.

mod automata;
mod expressions;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use kleene_automata::{Automaton, Dfa, Expr, Nfa, alphabet};
use toml::{Table, Value};

use crate::oracle::{assert_language, determinize, dfa, words};

/// Every symbol that an example uses, and one more.
const SYMBOLS: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCXYZ_.+-*/ #";

#[test]
fn every_worked_example_comes_out_as_expected() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/cases/worked-examples.toml");
    let file: Table = std::fs::read_to_string(path).unwrap().parse().unwrap();
    let cases = list(&file["case"]);
    let fails = |case: &&Value| catch_unwind(AssertUnwindSafe(|| check(case))).is_err();
    let failed: Vec<_> = cases.iter().filter(fails).map(|case| text(&case["id"])).collect();
    assert_eq!((cases.len(), failed), (195, vec![]));
}

fn check(case: &Value) {
    let expected = case["expected"].as_table().unwrap();
    let unread = RefCell::new(expected.keys().map(String::as_str).collect());
    let example = &Example { inputs: &case["inputs"], expected, unread };
    match text(&case["kind"]) {
        "all_quotients" => expressions::all_quotients(example),
        "decision" => expressions::decision(example),
        "equations" => expressions::equations(example),
        "equivalence" => expressions::equivalence(example),
        "glushkov" => expressions::glushkov(example),
        "linearization" => expressions::linearization(example),
        "local_from_sets" => expressions::local_from_sets(example),
        "locality" => expressions::locality(example),
        "minimal_dfa" => expressions::minimal_dfa(example),
        "operation" => expressions::operation(example),
        "quotient" => expressions::quotient(example),
        "thompson" => expressions::thompson(example),
        "automaton_equals_difference" => automata::equals_difference(example),
        "automaton_to_regex" => automata::to_regex(example),
        "brzozowski" => automata::brzozowski(example),
        "epsilon_removal" => automata::epsilon_removal(example),
        "mcnaughton_yamada" => automata::paths(example),
        "nerode" => automata::nerode(example),
        "normal_forms" => automata::normal_forms(example),
        "pumping" => automata::pumping(example),
        "state_elimination" => automata::state_elimination(example),
        "subset_construction" => automata::subsets(example),
        kind => panic!("no check for {kind}"),
    }
    assert!(example.unread.borrow().is_empty(), "not checked: {:?}", example.unread.borrow());
}

struct Example<'v> {
    inputs: &'v Value,
    expected: &'v Table,
    /// The expected values that no check has asked for yet.
    unread: RefCell<BTreeSet<&'v str>>,
}

impl Example<'_> {
    fn input(&self, key: &str) -> &str {
        text(&self.inputs[key])
    }

    fn optional(&self, key: &str) -> Option<&Value> {
        self.unread.borrow_mut().remove(key);
        self.expected.get(key)
    }

    fn expected(&self, key: &str) -> &Value {
        self.optional(key).expect(key)
    }

    #[track_caller]
    fn expect(&self, key: &str, found: impl Into<Value>) {
        assert_eq!(&found.into(), self.expected(key), "{key}");
    }

    #[track_caller]
    fn expect_count(&self, key: &str, found: usize) {
        assert_eq!(found, number(self.expected(key)), "{key}");
    }

    #[track_caller]
    fn expect_language(&self, key: &str, found: &Dfa) {
        assert_language(found, text(self.expected(key)), SYMBOLS);
    }

    fn symbols(&self) -> String {
        texts(&self.inputs.get("automaton").unwrap_or(self.inputs)["alphabet"]).concat()
    }

    /// Checks the sizes of the minimal automata, and the first words in and out, if given.
    fn expect_minimal(&self, language: &Dfa) {
        let minimal = language.with_alphabet(&alphabet(&self.symbols())).unwrap().minimize();
        self.expect_count("states_trim", minimal.state_count());
        self.expect_count("states_complete", minimal.complete().unwrap().state_count());
        for (key, language) in [("accepts", &minimal), ("rejects", &minimal.complement().unwrap())]
        {
            let Some(expected) = self.optional(key).map(texts) else { continue };
            assert!(expected.iter().all(|word| language.accepts(word)), "{key}");
            // The examples follow the order in which they list their alphabets.
            if self.symbols().as_bytes().is_sorted() {
                assert_eq!(language.words().take(expected.len()).collect::<Vec<_>>(), expected);
            }
        }
    }

    /// The input automaton, and the least number that the example gives to a state.
    fn automaton(&self) -> (Nfa, usize) {
        let automaton = &self.inputs["automaton"];
        let ends = list(&automaton["transitions"]).iter().flat_map(|edge| [&edge[0], &edge[2]]);
        let base = ends.chain(list(&automaton["initial"])).map(number).min().unwrap();
        (read_automaton(automaton, base), base)
    }
}

fn read_automaton(automaton: &Value, base: usize) -> Nfa {
    let state = |value: &Value| number(value) - base;
    let states = |key: &str| list(&automaton[key]).iter().map(state);
    let edges = list(&automaton["transitions"]).iter();
    let edges = edges.map(|edge| (state(&edge[0]), alphabet(text(&edge[1])), state(&edge[2])));
    // An empty class adds its states, but no edge.
    let mut nfa = Nfa::from_edges(states("initial"), states("accepting"), edges.clone()).unwrap();
    for (from, _, to) in edges.filter(|(_, label, _)| label.is_empty()) {
        nfa.add_epsilon(from, to).unwrap();
    }
    nfa.with_alphabet(&alphabet(&texts(&automaton["alphabet"]).concat())).unwrap()
}

/// Asserts that the two have the same states under the same numbers, and the same edges.
#[track_caller]
fn assert_same(found: &Nfa, expected: &Value, base: usize) {
    let parts = |a: &Nfa| (a.start_states(), a.accepting_states(), a.merged_edges());
    assert_eq!(parts(found), parts(&read_automaton(expected, base)));
}

#[track_caller]
fn assert_denotes(found: &Expr, expected: &Value) {
    assert_language(&dfa(text(expected)), &found.to_string(), SYMBOLS);
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn texts(value: &Value) -> Vec<&str> {
    list(value).iter().map(text).collect()
}

fn number(value: &Value) -> usize {
    value.as_integer().unwrap().try_into().unwrap()
}

/// States as the example numbers them.
fn states(states: &[usize], base: usize) -> Value {
    states.iter().map(|state| i64::try_from(state + base).unwrap()).collect::<Vec<_>>().into()
}

fn sets(sets: &[Vec<usize>], base: usize) -> Value {
    sets.iter().map(|set| states(set, base)).collect::<Vec<_>>().into()
}
