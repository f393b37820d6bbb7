//! `kleene plan`: what the macros make of a pattern, or of a file of them.

use std::path::Path;

use kleene_automata::pipeline::Syntax;
use kleene_plan::file::{numbered_lines, unseen};
use kleene_plan::pattern::Pattern;

use crate::args::{Options, Plan, Source};
use crate::hints::{self, INVALID_UTF8, with_remedy};
use crate::notation::Notation;
use crate::operand::{Operand, contents};
use crate::read::MAX_FILE_SIZE;
use crate::tell::{Failure, warn};

/// A file that is not what it was taken for may have a fault in every line.
const MAX_FAULTS: usize = 20;

pub(super) fn run(args: &Plan, options: &Options) -> Result<String, Failure> {
    let Plan { bytes, possessive, dialect, .. } = *args;
    let syntax = Syntax { possessive, dialect, ..Syntax::new(bytes) };
    if let Some(path) = &args.set {
        return set(path, syntax);
    }
    let written = args.text.clone().unwrap_or_default();
    // A plan depends on how the pattern is written, so it is respelled only if it has to be.
    let is_regex = options.notation() == Notation::Regex && options.alphabet.is_none();
    let pattern = if is_regex || dialect.is_some() {
        if hints::names_file(&written) {
            warn(&format!("`{written}` is read as a pattern; to read a file, put --set before it"));
        } else if options.notation.is_none() && dialect.is_none() {
            hints::is_textbook(&written).inspect(|hint| warn(hint));
        }
        written
    } else {
        let operand = Operand::new(&Source::Pattern(written), options)?;
        let pattern = operand.expr().and_then(|expr| Notation::Regex.expr(&expr));
        pattern.map_err(|error| operand.fault(error))?
    };
    kleene_plan::describe(&pattern, syntax).map_err(advise)
}

fn set(path: &Path, syntax: Syntax) -> Result<String, Failure> {
    let blame = |line: Option<usize>, cause: String| {
        let line = line.map_or(String::new(), |line| format!(":{line}"));
        format!("{}{line}: {}", path.display(), advise(cause))
    };
    let bytes = contents(path).map_err(|error| blame(None, format!("cannot read it: {error}")))?;
    if bytes.len() > MAX_FILE_SIZE {
        let limit = MAX_FILE_SIZE >> 20;
        return Err(blame(None, format!("the file is larger than the limit of {limit} MiB")));
    }
    let lines = numbered_lines(&bytes).map_err(|(line, cause)| blame(line, cause))?;
    if let Some((line, cause)) = unseen(&lines, |line| line) {
        warn(&blame(Some(line), cause));
    }
    let (mut rules, mut faults) = (Vec::new(), Vec::new());
    for (line, text) in &lines {
        match Pattern::new(text.clone(), syntax) {
            Ok(rule) => rules.push(rule),
            Err(error) => faults.push(blame(Some(*line), error.to_string())),
        }
    }
    if !faults.is_empty() {
        let summary = format!("{} of {} patterns are refused", faults.len(), lines.len());
        faults.truncate(MAX_FAULTS);
        return Err(format!("{summary}\n{}", faults.join("\n")));
    }
    kleene_plan::describe_set(&Vec::from_iter(&rules), syntax.bytes)
        .map_err(|(cause, rule)| blame(rule.map(|rule| lines[rule].0), cause))
}

/// `message`, with the command's options where it names those of the macros.
fn advise(message: String) -> String {
    with_remedy(message, INVALID_UTF8, "to match `&[u8]`, add --bytes")
        .replace("add `dialect = pcre`", "add `--dialect pcre`")
}
