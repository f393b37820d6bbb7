//! The ordinary search of a pattern or a set, which takes the text that is held for the whole.

use alloc::boxed::Box;
use core::ops::Range;

use kleene_engine::{Cache, Progress, SetSearch};

use super::frontier::Rules;
use crate::matcher::CompiledSet;
use crate::program::Compiled;
use crate::{Captures, Grouping};

/// A match in the text that is held.
#[derive(Clone)]
pub(super) struct Hit {
    pub rule: usize,
    pub span: Range<usize>,
    /// Where its search began.
    pub origin: usize,
}

/// The rules, and the state of their search since the text last changed.
pub(super) enum Finder<G: Grouping + ?Sized> {
    Pattern(&'static Compiled, Box<Cache<G::Memory>>),
    Set(&'static CompiledSet, Option<Box<SetSearch>>),
}

impl<G: Grouping + ?Sized> Finder<G> {
    pub fn of_pattern(pattern: &'static Compiled, rule: usize) -> Self {
        Self::Pattern(pattern, Box::new(Cache::new(0, rule)))
    }

    pub fn of_set(set: &'static CompiledSet) -> Self {
        Self::Set(set, None)
    }

    pub fn rules(&self) -> Rules {
        match *self {
            Self::Pattern(pattern, ref cache) => Rules {
                general: G::general(pattern),
                entries: cache.rule..cache.rule + 1,
                table: None,
                outlines: &pattern.outlines,
            },
            Self::Set(CompiledSet { table, rules, .. }, _) => Rules {
                general: rules.general,
                entries: 0..table.len,
                table: Some(table),
                outlines: &rules.outlines,
            },
        }
    }

    /// Forgets what it knew of the text, and goes on from `at`.
    pub fn restart(&mut self, at: usize) {
        match self {
            Self::Pattern(_, cache) => **cache = Cache::new(at, cache.rule),
            Self::Set(_, search) => *search = None,
        }
    }

    pub fn next(&mut self, text: &[u8], progress: &Progress) -> Option<Hit> {
        let at = Some(progress.least.0).filter(|&at| at <= text.len())?;
        let (rule, span) = match self {
            Self::Pattern(pattern, _) if text.len() - at < G::search(pattern).lengths.0 => None,
            Self::Pattern(pattern, cache) => {
                cache.origin = progress.origin(0);
                G::next(pattern, &mut **cache, text, at).map(|span| (0, span))
            }
            Self::Set(set, search) => search
                .get_or_insert_with(|| Box::new(SetSearch::new(set.table, text, at)))
                .next(text, progress),
        }?;
        Some(Hit { rule, span, origin: progress.origin(rule) })
    }

    /// The groups of the match that it has just found. `whole` is what it has searched.
    pub fn captures<'a>(
        &mut self,
        text: &'a G::Text,
        whole: &[u8],
        hit: Hit,
    ) -> Option<Captures<'a, G>> {
        match self {
            Self::Pattern(pattern, cache) => {
                let groups = pattern.outlines.groups(cache.rule);
                Captures::filled(groups, text, hit.span, |slots| {
                    G::capture(pattern, &mut **cache, whole, slots)
                })
            }
            Self::Set(set, search) => {
                let (groups, search) = (set.rules.outlines.groups(hit.rule), search.as_mut()?);
                Captures::filled(groups, text, hit.span, |slots| {
                    search.read_groups(whole, (hit.rule, hit.origin), slots)
                })
            }
        }
    }
}
