//! Many patterns as one table of rules.

use core::fmt;
use core::marker::PhantomData;

use kleene_engine::{RuleBits, RuleTable};

use super::grouping::{Plain, check_group_count};
use super::regex::check_start;
use super::{Captures, Regex, SetMatches};
use crate::Haystack;
use crate::program::{Compiled, Outlines};

/// The `N` of a [`Set`] whose type does not give its length.
pub const ANY_LENGTH: usize = usize::MAX;

/// Lets a set of `COUNT` patterns take the `N` that its place asks for. It is implemented for the
/// type of an integer literal, which is `i32` where nothing asks.
#[diagnostic::on_unimplemented(
    message = "this set has {COUNT} patterns, and its type says {N}",
    note = "write `Set<{COUNT}>`, or `Set` for any length"
)]
pub trait Length<const COUNT: usize, const N: usize>: Copy {}

impl<const COUNT: usize> Length<COUNT, COUNT> for i32 {}
impl<const COUNT: usize> Length<COUNT, ANY_LENGTH> for u8 {}

/// What `set!` emits.
#[derive(Debug)]
pub struct CompiledSet {
    /// What tells the rules that a text can match.
    pub table: &'static RuleTable,
    /// Any one rule by itself.
    pub rules: Compiled,
    /// The name of each, or nothing if none has a name. That of an unnamed rule is empty.
    pub names: &'static [&'static str],
}

/// The patterns of a `set!`, which search `str`, or `[u8]` with the option `bytes`.
///
/// It is a constant, so it can be a static: `static RULES: Set = set!["a", "b"]`. The type may give
/// the number of patterns too, as `Set<2>`. The default is the set of none.
pub struct Set<const N: usize = ANY_LENGTH, H: ?Sized = str> {
    pub(crate) set: &'static CompiledSet,
    haystack: PhantomData<fn(&H)>,
}

impl<const N: usize, H: Haystack + ?Sized> Set<N, H> {
    #[doc(hidden)]
    pub const fn of<const COUNT: usize>(
        set: &'static CompiledSet,
        _: impl Length<COUNT, N>,
        haystack: PhantomData<fn(&H)>,
    ) -> Self {
        assert!(
            RuleBits::<0>::CAPACITY.checked_sub(COUNT).is_some(),
            "this set has more patterns than fit on the stack; turn on kleene's feature `alloc` to allow the heap"
        );
        check_group_count(set.rules.outlines.most_groups());
        set.rules.room.check_plain();
        Self { set, haystack }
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
        self.set.table.any(text.as_ref(), start)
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
        SetMatches(self.set.table.all(text.as_ref(), start))
    }

    /// The patterns as they were written.
    pub const fn patterns(&self) -> &'static [&'static str] {
        match self.set.rules.outlines {
            Outlines::Many { sources, .. } => sources,
            Outlines::One(..) => &[],
        }
    }

    /// The name of pattern `index`, if there is such a pattern and it has one.
    ///
    /// ```
    /// let rules = kleene::set!["word" => r"\w+", "blank" => r"\s+", "."];
    /// assert_eq!([0, 1, 2].map(|index| rules.name(index)), [Some("word"), Some("blank"), None]);
    /// ```
    pub const fn name(&self, index: usize) -> Option<&'static str> {
        let names = self.set.names;
        if index < names.len() && !names[index].is_empty() { Some(names[index]) } else { None }
    }

    /// How many patterns there are.
    pub const fn len(&self) -> usize {
        self.set.table.len
    }

    /// Whether there are none.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<const N: usize, H: Plain + ?Sized> Set<N, H> {
    /// Pattern `index` by itself, if there is one.
    pub const fn get(&self, index: usize) -> Option<Regex<H>> {
        if index < self.len() { Some(self.rule(index)) } else { None }
    }

    #[inline]
    pub(super) const fn rule(&self, index: usize) -> Regex<H> {
        Regex::of(&self.set.rules, index)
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
        self.set.table.first(text.as_ref(), start, |index| {
            Some((index, self.rule(index).captures_at(text, start)?))
        })
    }

    /// The lowest index whose pattern has a match that starts at `start`, and its groups. It reads
    /// only what that takes, and panics as [`Regex::find_at`] does.
    #[track_caller]
    pub fn first_match_anchored<'h>(
        &self,
        text: &'h H,
        start: usize,
    ) -> Option<(usize, Captures<'h, H>)> {
        check_start(text, start);
        let mut rules = self.set.table.rules_at(text.as_ref(), start);
        rules.find_map(|index| Some((index, self.rule(index).captures_anchored(text, start)?)))
    }
}

impl<H: Haystack + ?Sized> Default for Set<ANY_LENGTH, H> {
    fn default() -> Self {
        Self { set: &CompiledSet::EMPTY, haystack: PhantomData }
    }
}

impl<H: Haystack + ?Sized> Default for Set<0, H> {
    fn default() -> Self {
        Self { set: &CompiledSet::EMPTY, haystack: PhantomData }
    }
}

impl CompiledSet {
    const EMPTY: Self = Self { table: &RuleTable::EMPTY, rules: Compiled::NOTHING, names: &[] };
}

impl<const N: usize, H: ?Sized> Clone for Set<N, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<const N: usize, H: ?Sized> Copy for Set<N, H> {}

impl<const N: usize, H: Haystack + ?Sized> fmt::Debug for Set<N, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Set").field(&self.patterns()).finish()
    }
}
