//! Emits the half of a lexer that holds none of the user's code: the tables, and `advance`, which
//! moves the cursor to the next token and returns the number of its rule, or else 0 or `STOP`.

use kleene_automata::pipeline::{Positions, RuleId};
use kleene_runtime::__private::keywords::VACANT;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::keywords::Keyword;
use super::perfect_hash::Table;
use super::plan::{Plan, UNSURE, rule_number};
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
    let (stop, advance) = (number(plan.rule_count + 1), advance(plan, rules));
    quote! {
        #letters
        const DFA: &Dfa = #table;
        static RULES: Rules =
            Rules { dfa: DFA, count: #count, lookaheads: &[#(*#lookaheads),*], intervals: #intervals };
        #(#keywords)*
        pub(super) type States = #states;
        pub(super) const STOP: usize = #stop;

        #[inline(always)]
        pub(super) fn advance((text, cursor): (&[u8], &mut Cursor<States>)) -> usize {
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
    let keys = table.slots.iter().map(|slot| slot.as_ref().map_or((VACANT, 0), Keyword::key));
    let literals = keys.map(|(key, cases)| [key, cases].map(Literal::u128_unsuffixed).into());
    let (keys, cases): (Vec<Literal>, Vec<Literal>) = literals.unzip();
    let cases = if table.folds { quote!(Some([#(#cases),*])) } else { quote!(None) };
    quote! {
        pub(super) static #name: Keywords<#size> = Keywords {
            seed: #seed,
            displacements: [#(#displacements),*],
            keys: [#(#keys),*],
            cases: #cases,
        };
    }
}

/// The body of `advance`. Wherever it cannot be sure, it breaks out to the cursor's careful scan.
fn advance(plan: &Plan, rules: &[Rule]) -> TokenStream {
    let scan = match &plan.flow {
        Some(flow) => {
            let code = machine(flow, &Stops { plan, rules });
            quote! {
                let (mut output, mut end, mut at) = (0, start, start);
                'stuck: { #code }
            }
        }
        None => quote!(let Scan { output, end, reach: at } = Scan::plain(DFA, text, start);),
    };
    let wary = plan.overruns.then(|| {
        quote!(if cursor.is_wary(start) {
            break;
        })
    });
    let settle = (!plan.lookaheads.is_empty()).then(
        || quote!(let Some(output) = cursor.settle(&RULES, output, text, end) else { break };),
    );
    quote! {
        let mut start = cursor.end;
        'token: loop {
            #wary
            #scan
            if output == 0 || !cursor.may_fall_back(end, at) { break }
            #settle
            return cursor.accept(start, end, output);
        }
        cursor.scan(&RULES, text, start).unwrap_or(STOP)
    }
}

struct Stops<'a> {
    plan: &'a Plan,
    rules: &'a [Rule],
}

impl Stops<'_> {
    /// Whether a match of the rule with this index is dropped, with nothing else to do.
    fn is_silent(&self, index: usize) -> bool {
        let Rule { target, callback, .. } = &self.rules[index];
        let is_host = self.plan.keywords.contains_key(&RuleId::new(index));
        matches!(target, Target::Skip) && callback.is_none() && !is_host
    }
}

impl Actions<usize> for Stops<'_> {
    fn record(&self, &output: &usize) -> TokenStream {
        let output = number(output);
        quote!((output, end) = (#output, at);)
    }

    /// Each stop returns its own constant, which the optimizer turns into a jump to the rule's arm.
    fn stop(&self, output: Option<&usize>) -> TokenStream {
        let leave = match output {
            None => return quote!(break 'stuck),
            Some(&UNSURE) => return quote!(break 'token),
            Some(lookahead) if *lookahead > self.plan.rule_count => {
                let record = self.record(lookahead);
                return quote!({ #record break 'stuck });
            }
            Some(&rule) if self.is_silent(rule - 1) => quote!(start = at; continue 'token),
            Some(&rule) => {
                let rule = number(rule);
                quote!(return cursor.accept(start, at, #rule))
            }
        };
        quote!({ if at >= cursor.horizon { break 'token } #leave })
    }
}
