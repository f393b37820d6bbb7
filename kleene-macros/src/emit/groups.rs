//! The function that finds groups.

use kleene_automata::pipeline::{Machine, Register, Source as Value, TaggedStep};
use kleene_plan::build::flow::Flow;
use kleene_plan::decide::matcher::{Capture, Plan};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::{self, Actions};
use super::{ident, number};

/// The function `capture`, for a pattern with `slot_count` slots.
pub fn capture(plan: &Plan, slot_count: usize) -> TokenStream {
    let body = match &plan.capture {
        Capture::None => TokenStream::new(),
        Capture::Tagged(machine, flow) => tagged(machine, flow, slot_count),
        Capture::Backtracker => quote!(Backtracker(ROUTINE).read_groups(cache, text, slots)),
    };
    quote! {
        #[inline]
        fn capture(cache: &mut Cache, text: &[u8], slots: &mut [usize]) { #body }
    }
}

fn tagged(machine: &Machine<TaggedStep>, flow: &Flow<TaggedStep>, slots: usize) -> TokenStream {
    let (registers, code, slots) = (registers(machine), code::machine(flow, &Tag), number(slots));
    quote! {
        let Some(slots) = slots.first_chunk_mut::<#slots>() else { return };
        let (start, end, mut at) = (slots[0], slots[1], slots[0]);
        #(let mut #registers = NONE;)*
        #code
    }
}

/// The variables that `machine` uses.
pub fn registers(machine: &Machine<TaggedStep>) -> Vec<Ident> {
    // For each slot, how many copies there are.
    let mut copies = Vec::new();
    for step in machine.rows().iter().flatten().flatten() {
        let read =
            step.moves.iter().map(|step| step.1).chain(step.accept.iter().flatten().copied());
        for value in read.chain(step.moves.iter().map(|step| Value::Register(step.0))) {
            if let Value::Register(Register { slot, copy }) = value {
                copies.resize(copies.len().max(slot + 1), 0);
                copies[slot] = copies[slot].max(copy + 1);
            }
        }
    }
    let mut registers = Vec::new();
    for (slot, count) in copies.into_iter().enumerate() {
        registers.extend((0..count).map(|copy| register(Register { slot, copy })));
    }
    registers
}

/// The assignments of `step`.
pub fn moves(step: &TaggedStep) -> TokenStream {
    assignments(&step.moves)
}

/// Assignments that are all made at once.
pub fn assignments(moves: &[(Register, Value)]) -> TokenStream {
    let targets = moves.iter().map(|step| register(step.0));
    let values = moves.iter().map(|step| value(step.1));
    if moves.iter().all(|step| step.1 == Value::Here) {
        quote!(#(#targets = at;)*)
    } else {
        quote!((#(#targets,)*) = (#(#values,)*);)
    }
}

/// The variable that holds `value`.
pub fn value(value: Value) -> Ident {
    match value {
        Value::Here => ident("at"),
        Value::Register(from) => register(from),
    }
}

fn register(Register { slot, copy }: Register) -> Ident {
    let side = if slot % 2 == 0 { "start" } else { "end" };
    ident(&format!("{side}{}_{copy}", slot / 2))
}

struct Tag;

impl Tag {
    fn accept(step: &TaggedStep) -> Option<TokenStream> {
        let values = step.accept.as_ref()?.iter().map(|&source| value(source));
        Some(quote!(*slots = [start, at, #(#values),*];))
    }
}

impl Actions<TaggedStep> for Tag {
    fn record(&self, step: &TaggedStep) -> TokenStream {
        let accept = Self::accept(step).map(|accept| quote!(#accept if at == end { return }));
        let moves = moves(step);
        quote!(#accept #moves)
    }

    fn stop(&self, step: Option<&TaggedStep>) -> TokenStream {
        let accept = step.and_then(Self::accept);
        quote!({ #accept return })
    }
}
