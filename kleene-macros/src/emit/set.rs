//! The module of one set.

use kleene_automata::pipeline::{CollectVec, Interner};
use kleene_plan::build::tables::push;
use kleene_plan::decide::scanner::{LiteralTable, Scanner};
use kleene_plan::decide::set::{Own, Plan, Shared};
use kleene_plan::pattern::Pattern;
use proc_macro2::TokenStream;
use quote::quote;

use super::bytecode::{bytecode, room};
use super::factor::{Scan, literal_table, prefilter, prefix, scan_of};
use super::{data, fields, length, letters, number, optional, tables};

/// The items of a module that exports `RULES`. `names` is empty if no rule has one.
pub fn set(patterns: &[&Pattern], names: &[&str], plan: &Plan) -> TokenStream {
    let letters = letters::letters(&plan.alphabet);
    let bytecode = bytecode(&plan.bytecode, &plan.alphabet, plan.tuning);
    let count = number(patterns.len());
    let rows = data(&plan.rows);
    let scan = Scan::new(false, plan.tuning);
    let prefilters = plan.prefilters.iter().map(|each| prefilter(each, scan));
    let prefixes = plan.prefixes.iter().map(prefix);
    let literals = plan.literals.iter().map(|each| literals(each, scan));
    let shared = plan.shared.iter().map(shared);
    let others = indices(&plan.others);
    let choice = number(plan.choice);
    let longest_prefix = length(plan.longest_prefix);
    let distant = optional(plan.distant.as_ref().map(|(own, choice)| {
        let (prefilter, choice) = (prefilter(own, scan), number(*choice));
        quote!((#prefilter, #choice))
    }));
    let (own, outlines, room) = (plan.own.iter().map(own), outlines(patterns), room(plan.room));
    quote! {
        #letters
        #bytecode
        static TABLE: RuleTable = RuleTable {
            len: #count,
            code: &BYTECODE,
            rows: #rows,
            prefilters: &[#(#prefilters),*],
            prefixes: &[#(#prefixes),*],
            longest_prefix: #longest_prefix,
            literals: &[#(#literals),*],
            shared: &[#(#shared),*],
            own: &[#(#own),*],
            others: #others,
            choice: #choice,
            distant: #distant,
        };
        pub static RULES: CompiledSet = CompiledSet {
            table: &TABLE,
            rules: Compiled::of_rules(#outlines, (&TABLE, &BYTECODE), #room),
            names: &[#(#names),*],
        };
    }
}

/// The `Outlines`. Rules with the same groups share their description.
fn outlines(patterns: &[&Pattern]) -> TokenStream {
    let mut distinct = Interner::<String>::default();
    let mut groups = Vec::new();
    let mut indices = Vec::new();
    for pattern in patterns {
        let index =
            distinct.intern(&format!("{:?}", (&pattern.groups, pattern.static_group_count())));
        if index == groups.len() {
            groups.push(fields::groups(&pattern.groups, pattern.static_group_count()));
        }
        push::<4>(&mut indices, &[index]);
    }
    let (sources, indices) = (patterns.iter().map(|pattern| &pattern.text), data(&indices));
    quote!(Outlines::Many { sources: &[#(#sources),*], groups: &[#(#groups),*], indices: #indices })
}

fn literals((scanner, table): &(Scanner, LiteralTable), scan: Scan) -> TokenStream {
    let (scanner, table) = (scan_of(&scanner.probes, scan), literal_table(table));
    quote!((#scanner, #table))
}

fn shared(Shared { positions, machine, outputs }: &Shared) -> TokenStream {
    let (letters, dfa) = (letters::letters(positions), tables::dfa(machine, |&output| output));
    let outputs = outputs.iter().map(|rules| indices(rules)).collect_vec();
    quote!(SharedScreen { dfa: const { #letters #dfa }, rules: &[#(#outputs),*] })
}

fn own(Own { rule, positions, machine }: &Own) -> TokenStream {
    let (letters, rule) = (letters::letters(positions), number(*rule));
    let dfa = tables::dfa(machine, |&is_certain| 1 + usize::from(is_certain));
    quote!(OwnScreen { dfa: const { #letters #dfa }, rule: #rule })
}

fn indices(rules: &[usize]) -> TokenStream {
    let rules = rules.iter().map(|&rule| number(rule));
    quote!(&[#(#rules),*])
}
