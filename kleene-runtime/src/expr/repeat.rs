//! Simplifying repetition: the star laws, and counting runs.

use alloc::{vec, vec::Vec};

use super::union::{MAX_DEPTH, union};
use super::{Expr, ExprKind};

/// How many times something is repeated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Count {
    pub const ONCE: Count = Count { min: 1, max: Some(1) };

    /// The count of one repetition followed by another, unless it overflows.
    #[inline]
    pub fn plus(self, other: Count) -> Option<Count> {
        let max = match (self.max, other.max) {
            (Some(a), Some(b)) => Some(a.checked_add(b)?),
            _ => None,
        };
        Some(Count { min: self.min.checked_add(other.min)?, max })
    }

    /// The count of one repetition or another, unless there is a gap between them.
    #[inline]
    pub fn or(self, other: Count) -> Option<Count> {
        let reaches = |a: Count, b: Count| a.max.is_none_or(|max| b.min <= max.saturating_add(1));
        let max = self.max.zip(other.max).map(|(a, b)| a.max(b));
        (reaches(self, other) && reaches(other, self))
            .then_some(Count { min: self.min.min(other.min), max })
    }
}

impl Expr {
    /// `self*`, simplified.
    #[inline]
    pub fn star(&self) -> Expr {
        self.star_within(MAX_DEPTH)
    }

    /// `self+`, simplified.
    #[inline]
    pub fn plus(&self) -> Expr {
        let star = self.star();
        match star.kind() {
            _ if self.is_nullable() => star,
            ExprKind::Star(body) => Expr::new(ExprKind::Plus(body.clone())),
            _ => Expr::empty(),
        }
    }

    /// `self?`, simplified.
    #[inline]
    pub fn optional(&self) -> Expr {
        self.or(&Expr::epsilon())
    }

    /// `self{min,max}`, simplified. A `max` of `None` sets no bound.
    #[inline]
    pub fn repeat(&self, min: u32, max: Option<u32>) -> Expr {
        match (self.kind(), min, max) {
            (_, _, Some(max)) if min > max => Expr::empty(),
            (ExprKind::Epsilon, ..) | (ExprKind::Empty, 0, _) | (_, _, Some(0)) => Expr::epsilon(),
            (ExprKind::Empty | ExprKind::Star(_), ..) => self.clone(),
            (_, 0, None) => self.star(),
            (_, 1, None) => self.plus(),
            (_, 0, Some(1)) => self.optional(),
            (ExprKind::Optional(body), ..) => body.counted(Count { min: 0, max }),
            _ => self.counted(Count { min, max }),
        }
    }

    /// A repetition in its usual notation, with nothing else simplified.
    #[inline]
    pub(super) fn counted(&self, Count { min, max }: Count) -> Expr {
        let body = self.clone();
        Expr::new(match (min, max) {
            (1, Some(1)) => return body,
            (0, None) => ExprKind::Star(body),
            (1, None) => ExprKind::Plus(body),
            (0, Some(1)) => ExprKind::Optional(body),
            _ => ExprKind::Repeat { body, min, max },
        })
    }

    #[inline]
    pub(super) fn as_repetition(&self) -> Option<(&Expr, Count)> {
        let (body, min, max) = match self.kind() {
            ExprKind::Star(body) => (body, 0, None),
            ExprKind::Plus(body) => (body, 1, None),
            ExprKind::Optional(body) => (body, 0, Some(1)),
            ExprKind::Repeat { body, min, max } => (body, *min, *max),
            _ => return None,
        };
        Some((body, Count { min, max }))
    }

    /// Any expression as a repetition, if only of itself once.
    #[inline]
    pub(super) fn as_power(&self) -> (&Expr, Count) {
        self.as_repetition().unwrap_or((self, Count::ONCE))
    }

    #[inline]
    pub(super) fn star_within(&self, depth: u32) -> Expr {
        // Under a star, `x*`, `x+` and `x?` are as good as `x`, and `x*y*` is as good as `x|y`.
        // The budget keeps a term that is shared many times over from being unfolded.
        let mut budget = 64 + 4 * self.children().len();
        let (mut bodies, mut stack, mut changed) = (Vec::new(), vec![self], false);
        while let Some(expr) = stack.pop() {
            let unwrap = match expr.kind() {
                ExprKind::Epsilon | ExprKind::Union(_) => true,
                ExprKind::Concat(_) => expr.is_nullable(),
                _ => expr.as_repetition().is_some_and(|(_, n)| n.min <= 1 && n.max != Some(0)),
            };
            match budget.checked_sub(expr.children().len()) {
                Some(left) if unwrap => {
                    budget = left;
                    changed |= !matches!(expr.kind(), ExprKind::Union(_));
                    stack.extend(expr.children().iter().rev());
                }
                _ => bodies.push(expr.clone()),
            }
        }
        changed |= drop_inner_stars(&mut bodies);
        let body = if changed { union(&bodies, depth) } else { self.clone() };
        match body.kind() {
            ExprKind::Empty | ExprKind::Epsilon => Expr::epsilon(),
            ExprKind::Star(_) => body,
            _ => Expr::new(ExprKind::Star(body)),
        }
    }

    /// Writes `[0-9][0-9][0-9]?` as `[0-9]{2,3}`. This comes last, since it hides common factors.
    #[inline]
    pub(crate) fn count_runs(&self) -> Expr {
        self.fold(|expr, children: &[Expr]| match expr.kind() {
            ExprKind::Concat(_) => Expr::new(ExprKind::Concat(count_runs(children))),
            _ if children == expr.children() => expr.clone(),
            ExprKind::Union(_) => Expr::new(ExprKind::Union(children.to_vec())),
            _ => children[0].counted(expr.as_power().1),
        })
    }
}

/// `(x|yx*)*` and `(x|x*y)*` are both `(x|y)*`. Returns whether anything changed.
#[inline]
fn drop_inner_stars(bodies: &mut [Expr]) -> bool {
    let mut changed = false;
    for index in 0..bodies.len() {
        let is_spare = |factor: &Expr| {
            factor.as_repetition().is_some_and(|(x, count)| count.min == 0 && bodies.contains(x))
        };
        let rest = match bodies[index].factors() {
            [spare, rest @ ..] | [rest @ .., spare] if !rest.is_empty() && is_spare(spare) => rest,
            _ => continue,
        };
        bodies[index] = Expr::new(ExprKind::Concat(rest.to_vec()));
        changed = true;
    }
    changed
}

#[inline]
fn count_runs(factors: &[Expr]) -> Vec<Expr> {
    let mut counted = Vec::new();
    let mut rest = factors;
    while let Some(first) = rest.first() {
        let (len, run) = longest_run(rest).unwrap_or_else(|| (1, first.clone()));
        counted.push(run);
        rest = &rest[len..];
    }
    counted
}

/// The run at the front of `factors`, and its length, if a count writes it more briefly.
#[inline]
fn longest_run(factors: &[Expr]) -> Option<(usize, Expr)> {
    const MAX_PERIOD: usize = 12;
    let mut best: Option<(usize, Expr)> = None;
    for period in 1..=MAX_PERIOD.min(factors.len() - 1) {
        let (unit, mut count) = match &factors[..period] {
            [single] => (single.as_power().0.factors(), single.as_power().1),
            several => (several, Count::ONCE),
        };
        let mut len = period;
        while let Some(next) = factors.get(len) {
            let (step, more) = match next.as_repetition() {
                Some((body, count)) if body.factors() == unit => (1, count),
                _ if !unit.is_empty() && factors[len..].starts_with(unit) => {
                    (unit.len(), Count::ONCE)
                }
                _ => break,
            };
            let Some(sum) = count.plus(more) else { break };
            (len, count) = (len + step, sum);
        }
        // `www` and `abab` read better as they are.
        let letters = factors[..len].iter().fold(0u64, |sum, x| sum.saturating_add(x.weight()));
        let is_worthwhile = len > period && letters > if unit.len() == 1 { 4 } else { 8 };
        if is_worthwhile && best.as_ref().is_none_or(|(longest, _)| len > *longest) {
            // A unit of several factors may have shorter runs of its own.
            let unit = if period > 1 { count_runs(unit) } else { unit.to_vec() };
            best = Some((len, Expr::new(ExprKind::Concat(unit)).counted(count)));
        }
    }
    best
}
