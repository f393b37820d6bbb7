//! Emits the enums that stand beside the user's: that of its modes, and that of its kinds.

use kleene_automata::pipeline::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::DeriveInput;

use crate::emit::number;
use crate::read::lexer::kinds::Kind;
use crate::read::lints;

/// The enum `name` of `modes`, if there are any.
pub fn modes(input: &DeriveInput, name: &Ident, modes: &[Ident]) -> Option<TokenStream> {
    let first = modes.first()?;
    let variants = modes.iter().map(|mode| (mode, format!("The rules with `mode = {mode}`.")));
    let doc = format!("The modes in which `{}` is lexed.", input.ident);
    let declaration = declaration(input, name, &doc, &variants.collect_vec());
    Some(quote! {
        #declaration

        #[automatically_derived]
        impl ::core::default::Default for #name {
            #[inline]
            fn default() -> Self {
                Self::#first
            }
        }
    })
}

/// The enum of `kinds`, and the method that gives a token's.
pub fn kinds(input: &DeriveInput, kinds: &[Kind]) -> TokenStream {
    let (token, visibility, name) =
        (&input.ident, &input.vis, format_ident!("{}Kind", input.ident));
    let variants = kinds.iter().map(|kind| &kind.variant).collect_vec();
    let docs = variants.iter().map(|&variant| (variant, format!("A `{token}::{variant}`.")));
    let doc = format!("The variants of `{token}`, without their fields.");
    let declaration = declaration(input, &name, &doc, &docs.collect_vec());

    let (names, count) = (kinds.iter().map(|kind| &kind.name), number(kinds.len()));
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let allowed = lints::allowed(&input.attrs);
    quote! {
        #[derive(::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #[allow(non_camel_case_types)]
        #declaration

        #[allow(dead_code)]
        impl #name {
            /// Every kind, in the order of the variants.
            #visibility const ALL: [Self; #count] = [#(Self::#variants),*];

            /// What a message calls it, which is also how it is displayed.
            #visibility const fn name(self) -> &'static ::core::primitive::str {
                match self { #(Self::#variants => #names,)* }
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #name {
            fn fmt(&self, __kleene_output: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __kleene_output.pad(self.name())
            }
        }

        #allowed
        #[allow(dead_code, deprecated, single_use_lifetimes)]
        impl #parameters #token #arguments #bounds {
            /// Which variant this is.
            #[inline]
            #visibility const fn kind(&self) -> #name {
                match *self { #(#token::#variants { .. } => #name::#variants,)* }
            }
        }
    }
}

/// An enum without fields, as visible as the user's. Each of the `variants` has its documentation.
fn declaration(
    input: &DeriveInput,
    name: &Ident,
    doc: &str,
    variants: &[(&Ident, String)],
) -> TokenStream {
    let (visibility, allowed) = (&input.vis, lints::allowed(&input.attrs));
    let variants = variants.iter().map(|(variant, doc)| quote!(#[doc = #doc] #variant));
    quote! {
        #[doc = #doc]
        #allowed
        #[allow(dead_code)]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq,
        )]
        #visibility enum #name { #(#variants),* }
    }
}
