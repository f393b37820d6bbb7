//! Emits the half of a lexer that holds none of the user's code. Each mode has its tables, and
//! `advance`, which moves the cursor to the next match and returns the number of its rule, or else
//! 0 or `STOP`.

use kleene_automata::pipeline::RuleId;
use kleene_engine::keywords::VACANT;
use kleene_plan::lexer::perfect_hash::{Keyword, Table};
use kleene_plan::lexer::plan::{Plan, UNSURE, rule_number};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Planned;
use crate::emit::around::around;
use crate::emit::code::{Actions, machine};
use crate::emit::letters::{intervals, letters};
use crate::emit::tables::{dfa, state_set};
use crate::emit::{byte_set, members, number};

/// The `Memory` of the lexer, and a module for each mode.
pub fn items(modes: &[Planned<'_>]) -> TokenStream {
    let overruns = modes.iter().enumerate().map(|(mode, Planned { plan, .. })| {
        let (name, states) = (module_name(mode), state_set(plan.machine.state_count() + 1));
        match plan.around.as_ref().map(|around| state_set(around.fact_count())) {
            Some(facts) => quote!(#name: Lookout<#facts>),
            None if plan.overruns => quote!(#name: Doomed<#states>),
            None => quote!(#name: ()),
        }
    });
    let lookbacks = modes.iter().enumerate().filter_map(|(mode, planned)| {
        let name = planned.plan.around.as_ref()?.behind.as_ref().map(|_| module_name(mode))?;
        Some(quote!(visit(&#name::TABLES, &mut self.#name.lookback);))
    });
    let end = modes.iter().any(|mode| mode.plan.has_end_token).then(|| quote!(end_is_passed: bool));
    let modules =
        modes.iter().enumerate().map(|(mode, planned)| module(&module_name(mode), planned));
    quote! {
        #[derive(::core::clone::Clone, ::core::default::Default)]
        pub struct Memory { #(#overruns,)* #end }
        impl Recall for Memory {
            fn each_lookback(&mut self, visit: &mut VisitLookback<'_>) { #(#lookbacks)* }
        }
        type Parts<'a, 's> = (&'s [u8], &'a mut Cursor<'s>, &'a mut Memory);
        #(#modules)*
    }
}

/// The name of a mode's module, and of its field in the `Memory`.
pub fn module_name(mode: usize) -> Ident {
    format_ident!("mode{mode}")
}

/// The name of the function that finds the slot of a keyword that `host` has matched.
pub fn keyword_name(host: RuleId) -> Ident {
    format_ident!("keyword{}", rule_number(host))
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
        .filter_map(|(host, table)| Some(keywords(RuleId::new(host), table.as_ref()?)));
    let stop = number(plan.rule_count + 1);
    let glance = plan.glance.as_ref().map(|glance| {
        let classes = Literal::byte_string(&glance.classes);
        quote!(pub const GLANCE: &[u8; 256] = #classes;)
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
            #glance
            #(#keywords)*

            #[inline(always)]
            pub fn advance((text, cursor, memory): Parts<'_, '_>) -> usize {
                #advance
            }
        }
    }
}

fn keywords(host: RuleId, table: &Table) -> TokenStream {
    let (name, size, seed) = (keyword_name(host), number(table.slots.len()), table.seed);
    let displacements = table.displacements.iter().map(|&by| Literal::u16_unsuffixed(by));
    let keys = table.slots.iter().map(|slot| slot.as_ref().map_or((VACANT, 0), Keyword::key));
    let literals = keys.map(|(key, cases)| [key, cases].map(Literal::u128_unsuffixed).into());
    let (keys, cases): (Vec<Literal>, Vec<Literal>) = literals.unzip();
    let cases = if table.folds { quote!(Some([#(#cases),*])) } else { quote!(None) };
    let sieve = table.sieve().map(Literal::u16_unsuffixed);
    quote! {
        #[inline(always)]
        pub fn #name((text, cursor, _): Parts<'_, '_>) -> Option<usize> {
            static KEYWORDS: Keywords<#size> = Keywords {
                sieve: [#(#sieve),*],
                seed: #seed,
                displacements: [#(#displacements),*],
                keys: [#(#keys),*],
                cases: #cases,
            };
            KEYWORDS.slot(text, cursor.start..cursor.end)
        }
    }
}

/// The body of `advance`. Wherever it cannot be sure, it breaks out to the cursor's careful scan.
fn advance(plan: &Plan, overruns: &TokenStream) -> TokenStream {
    let start = plan.blanks.as_ref().map_or(quote!(cursor.next_start(text)), |blanks| {
        let (set, members) = (byte_set(&blanks.spans), members(blanks.bytes));
        quote!(after_blanks(text, cursor.end, &#set, #members))
    });
    let joined = plan.blanks.as_ref().is_some_and(|blanks| blanks.joined);
    let restart = joined.then(|| quote!(let start = cursor.before_open_blanks(text, start);));
    let entry =
        plan.around.as_ref().map(|_| quote!(let entry = #overruns.entry(AROUND, text, start);));
    let wary = plan.overruns.then(|| quote!(if #overruns.lies_ahead(start) { break 'sure }));
    let scan = match &plan.flow {
        Some(flow) => {
            let code = machine(flow, &Outputs { plan, wary });
            quote! {
                let (mut output, mut end) = (0, start);
                'stuck: { #code }
            }
        }
        None => {
            let state = match plan.around {
                Some(_) => quote!(AROUND.starts[entry] as usize),
                None => quote!(DFA.start(text, start)),
            };
            quote! {
                #wary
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
    let settle = plan.around.as_ref().filter(|around| !around.choices.is_empty()).map(|_| {
        let far = plan.overruns;
        quote!(let Some(output) = cursor.settle::<#far>(AROUND, output, text, end) else { break 'sure };)
    });
    // Code that has run out of text is known to want more, so no table need read all of it again.
    let wait =
        (plan.flow.is_some() && plan.around.is_none() && plan.has_whole_letters).then(|| {
            quote!(if cursor.stops_for_long_token(text, start, at) {
                return STOP;
            })
        });
    let end_token = plan.has_end_token.then(|| {
        quote!(if let Some(rule) = cursor.end_token(&RULES, &#overruns, text, &mut memory.end_is_passed) {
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
            #settle
            return cursor.accept(start, end, output);
        }
        #restart
        #wait
        cursor.scan(&RULES, &mut #overruns, text, start).unwrap_or(STOP)
    }
}

/// What the outputs of a mode's machine do.
struct Outputs<'a> {
    plan: &'a Plan,
    /// Leaves to the careful scan what could repeat an overrun. Only a scan that notes a match and
    /// reads on can, so most tokens never ask.
    wary: Option<TokenStream>,
}

impl Actions<usize> for Outputs<'_> {
    fn start(&self) -> TokenStream {
        match self.plan.around {
            Some(_) => quote!(entry),
            None => quote!(LETTERS.behind(text, at) as usize),
        }
    }

    fn record(&self, &output: &usize) -> TokenStream {
        let (wary, output) = (&self.wary, number(output));
        quote!(#wary (output, end) = (#output, at);)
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
