//! Which rules of a set matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use kleene_engine::RuleBits;

use super::ANY_LENGTH;

/// The words of bits that need no heap.
const WORDS: usize = 2;

/// Which patterns of a [`Set`](super::Set) matched, by their indices.
///
/// It has a bit for each. With the feature `alloc`, those from 128 on are on the heap, if one is set.
#[derive(Clone)]
pub struct SetMatches<const N: usize = ANY_LENGTH>(pub(super) RuleBits<WORDS>);

impl<const N: usize> SetMatches<N> {
    /// Whether pattern `index` matched.
    ///
    /// # Panics
    ///
    /// If the set has no such pattern.
    #[track_caller]
    pub fn matched(&self, index: usize) -> bool {
        assert!(index < self.len(), "no pattern {index} in a set of {}", self.len());
        self.0.contains(index)
    }

    /// Whether any pattern matched.
    pub fn matched_any(&self) -> bool {
        self.0.first_from(0).is_some()
    }

    /// Whether every pattern matched.
    pub fn matched_all(&self) -> bool {
        (0..self.len()).all(|index| self.0.contains(index))
    }

    /// How many patterns the set has, whether they matched or not.
    #[allow(clippy::len_without_is_empty)] // It would be mistaken for `!matched_any()`.
    pub fn len(&self) -> usize {
        self.0.rule_count()
    }

    /// The patterns that matched, in order.
    pub fn iter(&self) -> SetMatchesIter<N> {
        self.clone().into_iter()
    }
}

impl<const N: usize> IntoIterator for SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<N>;

    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIter { indices: 0..self.len(), bits: self.0 }
    }
}

impl<const N: usize> IntoIterator for &SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<N>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const N: usize> fmt::Debug for SetMatches<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone)]
pub struct SetMatchesIter<const N: usize = ANY_LENGTH> {
    bits: RuleBits<WORDS>,
    indices: Range<usize>,
}

impl<const N: usize> Iterator for SetMatchesIter<N> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        self.indices.start = self.bits.first_from(self.indices.start).unwrap_or(self.indices.end);
        self.indices.next()
    }
}

impl<const N: usize> DoubleEndedIterator for SetMatchesIter<N> {
    fn next_back(&mut self) -> Option<usize> {
        self.indices.rfind(|&index| self.bits.contains(index))
    }
}

impl<const N: usize> FusedIterator for SetMatchesIter<N> {}

impl<const N: usize> fmt::Debug for SetMatchesIter<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.clone()).finish()
    }
}
