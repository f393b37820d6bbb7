//! Prints an expression in the notation of the courses, with few parentheses.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::spellings::{EPSILON_NAMES, GROUPING, begins_operand, is_reserved};
use crate::theory::expr::symbols_of;
use crate::theory::render::{Binding, Piece, joined, render};
use crate::{Class, EliminationError, Error, Expr, ExprKind, Symbols};

/// The largest class that is written as the union of its letters: enough for `[0-9A-Za-z_]`.
const MAX_SPELLED_OUT: u32 = 64;

/// `expr` in the textbook's notation, which [`parse`](super::parse) reads back.
///
/// A class of up to 64 letters is written as their union, and a larger one in square brackets.
///
/// # Errors
///
/// If the expression reads bytes, or the text is longer than [`Expr::MAX_LEN`].
pub fn print(expr: &Expr) -> Result<String, Error> {
    let mut spellings = BTreeMap::new();
    write(expr, |class| spellings.entry(class).or_insert_with(|| spell(class)).clone())
}

/// As [`print()`], with each class, from the left, as `mark` writes it.
///
/// # Errors
///
/// As [`print()`].
pub fn print_with(expr: &Expr, mut mark: impl FnMut(&Class) -> String) -> Result<String, Error> {
    write(expr, |class| (mark(class), Binding::Atom))
}

fn write<'e>(
    expr: &'e Expr,
    spell: impl FnMut(&'e Class) -> (String, Binding),
) -> Result<String, Error> {
    if symbols_of(expr) == Symbols::Bytes {
        return Err(Error::MixedSymbols);
    }
    let text = render(expr, Expr::MAX_LEN, pieces, spell).map(|symbols| join(&symbols));
    Ok(text.filter(|text| text.len() <= Expr::MAX_LEN).ok_or(EliminationError::TooLarge)?)
}

/// Keeps apart the symbols that would read as something else side by side.
fn join(symbols: &[Cow<str>]) -> String {
    let mut text = String::new();
    for (index, symbol) in symbols.iter().enumerate() {
        let before = index.checked_sub(1).map_or("", |index| &symbols[index]);
        let after = &symbols[index + 1..];
        let is_after_count = before.starts_with('^') && before != "^+";
        if is_after_count && symbol.starts_with(|c: char| c.is_ascii_digit()) {
            text.push('·');
        }
        text += match &**symbol {
            "+" if before == "^+" => " + ",
            "-" if !matches!(before, "" | "(" | "+")
                && after.first().is_some_and(|next| next.starts_with(begins_operand)) =>
            {
                "'-'"
            }
            symbol => symbol,
        };
        if EPSILON_NAMES.iter().any(|name| is_word(name, before, &symbols[index..])) {
            text.push('·');
        }
    }
    text
}

/// Whether `symbols` begin with the letters of `name`, with no other letter on either side.
fn is_word(name: &str, before: &str, symbols: &[Cow<str>]) -> bool {
    let mut symbols = symbols.iter();
    let mut letters = name.split_inclusive(|_| true);
    letters.all(|letter| symbols.next().is_some_and(|symbol| symbol.eq_ignore_ascii_case(letter)))
        && !before.ends_with(char::is_alphabetic)
        && !symbols.next().is_some_and(|next| next.starts_with(char::is_alphabetic))
}

/// The parts of a node that is no class.
fn pieces(expr: &Expr) -> (Binding, Vec<Piece<'_>>) {
    use Piece::{Exponent, Text};
    let atom = |body| Piece::Expr(body, Binding::Atom);
    let (body, min, max) = match *expr.kind() {
        ExprKind::Empty | ExprKind::Class(_) => return (Binding::Atom, vec![Text("∅")]),
        ExprKind::Epsilon => return (Binding::Atom, vec![Text("ε")]),
        ExprKind::Concat(_) => return joined(expr, "", Binding::Product),
        ExprKind::Union(_) => return joined(expr, "+", Binding::Union),
        ExprKind::Star(ref body) => (body, 0, None),
        ExprKind::Plus(ref body) => (body, 1, None),
        ExprKind::Optional(ref body) => (body, 0, Some(1)),
        ExprKind::Repeat { ref body, min, max } => (body, min, max),
    };
    let optional = || [Text("ε+"), Piece::Expr(body, Binding::Union)];
    let rest = match (min, max) {
        (0, Some(1)) => return (Binding::Union, optional().into()),
        (1, None) => return (Binding::Postfix, vec![atom(body), Text("^+")]),
        (_, None) => vec![atom(body), Text("*")],
        (_, Some(max)) if min == max => return (Binding::Postfix, vec![atom(body), Exponent(min)]),
        (_, Some(max)) => {
            let exponent = (max - min > 1).then_some(Exponent(max - min));
            [Text("(")].into_iter().chain(optional()).chain([Text(")")]).chain(exponent).collect()
        }
    };
    let required = match min {
        0 => return (Binding::Postfix, rest),
        1 => vec![Piece::Expr(body, Binding::Product)],
        _ => vec![atom(body), Exponent(min)],
    };
    (Binding::Product, required.into_iter().chain(rest).collect())
}

fn spell(class: &Class) -> (String, Binding) {
    if class.len() > MAX_SPELLED_OUT {
        return (bracketed(class), Binding::Atom);
    }
    let members = class.ranges().iter().flat_map(|&(first, last)| first..=last);
    let letters: Vec<String> = members.filter_map(char::from_u32).map(letter).collect();
    (letters.join("+"), if letters.len() == 1 { Binding::Atom } else { Binding::Union })
}

fn letter(c: char) -> String {
    // `escape_debug` leaves alone exactly what is visible and stands by itself.
    if !c.is_ascii_graphic() && c.escape_debug().len() > 1 {
        bracketed(&c.into())
    } else if is_reserved(c) {
        format!("'{c}'")
    } else {
        c.into()
    }
}

/// A class in square brackets that cannot be taken for a group.
fn bracketed(class: &Class) -> String {
    let spelling = match class.to_string() {
        dot if dot == "." => r"[^\n]".into(),
        brackets if brackets.starts_with('[') => brackets,
        name => format!("[{name}]"),
    };
    let escape = |c: char| match c {
        _ if !GROUPING.contains(&c) => c.to_string(),
        _ if c.is_ascii() => format!(r"\{c}"),
        _ => format!(r"\x{{{:X}}}", u32::from(c)),
    };
    spelling.chars().map(escape).collect()
}
