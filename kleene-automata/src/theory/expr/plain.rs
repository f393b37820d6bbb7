//! Expressions as the textbook has them: no counted repetition, and one kind of symbol.

use crate::pipeline::{MAX_NODES, MAX_POSITIONS};
use crate::theory::letters::byte_sequences;
use crate::{Class, Error, Expr, ExprKind, Limit, Symbols};

/// `expr` as it is written, with each class cut down to `alphabet`.
///
/// ```
/// use kleene_automata::{alphabet, parse, restrict};
///
/// assert_eq!(restrict(&parse(".*[^a]")?, &alphabet("ab")).to_string(), "[ab]*b");
/// # Ok::<(), kleene_automata::Error>(())
/// ```
pub fn restrict(expr: &Expr, alphabet: &Class) -> Expr {
    expr.fold(|expr, children| match expr.kind() {
        ExprKind::Class(class) => Expr::class(class.intersection(alphabet)),
        _ => with_children(expr, children),
    })
}

/// What `expr` reads: bytes if any of its classes does.
pub(crate) fn symbols_of(expr: &Expr) -> Symbols {
    expr.fold(|expr, children: &[Symbols]| match expr.kind() {
        ExprKind::Class(class) => class.symbols(),
        _ if children.contains(&Symbols::Bytes) => Symbols::Bytes,
        _ => Symbols::Chars,
    })
}

/// `expr` over `symbols`, with its counted repetitions written out.
pub(super) fn written_out(expr: &Expr, symbols: Symbols) -> Result<Expr, Error> {
    let expr = over(expr, symbols)?;
    check_size(&expr)?;
    Ok(expr.fold(|expr, children| match *expr.kind() {
        ExprKind::Repeat { min, max, .. } => copies(&children[0], min, max),
        _ => with_children(expr, children),
    }))
}

/// `expr` with two operands in each union and product, grouped from the left.
pub(super) fn binary(expr: &Expr) -> Expr {
    expr.fold(|expr, children: &[Expr]| match children {
        [first, rest @ ..] if rest.len() > 1 => rest
            .iter()
            .fold(first.clone(), |left, right| with_children(expr, &[left, right.clone()])),
        _ => with_children(expr, children),
    })
}

/// `expr` with classes of `symbols` only. Characters become their bytes in UTF-8.
pub(super) fn over(expr: &Expr, symbols: Symbols) -> Result<Expr, Error> {
    match (symbols_of(expr), symbols) {
        (Symbols::Chars, Symbols::Chars) => Ok(expr.clone()),
        (Symbols::Bytes, Symbols::Chars) => Err(Error::MixedSymbols),
        (_, Symbols::Bytes) => Ok(expr.fold(|expr, children| match expr.kind() {
            ExprKind::Class(class) => class_as_bytes(class),
            _ => with_children(expr, children),
        })),
    }
}

pub(super) fn class_as_bytes(class: &Class) -> Expr {
    let word = |classes: Vec<Class>| {
        Expr::new(ExprKind::Concat(classes.into_iter().map(Expr::class).collect()))
    };
    Expr::new(ExprKind::Union(byte_sequences(class).into_iter().map(word).collect()))
}

fn check_size(expr: &Expr) -> Result<(), Limit> {
    let (positions, nodes) = expr.fold(|expr, children: &[(usize, usize)]| {
        let copies = match *expr.kind() {
            ExprKind::Class(_) => return (1, 1),
            // Even the body of `x{0}` is written out, before it is dropped.
            ExprKind::Repeat { min, max, .. } => max.unwrap_or(min).max(1) as usize,
            _ => 1,
        };
        let add = |total: usize, part: usize| total.saturating_add(part.saturating_mul(copies));
        children.iter().fold((0, 1), |total, child| (add(total.0, child.0), add(total.1, child.1)))
    });
    if positions > MAX_POSITIONS || nodes > MAX_NODES {
        return Err(Limit::Positions(MAX_POSITIONS));
    }
    Ok(())
}

/// `x{2,4}` is `xx(xx?)?`, where a copy is followed by the next one and not by all the later ones.
fn copies(body: &Expr, min: u32, max: Option<u32>) -> Expr {
    let (required, rest) = match (min, max) {
        (0, None) => (0, Some(Expr::new(ExprKind::Star(body.clone())))),
        (_, None) => (min - 1, Some(Expr::new(ExprKind::Plus(body.clone())))),
        (_, Some(max)) => {
            let nest = |rest: Option<Expr>, _| {
                let parts = [body.clone()].into_iter().chain(rest).collect();
                Some(Expr::new(ExprKind::Optional(Expr::new(ExprKind::Concat(parts)))))
            };
            (min, (min..max).fold(None, nest))
        }
    };
    Expr::new(ExprKind::Concat((0..required).map(|_| body.clone()).chain(rest).collect()))
}

fn with_children(expr: &Expr, children: &[Expr]) -> Expr {
    Expr::new(match *expr.kind() {
        ExprKind::Empty | ExprKind::Epsilon | ExprKind::Class(_) => return expr.clone(),
        ExprKind::Concat(_) => ExprKind::Concat(children.to_vec()),
        ExprKind::Union(_) => ExprKind::Union(children.to_vec()),
        ExprKind::Star(_) => ExprKind::Star(children[0].clone()),
        ExprKind::Plus(_) => ExprKind::Plus(children[0].clone()),
        ExprKind::Optional(_) => ExprKind::Optional(children[0].clone()),
        ExprKind::Repeat { min, max, .. } => {
            ExprKind::Repeat { body: children[0].clone(), min, max }
        }
    })
}
