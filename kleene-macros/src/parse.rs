//! `#[derive(Parse)]` and `switch!`, each from its tokens to its code.
//!
//! ```text
//! type or arms → cases → Grammar → report → stages, as code
//! ```

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::{DeriveInput, Error, Result};

use crate::emit::parse::derive::Expander;
use crate::emit::{self, Runtime, notes};
use crate::read::Errors;
use crate::read::parse::definition::Definition;
use crate::read::parse::switch::Switch;
use crate::read::parse::{grammar, report};
use crate::read::scope::Scope;

pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let definition = Definition::read(input, &mut errors);
    let expander = Expander::new(input, &definition);
    let grammar = errors.ok(grammar(&definition.cases, false, input.ident.span()));
    let code = grammar.and_then(|grammar| {
        let warnings = report::definition(&definition, &grammar, &mut errors);
        let code = errors.are_none().then(|| expander.parser(&grammar, &warnings))?;
        errors.ok(code)
    });
    let items = [code.unwrap_or_else(|| expander.stub()), notes::dependencies(&definition.files)];
    errors.0.into_iter().map(Error::into_compile_error).chain(items).collect()
}

pub fn switch(runtime: &Runtime, input: ParseStream<'_>) -> Result<TokenStream> {
    let mut scope = Scope::new(input);
    let inside = Switch::read(input, &mut scope).and_then(|switch| {
        let grammar = grammar(&switch.cases, switch.options.bytes, Span::call_site())?;
        let code = emit::parse::switch::switch(runtime, &switch, &grammar)?;
        // The arms are kept after an error, so that what they use does not seem unused.
        let notes = report::switch(&switch, &grammar)
            .map_or_else(Error::into_compile_error, |all| all.iter().map(notes::warning).collect());
        Ok(quote!(#notes #code))
    });
    input.parse::<TokenStream>()?;
    let (files, inside) =
        (notes::dependencies(&scope.files), inside.unwrap_or_else(Error::into_compile_error));
    // A block with a label, as the other macros have, would forbid a plain `break`.
    Ok(quote!({ #files #inside }))
}
