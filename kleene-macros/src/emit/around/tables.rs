//! The tables of anything that looks around.

use kleene_automata::pipeline::around::Behind;
use kleene_automata::pipeline::{CollectVec, Letter, StateId};
use kleene_plan::build::around::{Idle, Machines, Way};
use kleene_plan::build::tables::{cell, push};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tables::{dfa, starts};
use crate::emit::{bound, byte_set, data, number};

/// An `&Around`, given the `&Dfa` of its machine.
pub fn around(machines: &Machines, table: &TokenStream) -> TokenStream {
    let Machines { machine, choices, rule_count, questions, .. } = machines;
    let choices = choices.iter().map(|ways| {
        let ways = ways.iter().map(|way| (number(way.0), number(question(machines, way))));
        let ways = ways.map(|(rule, question)| quote!((#rule, #question)));
        quote!(&[#(#ways),*])
    });
    let behind = machines.behind.as_ref().map_or(quote!(None), |of| behind(of, machines));
    let starts = starts(machine);
    let rule_count = number(*rule_count);
    let questions = dfa(questions, |()| 1);
    quote! {
        &Around {
            dfa: #table,
            starts: #starts,
            behind: #behind,
            rule_count: #rule_count,
            choices: &[#(#choices),*],
            questions: #questions,
        }
    }
}

/// The state that the question of `way` is in a table, or 0.
pub fn question<T>(Machines { questions, .. }: &Machines, way: &Way<T>) -> usize {
    way.1.map_or(0, |index| cell(&questions.transitions, questions.starts[index]))
}

fn behind(behind: &Behind, machines: &Machines) -> TokenStream {
    let (machine, starts) = (&behind.machine, &machines.machine.starts);
    // Without an idle state there is nothing to seek, and the machine finds out for itself.
    let table = dfa(machine, |&start| {
        if machines.idle.is_some() && starts[start].is_dead() { 0 } else { start + 1 }
    });
    let letters = (0..machine.transitions.letter_count()).map(Letter::new);
    let states = letters
        .map(|letter| cell(&machine.transitions, behind.reset(letter).unwrap_or(StateId::DEAD)));
    let mut resets = Vec::new();
    push::<2>(&mut resets, &states.chain([0]).collect_vec());
    let idle = machines.idle.as_ref().map_or(quote!(None), |Idle { state, bytes }| {
        let (state, bytes) = (number(cell(&machine.transitions, *state)), byte_set(bytes));
        quote!(Some((#state, |text, at| run(text, at, &#bytes))))
    });
    let (resets, memory) = (data(&resets), bound(behind.memory()));
    quote!(Some(const { &Behind { dfa: #table, resets: #resets, memory: #memory, idle: #idle } }))
}
