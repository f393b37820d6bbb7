//! What `set!` emits, and how it narrows down the rules that a text can match.
//!
//! Nearly every real rule has a literal in each of its matches. One scan finds those of all rules,
//! and only a rule whose literal was seen is run. The others share unanchored DFAs.

mod bits;
mod candidates;
mod matches;
mod states;

use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

pub use bits::RuleBits;
pub use matches::SetSearch;

use crate::{
    Backtracker, Bytecode, Cache, Dfa, Forward, Hits, Literals, MAX_FACTORS, Memory, Mode,
    Prefilter, Prefix, Routine, Scanner, Strategy, index_at,
};

/// A table of rules. Each is in one of `literals` or both, in one of `shared`, or in `others`.
#[derive(Debug)]
pub struct RuleTable {
    /// How many rules there are.
    pub len: usize,
    /// An entry for each.
    pub code: &'static Bytecode,
    /// Three 32-bit numbers for each rule: the fewest bytes of a match, and its indices among the
    /// `prefilters` and the `prefixes`. The last is 0 unless its literal lies near its start.
    pub rows: &'static [u8],
    /// What a rule has for when it is searched by itself.
    pub prefilters: &'static [Prefilter],
    /// What a rule may have before its literal.
    pub prefixes: &'static [Prefix],
    /// No match has more bytes than this before such a literal.
    pub longest_prefix: usize,
    /// The long literals and the short ones: the scan for them, and the rules that have them.
    pub literals: &'static [(Scanner, Literals)],
    /// Unanchored DFAs, each with the rules behind its outputs from 1 on.
    pub shared: &'static [(&'static Dfa, &'static [&'static [usize]])],
    /// The rules that are run on every text. One may have an unanchored DFA that is asked first in
    /// a short text, with whether that is exact.
    pub others: &'static [(usize, Option<(&'static Dfa, bool)>)],
    /// The instruction that chooses among all rules by the bytes at an offset.
    pub choice: usize,
    /// If some rules have no literal near their start: their prefilter, and the choice among them.
    pub distant: Option<(Prefilter, usize)>,
}

/// The search for the rule that the cache names.
impl Strategy for RuleTable {
    #[inline]
    fn search(
        &self,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        mode: Mode,
    ) -> Option<Range<usize>> {
        if text.len().checked_sub(at)? < self.number(cache.rule, 0) {
            return None;
        }
        let prefilter = *self.prefilter(cache.rule);
        Forward::backtracking(Routine(self.code, cache.rule), prefilter)
            .search(cache, text, at, mode)
    }
}

/// In a longer text, a pass that only rules some rules out is unlikely to pay.
const SHORT_TEXT: usize = 512;

/// Called with a rule, and whether it is certain to match.
type Visit<'a> = &'a mut dyn FnMut(usize, bool) -> ControlFlow<()>;

/// The rules that have been visited. Most sets fit without the heap.
type Seen = RuleBits<16>;

impl RuleTable {
    /// The table of no rules.
    pub const EMPTY: Self = Self {
        len: 0,
        code: &Bytecode::EMPTY,
        rows: &[],
        prefilters: &[],
        prefixes: &[],
        longest_prefix: 0,
        literals: &[],
        shared: &[],
        others: &[],
        choice: 0,
        distant: None,
    };

    #[inline(always)]
    const fn number(&self, rule: usize, index: usize) -> usize {
        index_at(self.rows, 3 * rule + index)
    }

    #[inline(always)]
    const fn prefilter(&self, rule: usize) -> &Prefilter {
        &self.prefilters[self.number(rule, 1)]
    }

    #[inline(always)]
    const fn engine(&self, rule: usize) -> Backtracker {
        Backtracker(Routine(self.code, rule))
    }

    /// Visits, once, each rule that may match from `at` on.
    #[inline]
    fn narrow(&self, text: &[u8], at: usize, seen: &mut Seen, visit: Visit<'_>) -> ControlFlow<()> {
        for &(dfa, outputs) in self.shared {
            each_output(dfa, text, at, |output| {
                let mut new = outputs[output - 1].iter().filter(|&&rule| seen.insert(rule));
                new.try_for_each(|&rule| visit(rule, true))
            })?;
        }
        for (scanner, literals) in self.literals {
            let (mut hits, mut from) = (Hits::NONE, at);
            while let Some(hit) = hits.next(scanner, text, from) {
                for rule in literals.owners(&text[hit..]).filter(|&rule| seen.insert(rule)) {
                    visit(rule, false)?;
                }
                from = hit + 1;
            }
        }
        for &(rule, own) in self.others {
            let own = own.filter(|_| text.len() - at < SHORT_TEXT);
            let stops = |(dfa, _)| each_output(dfa, text, at, |_| Break(())).is_break();
            if own.is_none_or(stops) && seen.insert(rule) {
                visit(rule, own.is_some_and(|(_, is_exact)| is_exact))?;
            }
        }
        Continue(())
    }

    #[inline]
    fn matches(&self, rule: usize, text: &[u8], at: usize) -> bool {
        self.search(&mut Cache::<Memory<(), MAX_FACTORS>>::new(at, rule), text, at, Mode::Any)
            .is_some()
    }

    /// Whether any rule matches from `at` on.
    #[inline]
    pub fn any(&self, text: &[u8], at: usize) -> bool {
        let visit = &mut |rule, certain| {
            if certain || self.matches(rule, text, at) { Break(()) } else { Continue(()) }
        };
        self.narrow(text, at, &mut Seen::new(self.len), visit).is_break()
    }

    /// The rules that match from `at` on.
    #[inline]
    pub fn all<const WORDS: usize>(&self, text: &[u8], at: usize) -> RuleBits<WORDS> {
        let (mut open, mut matched) = (self.len, RuleBits::new(self.len));
        let _ = self.narrow(text, at, &mut Seen::new(self.len), &mut |rule, certain| {
            if certain || self.matches(rule, text, at) {
                matched.insert(rule);
            }
            open -= 1;
            if open == 0 { Break(()) } else { Continue(()) }
        });
        matched
    }

    /// The rules that may match from `at` on.
    #[inline]
    fn possible(&self, text: &[u8], at: usize) -> Seen {
        let mut seen = Seen::new(self.len);
        let _ = self.narrow(text, at, &mut seen, &mut |_, _| Continue(()));
        seen
    }

    /// The first result that `run` has for a rule that may match from `at` on, in their order.
    #[inline]
    pub fn first<T>(
        &self,
        text: &[u8],
        at: usize,
        mut run: impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        let (seen, mut from) = (self.possible(text, at), 0);
        loop {
            let rule = seen.first_from(from)?;
            if let found @ Some(_) = run(rule) {
                return found;
            }
            from = rule + 1;
        }
    }

    /// The next offsets from `at` on where a match of `rule` may start, whatever follows `text`.
    #[inline]
    pub fn open_starts(&self, rule: usize, text: &[u8], at: usize) -> Range<usize> {
        self.prefilter(rule).open_starts(text, at)
    }

    /// The rules that may match at `at`, in order.
    #[inline]
    pub fn rules_at<'a>(&self, text: &'a [u8], at: usize) -> impl Iterator<Item = usize> + 'a {
        (self.len > 0).then(|| self.code.rules_at(self.choice, text, at)).into_iter().flatten()
    }
}

/// Calls `found` with the outputs of `dfa` on `text[at..]`, some of them again and again.
#[inline]
fn each_output(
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
