//! What a command works on, and the automata that come from it.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use kleene_automata::{Dfa, Error, Limit, Nfa};

use crate::args::{Options, Source};
use crate::read::{self, Commas, MAX_FILE_SIZE};
use crate::{Failure, tell};

/// The most warnings that are shown for one file.
const MAX_WARNINGS: usize = 20;

pub(crate) enum Operand {
    Pattern(String),
    File {
        path: String,
        nfa: Box<Nfa>,
        /// The names of the first states. The others lie inside labels.
        names: Vec<String>,
    },
}

impl Operand {
    /// Reads a file, and prints its warnings.
    pub fn new(source: &Source, options: Options) -> Result<Operand, Failure> {
        let file = match source {
            Source::Pattern(pattern) => return Ok(Operand::Pattern(pattern.clone())),
            Source::File(file) => file,
        };
        let path = if is_standard(file) { "<stdin>".into() } else { file.display().to_string() };
        let bytes = contents(file).map_err(|error| format!("{path}: cannot read it: {error}"))?;
        let commas = if options.comma_choice { Commas::Choice } else { Commas::Literal };
        let description = read::read(&bytes, commas).map_err(|fault| fault.in_file(&path))?;
        for warning in description.warnings.iter().take(MAX_WARNINGS) {
            tell("warning", &warning.in_file(&path));
        }
        if let Some(hidden @ 1..) = description.warnings.len().checked_sub(MAX_WARNINGS) {
            tell("warning", &format!("{path}: and {hidden} more"));
        }
        let nfa = description.to_nfa().map_err(|error| format!("{path}: {error}"))?;
        let names = description.states.into_iter().map(|state| state.name).collect();
        Ok(Operand::File { path, nfa: Box::new(nfa), names })
    }

    /// The pattern, or the path.
    pub fn title(&self) -> &str {
        match self {
            Operand::Pattern(title) | Operand::File { path: title, .. } => title,
        }
    }

    /// The position automaton of a pattern, or the automaton of a file.
    pub fn nfa(&self) -> Result<Nfa, Error> {
        match self {
            Operand::Pattern(pattern) => pattern.parse(),
            Operand::File { nfa, .. } => Ok(Nfa::clone(nfa)),
        }
    }

    /// What a file calls this state of [`nfa`](Self::nfa), or else `prefix` and its number.
    pub fn state_name(&self, prefix: &str, state: usize) -> String {
        match self {
            Operand::Pattern(_) => format!("{prefix}{state}"),
            Operand::File { names, .. } => {
                names.get(state).cloned().unwrap_or_else(|| format!("_{}", state - names.len() + 1))
            }
        }
    }

    pub fn minimal(&self, max_states: usize) -> Result<Dfa, Error> {
        match self {
            Operand::Pattern(pattern) => Dfa::from_pattern(pattern, max_states),
            Operand::File { nfa, .. } => Ok(nfa.determinize(max_states)?.minimize()),
        }
    }

    /// The message for an `error` that this operand caused.
    pub fn blame(&self, error: impl Display) -> Failure {
        match self {
            Operand::Pattern(_) => error.to_string(),
            Operand::File { path, .. } => format!("{path}: {error}"),
        }
    }

    /// As [`blame`](Self::blame), for a construction that was given `max_states`.
    pub fn blame_subsets(&self, error: Error, max_states: usize) -> Failure {
        let is_ours = error == Error::Limit(Limit::States(max_states));
        self.blame(error) + if is_ours { "; --max-states raises it" } else { "" }
    }
}

/// Whether `path` stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Stops one byte past the limit, so an endless stream is refused too.
fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let input: Box<dyn Read> =
        if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    input.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
