//! The named groups of a matcher, as the fields of a struct.

use kleene_automata::pipeline::{Group, Interner, namesakes};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::number;

/// The struct of named groups, and the part of `Program` that fills it in.
pub fn fields(groups: &[Group], haystack: &TokenStream) -> (TokenStream, TokenStream) {
    let names = distinct_names(groups);
    let (mut declarations, mut values) = (Vec::new(), Vec::new());
    let mut taken: Interner<String> = names.iter().cloned().collect();
    for name in &names {
        let Some(field) = field(name, Span::call_site()) else { continue };
        // rustc puts an identifier in normal form C, in which two names may become one. The field
        // goes to the group that is spelled so, or else to the first.
        let normal = field.unraw().to_string();
        if normal != *name && taken.contains(&normal) {
            continue;
        }
        taken.intern(&normal);
        let mut indices = namesakes(groups, name);
        let required = indices.iter().position(|&index| groups[index].required);
        indices.truncate(required.map_or(indices.len(), |place| place + 1));
        let (last, preferred) = indices.split_last().expect("some group has the name");
        let (last, preferred) = (number(*last), preferred.iter().map(|&index| number(index)));
        let (kind, read, or) = match required {
            Some(_) => (quote!(&'h #haystack), quote!(required_group), quote!(unwrap_or)),
            None => (quote!(Option<&'h #haystack>), quote!(optional_group), quote!(or)),
        };
        let value = preferred.rfold(
            quote!(#read(text, slots, #last)),
            |others, index| quote!(optional_group(text, slots, #index).#or(#others)),
        );
        declarations.push(quote!(pub #field: #kind));
        values.push(quote!(#field: #value));
    }
    let (item, kind, value) = if values.is_empty() {
        (TokenStream::new(), quote!(()), TokenStream::new())
    } else {
        let item = quote! {
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct Fields<'h> { #(#declarations),* }

            impl Covariant for Machine {
                type Of<'h> = Fields<'h>;

                #[inline(always)]
                fn shorten<'r, 'short, 'long: 'short>(fields: &'r Fields<'long>) -> &'r Fields<'short> { fields }
            }
        };
        (item, quote!(Self), quote!(Fields { #(#values),* }))
    };
    let members = quote! {
        type Fields = #kind;

        #[inline]
        fn fields<'h>(text: &'h Self::Haystack, slots: &Self::Slots) -> <#kind as Covariant>::Of<'h> { #value }
    };
    (item, members)
}

/// The `Groups`. Of those that share a name, the one that it prefers comes first.
pub fn groups(groups: &[Group], static_count: Option<usize>) -> TokenStream {
    let mut entries = Vec::new();
    for name in distinct_names(groups) {
        let indices = namesakes(groups, &name).into_iter().map(number);
        entries.extend(indices.map(|index| quote!((#name, #index))));
    }
    let (count, static_count) = (number(groups.len()), super::optional(static_count.map(number)));
    quote!(Groups { names: &[#(#entries),*], count: #count, static_count: #static_count })
}

fn distinct_names(groups: &[Group]) -> Vec<String> {
    groups.iter().filter_map(|group| group.name.clone()).collect::<Interner<_>>().into_values()
}

/// The field for a group, unless its name cannot be one. Raw, so that keywords serve too.
pub fn field(name: &str, span: Span) -> Option<Ident> {
    let is_identifier = name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && name.chars().all(unicode_ident::is_xid_continue);
    let is_reserved = matches!(name, "_" | "self" | "Self" | "super" | "crate");
    (is_identifier && !is_reserved).then(|| Ident::new_raw(name, span))
}
