//! Many patterns as one table of rules.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::grouping::Plain;
use super::regex::check_start;
use super::{Captures, Match, Matches, Regex, SetMatches, debug_and_clone};
use crate::Haystack;
use crate::program::Compiled;
use crate::rules::RuleTable;

/// A search rule by rule reads the rest of the text again for each match, so it is kept to these.
const SHORT_TEXT: usize = 2048;
const FEW_MATCHES: u8 = 8;

/// The `N` of a [`Set`] whose type does not give its length. It has room for 8,192 patterns.
pub const ANY_LENGTH: usize = 1024;

/// Lets a set of `COUNT` patterns take the `N` that its place asks for. It is implemented for the
/// type of an integer literal, which is `i32` where nothing asks.
#[diagnostic::on_unimplemented(
    message = "this set has {COUNT} patterns, and its type says {N}",
    note = "write `Set<{COUNT}>`, or `Set` for any length"
)]
pub trait Length<const COUNT: usize, const N: usize>: Copy {}

impl<const COUNT: usize> Length<COUNT, COUNT> for i32 {}
impl<const COUNT: usize> Length<COUNT, ANY_LENGTH> for u8 {}

/// The patterns of a `set!`, which search `str`, or `[u8]` with the option `bytes`.
///
/// It is a constant, so it can be a static: `static RULES: Set = set!["a", "b"]`. The type may give
/// the length too, as `Set<2>`, which makes its [`SetMatches`] smaller.
pub struct Set<const N: usize = ANY_LENGTH, H: ?Sized = str> {
    rules: &'static RuleTable,
    haystack: PhantomData<fn(&H)>,
}

impl<const N: usize, H: Haystack + ?Sized> Set<N, H> {
    #[doc(hidden)]
    pub const fn of<const COUNT: usize>(
        rules: &'static RuleTable,
        _: impl Length<COUNT, N>,
        haystack: PhantomData<fn(&H)>,
    ) -> Self {
        assert!(COUNT.div_ceil(8) <= N, "a set of more than 8,192 patterns must give its length");
        Self { rules, haystack }
    }

    /// Whether any pattern matches anywhere in `text`.
    #[inline]
    pub fn is_match(&self, text: &H) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether any pattern matches from `start` on. Panics as [`Regex::find_at`] does.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, text: &H, start: usize) -> bool {
        check_start(text, start);
        self.rules.any(text.as_ref(), start, &mut [0; N])
    }

    /// Which patterns match anywhere in `text`.
    #[inline]
    pub fn matches(&self, text: &H) -> SetMatches<N> {
        self.matches_at(text, 0)
    }

    /// Which patterns match from `start` on. Panics as [`Regex::find_at`] does.
    #[inline]
    #[track_caller]
    pub fn matches_at(&self, text: &H, start: usize) -> SetMatches<N> {
        check_start(text, start);
        let mut matches = SetMatches { bits: [0; N], len: self.len() };
        self.rules.all(text.as_ref(), start, &mut [0; N], &mut matches.bits);
        matches
    }

    /// The patterns as they were written.
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.rules.sources
    }

    /// How many patterns there are.
    pub const fn len(&self) -> usize {
        self.rules.sources.len()
    }

    /// Whether there are none.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<const N: usize, H: Plain + ?Sized> Set<N, H> {
    /// Pattern `index` by itself, if there is one.
    pub const fn get(&self, index: usize) -> Option<Regex<H>> {
        if index < self.len() { Some(Regex::of(&self.rules.patterns[index])) } else { None }
    }

    /// The lowest index whose pattern matches anywhere in `text`, and the groups of its leftmost
    /// match.
    #[inline]
    pub fn first_match<'h>(&self, text: &'h H) -> Option<(usize, Captures<'h, H>)> {
        self.first_match_at(text, 0)
    }

    /// As [`Set::first_match`], from `start` on. Panics as [`Regex::find_at`] does.
    #[track_caller]
    pub fn first_match_at<'h>(
        &self,
        text: &'h H,
        start: usize,
    ) -> Option<(usize, Captures<'h, H>)> {
        check_start(text, start);
        let bits = &mut [0; N];
        for index in self.rules.candidates(text.as_ref(), start, bits) {
            if let Some(captures) = Captures::find(&self.rules.patterns[index], text, start) {
                return Some((index, captures));
            }
        }
        None
    }

    /// The matches of the alternation of all patterns, each with the index of its pattern.
    #[inline]
    pub fn find_iter<'h>(&self, text: &'h H) -> RuleMatches<'h, H> {
        let RuleTable { alternation, by_rule, .. } = self.rules;
        let first = by_rule.filter(|_| text.as_ref().len() <= SHORT_TEXT).unwrap_or(alternation);
        RuleMatches { matches: Matches::new(first, text), alternation, left: FEW_MATCHES }
    }
}

impl<const N: usize, H: ?Sized> Clone for Set<N, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<const N: usize, H: ?Sized> Copy for Set<N, H> {}

impl<const N: usize, H: ?Sized> fmt::Debug for Set<N, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Set").field(&self.rules.sources).finish()
    }
}

/// The iterator of [`Set::find_iter`].
pub struct RuleMatches<'h, H: Plain + ?Sized = str> {
    matches: Matches<'h, H>,
    /// What searches once no more matches are `left` to a search rule by rule.
    alternation: &'static Compiled,
    left: u8,
}

debug_and_clone!(['h, H: Plain + ?Sized] RuleMatches<'h, H>: matches; alternation, left);

impl<'h, H: Plain + ?Sized> Iterator for RuleMatches<'h, H> {
    type Item = (usize, Match<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.left {
            0 => self.matches.pattern = self.alternation,
            _ => self.left -= 1,
        }
        let found = self.matches.next()?;
        Some((self.matches.searcher.rule, found))
    }
}

impl<H: Plain + ?Sized> FusedIterator for RuleMatches<'_, H> {}
