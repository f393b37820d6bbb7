//! Elimination keeps the language, and gives short expressions.

use kleene_runtime::{Automaton, EliminationError, Expr, Gnfa, Vertex};
use serde_json::Value;

use crate::oracle::{Pattern, Table, difference};

#[track_caller]
fn assert_describes(expr: &Expr, table: &Table, alphabet: &[u8]) {
    let word = difference(table, Pattern::new(&expr.to_string()), alphabet);
    assert_eq!(word, None, "{expr} for {table:?}");
}

#[test]
fn expressions_are_narrower_than_the_best_of_four_toolkits() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/cases/to-regex.json");
    let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let letter = |value: &Value| value.as_str().unwrap().as_bytes()[0];
    let mut log_ratios = 0.0;
    for case in &cases {
        let list = |key: &str| case[key].as_array().unwrap().iter();
        let edges =
            list("transitions").map(|t| (number(&t[0]), Some(letter(&t[1])), number(&t[2])));
        let table = Table::new(list("initial").map(number), list("accepting").map(number), edges);
        let expr = table.to_regex();
        assert_describes(&expr, &table, &list("alphabet").map(letter).collect::<Vec<_>>());
        log_ratios += (expr.width() as f64 / number(&case["best_peer_width"]) as f64).ln();
    }
    let mean = (log_ratios / cases.len() as f64).exp();
    println!("geometric mean of the widths, against the best peer: {mean:.3}");
    assert!(mean <= 0.9, "{mean}");
}

#[test]
fn random_automata_keep_their_language_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let n = rng.usize(1..7);
        let starts: Vec<_> = (0..rng.usize(1..3)).map(|_| rng.usize(..n)).collect();
        let accepting: Vec<_> = (0..n).filter(|_| rng.bool()).collect();
        let symbols = [None, Some(b'a'), Some(b'a'), Some(b'b'), Some(b'b'), Some(b'*')];
        let edges = (0..rng.usize(..=3 * n))
            .map(|_| (rng.usize(..n), symbols[rng.usize(..symbols.len())], rng.usize(..n)));
        let table = Table::new(starts, accepting, edges);
        assert_describes(&table.to_regex(), &table, b"ab*");

        let mut order: Vec<_> = (0..table.state_count()).collect();
        rng.shuffle(&mut order);
        assert_describes(&table.to_regex_in_order(&order).unwrap(), &table, b"ab*");
    }
}

fn textbook() -> Table {
    let (a, b) = (Some(b'a'), Some(b'b'));
    let edges = [(0, a, 1), (0, a, 3), (0, b, 3), (1, b, 2), (2, b, 1), (2, a, 3), (3, b, 3)];
    Table::new([0], [3], edges)
}

#[test]
fn the_order_is_the_callers() {
    let printed = |order: &[usize]| textbook().to_regex_in_order(order).map(|e| e.to_string());
    assert_eq!(printed(&[0, 1, 2, 3]).unwrap(), "(b|a(b(bb)*a)?)b*");
    assert_eq!(printed(&[3, 2, 1, 0]).unwrap(), "(b|a((bb)*ba)?)b*");
    assert_eq!(printed(&[1, 1]), Err(EliminationError::NoSuchState(1)));
    assert_eq!(printed(&[4]), Err(EliminationError::NoSuchState(4)));
}

#[test]
fn steps_lead_to_the_same_expression() {
    let mut gnfa = Gnfa::new(&textbook());
    for state in gnfa.good_order().unwrap() {
        gnfa.eliminate(state).unwrap();
        let gone = Vertex::State(state);
        assert!(gnfa.edges().all(|(from, _, to)| from != gone && to != gone));
    }
    let expr = textbook().to_regex();
    assert_eq!(gnfa.edges().collect::<Vec<_>>(), [(Vertex::Start, &expr, Vertex::End)]);
}

#[test]
fn trivial_languages() {
    assert_eq!(Table::default().to_regex().to_string(), r"[^\s\S]");
    assert_eq!(Table::new([0], [1], [(0, Some(b'a'), 0)]).to_regex().to_string(), r"[^\s\S]");
    assert_eq!(Table::new([0], [0], [(0, None, 0)]).to_regex().to_string(), "(?:)");
}
