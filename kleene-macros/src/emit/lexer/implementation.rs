//! Emits the `impl` of a lexer, with an arm for each rule.
//!
//! It stands in the user's scope, so every path here is absolute and every name has a prefix.

use kleene_automata::pipeline::{CollectVec, RuleId};
use kleene_plan::lexer::groups::Groups;
use kleene_plan::lexer::plan::rule_number;
use kleene_plan::lexer::single_byte::{ERROR, FIRST_TOKEN};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Path};

use super::action::{Scope, constants};
use super::{Planned, enums, groups, keywords, scanner};
use crate::emit::{haystack, import, notes, number};
use crate::read::lexer::definition::Definition;
use crate::read::lexer::generics::Head;
use crate::read::{Warning, lints, mentions};

/// So many modes look up tokens of one byte, in code that is copied to each call of `next`.
const SINGLE_BYTE_MODES: usize = 4;

pub struct Expander<'a> {
    input: &'a DeriveInput,
    definition: &'a Definition,
    head: Head,
    /// The runtime's hidden module.
    runtime: TokenStream,
    lexer: Ident,
}

impl<'a> Expander<'a> {
    pub fn new(input: &'a DeriveInput, definition: &'a Definition, head: Head) -> Self {
        let name = Ident::new(definition.namespace, Span::call_site());
        let krate = definition.krate.as_ref().map_or(quote!(::#name), Path::to_token_stream);
        let lexer = Ident::new("__kleene_lexer", Span::mixed_site());
        Expander { input, definition, head, runtime: quote!(#krate::__private), lexer }
    }

    /// An `impl` that lexes nothing, so that uses of a faulty lexer draw no errors of their own.
    pub fn stub(&self) -> TokenStream {
        let (enums, body) = (self.enums(), quote!(::core::unreachable!()));
        let implementation = self.implementation(&quote!(()), &body, &body, None);
        quote!(#enums #implementation)
    }

    /// The lexer. `groups` has an entry for each rule of the definition.
    pub fn lexer(
        &self,
        modes: &[Planned<'_>],
        groups: &[Option<Groups>],
        noted: &[Warning],
    ) -> TokenStream {
        let Self { runtime, lexer, definition, head, .. } = self;
        let scope = Scope { definition, head, runtime, lexer, groups };
        let action =
            self.by_mode(&quote!(#lexer.modes), |mode| self.matcher(&scope, mode, &modes[mode]));
        let default_error = scope.default_error();
        let step = quote! {
            let __kleene_action = #action;
            ::core::option::Option::Some(match __kleene_action {
                #runtime::FilterResult::Skip => return ::core::option::Option::None,
                #runtime::FilterResult::Emit(__kleene_token) => {
                    ::core::result::Result::Ok(__kleene_token)
                }
                #runtime::FilterResult::Error(::core::option::Option::Some(__kleene_error)) => {
                    ::core::result::Result::Err(__kleene_error)
                }
                #runtime::FilterResult::Error(::core::option::Option::None) => {
                    ::core::result::Result::Err(#default_error)
                }
            })
        };
        let rules = self.by_mode(&quote!(__kleene_modes), |mode| {
            let module = scanner::module_name(mode);
            quote!(&__kleene::#module::RULES)
        });
        let implementation = self.implementation(
            &quote!(__kleene::Memory),
            &rules,
            &step,
            Some(self.shortcuts(&scope, modes)),
        );

        let (import, scanners) = (
            definition.krate.as_ref().map_or(quote!(use #runtime::*;), import),
            scanner::items(modes),
        );
        let groups = groups
            .iter()
            .enumerate()
            .filter_map(|(rule, groups)| Some(groups::module(rule, groups.as_ref()?)));
        let (enums, warnings) = (self.enums(), notes::warnings_of(self.input, noted));
        quote! {
            #enums
            #warnings
            const _: () = {
                mod __kleene { #import #scanners #(#groups)* }
                #implementation
            };
        }
    }

    fn implementation(
        &self,
        memory: &TokenStream,
        rules: &TokenStream,
        step: &TokenStream,
        shortcuts: Option<TokenStream>,
    ) -> TokenStream {
        let Self { runtime, lexer, definition, .. } = self;
        let Head { parameters, source: lifetime, token, modes, .. } = &self.head;
        let ty = |ty: &Option<_>| ty.as_ref().map_or(quote!(()), |ty| self.head.resolve(ty));
        let (extras, error) = (ty(&definition.extras), ty(&definition.error));
        let (source, depth) = (haystack(!definition.is_utf8()), number(definition.max_depth()));
        let modes = match definition.modes.are_declared() {
            true => quote!(#runtime::Modes<#modes, #depth>),
            false => quote!(()),
        };
        let (result, borrows_nothing) = (self.result(), self.borrows_nothing());
        // Callbacks are written on the enum, so the lints that it allows should cover them.
        let allowed = lints::allowed(&self.input.attrs);
        quote! {
            #borrows_nothing

            #allowed
            #[automatically_derived]
            impl<#parameters> #runtime::Kleene<#lifetime> for #token {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type Modes = #modes;
                type __Memory = #memory;

                #[inline]
                fn __rules(__kleene_modes: &#modes) -> &'static #runtime::Rules {
                    #rules
                }

                #shortcuts

                #[inline]
                fn __step(#lexer: &mut #runtime::Lexer<#lifetime, Self>) -> #result {
                    #step
                }
            }
        }
    }

    /// The enums of the modes and of the kinds, as far as they are asked for.
    fn enums(&self) -> TokenStream {
        let modes = enums::modes(self.input, &self.head.modes, &self.definition.modes.0);
        let kinds = self.definition.kinds.as_ref().map(|kinds| enums::kinds(self.input, kinds));
        quote!(#modes #kinds)
    }

    /// What lets a reader yield these tokens, unless the source's lifetime is part of them.
    fn borrows_nothing(&self) -> Option<TokenStream> {
        let Self { runtime, input, definition, head, .. } = self;
        let options = definition.extras.iter().chain(&definition.error).map(|ty| head.resolve(ty));
        let types: TokenStream = options.chain([head.token.clone()]).collect();
        let (name, (parameters, arguments, bounds)) = (&head.name, input.generics.split_for_impl());
        (!mentions(&types, &|name| *name == head.source.ident)).then(|| {
            quote! {
                #[automatically_derived]
                #[allow(single_use_lifetimes)]
                impl #parameters #runtime::BorrowsNothing for #name #arguments #bounds {}
            }
        })
    }

    /// An expression that is `code` for the current mode of `stack`.
    fn by_mode(&self, stack: &TokenStream, code: impl Fn(usize) -> TokenStream) -> TokenStream {
        let (modes, names) = (&self.head.modes, &self.definition.modes.0);
        if names.is_empty() {
            return code(0);
        }
        let codes = (0..names.len()).map(code);
        quote!(match #stack.current() { #(#modes::#names => #codes,)* })
    }

    /// The type that reading a token gives.
    fn result(&self) -> TokenStream {
        let (runtime, lifetime) = (&self.runtime, &self.head.source);
        let error = quote!(<Self as #runtime::Kleene<#lifetime>>::Error);
        quote!(::core::option::Option<::core::result::Result<Self, #error>>)
    }

    /// The items that only make the lexer quicker.
    fn shortcuts(&self, scope: &Scope<'_>, modes: &[Planned<'_>]) -> TokenStream {
        let Self { runtime, definition, head, .. } = self;
        let (source, result) = (&head.source, self.result());
        let single_byte = self.single_byte(scope, modes).map(|body| {
            quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __single_byte(
                    __kleene_text: &[::core::primitive::u8],
                    __kleene_cursor: &mut #runtime::Cursor<'_>,
                    __kleene_modes: &<Self as #runtime::Kleene<#source>>::Modes,
                ) -> #result {
                    #body
                }
            }
        });
        let has_callbacks = definition.error_callback.is_some()
            || definition.rules.iter().any(|rule| rule.callback.is_some());
        let has_end_token = modes.iter().any(|mode| mode.plan.has_end_token);
        quote! {
            const __HAS_CALLBACKS: ::core::primitive::bool = #has_callbacks;
            const __HAS_END_TOKEN: ::core::primitive::bool = #has_end_token;
            #single_byte
        }
    }

    /// The body of `__single_byte`, unless it would never find a token.
    fn single_byte(&self, scope: &Scope<'_>, modes: &[Planned<'_>]) -> Option<TokenStream> {
        let table = |mode: usize| {
            modes[mode].plan.single_bytes.as_ref().filter(|_| mode < SINGLE_BYTE_MODES)
        };
        (0..modes.len()).find_map(table)?;
        Some(self.by_mode(&quote!(__kleene_modes), |mode| {
            let Some(table) = table(mode) else { return quote!(::core::option::Option::None) };
            let errors = self.definition.error_callback.is_none();
            let error = match errors {
                true => {
                    let error = scope.default_error();
                    quote!(::core::result::Result::Err(#error))
                }
                false => quote!(return ::core::option::Option::None),
            };
            let variants = table.outputs.iter().map(|output| {
                modes[mode].rules[output - 1].constant().expect("a single byte settles only constants")
            });
            let classes = (usize::from(FIRST_TOKEN)..).zip(variants).collect_vec();
            let (module, token) = (scanner::module_name(mode), constants(&classes));
            // With errors kept apart, the optimizer can look the tokens up, and need not jump.
            quote! {
                ::core::option::Option::Some(
                    match __kleene_cursor.single_byte(__kleene_text, __kleene::#module::SINGLE_BYTES, #ERROR, #errors)? {
                        ::core::result::Result::Ok(__kleene_index) => ::core::result::Result::Ok(#token),
                        ::core::result::Result::Err(()) => #error,
                    }
                )
            }
        }))
    }

    /// Reads one match in `mode`, and gives its action.
    fn matcher(
        &self,
        scope: &Scope<'_>,
        mode: usize,
        Planned { rules, plan, .. }: &Planned<'_>,
    ) -> TokenStream {
        let (lexer, module) = (&self.lexer, scanner::module_name(mode));
        let ids = (0..plan.rule_count).map(RuleId::new);
        let arms = ids.filter(|id| plan.reported_as[id.index()] == *id).map(|id| {
            let (rule, action) = (number(rule_number(id)), scope.action(rules[id.index()]));
            let action = match &plan.keywords[id.index()] {
                Some(table) => {
                    let lookup = keywords::name(id);
                    let slot = quote!(__kleene::#module::#lookup(#lexer.__parts()));
                    keywords::dispatch(scope, table, rules, &slot, &action)
                }
                None => action,
            };
            quote!(#rule => #action,)
        });
        let unmatched = scope.unmatched();
        quote! {
            match __kleene::#module::advance(#lexer.__parts()) {
                #(#arms)*
                __kleene::#module::STOP => return ::core::option::Option::None,
                _ => #unmatched,
            }
        }
    }
}
