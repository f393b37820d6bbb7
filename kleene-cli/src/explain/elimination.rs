//! The last step of an explanation: from the automaton back to an expression.

use std::collections::BTreeSet;

use kleene_automata::draw::Diagram;
use kleene_automata::{Automaton, EliminationError, Expr, ExprKind, Gnfa, Vertex};

use super::{Names, Report, list};

/// The most states whose elimination is shown one by one.
const MAX_STEPS: usize = 12;

pub(super) fn introduce(report: &mut Report) {
    report.heading("State elimination");
    report.paragraph(
        "A fresh start and a fresh end are joined to the automaton by empty moves. Removing a \
         state with the loop y replaces each edge x into it and edge z out of it by an edge xy*z. \
         What is left between the start and the end describes the language.",
    );
}

/// Returns whether it arrives at an expression.
pub(super) fn explain(report: &mut Report, automaton: &dyn Automaton, name: Names) -> bool {
    let result = steps(report, Gnfa::new(automaton), name);
    match &result {
        Ok(expr) => {
            report.paragraph("The expression is:");
            report.code(&expr.to_string());
        }
        Err(error) => report.paragraph(format!("It stops, because {error}.")),
    }
    result.is_ok()
}

fn steps(report: &mut Report, mut gnfa: Gnfa, name: Names) -> Result<Expr, EliminationError> {
    let order = gnfa.good_order()?;
    if order.len() > MAX_STEPS {
        let order = list(&order, ", ", |&state| name(state));
        report.paragraph(format!("The states are removed in this order: {order}"));
        return gnfa.finish();
    }
    let vertex_name = |vertex| match vertex {
        Vertex::Start => "start".into(),
        Vertex::State(state) => name(state),
        Vertex::End => "end".into(),
    };
    report.picture(order.len(), || Diagram::generalized(&gnfa).with_names(name));
    for &state in &order {
        let before = gnfa.clone();
        gnfa.eliminate(state)?;
        let old: BTreeSet<_> = before.edges().collect();
        let new: Vec<_> = gnfa.edges().filter(|edge| !old.contains(edge)).collect();
        if new.is_empty() {
            report.paragraph(format!("Removing {} changes no other edge.", name(state)));
        } else {
            report.paragraph(format!("Removing {} gives:", name(state)));
            let row = |&(from, expr, to): &(Vertex, &Expr, Vertex)| {
                let label =
                    if *expr.kind() == ExprKind::Epsilon { "ε".into() } else { expr.to_string() };
                vec![vertex_name(from), vertex_name(to), label]
            };
            report.table(&["from", "to", "label"], new.iter().map(row));
        }
        report.picture(order.len(), || Diagram::generalized(&gnfa).with_names(name));
    }
    gnfa.finish()
}
