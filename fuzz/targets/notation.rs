//! No text makes the textbook's notation panic, and what it prints reads back as the same language.

#![no_main]

use kleene_automata::textbook::{self, Formula};
use kleene_automata::{Automaton, Class, Nfa, alphabet, same_by_laws};

const MAX_STATES: usize = 200;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A large power is slow, and the tests of the limits cover it.
    if text.chars().filter(|c| c.is_numeric()).count() <= 2 {
        round_trip(text, None);
        round_trip(text, Some(&alphabet("ab")));
        _ = textbook::equations(text, None).map(|system| system.solve());
    }
});

fn round_trip(text: &str, alphabet: Option<&Class>) -> Option<()> {
    let formula = Formula::parse(text, alphabet).map_err(|e| e.to_string()).ok()?;
    let dfa = |nfa: Nfa| (nfa.state_count() < 2000).then(|| nfa.determinize(MAX_STATES).ok())?;
    let language = dfa(formula.to_nfa(MAX_STATES).ok()?)?;
    let expr = formula.to_expr(MAX_STATES).ok().filter(|expr| expr.size() < 200)?;
    let printed = textbook::print(&expr).ok().filter(|printed| printed.len() < 10_000)?;
    let back = textbook::parse(&printed).expect(&printed);
    assert_eq!(dfa(Nfa::thompson(&back).ok()?)?.is_equivalent(&language), Ok(true), "{printed}");
    assert_ne!(same_by_laws(&expr, &back), Ok(false), "{printed}");
    Some(())
}
