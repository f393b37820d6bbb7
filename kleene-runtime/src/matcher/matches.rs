//! One match, and all of them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Pattern, debug_and_clone};
use crate::Haystack;
use crate::program::NONE;
use crate::search::Searcher;

/// A part of a text that matched. Offsets count bytes.
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    text: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[inline]
    pub(super) fn new(text: &'h H, span: Range<usize>) -> Self {
        Self { text, start: span.start, end: span.end }
    }

    /// Where it starts.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// Where it ends.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length.
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether its length is zero.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        &self.text.as_ref()[self.range()]
    }

    #[inline]
    pub(super) fn slice(&self) -> &'h H {
        &self.text[self.range()]
    }
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.slice()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match").field("range", &self.range()).field("text", &self.slice()).finish()
    }
}

impl<H: Haystack + ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.range()
    }
}

impl<'h> From<Match<'h>> for &'h str {
    fn from(found: Match<'h>) -> Self {
        found.slice()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.slice()
    }
}

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
pub struct Matches<'h, P: Pattern> {
    pub(super) text: &'h P::Haystack,
    at: usize,
    last_end: usize,
    searcher: Searcher<P::Program>,
}

debug_and_clone!(Matches<'h>: text, at; last_end, searcher);

impl<'h, P: Pattern> Matches<'h, P> {
    #[inline]
    pub(super) fn new(text: &'h P::Haystack, at: usize) -> Self {
        Self { text, at, last_end: NONE, searcher: Searcher::new() }
    }
}

impl<'h, P: Pattern> Iterator for Matches<'h, P> {
    type Item = Match<'h, P::Haystack>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Some(span) = self.searcher.find::<false>(self.text.as_ref(), self.at) else {
                self.at = NONE;
                return None;
            };
            // An empty match where the last one ended would overlap it.
            if span.end != self.last_end {
                (self.at, self.last_end) = (span.end + usize::from(span.is_empty()), span.end);
                return Some(Match::new(self.text, span));
            }
            self.at += 1;
        }
    }
}

impl<P: Pattern> FusedIterator for Matches<'_, P> {}
