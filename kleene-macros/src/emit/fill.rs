//! Turns the text of a group into a value, for a lexer or a type that is `Parse`.
//!
//! This code stands in the user's scope, so every path is absolute and every name has a prefix.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::spanned::Spanned;

use crate::read::fields::Conversion;

/// What the fields of one type share.
pub struct Filler<'a> {
    /// The runtime's hidden module.
    pub runtime: &'a TokenStream,
    /// An expression for the number of fields that the type lies within.
    pub depth: TokenStream,
    /// The type of its errors.
    pub error: TokenStream,
}

impl Filler<'_> {
    /// An expression for the `ty` that `text` gives. If there is none, it evaluates `fail`, for which
    /// `__kleene_failure` is a `Failure` and the runtime's `ways` are in scope.
    pub fn value(
        &self,
        text: &TokenStream,
        (ty, conversion): (&TokenStream, &Conversion),
        fail: &TokenStream,
    ) -> TokenStream {
        let Self { runtime, depth, error } = self;
        let filled = match conversion {
            Conversion::Plain => {
                blame(ty, quote!((&&&#runtime::Field::<#ty, _>::new(#text, #depth)).fill()))
            }
            Conversion::Radix(radix) => {
                let parse = blame(ty, quote!(<#ty>::from_str_radix(__kleene_digits, #radix)));
                quote!(#runtime::convert(#text, |__kleene_digits: &::core::primitive::str| #parse))
            }
            Conversion::With(function) => {
                blame(function, quote!(#runtime::convert::<#ty, _, _>(#text, #function)))
            }
        };
        quote!({
            use #runtime::ways::*;
            match #filled {
                ::core::result::Result::Ok(__kleene_value) => __kleene_value,
                ::core::result::Result::Err(__kleene_failure) => {
                    let mut __kleene_failure = #runtime::Failure::<_, #error>::new(__kleene_failure);
                    #fail
                }
            }
        })
    }
}

/// Makes rustc report a fault in `code` at `culprit`. Names resolve and lints apply as before.
pub fn blame(culprit: &impl Spanned, code: TokenStream) -> TokenStream {
    let place = culprit.span();
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    code.into_iter().map(relocate).collect()
}
