//! The searching methods, which every kind of matcher has, and what they should give on a text.

use std::ops::Range;

use kleene::Regex;

use crate::oracle::Oracle;
use crate::subject::groups;
use crate::verdict::{Verdict, same};
use crate::{Groups, Text};

/// Up to this length, searches start and streams are cut at every offset.
const SHORT: usize = 24;

/// The methods that `kleene!` and `regex!` have in common.
#[allow(missing_docs, reason = "each is the matcher's method of the same name")]
pub trait Searches: Sync {
    fn is_match(&self, text: &[u8]) -> bool;
    fn find_at(&self, text: &[u8], start: usize) -> Option<Range<usize>>;
    fn find_iter(&self, text: &[u8]) -> Vec<Range<usize>>;
    fn captures_at(&self, text: &[u8], start: usize) -> Option<Groups>;
    fn captures_iter(&self, text: &[u8]) -> Vec<Groups>;
    fn captures_anchored(&self, text: &[u8], start: usize) -> Option<Groups>;
}

/// What `regex!` and `Set::get` give.
#[derive(Debug)]
pub enum Plain {
    /// Without the option `bytes`.
    Str(Regex),
    /// With it.
    Bytes(Regex<[u8]>),
}

/// Evaluates one expression for either kind of `Plain`.
macro_rules! either {
    ($plain:expr, |$re:ident| $call:expr) => {
        match $plain {
            Plain::Str($re) => $call,
            Plain::Bytes($re) => $call,
        }
    };
}

impl Plain {
    pub(crate) fn compare_in_pieces(&self, text: &[u8], seed: u64) -> Verdict {
        either!(self, |re| {
            let whole = re.captures_iter(Text::from_bytes(text)).map(|found| (0, found));
            crate::compare_in_pieces(&|| re.find_chunks(), whole, text, seed)
        })
    }

    pub(crate) fn accepts(&self, text: &[u8]) -> bool {
        either!(self, |re| re.accepts(Text::from_bytes(text)))
    }
}

impl Searches for Plain {
    fn captures_anchored(&self, text: &[u8], start: usize) -> Option<Groups> {
        either!(self, |re| re.captures_anchored(Text::from_bytes(text), start).map(|c| groups(&c)))
    }

    fn is_match(&self, text: &[u8]) -> bool {
        either!(self, |re| re.is_match(Text::from_bytes(text)))
    }

    fn find_at(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        either!(self, |re| re.find_at(Text::from_bytes(text), start).map(Range::from))
    }

    fn find_iter(&self, text: &[u8]) -> Vec<Range<usize>> {
        either!(self, |re| re.find_iter(Text::from_bytes(text)).map(Range::from).collect())
    }

    fn captures_at(&self, text: &[u8], start: usize) -> Option<Groups> {
        either!(self, |re| re.captures_at(Text::from_bytes(text), start).map(|c| groups(&c)))
    }

    fn captures_iter(&self, text: &[u8]) -> Vec<Groups> {
        either!(self, |re| re.captures_iter(Text::from_bytes(text)).map(|c| groups(&c)).collect())
    }
}

/// The oracle's answers on one text, for any number of matchers of its pattern.
#[derive(Debug)]
pub(crate) struct Expected<'t> {
    text: &'t [u8],
    /// The oracle's iteration can be quadratic, so it is followed only this far.
    most: usize,
    matches: Vec<Groups>,
    searches: Vec<(usize, Option<Groups>)>,
}

impl<'t> Expected<'t> {
    pub(crate) fn new(oracle: &Oracle, text: &'t [u8], most: usize) -> Self {
        let matches = oracle.captures_iter(text).take(most).collect();
        let searches = offsets(text).map(|at| (at, oracle.captures_at(text, at))).collect();
        Self { text, most, matches, searches }
    }

    pub(crate) fn check(&self, matcher: &(impl Searches + ?Sized)) -> Verdict {
        let Self { text, most, .. } = *self;
        let spans = self.matches.iter().filter_map(span);
        same("is_match", matcher.is_match(text), !self.matches.is_empty())?;
        same_items("find_iter", matcher.find_iter(text).into_iter().take(most), spans)?;
        same_items("captures_iter", matcher.captures_iter(text).iter().take(most), &self.matches)?;
        for (start, expected) in &self.searches {
            let (span, groups) = (matcher.find_at(text, *start), matcher.captures_at(text, *start));
            same(format_args!("find_at {start}"), span, expected.as_ref().and_then(self::span))?;
            same(format_args!("captures_at {start}"), &groups, expected)?;
            let anchored = expected.clone().filter(|groups| starts_at(groups, *start));
            same(
                format_args!("captures_anchored {start}"),
                matcher.captures_anchored(text, *start),
                anchored,
            )?;
        }
        Ok(())
    }
}

/// Fails with the first items that differ.
pub(crate) fn same_items<T: PartialEq + std::fmt::Debug>(
    what: &str,
    found: impl IntoIterator<Item = T>,
    expected: impl IntoIterator<Item = T>,
) -> Verdict {
    let mut found = found.into_iter();
    let expected = expected.into_iter().map(Some).chain([None]);
    (expected.enumerate()).try_for_each(|(index, item)| {
        same(format_args!("{what}, item {index}"), found.next(), item)
    })
}

/// Where to start searches in `text`.
pub(crate) fn offsets(text: &[u8]) -> impl Iterator<Item = usize> {
    let stride = if text.len() <= SHORT { 1 } else { text.len() / 3 + 1 };
    (0..text.len()).step_by(stride).chain([text.len()])
}

pub(crate) fn span(groups: &Groups) -> Option<Range<usize>> {
    groups[0].clone()
}

pub(crate) fn starts_at(groups: &Groups, start: usize) -> bool {
    span(groups).is_some_and(|span| span.start == start)
}
