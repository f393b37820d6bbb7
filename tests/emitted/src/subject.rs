//! Matchers with their types erased. What is here is compiled for every pattern, so it is kept
//! as small as it can be.

use std::fmt;
use std::ops::Range;

use kleene::{Captures, Grouping, Pattern, Regex};

use crate::{EmittedSet, Searches};

/// The span of each group of one match.
pub type Groups = Vec<Option<Range<usize>>>;

/// An invocation of `kleene!`.
pub struct Subject {
    /// Its pattern.
    pub pattern: &'static str,
    /// Whether it has the option `bytes`.
    pub bytes: bool,
    /// The option that forces a path, if any.
    pub path: &'static str,
    /// What it expanded to.
    pub matcher: &'static dyn Emitted,
}

/// An invocation of `set!`.
pub struct SetSubject {
    /// Whether it has the option `bytes`.
    pub bytes: bool,
    /// The option that forces a path, if any.
    pub path: &'static str,
    /// What it expanded to.
    pub set: &'static dyn EmittedSet,
}

impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "kleene!({:?}{})", self.pattern, options(self.bytes, self.path))
    }
}

impl fmt::Debug for SetSubject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "set!({:?}{})", self.set.patterns(), options(self.bytes, self.path))
    }
}

fn options(bytes: bool, path: &str) -> String {
    let options = [if bytes { "bytes" } else { "" }, path];
    options.iter().filter(|text| !text.is_empty()).flat_map(|text| [", ", text]).collect()
}

/// `str` or `[u8]`.
pub trait Text {
    /// The same bytes, which the caller knows to be valid.
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Text for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).expect("a matcher of `str` is given UTF-8")
    }
}

impl Text for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// The methods of a matcher that run code or tables of its own.
#[allow(missing_docs, reason = "each is the matcher's method of the same name")]
pub trait Emitted: Searches {
    fn accepts(&self, text: &[u8]) -> bool;
    /// `accepts` and `can_accept` after each chunk.
    fn stream(&self, chunks: &[&[u8]]) -> Vec<(bool, bool)>;
    fn state_count(&self) -> usize;
    fn to_regex(&self) -> Option<kleene::Expr>;
}

impl<P: Pattern<Haystack: Text>> Emitted for P {
    fn accepts(&self, text: &[u8]) -> bool {
        Regex::<P>::get().accepts(Text::from_bytes(text))
    }

    fn stream(&self, chunks: &[&[u8]]) -> Vec<(bool, bool)> {
        let (mut stream, mut verdicts) = (Regex::<P>::get().stream(), Vec::new());
        for &chunk in chunks {
            stream.feed(chunk);
            verdicts.push((stream.accepts(), stream.can_accept()));
        }
        verdicts
    }

    fn state_count(&self) -> usize {
        Regex::<P>::get().state_count()
    }

    fn to_regex(&self) -> Option<kleene::Expr> {
        Regex::<P>::get().try_to_regex().ok()
    }
}

// Plain loops: an iterator adapter would be a dozen more functions for each pattern.
impl<P: Pattern<Haystack: Text>> Searches for P {
    fn captures_anchored(&self, text: &[u8], start: usize) -> Option<Groups> {
        Some(groups(&Regex::<P>::get().captures_anchored(Text::from_bytes(text), start)?))
    }

    fn is_match(&self, text: &[u8]) -> bool {
        Regex::<P>::get().is_match(Text::from_bytes(text))
    }

    fn find_at(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        Some(Regex::<P>::get().find_at(Text::from_bytes(text), start)?.range())
    }

    fn find_iter(&self, text: &[u8]) -> Vec<Range<usize>> {
        let mut spans = Vec::new();
        for found in Regex::<P>::get().find_iter(Text::from_bytes(text)) {
            spans.push(found.range());
        }
        spans
    }

    fn captures_at(&self, text: &[u8], start: usize) -> Option<Groups> {
        Some(groups(&Regex::<P>::get().captures_at(Text::from_bytes(text), start)?))
    }

    fn captures_iter(&self, text: &[u8]) -> Vec<Groups> {
        let mut matches = Vec::new();
        for captures in Regex::<P>::get().captures_iter(Text::from_bytes(text)) {
            matches.push(groups(&captures));
        }
        matches
    }
}

pub(crate) fn groups<G: Grouping + ?Sized>(captures: &Captures<'_, G>) -> Groups {
    let mut groups = Vec::new();
    for index in 0..captures.len() {
        groups.push(captures.get(index).map(Range::from));
    }
    groups
}
