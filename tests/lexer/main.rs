//! `#[derive(Kleene)]` and `Lexer`, as a user meets them. Compile errors are in `tests/ui/lexer`,
//! and the comparison with logos is in `bench/lexers`.

#![forbid(unsafe_code)]

mod around;
mod attributes;
mod callbacks;
mod dialects;
mod differential;
mod fields;
mod hygiene;
mod input;
mod kinds;
mod lookahead;
mod methods;
mod modes;
mod naive;
mod readers;
mod reports;
mod rules;
mod scale;

use std::fmt::Debug;

use kleene::{Kleene, Lexer};

/// Each token with its text, as in `Name:x Int(1):1 !:?`, where `!` marks an error.
fn show<'s, Token>(source: &'s str) -> String
where
    Token: Kleene<'s, Source = str, Extras: Default> + Debug,
{
    let tokens = Lexer::<Token>::new(source).spanned().map(|(token, span)| match token {
        Ok(token) => format!("{token:?}:{}", &source[span]),
        Err(_) => format!("!:{}", &source[span]),
    });
    tokens.collect::<Vec<_>>().join(" ")
}
