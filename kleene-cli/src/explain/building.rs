//! From an expression to an automaton: positions, Thompson's fragments, and empty moves.

use std::collections::{BTreeMap, HashSet};

use kleene_automata::{Automaton, Class, Error, Expr, ExprKind, Fragment, Glushkov, Nfa, textbook};

use super::report::Report;
use super::tables::{Names, edges};
use crate::notation::Notation;
use crate::spell::{MAX_MEMBERS, count, list, set, shorten};

/// The most characters of a class in the name of a position.
const MAX_LETTER: usize = 24;

/// Returns the names of the states of the position automaton: `0`, and then such as `a₁` and `b₂`.
pub(super) fn positions(report: &mut Report, written: &str, glushkov: &Glushkov) -> Vec<String> {
    let notation = report.notation;
    let letters = glushkov.letters();
    report.heading("The linearized expression");
    report.code(written);
    report.paragraph(format!(
        "Each occurrence of a letter or a class is numbered, once counted repetitions are written \
         out and assertions are resolved. That gives {}.",
        count(letters.len(), "position")
    ));
    // Spelling a class takes time, and many positions have the same one.
    let mut spellings = BTreeMap::new();
    let spell = |class: &Class| match notation {
        Notation::Textbook if class.len() > 1 => {
            format!("({})", notation.brief(&Expr::class(class.clone())))
        }
        _ => notation.label(class),
    };
    let mut names = vec!["0".to_owned()];
    for (class, position) in letters.iter().zip(1..) {
        let letter = spellings.entry(class).or_insert_with(|| shorten(&spell(class), MAX_LETTER));
        names.push(format!("{letter}{}", subscript(position)));
    }
    let name = |position: usize| names[position].clone();
    report.code(&match notation {
        Notation::Regex => glushkov.linearized_with(|_, position| name(position)),
        Notation::Textbook => {
            let mut marks = names[1..].iter().cloned();
            let text = textbook::print_with(glushkov.expr(), |_| marks.next().unwrap_or_default());
            text.unwrap_or_else(|_| "…".into())
        }
    });

    report.heading("First, last and follow");
    report.paragraph(format!(
        "A word starts at a first position and ends at a last one. Each position in it follows \
         the one before, and two such neighbours are a factor. The empty word is {}in the language.",
        if glushkov.is_nullable() { "" } else { "not " }
    ));
    let pairs =
        (1..=letters.len()).flat_map(|p| glushkov.follow(p).into_iter().map(move |q| (p, q)));
    let factors = Vec::from_iter(pairs.take(MAX_MEMBERS + 1).map(|(p, q)| name(p) + &name(q)));
    let sets = [
        ["first".into(), set(&glushkov.first(), name)],
        ["last".into(), set(&glushkov.last(), name)],
        ["factors".into(), format!("{{{}}}", list(&factors, ", ", String::clone))],
    ];
    report.table(&["set", "members"], sets.into_iter().map(Vec::from));
    let row = |position| vec![name(position), set(&glushkov.follow(position), name)];
    report.table(&["position", "follow"], (1..names.len()).map(row));
    names
}

pub(super) fn thompson(report: &mut Report, expr: &Expr, name: Names) -> Result<(), Error> {
    report.paragraph(
        "Each subexpression has a start and an end of its own. A letter is one edge between them. \
         Empty moves lead through both parts of a product, through either part of a union, and \
         back to the beginning of a repetition. The parts come before the whole.",
    );
    let mut fragments = Vec::new();
    let nfa = Nfa::thompson_unmerged(expr, |fragment| fragments.push(fragment))?;
    let notation = report.notation;
    // An edge is new to the first fragment that has both its ends.
    let mut seen = HashSet::new();
    let row = |Fragment { expr, start, states, .. }: &Fragment| {
        let mut new = Vec::new();
        for from in [*start].into_iter().chain(states.clone()) {
            let inside = nfa.edges(from).filter(|(_, to)| states.contains(to));
            new.extend(inside.filter(|&(_, to)| seen.insert((from, to))).map(|edge| (from, edge)));
        }
        let new = list(&new, "   ", |(from, (class, to))| {
            let label = class.map_or("ε".into(), |class| notation.label(class));
            format!("{} -{label}-> {}", name(*from), name(*to))
        });
        vec![notation.brief(expr), rule(expr).into(), name(*start), name(states.end - 1), new]
    };
    report.table(&["subexpression", "rule", "from", "to", "new edges"], fragments.iter().map(row));
    edges(report, &nfa, name);
    Ok(())
}

fn rule(expr: &Expr) -> &'static str {
    match expr.kind() {
        ExprKind::Empty => "no word",
        ExprKind::Epsilon => "empty word",
        ExprKind::Class(_) => "letter",
        ExprKind::Concat(_) => "product",
        ExprKind::Union(_) => "union",
        ExprKind::Optional(_) => "option",
        ExprKind::Star(_) => "star",
        ExprKind::Plus(_) | ExprKind::Repeat { .. } => "repetition",
    }
}

pub(super) fn epsilon_removal(report: &mut Report, nfa: &Nfa, name: Names) -> Result<(), Error> {
    let states = 0..nfa.state_count();
    if states.clone().flat_map(|state| nfa.edges(state)).all(|(class, _)| class.is_some()) {
        report.paragraph("The automaton has no empty moves.");
        return Ok(());
    }
    report.paragraph("The closure of a state is where empty moves lead from it, itself included.");
    let row = |state| vec![name(state), set(&nfa.epsilon_closure([state]), name)];
    report.table(&["state", "closure"], states.map(row));
    report.paragraph(
        "The closure of each start takes its place, and an edge that reads a letter leads to the \
         whole closure of its target. Then the empty moves are dropped.",
    );
    edges(report, &nfa.remove_epsilons()?, name);
    Ok(())
}

fn subscript(number: usize) -> String {
    let digit = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    number.to_string().bytes().filter_map(digit).collect()
}
