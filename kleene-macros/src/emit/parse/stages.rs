//! The functions that find the first rule which matches a whole text, and its groups.

use std::ops::Range;

use kleene_automata::pipeline::{CollectVec, RuleId, RuleStep};
use kleene_plan::parse::{Grammar, Stage, Tagged};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Result;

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
    let code = machine(&tagged.flow, &Find(accept));
    quote!(#(let mut #registers = NONE;)* 'stuck: { #code })
}

struct Find<'a>(Accept<'a>);

impl Actions<RuleStep> for Find<'_> {
    fn record(&self, RuleStep(rule, step): &RuleStep) -> TokenStream {
        let accept = step.accept.as_ref().map(|sources| {
            let values = sources.iter().map(|&source| value(source));
            let found = self.0(*rule, quote!([#(#values),*]));
            quote!(if at == end { return #found })
        });
        let moves = moves(step);
        quote!(#accept #moves)
    }

    fn stop(&self, step: Option<&RuleStep>) -> TokenStream {
        let record = step.map(|step| self.record(step));
        quote!({ #record break 'stuck })
    }
}

/// The function `name`. It gives the first of `rules` that matches its text, or else `NONE`, and the
/// start and the end of each of its fields. It needs `LETTERS` in scope.
pub fn find(
    name: &Ident,
    rules: Range<usize>,
    cases: &[Case],
    grammar: &Grammar,
) -> Result<TokenStream> {
    let options = cases[rules.start].options;
    let (haystack, slots) = (haystack(options.bytes), number(2 * grammar.field_count()));
    let (found, nothing) = (quote!((usize, [usize; #slots])), quote!((NONE, [NONE; #slots])));
    let (mut functions, mut names) = (Vec::new(), Vec::new());
    for stage in grammar.stages(rules, options.tuning.max_states) {
        let body = match stage {
            Stage::Code(machine) => {
                let code = tagged(&machine, &|rule, slots| {
                    let rule = rule.map(|rule| number(rule.index()));
                    quote!((#rule, #slots))
                });
                let bytes = (!options.bytes).then(|| quote!(.as_bytes()));
                quote!(let (text, mut at, end) = (text #bytes, 0, text.len()); #code)
            }
            Stage::Regex(rule) => by_regex(rule.index(), &cases[rule.index()], grammar)?,
        };
        let stage = format_ident!("{name}_stage{}", names.len());
        functions.push(quote!(#[inline] fn #stage(text: &#haystack) -> #found { #body #nothing }));
        names.push(stage);
    }
    let last = names.pop();
    Ok(quote! {
        #(#functions)*

        #[inline]
        pub fn #name(text: &#haystack) -> #found {
            #(if let found @ (..NONE, _) = #names(text) { return found })*
            #last(text)
        }
    })
}

/// Statements that return if the `Regex` of `case` matches.
fn by_regex(rule: usize, case: &Case, grammar: &Grammar) -> Result<TokenStream> {
    let items = compile::compiled(&case.anchored()?, &case.place, case.options.tuning)?;
    let slots = (0..2 * grammar.field_count()).map(|slot| {
        let groups = case.fields.get(slot / 2).map_or(&[][..], |field| &field.0.groups);
        let groups = groups.iter().map(|&group| number(group)).collect_vec();
        quote!(last_group(&captures, &[#(#groups),*])[#slot % 2])
    });
    let (rule, haystack) = (number(rule), haystack(case.options.bytes));
    Ok(quote! {
        mod pattern { use super::*; #items }
        let regex = const { PlainRegex::<#haystack>::compiled(&pattern::COMPILED) };
        if let Some(captures) = regex.captures(text) { return (#rule, [#(#slots),*]) }
    })
}
