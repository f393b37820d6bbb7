//! `#[derive(Kleene)]`, and `#[derive(Logos)]`, which differs only in the name of its attribute.
//!
//! ```text
//! enum → Definition → Grammar → for each mode: Automaton → report → Plan → scanner and impl
//! ```

#[cfg(test)]
mod tests;

use kleene_automata::Limit;
use kleene_automata::pipeline::CollectVec;
use kleene_plan::build::around::{Part, TooLarge};
use kleene_plan::lexer::automaton::Automaton;
use kleene_plan::lexer::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use syn::{DeriveInput, Error, Result};

use crate::emit::lexer::implementation::Expander;
use crate::emit::lexer::{Planned, export};
use crate::emit::notes;
use crate::read::Errors;
use crate::read::lexer::definition::Definition;
use crate::read::lexer::generics::Head;
use crate::read::lexer::pattern::{Grammar, Mode};
use crate::read::lexer::report;

/// `namespace` is the name of the enum's attribute.
pub fn derive(input: &DeriveInput, namespace: &'static str) -> TokenStream {
    let mut errors = Errors::default();
    let definition = Definition::parse(input, namespace, &mut errors);
    let grammar = Grammar::read(&definition, &mut errors);
    let code = errors.ok(Head::new(input, &definition)).map(|head| {
        let expander = Expander::new(input, &definition, head);
        let (mut warnings, mut losers) = (report::modes(&definition), Vec::new());
        warnings.extend(report::fields(&definition, &grammar.groups));
        let readable = if errors.are_none() { &grammar.modes[..] } else { &[] };
        let modes = readable.iter().filter_map(|mode| {
            let automaton = errors.ok(automaton(&input.ident, mode))?;
            losers.extend(report::rules(mode, &automaton, &mut errors));
            if !errors.are_none() {
                return None;
            }
            if let Some(target) = &definition.export_dir {
                warnings.extend(export::export(target, &input.ident, mode, &automaton));
            }
            errors.ok(plan(&input.ident, mode, automaton))
        });
        let modes = modes.collect_vec();
        warnings.extend(report::losers(&definition, losers));
        if errors.are_none() {
            expander.lexer(&modes, &grammar.groups, &warnings)
        } else {
            expander.stub()
        }
    });
    let files = notes::dependencies(&definition.library.files);
    errors.0.into_iter().map(Error::into_compile_error).chain(code).chain([files]).collect()
}

fn automaton(name: &Ident, mode: &Mode<'_>) -> Result<Automaton> {
    Automaton::new(&mode.patterns).map_err(|(fault, rule)| match rule {
        Some(rule) => mode.rules[rule.index()].error(fault),
        None => too_large(name, mode, fault),
    })
}

fn plan<'a>(name: &Ident, mode: &'a Mode<'a>, automaton: Automaton) -> Result<Planned<'a>> {
    let plan =
        Plan::new(&mode.patterns, &automaton).map_err(|fault| too_large(name, mode, fault))?;
    Ok(Planned { rules: &mode.rules, positions: automaton.positions, plan })
}

/// The error for a mode of the enum `name`, where no one rule is to blame.
fn too_large(name: &Ident, mode: &Mode<'_>, fault: TooLarge) -> Error {
    let help = match fault {
        TooLarge(Part::Other, Limit::States(_) | Limit::Work(_)) => {
            "\nhelp: the usual cause is a count after a loop, as in `.*a.{20}`"
        }
        _ => "",
    };
    Error::new(mode.name.unwrap_or(name).span(), format!("{fault}{help}"))
}
