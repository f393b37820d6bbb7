//! The module of one matcher: its tables, its code, and the `Program` that names them.

use std::collections::BTreeSet;

use kleene_automata::pipeline::{
    Encoding, Group, Machine, Preference, Register, Source as Value, StateId, TaggedStep,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::code::{self, Actions};
use super::landmark::landmark;
use super::{data, haystack, ident, letters, number, push, tables};
use crate::plan::flow::Flow;
use crate::plan::matcher::{Capture, Plan, Search, Source};
use crate::plan::whole::Shape;

/// The items of a module that exports `Machine` and `accepts`.
pub fn program(source: &Source, plan: &Plan) -> TokenStream {
    let positions = &plan.positions;
    let haystack = haystack(positions.alphabet.encoding() != Encoding::Text);
    let letters = letters::letters(positions);
    let intervals = letters::intervals(&positions.alphabet);
    let nfa = plan.simulates().then(|| {
        let nfa = tables::nfa(positions, source.preference == Preference::Longest);
        quote!(const NFA: &Nfa = #nfa;)
    });
    let nfa_states = if plan.simulates() { positions.positions.len() } else { 0 };
    let dfa_states = plan.search.iter().map(|search| search.machine.state_count()).sum();
    let states = tables::state_set(1 + nfa_states.max(dfa_states));
    let (threads, slots_per_thread) = plan.threads;
    let scratch = number(2 * threads * (1 + slots_per_thread));
    let slots = number(2 * source.groups.len());

    let (whole_items, whole) = whole(plan);
    let search = plan.search.as_ref().map_or(
        quote!(
            const SEARCH: Engine = Engine::Nfa(NFA);
        ),
        search,
    );
    let [first, second] = [0, 1].map(|index| landmark(plan.landmarks.get(index)));
    let careful = plan.careful.then(|| {
        quote!(
            const ALWAYS_CAREFUL: bool = true;
        )
    });
    let capture = capture(plan);
    let (fields_items, fields) = fields(&source.groups, &haystack);
    let (text, class_names) = (&source.text, class_names(source));
    quote! {
        #letters
        #nfa
        #whole_items
        #fields_items

        pub struct Machine;

        impl Program for Machine {
            type Haystack = #haystack;
            type States = #states;
            type Scratch = [usize; #scratch];
            type Slots = [usize; #slots];
            const SOURCE: &'static str = #text;
            const INTERVALS: Intervals = #intervals;
            const WHOLE: Engine = #whole;
            const LANDMARKS: [Option<Landmark>; 2] = [#first, #second];
            #class_names
            #careful
            #search
            #capture
            #fields

            #[inline]
            fn accepts(text: &[u8]) -> bool {
                accepts(text)
            }
        }
    }
}

/// The function `accepts` with what it needs, and its `Engine`.
fn whole(plan: &Plan) -> (TokenStream, TokenStream) {
    let function = |body| quote!(#[inline] pub const fn accepts(text: &[u8]) -> bool { #body });
    let Some((machine, shape)) = &plan.whole else {
        let words = number((plan.positions.positions.len() + 1).div_ceil(64));
        return (function(quote!(NFA.accepts::<#words>(text))), quote!(Engine::Nfa(NFA)));
    };
    let function = function(match shape {
        Shape::Table => quote!(WHOLE.accepts(text)),
        &Shape::Rows(kind, lengths) => {
            let rows = super::rows::rows(machine, &plan.positions.alphabet, kind, lengths);
            quote!(const ROWS: &Rows = #rows; ROWS.accepts(text))
        }
        Shape::Code(flow) => {
            let code = code::machine(flow, &Accept);
            quote!(let mut at = 0; #code)
        }
    });
    let dfa = tables::dfa(machine, |()| 1);
    (quote!(const WHOLE: &Dfa = #dfa; #function), quote!(Engine::Dfa(WHOLE)))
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

fn search(search: &Search) -> TokenStream {
    let (dfa, overruns) = (tables::dfa(&search.machine, |()| 1), search.overruns);
    let sweep = search.sweep.as_ref().map(|sweep| {
        let sweep = tables::dfa(sweep, |()| 1);
        quote!(const SWEEP: Option<&'static Dfa> = Some(#sweep);)
    });
    let attempt = search.code.as_ref().map(|(flow, covering)| {
        let code = code::machine(flow, &Attempt { machine: &search.machine, covering });
        quote! {
            #[inline]
            fn attempt<const ANY: bool>(text: &[u8], mut at: usize) -> Attempt {
                let (mut end, mut resume) = (NONE, at);
                'scan: { #code }
                Attempt { end, resume, reach: at }
            }
        }
    });
    quote! {
        const SEARCH: Engine = Engine::Dfa(#dfa);
        const OVERRUNS: bool = #overruns;
        #sweep
        #attempt
    }
}

struct Attempt<'a> {
    machine: &'a Machine<()>,
    covering: &'a [bool],
}

impl Actions<()> for Attempt<'_> {
    fn record(&self, (): &()) -> TokenStream {
        quote!(end = at; if ANY { break 'scan })
    }

    fn stop(&self, output: Option<&()>) -> TokenStream {
        if output.is_some() {
            quote!({
                end = at;
                break 'scan;
            })
        } else {
            quote!(break 'scan)
        }
    }

    fn visit(&self, state: StateId) -> TokenStream {
        let matched = self.machine.outputs(state).iter().all(Option::is_some);
        match self.machine.transitions.edges(state) {
            [] => TokenStream::new(),
            _ if matched => quote!(if ANY {
                end = at;
                break 'scan;
            }),
            _ if self.covering[state.index()] => quote!(resume = at;),
            _ => TokenStream::new(),
        }
    }
}

fn capture(plan: &Plan) -> TokenStream {
    match &plan.capture {
        Capture::Whole => TokenStream::new(),
        Capture::Tagged(machine, flow) => tagged(machine, flow),
        Capture::Threads => {
            let slots = number(plan.threads.1);
            quote! {
                const GROUPS: Groups = Groups::Threads(NFA);
                const SLOTS_PER_THREAD: usize = #slots;
            }
        }
    }
}

fn tagged(machine: &Machine<TaggedStep>, flow: &Flow<TaggedStep>) -> TokenStream {
    let mut registers = BTreeSet::new();
    for step in machine.rows().iter().flatten().flatten() {
        let read = step.moves.iter().map(|step| &step.1).chain(step.accept.iter().flatten());
        registers.extend(step.moves.iter().map(|step| step.0));
        registers.extend(read.filter_map(|value| match *value {
            Value::Register(register) => Some(register),
            Value::Here => None,
        }));
    }
    let (registers, code) = (registers.into_iter().map(register), code::machine(flow, &Tag));
    quote! {
        const GROUPS: Groups = Groups::Tagged;

        #[inline]
        fn capture(text: &[u8], end: usize, slots: &mut Self::Slots) {
            let (start, mut at) = (slots[0], slots[0]);
            #(let mut #registers = NONE;)*
            #code
        }
    }
}

fn register(Register { slot, copy }: Register) -> Ident {
    let side = if slot % 2 == 0 { "start" } else { "end" };
    ident(&format!("{side}{}_{copy}", slot / 2))
}

struct Tag;

impl Tag {
    fn value(value: Value) -> Ident {
        match value {
            Value::Here => ident("at"),
            Value::Register(from) => register(from),
        }
    }

    fn accept(step: &TaggedStep) -> Option<TokenStream> {
        let values = step.accept.as_ref()?.iter().map(|&value| Self::value(value));
        Some(quote!(*slots = [start, at, #(#values),*];))
    }
}

impl Actions<TaggedStep> for Tag {
    fn record(&self, step: &TaggedStep) -> TokenStream {
        let accept = Self::accept(step).map(|accept| quote!(#accept if at == end { return }));
        let targets = step.moves.iter().map(|step| register(step.0));
        let values = step.moves.iter().map(|step| Self::value(step.1));
        if step.moves.iter().all(|step| step.1 == Value::Here) {
            quote!(#accept #(#targets = at;)*)
        } else {
            quote!(#accept (#(#targets,)*) = (#(#values,)*);)
        }
    }

    fn stop(&self, step: Option<&TaggedStep>) -> TokenStream {
        let accept = step.and_then(Self::accept);
        quote!({ #accept return })
    }
}

/// The struct of named groups, and the part of `Program` that fills it in.
fn fields(groups: &[Group], haystack: &TokenStream) -> (TokenStream, TokenStream) {
    let named =
        || groups.iter().enumerate().filter_map(|(i, g)| Some((number(i), g.name.as_ref()?, g)));
    let (mut declarations, mut values) = (Vec::new(), Vec::new());
    for (index, name, group) in named() {
        let Some(field) = field(name) else { continue };
        let (kind, read) = if group.required {
            (quote!(&'h #haystack), quote!(required_group))
        } else {
            (quote!(Option<&'h #haystack>), quote!(optional_group))
        };
        declarations.push(quote!(pub #field: #kind));
        values.push(quote!(#field: #read(text, slots, #index)));
    }
    let names = named().map(|(index, name, _)| quote!((#name, #index)));
    let names = named()
        .next()
        .map(|_| quote!(const GROUP_NAMES: &'static [(&'static str, usize)] = &[#(#names),*];));
    let (item, kind, value) = if values.is_empty() {
        (TokenStream::new(), quote!(()), TokenStream::new())
    } else {
        let item = quote! {
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct Fields<'h> { #(#declarations),* }
        };
        (item, quote!(Fields<'h>), quote!(Fields { #(#values),* }))
    };
    let members = quote! {
        type Fields<'h> = #kind;
        #names

        #[inline]
        fn fields<'h>(text: &'h Self::Haystack, slots: &Self::Slots) -> #kind { #value }
    };
    (item, members)
}

/// The field for a group, unless its name cannot be one. Raw, so that keywords serve too.
fn field(name: &str) -> Option<Ident> {
    let is_identifier = name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && name.chars().all(unicode_ident::is_xid_continue);
    let is_reserved = matches!(name, "_" | "self" | "Self" | "super" | "crate");
    (is_identifier && !is_reserved).then(|| Ident::new_raw(name, Span::call_site()))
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
