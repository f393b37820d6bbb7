//! The lint levels of an enum or a variant, which the derived code takes over.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Meta};

/// The attributes that set any level.
pub fn levels(attributes: &[Attribute]) -> TokenStream {
    select(attributes, &["allow", "expect", "warn", "deny", "forbid"])
}

/// The attributes that silence lints.
pub fn allowed(attributes: &[Attribute]) -> TokenStream {
    select(attributes, &["allow", "expect"])
}

/// An `expect` becomes an `allow`. rustc takes a copy for an expectation of its own, which each
/// item would have to fulfil.
fn select(attributes: &[Attribute], levels: &[&str]) -> TokenStream {
    let copy = |attribute: &Attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("expect") => {
            let lints = &list.tokens;
            quote!(#[allow(#lints)])
        }
        _ => quote!(#attribute),
    };
    let sets_level =
        |attribute: &&Attribute| levels.iter().any(|level| attribute.path().is_ident(level));
    attributes.iter().filter(sets_level).map(copy).collect()
}
