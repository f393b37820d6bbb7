//! The type that `kleene!` and `automaton!` declare for a matcher.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Result, Visibility};

use super::{Runtime, haystack, ident, notes};
use crate::read::Warning;
use crate::read::attributes::Attributes;
use crate::read::file::Dependency;
use crate::read::matcher::Header;

/// What the type is wrapped around.
pub struct Matcher {
    /// The items of its module, and whether it has an automaton for whole texts.
    pub program: Result<(TokenStream, bool)>,
    pub bytes: bool,
    pub warnings: Vec<Warning>,
}

/// An expression whose value is a matcher, which was made from `files`.
pub fn expression(runtime: &Runtime, matcher: Matcher, files: &[Dependency]) -> TokenStream {
    let name = ident("Matcher");
    let header = Header { attributes: Vec::new(), visibility: Visibility::Inherited, name };
    let (item, name) = (item(runtime, &header, matcher), &header.name);
    let files = notes::dependencies(files);
    // A bare block would be held to the expected type, so `&kleene!(..)` could not become `&Regex`.
    let block = notes::block(&quote!(#files #item (#name,)));
    quote!(#block.0)
}

/// After a fault, the type is still declared, so that its uses draw no further errors.
pub fn item(runtime: &Runtime, header: &Header, matcher: Matcher) -> TokenStream {
    let Matcher { program, bytes, warnings } = matcher;
    let Header { attributes, visibility, name } = header;
    let krate = &runtime.path;
    // The fault may have hidden the option `bytes`, so a stub takes text of any type.
    let haystack = if program.is_ok() { haystack(bytes) } else { quote!(__kleene::Machine) };
    let (items, has_automaton) = program.unwrap_or_else(|error| (stub(error), true));
    let module = runtime.module(&items);
    let text = if bytes { quote!(text) } else { quote!(text.as_bytes()) };
    // Without the automaton, the methods of `Regex` serve, which are not `const`.
    let methods = has_automaton.then(|| {
        quote! {
            /// Whether the whole of `text` is in the language.
            #[inline]
            #[must_use]
            pub const fn accepts(&self, text: &#haystack) -> ::core::primitive::bool {
                __kleene::accepts(#text)
            }

            /// The states of the automaton behind `accepts`, without a dead one.
            #[inline]
            #[must_use]
            pub const fn state_count(&self) -> ::core::primitive::usize {
                #krate::Regex::<Self>::get().state_count()
            }
        }
    });
    let given = Attributes::new(attributes);
    // Only where it is needed, since it would collide with a `forbid`.
    let allow = given.has("deprecated").map(|when| quote!(#[cfg_attr(#when, allow(deprecated))]));
    let (conditions, derives) = (given.copy(&["cfg"]), derives(&given));
    let unless_debug = given.lists("derive", "Debug").map(|when| quote!(#[cfg(not(#when))]));
    let (warnings, unfulfilled) = warn(&warnings, &given).unwrap_or_default();
    quote! {
        #(#attributes)*
        #derives
        #unfulfilled
        #visibility struct #name;

        #warnings

        #conditions
        #allow
        const _: () = {
            #module

            // A function hides a constant of the same name, which a parameter could not bind.
            fn text() {}

            impl #name { #methods }

            impl #krate::Pattern for #name {
                type Haystack = #haystack;
                type Program = __kleene::Machine;
                const VALUE: Self = Self;
            }

            #unless_debug
            impl ::core::fmt::Debug for #name {
                fn fmt(&self, text: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Debug::fmt(#krate::Regex::<Self>::get(), text)
                }
            }

            impl ::core::fmt::Display for #name {
                fn fmt(&self, text: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Display::fmt(#krate::Regex::<Self>::get(), text)
                }
            }

            impl ::core::ops::Deref for #name {
                type Target = #krate::Regex<Self>;

                #[inline]
                fn deref(&self) -> &Self::Target {
                    #krate::Regex::get()
                }
            }
        };
    }
}

/// Stands in for a program that could not be built. rustc reports nothing about a type that has an
/// error in it, so no group that the user reads is missed, and no constant is wrong.
fn stub(error: Error) -> TokenStream {
    let mut errors = error.into_iter().map(Error::into_compile_error);
    let first = errors.next();
    quote! {
        pub type Machine = [(); #first];
        #(#errors)*
        pub const fn accepts(text: &[u8]) -> bool { <Machine>::ACCEPTS }
    }
}

/// Derives `Clone`, `Copy` and `Default`, each wherever the user does not.
fn derives(given: &Attributes) -> TokenStream {
    let traits = [("clone", "Clone"), ("marker", "Copy"), ("default", "Default")];
    let derive = |(module, name)| {
        let is_derived = given.lists("derive", name);
        let (module, name) = (ident(module), ident(name));
        let derive = quote!(derive(::core::#module::#name));
        is_derived.map_or(quote!(#[#derive]), |when| quote!(#[cfg_attr(not(#when), #derive)]))
    };
    traits.into_iter().map(derive).collect()
}

/// An item that draws `warnings` under the lint levels of the struct. If the struct expects them,
/// it is this item that has them, so the struct gets an attribute too.
fn warn(warnings: &[Warning], given: &Attributes) -> Option<(TokenStream, TokenStream)> {
    warnings.first()?;
    let levels = given.copy(&["cfg", "allow", "warn", "deny", "forbid"]);
    let is_expected = given.lists("expect", "deprecated").into_iter().collect::<Vec<_>>();
    let warnings = warnings.iter().map(notes::warning);
    Some((
        quote!(#levels #(#[cfg_attr(#is_expected, allow(deprecated))])* const _: () = { #(#warnings)* };),
        quote!(#(#[cfg_attr(#is_expected, allow(unfulfilled_lint_expectations))])*),
    ))
}
