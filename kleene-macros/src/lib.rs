//! The procedural macros behind the `kleene` crate. Depend on `kleene`, not on this crate.
//!
//! Each macro *reads* its tokens, has `kleene-plan` build the automata and *plan* how they will
//! run, and *emits* that plan.

mod compile;
mod emit;
mod expand;
mod lexer;
mod parse;
mod read;

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

use crate::emit::Runtime;
use crate::read::assertions::Claim;

#[doc(hidden)]
#[proc_macro]
pub fn kleene(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, expand::kleene)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, expand::regex)
}

#[doc(hidden)]
#[proc_macro]
pub fn set(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, expand::set)
}

/// Makes an enum a type of tokens: see the trait `Kleene`.
#[proc_macro_derive(Kleene, attributes(kleene, token, regex, error))]
pub fn derive_kleene(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, "kleene")
}

/// Makes an enum a type of tokens: see the trait `Logos`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, "logos")
}

/// Reads a struct or an enum from a text: see the trait `Parse`.
#[proc_macro_derive(Parse, attributes(kleene, regex))]
pub fn derive_parse(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    syn::parse(input).map_or_else(Error::into_compile_error, |input| parse::derive(&input)).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn switch(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, parse::switch)
}

fn derive(input: proc_macro::TokenStream, namespace: &'static str) -> proc_macro::TokenStream {
    let expand = |input| lexer::derive(&input, namespace);
    syn::parse(input).map_or_else(Error::into_compile_error, expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn automaton(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, expand::automaton)
}

#[doc(hidden)]
#[proc_macro]
pub fn assert_equivalent(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |_, input| expand::assertion(Claim::Equivalent, input))
}

#[doc(hidden)]
#[proc_macro]
pub fn assert_subset(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |_, input| expand::assertion(Claim::Subset, input))
}

#[doc(hidden)]
#[proc_macro]
pub fn assert_disjoint(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |_, input| expand::assertion(Claim::Disjoint, input))
}

/// A procedural macro has no `$crate`, so the `macro_rules!` in `kleene` pass theirs first.
fn run(
    input: proc_macro::TokenStream,
    expand: fn(&Runtime, ParseStream<'_>) -> Result<TokenStream>,
) -> proc_macro::TokenStream {
    let parser = |input: ParseStream<'_>| expand(&Runtime { path: input.parse()? }, input);
    parser.parse(input).unwrap_or_else(Error::into_compile_error).into()
}
