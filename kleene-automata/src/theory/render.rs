//! Prints an expression with few parentheses, in a notation that the caller supplies.

use std::borrow::Cow;

use crate::{Class, Expr, ExprKind};

/// How tightly something holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Union,
    Product,
    Postfix,
    Atom,
}

/// What is still to be printed.
pub(super) enum Piece<'e> {
    Text(&'static str),
    Exponent(u32),
    /// An expression, which needs parentheses if it binds less tightly than this.
    Expr(&'e Expr, Binding),
}

/// The symbols of `expr`, in order, for the caller to join.
///
/// `pieces` takes apart a node that is no class. `None` if they are longer than `max_len`.
pub(super) fn render<'e>(
    expr: &'e Expr,
    max_len: usize,
    pieces: fn(&Expr) -> (Binding, Vec<Piece<'_>>),
    mut spell: impl FnMut(&'e Class) -> (String, Binding),
) -> Option<Vec<Cow<'static, str>>> {
    let (mut symbols, mut len) = (Vec::new(), 0);
    let mut pending = vec![Piece::Expr(expr, Binding::Union)];
    while let Some(piece) = pending.pop() {
        let symbol: Cow<str> = match piece {
            Piece::Text("") => continue,
            Piece::Text(text) => text.into(),
            Piece::Exponent(count) => format!("^{count}").into(),
            Piece::Expr(expr, context) => match expr.kind() {
                ExprKind::Class(class) => match spell(class) {
                    (letters, binding) if binding < context => format!("({letters})").into(),
                    (letters, _) => letters.into(),
                },
                _ => {
                    let (binding, pieces) = pieces(expr);
                    let parenthesis = |text| (binding < context).then_some(Piece::Text(text));
                    pending.extend(parenthesis(")"));
                    pending.extend(pieces.into_iter().rev().chain(parenthesis("(")));
                    continue;
                }
            },
        };
        len += symbol.len();
        if len > max_len {
            return None;
        }
        symbols.push(symbol);
    }
    Some(symbols)
}

/// The children of `expr`, with an operator `between` them that has this `binding`.
pub(super) fn joined<'e>(
    expr: &'e Expr,
    between: &'static str,
    binding: Binding,
) -> (Binding, Vec<Piece<'e>>) {
    let parts = expr.children().iter();
    let pieces = parts.flat_map(|part| [Piece::Text(between), Piece::Expr(part, binding)]);
    (binding, pieces.skip(1).collect())
}
