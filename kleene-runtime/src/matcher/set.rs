//! Which of many patterns match.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::{ControlFlow, Range};

use crate::Haystack;
use crate::tables::{Array, Dfa, StateSet};

/// Some patterns of a set, found in one pass.
#[derive(Clone, Copy, Debug)]
pub enum Part {
    /// An unanchored DFA, and the patterns behind each of its outputs from 1 on.
    Many(&'static Dfa, &'static [&'static [usize]]),
    /// One pattern that fits no shared DFA, with its own search.
    One(usize, fn(&[u8]) -> bool),
}

/// What `set!` emits.
pub trait SetProgram: 'static {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// A bit for each pattern.
    type Members: Array<u64>;
    /// The patterns as they were written.
    const SOURCES: &'static [&'static str];
    /// Each pattern is in one part.
    const PARTS: &'static [Part];
}

impl Part {
    /// Calls `found` with the patterns that match, some of them again and again.
    #[inline]
    fn search(
        self,
        text: &[u8],
        mut found: impl FnMut(&[usize]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (dfa, outputs) = match self {
            Self::One(index, is_match) if is_match(text) => return found(&[index]),
            Self::One(..) => return ControlFlow::Continue(()),
            Self::Many(dfa, outputs) => (dfa, outputs),
        };
        let (mut state, mut at, mut last) = (dfa.start(text, 0), 0, 0);
        while state != Dfa::DEAD {
            let (letter, width) = dfa.letters.read(text, at);
            let output = dfa.output(state, letter);
            if output != 0 && output != last {
                found(outputs[output - 1])?;
                last = output;
            }
            if width == 0 {
                break;
            }
            (state, at) = (dfa.next(state, letter), at + width);
        }
        ControlFlow::Continue(())
    }
}

/// The patterns of a `set!`. It has no size, and nothing is built at run time.
pub struct Set<S>(PhantomData<fn() -> S>);

impl<S: SetProgram> Set<S> {
    #[doc(hidden)]
    pub const VALUE: Self = Self(PhantomData);

    /// Whether any pattern matches anywhere in `text`.
    pub fn is_match(&self, text: &S::Haystack) -> bool {
        S::PARTS
            .iter()
            .any(|part| part.search(text.as_ref(), |_| ControlFlow::Break(())).is_break())
    }

    /// Which patterns match anywhere in `text`.
    pub fn matches(&self, text: &S::Haystack) -> SetMatches<S> {
        let (mut members, mut missing) = (S::Members::empty(), self.len());
        let _ = S::PARTS.iter().try_for_each(|part| {
            part.search(text.as_ref(), |indices| {
                for &index in indices {
                    missing -= usize::from(!members.has(index));
                    members.add(index);
                }
                if missing == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        SetMatches(members)
    }

    /// The patterns as they were written.
    pub const fn patterns(&self) -> &'static [&'static str] {
        S::SOURCES
    }

    /// How many patterns there are.
    pub const fn len(&self) -> usize {
        S::SOURCES.len()
    }

    /// Whether there are none.
    pub const fn is_empty(&self) -> bool {
        S::SOURCES.is_empty()
    }
}

/// Which patterns of a [`Set`] matched, by their indices.
pub struct SetMatches<S: SetProgram>(S::Members);

impl<S: SetProgram> SetMatches<S> {
    /// Whether pattern `index` matched.
    ///
    /// # Panics
    ///
    /// If the set has no such pattern.
    #[track_caller]
    pub fn matched(&self, index: usize) -> bool {
        assert!(index < self.len(), "no pattern {index} in a set of {}", self.len());
        self.0.has(index)
    }

    /// Whether any pattern matched.
    pub fn matched_any(&self) -> bool {
        !self.0.is_clear()
    }

    /// Whether every pattern matched.
    pub fn matched_all(&self) -> bool {
        self.iter().count() == self.len()
    }

    /// How many patterns the set has, whether they matched or not.
    #[allow(clippy::len_without_is_empty)] // It would be mistaken for `!matched_any()`.
    pub fn len(&self) -> usize {
        S::SOURCES.len()
    }

    /// The patterns that matched, in order.
    pub fn iter(&self) -> SetMatchesIter<S> {
        SetMatchesIter { matches: *self, indices: 0..self.len() }
    }
}

/// The iterator of [`SetMatches::iter`].
pub struct SetMatchesIter<S: SetProgram> {
    matches: SetMatches<S>,
    indices: Range<usize>,
}

impl<S: SetProgram> Iterator for SetMatchesIter<S> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        self.indices.find(|&index| self.matches.0.has(index))
    }
}

impl<S: SetProgram> DoubleEndedIterator for SetMatchesIter<S> {
    fn next_back(&mut self) -> Option<usize> {
        self.indices.rfind(|&index| self.matches.0.has(index))
    }
}

impl<S: SetProgram> FusedIterator for SetMatchesIter<S> {}

impl<S: SetProgram> IntoIterator for SetMatches<S> {
    type Item = usize;
    type IntoIter = SetMatchesIter<S>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<S: SetProgram> IntoIterator for &SetMatches<S> {
    type Item = usize;
    type IntoIter = SetMatchesIter<S>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<S> Copy for Set<S> {}
impl<S: SetProgram> Copy for SetMatches<S> {}

impl<S> Clone for Set<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: SetProgram> Clone for SetMatches<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: SetProgram> Clone for SetMatchesIter<S> {
    fn clone(&self) -> Self {
        Self { matches: self.matches, indices: self.indices.clone() }
    }
}

impl<S: SetProgram> fmt::Debug for Set<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Set").field(&S::SOURCES).finish()
    }
}

impl<S: SetProgram> fmt::Debug for SetMatches<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

impl<S: SetProgram> fmt::Debug for SetMatchesIter<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.clone()).finish()
    }
}
