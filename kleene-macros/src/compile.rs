//! Has what was read planned, and the plan printed.

use kleene_automata::pipeline::CollectVec;
use kleene_plan::decide::matcher::{Plan, Whole};
use kleene_plan::decide::subject::Form;
use kleene_plan::pattern::Source;
use kleene_plan::tuning::Tuning;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Result};

use crate::emit::{self, Runtime, haystack};
use crate::read::options::Options;
use crate::read::set::Rule;
use crate::read::text::Place;

/// The items of the module of a matcher, and whether it has an automaton for whole texts.
pub fn matcher(source: &Source, place: &Place, tuning: Tuning) -> Result<(TokenStream, bool)> {
    let plan = Plan::new(source, Form::Type, tuning).map_err(|limit| place.error(limit))?;
    Ok((emit::program::program(source, &plan), !matches!(plan.whole, Whole::Simulation)))
}

/// The items of a module that exports `COMPILED`, of which a plain `Regex` is made.
pub fn compiled(source: &Source, place: &Place, tuning: Tuning) -> Result<TokenStream> {
    let plan = Plan::new(source, Form::Value, tuning).map_err(|limit| place.error(limit))?;
    Ok(emit::program::compiled(source, &plan))
}

/// The inside of a block whose value is a plain `Regex`.
pub fn regex(
    runtime: &Runtime,
    source: &Source,
    place: &Place,
    options: Options,
) -> Result<TokenStream> {
    let module = runtime.module(&compiled(source, place, options.tuning)?);
    let (krate, haystack) = (&runtime.path, haystack(options.bytes));
    Ok(quote!(#module const { #krate::Regex::<#haystack>::compiled(&__kleene::COMPILED) }))
}

/// The inside of a block whose value is a set.
pub fn set(runtime: &Runtime, rules: &[Rule], options: Options) -> Result<TokenStream> {
    let patterns = rules.iter().map(|rule| &rule.pattern).collect_vec();
    let plan = kleene_plan::decide::set::Plan::new(&patterns, options.bytes, options.tuning);
    let plan = plan.map_err(|(limit, rule)| match rule {
        Some(rule) => rules[rule].place.error(limit),
        None => Error::new(Span::call_site(), limit),
    })?;
    let is_named = rules.iter().any(|rule| rule.name.is_some());
    let names = rules
        .iter()
        .filter(|_| is_named)
        .map(|rule| rule.name.as_deref().unwrap_or(""))
        .collect_vec();
    let module = runtime.module(&emit::set::set(&patterns, &names, &plan));
    let (krate, haystack) = (&runtime.path, haystack(options.bytes));
    let empty = quote!(::core::marker::PhantomData::<fn(&#haystack)>);
    // The type of the `0` picks the length: see `Length`.
    let (count, zero) = (emit::number(rules.len()), emit::number(0));
    Ok(quote!(#module const { #krate::Set::of::<#count>(&__kleene::RULES, #zero, #empty) }))
}
