//! The functions that find the first rule which matches a whole text, and its groups.

use std::ops::Range;

use kleene_automata::pipeline::{CollectVec, Past, RuleId, RuleStep};
use kleene_plan::parse::{Grammar, Stage, Tagged};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Result;

use super::trace::module_name;
use crate::compile;
use crate::emit::code::{Actions, machine};
use crate::emit::groups::{moves, registers, value};
use crate::emit::{haystack, number};
use crate::read::parse::Case;

/// Prints what a machine returns where it accepts, given the rule and an array of its slots.
type Accept<'a> = &'a dyn Fn(Option<RuleId>, TokenStream) -> TokenStream;

/// Statements that run `tagged` from `at`, and return if it accepts at `end`.
pub fn tagged(tagged: &Tagged, accept: Accept<'_>) -> TokenStream {
    let registers = registers(&tagged.machine);
    let pasts = tagged.flow.outputs.iter().flat_map(|step| &step.pasts);
    let pasts =
        (0..pasts.map(|(target, it)| 1 + it.before.max(*target)).max().unwrap_or(0)).map(past);
    let code = machine(&tagged.flow, &Find(accept));
    quote!(#(let mut #registers = NONE;)* #(let mut #pasts = NONE;)* 'stuck: { #code })
}

/// The variable for a thread's past in the log of rounds.
fn past(index: usize) -> Ident {
    format_ident!("past{index}")
}

struct Find<'a>(Accept<'a>);

impl Actions<RuleStep> for Find<'_> {
    fn record(&self, RuleStep { rule, registers, pasts }: &RuleStep) -> TokenStream {
        let accept = registers.accept.as_ref().map(|sources| {
            let values = sources.iter().map(|&source| value(source));
            let found = self.0(*rule, quote!([#(#values),*]));
            quote!(if at == end { return #found })
        });
        let targets = pasts.iter().map(|(target, _)| past(*target));
        let values = pasts.iter().map(|(_, Past { before, marks })| {
            let add = |past, &mark| quote!({ let past = #past; rounds.add(past, #mark, at) });
            marks.iter().fold(past(*before).into_token_stream(), add)
        });
        let pasts = (!pasts.is_empty()).then(|| quote!((#(#targets,)*) = (#(#values,)*);));
        let moves = moves(registers);
        quote!(#pasts #accept #moves)
    }

    fn stop(&self, step: Option<&RuleStep>) -> TokenStream {
        let record = step.map(|step| self.record(step));
        quote!({ #record break 'stuck })
    }
}

/// The function `name`. It gives the first of `rules` that matches its text, or else `NONE`, and the
/// start and the end of each of its fields. If a field is a `Vec`, it takes a log of `Rounds`
/// too. It needs `LETTERS` in scope, and then `TRACE`.
pub fn find(
    name: &Ident,
    rules: Range<usize>,
    cases: &[Case],
    grammar: &Grammar,
) -> Result<TokenStream> {
    let options = cases[rules.start].options;
    let (haystack, slots) = (haystack(options.bytes), number(2 * grammar.field_count()));
    let (found, nothing) = (quote!((usize, [usize; #slots])), quote!((NONE, [NONE; #slots])));
    let log = grammar.has_lists().then(|| quote!(rounds)).into_iter().collect_vec();
    let (parameters, arguments) =
        (quote!((text: &#haystack #(, #log: &mut Rounds)*)), quote!((text #(, #log)*)));
    let (mut functions, mut names) = (Vec::new(), Vec::new());
    for stage in grammar.stages(rules, options.tuning.max_states) {
        let body = match stage {
            Stage::Code(machine) => {
                let code = tagged(&machine, &|rule, slots| {
                    let rule = rule.map(|rule| number(rule.index()));
                    quote!({ #(#log.finish(past0);)* (#rule, #slots) })
                });
                let bytes = (!options.bytes).then(|| quote!(.as_bytes()));
                quote!(let (text, mut at, end, past0) = (text #bytes, 0, text.len(), NONE); #code)
            }
            Stage::Regex(rule) => {
                let (case, module) = (&cases[rule.index()], module_name(rule.index()));
                let items = compile::compiled(&case.anchored()?, &case.place, options.tuning)?;
                functions.push(quote!(mod #module { use super::*; #items }));
                by_regex(rule.index(), case, grammar)
            }
        };
        let stage = format_ident!("{name}_stage{}", names.len());
        functions.push(quote!(#[inline] fn #stage #parameters -> #found { #body #nothing }));
        names.push(stage);
    }
    let last = names.pop();
    Ok(quote! {
        #(#functions)*

        #[inline]
        pub fn #name #parameters -> #found {
            #(if let found @ (..NONE, _) = #names #arguments { return found })*
            #last #arguments
        }
    })
}

/// Statements that return if the `Regex` of `case` matches.
fn by_regex(rule: usize, case: &Case, grammar: &Grammar) -> TokenStream {
    let module = module_name(rule);
    let slots = (0..2 * grammar.field_count()).map(|slot| {
        let groups = case.fields.get(slot / 2).map_or(&[][..], |field| &field.usage.groups);
        let groups = groups.iter().map(|&group| number(group)).collect_vec();
        quote!(first_group(&captures, &[#(#groups),*])[#slot % 2])
    });
    let (rule, haystack) = (number(rule), haystack(case.options.bytes));
    let has_lists = case.fields.iter().any(|field| field.is_list);
    let rounds = has_lists.then(|| quote!(rounds.retrace(TRACE, #rule, text);));
    quote! {
        let regex = const { PlainRegex::<#haystack>::compiled(&#module::COMPILED) };
        if let Some(captures) = regex.captures(text) { #rounds return (#rule, [#(#slots),*]) }
    }
}
