//! The walk from an expression to its minimal automaton, and back.

mod elimination;
mod report;

use std::collections::{BTreeMap, BTreeSet};

use kleene_automata::draw::Diagram;
use kleene_automata::{Automaton, Class, Dfa, Error, Glushkov, Nfa, Subsets, parse};

use crate::operand::Operand;
use report::Report;

/// The most members of a set that are shown.
const MAX_MEMBERS: usize = 30;

/// The most letters that each get a column of a transition table.
const MAX_COLUMNS: usize = 12;

/// The most rounds of refinement that are shown. There can be one for each state.
const MAX_ROUNDS: usize = 12;

type Names<'n> = &'n dyn Fn(usize) -> String;

pub(crate) fn explain(operand: &Operand, max_states: usize) -> Result<Report, Error> {
    let mut report = Report::new(operand.title());
    let name = |state| operand.state_name("", state);
    let nfa = match operand {
        Operand::Pattern(pattern) => {
            let glushkov = Glushkov::new(&parse(pattern)?)?;
            positions(&mut report, pattern, &glushkov);
            report.heading("The position automaton");
            report.paragraph(
                "State 0 is the start, and each position is a state. Edges lead from 0 to the \
                 first positions, and from each position to those that follow it; an edge reads \
                 the letter of its target. The last positions accept.",
            );
            glushkov.to_nfa()?
        }
        Operand::File { .. } => {
            report.heading("The automaton");
            operand.nfa()?
        }
    };
    edges(&mut report, &nfa, &name);

    report.heading("The subset construction");
    let minimal = match nfa.subsets(max_states) {
        Ok(found) => {
            subsets(&mut report, &found, &name);
            refinement(&mut report, &found.dfa);
            Some(found.dfa.minimize()).inspect(|minimal| minimal_dfa(&mut report, minimal))
        }
        Err(error) => {
            report.paragraph(format!("It stops, because {error}."));
            None
        }
    };

    elimination::introduce(&mut report);
    if !minimal.is_some_and(|dfa| elimination::explain(&mut report, &dfa, &minimal_name)) {
        report.paragraph("The first automaton takes the place of the minimal DFA.");
        elimination::explain(&mut report, &nfa, &name);
    }
    Ok(report)
}

fn positions(report: &mut Report, pattern: &str, glushkov: &Glushkov) {
    let letters = glushkov.letters();
    report.heading("The linearized expression");
    report.code(pattern);
    report.paragraph(format!(
        "Each occurrence of a letter or a class is numbered, once counted repetitions are written \
         out and assertions are resolved. That gives {}.",
        count(letters.len(), "position")
    ));
    // Spelling a class takes time, and the report cuts the line short anyway.
    report.code(&glushkov.linearized_with(|class, position| match position {
        ..=1000 => format!("{}{}", letter(class), subscript(position)),
        _ => "…".into(),
    }));

    report.heading("First, last and follow");
    report.paragraph(format!(
        "A word starts at a first position and ends at a last one, and each position in it \
         follows the one before. The empty word is {}in the language.",
        if glushkov.is_nullable() { "" } else { "not " }
    ));
    let numbers = |positions: Vec<usize>| set(&positions, |position| position.to_string());
    let ends = [("first", glushkov.first()), ("last", glushkov.last())];
    report.table(
        &["set", "positions"],
        ends.map(|(name, all)| vec![name.into(), numbers(all)]).into_iter(),
    );
    let row = |(index, class): (usize, &Class)| {
        vec![(index + 1).to_string(), letter(class), numbers(glushkov.follow(index + 1))]
    };
    report.table(&["position", "letter", "follow"], letters.iter().enumerate().map(row));
}

fn edges(report: &mut Report, nfa: &Nfa, name: Names) {
    let states = nfa.state_count();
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
            format!("{} → {}", class.map_or("ε".into(), letter), set(targets, name))
        });
        vec![marks(nfa, state), name(state), moves]
    };
    report.table(&["", "state", "edges"], (0..states).map(row));
    report.picture(states, || Diagram::new(nfa).with_names(name));
}

fn subsets(report: &mut Report, Subsets { dfa, subsets, .. }: &Subsets, name: Names) {
    report.paragraph(format!(
        "Each state of the DFA is the set of states that some word leads to. It has {}. A dash is \
         the empty set, from which nothing is accepted.",
        count(dfa.state_count(), "state")
    ));
    let subset = |state: usize| set(&subsets[state], name);
    transition_table(report, dfa, &subset_name, Some(&subset));
    report.picture(dfa.state_count(), || {
        Diagram::new(dfa).with_names(subset_name).with_captions(|state| Some(subset(state)))
    });
}

fn refinement(report: &mut Report, dfa: &Dfa) {
    report.heading("Partition refinement");
    report.paragraph(
        "Round 0 parts the accepting states from the others. Each later round splits a block if \
         some letter leads its states into different blocks. Once nothing splits, the states of a \
         block accept the same words.",
    );
    let mut rounds: Vec<_> =
        (0..).map(|n: u32| n.to_string()).zip(dfa.moore_rounds()).take(MAX_ROUNDS + 1).collect();
    if let Some(round) = rounds.get_mut(MAX_ROUNDS) {
        *round = ("last".into(), dfa.nerode_classes());
    }
    let row = |(round, blocks): &(String, Vec<Vec<usize>>)| {
        vec![
            round.clone(),
            blocks.len().to_string(),
            list(blocks, " ", |block| set(block, subset_name)),
        ]
    };
    report.table(&["round", "blocks", "partition"], rounds.iter().map(row));
}

fn minimal_dfa(report: &mut Report, dfa: &Dfa) {
    report.heading("The minimal DFA");
    report.paragraph(format!(
        "Each block becomes one state, unless it accepts no word at all. That leaves {}.",
        count(dfa.state_count(), "state")
    ));
    transition_table(report, dfa, &minimal_name, None);
    report.picture(dfa.state_count(), || Diagram::new(dfa).with_names(minimal_name));
}

/// A column for each letter that some state reads or, if those are many, one list for each state.
fn transition_table(report: &mut Report, dfa: &Dfa, name: Names, subset: Option<Names>) {
    let states = 0..dfa.state_count();
    // Letters are disjoint, so the first symbol tells which is which.
    let symbol = |class: &Class| class.ranges()[0].0;
    let used: BTreeSet<u32> =
        states.clone().flat_map(|q| dfa.edges(q)).map(|e| symbol(e.0)).collect();
    let mut letters = dfa.letters();
    letters.retain(|class| used.contains(&symbol(class)));
    let has_columns = letters.len() <= MAX_COLUMNS;

    let mut header = vec![String::new(), "state".into()];
    header.extend(subset.map(|_| "subset".into()));
    header.extend(if has_columns {
        letters.iter().map(letter).collect()
    } else {
        vec!["edges".into()]
    });
    let row = |state| {
        let mut row = vec![marks(dfa, state), name(state)];
        row.extend(subset.map(|subset| subset(state)));
        if has_columns {
            row.extend(letters.iter().map(|c| dfa.next(state, symbol(c)).map_or("-".into(), name)));
        } else {
            row.push(merged_moves(dfa, state, name));
        }
        row
    };
    report.table(&header.iter().map(String::as_str).collect::<Vec<_>>(), states.map(row));
}

/// Each target of `state`, after all the letters that lead to it.
fn merged_moves(dfa: &Dfa, state: usize, name: Names) -> String {
    let mut moves = BTreeMap::<usize, Vec<&Class>>::new();
    dfa.edges(state).for_each(|(class, to)| moves.entry(to).or_default().push(class));
    list(&Vec::from_iter(moves), "   ", |(to, classes)| {
        let ranges = classes.iter().flat_map(|class| class.ranges()).copied();
        let class = Class::new(dfa.symbols(), ranges).with_names(classes[0].names());
        format!("{} → {}", letter(&class), name(*to))
    })
}

fn subset_name(state: usize) -> String {
    format!("d{state}")
}

fn minimal_name(state: usize) -> String {
    format!("q{state}")
}

fn marks(automaton: &dyn Automaton, state: usize) -> String {
    let start = if automaton.is_start(state) { '→' } else { ' ' };
    let accepting = if automaton.is_accepting(state) { '*' } else { ' ' };
    format!("{start}{accepting}")
}

/// A class, in brackets if it could be taken for a blank cell or an empty move.
fn letter(class: &Class) -> String {
    match class.to_string() {
        text if text == " " || text == "ε" => format!("[{text}]"),
        text => text,
    }
}

fn subscript(number: usize) -> String {
    let digit = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    number.to_string().bytes().filter_map(digit).collect()
}

/// The first few of `members`, in braces.
pub(crate) fn set(members: &[usize], name: impl Fn(usize) -> String) -> String {
    format!("{{{}}}", list(members, ", ", |&member| name(member)))
}

fn list<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    let shown = items.iter().take(MAX_MEMBERS).map(show);
    shown.chain((items.len() > MAX_MEMBERS).then(|| "…".into())).collect::<Vec<_>>().join(separator)
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
