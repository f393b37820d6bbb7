//! `kleene regex`: one expression.

use kleene_automata::{
    Automaton, Error, Expr, Glushkov, Nfa, arden, derivative, mcnaughton_yamada,
};

use crate::args::{Method, Options, Regex};
use crate::explain::by_hand;
use crate::hints::advise;
use crate::operand::Operand;
use crate::tell::{Failure, note};

/// An automaton with more edges than this takes seconds to convert. `(a?){1000}` has 500,000.
const MANY_EDGES: usize = 30_000;

type Conversion = fn(&dyn Automaton) -> Result<Expr, Error>;

pub(super) fn run(operand: &Operand, args: &Regex, options: &Options) -> Result<String, Failure> {
    let expr = match (&args.derivative, args.method) {
        (Some(word), _) => operand.expr().and_then(|expr| derivative(&expr, options.word(word))),
        (_, Method::Eliminate) if args.order.is_empty() => {
            shorter(operand, sparse(operand), |automaton| Ok(automaton.try_to_regex()?))
        }
        (_, Method::Eliminate) => {
            let automaton = operand.familiar().map_err(|error| operand.fault(error))?;
            let order = automaton.states(&args.order)?;
            let expr = automaton.nfa.to_regex_in_order(&order).map_err(Error::from);
            // The output stays one line.
            let print = |expr: &Expr| options.notation().expr(expr).ok();
            let by_hand = by_hand(&automaton.nfa, &order).as_ref().and_then(print);
            if let Some(text) =
                by_hand.filter(|text| expr.iter().any(|e| print(e).as_ref() != Some(text)))
            {
                note(&format!("by hand, before it is simplified: {text}"));
            }
            expr
        }
        _ if !args.order.is_empty() => return Err("--order goes with `--method eliminate`".into()),
        (_, Method::Arden) => shorter(operand, sparse(operand), |automaton| arden(automaton)),
        (_, Method::McnaughtonYamada) => {
            let written = operand.written().map(|automaton| automaton.nfa);
            shorter(operand, written, |automaton| mcnaughton_yamada(automaton))
        }
        (_, Method::Simplify) => operand.expr().map(|expr| expr.simplify()),
    };
    let line = expr.and_then(|expr| options.notation().expr(&expr));
    Ok(line.map_err(|error| operand.blame(advise(&error)))? + "\n")
}

/// Either of the automaton as given and the minimal one can have the far shorter expression.
fn shorter(operand: &Operand, nfa: Result<Nfa, Error>, convert: Conversion) -> Result<Expr, Error> {
    // A minimal automaton that is much the larger would not win, so it is not worth finishing.
    let worthwhile = nfa.as_ref().map_or(usize::MAX, |nfa| 1000 + 4 * nfa.state_count());
    let minimal = operand.minimal_within(operand.max_states.min(worthwhile));
    let measure = |expr: &Expr| (expr.width(), expr.to_string().len());
    match (nfa.and_then(|nfa| convert(&nfa)), minimal.and_then(|dfa| convert(&dfa))) {
        (Ok(given), Ok(minimal)) => Ok(std::cmp::min_by_key(given, minimal, measure)),
        (Err(_), Ok(expr)) => Ok(expr),
        (given, Err(_)) => given,
    }
}

/// The automaton as it is written. A dense one gives way to that of the simplified expression.
fn sparse(operand: &Operand) -> Result<Nfa, Error> {
    let edges = |nfa: &Nfa| (0..nfa.state_count()).flat_map(|state| nfa.edges(state)).count();
    let nfa = operand.written()?.nfa;
    if !operand.is_plain_expression() || edges(&nfa) <= MANY_EDGES.max(50 * nfa.state_count()) {
        return Ok(nfa);
    }
    let simpler = Glushkov::new(&operand.expr()?.simplify()).and_then(|found| found.to_nfa());
    Ok(simpler.ok().filter(|simpler| edges(simpler) < edges(&nfa) / 2).unwrap_or(nfa))
}
