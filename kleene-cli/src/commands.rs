//! The four commands. Each returns what it has to print.

use std::path::Path;
use std::process::ExitCode;

use kleene_automata::draw::Diagram;
use kleene_automata::{Automaton, Error, Expr, Nfa, arden, mcnaughton_yamada, parse};

use crate::args::{Command, Format, Invocation, Method, Source, Stage};
use crate::explain::{self, set};
use crate::operand::{Operand, is_standard};
use crate::write::{self, shorten};
use crate::{Failure, tell};

pub(crate) struct Outcome {
    pub text: String,
    pub status: ExitCode,
}

pub(crate) fn run(
    Invocation { command, options, sources }: Invocation,
) -> Result<Outcome, Failure> {
    if sources.iter().filter(|&source| *source == Source::File("-".into())).count() > 1 {
        return Err("only one operand can come from standard input".into());
    }
    let operands = sources.iter().map(|source| Operand::new(source, options));
    let operands = operands.collect::<Result<Vec<_>, _>>()?;
    let (operand, max_states) = (&operands[0], options.max_states);
    let text = match command {
        Command::Show { stage, format, .. } => show(operand, stage, format, max_states)?,
        Command::Explain { html, .. } => explain(operand, html.as_deref(), max_states)?,
        Command::Regex { method, .. } => {
            format!("{}\n", regex(operand, method, max_states).map_err(|e| operand.blame(e))?)
        }
        Command::Equiv(_) => return equiv(operand, &operands[1], max_states),
    };
    Ok(Outcome { text, status: ExitCode::SUCCESS })
}

fn show(
    operand: &Operand,
    stage: Stage,
    format: Format,
    max_states: usize,
) -> Result<String, Failure> {
    let (nfa, diagram) =
        build(operand, stage, max_states).map_err(|e| operand.blame_subsets(e, max_states))?;
    match format {
        Format::Text => Ok(write::text(&diagram, &nfa.merged_edges())),
        Format::Dot => Ok(diagram.to_dot()),
        Format::Mermaid => Ok(diagram.to_mermaid()),
        Format::Svg => write::svg(&diagram),
        Format::Jff => write::jflap(&diagram, &nfa.merged_edges()).map(|(file, warning)| {
            warning.inspect(|warning| tell("warning", warning));
            file
        }),
    }
    .map_err(|failure| operand.blame(failure))
}

fn build(operand: &Operand, stage: Stage, max_states: usize) -> Result<(Nfa, Diagram), Error> {
    let name = |state| operand.state_name("q", state);
    let (mut nfa, subsets) = match (stage, operand) {
        (Stage::Thompson, Operand::Pattern(pattern)) => {
            (Nfa::thompson(&parse(pattern)?)?, Vec::new())
        }
        (Stage::Glushkov | Stage::Thompson, _) => (operand.nfa()?, Vec::new()),
        (Stage::Dfa, _) => {
            let subsets = operand.nfa()?.subsets(max_states)?;
            (subsets.dfa.to_nfa(), subsets.subsets)
        }
        (Stage::Minimal, _) => (operand.minimal(max_states)?.to_nfa(), Vec::new()),
    };
    // The minimal automaton of the empty language has no state, which would be a blank picture.
    if nfa.state_count() == 0 {
        let start = nfa.add_state();
        nfa.set_start(start)?;
    }
    let diagram = match stage {
        Stage::Glushkov | Stage::Thompson => Diagram::new(&nfa).with_names(name),
        Stage::Dfa | Stage::Minimal => Diagram::new(&nfa).with_names(|state| format!("q{state}")),
    };
    let caption =
        |state: usize| Some(set(subsets.get(state)?.as_slice(), |q| operand.state_name("", q)));
    Ok((nfa, diagram.with_captions(caption)))
}

fn explain(operand: &Operand, html: Option<&Path>, max_states: usize) -> Result<String, Failure> {
    let report = explain::explain(operand, max_states).map_err(|error| operand.blame(error))?;
    match html {
        Some(path) if is_standard(path) => return Ok(report.to_html()),
        Some(path) => std::fs::write(path, report.to_html())
            .map_err(|error| format!("{}: cannot write it: {error}", path.display()))?,
        None => {}
    }
    Ok(report.to_text())
}

/// Either of the automaton as given and the minimal one can have the far shorter expression.
fn regex(operand: &Operand, method: Method, max_states: usize) -> Result<Expr, Error> {
    let convert = |automaton: &dyn Automaton| match method {
        Method::Eliminate => Ok(automaton.try_to_regex()?),
        Method::Arden => arden(automaton),
        Method::McnaughtonYamada => mcnaughton_yamada(automaton),
    };
    let nfa = operand.nfa();
    // A minimal automaton that is much the larger would not win, so it is not worth finishing.
    let worthwhile = nfa.as_ref().map_or(max_states, |nfa| 1000 + 4 * nfa.state_count());
    let minimal = operand.minimal(max_states.min(worthwhile)).and_then(|dfa| convert(&dfa));
    let measure = |expr: &Expr| (expr.width(), expr.to_string().len());
    match (nfa.and_then(|nfa| convert(&nfa)), minimal) {
        (Ok(given), Ok(minimal)) => Ok(std::cmp::min_by_key(given, minimal, measure)),
        (Err(_), Ok(expr)) => Ok(expr),
        (given, Err(_)) => given,
    }
}

fn equiv(first: &Operand, second: &Operand, max_states: usize) -> Result<Outcome, Failure> {
    let minimal = |operand: &Operand| {
        operand.minimal(max_states).map_err(|error| operand.blame_subsets(error, max_states))
    };
    let (left, right) = (minimal(first)?, minimal(second)?);
    let Some(word) = left.distinguishing_word(&right).map_err(|error| error.to_string())? else {
        return Ok(Outcome { text: "equivalent\n".into(), status: ExitCode::SUCCESS });
    };
    let (side, operand) = if left.accepts(&word) { ("first", first) } else { ("second", second) };
    let title = shorten(operand.title(), 100);
    let text = format!("not equivalent: {word:?} is accepted only by the {side}, {title}\n");
    Ok(Outcome { text, status: ExitCode::from(1) })
}
