//! The function-like macros, each from its tokens to its code.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, Result};

use crate::emit::matcher::Matcher;
use crate::emit::{Runtime, notes};
use crate::read::assertions::Claim;
use crate::read::matcher::{Definition, Items};
use crate::read::scope::Scope;
use crate::{compile, emit, read};

pub fn kleene(runtime: &Runtime, input: ParseStream<'_>) -> Result<TokenStream> {
    let mut scope = Scope::new(input);
    if !read::matcher::has_items(input) {
        let definition = read::matcher::expression(input, &mut scope)?;
        return Ok(emit::matcher::expression(runtime, matcher(definition), &scope.files));
    }
    let Items { matchers, faults } = read::matcher::items(input, &mut scope)?;
    let mut items = notes::dependencies(&scope.files);
    items.extend(faults.err().map(Error::into_compile_error));
    for (header, definition) in matchers {
        items.extend(emit::matcher::item(runtime, &header, matcher(definition)));
    }
    Ok(items)
}

pub fn regex(runtime: &Runtime, input: ParseStream<'_>) -> Result<TokenStream> {
    let mut scope = Scope::new(input);
    let Definition { source, options, warnings } = read::matcher::expression(input, &mut scope)?;
    let regex =
        source.and_then(|(source, place)| compile::regex(runtime, &source, &place, options));
    let (files, warnings) =
        (notes::dependencies(&scope.files), warnings.iter().map(notes::warning));
    Ok(value(&quote!(#files #(#warnings)*), regex))
}

pub fn automaton(runtime: &Runtime, input: ParseStream<'_>) -> Result<TokenStream> {
    Ok(emit::matcher::expression(runtime, matcher(read::automaton::read(input)?), &[]))
}

pub fn set(runtime: &Runtime, input: ParseStream<'_>) -> Result<TokenStream> {
    let mut scope = Scope::new(input);
    let set = read::set::read(input, &mut scope);
    let set = set.and_then(|(rules, options)| compile::set(runtime, &rules, options));
    input.parse::<TokenStream>()?;
    Ok(value(&notes::dependencies(&scope.files), set))
}

/// Expands only to items, so it can stand as an item or as a statement.
pub fn assertion(claim: Claim, input: ParseStream<'_>) -> Result<TokenStream> {
    let mut scope = Scope::new(input);
    claim.check(input, &mut scope)?;
    Ok(notes::dependencies(&scope.files))
}

fn matcher(Definition { source, options, warnings }: Definition) -> Matcher {
    let program =
        source.and_then(|(source, place)| compile::matcher(&source, &place, options.tuning));
    Matcher { program, bytes: options.bytes, warnings }
}

/// An error that is the value of a block has a type about which rustc reports nothing more.
fn value(notes: &TokenStream, inside: Result<TokenStream>) -> TokenStream {
    let inside = inside.unwrap_or_else(Error::into_compile_error);
    notes::block(&quote!(#notes #inside))
}
