//! Emits the half of a lexer that holds none of the user's code: the tables, and `advance`, which
//! moves the cursor to the next token and returns the number of its rule.

use kleene_automata::pipeline::{Positions, RuleId};
use kleene_runtime::__private::keywords::VACANT;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::keywords::Table;
use super::plan::{Plan, rule_number};
use super::rule::{Rule, Target};
use crate::emit::code::{Actions, machine};
use crate::emit::letters::{intervals, letters};
use crate::emit::number;
use crate::emit::tables::{dfa, state_set};

/// The items of the module `__kleene`.
pub fn items(plan: &Plan, rules: &[Rule], positions: &Positions) -> TokenStream {
    let (letters, intervals) = (letters(positions), intervals(&positions.alphabet));
    let table = dfa(&plan.machine, |&output| output);
    let lookaheads = plan.lookaheads.iter().map(|lookahead| dfa(lookahead, |&rule| rule));
    let (count, states) = (number(plan.rule_count), state_set(plan.machine.state_count() + 1));
    let keywords = plan.keywords.iter().map(|(&host, table)| keywords(host, table));
    let advance = advance(plan, rules);
    quote! {
        #letters
        const DFA: &Dfa = #table;
        static RULES: Rules =
            Rules { dfa: DFA, count: #count, lookaheads: &[#(*#lookaheads),*], intervals: #intervals };
        #(#keywords)*
        pub(super) type States = #states;

        #[inline(always)]
        pub(super) fn advance((text, cursor): (&[u8], &mut Cursor<States>)) -> Option<usize> {
            #advance
        }
    }
}

/// The name of the keywords that `host` matches.
pub fn keywords_name(host: RuleId) -> Ident {
    format_ident!("KEYWORDS_{}", rule_number(host))
}

fn keywords(host: RuleId, table: &Table) -> TokenStream {
    let (name, size, seed) = (keywords_name(host), number(table.slots.len()), table.seed);
    let displacements = table.displacements.iter().map(|&by| Literal::u16_unsuffixed(by));
    let keys = table.slots.iter().map(|slot| slot.map_or(VACANT, |(key, _)| key));
    let keys = keys.map(Literal::u128_unsuffixed);
    quote! {
        pub(super) static #name: Keywords<#size> =
            Keywords { seed: #seed, displacements: [#(#displacements),*], keys: [#(#keys),*] };
    }
}

fn advance(plan: &Plan, rules: &[Rule]) -> TokenStream {
    let is_silent = |(index, rule): (usize, &Rule)| {
        let is_host = plan.keywords.contains_key(&RuleId::new(index));
        matches!(rule.target, Target::Skip) && rule.callback.is_none() && !is_host
    };
    let silent = [false].into_iter().chain(rules.iter().enumerate().map(is_silent)).collect();
    let scan = match &plan.flow {
        Some(flow) => {
            let code = machine(flow, &Stops { silent });
            quote! {
                let (mut at, mut last, mut end) = (start, 0, start);
                let (output, end) = 'found: {
                    'stuck: { #code }
                    if last == 0 || !cursor.may_fall_back(end, at) { break 'token }
                    (last, end)
                };
            }
        }
        None => quote! {
            let Scan { output, end, reach } = Scan::plain(DFA, text, start);
            if output == 0 || !cursor.may_fall_back(end, reach) { break 'token }
        },
    };
    let wary = plan.overruns.then(|| {
        quote!(if cursor.is_wary(start) {
            break 'token;
        })
    });
    let settle = (!plan.lookaheads.is_empty()).then(|| {
        quote!(let Some(output) = cursor.settle(&RULES, output, text, end) else { break 'token };)
    });
    quote! {
        let mut start = cursor.end;
        'token: loop {
            #wary
            #scan
            #settle
            (cursor.start, cursor.end) = (start, end);
            return Some(output);
        }
        cursor.scan(&RULES, text, start)
    }
}

struct Stops {
    /// For each rule's number, whether its match is dropped with nothing else to do.
    silent: Vec<bool>,
}

impl Actions<usize> for Stops {
    fn record(&self, &output: &usize) -> TokenStream {
        let output = number(output);
        quote!((last, end) = (#output, at);)
    }

    fn stop(&self, output: Option<&usize>) -> TokenStream {
        let Some(&output) = output else { return quote!(break 'stuck) };
        let leave = match self.silent.get(output) {
            Some(true) => quote!(start = at; continue 'token),
            _ => {
                let output = number(output);
                quote!(break 'found (#output, at))
            }
        };
        quote!({ if at >= cursor.horizon { break 'token } #leave })
    }
}
