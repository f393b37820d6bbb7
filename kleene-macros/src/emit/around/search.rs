//! The attempts of a search that looks around.

use kleene_automata::pipeline::StateId;
use kleene_plan::build::around::{Machines, Search, Verdict, Way};
use proc_macro2::TokenStream;
use quote::quote;

use super::tables::{around, question};
use crate::emit::code::{self, Actions};
use crate::emit::number;
use crate::emit::tables::dfa;

/// The item `AROUND` and the function `attempt`.
pub fn attempt(search: &Search) -> TokenStream {
    let machines = &search.machines;
    let is_far = machines.questions_overrun();
    let tables = around(machines, &dfa(&machines.machine, |&output| output));
    let body = search.code.as_ref().map_or(
        quote!(around.attempt::<#is_far>(entry, text, at, any)),
        |(flow, covering)| {
            let code = code::machine(flow, &Attempt { search, covering });
            quote! {
                let (start, mut end, mut resume) = (at, NONE, at);
                let mut asked = Asked::<#is_far>::new(at);
                'scan: { #code }
                asked.charge(Attempt::of(start, end, resume, at))
            }
        },
    );
    let answer = search.question_code.as_ref().map(|flow| {
        let code = code::machine(flow, &Answer);
        quote! {
            #[inline]
            fn answer(question: usize, text: &[u8], mut at: usize) -> (bool, usize) { #code }
        }
    });
    quote! {
        #answer
        const AROUND: &Around = #tables;

        #[inline(always)]
        fn attempt(around: &Around, entry: usize, text: &[u8], mut at: usize, any: bool) -> Attempt { #body }
    }
}

struct Attempt<'a> {
    search: &'a Search,
    covering: &'a [bool],
}

impl Attempt<'_> {
    /// Notes the first of the ways of `verdict` that stands, and then does `more`.
    fn choose(&self, verdict: &Verdict, more: &TokenStream) -> TokenStream {
        let Machines { rule_count, choices, .. } = &self.search.machines;
        let alone = [(verdict.output, None)];
        let ways = verdict.output.checked_sub(rule_count + 1).map_or(&alone[..], |i| &choices[i]);
        ways.iter().rfold(TokenStream::new(), |otherwise, way| match self.holds(way) {
            Some(holds) => quote!(if (#holds) { end = at; #more } else { #otherwise }),
            None => quote!(end = at; #more),
        })
    }

    fn holds(&self, way: &Way<usize>) -> Option<TokenStream> {
        let (index, state) = (number(way.1?), number(question(&self.search.machines, way)));
        let answer = match self.search.question_code {
            Some(_) => quote!(answer(#index, text, at)),
            None => quote!(AROUND.answer(#state, text, at)),
        };
        Some(quote!(asked.ask(at + LETTERS.read(text, at).1, |at| #answer)))
    }
}

impl Actions<Verdict> for Attempt<'_> {
    fn start(&self) -> TokenStream {
        quote!(entry)
    }

    fn record(&self, verdict: &Verdict) -> TokenStream {
        self.choose(
            verdict,
            &quote!(if any {
                break 'scan;
            }),
        )
    }

    fn stop(&self, verdict: Option<&Verdict>) -> TokenStream {
        let choose = verdict.map(|verdict| self.choose(verdict, &TokenStream::new()));
        quote!({ #choose break 'scan })
    }

    fn visit(&self, state: StateId) -> TokenStream {
        let machines = &self.search.machines;
        let is_sure =
            |output: &Option<usize>| output.is_some_and(|output| machines.is_sure(output));
        match machines.machine.transitions.edges(state) {
            [] => TokenStream::new(),
            _ if machines.machine.outputs(state).iter().all(is_sure) => {
                quote!(if any {
                    end = at;
                    break 'scan;
                })
            }
            _ if self.covering[state.index()] => quote!(resume = at;),
            _ => TokenStream::new(),
        }
    }
}

/// The machine of questions stops at its only output.
struct Answer;

impl Actions<()> for Answer {
    fn start(&self) -> TokenStream {
        quote!(question)
    }

    fn record(&self, (): &()) -> TokenStream {
        TokenStream::new()
    }

    fn stop(&self, output: Option<&()>) -> TokenStream {
        let holds = output.is_some();
        quote!(return (#holds, at))
    }
}
