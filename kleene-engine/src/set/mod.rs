//! What `set!` emits, and how it narrows down the rules that a text can match.
//!
//! Nearly every real rule has a literal in each of its matches. One scan finds those of all rules,
//! and only a rule whose literal was seen is run. The others are screened by unanchored DFAs.

mod bits;
mod candidates;
mod matches;
mod screens;
mod states;

use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

pub use bits::RuleBits;
pub use matches::SetSearch;
pub use screens::{OwnScreen, SharedScreen};

use crate::{
    Backtracker, Bytecode, Cache, Forward, Hits, Literals, MAX_FACTORS, Memory, Mode, Prefilter,
    Prefix, Routine, Scanner, Strategy, index_at,
};

/// A table of rules. Each is in one of `literals` or both, or else in `shared`, `own` or `others`.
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
    /// The DFAs of rules that have no literal and are small.
    pub shared: &'static [SharedScreen],
    /// Those of larger ones, for a short text.
    pub own: &'static [OwnScreen],
    /// The rules that are run on every text.
    pub others: &'static [usize],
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
        own: &[],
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
        let mut visit = |rule, is_certain| {
            if seen.insert(rule) { visit(rule, is_certain) } else { Continue(()) }
        };
        for screen in self.shared {
            screen.pass(text, at, |rule| visit(rule, true))?;
        }
        for (scanner, literals) in self.literals {
            let (mut hits, mut from) = (Hits::NONE, at);
            while let Some(hit) = hits.next(scanner, text, from) {
                literals.owners(&text[hit..]).try_for_each(|rule| visit(rule, false))?;
                from = hit + 1;
            }
        }
        match text.len() - at {
            ..SHORT_TEXT => OwnScreen::pass_all(self.own, text, at, &mut visit)?,
            _ => self.own.iter().try_for_each(|screen| visit(screen.rule, false))?,
        }
        self.others.iter().try_for_each(|&rule| visit(rule, false))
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
