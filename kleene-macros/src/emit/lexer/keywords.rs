//! Emits the lookup that tells keywords from other matches of their host.

use kleene_automata::pipeline::{CollectVec, Interner, RuleId};
use kleene_engine::keywords::VACANT;
use kleene_plan::lexer::perfect_hash::{Context, Keyword, Table};
use kleene_plan::lexer::plan::rule_number;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::action::{Scope, constants};
use crate::emit::number;
use crate::read::lexer::rule::Rule;

/// The name of the lookup for the matches of `host`.
pub fn name(host: RuleId) -> Ident {
    format_ident!("keyword{}", rule_number(host))
}

/// A function that gives the slot of the keyword that the current match is, if any.
pub fn lookup(host: RuleId, table: &Table) -> TokenStream {
    let (name, size, seed) = (name(host), number(table.slots.len()), table.seed);
    let displacements = table.displacements.iter().map(|&by| Literal::u16_unsuffixed(by));
    let keys = table.slots.iter().map(|slot| slot.as_ref().map_or((VACANT, 0), Keyword::key));
    let literals = keys.map(|(key, cases)| [key, cases].map(Literal::u128_unsuffixed).into());
    let (keys, cases): (Vec<Literal>, Vec<Literal>) = literals.unzip();
    let cases = if table.folds { quote!(Some([#(#cases),*])) } else { quote!(None) };
    let (filter, holds) = (table.filter().map(Literal::u16_unsuffixed), contexts(table));
    quote! {
        #[inline(always)]
        pub fn #name((text, cursor, _): Parts<'_, '_>) -> Option<usize> {
            static KEYWORDS: Keywords<#size> = Keywords {
                filter: [#(#filter),*],
                seed: #seed,
                displacements: [#(#displacements),*],
                keys: [#(#keys),*],
                cases: #cases,
            };
            let slot = KEYWORDS.slot(text, cursor.start..cursor.end)?;
            if #holds { Some(slot) } else { None }
        }
    }
}

/// The action for a match of a host: that of the keyword in `slot`, or else the host's own.
pub fn dispatch(
    scope: &Scope<'_>,
    table: &Table,
    rules: &[&Rule],
    slot: &TokenStream,
    host: &TokenStream,
) -> TokenStream {
    let (mut arms, mut variants) = (Vec::new(), Vec::new());
    for (slot, keyword) in table.slots.iter().enumerate() {
        let Some(keyword) = keyword else { continue };
        let rule = rules[keyword.rule.index()];
        if let Some(variant) = rule.constant() {
            variants.push((slot, variant));
        } else {
            let (slot, action) = (number(slot), scope.action(rule));
            arms.push(quote!(::core::option::Option::Some(#slot) => #action,));
        }
    }
    let runtime = scope.runtime;
    arms.extend(constants(&variants).map(|token| {
        let token = quote!(#runtime::look_up(__kleene_index, |__kleene_index| #token));
        quote!(::core::option::Option::Some(__kleene_index) => #runtime::FilterResult::Emit(#token),)
    }));
    let looks_ahead = table.keywords().any(|keyword| keyword.context.ahead.is_some());
    let wait = looks_ahead.then(|| scope.wait_for_character());
    quote!({ #wait match #slot { #(#arms)* _ => #host } })
}

/// Whether the context of the keyword in `slot` holds. Mostly, all have the same one.
fn contexts(table: &Table) -> TokenStream {
    let (mut contexts, mut slots) = (Interner::<&Context>::default(), Vec::new());
    for (slot, keyword) in table.slots.iter().enumerate() {
        let Some(keyword) = keyword else { continue };
        let index = contexts.intern(&&keyword.context);
        slots.resize(contexts.values().len(), Vec::new());
        slots[index].push(number(slot));
    }
    let mut tests = contexts.values().iter().map(|context| holds(context)).collect_vec();
    let (last, _) = (tests.pop(), slots.pop());
    quote!(match slot { #(#(#slots)|* => #tests,)* _ => #last })
}

fn holds(Context { behind, ahead }: &Context) -> TokenStream {
    let is_among = |value: TokenStream, allowed: &Option<Vec<usize>>| {
        let allowed = allowed.as_ref()?.iter().map(|&index| number(index));
        Some(quote!(&&::core::matches!(#value, #(#allowed)|*)))
    };
    let behind = is_among(quote!(LETTERS.behind(text, cursor.start) as usize), behind);
    let ahead = is_among(quote!(LETTERS.read(text, cursor.end).0), ahead);
    quote!(true #behind #ahead)
}
