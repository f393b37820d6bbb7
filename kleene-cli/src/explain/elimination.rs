//! State elimination: from the automaton back to an expression.

use std::collections::BTreeMap;

use kleene_automata::draw::Diagram;
use kleene_automata::{EliminationError, Error, Expr, ExprKind, Gnfa, Nfa, Vertex};

use super::report::Report;
use crate::named::Named;
use crate::spell::list;

/// The most states whose elimination is shown one by one.
pub(super) const MAX_STEPS: usize = 12;

/// The most states that anyone eliminates by hand. Each step can make a label four times as long.
const MAX_BY_HAND: usize = 24;

/// The label from each vertex to each.
type Labels = BTreeMap<(Vertex, Vertex), Expr>;

pub(super) fn introduce(report: &mut Report) {
    report.heading("State elimination");
    report.paragraph(
        "A fresh start and a fresh end are joined to the automaton by empty moves. Removing a \
         state with the loop y replaces each edge x into it and edge z out of it by an edge xy*z. \
         What is left between the start and the end describes the language.",
    );
}

/// `ends` are the names of the fresh start and end. Whoever names the states to take `first` follows
/// by hand, so then no label is simplified. Returns whether it arrives at an expression.
pub(super) fn explain(
    report: &mut Report,
    automaton: &Named,
    ends: &[String; 2],
    first: &[usize],
) -> bool {
    let result = steps(report, automaton, ends, first);
    let by_hand = (!first.is_empty()).then(|| by_hand(&automaton.nfa, first)).flatten();
    if let Some(text) = by_hand.and_then(|expr| report.notation.expr(&expr).ok()) {
        report.paragraph("By hand, with nothing simplified, that gives:");
        report.code(&text);
    }
    report.conclude(result.map_err(Error::from))
}

/// The states of `first`, and then the others that have edges, in a good order.
pub(super) fn order(gnfa: &Gnfa, first: &[usize]) -> Result<Vec<usize>, EliminationError> {
    let mut rest = gnfa.clone();
    first.iter().try_for_each(|&state| rest.eliminate(state))?;
    Ok([first, &rest.good_order()?].concat())
}

/// The expression that the textbook's rule gives, with the states of `first` first. `None` if there
/// are too many states.
pub(crate) fn by_hand(nfa: &Nfa, first: &[usize]) -> Option<Expr> {
    let gnfa = Gnfa::new(nfa);
    let order = order(&gnfa, first).ok().filter(|order| order.len() <= MAX_BY_HAND)?;
    let last = order.into_iter().fold(labels(&gnfa), |labels, state| without(&labels, state));
    Some(last.into_values().next().unwrap_or_else(Expr::empty))
}

fn labels(gnfa: &Gnfa) -> Labels {
    gnfa.edges().map(|(from, label, to)| ((from, to), label.clone())).collect()
}

/// One step by hand. Only the empty word is left out of a product.
fn without(labels: &Labels, state: usize) -> Labels {
    let state = Vertex::State(state);
    let mut rest = labels.clone();
    rest.retain(|&(from, to), _| from != state && to != state);
    let star = labels.get(&(state, state)).map(|label| Expr::new(ExprKind::Star(label.clone())));
    for (&(from, _), entry) in
        labels.iter().filter(|((from, to), _)| *from != state && *to == state)
    {
        for (&(_, to), exit) in
            labels.iter().filter(|((from, to), _)| *from == state && *to != state)
        {
            let factors = [Some(entry), star.as_ref(), Some(exit)].into_iter().flatten();
            let factors = factors.filter(|factor| *factor.kind() != ExprKind::Epsilon);
            let path = Expr::new(ExprKind::Concat(factors.cloned().collect()));
            let terms = rest.remove(&(from, to)).into_iter().chain([path]);
            rest.insert((from, to), Expr::new(ExprKind::Union(terms.collect())));
        }
    }
    rest
}

fn steps(
    report: &mut Report,
    automaton: &Named,
    [start, end]: &[String; 2],
    first: &[usize],
) -> Result<Expr, EliminationError> {
    let (mut gnfa, name) = (Gnfa::new(&automaton.nfa), |state| automaton.name(state));
    let (order, notation) = (order(&gnfa, first)?, report.notation);
    if order.len() > MAX_STEPS {
        let order = list(&order, ", ", |&state| name(state));
        report.paragraph(format!("The states are removed in this order: {order}"));
        first.iter().try_for_each(|&state| gnfa.eliminate(state))?;
        return gnfa.finish();
    }
    let vertex_name = |vertex| match vertex {
        Vertex::Start => start.clone(),
        Vertex::State(state) => name(state),
        Vertex::End => end.clone(),
    };
    let diagram = |gnfa: &Gnfa, labels: &Labels| {
        let mut labels = labels.values().map(|label| notation.brief(label));
        let diagram = Diagram::generalized(gnfa).with_names(name).with_ends(start, end);
        diagram.with_labels(|_| labels.next().unwrap_or_default())
    };
    let mut shown = labels(&gnfa);
    report.picture(order.len(), || diagram(&gnfa, &shown));
    for &state in &order {
        gnfa.eliminate(state)?;
        let next = if first.is_empty() { labels(&gnfa) } else { without(&shown, state) };
        let new = next.iter().filter(|&(ends, label)| shown.get(ends) != Some(label));
        let row =
            |(&(from, to), label)| vec![vertex_name(from), vertex_name(to), notation.brief(label)];
        let rows = Vec::from_iter(new.map(row));
        if rows.is_empty() {
            report.paragraph(format!("Removing {} changes no other edge.", name(state)));
        } else {
            report.paragraph(format!("Removing {} gives:", name(state)));
            report.table(&["from", "to", "label"], rows.into_iter());
        }
        shown = next;
        report.picture(order.len(), || diagram(&gnfa, &shown));
    }
    gnfa.finish()
}
