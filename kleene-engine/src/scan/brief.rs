//! Runs that mostly end within one vector, as those of tokens do.
//!
//! To set up a loop would take as long as such a run does. So its first vector stands apart, and a
//! text too short for one is read by a table. That costs more code than a search is given.

use super::ByteSet;
use super::lanes::width;
use super::native::BASELINE;
use super::run::{first_outside, run};
use crate::rarely;

/// A set of bytes as a table, which is zero for all others.
pub type Members = [u8; 256];

/// As [`run`], where `members` are those of `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_brief(text: &[u8], mut at: usize, set: &ByteSet, members: &Members) -> usize {
    const WIDTH: usize = width(BASELINE);
    let Some(last) = text.len().checked_sub(WIDTH) else {
        rarely();
        while at < text.len() && members[usize::from(text[at])] != 0 {
            at += 1;
        }
        return at;
    };
    // Unoptimized, `run` does better, since it starts with single bytes.
    if at <= last && cfg!(any(test, not(debug_assertions))) {
        if let Some(end) = first_outside(BASELINE, text, at, set) {
            return end;
        }
        at += WIDTH;
    }
    rarely();
    run(text, at, set)
}

/// The first offset from `at` on whose byte is not among the `blanks`, if there is one.
#[inline(always)]
pub fn after_blanks(
    text: &[u8],
    mut at: usize,
    blanks: &ByteSet,
    members: &Members,
) -> Option<usize> {
    // Most runs are one space, for which a vector's latency would be lost.
    if members[usize::from(*text.get(at)?)] != 0 {
        at += 1;
        if members[usize::from(*text.get(at)?)] != 0 {
            rarely();
            at = run_brief(text, at + 1, blanks, members);
            text.get(at)?;
        }
    }
    // SAFETY: each way here has just checked it. The optimizer forgets that where they meet, and
    // the caller would check and load the byte again.
    unsafe { core::hint::assert_unchecked(at < text.len()) };
    Some(at)
}
