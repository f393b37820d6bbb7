//! The *frontier*: the first start in a text whose outcome depends on what follows that text.
//!
//! For `[0-9]+` in `7 and 12`, that is the `1`. A match before the frontier is the same whatever
//! follows, so the ordinary search finds it, although that takes the text to end here.
//!
//! Each rule has a cheap bound on its frontier: going back from the end, the first letter that it
//! cannot read. Only if a match lies past that bound does the rule's simulation find the exact place.

use alloc::vec::Vec;
use core::ops::Range;

use kleene_engine::opcode::SEES_ORIGIN;
use kleene_engine::{Encoding, Input, NONE, Progress, Routine, RuleTable, Simulation, Trie, utf8};

use crate::program::{General, Outlines};

/// A rule that can read back further than this is worth a scan for its literal.
const FAR: usize = 512;

/// A start and a rule. Matches come in this order.
pub(super) type Place = (usize, usize);

/// The rules of a search, as any pattern can be run.
pub(super) struct Rules {
    pub general: General,
    /// Their entries in the bytecode.
    pub entries: Range<usize>,
    pub table: Option<&'static RuleTable>,
    pub outlines: &'static Outlines,
}

impl Rules {
    /// The bytecode of `rule`, unless it has none.
    pub fn routine(&self, rule: usize) -> Option<Routine> {
        let General::Bytecode(code) = self.general else { return None };
        Some(Routine(code, self.entries.start + rule))
    }

    /// Room for the groups of `rule`. One within a look-ahead can be undecided when its match is not.
    pub fn slots(&self, rule: usize) -> Vec<usize> {
        alloc::vec![NONE; 2 * self.outlines.groups(self.entries.start + rule).count]
    }

    /// `text` without the start of a character whose rest has not arrived.
    pub fn whole_symbols<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        let letters = match self.general {
            General::Nothing => return text,
            General::Bytecode(code) => code.letters,
            General::Words(trie, _) => trie.letters,
        };
        let reads_characters = letters.encoding != Encoding::Bytes || letters.unicode_kinds;
        &text[..text.len() - if reads_characters { utf8::unfinished(text) } else { 0 }]
    }

    /// No search from `at` on needs the text before this offset.
    pub fn first_needed(&self, text: &[u8], at: usize) -> usize {
        // The start of a character would pass for a stray byte, which no look-behind crosses.
        let text = self.whole_symbols(text);
        let at = at.min(text.len());
        let routines = (0..self.entries.len()).filter_map(|rule| self.routine(rule));
        let first = routines
            .map(|routine| routine.automaton().earliest_behind(text, at))
            .fold(at, usize::min);
        // One character more tells `\b` and `^` what came before.
        let first = first.saturating_sub(4);
        (first.saturating_sub(3)..=first)
            .rfind(|&at| text.get(at).is_none_or(|&byte| !utf8::is_continuation(byte)))
            .unwrap_or(first)
    }

    /// `rule` has no undecided start from `at` up to this offset.
    fn bound(&self, rule: usize, text: &[u8], at: usize) -> usize {
        let end = text.len();
        match self.general {
            _ if at >= end => at,
            General::Nothing => end,
            General::Words(_, longest) => end.saturating_sub(longest).max(at),
            General::Bytecode(code) => {
                let automaton = Routine(code, self.entries.start + rule).automaton();
                let near = self.table.map_or(at, |_| end.saturating_sub(FAR).max(at));
                match (automaton.earliest_reader(text, near, end), self.table) {
                    (bound, Some(table)) if bound == near && near > at => automaton
                        .earliest_reader(text, table.open_starts(rule, text, at).start, end),
                    (bound, _) => bound,
                }
            }
        }
    }
}

/// What is known of the frontier of each rule, in one text.
#[derive(Default)]
pub(super) struct Frontier {
    bounds: Vec<Bound>,
    /// The least of them.
    pub least: usize,
}

struct Bound {
    rule: usize,
    /// The rule has no undecided start before this.
    start: usize,
    /// What its simulation has learnt of the text.
    room: Vec<u64>,
}

impl Frontier {
    /// Forgets all but the cheap bounds for `text`.
    pub fn restart(&mut self, rules: &Rules, text: &[u8], progress: &Progress) {
        let bound = |rule| Bound {
            rule,
            start: rules.bound(rule, text, progress.first_start(rule)),
            room: Vec::new(),
        };
        self.bounds.clear();
        self.bounds.extend((0..rules.entries.len()).map(bound));
        self.note_least(text);
    }

    fn note_least(&mut self, text: &[u8]) {
        self.least = self.bounds.iter().map(|bound| bound.start).fold(text.len(), usize::min);
    }

    /// The first undecided place after `progress`, if there is one up to `last`.
    pub fn first_undecided(
        &mut self,
        rules: &Rules,
        text: &[u8],
        progress: &Progress,
        mut last: Place,
    ) -> Option<Place> {
        if last.0 < self.least {
            return None;
        }
        let mut found = None;
        for bound in &mut self.bounds {
            // Its last start that does not come after `last`.
            let Some(until) = last.0.checked_sub(usize::from(bound.rule > last.1)) else {
                continue;
            };
            if bound.start <= until {
                bound.start = bound.start.max(progress.first_start(bound.rule));
            }
            if bound.start <= until
                && bound.advance(rules, text, progress.origin(bound.rule), until)
            {
                last = (bound.start, bound.rule);
                found = Some(last);
            }
        }
        self.note_least(text);
        found
    }
}

impl Bound {
    /// Moves on over decided starts, and tells whether it has met another by `until`.
    fn advance(&mut self, rules: &Rules, text: &[u8], origin: usize, until: usize) -> bool {
        match rules.general {
            General::Nothing => false,
            General::Words(trie, _) => self.advance_in_words(trie, text, until),
            General::Bytecode(code) => {
                let routine = Routine(code, rules.entries.start + self.rule);
                let is_undecided = self.advance_in_bytecode(rules, routine, (text, origin), until);
                // Once `\G` has moved, other starts are live.
                if routine.has(SEES_ORIGIN) {
                    self.start = self.start.min(until);
                }
                is_undecided
            }
        }
    }

    fn advance_in_bytecode(
        &mut self,
        rules: &Rules,
        routine: Routine,
        (text, origin): (&[u8], usize),
        until: usize,
    ) -> bool {
        let (mut slots, mut open) = (rules.slots(self.rule), 0..0);
        loop {
            if self.start >= open.end {
                open = rules
                    .table
                    .map_or(0..NONE, |table| table.open_starts(self.rule, text, self.start));
            }
            let at =
                utf8::boundary_from(routine.0.letters.encoding, text, self.start.max(open.start));
            self.start = at;
            if at > until {
                return false;
            }
            let (stretch, mut is_undecided) = (at..open.end.clamp(at + 1, until + 1), false);
            simulate_from(routine, &mut self.room, (text, origin), at, |simulation| {
                let attempt = simulation.attempt_partial(stretch.clone(), &mut slots);
                is_undecided = attempt.is_given_up();
                self.start = attempt.resume + usize::from(attempt.end != NONE);
            });
            if is_undecided {
                return true;
            }
        }
    }

    fn advance_in_words(&mut self, trie: Trie, text: &[u8], until: usize) -> bool {
        let is_open =
            |&at: &usize| !trie.letters.is_inside(text, at) && trie.goes_on_after(&text[at..]);
        let open = (self.start..=until).find(is_open);
        self.start = open.unwrap_or(until + 1);
        open.is_some()
    }
}

/// Calls `work` with a simulation that has room for `text[at..]`.
pub(super) fn simulate_from(
    routine: Routine,
    room: &mut Vec<u64>,
    (text, origin): (&[u8], usize),
    at: usize,
    mut work: impl FnMut(&mut Simulation<'_>),
) {
    let input = Input { text, origin, any: false, is_anchored: false };
    Simulation::within(routine, room, input, text.len() - at, &mut work);
}
