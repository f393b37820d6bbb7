//! The groups of a match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Index, Range};

use kleene_engine::{Borrowed, Cache, Covariant, Mode, as_chunks};

use super::grouping::{Offsets, Plain, check_group_count};
use super::{Grouping, Match, Matches, Pattern, debug_and_clone};
use crate::NONE;
use crate::haystack::{Sealed, Shown};
use crate::program::{Compiled, Groups, Program};

/// The groups of one match. Group 0 is the whole match.
///
/// Plain `Captures` serve every pattern. In those of a matcher that `kleene!` made, which turn
/// `into` plain ones, a named group is also a field: `&str` if it takes part in every match, and
/// `Option<&str>` if not. `caps[1]` and `caps["name"]` panic where [`get`](Self::get) and
/// [`name`](Self::name) return `None`.
pub struct Captures<'h, G: Grouping + ?Sized = str> {
    pub(super) text: &'h G::Text,
    pub(super) offsets: G::Offsets,
    pub(super) names: &'static [(&'static str, usize)],
    pub(super) fields: Borrowed<'h, G::Fields>,
}

macro_rules! plain_from_typed {
    ($($text:ty),*) => {$(
        impl<'h, P: Pattern<Haystack = $text>> From<Captures<'h, P>> for Captures<'h, $text> {
            fn from(typed: Captures<'h, P>) -> Self {
                const { check_group_count(P::Program::GROUPS.count) };
                typed.to_plain()
            }
        }
    )*};
}
plain_from_typed!(str, [u8]);

impl<'h, G: Grouping + ?Sized> Captures<'h, G> {
    /// The groups of the match that `find` gives from `at` on.
    #[inline(always)]
    pub(super) fn search(
        pattern: &Compiled,
        cache: &mut Cache,
        text: &'h G::Text,
        mut at: usize,
        find: impl Fn(&mut Cache, usize) -> Option<Range<usize>>,
    ) -> Option<Self> {
        let (search, bytes) = (G::search(pattern), text.as_ref());
        // The first candidate mostly matches. So where reading the groups finds the end of a match too,
        // that is tried first, which saves a pass. If it fails, the ordinary search goes on after it.
        let mut guesses = search.groups_find_end && pattern.outlines.groups(cache.rule).count > 1;
        loop {
            let span = match guesses {
                true => search.strategy.search(cache, bytes, at, Mode::Candidate)?,
                false => find(cache, at)?,
            };
            at = span.start + 1;
            let found = Self::of(pattern, cache, text, span);
            if found.is_some() || !core::mem::take(&mut guesses) || at > bytes.len() {
                return found;
            }
        }
    }

    /// The groups of the match at `span`, which the search with this `cache` has just found. A span that
    /// ends in [`NONE`] is only a candidate, and may turn out to be no match.
    #[inline]
    pub(crate) fn of(
        pattern: &Compiled,
        cache: &mut Cache,
        text: &'h G::Text,
        span: Range<usize>,
    ) -> Option<Self> {
        let groups = pattern.outlines.groups(cache.rule);
        Self::filled(groups, text, span, |slots| G::capture(pattern, cache, text.as_ref(), slots))
    }

    /// Has `fill` set the slots after those of `span`. It may find that there is no match.
    #[inline(always)]
    pub(crate) fn filled(
        groups: &Groups,
        text: &'h G::Text,
        span: Range<usize>,
        fill: impl FnOnce(&mut [usize]),
    ) -> Option<Self> {
        let mut offsets = G::offsets(groups.count);
        let slots = offsets.as_mut();
        (slots[0], slots[1]) = (span.start, span.end);
        fill(slots);
        if slots[1] == NONE {
            return None;
        }
        let fields = Borrowed::new(G::fields(text, &offsets));
        Some(Self { text, offsets, names: groups.names, fields })
    }

    /// The same as plain `Captures`, which is what a `Replacer` takes.
    #[inline]
    pub(crate) fn to_plain(&self) -> Captures<'h, G::Text>
    where
        G::Text: Plain,
    {
        let mut offsets = Offsets::new(self.offsets.as_ref().len());
        offsets.as_mut().copy_from_slice(self.offsets.as_ref());
        Captures { text: self.text, offsets, names: self.names, fields: Borrowed::new(()) }
    }

    /// Group `index`, if it exists and took part.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h, G::Text>> {
        let &[start, end] = as_chunks(self.offsets.as_ref()).get(index)?;
        (end != NONE).then(|| Match::spanning(self.text, start..end))
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h, G::Text> {
        Match::spanning(self.text, self.offsets.as_ref()[0]..self.offsets.as_ref()[1])
    }

    /// The group called `name`, if it exists and took part. In a dialect several groups may have
    /// one name, which then gives one that took part.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, G::Text>> {
        self.names.iter().filter(|group| group.0 == name).find_map(|group| self.get(group.1))
    }

    /// How many groups the pattern has, whether they took part or not.
    #[inline]
    #[allow(clippy::len_without_is_empty)] // Group 0 is always there.
    pub fn len(&self) -> usize {
        self.offsets.as_ref().len() / 2
    }

    /// Each group in order, with `None` for one that took no part.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = Option<Match<'h, G::Text>>> + FusedIterator + Clone {
        as_chunks(self.offsets.as_ref())
            .iter()
            .map(|&[start, end]| (end != NONE).then(|| Match::spanning(self.text, start..end)))
    }

    /// The whole match, and the `N` other groups that took part.
    ///
    /// # Panics
    ///
    /// If more or fewer than `N` did.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h G::Text, [&'h G::Text; N]) {
        let mut groups = self.iter().skip(1).flatten();
        let count = groups.clone().count();
        assert!(count == N, "asked for {N} groups, but {count} took part");
        let whole = self.get_match().slice();
        (whole, [(); N].map(|()| groups.next().map_or(whole, |group| group.slice())))
    }
}

impl<'h, G: Grouping + ?Sized> Deref for Captures<'h, G> {
    type Target = <G::Fields as Covariant>::Of<'h>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.fields.get()
    }
}

impl<G: Grouping + ?Sized> Index<usize> for Captures<'_, G> {
    type Output = G::Text;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &G::Text {
        let Some(group) = self.get(index) else { panic!("no group {index} in this match") };
        group.slice()
    }
}

impl<G: Grouping + ?Sized> Index<&str> for Captures<'_, G> {
    type Output = G::Text;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &G::Text {
        let Some(group) = self.name(name) else { panic!("no group `{name}` in this match") };
        group.slice()
    }
}

impl<G: Grouping + ?Sized> Clone for Captures<'_, G> {
    fn clone(&self) -> Self {
        Self { offsets: self.offsets.clone(), ..*self }
    }
}

impl<G: Grouping + ?Sized> fmt::Debug for Captures<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = Shown(|f| {
            let mut map = f.debug_map();
            for (index, group) in self.iter().enumerate() {
                let key = Shown(|f| match name_of(self.names, index) {
                    Some(name) => write!(f, "{index}/{name:?}"),
                    None => write!(f, "{index}"),
                });
                let value = Shown(|f| match group {
                    Some(group) => write!(f, "{:?}/{:?}", group.range(), group.slice().quoted()),
                    None => f.write_str("None"),
                });
                map.entry(&key, &value);
            }
            map.finish()
        });
        f.debug_tuple("Captures").field(&groups).finish()
    }
}

/// The name of group `index`.
pub(super) fn name_of(names: &[(&'static str, usize)], index: usize) -> Option<&'static str> {
    names.iter().find(|group| group.1 == index).map(|group| group.0)
}

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
pub struct CaptureMatches<'h, G: Grouping + ?Sized = str> {
    matches: Matches<'h, G>,
}

debug_and_clone!(CaptureMatches<'h>: matches;);

impl<'h, G: Grouping + ?Sized> CaptureMatches<'h, G> {
    pub(super) fn new(matches: Matches<'h, G>) -> Self {
        Self { matches }
    }
}

impl<'h, G: Grouping + ?Sized> Iterator for CaptureMatches<'h, G> {
    type Item = Captures<'h, G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Matches { pattern, text, .. } = self.matches;
        let find = |cache: &mut Cache, at| G::next(pattern, cache, text.as_ref(), at);
        while let Some(at) = self.matches.next_start() {
            match Captures::<G>::search(pattern, &mut self.matches.cache, text, at, find) {
                Some(found) if self.matches.accept(&found.get_match().range()) => {
                    return Some(found);
                }
                Some(_) => {}
                None => break,
            }
        }
        self.matches.cursor.at = NONE;
        None
    }
}

impl<G: Grouping + ?Sized> FusedIterator for CaptureMatches<'_, G> {}
