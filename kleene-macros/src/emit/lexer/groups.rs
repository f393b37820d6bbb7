//! Emits the function that finds the groups of a token, and the fields that they fill.

use kleene_plan::lexer::groups::Groups;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::action::Scope;
use crate::emit::fill::Filler;
use crate::emit::letters::letters;
use crate::emit::number;
use crate::emit::parse::stages::tagged;
use crate::read::fields::{Field, Shape};

/// The name of the module for the rule with this index in the definition.
fn module_name(rule: usize) -> Ident {
    format_ident!("groups{rule}")
}

/// A module whose `find` returns the start and the end of each group.
pub fn module(rule: usize, groups: &Groups) -> TokenStream {
    let (name, letters) = (module_name(rule), letters(&groups.positions));
    let slots = number(2 * groups.usages.len());
    let code = tagged(&groups.tagged, &|_, slots| slots);
    // The token is known to match, so the machine is never stuck before its end.
    quote! {
        pub mod #name {
            use super::*;
            #letters

            #[inline]
            pub fn find(text: &[u8], cursor: &Cursor<'_>) -> [usize; #slots] {
                let (mut at, end) = (cursor.start, cursor.end);
                #code
                [NONE; #slots]
            }
        }
    }
}

impl Scope<'_> {
    /// An expression that fills the `fields` of `variant` for a match of `rule`, and then goes on
    /// to `action`, in which the token is `__kleene_token`.
    pub fn with_fields(
        &self,
        rule: usize,
        (variant, fields): (&Ident, &[Field]),
        action: &TokenStream,
    ) -> TokenStream {
        let Self { runtime, lexer, head, .. } = self;
        // `Self::Error { .. }` would name the trait's type.
        let (name, source, module) = (&head.name, &head.source, module_name(rule));
        let groups = self.groups[rule].as_ref();
        let slots = groups.map(|_| {
            quote! {
                let (__kleene_text, __kleene_cursor, _) = #lexer.__parts();
                let __kleene_slots = __kleene::#module::find(__kleene_text, __kleene_cursor);
            }
        });
        let error = quote!(<Self as #runtime::Kleene<#source>>::Error);
        let filler = Filler { runtime, depth: quote!(0), error };
        let fail = |error| quote!(break '__kleene_fields #runtime::FilterResult::Error(#error));
        let (some, none) =
            (quote!(::core::option::Option::Some), quote!(::core::option::Option::None));
        let usages = groups.iter().flat_map(|groups| &groups.usages);
        let fields = fields.iter().zip(usages).enumerate().map(|(index, (field, usage))| {
            let (member, start, end) = (&field.member, number(2 * index), number(2 * index + 1));
            let group = quote!(#lexer.__group(__kleene_slots[#start], __kleene_slots[#end]));
            if field.shape(usage, false) == Shape::Flag {
                return quote!(#member: #group.is_some());
            }
            let ty = head.substitute(field.value_type(Shape::One).clone());
            let failed = fail(quote!(__kleene_failure.convert()));
            let value = filler.value(&quote!(__kleene_group), (&ty, &field.conversion), &failed);
            let (value, absent) = match field.is_optional {
                true => (quote!(#some(#value)), none.clone()),
                false => (value, fail(none.clone())),
            };
            quote!(#member: match #group { #some(__kleene_group) => #value, #none => #absent })
        });
        quote!('__kleene_fields: {
            #slots
            let __kleene_token = #name::#variant { #(#fields),* };
            #action
        })
    }
}
