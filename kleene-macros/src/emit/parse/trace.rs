//! The tables that explain a failure. They are linked only where one is asked for.

use kleene_automata::pipeline::Positions;
use kleene_plan::build::tables::push;
use kleene_plan::parse::phrases::{Named, Phrases};
use kleene_plan::parse::trace::Trace;
use kleene_plan::pattern::Source;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::{data, number};

/// The name of the module of a rule that runs as a `Regex`.
pub fn module_name(rule: usize) -> Ident {
    format_ident!("pattern{rule}")
}

/// The item `PHRASES`.
pub fn phrases(positions: &Positions, names: &[Named]) -> TokenStream {
    let Phrases { lines, letters } = Phrases::new(positions, names);
    let letters = numbers(&letters);
    quote!(const PHRASES: &Phrases = &Phrases { lines: #lines, letters: #letters };)
}

/// The items `TRACE` and `explain`. They need `LETTERS` and `PHRASES` in scope, and the module of
/// each `loose` rule, whose look-arounds the trace does not know.
pub fn trace(trace: &Trace, variants: &[String], loose: &[usize]) -> TokenStream {
    let Trace { fields, starts, states, moves, marks, state_count } = trace;
    let (rule_count, words) = (number(starts.len()), number(state_count.div_ceil(64)));
    let [starts, states, moves, marks] = [starts, states, moves, marks].map(|table| numbers(table));
    let (modules, rules) =
        (loose.iter().map(|&rule| module_name(rule)), loose.iter().map(|&rule| number(rule)));
    let explain = match loose {
        [] => quote!(explain::<#words>(text)),
        _ => quote!(explain_loose::<#words>(text, &[#((#rules, &#modules::COMPILED)),*])),
    };
    quote! {
        pub const TRACE: &Trace = &Trace {
            letters: LETTERS,
            phrases: PHRASES,
            fields: &[#(#fields),*],
            variants: &[#(#variants),*],
            rule_count: #rule_count,
            starts: #starts,
            states: #states,
            moves: #moves,
            marks: #marks,
        };

        #[inline]
        pub fn explain(text: &[u8]) -> ParseError {
            TRACE.#explain
        }
    }
}

/// The `Reasons` of a matcher.
pub fn reasons(source: &Source, positions: &Positions) -> TokenStream {
    let phrases = phrases(positions, &source.class_names);
    let (trace, group_at) = match Trace::of_matcher(source, positions) {
        Some(groups) => (trace(&groups, &[], &[]), quote!(|prefix| explain(prefix).field())),
        None => (TokenStream::new(), quote!(|_| None)),
    };
    quote!({ #phrases #trace Reasons { phrases: PHRASES, group_at: #group_at } })
}

fn numbers(values: &[usize]) -> TokenStream {
    let mut table = Vec::new();
    if values.iter().all(|&value| value <= u16::MAX.into()) {
        push::<2>(&mut table, values);
        let table = data(&table);
        return quote!(Numbers::Short(#table));
    }
    push::<4>(&mut table, values);
    let table = data(&table);
    quote!(Numbers::Long(#table))
}
