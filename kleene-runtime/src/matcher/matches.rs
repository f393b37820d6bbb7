//! One match, and all of them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use kleene_engine::{Cache, MatchCursor};

use super::{Grouping, debug_and_clone};
use crate::program::Compiled;
use crate::{Haystack, NONE};

/// A part of a text that matched. Offsets count bytes.
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    text: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    /// The part of `text` at `span`, for another engine that implements [`Matcher`](super::Matcher).
    ///
    /// # Panics
    ///
    /// Where `&text[span]` does.
    #[inline]
    #[track_caller]
    pub fn new(text: &'h H, span: Range<usize>) -> Self {
        let _ = &text[span.clone()];
        Self::spanning(text, span)
    }

    #[inline(always)]
    pub(super) fn spanning(text: &'h H, span: Range<usize>) -> Self {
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
    pub(crate) fn slice(&self) -> &'h H {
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
        (f.debug_struct("Match").field("start", &self.start).field("end", &self.end))
            .field(H::KIND, &self.slice().quoted())
            .finish()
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
pub struct Matches<'h, G: Grouping + ?Sized = str> {
    pub(super) text: &'h G::Text,
    pub(super) cursor: MatchCursor,
    pub(super) pattern: &'static Compiled,
    pub(super) cache: Cache<G::Memory>,
}

debug_and_clone!(Matches<'h>: text, cursor; pattern, cache);

impl<'h, G: Grouping + ?Sized> Matches<'h, G> {
    #[inline]
    pub(super) fn new(pattern: &'static Compiled, rule: usize, text: &'h G::Text) -> Self {
        let mut cursor = MatchCursor::START;
        cursor.at = if G::search(pattern).admits(text.as_ref().len()) { 0 } else { NONE };
        Self { text, cursor, pattern, cache: Cache::new(0, rule) }
    }

    /// Where the next search begins, if enough text is left.
    #[inline(always)]
    pub(super) fn next_start(&mut self) -> Option<usize> {
        let (at, search) = (self.cursor.at, G::search(self.pattern));
        if search.sees_origin {
            self.cache.origin = at;
        }
        (self.text.as_ref().len().checked_sub(at)? >= search.lengths.0).then_some(at)
    }

    /// Goes past the match that it has found, and tells whether that counts.
    #[inline(always)]
    pub(super) fn accept(&mut self, span: &Range<usize>) -> bool {
        self.cursor.accept(span, !G::search(self.pattern).sees_origin)
    }
}

impl<'h, G: Grouping + ?Sized> Iterator for Matches<'h, G> {
    type Item = Match<'h, G::Text>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while let Some(at) = self.next_start() {
            match G::next(self.pattern, &mut self.cache, self.text.as_ref(), at) {
                Some(span) if self.accept(&span) => return Some(Match::spanning(self.text, span)),
                Some(_) => {}
                None => break,
            }
        }
        self.cursor.at = NONE;
        None
    }
}

impl<G: Grouping + ?Sized> FusedIterator for Matches<'_, G> {}
