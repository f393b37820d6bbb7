//! Running bytecode, for a pattern whose DFA would be too large, or would not earn its size.
//!
//! A backtracker goes first. Where it runs out of credit or of stack, Pike's machine takes over
//! until no match is under way.

mod backtrack;
mod bytecode;
mod memo;
pub mod opcode;
mod pike;
mod threads;

pub use bytecode::{Bytecode, Routine, Table};

use core::ops::Range;

use crate::NONE;
use crate::{Credit, Finder, Prefilter, Searcher, Sweep};
use backtrack::{Backtracker, Frames, Outcome};
use threads::Ending;

/// A search whose attempts run bytecode. Tests leave everything to `THREADS`, that is to Pike.
///
/// Being generic, the machines are compiled only for a program that has bytecode.
#[derive(Clone, Copy, Debug)]
pub struct Interpreted<const THREADS: bool> {
    /// Where attempts are made.
    pub prefilter: Prefilter,
    /// What helps the prefilter where many fail.
    pub sweep: Option<Sweep>,
    /// What they run.
    pub routine: Routine,
}

impl<const THREADS: bool> Finder for Interpreted<THREADS> {
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        if self.prefilter.rules_out(&mut searcher.hits, text, at) {
            return None;
        }
        self.search(searcher, text, at, any)
    }
}

impl<const THREADS: bool> Interpreted<THREADS> {
    #[inline(never)]
    fn search(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        mut at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        if let Some(answer) = Sweep::answer(&self.sweep, text, at, any) {
            return answer;
        }
        while at <= text.len() {
            let start = match self.backtrack(searcher, text, at, any)? {
                Ok(span) => return Some(span),
                Err(start) => start,
            };
            match threads::search(self.routine, searcher, text, start, any) {
                Ending::Match(start, end, rule) => {
                    searcher.rule = rule;
                    return Some(start..end);
                }
                Ending::Idle(idle) => at = idle,
            }
        }
        None
    }

    /// The leftmost match, or as an error the offset from which threads must look for it.
    #[inline(always)]
    fn backtrack(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        mut at: usize,
        any: bool,
    ) -> Option<Result<Range<usize>, usize>> {
        let Routine(code, index) = self.routine;
        let (entry, sweep) = (code.entry(index), Sweep::shared(&self.sweep));
        let mut backtracker =
            Backtracker::new((code, entry), (text, text.len()), any, &mut searcher.credit);
        let (mut frames, mut allowed_until) = (None, 0);
        while at <= text.len() {
            at = Sweep::skip(sweep, (&mut searcher.failures, &mut allowed_until), text, at)?;
            if at >= allowed_until {
                let starts =
                    self.prefilter.starts((&mut searcher.hits, &mut searcher.room), text, at)?;
                (at, allowed_until) = (code.letters.boundary_from(text, starts.start), starts.end);
            }
            let (start, work) = (at, backtracker.work());
            if at < allowed_until {
                if entry.loops_on_empty || THREADS || !backtracker.may_start(at) {
                    return Some(Err(at));
                }
                match backtracker.attempt(frames.get_or_insert(Frames::EMPTY), at, &mut []) {
                    Outcome::Match(end, rule) if any || !code.longest => {
                        searcher.rule = rule;
                        return Some(Ok(at..end));
                    }
                    Outcome::Failure => {}
                    _ => return Some(Err(at)),
                }
                // A later start within a leading repetition has only fewer ways to go on.
                let resume = match entry.leading_loop.checked_sub(1) {
                    Some(pc) => {
                        code.run(code.instruction(pc), text, (at, text.len()), usize::MAX).0
                    }
                    None => at,
                };
                at = code.letters.boundary_from(text, resume.max(at + 1));
            }
            if let Some(sweep) = sweep() {
                let steps = backtracker.work().wrapping_sub(work) / 2;
                searcher.failures.add(sweep, text, start..at, steps);
            }
        }
        None
    }

    /// Sets `slots[2..]`, which are [`NONE`], for the match that spans `slots[0]..slots[1]`. For an
    /// anchored pattern that end may be [`NONE`] too, and stays so if there is no match.
    #[inline(never)]
    pub fn read_groups(
        routine: Routine,
        searcher: &mut Searcher,
        text: &[u8],
        slots: &mut [usize],
    ) {
        let Routine(code, index) = routine;
        let (entry, start, end) = (code.entry(index), slots[0], slots[1]);
        if !THREADS && !entry.loops_on_empty {
            let (stop, credit) = (end.min(text.len()), &mut Credit::at(start));
            let mut backtracker = Backtracker::new((code, entry), (text, stop), false, credit);
            // A known match has been read once, which earns the credit for it.
            backtracker.reach = if end == NONE { start } else { end };
            match backtracker.attempt(&mut { Frames::EMPTY }, start, slots) {
                Outcome::Match(found, _) => {
                    return slots[1] = if end == NONE { found } else { end };
                }
                Outcome::Failure if end == NONE => return,
                _ => slots[2..].fill(NONE),
            }
        }
        if end == NONE {
            let Ending::Match(_, end, _) = threads::search(routine, searcher, text, start, false)
            else {
                return;
            };
            slots[1] = end;
        }
        threads::read(routine, text, slots);
    }

    /// Whether the whole of `text` is in the language.
    pub fn accepts(routine: Routine, text: &[u8]) -> bool {
        threads::read(routine, text, &mut [0, text.len()])
    }
}
