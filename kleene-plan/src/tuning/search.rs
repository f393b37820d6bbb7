//! Which automata a search gets.

use kleene_automata::pipeline::Budget;

use super::limits::MAX_TABLE_STATES;

/// Words. Fewer get code, and the prefilters of any other pattern.
pub const FEWEST_WORDS: usize = 1_000;
/// States of a DFA, beside one for each position, unless `max_states` is given.
pub const DEFAULT_STATES: usize = 10_000;
/// States of one that is likely to explode, beside two for each position. A construction that is
/// abandoned is the dearest thing that the planner does.
pub const WARY_STATES: usize = 512;
/// Positions. A larger pattern gets no DFA by default, as building it takes too long.
pub const MAX_DETERMINIZED: usize = 40_000;
/// States of a backward DFA, beside one for each position. Nothing else is as quick.
pub const BACKWARD_STATES: usize = 4_096;
/// States of a tagged DFA, which is always code.
pub const MAX_TAGGED_STATES: usize = 150;
/// States and steps for building one, before it is minimized.
pub const TAGGED: Budget = Budget { states: 2 * MAX_TAGGED_STATES, work: 200_000 };
/// States and steps for the DFAs of a search that looks around. A tokenizer fits.
pub const AROUND: Budget = Budget { states: 4_000, work: 150_000 };
/// The same for `accepts`, which without its DFA is no `const fn` and has no stream.
pub const WHOLE_AROUND: Budget = Budget { states: MAX_TABLE_STATES, work: 12_000_000 };

/// A chance. So rare a literal leaves few texts to make attempts on, and `regex!` then backtracks.
pub const RARE_LITERAL: f64 = 1e-4;
/// Repetitions that may be tried at many lengths. With more, even a few attempts take too long.
pub const MAX_AMBIGUITIES: usize = 3;
/// Counts. A repetition with no more than this many is not ambiguous.
pub const FEW_LENGTHS: u32 = 4;
/// Cycles for each byte. A prefilter that costs less leaves few attempts to make.
pub const SELECTIVE: f64 = 2.0;
/// Cycles for each byte, and bytes. If the prefilter costs more and a match can be this short, most
/// texts are taken to start with one.
pub const DENSE_COST: f64 = 6.0;
pub const DENSE_LENGTH: usize = 6;

/// States of an unanchored DFA, beside one for each position. It helps only on difficult texts.
pub const UNANCHORED_STATES: usize = 512;
/// The same where attempts are slow, and the prefilter lets many through.
pub const VITAL_STATES: usize = 4_096;
/// States that are kept of one that is larger. A text of some dozen bytes seldom leaves them.
pub const LIKELIEST_STATES: usize = 1_000;
/// The same where attempts are quick or few.
pub const FEW_LIKELIEST_STATES: usize = 250;
/// The most positions that add a state to the budget of a whole one.
pub const UNANCHORED_POSITIONS: usize = 4_000;
/// Positions. Attempts at a larger pattern can take long to fail, even as code.
pub const SMALL_PATTERN: usize = 32;
/// Positions. A larger pattern is seldom tried for a whole unanchored DFA, as failing takes long.
pub const LARGE_PATTERN: usize = 2_000;
/// The greatest counts that the over-approximations of a pattern keep, in the order of their trial.
pub const LOOSER_COUNTS: [u32; 2] = [8, 2];
/// The share of a text that is taken to have all letters alike, as few texts are prose.
pub const EVEN_SHARE: f64 = 0.3;
/// Cells of a table of pairs of letters. It must leave most of a first-level cache to the text.
pub const MAX_PAIR_CELLS: usize = 8_192;
/// States that look a character up. Code with no more is quick in any script.
pub const FEW_STEPS: usize = 2;
/// Bytes that an unanchored DFA reads while a table or a backtracker reads two. For code it is 1.
pub const SLOW_PACE: usize = 3;
/// Bytes. A shorter text is over after a few attempts.
pub const LINE: usize = 128;
/// Bytes that an unanchored DFA reads while a scan starts.
pub const SCAN_START: usize = 16;
/// Starts of a scan that an attempt at many branches takes as long as, unless it is code.
pub const SLOW_ATTEMPT: usize = 3;

/// Steps that building one state of an unanchored DFA may take, on average, over so many `letters`.
/// `restart` of them go to starting the pattern afresh.
pub fn unanchored_steps(letters: usize, restart: usize) -> usize {
    50 + 4 * letters.min(100) + restart.min(500)
}

/// Bytes that a DFA reads while the simulation takes one step over sets of so many words. Code
/// passes its loops by vectors.
pub const fn dfa_pace(words: usize, is_code: bool) -> usize {
    (2 + words) * if is_code { 16 } else { 4 }
}

/// The same for the work of a backtracker, which counts two for a byte.
pub const fn backtracker_pace(words: usize) -> usize {
    24 + 8 * words
}

/// Ways of a choice. Testing so many openings is as quick as a switch.
pub const FEW_WAYS: usize = 5;
/// Bytes that a tree of switches looks ahead.
pub const SWITCH_DISTANCE: usize = 8;
/// How many times over the ways may be listed in its leaves.
pub const SWITCH_GROWTH: usize = 24;
/// States. Two larger sets get a gate between them, since their jumps would be too many.
pub const LARGE_SET: usize = 256;
/// Transitions of pairs of states that an analysis of a DFA follows before it gives up.
pub const MAX_PAIR_STEPS: usize = 20_000;
