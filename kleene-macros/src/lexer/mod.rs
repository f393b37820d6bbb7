//! `#[derive(Kleene)]`, and `#[derive(Logos)]`, which differs only in the name of its attribute.
//!
//! ```text
//! enum → Definition → Grammar → for each mode: Automaton → report → Plan → scanner and impl
//! ```

#[cfg(test)]
mod tests;

use kleene_automata::Limit;
use kleene_automata::pipeline::{CollectVec, RuleId};
use kleene_plan::build::around::{Part, TooLarge};
use kleene_plan::lexer::automaton::Automaton;
use kleene_plan::lexer::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use syn::{DeriveInput, Error};

use crate::emit::lexer::implementation::Expander;
use crate::emit::lexer::{Planned, export};
use crate::emit::notes;
use crate::read::lexer::definition::Definition;
use crate::read::lexer::generics::Head;
use crate::read::lexer::pattern::{Grammar, Mode};
use crate::read::lexer::report::Warning;
use crate::read::lexer::{Errors, fields, report};

/// `dialect` is the name of the enum's attribute.
pub fn derive(input: &DeriveInput, dialect: &'static str) -> TokenStream {
    let mut errors = Errors::default();
    let definition = Definition::parse(input, dialect, &mut errors);
    let grammar = Grammar::read(&definition, &mut errors);
    let code = errors.ok(Head::new(input, &definition)).map(|head| {
        let expander = Expander::new(input, &definition, head);
        let mut warnings = report::modes(&definition);
        warnings.extend(fields::warnings(&definition, &grammar.groups));
        let readable = if errors.are_none() { &grammar.modes[..] } else { &[] };
        let modes = (readable.iter())
            .filter_map(|mode| plan(&input.ident, &definition, mode, &mut warnings, &mut errors))
            .collect_vec();
        if errors.are_none() {
            expander.lexer(&modes, &grammar.groups, &warnings)
        } else {
            expander.stub()
        }
    });
    let files = notes::dependencies(&definition.library.files);
    errors.0.into_iter().map(Error::into_compile_error).chain(code).chain([files]).collect()
}

fn plan<'a>(
    name: &Ident,
    definition: &Definition,
    mode: &'a Mode<'a>,
    warnings: &mut Vec<Warning>,
    errors: &mut Errors,
) -> Option<Planned<'a>> {
    let too_large = |(fault, rule): (TooLarge, Option<RuleId>)| {
        let help = match fault {
            TooLarge(Part::Other, Limit::States(_) | Limit::Work(_)) => {
                "\nhelp: the usual cause is a count after a loop, as in `.*a.{20}`"
            }
            _ => "",
        };
        match rule {
            Some(rule) => mode.rules[rule.index()].error(fault),
            None => Error::new(mode.name.unwrap_or(name).span(), format!("{fault}{help}")),
        }
    };
    let automaton = errors.ok(Automaton::new(&mode.patterns).map_err(too_large))?;
    warnings.extend(report::rules(mode, &automaton, errors));
    if !errors.are_none() {
        return None;
    }
    if let Some(target) = &definition.export_dir {
        warnings.extend(errors.ok(export::export(target, name, mode, &automaton))?);
    }
    let plan = errors
        .ok(Plan::new(&mode.patterns, &automaton).map_err(|fault| too_large((fault, None))))?;
    Some(Planned { rules: &mode.rules, positions: automaton.positions, plan })
}
