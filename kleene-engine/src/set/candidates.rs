//! Where in a text a set's rules may start, and which of them may at each such offset.
//!
//! A hit of a rule's literal opens a *window*: the starts from which a match can reach that hit.
//! For `\w{0,50}key` it is the word before `key`. The scan runs just far enough ahead of the search
//! to know all windows there. The rules whose literal may lie anywhere, or that have none, share a
//! prefilter instead.

use core::ops::Range;

use super::RuleTable;
use crate::{Hits, MAX_FACTORS, Memory, NONE};

/// How many windows are kept apart. Where more overlap, all rules are tried.
const MAX_WINDOWS: usize = 32;

#[derive(Clone, Copy, Debug)]
struct Window {
    rule: usize,
    start: usize,
    end: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Candidates {
    /// For each table of literals: its hits, and the next that has opened no window yet.
    scans: [(Hits, usize); 2],
    /// By rule.
    windows: [Window; MAX_WINDOWS],
    len: usize,
    /// The hull of the windows for which there was no room.
    crowded: Range<usize>,
    /// The starts that the prefilter of the distant rules last allowed, and its state.
    distant: Range<usize>,
    hits: Hits,
    cursors: Memory<(), MAX_FACTORS>,
}

impl Candidates {
    #[inline]
    pub fn new(table: &RuleTable, text: &[u8], at: usize) -> Self {
        let mut scans = [(Hits::NONE, NONE); 2];
        if table.prefixes.len() > 1 {
            for ((scanner, _), (hits, hit)) in table.literals.iter().zip(&mut scans) {
                *hit = hits.next(scanner, text, at).unwrap_or(NONE);
            }
        }
        let windows = [Window { rule: 0, start: 0, end: 0 }; MAX_WINDOWS];
        Self {
            scans,
            windows,
            len: 0,
            crowded: 0..0,
            distant: 0..0,
            hits: Hits::NONE,
            cursors: Memory::default(),
        }
    }

    /// Where only these `rules` can match, gives the distant ones a window each, over all `starts`.
    /// That takes the place of the prefilter that they share.
    #[inline]
    pub fn try_distant_alone(
        &mut self,
        table: &RuleTable,
        starts: Range<usize>,
        rules: impl Iterator<Item = usize>,
    ) {
        self.distant = NONE..NONE;
        for rule in rules.filter(|&rule| table.number(rule, 2) == 0) {
            let end = if table.prefilter(rule).is_anchored() { 1 } else { starts.end };
            self.open(Window { rule, start: starts.start, end }, starts.start);
        }
    }

    /// The first offset from `at` on where some rule may start, or [`NONE`].
    #[inline]
    pub fn next_start(&mut self, table: &RuleTable, text: &[u8], at: usize) -> usize {
        while at >= self.distant.end || self.distant.is_empty() && self.distant.start != NONE {
            let from = at.max(self.distant.start);
            let starts = |(prefilter, _): &(crate::Prefilter, _)| {
                prefilter.starts((&mut self.hits, &mut self.cursors), text, from)
            };
            self.distant = table
                .distant
                .as_ref()
                .filter(|_| from <= text.len())
                .and_then(starts)
                .unwrap_or(NONE..NONE);
        }
        let mut first = if at < self.crowded.end {
            self.crowded.start.min(self.distant.start)
        } else {
            self.distant.start
        };
        for index in 0..core::mem::take(&mut self.len) {
            let window = self.windows[index];
            if window.end > at.max(window.start) {
                (self.windows[self.len], self.len, first) =
                    (window, self.len + 1, first.min(window.start));
            }
        }
        loop {
            let tier = usize::from(self.scans[1].1 < self.scans[0].1);
            let hit = self.scans[tier].1;
            if hit == NONE || hit.saturating_sub(table.longest_prefix) > first.max(at) {
                return first.max(at);
            }
            let (scanner, literals) = &table.literals[tier];
            for rule in literals.owners(&text[hit..]) {
                let prefix = table.number(rule, 2);
                let prefix =
                    Some(&table.prefixes[prefix]).filter(|own| prefix > 0 && hit >= at + own.lead);
                if let Some(prefix) = prefix {
                    let start = prefix.retreat(text, at, hit);
                    self.open(Window { rule, start, end: hit - prefix.lead + 1 }, at);
                    first = first.min(start);
                }
            }
            self.scans[tier].1 =
                self.scans[tier].0.next(scanner, text, at.max(hit + 1)).unwrap_or(NONE);
        }
    }

    #[inline]
    fn open(&mut self, new: Window, at: usize) {
        let place = self.windows[..self.len].partition_point(|window| window.rule <= new.rule);
        match self.windows[..place].last_mut() {
            Some(last) if last.rule == new.rule && new.start <= last.end => {
                last.end = new.end.max(last.end)
            }
            _ if self.len < MAX_WINDOWS => {
                self.windows.copy_within(place..self.len, place + 1);
                (self.windows[place], self.len) = (new, self.len + 1);
            }
            _ if self.crowded.end <= at => self.crowded = new.start..new.end,
            _ => self.crowded = self.crowded.start.min(new.start)..self.crowded.end.max(new.end),
        }
    }

    /// Offers `attempt` each rule from `least` on that may start at `at`, in order, until it breaks.
    /// If it goes on, it tells the next offset at which that rule may start.
    #[inline]
    pub fn try_rules<T>(
        &mut self,
        table: &RuleTable,
        (text, at): (&[u8], usize),
        mut least: usize,
        mut attempt: impl FnMut(usize) -> Result<T, usize>,
    ) -> Option<T> {
        let choice = match table.distant {
            _ if self.crowded.contains(&at) => Some(table.choice),
            distant => distant.filter(|_| self.distant.contains(&at)).map(|distant| distant.1),
        };
        let mut chosen = choice.map(|choice| table.code.rules_at(choice, text, at));
        let mut next_chosen = || chosen.as_mut().and_then(Iterator::next).unwrap_or(NONE);
        let (mut other, mut windows) = (
            next_chosen(),
            self.windows[..self.len].iter_mut().filter(|window| window.start <= at),
        );
        let mut window = windows.next();
        loop {
            let own = window.take_if(|window| window.rule <= other);
            let rule = own.as_ref().map_or(other, |own| own.rule);
            if rule == NONE {
                return None;
            }
            let mut resume = at + 1;
            if rule >= least {
                match attempt(rule) {
                    Ok(found) => return Some(found),
                    Err(later) => (resume, least) = (later, rule + 1),
                }
            }
            match own {
                Some(own) => {
                    own.start = table.prefilter(rule).first_of(text, resume..own.end);
                    window = windows.next();
                }
                None => other = next_chosen(),
            }
        }
    }
}
