//! The search of one pattern, over the `LETTERS` and the `BYTECODE` in scope.

use kleene_automata::pipeline::{Machine, StateId};
use kleene_plan::decide::matcher::Form;
use kleene_plan::decide::strategy::{Attempts, Code, Determinized, FromEnd, Remembered, Search};
use kleene_plan::decide::whole::Lengths;
use kleene_plan::tuning::Force;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::code::{self, Actions};
use super::factor::{Scan, factor, prefilter};
use super::{around, number, optional, tables};

/// The item `SEARCH`, with all that it needs.
pub fn search(search: &Search, form: Form, force: Option<Force>) -> TokenStream {
    // A type keeps a scan of its own for `next`, and a call that finds one match shares the runtime's.
    let is_code = search.attempts.as_ref().is_some_and(Attempts::is_code);
    let is_copied = form == Form::Value && is_code && search.backward.is_none();
    let prefilter = prefilter(&search.prefilter, scan(is_copied, force));
    let sweep = search.sweep.as_ref().map_or(quote!(None), |sweep| {
        let dfa = tables::dfa(&sweep.machine, |()| 1);
        let pairs = if sweep.by_pairs { tables::pairs(&sweep.machine) } else { quote!(&[]) };
        let (is_exact, short_text) = (sweep.is_exact, number(sweep.short_text));
        let Machine { starts, transitions, .. } = &sweep.machine;
        let last_idle = starts.iter().map(|&start| tables::cell(transitions, start)).max();
        let last_idle = number(last_idle.unwrap_or(0));
        let back = sweep.back.as_ref().map(tables::least_start);
        let back = optional(back);
        let always = matches!(force, Some(Force::Careful | Force::Loose));
        quote!(Some(Sweep {
            dfa: const { #dfa },
            is_exact: #is_exact,
            last_idle: #last_idle,
            back: #back,
            pairs: #pairs,
            short_text: #short_text,
            always: #always,
        }))
    });
    let forward = search.attempts.as_ref().map(|attempts| match attempts {
        Attempts::Dfa(dfa) => determinized(dfa, &sweep, force),
        Attempts::Dictionary => quote! {
            const FORWARD: &Dictionary = &Dictionary { prefilter: PREFILTER, trie: FINDABLE };
        },
        Attempts::Around(attempts) => around::finder(attempts),
        Attempts::Bytecode => {
            let finder = interpreted(&quote!(PREFILTER), &sweep, 0);
            let interpreter = interpreter(force);
            quote!(const FORWARD: &#interpreter = &#finder;)
        }
    });
    let (backward, finder) = match &search.backward {
        Some(FromEnd::Dfa(backward)) => {
            let dfa = tables::dfa(&backward.machine, |()| 1);
            let forward = if forward.is_some() { quote!(Some(FORWARD)) } else { quote!(None) };
            let (count, stages) =
                (backward.stages.len(), backward.stages.iter().map(tables::stage));
            let leaders = backward.leaders;
            let cascade = quote!(Cascade { stages: [#(#stages),*], leaders: #leaders });
            let item = quote! {
                const BACKWARD: &Backward<#count> =
                    &Backward { dfa: #dfa, cascade: #cascade, forward: #forward };
            };
            (Some(item), quote!(BACKWARD))
        }
        Some(FromEnd::Walk(walk)) => {
            let (end, long_text) = (factor(&walk.end, Scan::Shared), number(walk.long_text));
            let inner = walk.inner.as_ref().map(|inner| factor(inner, Scan::Shared));
            let inner = optional(inner);
            let item = quote! {
                const BACKWARD: &LastLines =
                    &LastLines { end: #end, inner: #inner, long_text: #long_text, forward: FORWARD };
            };
            (Some(item), quote!(BACKWARD))
        }
        None => (None, quote!(FORWARD)),
    };
    let search = of_finder(search.lengths, &finder);
    quote!(#prefilter #forward #backward const SEARCH: Search = #search;)
}

/// The method of `Program` that gives an iteration a loop of its own, if that pays.
pub fn next(search: &Search, force: Option<Force>) -> Option<TokenStream> {
    let body = match (search.attempts.as_ref()?, &search.backward) {
        (Attempts::Dfa(_), None) => {
            let prefilter = prefilter(&search.prefilter, scan(true, force));
            quote! {
                #prefilter
                Determinized::find_by(|| const { &Determinized { prefilter: PREFILTER, ..*FORWARD } }, searcher, text, at, |at, last| attempt(text, at, false, last))
            }
        }
        (Attempts::Around(attempts), _) => around::next(attempts)?,
        _ => return None,
    };
    Some(quote! {
        #[inline(always)]
        fn next(searcher: &mut Searcher, text: &[u8], at: usize) -> Found { #body }
    })
}

fn scan(is_copied: bool, force: Option<Force>) -> Scan {
    match force {
        Some(Force::ShiftOr) => Scan::ShiftOr,
        _ if is_copied => Scan::Own,
        _ => Scan::Shared,
    }
}

/// A `Search`.
pub fn of_finder((least, most): Lengths, finder: &TokenStream) -> TokenStream {
    let (least, most) = (
        Literal::u64_unsuffixed(least as u64),
        Literal::u64_unsuffixed(most.map_or(u64::MAX, |most| most as u64)),
    );
    quote!(Search { lengths: lengths(#least, #most), finder: #finder })
}

/// The type that runs bytecode.
pub fn interpreter(force: Option<Force>) -> TokenStream {
    let threads = force == Some(Force::Threads);
    quote!(Interpreted::<#threads>)
}

/// A value of it, for an entry of the bytecode.
pub fn interpreted(prefilter: &TokenStream, sweep: &TokenStream, entry: usize) -> TokenStream {
    let entry = number(entry);
    quote!(Interpreted { prefilter: #prefilter, sweep: #sweep, routine: Routine(&BYTECODE, #entry) })
}

/// How many states a search may have to remember.
pub fn doomable_states(dfa: &Determinized, force: Option<Force>) -> usize {
    if dfa.overruns || force == Some(Force::Careful) { dfa.machine.state_count() + 1 } else { 0 }
}

fn determinized(search: &Determinized, sweep: &TokenStream, force: Option<Force>) -> TokenStream {
    let doomable = doomable_states(search, force);
    let table = (doomable > 0 || search.code.is_none()).then(|| {
        let dfa = tables::dfa(&search.machine, |()| 1);
        quote!(const ANCHORED: &Dfa = #dfa;)
    });
    let dfa = if doomable > 0 { quote!(Some(ANCHORED)) } else { quote!(None) };
    let states = tables::state_set(doomable);
    let body =
        search.code.as_ref().map_or(quote!(attempt_by_table(ANCHORED, text, at, any)), |code| {
            let code = code::machine(&code.flow, &Attempt { machine: &search.machine, code });
            quote! {
                let (mut end, mut resume, mut has_run) = (NONE, at, false);
                'scan: { #code }
                Attempt { end, resume, reach: at }
            }
        });
    let is_dense = search.is_dense;
    let (careful, cost) = (force == Some(Force::Careful), number(search.cost));
    quote! {
        #table

        #[inline(always)]
        fn attempt(text: &[u8], mut at: usize, any: bool, last: &mut LastRun) -> Attempt { #body }

        const FORWARD: &Determinized<#states> = &Determinized {
            prefilter: PREFILTER,
            encoding: LETTERS.encoding,
            dfa: #dfa,
            attempt,
            attempt_cost: #cost,
            sweep: #sweep,
            is_dense: #is_dense,
            always_careful: #careful,
            states: Marker::NEW,
        };
    }
}

struct Attempt<'a> {
    machine: &'a Machine<()>,
    code: &'a Code,
}

impl Actions<()> for Attempt<'_> {
    fn record(&self, (): &()) -> TokenStream {
        quote!(end = at; if any { break 'scan })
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

    fn run(&self, state: StateId, run: TokenStream) -> TokenStream {
        let number = number(state.index());
        let note = quote!(last.note(#number, from, at));
        let note = match self.code.remembered[state.index()] {
            Remembered::Nothing => return run,
            Remembered::LastRun => note,
            Remembered::AllRuns => {
                quote!(if has_run { last.join(#number, from, at) } else { #note })
            }
        };
        quote! {
            if last.dooms(#number, at) { break 'scan }
            let from = at;
            #run
            #note;
            has_run = true;
        }
    }

    fn visit(&self, state: StateId) -> TokenStream {
        let matched = self.machine.outputs(state).iter().all(Option::is_some);
        match self.machine.transitions.edges(state) {
            [] => TokenStream::new(),
            _ if matched => quote!(if any {
                end = at;
                break 'scan;
            }),
            _ if self.code.covering[state.index()] => quote!(resume = at;),
            _ => TokenStream::new(),
        }
    }
}
