//! A file that holds one expression, perhaps under a title or after `L =`.

use std::collections::BTreeSet;

use super::Conventions;
use super::description::{Description, Expression};
use super::fault::Fault;
use crate::hints::{self, advise};

/// Text with more letters than this is prose, unless it is written as an expression.
const MAX_LETTERS: usize = 3;

const OPERATORS: [char; 13] = ['*', '+', '|', '?', '(', ')', '[', '{', '^', '\\', '∪', '∩', '∗'];

/// `None` unless just one line could be an expression.
pub(super) fn read(text: &str, conventions: &Conventions) -> Option<Result<Description, Fault>> {
    let is_comment = |line: &str| line.starts_with("//") || line.starts_with("# ");
    let lines = (1..).zip(text.lines().map(str::trim));
    let lines: Vec<_> = lines.filter(|(_, line)| !line.is_empty() && !is_comment(line)).collect();
    let mut found = lines.iter().filter(|(_, line)| match lines.len() {
        1 => !is_prose(line) || (conventions.alphabet.is_some() && !line.contains(' ')),
        _ => !is_prose(line) && line.contains(OPERATORS),
    });
    let &(number, line) = found.next()?;
    let is_title = |&(other, line): &(usize, &str)| other == number || is_prose(line);
    if !lines.iter().all(is_title) || line.ends_with(';') || line.contains("->") {
        return None;
    }
    let (pattern, mut description) = (without_name(line)?, Description::new(conventions));
    let hint = hints::is_textbook(pattern).filter(|_| conventions.notation.is_none());
    let notation = conventions.notation.unwrap_or_default();
    Some(match Expression::new(pattern, notation, conventions.alphabet.as_ref()) {
        Ok(expression) => {
            description.warnings.extend(hint.map(|hint| Fault::at(number, hint)));
            description.expression = Some(expression);
            Ok(description)
        }
        Err(error) => {
            Err(hint.iter().fold(Fault::at(number, advise(&error)), |f, h| f.with_help(h)))
        }
    })
}

/// Whether `line` has words of many letters, with a blank between them or no operator at all.
fn is_prose(line: &str) -> bool {
    let is_wordy = |text: &str| {
        BTreeSet::from_iter(text.chars().filter(|c| c.is_alphabetic())).len() > MAX_LETTERS
    };
    let is_phrase = |text: &str| text.trim().contains(' ') && is_wordy(text);
    let line = line.rsplit(" = ").next().unwrap_or(line);
    match line.contains(OPERATORS) {
        true => !line.contains(['\\', '[']) && line.split(OPERATORS).any(is_phrase),
        false => is_wordy(line),
    }
}

/// `line` without a name such as `L(A) =`. `None` if that is used again, as in an equation.
fn without_name(line: &str) -> Option<&str> {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_()".contains(c))
    };
    match line.split_once('=') {
        Some((name, rest))
            if is_name(name.trim_end())
                && (name.ends_with(' ') || name.len() == 1 && name < "a") =>
        {
            let is_unknown = name.starts_with(char::is_uppercase) && rest.contains(name.trim_end());
            (!is_unknown).then(|| rest.trim_start())
        }
        _ => Some(line),
    }
}
