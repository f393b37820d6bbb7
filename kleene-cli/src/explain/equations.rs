//! Equations solved by Arden's lemma, step by step: those of an automaton, and those of `solve`.

use kleene_automata::{Automaton, Equations, Error, Expr, ExprKind, Gnfa, Side, arden};

use super::elimination::{MAX_STEPS, order};
use super::report::Report;
use crate::named::Named;
use crate::notation::Notation;

/// The unknown for the whole language. That of state 7 is `X7`.
const LANGUAGE: &str = "L";

/// Solves for the states of `first` first.
pub(super) fn of_automaton(report: &mut Report, automaton: &Named, first: &[usize]) {
    report.heading("Arden's equations");
    report.paragraph(
        "X(q) is the words that are accepted from the state q, and L is the language. By Arden's \
         lemma, the least solution of X = AX + B is A*B. Each unknown is solved for in turn, and \
         put into the equations that are left.",
    );
    let result = if automaton.nfa.state_count() <= MAX_STEPS {
        language(report, automaton, first)
    } else {
        report.paragraph(format!("The steps are shown for up to {MAX_STEPS} states."));
        arden(&automaton.nfa)
    };
    report.conclude(result);
}

fn language(report: &mut Report, automaton: &Named, first: &[usize]) -> Result<Expr, Error> {
    let (nfa, unknown) = (&automaton.nfa, |state| format!("X{state}"));
    let mut system = Equations::from_automaton(nfa, Side::Right);
    for start in nfa.start_states() {
        system.add_term(LANGUAGE, Expr::epsilon(), &unknown(start));
    }
    let useful = order(&Gnfa::new(nfa), first)?;
    let useless = (0..nfa.state_count()).filter(|state| !useful.contains(state));
    let order = Vec::from_iter(useless.chain(useful.iter().copied()).map(unknown));
    let title = |unknown: &str| match unknown[1..].parse() {
        Ok(state) => format!("X({})", automaton.name(state)),
        Err(_) => unknown.to_owned(),
    };
    let all = [LANGUAGE.into()].into_iter().chain((0..nfa.state_count()).map(unknown)).collect();
    let mut steps = Steps::begin(report, &mut system, all, &title);
    steps.eliminate(&order)?;
    steps.finish();
    Ok(system.terms(LANGUAGE).next().map_or_else(Expr::empty, |(value, _)| value.simplify()))
}

/// Solves for the last unknown first, and then puts the values back. That leaves `system` solved,
/// unless it is too large to show.
pub(crate) fn solve_in_steps(system: &mut Equations, notation: Notation) -> Result<Report, Error> {
    let mut report = Report::new("", notation);
    let unknowns = Vec::from_iter(system.unknowns().map(String::from));
    if unknowns.len() > MAX_STEPS {
        report.paragraph(format!("The steps are shown for up to {MAX_STEPS} unknowns."));
        return Ok(report);
    }
    let lemma = if system.side() == Side::Right { "AX + B is A*B" } else { "XA + B is BA*" };
    report.paragraph(format!(
        "By Arden's lemma, the least solution of X = {lemma}. Each unknown is solved for in turn, \
         from the last, and put into the other equations."
    ));
    let mut steps = Steps::begin(&mut report, system, unknowns.clone(), &str::to_owned);
    steps.eliminate(&Vec::from_iter(unknowns.iter().rev().cloned()))?;
    for (index, user) in unknowns.iter().enumerate() {
        unknowns[..index].iter().try_for_each(|solved| steps.substitute(solved, user))?;
    }
    steps.finish();
    Ok(report)
}

/// A system that is being solved, and the rows of what has been done to it.
struct Steps<'s> {
    report: &'s mut Report,
    system: &'s mut Equations,
    /// The unknowns that have not been solved for.
    left: Vec<String>,
    /// What an unknown is called in the report.
    title: &'s dyn Fn(&str) -> String,
    rows: Vec<Vec<String>>,
}

impl<'s> Steps<'s> {
    /// Shows the equations of the `unknowns`.
    fn begin(
        report: &'s mut Report,
        system: &'s mut Equations,
        unknowns: Vec<String>,
        title: &'s dyn Fn(&str) -> String,
    ) -> Self {
        let steps = Steps { report, system, left: unknowns, title, rows: Vec::new() };
        let lines = Vec::from_iter(steps.left.iter().map(|unknown| vec![steps.equation(unknown)]));
        steps.report.whole_table(&["equations"], lines);
        steps
    }

    fn eliminate(&mut self, order: &[String]) -> Result<(), Error> {
        for solved in order {
            self.left.retain(|other| other != solved);
            if self.system.apply_arden(solved)? {
                self.rows.push(vec!["Arden's lemma".into(), self.equation(solved)]);
            }
            self.left.clone().iter().try_for_each(|user| self.substitute(solved, user))?;
        }
        Ok(())
    }

    fn substitute(&mut self, solved: &str, user: &str) -> Result<(), Error> {
        if self.system.substitute(solved, user)? {
            self.rows.push(vec![format!("put in {}", (self.title)(solved)), self.equation(user)]);
        }
        Ok(())
    }

    fn finish(self) {
        if !self.rows.is_empty() {
            self.report.whole_table(&["step", "equation"], self.rows);
        }
    }

    fn equation(&self, unknown: &str) -> String {
        let notation = self.report.notation;
        let term = |(coefficient, other): (&Expr, Option<&str>)| {
            let Some(other) = other.map(self.title) else { return notation.brief(coefficient) };
            // As a factor of a product, it gets the parentheses that it needs.
            let product = Expr::new(ExprKind::Concat(vec![coefficient.clone(), Expr::symbol('X')]));
            let product = notation.brief(&product);
            let factor = product.strip_suffix('X').unwrap_or(&product);
            match self.system.side() {
                _ if *coefficient.kind() == ExprKind::Epsilon => other,
                Side::Right => format!("{factor} {other}"),
                Side::Left => format!("{other} {factor}"),
            }
        };
        let terms = Vec::from_iter(self.system.terms(unknown).map(term));
        let sum = if terms.is_empty() { "∅".into() } else { terms.join(" + ") };
        format!("{} = {sum}", (self.title)(unknown))
    }
}
