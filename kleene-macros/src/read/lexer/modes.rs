//! The modes that an enum declares, and what its rules do with them.

use kleene_automata::pipeline::CollectVec;
use proc_macro2::{Ident, TokenStream};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Result, Token};

use crate::read::arguments::Argument;

/// The pushes that a stack has room for, unless `max_depth` says otherwise.
pub const DEFAULT_DEPTH: usize = 64;
/// The stack lies in the lexer, which `peek` copies.
pub const MAX_DEPTH: usize = 4_096;

/// What a rule does to the stack of modes. A mode is its index among those declared.
#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Goto(usize),
    Pop,
}

/// The names in `modes(...)`. An enum without them has one mode, which has no name.
#[derive(Default)]
pub struct Modes(pub Vec<Ident>);

impl Modes {
    pub fn parse(argument: &Argument) -> Result<Modes> {
        let usage = "modes(First, Second, ...)";
        let list = argument.list().filter(|list| !list.is_empty());
        let mut names = Vec::new();
        for item in list.ok_or_else(|| argument.expected(usage))? {
            let name: Ident = syn::parse2(item.value(usage)?).map_err(|_| item.expected(usage))?;
            if names.contains(&name) {
                return Err(Error::new(name.span(), format!("mode `{name}` is declared twice")));
            }
            names.push(name);
        }
        Ok(Modes(names))
    }

    pub fn are_declared(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn count(&self) -> usize {
        self.0.len().max(1)
    }

    /// The mode that `tokens` name.
    pub fn one(&self, tokens: TokenStream) -> Result<usize> {
        self.index(&syn::parse2(tokens)?)
    }

    /// The modes in `A | B`, or all of them for `*`.
    pub fn several(&self, tokens: TokenStream) -> Result<Vec<usize>> {
        if syn::parse2::<Token![*]>(tokens.clone()).is_ok() {
            return Ok((0..self.count()).collect_vec());
        }
        let names = Punctuated::<Ident, Token![|]>::parse_separated_nonempty.parse2(tokens)?;
        names.iter().map(|name| self.index(name)).collect()
    }

    fn index(&self, name: &Ident) -> Result<usize> {
        self.0.iter().position(|mode| mode == name).ok_or_else(|| {
            let help = match self.0.iter().map(Ident::to_string).collect_vec().join("`, `") {
                none if none.is_empty() => {
                    format!("declare it on the enum: `modes(First, {name})`")
                }
                names => format!("the modes are `{names}`"),
            };
            Error::new(name.span(), format!("unknown mode `{name}`; {help}"))
        })
    }
}
