//! How far an iteration over the matches of some rules has come.

use core::ops::Range;

use crate::{NONE, rarely};

/// Where one sequence of matches goes on.
#[derive(Clone, Copy, Debug)]
pub struct MatchCursor {
    /// Where the next search begins.
    pub at: usize,
    last_end: usize,
}

impl MatchCursor {
    /// Before the first match.
    pub const START: Self = Self { at: 0, last_end: NONE };

    /// Goes past the match at `span`, and tells whether it counts. As in `regex`, an empty match
    /// does not where the last one ended, and the search then begins a byte further on. If it
    /// `passes` any empty match so, it spares the search that would only find that again.
    #[inline(always)]
    pub const fn accept(&mut self, span: &Range<usize>, passes: bool) -> bool {
        // As a branch, this is predicted, and the next search need not wait for it.
        if span.start < span.end {
            (self.at, self.last_end) = (span.end, span.end);
            return true;
        }
        rarely();
        let counts = span.end != self.last_end;
        (self.at, self.last_end) = (span.end + (!counts | passes) as usize, span.end);
        counts
    }

    /// After the text has lost so many bytes at its start.
    fn shift(&mut self, bytes: usize) {
        let shifted =
            |offset: usize| offset.checked_sub(bytes).filter(|_| offset != NONE).unwrap_or(NONE);
        (self.at, self.last_end) = (shifted(self.at), shifted(self.last_end));
    }
}

/// The cursors of an iteration over a set or a stream. Matches come by start, and then by rule.
#[derive(Clone, Debug)]
pub struct Progress {
    /// The next match has at least this start, and at that start at least this rule.
    pub least: (usize, usize),
    /// The cursor of all rules, or that of a rule which has none of its own yet.
    shared: MatchCursor,
    /// If matches may overlap: the cursors of the rules that have matched, by rule.
    #[cfg(feature = "alloc")]
    own: Option<alloc::vec::Vec<(usize, MatchCursor)>>,
}

impl Progress {
    /// For matches that do not overlap: those of the alternation of the rules.
    pub const fn apart() -> Self {
        Self {
            least: (0, 0),
            shared: MatchCursor::START,
            #[cfg(feature = "alloc")]
            own: None,
        }
    }

    /// For all that each rule finds alone.
    #[cfg(feature = "alloc")]
    pub const fn overlapping() -> Self {
        Self { least: (0, 0), shared: MatchCursor::START, own: Some(alloc::vec::Vec::new()) }
    }

    /// Where the search for `rule` began, or [`NONE`] if that text is gone. It has no match before.
    #[inline]
    pub fn origin(&self, rule: usize) -> usize {
        #[cfg(feature = "alloc")]
        if let Some(own) = &self.own {
            return own
                .binary_search_by_key(&rule, |own| own.0)
                .map_or(self.shared, |index| own[index].1)
                .at;
        }
        let _ = rule;
        self.shared.at
    }

    /// The first offset at which the next match of `rule` can start.
    #[inline]
    pub fn first_start(&self, rule: usize) -> usize {
        let least = self.least.0 + usize::from(rule < self.least.1);
        Some(self.origin(rule))
            .filter(|&origin| origin != NONE)
            .map_or(least, |origin| origin.max(least))
    }

    /// Goes past a match of `rule`, and tells whether it counts.
    #[inline]
    pub fn accept(&mut self, rule: usize, span: &Range<usize>) -> bool {
        #[cfg(feature = "alloc")]
        if let Some(own) = &mut self.own {
            let index = own.binary_search_by_key(&rule, |own| own.0).unwrap_or_else(|index| {
                own.insert(index, (rule, self.shared));
                index
            });
            // After an empty match, `\G` may let the same rule find another there.
            self.least = (span.start, rule);
            return own[index].1.accept(span, false);
        }
        let _ = rule;
        let counts = self.shared.accept(span, false);
        self.least = (self.shared.at, 0);
        counts
    }

    /// There are no more matches.
    #[inline]
    pub const fn finish(&mut self) {
        self.least.0 = NONE;
    }

    /// After the text has lost so many bytes at its start, all before the next match.
    pub fn shift(&mut self, bytes: usize) {
        self.least.0 -= bytes;
        self.shared.shift(bytes);
        #[cfg(feature = "alloc")]
        self.own.iter_mut().flatten().for_each(|own| own.1.shift(bytes));
    }
}
