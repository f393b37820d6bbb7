//! The text between matches.

use core::iter::FusedIterator;

use super::{Matches, Pattern, debug_and_clone};

/// The iterator of [`Regex::split`](super::Regex::split).
pub struct Split<'h, P: Pattern> {
    matches: Matches<'h, P>,
    /// Where the next part starts, if there is one.
    start: Option<usize>,
}

debug_and_clone!(Split<'h>: matches, start;);

impl<'h, P: Pattern> Split<'h, P> {
    pub(super) fn new(matches: Matches<'h, P>) -> Self {
        Self { matches, start: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h P::Haystack> {
        let text = self.matches.text;
        Some(&text[self.start.take()?..text.as_ref().len()])
    }
}

impl<'h, P: Pattern> Iterator for Split<'h, P> {
    type Item = &'h P::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.start?;
        let Some(separator) = self.matches.next() else { return self.rest() };
        self.start = Some(separator.end());
        Some(&self.matches.text[start..separator.start()])
    }
}

impl<P: Pattern> FusedIterator for Split<'_, P> {}

/// The iterator of [`Regex::splitn`](super::Regex::splitn).
pub struct SplitN<'h, P: Pattern> {
    split: Split<'h, P>,
    limit: usize,
}

debug_and_clone!(SplitN<'h>: split, limit;);

impl<'h, P: Pattern> SplitN<'h, P> {
    pub(super) fn new(split: Split<'h, P>, limit: usize) -> Self {
        Self { split, limit }
    }
}

impl<'h, P: Pattern> Iterator for SplitN<'h, P> {
    type Item = &'h P::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.split.rest() } else { self.split.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<P: Pattern> FusedIterator for SplitN<'_, P> {}
