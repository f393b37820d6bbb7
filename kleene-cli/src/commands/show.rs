//! `kleene show`: one automaton, in one format.

use kleene_automata::Automaton;

use crate::args::{Format, Options, Output, Stage};
use crate::operand::{Operand, warn_of_open_alphabet};
use crate::tell::{Failure, note, warn};
use crate::write;

pub(super) fn run(
    operand: &Operand,
    stage: Option<Stage>,
    output: Output,
    options: &Options,
) -> Result<String, Failure> {
    let automaton = operand.stage(stage.unwrap_or(Stage::Minimal));
    let mut automaton = automaton.map_err(|error| operand.fault(error))?;
    if stage.is_none() && operand.is_automaton() {
        note(
            &operand.blame("this is the minimal DFA; `--stage written` shows the file's automaton"),
        );
    }
    if output.complete {
        warn_of_open_alphabet(&automaton.nfa);
        automaton = automaton.complete();
    }
    // The minimal automaton of the empty language has no state, which would be a blank picture.
    if automaton.nfa.state_count() == 0 {
        let start = automaton.nfa.add_state();
        automaton.nfa.set_start(start).map_err(|error| operand.fault(error))?;
    }
    let diagram = || automaton.diagram(options.notation());
    match output.format {
        Format::Text => Ok(write::text(&diagram(), &automaton.nfa.merged_edges())),
        Format::Dot => Ok(diagram().to_dot()),
        Format::Mermaid => Ok(diagram().to_mermaid()),
        Format::Svg => write::svg(&diagram()),
        Format::Tikz => write::tikz(&diagram()),
        Format::Jff => write::jflap(&automaton, &diagram()).map(|(file, warnings)| {
            warnings.into_iter().for_each(warn);
            file
        }),
        Format::Csv => write::table(&automaton),
        Format::Rust => write::rust(&automaton),
    }
    .map_err(|failure| operand.blame(failure))
}
