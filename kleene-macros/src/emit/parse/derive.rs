//! Emits the `impl`s of `#[derive(Parse)]`.
//!
//! They stand in the user's scope, so every path here is absolute and every name has a prefix.

use kleene_automata::pipeline::CollectVec;
use kleene_plan::parse::Grammar;
use kleene_plan::parse::trace::{Labels, Trace};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Generics, Result};

use super::{stages, trace};
use crate::emit::fill::Filler;
use crate::emit::letters::letters;
use crate::emit::{ident, import, notes, number};
use crate::read::fields::{Conversion, Field, Shape};
use crate::read::parse::definition::Definition;
use crate::read::parse::{Case, named_classes};
use crate::read::{Warning, lints, mentions};

pub struct Expander<'a> {
    input: &'a DeriveInput,
    definition: &'a Definition,
    /// The runtime's hidden module.
    runtime: TokenStream,
}

impl<'a> Expander<'a> {
    pub fn new(input: &'a DeriveInput, definition: &'a Definition) -> Self {
        let krate = definition.krate.as_ref().map_or(quote!(::kleene), ToTokens::to_token_stream);
        Self { input, definition, runtime: quote!(#krate::__private) }
    }

    /// `impl`s that parse nothing, so that uses of a faulty type draw no errors of their own.
    pub fn stub(&self) -> TokenStream {
        self.implementations(&quote!(::core::unreachable!()))
    }

    pub fn parser(&self, grammar: &Grammar, warnings: &[Warning]) -> Result<TokenStream> {
        let Self { runtime, definition: Definition { krate, cases, variants, .. }, .. } = self;
        let import = krate.as_ref().map_or(quote!(use #runtime::*;), import);
        let letters = letters(&grammar.positions);
        let find = stages::find(&ident("find"), 0..cases.len(), cases, grammar)?;
        let phrases = trace::phrases(&grammar.positions, &named_classes(cases, grammar));
        let labels = cases.iter().map(|case| self.labels(case)).collect_vec();
        let names =
            variants.iter().filter(|_| self.is_enum()).map(|it| it.name.unraw().to_string());
        let loose = (0..cases.len()).filter(|&rule| grammar.loosened[rule].is_some()).collect_vec();
        let trace = trace::trace(&Trace::new(&grammar.nfa, &labels), &names.collect_vec(), &loose);

        let arms = cases.iter().enumerate().map(|(rule, case)| self.arm(rule, case, &labels[rule]));
        let log = grammar.has_lists().then(|| quote!(__kleene_rounds)).into_iter().collect_vec();
        let implementations = self.implementations(&quote! {
            #(let mut #log = #runtime::Rounds::EMPTY;)*
            let (__kleene_rule, __kleene_slots) = __kleene::find(__kleene_text #(, &mut #log)*);
            ::core::result::Result::Ok(match __kleene_rule {
                #(#arms)*
                _ => return ::core::result::Result::Err(__kleene::explain(__kleene_text.as_bytes())),
            })
        });
        let warnings = notes::warnings_of(self.input, warnings);
        let mut items =
            quote!(mod __kleene { #import #letters #find #phrases #trace } #implementations);
        if grammar.has_lists() {
            items = quote!(#runtime::with_alloc! { #items });
        }
        Ok(quote!(#warnings const _: () = { #items };))
    }

    fn is_enum(&self) -> bool {
        matches!(self.input.data, Data::Enum(_))
    }

    /// A field of a tuple goes by the name of its group, if that has one.
    fn labels(&self, case: &Case) -> Labels {
        let fields = self.definition.variants[case.owner].fields.iter().zip(&case.fields);
        let fields = fields.map(|(field, wanted)| {
            (case.group_name(wanted).cloned().unwrap_or_else(|| field.name()), wanted.is_list)
        });
        Labels { variant: case.owner, fields: fields.collect_vec() }
    }

    /// The arm that makes the value of a match of `rule`.
    fn arm(&self, rule: usize, case: &Case, labels: &Labels) -> TokenStream {
        let (variant, rule) = (&self.definition.variants[case.owner], number(rule));
        let name = self.is_enum().then_some(&variant.name).into_iter();
        let fields = variant.fields.iter().enumerate().map(|(index, field)| {
            let (member, shape) = (&field.member, field.shape(&case.fields[index].usage, true));
            let value = self.field(index, field, shape, (case.owner, &labels.fields[index].0));
            quote!(#member: #value)
        });
        quote!(#rule => Self #(::#name)* { #(#fields),* },)
    }

    /// An expression for the field with this index, which errors name by a variant and a label.
    fn field(
        &self,
        index: usize,
        field: &Field,
        shape: Shape,
        label: (usize, &str),
    ) -> TokenStream {
        let (runtime, variant, name) = (&self.runtime, number(label.0), label.1);
        let filler =
            Filler { runtime, depth: quote!(__kleene_depth), error: quote!(#runtime::ParseError) };
        let text = quote!(#runtime::group_text(__kleene_text, __kleene_start..__kleene_end));
        let fail = quote! {
            return ::core::result::Result::Err(__kleene::TRACE.refuse(
                __kleene_failure.explain(),
                (__kleene_text, __kleene_start..__kleene_end),
                (#variant, #name),
            ))
        };
        let value = filler.value(&text, (field.value_type(shape), &field.conversion), &fail);
        let (start, end, index) = (number(2 * index), number(2 * index + 1), number(index));
        let is_absent = quote!(__kleene_slots[#end] == #runtime::NONE);
        let optional = |is_absent: TokenStream, value: TokenStream| match field.is_optional {
            true => quote! {
                if #is_absent { ::core::option::Option::None } else { ::core::option::Option::Some(#value) }
            },
            false => value,
        };
        match shape {
            Shape::Flag => quote!(__kleene_slots[#end] != #runtime::NONE),
            Shape::One => {
                let value = optional(is_absent, value);
                quote!({
                    let (__kleene_start, __kleene_end) = (__kleene_slots[#start], __kleene_slots[#end]);
                    #value
                })
            }
            Shape::List => {
                let list = optional(quote!(__kleene_list.is_empty()), quote!(__kleene_list));
                quote!({
                    let mut __kleene_list = #runtime::Vec::new();
                    for (__kleene_start, __kleene_end) in __kleene_rounds.of(#index) {
                        __kleene_list.push(#value);
                    }
                    #list
                })
            }
        }
    }

    /// `Parse` with this `body`, and `FromStr` if the type borrows nothing.
    fn implementations(&self, body: &TokenStream) -> TokenStream {
        let Self { runtime, input: DeriveInput { ident: name, generics, attrs, .. }, .. } = self;
        let (parameters, arguments, _) = generics.split_for_impl();
        // These have no defaults.
        let parameters =
            syn::parse2::<Generics>(parameters.into_token_stream()).ok().map(|it| it.params);
        let lifetimes = generics.lifetimes().map(|it| &it.lifetime).collect_vec();
        let (bounds, allowed) = (self.bounds(), lints::allowed(attrs));
        let (text, error) = (quote!(::core::primitive::str), quote!(#runtime::ParseError));
        let result = quote!(::core::result::Result<Self, #error>);
        let from_str = lifetimes.is_empty().then(|| {
            quote! {
                #allowed
                #[automatically_derived]
                impl<#parameters> ::core::str::FromStr for #name #arguments where #bounds {
                    type Err = #error;

                    #[inline]
                    fn from_str(__kleene_text: &#text) -> #result {
                        <Self as #runtime::Parse<'_>>::parse(__kleene_text)
                    }
                }
            }
        });
        quote! {
            #allowed
            #[automatically_derived]
            impl<'__kleene: #(#lifetimes)+*, #parameters> #runtime::Parse<'__kleene> for #name #arguments
            where #bounds {
                #[inline]
                fn parse(__kleene_text: &'__kleene #text) -> #result {
                    <Self as #runtime::Parse<'__kleene>>::__parse(__kleene_text, 0)
                }

                fn __parse(__kleene_text: &'__kleene #text, __kleene_depth: ::core::primitive::usize) -> #result {
                    #body
                }
            }

            #from_str
        }
    }

    /// The type's own `where`, and `FromStr` for each parameter that a field must read and whose
    /// bounds name no way to.
    fn bounds(&self) -> TokenStream {
        let generics = &self.input.generics;
        let given = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let given = given.map(ToTokens::to_token_stream).collect_vec();
        let fields = self.definition.variants.iter().flat_map(|variant| &variant.fields);
        let plain = fields.filter(|field| matches!(field.conversion, Conversion::Plain));
        let types: TokenStream = plain.map(|field| field.value_type(Shape::One).clone()).collect();
        let unbounded = generics.type_params().filter(|parameter| {
            let is_it = |name: &Ident| *name == parameter.ident;
            let own = given.iter().filter(|predicate| mentions(predicate, &is_it));
            let bounds = &parameter.bounds;
            let reads = |name: &Ident| name == "FromStr" || name == "Parse" || name == "From";
            mentions(&types, &is_it) && !mentions(&quote!(#bounds #(#own)*), &reads)
        });
        let unbounded = unbounded.map(|parameter| &parameter.ident);
        quote! {
            #(#given,)*
            #(#unbounded: ::core::str::FromStr<Err: ::core::fmt::Display>,)*
        }
    }
}
