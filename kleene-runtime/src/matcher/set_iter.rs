//! The iterators over the matches of a set.

use core::iter::FusedIterator;
use core::ops::Range;

use kleene_engine::{Progress, SetSearch};

use super::grouping::Plain;
use super::set::CompiledSet;
use super::{Captures, Match, Set, debug_and_clone};

impl<const N: usize, H: Plain + ?Sized> Set<N, H> {
    /// The matches of the alternation of all patterns, each with the index of its pattern.
    #[inline]
    pub fn find_iter<'h>(&self, text: &'h H) -> RuleMatches<'h, H> {
        RuleMatches::new(self.set, text, Progress::apart())
    }

    /// The groups of each match of [`Set::find_iter`].
    #[inline]
    pub fn captures_iter<'h>(&self, text: &'h H) -> RuleCaptures<'h, H> {
        RuleCaptures { matches: self.find_iter(text) }
    }

    /// All that each pattern finds alone, by start and then by index. The matches of different
    /// patterns may overlap.
    ///
    /// ```
    /// let rules = kleene::set![r"\d+", r"\w+"];
    /// let found = rules.all_matches("a1 22").map(|(index, caps)| (index, caps.get_match().range()));
    /// assert!(found.eq([(1, 0..2), (0, 1..2), (0, 3..5), (1, 3..5)]));
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn all_matches<'h>(&self, text: &'h H) -> RuleCaptures<'h, H> {
        RuleCaptures { matches: RuleMatches::new(self.set, text, Progress::overlapping()) }
    }
}

/// The iterator of [`Set::find_iter`].
pub struct RuleMatches<'h, H: Plain + ?Sized = str> {
    text: &'h H,
    set: &'static CompiledSet,
    progress: Progress,
    search: SetSearch,
}

debug_and_clone!(['h, H: Plain + ?Sized] RuleMatches<'h, H>: text; set, progress, search);

impl<'h, H: Plain + ?Sized> RuleMatches<'h, H> {
    #[inline]
    fn new(set: &'static CompiledSet, text: &'h H, progress: Progress) -> Self {
        Self { text, set, progress, search: SetSearch::new(set.table, text.as_ref(), 0) }
    }

    /// The next match, with its rule and the origin of its search.
    #[inline]
    fn next_span(&mut self) -> Option<(usize, Range<usize>, usize)> {
        loop {
            let Some((rule, span)) = self.search.next(self.text.as_ref(), &self.progress) else {
                self.progress.finish();
                return None;
            };
            let origin = self.progress.origin(rule);
            if self.progress.accept(rule, &span) {
                return Some((rule, span, origin));
            }
        }
    }
}

impl<'h, H: Plain + ?Sized> Iterator for RuleMatches<'h, H> {
    type Item = (usize, Match<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_span().map(|(rule, span, _)| (rule, Match::spanning(self.text, span)))
    }
}

impl<H: Plain + ?Sized> FusedIterator for RuleMatches<'_, H> {}

/// The iterator of [`Set::captures_iter`], and of `Set::all_matches`.
pub struct RuleCaptures<'h, H: Plain + ?Sized = str> {
    matches: RuleMatches<'h, H>,
}

debug_and_clone!(['h, H: Plain + ?Sized] RuleCaptures<'h, H>: matches;);

impl<'h, H: Plain + ?Sized> Iterator for RuleCaptures<'h, H> {
    type Item = (usize, Captures<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (rule, span, origin) = self.matches.next_span()?;
        let RuleMatches { text, set, search, .. } = &mut self.matches;
        let read = |slots: &mut [usize]| search.read_groups(text.as_ref(), (rule, origin), slots);
        Some((rule, Captures::filled(set.rules.outlines.groups(rule), *text, span, read)?))
    }
}

impl<H: Plain + ?Sized> FusedIterator for RuleCaptures<'_, H> {}
