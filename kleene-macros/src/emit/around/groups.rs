//! The groups of a match that was found by looking around.

use kleene_automata::pipeline::{CollectVec, Interner, Source};
use kleene_plan::build::around::{Groups, Machines, Step};
use proc_macro2::TokenStream;
use quote::quote;

use super::tables::question;
use crate::emit::code::{self, Actions};
use crate::emit::groups::{assignments, value};
use crate::emit::tables::{dfa, starts};
use crate::emit::{data, number, push};

/// The function `capture_around`, over the `FORWARD` in scope.
pub fn capture(groups: &Groups, machines: &Machines) -> TokenStream {
    let body = if let Some(flow) = &groups.flow {
        let registers = groups.registers.iter().map(|&register| value(Source::Register(register)));
        let code = code::machine(flow, &Tag(machines));
        quote! {
            let (start, end, mut at) = (slots[0], slots[1], slots[0]);
            #(let mut #registers = NONE;)*
            #code
        }
    } else {
        let (table, room) = (table(groups, machines), number(2 * (1 + groups.registers.len())));
        quote! {
            const TAGGED: &Tagged = #table;
            let holds = &mut |question, at| FORWARD.holds(searcher, question, text, at);
            TAGGED.capture(entry, text, slots, &mut [NONE; #room], holds)
        }
    };
    let slot_count = number(groups.slot_count);
    quote! {
        #[inline]
        fn capture_around(searcher: &mut Searcher, text: &[u8], slots: &mut [usize]) {
            let (wanted, mut all) = (slots, [NONE; #slot_count]);
            (all[0], all[1]) = (wanted[0], wanted[1]);
            let entry = FORWARD.entry(searcher, text, all[0]);
            let slots = &mut all;
            'found: { #body }
            let len = wanted.len();
            wanted.copy_from_slice(&all[..len]);
        }
    }
}

/// A `&Tagged`.
fn table(Groups { machine, registers, .. }: &Groups, machines: &Machines) -> TokenStream {
    let registers: Interner<Source> = registers.iter().copied().map(Source::Register).collect();
    let register = |source: &Source| registers.get(source).map_or(0, |index| index + 1);
    let distinct: Interner<&Step> = machine.rows().iter().flatten().flatten().collect();
    let number_of = |step: &Step| distinct.get(&step).map_or(0, |index| index + 1);
    let (mut offsets, mut steps) = (Vec::new(), Vec::new());
    for step in distinct.values() {
        push::<4>(&mut offsets, &[steps.len() / 2]);
        push::<2>(&mut steps, &[step.moves.len()]);
        for (to, from) in &step.moves {
            push::<2>(&mut steps, &[register(&Source::Register(*to)), register(from)]);
        }
        for way in &step.accepts {
            push::<2>(&mut steps, &[question(machines, way)]);
            push::<2>(&mut steps, &way.0.iter().map(register).collect_vec());
        }
    }
    let (dfa, starts) = (dfa(machine, number_of), starts(machine));
    let (offsets, steps) = (data(&offsets), data(&steps));
    quote!(&Tagged { dfa: #dfa, starts: #starts, offsets: #offsets, steps: #steps })
}

struct Tag<'a>(&'a Machines);

impl Tag<'_> {
    fn accept(&self, step: &Step) -> TokenStream {
        let ways = step.accepts.iter().map(|way| {
            let values = way.0.iter().map(|&source| value(source));
            let accept = quote!(*slots = [start, at, #(#values),*];);
            let Some(question) = way.1.map(|_| number(question(self.0, way))) else {
                return accept;
            };
            let after = quote!(at + LETTERS.read(text, at).1);
            quote!(if FORWARD.holds(searcher, #question, text, #after) { #accept break 'found })
        });
        quote!(#(#ways)* break 'found)
    }
}

impl Actions<Step> for Tag<'_> {
    fn start(&self) -> TokenStream {
        quote!(entry)
    }

    fn record(&self, step: &Step) -> TokenStream {
        let accept = (!step.accepts.is_empty()).then(|| self.accept(step));
        let (accept, moves) =
            (accept.map(|accept| quote!(if at == end { #accept })), assignments(&step.moves));
        quote!(#accept #moves)
    }

    /// The match is known to end, so it ends where the machine does if not before.
    fn stop(&self, step: Option<&Step>) -> TokenStream {
        let accept = step.map_or(quote!(break 'found), |step| self.accept(step));
        quote!({ #accept })
    }
}
