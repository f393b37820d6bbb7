//! The states of the minimal DFA as sets of words: those that lead to one, and those that follow.

use kleene_automata::{Automaton, Expr, Word, derivative};

use super::names::Deterministic;
use super::report::Report;
use super::tables::transitions;
use crate::spell::{count, shorten};

/// The most states whose pairs are all shown.
const MAX_PAIRED: usize = 16;

/// The most states for which each residual gets an expression by state elimination.
const MAX_ELIMINATED: usize = 40;

pub(super) fn classes(report: &mut Report, named: &Deterministic) {
    let (minimal, name) = (&named.dfa, |state| named.name(state));
    report.heading("Nerode's classes");
    report.paragraph(
        "Each state of the minimal DFA is a class of the words that lead to it. No two can merge, \
         since some word is accepted from one of them and not from the other.",
    );
    let states = minimal.state_count();
    let classes = format!("{states} {}", if states == 1 { "class" } else { "classes" });
    report.paragraph(match (minimal.is_complete(), minimal.to_nfa().is_trim()) {
        (true, true) => format!("That makes {classes}."),
        (true, false) => format!("That makes {classes}, with that of the dead state."),
        (false, _) => "The words that begin no word of the language are one more class, which \
                       --alphabet or --complete shows."
            .into(),
    });
    let spell = |word: Option<Word>| word.map_or_else(String::new, |word| format!("{word:?}"));
    let row = |state| vec![name(state), spell(minimal.word_to(state))];
    report.table(&["state", "shortest word"], (0..states).map(row));
    let shown = states.min(MAX_PAIRED);
    if shown < 2 {
        return;
    }
    let header: Vec<String> =
        ["apart by".into()].into_iter().chain((0..shown - 1).map(name)).collect();
    let row = |p| {
        let word = |q| spell((q < p).then(|| minimal.separating_word(p, q).ok()?).flatten());
        [name(p)].into_iter().chain((0..shown - 1).map(word)).collect()
    };
    report.table(&header, (1..shown).map(row));
    if shown < states {
        report.paragraph(format!("… and {}.", count(states - shown, "more state")));
    }
}

/// The residuals are the derivatives of `expr`, if the language was given by one.
pub(super) fn residuals(report: &mut Report, named: &Deterministic, expr: Option<&Expr>) {
    let (minimal, notation) = (&named.dfa, report.notation);
    report.heading("The residuals");
    report.paragraph(
        "The residual u⁻¹L is the words v such that uv is in the language L. Starting from L, each \
         residual is divided by each letter, until no new one appears.",
    );
    let word = |state| minimal.word_to(state).map(|word| word.to_string()).unwrap_or_default();
    let quotient = |word: &str| match word.chars().count() {
        0 => "L".into(),
        1 => format!("{}⁻¹L", shorten(word, 1)),
        _ => format!("({})⁻¹L", shorten(word, 40)),
    };
    let value = |word: &str| match expr {
        Some(expr) => derivative(expr, word).ok(),
        None if minimal.state_count() > MAX_ELIMINATED => None,
        None => minimal.left_quotient_by_word(word).try_to_regex().ok(),
    };
    let row = |state| {
        let word = word(state);
        let value = value(&word).map_or("…".into(), |expr| notation.brief(&expr));
        vec![named.name(state), quotient(&word), value]
    };
    report.table(&["state", "residual", "expression"], (0..minimal.state_count()).map(row));
    report.paragraph(
        "They are the states of the minimal DFA. L is the start, a letter a leads from u⁻¹L to \
         (ua)⁻¹L, and a residual accepts if it has the empty word.",
    );
    transitions(report, named, "residual", &|state| quotient(&word(state)));
}
