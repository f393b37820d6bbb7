//! What people write on an arrow or over a column.

use kleene_automata::textbook::Formula;
use kleene_automata::{Expr, ExprKind, MAX_STATES};

use super::description::Description;
use super::fault::Fault;
use crate::hints::advise;
use crate::notation::Notation;
use crate::spell::{is_epsilon, quoted};

impl Description {
    /// A letter, an empty move, a range such as `0-9`, or a class of `regex`. `None` if `text` is
    /// none of these.
    pub(super) fn letter(&mut self, text: &str, line: usize) -> Result<Option<Expr>, Fault> {
        // A spreadsheet makes a capital of the first letter of a cell.
        let is_epsilon = is_epsilon(text) || text == "Ε";
        let command = text.trim_start_matches('\\').to_ascii_lowercase();
        if is_epsilon || matches!(&*command, "eps" | "epsilon" | "varepsilon" | "lambda") {
            return Ok(Some(Expr::epsilon()));
        } else if text.chars().skip(1).any(|c| ('\u{300}'..='\u{36F}').contains(&c)) {
            let cause = "has an accent as a character of its own; type the letter as one";
            return Err(Fault::at(line, format!("{} {cause}", quoted(text))));
        }
        let expr = match Vec::from_iter(text.chars().take(4))[..] {
            [c] | ['\'', c, '\''] | ['"', c, '"'] => Expr::symbol(c),
            [low, '-', high] if low.is_alphanumeric() && high.is_alphanumeric() => {
                self.pattern(&format!("[{text}]"), line)?
            }
            ['[' | '\\', ..] => self.pattern(text, line)?,
            _ => return Ok(None),
        };
        Ok(matches!(expr.kind(), ExprKind::Class(_)).then_some(expr))
    }

    /// What an arrow reads: letters, words, or letters of the alphabet as in `Σ` and `Σ \ {a}`.
    pub(super) fn labels(&mut self, text: &str, line: usize) -> Result<Vec<Expr>, Fault> {
        let text = if text.trim().is_empty() { text } else { text.trim() };
        if let Some(expr) = self.part_of_alphabet(text, line)? {
            return Ok(vec![expr]);
        }
        let is_one_class = text.starts_with('[') && text.find(']') == Some(text.len() - 1);
        let mut pieces = vec![text];
        for separator in ['\n', ',', '|', ' '].into_iter().filter(|_| !is_one_class) {
            pieces = pieces.into_iter().flat_map(|piece| split(piece, separator)).collect();
        }
        // `a + b` is a choice. Without the blanks, it could be an expression of `regex`.
        let is_sum = text.contains(" + ") || self.conventions.notation == Some(Notation::Textbook);
        if is_sum && text.contains('+') && !is_one_class && !text.contains([',', '|', '\n']) {
            pieces = split(text, '+');
        }
        pieces.into_iter().map(|piece| self.label(piece, text, line)).collect()
    }

    fn label(&mut self, piece: &str, whole: &str, line: usize) -> Result<Expr, Fault> {
        if let Some(expr) = self.part_of_alphabet(piece, line)? {
            Ok(expr)
        } else if let Some(letter) = self.letter(piece, line)? {
            Ok(letter)
        } else if piece.chars().all(char::is_alphanumeric) {
            let cause = "is read as a word, one letter after another; a choice has commas";
            self.warnings.push(Fault::at(line, format!("{} {cause}", quoted(piece))));
            Ok(Expr::word(piece))
        } else {
            let cause = "could be a word or an expression; write letters with commas between them";
            Err(Fault::at(line, format!("the label {} {cause}", quoted(whole))))
        }
    }

    /// The meaning of a label that is `Σ`, or that takes something from it.
    fn part_of_alphabet(&mut self, text: &str, line: usize) -> Result<Option<Expr>, Fault> {
        let alphabet = self.conventions.alphabet.as_ref();
        let is_letter = alphabet.is_some_and(|alphabet| alphabet.contains('Σ'.into()));
        let rest = ["Σ", "∑", r"\Sigma"].iter().find_map(|sigma| text.strip_prefix(sigma));
        let is_part = |rest: &str| rest.is_empty() || rest.starts_with(['\\', '-', '−', '∖']);
        if is_letter || !rest.is_some_and(|rest| is_part(rest.trim_start())) {
            return Ok(None);
        }
        let expr = Formula::parse(text, alphabet).and_then(|formula| formula.to_expr(MAX_STATES));
        expr.map(Some).map_err(|error| Fault::at(line, advise(&error)))
    }
}

/// The items of a list, or `text` itself if the separator is not between items.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut items: Vec<&str> = text.split(separator).map(str::trim).collect();
    if separator.is_whitespace() {
        items.retain(|item| !item.is_empty());
    }
    if items.len() < 2 || items.contains(&"") { vec![text] } else { items }
}
