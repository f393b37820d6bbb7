//! An automaton as a table of a report.

use std::collections::{BTreeMap, BTreeSet};

use kleene_automata::{Automaton, Class, Dfa, Nfa};

use super::names::Deterministic;
use super::report::Report;
use crate::named::diagram;
use crate::notation::Notation;
use crate::spell::{MAX_MEMBERS, count, list, set};

/// The most letters that each get a column of a transition table.
const MAX_COLUMNS: usize = 12;

/// What each state is called.
pub(super) type Names<'n> = &'n dyn Fn(usize) -> String;

pub(super) fn edges(report: &mut Report, nfa: &Nfa, name: Names) {
    let (states, notation) = (nfa.state_count(), report.notation);
    report.paragraph(format!(
        "It has {}. A start is marked →, and an accepting state *.",
        count(states, "state")
    ));
    let row = |state| {
        let mut groups: Vec<(Option<&Class>, Vec<usize>)> = Vec::new();
        for (class, to) in nfa.edges(state) {
            match groups.iter().position(|group| group.0 == class) {
                Some(index) => groups[index].1.push(to),
                None if groups.len() <= MAX_MEMBERS => groups.push((class, vec![to])),
                None => {}
            }
        }
        let moves = list(&groups, "   ", |(class, targets)| {
            format!("{} → {}", class.map_or("ε".into(), |c| notation.label(c)), set(targets, name))
        });
        vec![marks(nfa, state), name(state), moves]
    };
    report.table(&["", "state", "edges"], (0..states).map(row));
    report.picture(states, || diagram(nfa, notation).with_names(name));
}

/// A column for each letter that some state reads or, if those are many, one list for each state.
/// One more column, with this `heading`, and the captions of the picture say what the `origin` of
/// each state is.
pub(super) fn transitions(
    report: &mut Report,
    named: &Deterministic,
    heading: &str,
    origin: Names,
) {
    let (dfa, name): (_, Names) = (&named.dfa, &|state| named.name(state));
    let notation = report.notation;
    let states = 0..dfa.state_count();
    // Letters are disjoint, so the first symbol tells which is which.
    let symbol = |class: &Class| class.ranges()[0].0;
    let used: BTreeSet<u32> =
        states.clone().flat_map(|q| dfa.edges(q)).map(|e| symbol(e.0)).collect();
    let mut letters = dfa.letters();
    letters.retain(|class| used.contains(&symbol(class)));
    let has_columns = letters.len() <= MAX_COLUMNS;

    let mut header = vec![String::new(), "state".into(), heading.into()];
    header.extend(if has_columns {
        letters.iter().map(|class| notation.label(class)).collect()
    } else {
        vec!["edges".into()]
    });
    let row = |state| {
        let mut row = vec![marks(dfa, state), name(state), origin(state)];
        if has_columns {
            row.extend(letters.iter().map(|c| dfa.next(state, symbol(c)).map_or("-".into(), name)));
        } else {
            row.push(merged_moves(dfa, state, name, notation));
        }
        row
    };
    report.table(&header, states.map(row));
    report.picture(dfa.state_count(), || {
        diagram(dfa, notation).with_names(name).with_captions(|state| Some(origin(state)))
    });
}

/// Each target of `state`, after all the letters that lead to it.
fn merged_moves(dfa: &Dfa, state: usize, name: Names, notation: Notation) -> String {
    let mut moves = BTreeMap::<usize, Vec<&Class>>::new();
    dfa.edges(state).for_each(|(class, to)| moves.entry(to).or_default().push(class));
    list(&Vec::from_iter(moves), "   ", |(to, classes)| {
        let ranges = classes.iter().flat_map(|class| class.ranges()).copied();
        let class = Class::new(dfa.symbols(), ranges).with_names(classes[0].names());
        format!("{} → {}", notation.label(&class), name(*to))
    })
}

fn marks(automaton: &dyn Automaton, state: usize) -> String {
    let start = if automaton.is_start(state) { '→' } else { ' ' };
    let accepting = if automaton.is_accepting(state) { '*' } else { ' ' };
    format!("{start}{accepting}")
}
