//! The search of one pattern, over the `LETTERS` and the `BYTECODE` in scope.

use kleene_automata::pipeline::{Machine, StateId};
use kleene_plan::build::anchored::{AnchoredDfa, Code, Remembered};
use kleene_plan::build::flow::Run;
use kleene_plan::build::tables::{cell, pairs};
use kleene_plan::build::unanchored::Unanchored;
use kleene_plan::decide::matcher::Plan;
use kleene_plan::decide::strategy::{Engine, Forward, Search, Strategy};
use kleene_plan::decide::subject::Form;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::code::{self, Actions};
use super::factor::{Scan, prefilter};
use super::{around, byte_set, data, length, number, optional, tables};

/// The items `SEARCH` and `ANCHORED`, with all that they need.
pub fn search(plan: &Plan, form: Form) -> TokenStream {
    let Search { lengths: (least, most), strategy } = &plan.search;
    // A value whose attempts are code gets its own copy of the scan. A type has one only in `next`, so
    // that a program which finds single matches can share the engine's.
    let is_copied =
        form == Form::Value && matches!(strategy, Strategy::Forward(own) if own.is_code());
    let items = plan.search.forward().map(|own| forward(own, Scan::new(is_copied, plan.tuning)));
    let anchored = if items.is_some() {
        quote!(FORWARD)
    } else {
        quote!(&Forward::backtracking(ROUTINE, Prefilter::None))
    };
    let strategy = match strategy {
        Strategy::Forward(own) if form == Form::Value && own.has_own_loop() => {
            let next = next(plan);
            quote!({
                #next
                struct OwnLoop;
                impl Strategy for OwnLoop {
                    fn search(&self, cache: &mut Cache, text: &[u8], at: usize, mode: Mode) -> Found {
                        match mode {
                            Mode::First => next(cache, text, at),
                            _ => FORWARD.search(cache, text, at, mode),
                        }
                    }
                }
                &OwnLoop
            })
        }
        Strategy::Forward(_) => quote!(FORWARD),
        Strategy::Backward(machine, forward) => {
            let dfa = tables::dfa(machine, |()| 1);
            let forward = optional(forward.as_ref().map(|_| quote!(FORWARD)));
            quote!(&Backward { dfa: #dfa, forward: #forward })
        }
        Strategy::FromEnd => quote!(&FromEnd(ROUTINE)),
    };
    let [least, most] =
        [*least as u64, most.map_or(u64::MAX, |most| most as u64)].map(Literal::u64_unsuffixed);
    let (sees_origin, groups_find_end) = (plan.sees_origin(), plan.groups_find_end());
    quote! {
        #items
        const SEARCH: Search = Search {
            sees_origin: #sees_origin,
            groups_find_end: #groups_find_end,
            ..Search::new((#least, #most), const { #strategy })
        };
        const ANCHORED: &dyn Strategy = #anchored;
    }
}

/// The item `FORWARD`.
fn forward(forward: &Forward, scan: Scan) -> TokenStream {
    let (items, kind, engine) = match &forward.engine {
        Engine::Dfa(dfa) => {
            (attempt(dfa, forward.memo().is_some()), quote!(Code), quote!(Code(attempt)))
        }
        Engine::Around(search) => (
            around::attempt(search),
            quote!(LookingAround),
            quote!(LookingAround { around: AROUND, attempt }),
        ),
        Engine::Dictionary => (quote!(), quote!(Trie), quote!(FINDABLE)),
        Engine::Backtracker => (quote!(), quote!(Backtracker), quote!(Backtracker(ROUTINE))),
    };
    let linear = match forward.memo() {
        Some(_) => quote!(Linear::Memo(ATTEMPTS, attempt_by_memo)),
        None => quote!(Linear::Simulation(ROUTINE, simulate)),
    };
    let fallback = match (&forward.engine, forward.fallback.map(length)) {
        (Engine::Backtracker, _) => Some(quote!(Backtracker(ROUTINE).fallback())),
        (_, pace) => pace.map(|pace| quote!(Fallback { engine: #linear, pace: #pace })),
    };
    let prefilter = prefilter(&forward.prefilter, scan);
    let fallback = optional(fallback);
    let is_dense = forward.is_dense;
    let unanchored = optional(forward.unanchored.as_ref().map(unanchored));
    quote! {
        #items
        const FORWARD: &Forward<#kind> = &Forward {
            prefilter: #prefilter,
            encoding: LETTERS.encoding,
            engine: #engine,
            unanchored: #unanchored,
            fallback: #fallback,
            is_dense: #is_dense,
        };
    }
}

fn unanchored(
    Unanchored { machine, is_exact, by_pairs, short_text, soonest_end, pace }: &Unanchored,
) -> TokenStream {
    let dfa = tables::dfa(machine, |()| 1);
    let pairs = data(&if *by_pairs { pairs(machine) } else { Vec::new() });
    let last_idle = machine.starts.iter().map(|&start| cell(&machine.transitions, start)).max();
    let (last_idle, pace) = (number(last_idle.unwrap_or(0)), number(*pace));
    let short_text = super::bound(Some(*short_text).filter(|&bytes| bytes < usize::MAX));
    let soonest_end = super::bound(*soonest_end);
    quote!(Unanchored {
        dfa: const { #dfa },
        is_exact: #is_exact,
        last_idle: #last_idle,
        pairs: #pairs,
        short_text: #short_text,
        soonest_end: #soonest_end,
        pace: #pace,
    })
}

/// The function `next`, which gives an iteration a loop of its own, if that pays.
pub fn next(plan: &Plan) -> Option<TokenStream> {
    let Strategy::Forward(forward) = &plan.search.strategy else { return None };
    let attempt = match &forward.engine {
        Engine::Dfa(_) => quote!(|last, at| attempt(text, at, false, last)),
        Engine::Around(_) if forward.is_code() => {
            quote!(|last, at| FORWARD
                .engine
                .enter(last, text, at, |entry| attempt(AROUND, entry, text, at, false)))
        }
        Engine::Dictionary => quote!(|_, at| FINDABLE.longest_word(text, at, false)),
        _ => return None,
    };
    let prefilter = prefilter(&forward.prefilter, Scan::new(true, plan.tuning));
    Some(quote! {
        #[inline(always)]
        fn next(cache: &mut Cache, text: &[u8], at: usize) -> Found {
            Forward::next_by(|| const { &Forward { prefilter: #prefilter, ..*FORWARD } }, cache, text, at, #attempt)
        }
    })
}

/// The function `attempt`, and the table `ATTEMPTS` if that or a memo runs it.
fn attempt(AnchoredDfa { machine, code, .. }: &AnchoredDfa, has_memo: bool) -> TokenStream {
    let table = (code.is_none() || has_memo).then(|| {
        let dfa = tables::dfa(machine, |()| 1);
        quote!(const ATTEMPTS: &Dfa = #dfa;)
    });
    let body = match code {
        Some(code) => {
            let code = code::machine(&code.flow, &Attempt { machine, code });
            quote! {
                let (start, mut end, mut resume, mut has_run) = (at, NONE, at, false);
                'scan: { #code }
                Attempt::of(start, end, resume, at)
            }
        }
        None => quote!(attempt_by_table(ATTEMPTS, text, at, any)),
    };
    quote! {
        #table
        #[inline(always)]
        fn attempt(text: &[u8], mut at: usize, any: bool, last: &mut LastRun) -> Attempt { #body }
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

    fn run(&self, state: StateId, shape: &Run, mut run: TokenStream) -> TokenStream {
        // In one text, the runs such as `[^"]*` that attempts meet are nearly all empty or nearly
        // none is. So a branch on the first byte is predicted, and saves waiting for a vector.
        if shape.set.negated && shape.wide.is_none() {
            let set = byte_set(&shape.set);
            run = quote!(if at < text.len() && #set.contains(text[at]) { #run });
        }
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
            if last.covers(#number, at) { break 'scan }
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
