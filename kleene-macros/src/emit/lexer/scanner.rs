//! Emits the half of a lexer that holds none of the user's code. Each mode has its tables, and
//! `advance`, which moves the cursor to the next match and returns the number of its rule, or else
//! 0 or `STOP`.

use kleene_automata::pipeline::{CollectVec, RuleId};
use kleene_plan::lexer::plan::{Plan, UNSURE};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{Planned, keywords};
use crate::emit::around::around;
use crate::emit::code::{Actions, machine};
use crate::emit::letters::{intervals, letters};
use crate::emit::tables::{dfa, state_set};
use crate::emit::{byte_set, members, number};

/// The `Memory` of the lexer, and a module for each mode.
pub fn items(modes: &[Planned<'_>]) -> TokenStream {
    let names = (0..modes.len()).map(module_name).collect_vec();
    let memos = modes.iter().map(|Planned { plan, .. }| {
        let states = state_set(plan.machine.state_count() + 1);
        match plan.around.as_ref().map(|around| state_set(around.fact_count())) {
            Some(facts) => quote!(AroundMemo<#facts>),
            None if plan.overruns => quote!(Doomed<#states>),
            None => quote!(()),
        }
    });
    let lookbehinds = modes.iter().filter_map(|mode| mode.plan.around.as_ref()?.behind.as_ref());
    let lookbehinds = number(lookbehinds.count());
    let rewinds = modes.iter().flat_map(|mode| mode.rules).any(|rule| rule.rewinds);
    let field = rewinds.then(|| quote!(rewinds: Rewinds));
    let method = rewinds.then(|| {
        quote!(
            fn rewinds(&mut self) -> Option<&mut Rewinds> {
                Some(&mut self.rewinds)
            }
        )
    });
    let modules = names.iter().zip(modes).map(|(name, planned)| module(name, planned));
    quote! {
        #[derive(::core::clone::Clone, ::core::default::Default)]
        pub struct Memory { #(#names: #memos,)* #field }
        impl Memos for Memory {
            type Lookbehinds = [u16; #lookbehinds];
            #[inline]
            fn each_mode(&mut self, visit: &mut VisitMode<'_>) {
                #(visit(&#names::RULES, &mut self.#names);)*
            }
            #method
        }
        type Parts<'a, 's> = (&'s [u8], &'a mut Cursor<'s>, &'a mut Memory);
        #(#modules)*
    }
}

/// The name of a mode's module, and of its field in the `Memory`.
pub fn module_name(mode: usize) -> Ident {
    format_ident!("mode{mode}")
}

fn module(name: &Ident, Planned { positions, plan, .. }: &Planned<'_>) -> TokenStream {
    let (letters, intervals) = (letters(positions), intervals(&positions.alphabet));
    let table = dfa(&plan.machine, |&output| output);
    let (tables, named) = plan.around.as_ref().map_or((None, quote!(None)), |machines| {
        let tables = around(machines, &quote!(DFA));
        (
            Some(quote!(const AROUND: &Around = #tables; pub static TABLES: Around = *AROUND;)),
            quote!(Some(&TABLES)),
        )
    });
    let keywords = (plan.keywords.iter().enumerate())
        .filter_map(|(host, table)| Some(keywords::lookup(RuleId::new(host), table.as_ref()?)));
    let stop = number(plan.rule_count + 1);
    let single_bytes = plan.single_bytes.as_ref().map(|table| {
        let classes = Literal::byte_string(&table.classes);
        quote!(pub const SINGLE_BYTES: &[u8; 256] = #classes;)
    });
    let advance = advance(plan, &quote!(memory.#name));
    quote! {
        pub mod #name {
            use super::*;
            #letters
            const DFA: &Dfa = #table;
            #tables
            pub static RULES: Rules =
                Rules { dfa: DFA, around: #named, intervals: #intervals };
            pub const STOP: usize = #stop;
            #single_bytes
            #(#keywords)*

            #[inline(always)]
            pub fn advance((text, cursor, memory): Parts<'_, '_>) -> usize {
                #advance
            }
        }
    }
}

/// The body of `advance`. Wherever it cannot be sure, it breaks out to the cursor's table scan.
fn advance(plan: &Plan, memo: &TokenStream) -> TokenStream {
    let start = plan.blanks.as_ref().map_or(quote!(cursor.next_start(text)), |blanks| {
        let (set, members) = (byte_set(&blanks.spans), members(blanks.bytes));
        quote!(after_blanks(text, cursor.end, &#set, #members))
    });
    let joined = plan.blanks.as_ref().is_some_and(|blanks| blanks.joined);
    let restart = joined.then(|| quote!(let start = cursor.before_open_blanks(text, start);));
    let entry = plan.around.as_ref().map(|_| quote!(let entry = #memo.entry(AROUND, text, start);));
    let consult_memo = plan.overruns.then(|| quote!(if start < #memo.until() { break 'sure }));
    let scan = match &plan.flow {
        Some(flow) => {
            let code = machine(flow, &Outputs { plan, consult_memo });
            quote! {
                let (mut output, mut end) = (0, start);
                'stuck: {
                    // Code that always returns would have rustc warn that what follows is dead.
                    if false { break 'stuck }
                    #code
                }
            }
        }
        None => {
            let state = match plan.around {
                Some(_) => quote!(AROUND.starts[entry] as usize),
                None => quote!(DFA.start(text, start)),
            };
            quote! {
                #consult_memo
                let Scan { output, end, reach } = Scan::plain(DFA, #state, text, start);
                at = reach;
            }
        }
    };
    let overran = plan.overruns.then(|| {
        quote!(if at - end > LONG_OVERRUN {
            break 'sure;
        })
    });
    let winner = plan.around.as_ref().filter(|around| !around.choices.is_empty()).map(|_| {
        let far = plan.overruns;
        quote!(let Some(output) = cursor.winner::<#far>(AROUND, output, text, end) else { break 'sure };)
    });
    // Code that has run out of text is known to want more, so no table need read all of it again.
    let wait =
        (plan.flow.is_some() && plan.around.is_none() && plan.has_whole_letters).then(|| {
            quote!(if cursor.stops_for_long_token(text, start, at) {
                return STOP;
            })
        });
    let end_token = plan.has_end_token.then(|| {
        quote!(if let Some(rule) = cursor.end_token(&RULES, &#memo, text) {
            return rule;
        })
    });
    quote! {
        let Some(start) = #start else {
            cursor.finish(text, #joined);
            #end_token
            return STOP;
        };
        let mut at = start;
        'sure: {
            #entry
            #scan
            if cursor.is_unsure(LETTERS.encoding, text, at) { break 'sure }
            if output == 0 {
                let Some(end) = error_end(LETTERS.encoding, text, start, at) else { break 'sure };
                return cursor.accept(start, end, 0);
            }
            #overran
            #winner
            return cursor.accept(start, end, output);
        }
        #restart
        #wait
        cursor.scan(&RULES, &mut #memo, text, start).unwrap_or(STOP)
    }
}

/// What the outputs of a mode's machine do.
struct Outputs<'a> {
    plan: &'a Plan,
    /// Leaves to the table scan what could repeat an overrun. Only a scan that notes a match and
    /// reads on can, so most tokens never ask.
    consult_memo: Option<TokenStream>,
}

impl Actions<usize> for Outputs<'_> {
    fn start(&self) -> TokenStream {
        match self.plan.around {
            Some(_) => quote!(entry),
            None => quote!(LETTERS.behind(text, at) as usize),
        }
    }

    fn record(&self, &output: &usize) -> TokenStream {
        let (consult_memo, output) = (&self.consult_memo, number(output));
        quote!(#consult_memo (output, end) = (#output, at);)
    }

    /// Each stop returns its own constant, which the optimizer turns into a jump to the rule's arm.
    fn stop(&self, output: Option<&usize>) -> TokenStream {
        match output {
            None => quote!(break 'stuck),
            Some(&UNSURE) => quote!(break 'sure),
            Some(choice) if *choice > self.plan.rule_count => {
                let record = self.record(choice);
                quote!({ #record break 'stuck })
            }
            Some(&rule) => {
                let rule = number(rule);
                quote!({
                    if cursor.is_unsure(LETTERS.encoding, text, at) { break 'sure }
                    return cursor.accept(start, at, #rule);
                })
            }
        }
    }

    fn finish(&self, output: Option<&usize>) -> TokenStream {
        match output {
            Some(&rule)
                if (1..=self.plan.rule_count).contains(&rule) && self.plan.has_whole_letters =>
            {
                let rule = number(rule);
                quote!(return cursor.accept(start, at, #rule))
            }
            _ => self.stop(output),
        }
    }

    /// An error covers all that fits, and an open text may end inside the line.
    fn break_line(&self, layers: &TokenStream) -> TokenStream {
        quote!(at += line_prefix(text, at, #layers); break 'stuck)
    }
}
