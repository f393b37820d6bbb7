//! `kleene equiv`: a verdict on two operands, with its evidence.

use kleene_automata::{Automaton, Dfa, Error, Word, same_by_laws};

use crate::args::Relation;
use crate::named::Named;
use crate::operand::Operand;
use crate::spell::shorten;
use crate::tell::Failure;

type Pair<'o> = [&'o Operand; 2];

/// The line, and whether it is a yes.
pub(super) fn run(operands: Pair, relation: Relation) -> Result<(String, bool), Failure> {
    let (line, is_yes) = match relation {
        Relation::Language => match difference(operands)? {
            None => ("equivalent".into(), true),
            Some(line) => (line, false),
        },
        Relation::Inclusion => inclusion(operands)?,
        Relation::Laws => laws(operands)?,
        Relation::Isomorphism => isomorphism(operands)?,
    };
    Ok((line + "\n", is_yes))
}

/// Why the two are not equivalent, if they are not.
fn difference(operands: Pair) -> Result<Option<String>, Failure> {
    let [left, right] = each(operands, Operand::minimal)?;
    let word = left.distinguishing_word(&right).map_err(|error| error.to_string())?;
    Ok(word.map(|word| format!("not equivalent: {}", witness(operands, &left, &word))))
}

fn inclusion(operands: Pair) -> Result<(String, bool), Failure> {
    let [left, right] = each(operands, Operand::minimal)?;
    let word = left.word_outside(&right, operands[0].max_states);
    Ok(match word.map_err(|error| operands[0].fault(error))? {
        None => ("included: the second accepts every word of the first".into(), true),
        Some(word) => (format!("not included: {}", witness(operands, &left, &word)), false),
    })
}

fn laws(operands: Pair) -> Result<(String, bool), Failure> {
    if let Some(operand) = operands.iter().find(|operand| !operand.is_plain_expression()) {
        return Err(operand.blame(r"the laws are about expressions, with no `∩` and no `\`"));
    }
    let [left, right] = each(operands, Operand::expr)?;
    if same_by_laws(&left, &right).map_err(|error| error.to_string())? {
        return Ok(("the same by the laws".into(), true));
    }
    let line = difference(operands)?;
    Ok((line.unwrap_or_else(|| "not the same by the laws, though equivalent".into()), false))
}

fn isomorphism(operands: Pair) -> Result<(String, bool), Failure> {
    let written = each(operands, Operand::familiar)?;
    let dfa = |operand: &Operand, automaton: &Named| {
        automaton.nfa.to_dfa().map_err(|error| match error {
            Error::NotDeterministic(state) => operand.blame(format!(
                "the automaton is not deterministic at state {}; `kleene op determinize` makes it so",
                automaton.name(state)
            )),
            error => operand.fault(error),
        })
    };
    // Courses differ on whether the minimal automaton has its dead state.
    let live = each(operands, |operand| operand.familiar()?.without_dead_state())?;
    for [first, second] in [written, live] {
        let (left, right) = (dfa(operands[0], &first)?, dfa(operands[1], &second)?);
        // Only the states that a start reaches can be paired, but the others count.
        let pairs = left.isomorphism(&right).filter(|_| left.state_count() == right.state_count());
        if let Some(pairs) = pairs {
            let pair = |(p, q)| format!("\n  {} ↦ {}", first.name(p), second.name(q));
            return Ok((
                format!("isomorphic{}", String::from_iter(pairs.into_iter().map(pair))),
                true,
            ));
        }
    }
    let line = difference(operands)?;
    Ok((line.unwrap_or_else(|| "not isomorphic, though equivalent".into()), false))
}

fn each<T>(operands: Pair, get: fn(&Operand) -> Result<T, Error>) -> Result<[T; 2], Failure> {
    let get = |operand: &Operand| get(operand).map_err(|error| operand.fault(error));
    Ok([get(operands[0])?, get(operands[1])?])
}

fn witness([first, second]: Pair, left: &Dfa, word: &Word) -> String {
    let (side, operand) = if left.accepts(word) { ("first", first) } else { ("second", second) };
    format!("{word:?} is accepted only by the {side}, {}", shorten(&operand.title, 100))
}
