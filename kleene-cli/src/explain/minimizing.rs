//! From an automaton to the minimal one: subsets, and refinement.

use kleene_automata::{Automaton, Class, Dfa, Error};

use super::names::Deterministic;
use super::report::Report;
use super::tables::{Names, transitions};
use crate::named::Named;
use crate::spell::{count, list, set};

/// The most rounds of refinement that are shown. There can be one for each state.
const MAX_ROUNDS: usize = 12;

/// The most splitters that are followed. Each reads the whole automaton.
const MAX_SPLITTERS: usize = 200;

/// A state of `dfa` that has none of the `subsets` is the empty one.
pub(super) fn subsets(
    report: &mut Report,
    dfa: &Deterministic,
    subsets: &[Vec<usize>],
    name: Names,
) {
    let states = dfa.dfa.state_count();
    report.paragraph(format!(
        "Each state of the DFA is the set of states that some word leads to. It has {}. {}",
        count(states, "state"),
        if states > subsets.len() {
            "The empty set is the dead state, from which nothing is accepted."
        } else {
            "A dash is the empty set, from which nothing is accepted."
        }
    ));
    let subset =
        |state| subsets.get(state).map_or("∅".into(), |subset: &Vec<_>| set(subset, name));
    transitions(report, dfa, "subset", &subset);
}

/// What takes the place of the subsets for an `automaton` that is deterministic.
pub(super) fn accessible(report: &mut Report, automaton: &Named) -> Result<Deterministic, Error> {
    let states = automaton.nfa.accessible_states();
    report.paragraph("The automaton is deterministic already.");
    let mut others = Vec::from_iter(0..automaton.nfa.state_count());
    others.retain(|state| states.binary_search(state).is_err());
    if !others.is_empty() {
        let others = list(&others, ", ", |&state| automaton.name(state));
        report
            .paragraph(format!("These states are left out, since no word leads to them: {others}"));
    }
    let automaton = automaton.only(&states)?;
    Ok(Deterministic::new(automaton.nfa.to_dfa()?, |state| automaton.name(state)))
}

pub(super) fn refinement(report: &mut Report, named: &Deterministic) {
    let (dfa, name) = (&named.dfa, |state| named.name(state));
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
        vec![round.clone(), blocks.len().to_string(), list(blocks, " ", |block| set(block, name))]
    };
    report.table(&["round", "blocks", "partition"], rounds.iter().map(row));
}

pub(super) fn hopcroft(report: &mut Report, named: &Deterministic) {
    let (dfa, name) = (&named.dfa, |state| named.name(state));
    report.heading("Hopcroft's splitters");
    report.paragraph(
        "A splitter is a block with a letter. Its sources are the states that the letter leads \
         into the block, and any block that has some of them, and others too, is split in two. The \
         smaller half waits for its turn as a splitter, with each letter.",
    );
    let partition = |blocks: &[Vec<usize>]| list(blocks, " ", |block| set(block, name));
    let mut steps = dfa.hopcroft_steps();
    let mut blocks = steps.blocks();
    report.paragraph(format!("The first partition is {}.", partition(&blocks)));
    let mut rows = Vec::new();
    while rows.len() < MAX_SPLITTERS
        && let Some(step) = steps.next()
    {
        let before = std::mem::replace(&mut blocks, steps.blocks());
        rows.push(vec![
            set(&step.splitter, name),
            report.notation.label(&step.letter),
            set(&step.sources, name),
            if before == blocks { "no split".into() } else { partition(&blocks) },
        ]);
    }
    report.table(&["splitter", "letter", "sources", "partition"], rows.into_iter());
    let more = if steps.next().is_some() { "After many more" } else { "With no splitter left" };
    report.paragraph(format!("{more}, the partition is {}.", partition(&dfa.nerode_classes())));
}

/// For each state of the complete `minimal` DFA, the states of `dfa` that it stands for.
pub(super) fn blocks(minimal: &Dfa, dfa: &Dfa) -> Vec<Vec<usize>> {
    let mut images = vec![None; dfa.state_count()];
    let mut pending = Vec::from_iter(dfa.start().zip(minimal.start()));
    while let Some((state, image)) = pending.pop() {
        if images[state].replace(image).is_none() {
            let step =
                |(class, to): (&Class, _)| Some((to, minimal.next(image, class.ranges()[0].0)?));
            pending.extend(dfa.edges(state).filter_map(step));
        }
    }
    let mut blocks = vec![Vec::new(); minimal.state_count()];
    for (state, image) in images.into_iter().enumerate() {
        image.into_iter().for_each(|image| blocks[image].push(state));
    }
    blocks
}

/// `dfa` is the automaton that has been minimized, and has the states of the `blocks`.
pub(super) fn minimal_dfa(
    report: &mut Report,
    minimal: &Deterministic,
    blocks: &[Vec<usize>],
    dfa: &Deterministic,
) {
    let states = minimal.dfa.state_count();
    let exception = if states < blocks.len() { ", unless it accepts no word at all" } else { "" };
    report.heading("The minimal DFA");
    report.paragraph(format!(
        "Each block becomes one state{exception}. That leaves {}.",
        count(states, "state")
    ));
    transitions(report, minimal, "block", &|state| set(&blocks[state], |q| dfa.name(q)));
}
