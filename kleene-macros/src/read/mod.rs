//! Reading: from a macro's tokens to what the planner takes.

mod arguments;
pub mod assertions;
pub mod attributes;
pub mod automaton;
mod diagnostics;
mod entries;
pub mod fields;
pub mod file;
pub mod fragments;
mod language;
pub mod lexer;
pub mod lints;
mod literal;
pub mod matcher;
pub mod options;
pub mod parse;
pub mod scope;
pub mod set;
#[cfg(test)]
mod tests;
pub mod text;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Result, Token};

pub use diagnostics::{Errors, Warning, all, both};

/// Whether a name that is `wanted` stands anywhere in `tokens`.
pub fn mentions(tokens: &TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(name) => wanted(&name),
        TokenTree::Group(group) => mentions(&group.stream(), wanted),
        _ => false,
    })
}

/// Whether a matcher or a fragment is declared next.
fn starts_statement(input: ParseStream<'_>) -> bool {
    input.peek(Token![#])
        || input.peek(Token![pub])
        || input.peek(Token![struct])
        || input.peek(Token![let])
}

/// Gives the rest of a statement to `read`, which need not take all of it. The statement ends
/// before the next one even if its semicolon is missing, which is the inner error.
fn statement<T>(
    input: ParseStream<'_>,
    read: impl FnOnce(ParseStream<'_>) -> T,
) -> Result<(T, Result<()>)> {
    let (mut tokens, mut is_closed) = (TokenStream::new(), false);
    while !(is_closed || input.is_empty() || starts_statement(input)) {
        is_closed = input.peek(Token![;]);
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    let parser = |rest: ParseStream<'_>| {
        let value = read(rest);
        rest.parse::<TokenStream>().map(|_| value)
    };
    let end = (is_closed || input.is_empty()).then_some(());
    Ok((parser.parse2(tokens)?, end.ok_or_else(|| input.error("expected `;` before this"))))
}

/// Goes past the next semicolon, or to the end.
fn skip_to_semicolon(input: ParseStream<'_>) -> Result<()> {
    while input.parse::<Option<Token![;]>>()?.is_none() && !input.is_empty() {
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

/// The tokens up to a comma, a semicolon or the end.
fn argument(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !(input.is_empty() || input.peek(Token![,]) || input.peek(Token![;])) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}
