//! Splits the inside of an attribute into arguments.
//!
//! Callbacks and types are never parsed here. They reach rustc token for token, so a closure means
//! what it means anywhere else, and all we need to find is the comma that ends it.

use kleene_automata::pipeline::CollectVec;
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Error, Meta, Result};

/// The options that may follow a callback.
pub const RULE_OPTIONS: [&str; 9] = [
    "priority",
    "callback",
    "ignore",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "goto",
    "allow_greedy",
];

/// The options that are one word. In an enum without modes, such a word names a callback.
pub const MODE_FLAGS: [&str; 2] = ["pop", "rewind"];

/// The options in whose form `name(...)` logos needs no comma after the parenthesis.
const LIST_OPTIONS: [&str; 4] = ["ignore", "skip", "error", "modes"];

/// The tokens between two commas.
pub struct Argument {
    tokens: Vec<TokenTree>,
    /// Where to point if there are no tokens.
    near: Span,
}

impl Argument {
    /// The arguments of `#[name(...)]`. `usage` shows the form that is expected.
    pub fn of_attribute(attribute: &Attribute, usage: &str) -> Result<Vec<Argument>> {
        match &attribute.meta {
            Meta::List(list) if !list.tokens.is_empty() => Ok(Self::split(list.tokens.clone())),
            meta => Err(Error::new_spanned(meta, format!("expected `{usage}`"))),
        }
    }

    /// Splits at each comma that is not between the angle brackets of generic arguments.
    fn split(stream: TokenStream) -> Vec<Argument> {
        let tokens: Vec<TokenTree> = stream.into_iter().collect_vec();
        let mut arguments = Vec::new();
        let (mut start, mut depth) = (0, 0_usize);
        for (index, token) in tokens.iter().enumerate() {
            if matches!(token, TokenTree::Ident(_)) && is_list_option(&tokens[start..index]) {
                arguments
                    .push(Argument { tokens: tokens[start..index].to_vec(), near: token.span() });
                start = index;
            }
            let TokenTree::Punct(punct) = token else { continue };
            match punct.as_char() {
                '<' => depth += 1,
                '>' if !ends_with_arrow_shaft(&tokens[..index]) => depth = depth.saturating_sub(1),
                // A `<` that compares is never closed, so an option ends the argument regardless.
                ',' if depth == 0 || starts_with_option(&tokens[index + 1..]) => {
                    let tokens = tokens[start..index].to_vec();
                    arguments.push(Argument { tokens, near: punct.span() });
                    (start, depth) = (index + 1, 0);
                }
                _ => {}
            }
        }
        if let Some(first) = tokens.get(start) {
            arguments.push(Argument { tokens: tokens[start..].to_vec(), near: first.span() });
        }
        arguments
    }

    /// Takes the identifier that the argument starts with.
    pub fn take_name(&mut self) -> Option<Ident> {
        let name = as_ident(self.tokens.first()?)?;
        self.near = self.tokens.remove(0).span();
        Some(name)
    }

    /// Whether the argument starts with the identifier `name`.
    pub fn starts_with(&self, name: &str) -> bool {
        self.tokens.first().and_then(as_ident).is_some_and(|first| first == name)
    }

    /// Whether the argument is the identifier `word` alone.
    pub fn is_word(&self, word: &str) -> bool {
        self.tokens.len() == 1 && self.starts_with(word)
    }

    /// Whether the argument has the form `name = ...` or `name(...)`.
    pub fn is_named(&self) -> bool {
        is_named(&self.tokens)
    }

    /// What follows the `=` that the argument starts with.
    pub fn assigned(&self, usage: &str) -> Result<TokenStream> {
        match &self.tokens[..] {
            [equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => {
                Ok(value.iter().cloned().collect())
            }
            _ => Err(self.expected(usage)),
        }
    }

    /// The arguments inside, if this one is a list in parentheses and nothing else.
    pub fn list(&self) -> Option<Vec<Argument>> {
        match &self.tokens[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(Self::split(group.stream()))
            }
            _ => None,
        }
    }

    /// The tokens, unless there are none.
    pub fn value(&self, usage: &str) -> Result<TokenStream> {
        if self.tokens.is_empty() {
            return Err(self.expected(usage));
        }
        Ok(self.tokens.iter().cloned().collect())
    }

    /// An error that shows the form that the argument should have.
    pub fn expected(&self, usage: &str) -> Error {
        self.error(&format!("expected `{usage}`"))
    }

    pub fn error(&self, message: &str) -> Error {
        if self.tokens.is_empty() {
            return Error::new(self.near, message);
        }
        Error::new_spanned(self.tokens.iter().cloned().collect::<TokenStream>(), message)
    }
}

/// Fills the slot of an option that may be given only once.
pub fn set_once<T>(slot: &mut Option<T>, name: &impl ToTokens, value: T) -> Result<()> {
    if slot.is_some() {
        let message = format!("`{}` is given twice", name.to_token_stream());
        return Err(Error::new_spanned(name, message));
    }
    *slot = Some(value);
    Ok(())
}

pub fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

/// An identifier, perhaps in the invisible group that `macro_rules!` puts around a fragment.
fn as_ident(token: &TokenTree) -> Option<Ident> {
    match token {
        TokenTree::Ident(ident) => Some(ident.clone()),
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            syn::parse2(group.stream()).ok()
        }
        _ => None,
    }
}

/// Whether a `>` after `tokens` would be the head of `->` or `=>`.
fn ends_with_arrow_shaft(tokens: &[TokenTree]) -> bool {
    matches!(tokens.last(), Some(TokenTree::Punct(punct))
        if matches!(punct.as_char(), '-' | '=') && punct.spacing() == Spacing::Joint)
}

fn is_named(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Ident(_), TokenTree::Group(group), rest @ ..] => {
            group.delimiter() == Delimiter::Parenthesis
                && rest.first().is_none_or(|next| is_punct(next, ','))
        }
        [TokenTree::Ident(_), next, ..] => is_punct(next, '='),
        _ => false,
    }
}

fn starts_with_option(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Ident(name), rest @ ..] if MODE_FLAGS.iter().any(|flag| name == flag) => {
            rest.first().is_none_or(|next| is_punct(next, ','))
        }
        [TokenTree::Ident(name), TokenTree::Group(_), ..] => name == "ignore",
        _ => is_named(tokens) && RULE_OPTIONS.contains(&tokens[0].to_string().as_str()),
    }
}

fn is_list_option(tokens: &[TokenTree]) -> bool {
    tokens.len() == 2
        && is_named(tokens)
        && matches!(tokens[1], TokenTree::Group(_))
        && LIST_OPTIONS.contains(&tokens[0].to_string().as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_inside_a_callback_do_not_end_it() {
        for callback in [
            "|lex| parse::<A, B<C, D>>(lex)",
            "|lex: &mut Lexer<'s, Token>| 1",
            "|lex| -> Result<A, B> { f(lex, 1) }",
            "|lex| <A as Convert<fn() -> B, C>>::convert(lex)",
            "|lex| lex.slice().len() < 3",
            "|lex| 1 << lex.slice().len()",
            "|lex| lex.slice().len() >= 3",
        ] {
            let stream = format!("\"a\",{callback}, priority = 3,").parse().unwrap();
            let arguments = Argument::split(stream);
            let expected: TokenStream = callback.parse().unwrap();
            assert_eq!(arguments.len(), 3, "{callback}");
            assert_eq!(arguments[1].value("").unwrap().to_string(), expected.to_string());
        }
    }
}
