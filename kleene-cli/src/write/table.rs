//! Transition tables in CSV.

use std::collections::BTreeSet;

use kleene_automata::{Automaton, Class, Nfa};

use super::csv::cell;
use super::names::distinct;
use crate::named::Named;
use crate::notation::{MAX_SPELLED_OUT, members};
use crate::read::MAX_FILE_SIZE;

pub(crate) fn table(automaton: &Named) -> Result<String, String> {
    let mut nfa = automaton.nfa.clone();
    // A table needs a start, and one with no edges adds no word.
    if nfa.start_states().is_empty() {
        let start = nfa.add_state();
        nfa.set_start(start).map_err(|error| error.to_string())?;
    }
    let states = 0..nfa.state_count();
    let names = distinct(states.clone().map(|state| automaton.name(state)).collect(), is_valid);
    let columns = columns(&nfa)?;
    // Without the byte-order mark, Excel takes the file to be in a legacy encoding.
    let mut text = String::from("\u{FEFF}state");
    text.extend(columns.iter().map(|column| format!(",{}", cell(&heading(column.as_ref())))));
    for state in states {
        let start = if nfa.is_start(state) { "→" } else { "" };
        let accepting = if nfa.is_accepting(state) { "*" } else { "" };
        text += &format!("\n{}", cell(&format!("{start}{accepting}{}", names[state])));
        for column in &columns {
            let symbol = column.as_ref().map(|class| class.ranges()[0].0);
            let reads = |class: Option<&Class>| match (class, symbol) {
                (Some(class), Some(symbol)) => class.contains(symbol),
                (class, symbol) => class.is_none() && symbol.is_none(),
            };
            let targets = BTreeSet::from_iter(nfa.edges(state).filter(|e| reads(e.0)).map(|e| e.1));
            text.push(',');
            text += &cell(&match Vec::from_iter(targets.iter().map(|&to| &*names[to]))[..] {
                [] => "∅".into(),
                [name] => name.into(),
                ref several => format!("{{{}}}", several.join(",")),
            });
        }
        if text.len() > MAX_FILE_SIZE {
            return Err(format!("the table is past the limit of {} MiB", MAX_FILE_SIZE >> 20));
        }
    }
    Ok(text + "\n")
}

/// The letters of the alphabet, or those that are read if none is declared. `None` is `ε`.
fn columns(nfa: &Nfa) -> Result<Vec<Option<Class>>, String> {
    let is_declared = !nfa.alphabet().complement().is_empty();
    let shown = if is_declared { nfa.alphabet().clone() } else { nfa.used_symbols() };
    let mut columns: Vec<_> = if shown.len() <= MAX_SPELLED_OUT {
        members(&shown).map(|letter| Some(letter.into())).collect()
    } else {
        let letters = nfa.letters().map_err(|error| error.to_string())?.into_iter();
        letters.filter(|class| shown.contains(class.ranges()[0].0)).map(Some).collect()
    };
    let has_empty_moves = (0..nfa.state_count()).flat_map(|q| nfa.edges(q)).any(|e| e.0.is_none());
    if has_empty_moves || columns.is_empty() {
        columns.push(None);
    }
    Ok(columns)
}

/// Brackets keep a class, and any letter but a plain one, from being taken for something else.
fn heading(column: Option<&Class>) -> String {
    let Some(class) = column else { return "ε".into() };
    match (class.to_string(), Vec::from_iter(members(class).take(2)).as_slice()) {
        (_, &[c]) if c.is_ascii_digit() || (c.is_alphabetic() && c <= 'ſ') => c.into(),
        (_, &[c]) if c.is_whitespace() && c != ' ' => format!("[{}]", c.escape_default()),
        (dot, _) if dot == "." => r"[^\n]".into(),
        (text, _) if text.starts_with('[') => text,
        (text, _) => format!("[{text}]"),
    }
}

/// Whether `name` reads back as one state, and cannot be taken for a formula.
fn is_valid(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_-.'".contains(c))
        && !matches!(name, "Ø" | "ø" | "φ" | "ϕ" | "Φ")
        && !name.ends_with("''")
        && !(name.ends_with('\'') && name.starts_with(char::is_numeric))
}
