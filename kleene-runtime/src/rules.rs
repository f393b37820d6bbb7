//! What `set!` emits, and how it narrows down the rules that a text can match.
//!
//! Nearly every real rule has a literal in each of its matches. One scan finds those of all rules,
//! and only a rule whose literal was seen is run. The others share unanchored DFAs.

use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use crate::program::Compiled;
use crate::{Grouping, NONE};
use kleene_engine::Dfa;
use kleene_engine::Interpreted;
use kleene_engine::{Finder, Search, Searcher, lengths};
use kleene_engine::{Hits, Literals, Scanner};

/// A table of rules. Each is in one of `literals` or both, in one of `shared`, or in `others`.
#[derive(Debug)]
pub struct RuleTable {
    /// The patterns as they were written.
    pub sources: &'static [&'static str],
    /// Each rule by itself.
    pub patterns: &'static [Compiled],
    /// All of them as one pattern.
    pub alternation: Compiled,
    /// The same by a [`ByRule`], if that is quicker on a short text.
    pub by_rule: Option<&'static Compiled>,
    /// The long literals and the short ones: what they start with, and the rules that have them.
    pub literals: &'static [(Scanner, Literals)],
    /// Unanchored DFAs, each with the rules behind its outputs from 1 on.
    pub shared: &'static [(&'static Dfa, &'static [&'static [usize]])],
    /// The rules that are run on every text.
    pub others: &'static [usize],
}

/// One rule: its source, its groups, the fewest bytes of a match, and its search.
pub const fn rule<const THREADS: bool>(
    source: &'static str,
    (group_count, names): (usize, &'static [(&'static str, usize)]),
    least_length: u64,
    finder: &'static Interpreted<THREADS>,
) -> Compiled {
    Compiled {
        source,
        names,
        group_count,
        search: Search { lengths: lengths(least_length, u64::MAX), finder },
        capture: Compiled::run_capture::<THREADS>,
        captures_alone: false,
        accepts: Compiled::run_accepts::<THREADS>,
        routine: Some(finder.routine),
    }
}

/// Finds a match of the alternation by running each rule that may match, and no other. Each search
/// reads all the rest of the text. `BYTES` have a bit for each rule.
#[derive(Debug)]
pub struct ByRule<const BYTES: usize>(pub &'static RuleTable);

impl<const BYTES: usize> Finder for ByRule<BYTES> {
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        _: bool,
    ) -> Option<Range<usize>> {
        let mut best = NONE..NONE;
        for rule in self.0.candidates(text, at, &mut [0; BYTES]) {
            match self.0.find(rule, text, at, false) {
                Some(span) if span.start < best.start => (best, searcher.rule) = (span, rule),
                _ => {}
            }
            if best.start == at {
                break;
            }
        }
        (best.start != NONE).then_some(best)
    }
}

/// Called with a rule, and whether it is certain to match.
type Visit<'a> = &'a mut dyn FnMut(usize, bool) -> ControlFlow<()>;

/// Calls `found` with the outputs of `dfa` on `text[at..]`, some of them again and again.
#[inline]
fn sweep(
    dfa: &Dfa,
    text: &[u8],
    at: usize,
    mut found: impl FnMut(usize) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let mut at = dfa.letters.boundary_from(text, at);
    let (mut state, mut last) = (dfa.start(text, at), 0);
    while state != Dfa::DEAD {
        let (letter, width) = dfa.letters.read(text, at);
        // Whether there is an output follows the text, but a new one is rare: one branch.
        let output = dfa.output(state, letter);
        if (output != 0) & (output != last) {
            found(output)?;
            last = output;
        }
        if width == 0 {
            break;
        }
        (state, at) = (dfa.next(state, letter), at + width);
    }
    Continue(())
}

// Each takes `seen`, a clear bit for each rule.
impl RuleTable {
    /// Visits, once, each rule that may match from `at` on.
    #[inline]
    fn narrow(&self, text: &[u8], at: usize, seen: &mut [u8], visit: Visit<'_>) -> ControlFlow<()> {
        for &(dfa, outputs) in self.shared {
            sweep(dfa, text, at, |output| {
                let mut new = outputs[output - 1].iter().filter(|&&rule| is_new(seen, rule));
                new.try_for_each(|&rule| visit(rule, true))
            })?;
        }
        for (scanner, literals) in self.literals {
            let (mut hits, mut from) = (Hits::NONE, at);
            while let Some(hit) = hits.next(scanner, text, from) {
                for rule in literals.owners(&text[hit..]).filter(|&rule| is_new(seen, rule)) {
                    visit(rule, false)?;
                }
                from = hit + 1;
            }
        }
        self.others
            .iter()
            .filter(|&&rule| is_new(seen, rule))
            .try_for_each(|&rule| visit(rule, false))
    }

    #[inline]
    fn find(&self, rule: usize, text: &[u8], at: usize, any: bool) -> Option<Range<usize>> {
        let searcher = &mut Searcher::<<[u8] as Grouping>::Memory>::new(at);
        self.patterns[rule].search.first(searcher, text, at, any)
    }

    #[inline]
    fn matches(&self, rule: usize, text: &[u8], at: usize) -> bool {
        self.find(rule, text, at, true).is_some()
    }

    /// Whether any rule matches from `at` on.
    #[inline]
    pub(crate) fn any(&self, text: &[u8], at: usize, seen: &mut [u8]) -> bool {
        let visit = &mut |rule, certain| {
            if certain || self.matches(rule, text, at) { Break(()) } else { Continue(()) }
        };
        self.narrow(text, at, seen, visit).is_break()
    }

    /// Sets the bit of each rule that matches from `at` on.
    #[inline]
    pub(crate) fn all(&self, text: &[u8], at: usize, seen: &mut [u8], matched: &mut [u8]) {
        let mut open = self.patterns.len();
        let _ = self.narrow(text, at, seen, &mut |rule, certain| {
            matched[rule / 8] |= u8::from(certain || self.matches(rule, text, at)) << (rule % 8);
            open -= 1;
            if open == 0 { Break(()) } else { Continue(()) }
        });
    }

    /// The rules that may match from `at` on, in order.
    #[inline]
    pub(crate) fn candidates<'s>(
        &self,
        text: &[u8],
        at: usize,
        seen: &'s mut [u8],
    ) -> impl Iterator<Item = usize> + use<'s> {
        let _ = self.narrow(text, at, seen, &mut |_, _| Continue(()));
        let (mut index, len) = (0, self.patterns.len().div_ceil(8));
        core::iter::from_fn(move || {
            index += seen[index..len].iter().position(|&bits| bits != 0)?;
            let bit = seen[index].trailing_zeros() as usize;
            seen[index] &= seen[index] - 1;
            Some(8 * index + bit)
        })
    }
}

/// Whether bit `index` is set.
#[inline]
pub(crate) fn has(bits: &[u8], index: usize) -> bool {
    bits[index / 8] >> (index % 8) & 1 != 0
}

/// Sets bit `index`, and tells whether it was clear.
#[inline]
fn is_new(bits: &mut [u8], index: usize) -> bool {
    let was_clear = !has(bits, index);
    bits[index / 8] |= 1 << (index % 8);
    was_clear
}
