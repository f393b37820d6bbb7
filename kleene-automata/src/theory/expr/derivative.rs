//! Brzozowski's derivatives.

use super::plain::{over, symbols_of};
use crate::theory::limits::Work;
use crate::theory::word::decode;
use crate::{Error, Expr, ExprKind};

/// An expression for the words that may follow `word` in the language of `expr`.
///
/// So `word` itself is in the language exactly when its derivative is nullable.
///
/// ```
/// use kleene_automata::{derivative, parse};
///
/// let expr = parse("(ab)*c")?;
/// assert_eq!(derivative(&expr, "a")?.to_string(), "b(ab)*c");
/// assert!(derivative(&expr, "abc")?.is_nullable());
/// # Ok::<(), kleene_automata::Error>(())
/// ```
///
/// # Errors
///
/// If a derivative grows too large.
pub fn derivative(expr: &Expr, word: impl AsRef<[u8]>) -> Result<Expr, Error> {
    let symbols = symbols_of(expr);
    let Some(word) = decode(symbols, word.as_ref()) else { return Ok(Expr::empty()) };
    word.into_iter().try_fold(over(expr, symbols)?, |expr, symbol| {
        let mut work = Work::default();
        expr.fold(|expr, children: &[Result<Expr, Error>]| {
            let children = children.iter().cloned().collect::<Result<Vec<_>, _>>()?;
            let derivative = derive(expr, symbol, children, &mut work)?;
            work.built(derivative)
        })
    })
}

/// The derivative of `expr` by `symbol`, given those of its children.
fn derive(expr: &Expr, symbol: u32, children: Vec<Expr>, work: &mut Work) -> Result<Expr, Error> {
    Ok(match expr.kind() {
        ExprKind::Class(class) if class.contains(symbol) => Expr::epsilon(),
        ExprKind::Class(_) | ExprKind::Empty | ExprKind::Epsilon => Expr::empty(),
        ExprKind::Repeat { max: Some(0), .. } => Expr::empty(),
        ExprKind::Union(_) | ExprKind::Optional(_) => Expr::union(children),
        ExprKind::Star(body) | ExprKind::Plus(body) => children[0].then(&body.star()),
        ExprKind::Repeat { body, min, max } => {
            children[0].then(&body.repeat(min.saturating_sub(1), max.map(|max| max - 1)))
        }
        ExprKind::Concat(parts) => {
            let mut terms = Vec::new();
            for (index, head) in children.into_iter().enumerate() {
                if *head.kind() != ExprKind::Empty {
                    let tail = &parts[index + 1..];
                    work.spend(tail.len())?;
                    terms.push(work.built(Expr::concat([head].iter().chain(tail).cloned()))?);
                }
                if !parts[index].is_nullable() {
                    break;
                }
            }
            Expr::union(terms)
        }
    })
}
