//! The module of one matcher: its tables, its code, and the type or the value that names them.

use kleene_automata::pipeline::{Encoding, Preference};
use kleene_plan::decide::matcher::{Capture, Form, Plan, Whole};
use kleene_plan::decide::strategy::Attempts;
use kleene_plan::decide::whole::Shape;
use kleene_plan::pattern::Source;
use kleene_plan::tuning::Force;
use proc_macro2::TokenStream;
use quote::quote;

use super::bytecode::bytecode;
use super::code::{self, Actions};
use super::fields::{self, fields};
use super::groups::capture;
use super::{data, haystack, letters, number, push, search, tables};

/// The items of a module that exports `Machine` and `accepts`.
pub fn program(source: &Source, plan: &Plan) -> TokenStream {
    let positions = &plan.positions;
    let haystack = haystack(positions.alphabet.encoding() != Encoding::Text);
    let (machines, intervals) =
        (machines(source, plan, Form::Type), letters::intervals(&positions.alphabet));
    let states = if matches!(plan.whole, Whole::Nfa) { positions.positions.len() + 1 } else { 0 };
    let memory = match (&plan.search.attempts, &plan.bytecode) {
        (Some(Attempts::Dfa(dfa)), _) => search::doomable_states(dfa, plan.force),
        (Some(Attempts::Around(around)), _) => around.facts,
        (Some(Attempts::Bytecode), Some(bytecode)) => bytecode.state_count(),
        _ => 0,
    };
    let [states, memory] = [states, memory].map(tables::state_set);
    let factors = number(plan.search.prefilter.cursors());
    let (slots, alone) = (number(2 * source.groups.len()), plan.captures_alone(source));
    let (fields_items, fields) = fields(&source.groups, &haystack);
    let (text, class_names, next) =
        (&source.text, class_names(source), search::next(&plan.search, plan.force));
    let reasons = super::parse::trace::reasons(source, positions);
    quote! {
        #machines
        #fields_items

        pub struct Machine;

        impl Program for Machine {
            type Haystack = #haystack;
            type States = #states;
            type Memory = Lazy<#memory, #factors>;
            type Slots = [usize; #slots];
            const SOURCE: &'static str = #text;
            const INTERVALS: Intervals = #intervals;
            const WHOLE: Engine = ENGINE;
            const SEARCH: Search = SEARCH;
            const CAPTURES_ALONE: bool = #alone;
            const REASONS: Reasons = #reasons;
            #class_names
            #next
            #fields

            #[inline]
            fn accepts(text: &[u8]) -> bool {
                accepts(text)
            }

            #[inline(always)]
            fn capture(searcher: &mut Searcher, text: &[u8], slots: &mut [usize]) {
                capture(searcher, text, slots)
            }
        }
    }
}

/// The items of a module that exports `COMPILED`.
pub fn compiled(source: &Source, plan: &Plan) -> TokenStream {
    let (machines, text, alone) =
        (machines(source, plan, Form::Value), &source.text, plan.captures_alone(source));
    let (names, count) = (fields::names(&source.groups), number(source.groups.len()));
    let threads = plan.force == Some(Force::Threads);
    let routine =
        plan.bytecode.as_ref().map_or(quote!(None), |_| quote!(Some(Routine(&BYTECODE, 0))));
    // Shared functions leave a pattern without a DFA no code of its own.
    let capture = match plan.capture {
        Capture::None => quote!(Compiled::NOTHING.capture),
        Capture::Bytecode => quote!(Compiled::run_capture::<#threads>),
        _ => quote!(|_, searcher, text, slots| capture(searcher, text, slots)),
    };
    let accepts = match plan.whole {
        Whole::Bytecode => quote!(Compiled::run_accepts::<#threads>),
        _ => quote!(|_, text| accepts(text)),
    };
    quote! {
        #machines
        pub static COMPILED: Compiled = Compiled {
            source: #text,
            names: #names,
            group_count: #count,
            search: SEARCH,
            capture: #capture,
            captures_alone: #alone,
            accepts: #accepts,
            routine: #routine,
        };
    }
}

/// The items `SEARCH` and `capture`, and unless bytecode serves, `ENGINE` and `accepts`.
fn machines(source: &Source, plan: &Plan, form: Form) -> TokenStream {
    let (letters, longest) =
        (letters::letters(&plan.positions), source.preference == Preference::Longest);
    let bytecode = plan.bytecode.as_ref().map(|code| bytecode(code, &plan.positions, longest));
    let (whole, search) = (whole(plan), search::search(&plan.search, form, plan.force));
    let capture = capture(plan, 2 * source.groups.len());
    quote!(#letters #bytecode #whole #search #capture)
}

fn whole(plan: &Plan) -> TokenStream {
    let (engine, body) = match &plan.whole {
        Whole::Bytecode => return TokenStream::new(),
        Whole::Dictionary(dictionary) => {
            let tries = super::dictionary::tries(dictionary);
            let engine =
                quote!(#tries const ENGINE: Engine = Engine::Dfa(Deterministic::Trie(WORDS)););
            // A value that is linked whole leaves out what only `Automaton` needs.
            (engine, quote!(const { Trie { states: &[], ..*WORDS } }.accepts(text)))
        }
        Whole::Nfa => {
            let words = number((plan.positions.positions.len() + 1).div_ceil(64));
            let nfa = tables::nfa(&plan.positions);
            let engine =
                quote!(const WHOLE: &Nfa = #nfa; const ENGINE: Engine = Engine::Nfa(WHOLE););
            (engine, quote!(WHOLE.accepts::<#words>(text)))
        }
        Whole::Dfa(machine, shape) => {
            let dfa = tables::dfa(machine, |()| 1);
            let engine = quote!(const WHOLE: &Dfa = #dfa; const ENGINE: Engine = Engine::Dfa(Deterministic::Table(WHOLE)););
            let body = match shape {
                Shape::Table => quote!(WHOLE.accepts(text)),
                &Shape::Rows(kind, lengths) => {
                    let rows = super::rows::rows(machine, &plan.positions.alphabet, kind, lengths);
                    quote!(const ROWS: &Rows = #rows; ROWS.accepts(text))
                }
                Shape::Code(flow) => {
                    let code = code::machine(flow, &Accept);
                    quote!(let mut at = 0; #code)
                }
            };
            (engine, body)
        }
    };
    quote!(#engine #[inline] pub const fn accepts(text: &[u8]) -> bool { #body })
}

/// The machine behind `accepts` has outputs only at the end.
struct Accept;

impl Actions<()> for Accept {
    fn record(&self, (): &()) -> TokenStream {
        TokenStream::new()
    }

    fn stop(&self, output: Option<&()>) -> TokenStream {
        let accepted = output.is_some();
        quote!(return #accepted)
    }
}

fn class_names(source: &Source) -> Option<TokenStream> {
    let names = source.class_names.iter().map(|(name, ranges)| {
        let mut bounds = Vec::new();
        for &(first, last) in ranges {
            push::<4>(&mut bounds, &[first as usize, last as usize]);
        }
        let bounds = data(&bounds);
        quote!((#name, #bounds))
    });
    (!source.class_names.is_empty()).then(
        || quote!(const CLASS_NAMES: &'static [(&'static str, &'static [u8])] = &[#(#names),*];),
    )
}
