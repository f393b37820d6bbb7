//! `kleene solve`: the least solution of a system of equations.

use std::collections::BTreeSet;

use kleene_automata::{Equations, ExprKind, textbook};

use crate::args::Options;
use crate::explain::solve_in_steps;
use crate::hints::advise;
use crate::notation::Notation;
use crate::spell::sole_char;
use crate::tell::{Failure, warn};

pub(super) fn run(lines: &[String], steps: bool, options: &Options) -> Result<String, Failure> {
    let fail = |error| advise(&error);
    let mut system =
        textbook::equations(&lines.join("\n"), options.alphabet.as_ref()).map_err(fail)?;
    if options.alphabet.is_none() {
        let warning = |c| format!("`{c}` has no equation, so it is read as a letter");
        capitals(&system).into_iter().for_each(|capital| warn(&warning(capital)));
    }
    let notation = options.notation.unwrap_or(Notation::Textbook);
    let (mut text, is_unique) = (String::new(), system.has_unique_solution());
    if steps {
        text = solve_in_steps(&mut system, notation).map_err(fail)?.to_text() + "\n";
    }
    for (unknown, value) in system.solve().map_err(fail)?.iter() {
        text += &format!("{unknown} = {}\n", notation.expr(value).map_err(fail)?);
    }
    if !is_unique {
        text += "This is the least solution, and not the only one.\n";
    }
    Ok(text)
}

/// The capitals that are read as letters. One that is an unknown too has been put in quotes.
fn capitals(system: &Equations) -> BTreeSet<char> {
    let mut capitals = BTreeSet::new();
    for (coefficient, _) in system.unknowns().flat_map(|unknown| system.terms(unknown)) {
        coefficient.fold(|expr, _| match expr.kind() {
            // A sum of a few letters has become a class, and `[A-Z]` was one to begin with.
            ExprKind::Class(class) if class.len() < 10 => {
                capitals.extend(('A'..='Z').filter(|&c| class.contains(c.into())));
            }
            _ => {}
        });
    }
    system.unknowns().filter_map(sole_char).for_each(|unknown| _ = capitals.remove(&unknown));
    capitals
}
