//! `#[derive(Kleene)]`.
//!
//! ```text
//! enum → Definition → Patterns → Automaton → check → Plan → scanner and impl
//! ```

mod arguments;
mod automaton;
mod blanks;
mod check;
mod definition;
mod expand;
mod export;
mod generics;
mod keywords;
mod lookahead;
mod pattern;
mod perfect_hash;
mod plan;
mod rule;
mod scanner;
mod subpatterns;
#[cfg(test)]
mod tests;

use kleene_automata::Limit;
use proc_macro2::TokenStream;
use syn::{DeriveInput, Error, Result};

use automaton::Automaton;
use definition::Definition;
use expand::Expander;
use generics::Head;
use pattern::Patterns;
use plan::Plan;

pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let definition = Definition::parse(input, &mut errors);
    let patterns = Patterns::new(&definition, &mut errors);
    let code = errors.ok(Head::new(input, &definition)).map(|head| {
        let expander = Expander::new(input, &definition, head);
        let lexer = compile(input, &definition, &patterns, &expander, &mut errors);
        lexer.unwrap_or_else(|| expander.stub())
    });
    errors.0.into_iter().map(Error::into_compile_error).chain(code).collect()
}

fn compile(
    input: &DeriveInput,
    definition: &Definition,
    patterns: &Patterns,
    expander: &Expander<'_>,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let too_large = |limit: Limit| {
        let help = match limit {
            Limit::States(_) | Limit::Work(_) => {
                "\nhelp: the usual cause is a count after a loop, as in `.*a.{20}`"
            }
            _ => "",
        };
        Error::new(input.ident.span(), format!("{limit}{help}"))
    };
    let rules = &definition.rules;
    errors.none()?;
    let automaton = errors.ok(Automaton::new(patterns).map_err(too_large))?;
    let warnings = check::check(rules, patterns, &automaton, errors);
    errors.none()?;
    if let Some(target) = &definition.export_dir {
        errors.ok(export::export(target, &input.ident, rules, patterns, &automaton));
    }
    let plan = errors.ok(Plan::new(rules, patterns, &automaton).map_err(too_large))?;
    let items = scanner::items(&plan, &automaton.positions);
    Some(expander.lexer(&plan, &items, &warnings))
}

/// The errors so far. A stage reports all that it finds.
#[derive(Default)]
struct Errors(Vec<Error>);

impl Errors {
    fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    /// The value, or else `None`, with the error noted.
    fn ok<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// `Some` while there is no error.
    fn none(&self) -> Option<()> {
        self.0.is_empty().then_some(())
    }
}
