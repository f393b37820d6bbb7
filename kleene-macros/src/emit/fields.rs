//! The named groups of a matcher, as the fields of a struct.

use kleene_automata::pipeline::{Group, Interner};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::number;

/// The struct of named groups, and the part of `Program` that fills it in.
pub fn fields(groups: &[Group], haystack: &TokenStream) -> (TokenStream, TokenStream) {
    let named =
        || groups.iter().enumerate().filter_map(|(i, g)| Some((number(i), g.name.as_ref()?, g)));
    let (mut declarations, mut values) = (Vec::new(), Vec::new());
    let mut taken: Interner<String> = named().map(|(_, name, _)| name.clone()).collect();
    for (index, name, group) in named() {
        let Some(field) = field(name, Span::call_site()) else { continue };
        // rustc puts an identifier in normal form C, in which two names may become one. The field
        // goes to the group that is spelled so, or else to the first.
        let normal = field.unraw().to_string();
        if normal != *name && taken.contains(&normal) {
            continue;
        }
        taken.intern(&normal);
        let (kind, read) = if group.required {
            (quote!(&'h #haystack), quote!(required_group))
        } else {
            (quote!(Option<&'h #haystack>), quote!(optional_group))
        };
        declarations.push(quote!(pub #field: #kind));
        values.push(quote!(#field: #read(text, slots, #index)));
    }
    let names = self::names(groups);
    let (item, kind, value) = if values.is_empty() {
        (TokenStream::new(), quote!(()), TokenStream::new())
    } else {
        let item = quote! {
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct Fields<'h> { #(#declarations),* }
        };
        (item, quote!(Fields<'h>), quote!(Fields { #(#values),* }))
    };
    let members = quote! {
        type Fields<'h> = #kind;
        const GROUP_NAMES: &'static [(&'static str, usize)] = #names;

        #[inline]
        fn fields<'h>(text: &'h Self::Haystack, slots: &Self::Slots) -> #kind { #value }
    };
    (item, members)
}

/// A slice with the name and the index of each group that has a name.
pub fn names(groups: &[Group]) -> TokenStream {
    let names = groups.iter().enumerate().filter_map(|(index, group)| {
        let (name, index) = (group.name.as_ref()?, number(index));
        Some(quote!((#name, #index)))
    });
    quote!(&[#(#names),*])
}

/// The field for a group, unless its name cannot be one. Raw, so that keywords serve too.
pub fn field(name: &str, span: Span) -> Option<Ident> {
    let is_identifier = name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && name.chars().all(unicode_ident::is_xid_continue);
    let is_reserved = matches!(name, "_" | "self" | "Self" | "super" | "crate");
    (is_identifier && !is_reserved).then(|| Ident::new_raw(name, span))
}
