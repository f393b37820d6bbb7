//! What a macro on stable Rust can tell rustc only by way of code.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::DeriveInput;

use crate::read::file::Dependency;
use crate::read::{Warning, lints};

/// An item that draws `warning`. Stable Rust has no warnings for macros, but it has one for the use
/// of a deprecated item.
pub fn warning(Warning { span, subject, message, lints }: &Warning) -> TokenStream {
    let name = Ident::new(subject, *span);
    let block = quote_spanned!(*span=> {
        #[deprecated(note = #message)]
        macro_rules! #name { () => {} }
        #name!();
    });
    quote!(#lints const _: () = #block;)
}

/// An item that draws `warnings` under the lint levels of the type that is derived for.
pub fn warnings_of(input: &DeriveInput, warnings: &[Warning]) -> Option<TokenStream> {
    let (lints, each) = (lints::levels(&input.attrs), warnings.iter().map(warning));
    (!warnings.is_empty()).then(|| quote!(#lints const _: () = { #(#each)* };))
}

/// Items that have the crate built again when one of `files` changes, and that draw their warnings.
/// They take no room in it.
pub fn dependencies(files: &[Dependency]) -> TokenStream {
    let paths = files.iter().map(|file| &file.path);
    let warnings = files.iter().flat_map(|file| &file.warning).map(warning);
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)* #(#warnings)*)
}

/// A block that says what is wrong if it stands where an item should. A macro is not told where
/// it stands, but rustc's error there quotes its first token.
pub fn block(inside: &TokenStream) -> TokenStream {
    quote!('_this_is_an_expression_so_put_it_in_a_static_or_write_struct_Name_before_the_pattern: { #inside })
}
