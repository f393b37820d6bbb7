//! Emission: prints plans as Rust, and makes no choices.
//!
//! Machines go in a module of their own that imports only the runtime's `__private`, so no name of
//! the user's can collide with one here.

mod around;
mod bytecode;
pub mod code;
mod dictionary;
mod factor;
mod fields;
mod fill;
mod groups;
pub mod letters;
pub mod lexer;
pub mod matcher;
pub mod notes;
pub mod parse;
pub mod program;
mod rows;
mod search;
pub mod set;
pub mod tables;

use kleene_plan::analyse::beginnings::Beginnings;
use kleene_plan::analyse::bytes::{Bytes, Spans};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Path;

/// The `kleene` crate, as the user's crate names it.
pub struct Runtime {
    pub path: TokenTree,
}

impl Runtime {
    /// The module `__kleene`, in which only the runtime's names are in scope.
    pub fn module(&self, items: &TokenStream) -> TokenStream {
        let path = &self.path;
        quote!(mod __kleene { use #path::__private::*; #items })
    }
}

/// Brings the runtime into a derive's module. `krate` is a path in the module around that.
pub fn import(krate: &Path) -> TokenStream {
    let mut segments = krate.segments.iter();
    let first = segments.next().map(|first| first.to_token_stream().to_string());
    match first.as_deref() {
        _ if krate.leading_colon.is_some() => quote!(use #krate::__private::*;),
        Some("crate" | "$crate") => quote!(use #krate::__private::*;),
        Some("self") => quote!(use super #(::#segments)*::__private::*;),
        Some("super") => quote!(use super::#krate::__private::*;),
        // It names a crate, or an item beside the enum, whose other names must stay out.
        _ => quote! {
            mod outer {
                use super::super::*;
                pub(super) use #krate::__private as runtime;
            }
            use self::outer::runtime::*;
        },
    }
}

/// A number whose type is inferred.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// An upper bound, which may be none.
fn bound(most: Option<usize>) -> TokenStream {
    most.map_or(quote!(usize::MAX), length)
}

/// A length of text. No text on a 16-bit target is longer than 0x7FFF, where rustc would cut a
/// greater literal from a macro and say nothing.
fn length(length: usize) -> TokenStream {
    let exact = number(length);
    if length > 0x7FFF {
        quote!(if usize::BITS < 32 { 0x7FFF } else { #exact })
    } else {
        quote!(#exact)
    }
}

/// A name of ours.
pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// `str`, or `[u8]` if `bytes`, in a way that no scope can shadow.
pub fn haystack(bytes: bool) -> TokenStream {
    if bytes { quote!([::core::primitive::u8]) } else { quote!(::core::primitive::str) }
}

/// A `&'static [u8]`. A small one is a constant, which the optimizer can see into. A large one is
/// a static, so that a program has one copy.
fn data(bytes: &[u8]) -> TokenStream {
    let (literal, len) = (Literal::byte_string(bytes), number(bytes.len()));
    if bytes.len() <= 2048 {
        return quote!(#literal);
    }
    // Given such a literal for a 16-bit target, rustc would crash.
    let refusal = (bytes.len() > 0x7FFF).then(|| {
        quote! {
            #[cfg(target_pointer_width = "16")]
            static TABLE: [u8; 0] = ::core::compile_error!("the pattern is too large for a 16-bit target");
            #[cfg(not(target_pointer_width = "16"))]
        }
    });
    // Without `const`, Rust 1.85 does not promote a value that refers to the table.
    quote!(const { #refusal static TABLE: [u8; #len] = *#literal; &TABLE })
}

/// An `Option`.
fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

/// A `ByteSet`.
pub fn byte_set(set: &Spans) -> TokenStream {
    let spans = set.spans.iter().map(|&(fold, first, last)| {
        let (fold, first, last) = (number(fold.into()), byte(first), byte(last));
        quote!((#fold, #first, #last))
    });
    let form = ident(if set.negated { "Except" } else { "Of" });
    quote!(ByteSet::#form(&[#(#spans),*]))
}

/// A reference to `Members`.
fn members(bytes: Bytes) -> Literal {
    let mut members = [0; 256];
    bytes.iter().for_each(|byte| members[usize::from(byte)] = b'1');
    Literal::byte_string(&members)
}

fn beginnings(beginnings: &Beginnings) -> TokenStream {
    let table = data(&beginnings.to_bytes());
    quote!(Beginnings(#table))
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}
