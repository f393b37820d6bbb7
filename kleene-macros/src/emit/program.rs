//! The module of one matcher: its tables, its code, and the type or the value that names them.

use kleene_automata::pipeline::Encoding;
use kleene_plan::build::tables::push;
use kleene_plan::decide::matcher::{Capture, Plan, Whole};
use kleene_plan::decide::subject::Form;
use kleene_plan::decide::whole::Shape;
use kleene_plan::pattern::Source;
use proc_macro2::TokenStream;
use quote::quote;

use super::bytecode::{bytecode, room};
use super::code::{self, Actions};
use super::fields::{self, fields};
use super::groups::capture;
use super::{data, haystack, letters, number, search, tables};

/// The items of a module that exports `Machine` and `accepts`.
pub fn program(source: &Source, plan: &Plan) -> TokenStream {
    let positions = &plan.positions;
    let haystack = haystack(positions.alphabet.encoding() != Encoding::Text);
    let machines = machines(source, plan, Form::Type);
    let intervals = letters::intervals(&positions.alphabet);
    let states = if matches!(plan.whole, Whole::Nfa) { positions.positions.len() + 1 } else { 0 };
    let states = tables::state_set(states);
    let factors = number(plan.search.forward().map_or(0, |forward| forward.prefilter.cursors()));
    let words = if plan.simulates() { quote!(Words<{ ROOM.words() }>) } else { quote!(()) };
    let slots = number(2 * source.groups.len());
    let (fields_items, fields) = fields(&source.groups, &haystack);
    let (text, class_names, next) = (&source.text, class_names(source), search::next(plan));
    let reasons = super::parse::trace::reasons(source, positions);
    quote! {
        #machines
        #fields_items

        pub struct Machine;

        impl Program for Machine {
            type Haystack = #haystack;
            type States = #states;
            type Brief = Memory<(), #factors>;
            type Memory = Memory<#words, #factors>;
            type Slots = [usize; #slots];
            const SOURCE: &'static str = #text;
            const INTERVALS: Intervals = #intervals;
            const WHOLE: Option<Engine> = ENGINE;
            const GROUPS: Groups = GROUPS;
            const GENERAL: General = GENERAL;
            const ROOM: RoomNeeds = ROOM;
            const ANCHORED: &'static dyn Strategy = ANCHORED;
            const SEARCH: Search = SEARCH;
            const REASONS: Reasons = #reasons;
            #class_names
            #next
            #fields

            #[inline]
            fn accepts(text: &[u8]) -> bool {
                accepts(text)
            }

            #[inline(always)]
            fn capture(cache: &mut Cache, text: &[u8], slots: &mut [usize]) {
                capture(cache, text, slots)
            }
        }
    }
}

/// The items of a module that exports `COMPILED`.
pub fn compiled(source: &Source, plan: &Plan) -> TokenStream {
    let (machines, text) = (machines(source, plan, Form::Value), &source.text);
    // Shared functions leave a pattern without a DFA no code of its own.
    let capture = match plan.capture {
        Capture::None => quote!(Compiled::NOTHING.capture),
        Capture::Backtracker => quote!(Compiled::backtrack_groups),
        _ => quote!(|_, cache, text, slots| capture(cache, text, slots)),
    };
    let accepts = match plan.whole {
        Whole::Simulation => quote!(Compiled::simulate_whole),
        _ => quote!(|_, _, text| accepts(text)),
    };
    quote! {
        #machines
        pub static COMPILED: Compiled = Compiled {
            outlines: Outlines::One(#text, GROUPS),
            search: SEARCH,
            anchored: ANCHORED,
            capture: #capture,
            accepts: #accepts,
            general: GENERAL,
            room: ROOM,
        };
    }
}

/// The constants that a type and a value share, and the functions that they call.
fn machines(source: &Source, plan: &Plan, form: Form) -> TokenStream {
    let general = match (&plan.bytecode, &plan.whole) {
        (Some(code), _) => {
            let bytecode = bytecode(code, &plan.positions, plan.tuning);
            quote! {
                #bytecode
                const ROUTINE: Routine = Routine(&BYTECODE, 0);
                const GENERAL: General = General::Bytecode(&BYTECODE);
            }
        }
        (None, Whole::Dictionary(dictionary)) => {
            let longest = super::length(dictionary.longest);
            quote!(const GENERAL: General = General::Words(FINDABLE, #longest);)
        }
        (None, _) => unreachable!("only a dictionary has no bytecode"),
    };
    let (letters, search) = (letters::letters(&plan.positions), search::search(plan, form));
    // Where a value only runs its bytecode, it names the functions that all values share.
    let has_accepts = form == Form::Type || !matches!(plan.whole, Whole::Simulation);
    let has_capture = form == Form::Type || matches!(plan.capture, Capture::Tagged(..));
    let whole = has_accepts.then(|| whole(plan));
    let capture = has_capture.then(|| capture(plan, 2 * source.groups.len()));
    let groups = fields::groups(&source.groups, source.static_group_count());
    let room = room(plan.room());
    quote! {
        #letters #general #whole #search #capture
        const GROUPS: Groups = #groups;
        const ROOM: RoomNeeds = #room;
    }
}

/// The item `ENGINE` and the function `accepts`.
fn whole(plan: &Plan) -> TokenStream {
    let (engine, body) = match &plan.whole {
        Whole::Simulation => {
            return quote! {
                const ENGINE: Option<Engine> = None;
                const _: usize = ROOM.words();
                pub fn accepts(text: &[u8]) -> bool { ROUTINE.accepts(text) }
            };
        }
        Whole::Dictionary(dictionary) => {
            let tries = super::dictionary::tries(dictionary);
            let engine = quote!(#tries const ENGINE: Option<Engine> = Some(Engine::Dfa(Deterministic::Trie(WORDS))););
            // A value that is linked whole leaves out what only `Automaton` needs.
            (engine, quote!(const { Trie { states: &[], ..*WORDS } }.accepts(text)))
        }
        Whole::Nfa => {
            let words = number((plan.positions.positions.len() + 1).div_ceil(64));
            let nfa = tables::nfa(&plan.positions);
            let engine = quote!(const WHOLE: &Nfa = #nfa; const ENGINE: Option<Engine> = Some(Engine::Nfa(WHOLE)););
            (engine, quote!(WHOLE.accepts::<#words>(text)))
        }
        Whole::Dfa(machine, shape) => {
            let dfa = tables::dfa(machine, |()| 1);
            let engine = quote!(const WHOLE: &Dfa = #dfa; const ENGINE: Option<Engine> = Some(Engine::Dfa(Deterministic::Table(WHOLE))););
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
