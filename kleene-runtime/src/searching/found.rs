//! A match in a stream.

use core::fmt;
use core::ops::Range;

use crate::{Captures, Grouping};

/// A match in a stream. It borrows the text that its search holds, so copy what must last.
pub struct Found<'a, G: Grouping + ?Sized = str> {
    pub(super) rule: usize,
    pub(super) line: u64,
    pub(super) base: u64,
    pub(super) before: &'a G::Text,
    pub(super) captures: Captures<'a, G>,
}

impl<'a, G: Grouping + ?Sized> Found<'a, G> {
    /// The index of its pattern in a set. It is 0 for a single pattern.
    pub fn rule(&self) -> usize {
        self.rule
    }

    /// Its offsets in the stream.
    pub fn range(&self) -> Range<u64> {
        self.in_stream(self.captures.get_match().range())
    }

    /// The offsets in the stream of group `index`, if it exists and took part.
    pub fn group_range(&self, index: usize) -> Option<Range<u64>> {
        self.captures.get(index).map(|group| self.in_stream(group.range()))
    }

    fn in_stream(&self, held: Range<usize>) -> Range<u64> {
        self.base + held.start as u64..self.base + held.end as u64
    }

    /// The line on which it starts. Lines count from 1, and end in `\n`.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The text that matched.
    pub fn text(&self) -> &'a G::Text {
        self.captures.get_match().slice()
    }

    /// Its groups. Their offsets count from the start of the text that is held: for those in the
    /// stream, see [`Found::group_range`].
    pub fn captures(&self) -> &Captures<'a, G> {
        &self.captures
    }

    /// The text between this match and the last, less what
    /// [`Chunks::unmatched`](super::Chunks::unmatched) has given or could have.
    pub fn before(&self) -> &'a G::Text {
        self.before
    }
}

impl<G: Grouping + ?Sized> fmt::Debug for Found<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Found").field("rule", &self.rule).field("range", &self.range()))
            .field("line", &self.line)
            .field("text", &self.text())
            .finish()
    }
}
