//! `kleene grade`: a row for each answer.

use std::path::Path;

use kleene_automata::{Automaton, Class, Dfa, Error, Symbols, Word};
use unicode_width::UnicodeWidthStr;

use crate::args::{Grade, Listing, Options, Requirement};
use crate::operand::Operand;
use crate::spell::{count, is_epsilon, pad, quoted, shorten};
use crate::tell::{Failure, note};
use crate::write::csv_row;

/// What is found out about one answer.
#[derive(Default)]
struct Mark {
    /// A shortest word of the reference that it rejects, and a shortest other word that it accepts.
    missed: Option<Word>,
    extra: Option<Word>,
    /// The requirements that it does not meet.
    flaws: Vec<String>,
}

/// A file, and its mark or why it has none.
type Row = (String, Result<Mark, String>);

/// The rows, and whether every answer is right.
pub(super) fn run(
    reference: &Operand,
    args: &Grade,
    options: &Options,
) -> Result<(String, bool), Failure> {
    let solution = reference.minimal().map_err(|error| reference.fault(error))?;
    // The header of a table declares the alphabet for the answers too.
    let options = Options { alphabet: reference.alphabet.clone(), ..options.clone() };
    let row = |path: &Path| {
        let file = path.display().to_string();
        let mark = mark(path, &solution, &args.require, &options);
        (shorten(&file, usize::MAX), mark.map_err(|failure| cause(&failure, &file)))
    };
    let rows = Vec::from_iter(args.answers.iter().map(|path| row(path)));
    let total = |wanted| rows.iter().filter(|row| verdict(&row.1) == wanted).count();
    let totals = ["right", "wrong", "unreadable"].map(|name| format!("{} {name}", total(name)));
    note(&format!("{} against {}", totals.join(", "), quoted(&reference.title)));
    let text = if args.format == Listing::Csv { csv(&rows) } else { aligned(&rows) };
    Ok((text, total("right") == rows.len()))
}

fn mark(
    path: &Path,
    solution: &Dfa,
    required: &[Requirement],
    options: &Options,
) -> Result<Mark, Failure> {
    let mut answer = Operand::from_file(path, options)?;
    if !answer.is_automaton() {
        answer.check_letters(options)?;
    }
    // A word with a letter outside the alphabet is wrongly accepted, so that letter stays.
    let strays = answer.stray_labels();
    answer.alphabet = answer.alphabet.take().map(|own| union(strays.iter().chain([&own])));
    let judge = || {
        let dfa = answer.minimal()?;
        let mut mark = Mark::default();
        if !solution.is_equivalent(&dfa)? {
            mark.missed = solution.word_outside(&dfa, options.max_states)?;
            mark.extra = dfa.word_outside(solution, options.max_states)?;
        }
        let letters = options.alphabet.clone().unwrap_or_else(|| solution.to_nfa().used_symbols());
        for &requirement in required {
            let flaw = flaw(&answer, &dfa, &letters, requirement)?;
            mark.flaws.extend(flaw.filter(|flaw| !mark.flaws.contains(flaw)));
        }
        Ok(mark)
    };
    judge().map_err(|error| answer.fault(error))
}

/// Why `answer`, whose minimal DFA is `minimal`, does not meet a requirement. It is complete if each
/// state reads `letters` and any others that the answer has.
fn flaw(
    answer: &Operand,
    minimal: &Dfa,
    letters: &Class,
    requirement: Requirement,
) -> Result<Option<String>, Error> {
    if !answer.is_automaton() {
        return Ok(Some("an expression, not an automaton".into()));
    }
    let automaton = answer.written()?;
    let nfa = &automaton.nfa;
    Ok(match (requirement, nfa.to_dfa()) {
        (Requirement::Complete, _) => {
            let letters = union([letters, &nfa.used_symbols()]);
            (0..nfa.state_count()).find_map(|state| {
                let gap = letters.difference(&union(nfa.edges(state).filter_map(|edge| edge.0)));
                let letter = char::from_u32(gap.ranges().first()?.0)?;
                Some(format!("not complete: {} lacks {letter:?}", automaton.name(state)))
            })
        }
        (_, Err(Error::NotDeterministic(state))) => {
            Some(format!("not deterministic at {}", automaton.name(state)))
        }
        (_, Err(error)) => return Err(error),
        (Requirement::Deterministic, Ok(_)) => None,
        (Requirement::Minimal, Ok(_)) => {
            let states = nfa.state_count();
            let has_dead = nfa.coaccessible_states().len() < states;
            let is_accessible = nfa.accessible_states().len() == states;
            // A dead state is no waste, unless nothing leads to it.
            let spare = states - minimal.state_count() - usize::from(has_dead);
            let spare = spare.max((!is_accessible).into());
            (spare > 0).then(|| format!("not minimal: {} too many", count(spare, "state")))
        }
    })
}

fn union<'c>(classes: impl IntoIterator<Item = &'c Class>) -> Class {
    Class::new(Symbols::Chars, classes.into_iter().flat_map(Class::ranges).copied())
}

/// The message of a failure on one line, without the name of its `file` and its picture of a caret.
fn cause(failure: &str, file: &str) -> String {
    let lines = failure.strip_prefix(file).unwrap_or(failure).lines();
    let text = Vec::from_iter(lines.filter(|line| !line.starts_with("    "))).join("; ");
    match text.strip_prefix(':') {
        Some(rest) if rest.starts_with(' ') => rest.trim_start().into(),
        Some(rest) => format!("line {rest}"),
        None => text,
    }
}

fn verdict(mark: &Result<Mark, String>) -> &'static str {
    match mark {
        Ok(Mark { missed: None, extra: None, flaws }) if flaws.is_empty() => "right",
        Ok(_) => "wrong",
        Err(_) => "unreadable",
    }
}

fn aligned(rows: &[Row]) -> String {
    let width = rows.iter().map(|(file, _)| file.width()).max().unwrap_or(0);
    let line = |(file, mark): &Row| {
        let reasons = mark.as_ref().map_or_else(String::clone, |Mark { missed, extra, flaws }| {
            let missed = missed.iter().map(|word| format!("misses {word:?}"));
            let extra = extra.iter().map(|word| format!("wrongly accepts {word:?}"));
            Vec::from_iter(missed.chain(extra).chain(flaws.iter().cloned())).join("; ")
        });
        let (file, reasons) = (pad(file, width), shorten(&reasons, usize::MAX));
        format!("{file}  {:10}  {reasons}", verdict(mark)).trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn csv(rows: &[Row]) -> String {
    let word = |word: &Option<Word>| match word.as_ref().map(Word::to_string).as_deref() {
        None => String::new(),
        Some("") => "ε".into(),
        // Quotes show a blank at an end, a control character, and the letter `ε`.
        Some(text)
            if is_epsilon(text) || text.trim() != text || text.contains(char::is_control) =>
        {
            format!("{text:?}")
        }
        Some(text) => text.into(),
    };
    let mut text = csv_row(["file", "verdict", "misses", "wrongly accepts", "remarks"]);
    for (file, mark) in rows {
        let [missed, extra, remarks] = match mark {
            Ok(mark) => [word(&mark.missed), word(&mark.extra), mark.flaws.join("; ")],
            Err(cause) => [String::new(), String::new(), cause.clone()],
        };
        text += &csv_row([file, verdict(mark), &missed, &extra, &remarks]);
    }
    // Without the byte-order mark, Excel takes what is not ASCII to be in a legacy encoding.
    if text.is_ascii() { text } else { format!("\u{FEFF}{text}") }
}
