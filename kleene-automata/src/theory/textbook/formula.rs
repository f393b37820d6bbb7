//! Expressions with intersection and difference, and their languages.

use super::parser::{self, Op};
use super::tokens::Tokens;
use crate::theory::limits::Work;
use crate::{Automaton, Class, Dfa, Error, Expr, ExprKind, Nfa};

/// An expression in the textbook's notation, which may have `∩` and `\`.
///
/// ```
/// use kleene_automata::{MAX_STATES, alphabet, textbook::Formula};
///
/// let formula = Formula::parse(r"Σ* \ Σ*aaΣ*", Some(&alphabet("ab")))?;
/// let nfa = formula.to_nfa(MAX_STATES)?;
/// assert!(nfa.accepts("abab") && !nfa.accepts("baab") && !formula.is_plain());
/// # Ok::<(), kleene_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula(Vec<Op>);

impl Formula {
    /// Reads `text`, in which `Σ` stands for any symbol of `alphabet`. If that lacks them, `1` is
    /// the empty word and `0` the empty language.
    ///
    /// # Errors
    ///
    /// If the text is malformed or too large, or has a letter outside the alphabet, or `Σ` with no
    /// alphabet.
    pub fn parse(text: &str, alphabet: Option<&Class>) -> Result<Self, Error> {
        parser::parse(Tokens::new(text, alphabet)).map(Self)
    }

    /// Whether it has no intersection and no difference.
    pub fn is_plain(&self) -> bool {
        !self.0.iter().any(|op| matches!(op, Op::Intersection | Op::Difference))
    }

    /// The expression as it is written, with an equivalent one for each intersection and
    /// difference.
    ///
    /// # Errors
    ///
    /// If one of those takes more than `max_states` states, or its expression is too large.
    pub fn to_expr(&self, max_states: usize) -> Result<Expr, Error> {
        self.evaluate(max_states, Value::expression).and_then(Value::into_expr)
    }

    /// An automaton for the language. It can be exponentially smaller than any expression.
    ///
    /// # Errors
    ///
    /// If an intersection or a difference takes more than `max_states` states, or the automaton is
    /// too large.
    pub fn to_nfa(&self, max_states: usize) -> Result<Nfa, Error> {
        self.evaluate(max_states, Ok).and_then(Value::into_nfa)
    }

    /// `operand` converts what a union, a product or a repetition is about to take.
    fn evaluate(
        &self,
        max_states: usize,
        operand: fn(Value) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let (mut stack, mut builder) = (Vec::new(), Builder { max_states, work: Work::default() });
        for op in &self.0 {
            let operands = stack.split_off(stack.len() - op.arity());
            stack.push(match op {
                Op::Intersection | Op::Difference => builder.automaton(op, operands)?,
                _ => {
                    let operands =
                        operands.into_iter().map(operand).collect::<Result<Vec<_>, _>>()?;
                    let exprs = operands.iter().map(Value::as_expr).collect::<Option<_>>();
                    match exprs.and_then(|exprs| op.written(exprs)) {
                        Some(expr) => Value::Expr(expr),
                        None => builder.automaton(op, operands)?,
                    }
                }
            });
        }
        Ok(stack.remove(0))
    }
}

impl Op {
    pub(super) fn arity(&self) -> usize {
        match *self {
            Op::Push(_) | Op::Unknown(_) => 0,
            Op::Repeat(..) => 1,
            Op::Intersection | Op::Difference => 2,
            Op::Union(count) | Op::Product(count) => count,
        }
    }

    /// The operation as a node of an expression, if there is one for it.
    pub(super) fn written(&self, mut operands: Vec<Expr>) -> Option<Expr> {
        Some(Expr::new(match *self {
            Op::Push(ref expr) => return Some(expr.clone()),
            Op::Union(_) => ExprKind::Union(operands),
            Op::Product(_) => ExprKind::Concat(operands),
            Op::Repeat(0, None) => ExprKind::Star(operands.pop()?),
            Op::Repeat(1, None) => ExprKind::Plus(operands.pop()?),
            Op::Repeat(0, Some(1)) => ExprKind::Optional(operands.pop()?),
            Op::Repeat(min, max) => ExprKind::Repeat { body: operands.pop()?, min, max },
            Op::Unknown(_) | Op::Intersection | Op::Difference => return None,
        }))
    }
}

enum Value {
    Expr(Expr),
    Automaton(Box<Nfa>),
}

impl Value {
    fn as_expr(&self) -> Option<Expr> {
        match self {
            Self::Expr(expr) => Some(expr.clone()),
            Self::Automaton(_) => None,
        }
    }

    fn expression(self) -> Result<Self, Error> {
        self.into_expr().map(Self::Expr)
    }

    fn into_expr(self) -> Result<Expr, Error> {
        match self {
            Self::Expr(expr) => Ok(expr),
            Self::Automaton(nfa) => Ok(nfa.try_to_regex()?),
        }
    }

    fn into_nfa(self) -> Result<Nfa, Error> {
        match self {
            Self::Expr(expr) => Nfa::thompson(&expr),
            Self::Automaton(nfa) => Ok(*nfa),
        }
    }
}

/// Does the operations on automata, within one limit for all of them.
struct Builder {
    max_states: usize,
    work: Work,
}

impl Builder {
    fn automaton(&mut self, op: &Op, operands: Vec<Value>) -> Result<Value, Error> {
        let operands = operands.into_iter().map(|value| self.paid(value.into_nfa()));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        let epsilon = Nfa::thompson(&Expr::epsilon())?;
        let nfa = match *op {
            Op::Push(ref expr) => Nfa::thompson(expr)?,
            Op::Unknown(_) => unreachable!("a formula is read with no unknowns"),
            Op::Union(_) => self.fold(Nfa::new(), &operands, Nfa::union)?,
            Op::Product(_) => self.fold(epsilon, &operands, Nfa::concat)?,
            Op::Repeat(min, max) => {
                let body = &operands[0];
                let required = self.fold(epsilon.clone(), (0..min).map(|_| body), Nfa::concat)?;
                let optional = body.union(&epsilon)?;
                match max {
                    Some(max) => self.fold(required, (min..max).map(|_| &optional), Nfa::concat)?,
                    None => required.concat(&body.star())?,
                }
            }
            Op::Intersection => self.boolean(&operands, Dfa::intersection)?,
            Op::Difference => self.boolean(&operands, Dfa::difference)?,
        };
        Ok(Value::Automaton(nfa.into()))
    }

    fn fold<'n>(
        &mut self,
        unit: Nfa,
        operands: impl IntoIterator<Item = &'n Nfa>,
        join: fn(&Nfa, &Nfa) -> Result<Nfa, Error>,
    ) -> Result<Nfa, Error> {
        operands.into_iter().try_fold(unit, |sum, operand| self.paid(join(&sum, operand)))
    }

    fn boolean(
        &mut self,
        operands: &[Nfa],
        combine: fn(&Dfa, &Dfa, usize) -> Result<Dfa, Error>,
    ) -> Result<Nfa, Error> {
        let mut minimal =
            |dfa: Dfa| self.work.spend_on_states(dfa.state_count()).map(|()| dfa.minimize());
        let left = minimal(operands[0].determinize(self.max_states)?)?;
        let right = minimal(operands[1].determinize(self.max_states)?)?;
        Ok(minimal(combine(&left, &right, self.max_states)?)?.to_nfa())
    }

    fn paid(&mut self, nfa: Result<Nfa, Error>) -> Result<Nfa, Error> {
        let nfa = nfa?;
        self.work.spend((0..nfa.state_count()).map(|state| 1 + nfa.edges(state).count()).sum())?;
        Ok(nfa)
    }
}
