//! Equality, order and hashing of trees, without recursion.

use alloc::{collections::BTreeSet, vec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::{Class, Expr, ExprKind};

/// All that tells one root from another, apart from its children.
#[inline]
fn head(kind: &ExprKind) -> (u8, Option<&Class>, u32, Option<u32>) {
    match kind {
        ExprKind::Empty => (0, None, 0, None),
        ExprKind::Epsilon => (1, None, 0, None),
        ExprKind::Class(class) => (2, Some(class), 0, None),
        ExprKind::Concat(_) => (3, None, 0, None),
        ExprKind::Union(_) => (4, None, 0, None),
        ExprKind::Star(_) => (5, None, 0, None),
        ExprKind::Plus(_) => (6, None, 0, None),
        ExprKind::Optional(_) => (7, None, 0, None),
        ExprKind::Repeat { min, max, .. } => (8, None, *min, *max),
    }
}

/// A hash of the whole tree, which settles almost every comparison of unequal ones.
#[inline]
pub(super) fn fingerprint(kind: &ExprKind) -> u64 {
    let pair = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
    let mix = |hash: u64, word: u64| {
        (hash.rotate_left(23) ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    let (tag, class, min, max) = head(kind);
    let mut hash = mix(tag.into(), pair(min, max.unwrap_or(u32::MAX)));
    for &(low, high) in class.map_or(&[][..], Class::ranges) {
        hash = mix(hash, pair(low, high));
    }
    kind.children().iter().fold(hash, |hash, child| mix(hash, child.0.fingerprint))
}

/// An arbitrary order, which is the same in every run.
impl Ord for Expr {
    #[inline]
    fn cmp(&self, other: &Expr) -> Ordering {
        let roots = |a: &Expr, b: &Expr| {
            let key = |expr: &Expr| (expr.0.fingerprint, expr.children().len());
            key(a).cmp(&key(b)).then_with(|| head(a.kind()).cmp(&head(b.kind())))
        };
        if self.address() == other.address() {
            return Ordering::Equal;
        }
        let order = roots(self, other);
        if order.is_ne() || self.children().is_empty() {
            return order;
        }
        // Equal trees that share subterms within themselves, but not with each other, would take
        // exponential time if pairs were not remembered.
        const WORTH_REMEMBERING: u64 = 64;
        let mut seen = BTreeSet::new();
        let mut stack = vec![(self, other)];
        while let Some((left, right)) = stack.pop() {
            for (a, b) in left.children().iter().zip(right.children()) {
                if a.address() == b.address() {
                    continue;
                }
                let order = roots(a, b);
                if order.is_ne() {
                    return order;
                }
                if a.size() < WORTH_REMEMBERING || seen.insert((a.address(), b.address())) {
                    stack.push((a, b));
                }
            }
        }
        Ordering::Equal
    }
}

impl PartialOrd for Expr {
    #[inline]
    fn partial_cmp(&self, other: &Expr) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Expr {
    #[inline]
    fn eq(&self, other: &Expr) -> bool {
        self.0.fingerprint == other.0.fingerprint && self.cmp(other).is_eq()
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.fingerprint);
    }
}
