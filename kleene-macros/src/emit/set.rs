//! The module of one set.

use kleene_automata::pipeline::CollectVec;
use kleene_plan::decide::scanner::{LiteralTable, Scanner};
use kleene_plan::decide::set::{Around, Plan, Shared};
use kleene_plan::pattern::Pattern;
use proc_macro2::TokenStream;
use quote::quote;

use super::bytecode::bytecode;
use super::factor::{Scan, factor, literal_table, prefilter, scan_of};
use super::search::{interpreted, interpreter, of_finder};
use super::{around, fields, ident, letters, number, program, tables};

/// The items of a module that exports `RULES`.
pub fn set(patterns: &[&Pattern], plan: &Plan) -> TokenStream {
    let (letters, bytecode) =
        (letters::letters(&plan.alphabet), bytecode(&plan.bytecode, &plan.alphabet, false));
    let (count, interpreter) = (number(patterns.len()), interpreter(plan.force));
    let sources = patterns.iter().map(|pattern| &pattern.text);
    let (mut finders, mut compiled) = (Vec::new(), Vec::new());
    for (index, (rule, pattern)) in plan.rules.iter().zip(patterns).enumerate() {
        let prefilter = rule.factor.as_ref().map(|each| factor(each, Scan::Shared));
        let prefilter = prefilter.map_or(quote!(None), |factor| quote!(One(const { &#factor })));
        finders.push(interpreted(&quote!(Prefilter::#prefilter), &quote!(None), index));
        let (names, groups) = (fields::names(&pattern.groups), number(pattern.groups.len()));
        let (index, least) = (number(index), number(rule.least_length));
        compiled.push(quote!(rule(SOURCES[#index], (#groups, #names), #least, &FINDERS[#index])));
    }

    let mut modules = Vec::new();
    for (index, source, plan) in plan.around.iter().flat_map(|around| &around.rules) {
        let (name, items) = (ident(&format!("rule{index}")), program::compiled(source, plan));
        modules.push(quote!(mod #name { use super::*; #items }));
        compiled[*index] = quote!(#name::COMPILED);
    }

    let (lengths, alternation) = &plan.alternation;
    let prefilter = prefilter(alternation, Scan::Shared);
    let (alternation, finder) = match &plan.around {
        Some(Around { positions, search, .. }) => {
            let (letters, finder) = (letters::letters(positions), around::finder(search));
            let items = quote!(#letters #finder pub const FINDER: &dyn Finder = FORWARD;);
            (quote!(mod alternation { use super::*; #items }), quote!(alternation::FINDER))
        }
        None => {
            let finder = interpreted(&quote!(PREFILTER), &quote!(None), patterns.len());
            (quote!(static ALTERNATION: #interpreter = #finder;), quote!(&ALTERNATION))
        }
    };
    let search = of_finder(*lengths, &finder);
    let by_rule = if plan.by_rule {
        let bytes = number(patterns.len().div_ceil(8));
        let search = of_finder(*lengths, &quote!(&ByRule::<#bytes>(&RULES)));
        quote!(Some(&Compiled { search: #search, ..Compiled::NOTHING }))
    } else {
        quote!(None)
    };
    let (literals, shared) = (plan.literals.iter().map(literals), plan.shared.iter().map(shared));
    let others = indices(&plan.others);
    quote! {
        #letters
        #bytecode
        #prefilter
        #alternation
        #(#modules)*
        static SOURCES: [&str; #count] = [#(#sources),*];
        static FINDERS: [#interpreter; #count] = [#(#finders),*];
        static PATTERNS: [Compiled; #count] = [#(#compiled),*];
        pub static RULES: RuleTable = RuleTable {
            sources: &SOURCES,
            patterns: &PATTERNS,
            alternation: Compiled { search: #search, ..Compiled::NOTHING },
            by_rule: #by_rule,
            literals: &[#(#literals),*],
            shared: &[#(#shared),*],
            others: #others,
        };
    }
}

fn literals((scanner, table): &(Scanner, LiteralTable)) -> TokenStream {
    let (scanner, table) = (scan_of(&scanner.probes, Scan::Shared), literal_table(table));
    quote!((#scanner, #table))
}

fn shared(Shared { positions, machine, outputs }: &Shared) -> TokenStream {
    let (letters, dfa) = (letters::letters(positions), tables::dfa(machine, |&output| output));
    let outputs = outputs.iter().map(|rules| indices(rules)).collect_vec();
    quote!((const { #letters #dfa }, &[#(#outputs),*]))
}

fn indices(rules: &[usize]) -> TokenStream {
    let rules = rules.iter().map(|&rule| number(rule));
    quote!(&[#(#rules),*])
}
