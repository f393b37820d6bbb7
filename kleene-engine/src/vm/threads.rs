//! Searches and groups by Pike's machine, in linear time whatever the text.

use super::bytecode::{Bytecode, Entry, Routine};
use super::pike::{Full, Head, List, Pike, ROOMS, with_room};
use crate::NONE;
use crate::Searcher;
use crate::symbol::Encoding;

/// What a doomed thread carries in place of a start. Such threads go first, so that they take the
/// states of later ones.
const DOOMED: u64 = u64::MAX;
/// How many slots a thread carries, if there is room. The match is read again for the others.
const SLOTS_AT_ONCE: usize = 16;

/// How a search ended.
pub(super) enum Ending {
    /// The start, the end and the rule of a match.
    Match(usize, usize, usize),
    /// No match starts before this offset.
    Idle(usize),
}

/// Calls `work` with ever more room, from `size` on.
fn in_room<T>(size: &mut usize, mut work: impl FnMut(&mut [u64]) -> Result<T, Full>) -> Option<T> {
    let mut result = None;
    loop {
        with_room(*size, &mut |room| result = work(room).ok());
        if result.is_some() || *size + 1 == ROOMS {
            return result;
        }
        *size += 1;
    }
}

/// Searches from `start` until there is a match, or until none is under way.
#[cold]
#[inline]
pub(super) fn search(
    Routine(code, index): Routine,
    searcher: &mut Searcher,
    text: &[u8],
    start: usize,
    any: bool,
) -> Ending {
    let mut run = |index, spawns_until| {
        let mut size = searcher.room_size;
        let ending = in_room(&mut size, |room| {
            let search = Search { code, entry: code.entry(index), text, start, spawns_until, any };
            // What an unfinished search took for doomed may not be.
            search.run(searcher, room).inspect_err(|Full| searcher.doomed_until = 0)
        });
        searcher.room_size = size;
        if spawns_until == start {
            searcher.doomed_until = 0;
        }
        ending
    };
    // Doomed threads take room too, and are gone at the second try. Then each rule fits by itself.
    run(index, NONE).or_else(|| run(index, NONE)).unwrap_or_else(|| {
        debug_assert!(index > 0, "the planner's limits leave room for any one rule");
        let mut endings = (0..index).filter_map(|rule| run(rule, start));
        endings
            .find(|ending| matches!(ending, Ending::Match(..)))
            .unwrap_or(Ending::Idle(start + 1))
    })
}

struct Search<'a> {
    code: &'a Bytecode,
    entry: Entry,
    text: &'a [u8],
    start: usize,
    /// The last offset at which a match may start.
    spawns_until: usize,
    any: bool,
}

impl Search<'_> {
    #[inline]
    fn run(&self, searcher: &mut Searcher, room: &mut [u64]) -> Result<Ending, Full> {
        let mut pike = Pike::new((self.code, self.entry), self.text, None, room)?;
        let mut at = self.start;
        let mut doomed_at = if at < searcher.doomed_until { searcher.doomed_at } else { NONE };
        if doomed_at <= at {
            self.recall(searcher, &mut pike.current)?;
            while doomed_at < at {
                let ahead = pike.ahead(doomed_at);
                pike.step(ahead, false, &mut [0])?;
                doomed_at += ahead.width;
            }
            if core::mem::replace(&mut doomed_at, NONE) > at {
                pike.current.clear();
            }
        }

        let mut best = None;
        loop {
            let ahead = pike.ahead(at);
            let after = at + ahead.width;
            if best.is_none() && at <= self.spawns_until {
                pike.current.push(Head(self.entry.start, 0), &[at as u64])?;
            }
            if doomed_at == after && ahead.width > 0 {
                self.recall(searcher, &mut pike.next)?;
            }
            let mut start = [0];
            let mut found = (pike.step(ahead, true, &mut start)?)
                .map(|rule| Ending::Match(start[0] as usize, at, rule));
            // Only in bytes can an empty match lie inside a character.
            if best.is_none() && self.code.letters.encoding == Encoding::Utf8 {
                for inner in at + 1..after.min(self.spawns_until.saturating_add(1)) {
                    if found.is_none() {
                        let rule = pike.matches_empty(self.entry.start, inner)?;
                        found = rule.map(|rule| Ending::Match(inner, inner, rule));
                    }
                }
            }

            let is_over = ahead.width == 0
                || (self.any && found.is_some())
                || pike.current.threads().next_back().is_none_or(|thread| thread.1 == DOOMED);
            // If no later match replaces this one, every thread that lives on is doomed.
            if !self.any && (found.is_some() || (is_over && best.is_none())) {
                self.remember(searcher, &pike.current, after);
                doomed_at = NONE;
            }
            best = found.or(best);
            if is_over {
                if !self.any {
                    searcher.doomed_until = searcher.doomed_until.max(after);
                }
                return Ok(best.unwrap_or(Ending::Idle(after.max(at + 1))));
            }
            at = after;
        }
    }

    /// States past the end of the room are not remembered.
    #[inline]
    fn remember(&self, searcher: &mut Searcher, threads: &List<'_>, at: usize) {
        searcher.doomed_at = at;
        let words = searcher.words(self.entry.state_count);
        words.fill(0);
        for (Head(pc, count), _) in threads.threads() {
            let state = self.code.instruction(pc).state() - self.entry.first_state + count;
            if let Some(word) = words.get_mut(state / 64) {
                *word |= 1 << (state % 64);
            }
        }
    }

    #[inline]
    fn recall(&self, searcher: &mut Searcher, threads: &mut List<'_>) -> Result<(), Full> {
        for (index, &word) in searcher.words(self.entry.state_count).iter().enumerate() {
            let mut bits = word;
            while bits != 0 {
                let state = self.entry.first_state + 64 * index + bits.trailing_zeros() as usize;
                threads.push(self.head_of(state), &[DOOMED])?;
                bits &= bits - 1;
            }
        }
        Ok(())
    }

    /// States ascend with instructions.
    #[inline]
    fn head_of(&self, state: usize) -> Head {
        let (mut pc, mut len) = (0, self.code.instruction_count());
        while len > 1 {
            let half = len / 2;
            pc += if self.code.instruction(pc + half).state() <= state { half } else { 0 };
            len -= half;
        }
        Head(pc, state - self.code.instruction(pc).state())
    }
}

/// Whether `text[slots[0]..slots[1]]` is a match. If so, sets the other slots to its preferred way.
#[cold]
#[inline]
pub(super) fn read(Routine(code, index): Routine, text: &[u8], slots: &mut [usize]) -> bool {
    let (entry, start, end) = (code.entry(index), slots[0], slots[1]);
    let (mut first, mut at_once, mut size) = (2, SLOTS_AT_ONCE, 0);
    loop {
        let mut found = [NONE as u64; SLOTS_AT_ONCE];
        let found = &mut found[..at_once.min(slots.len() - first)];
        let matches = in_room(&mut size, |room| {
            let mut pike = Pike::new((code, entry), text, Some(first), room)?;
            pike.current.push(Head(entry.start, 0), found)?;
            let mut at = start;
            while at < end && !pike.current.is_empty() {
                let ahead = pike.ahead(at);
                pike.step(ahead, false, found)?;
                at += ahead.width;
            }
            Ok(pike.step(pike.ahead(end), true, found)?.is_some())
        });
        match matches {
            None if at_once > 1 => at_once = 1,
            None | Some(false) => {
                debug_assert!(matches.is_some(), "the planner's limits leave room for one slot");
                return false;
            }
            Some(true) => {
                slots[first..].iter_mut().zip(&*found).for_each(|(slot, &at)| *slot = at as usize);
                first += found.len();
                if first == slots.len() {
                    return true;
                }
            }
        }
    }
}
