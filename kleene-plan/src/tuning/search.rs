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
/// Cycles for each byte, and bytes. Behind a dearer prefilter, so short a match is everywhere.
pub const DENSE: (f64, usize) = (6.0, 6);

/// States of an unanchored DFA, beside one for each position. It helps only on difficult texts.
pub const UNANCHORED_STATES: usize = 512;
/// The same where attempts are slow, and the prefilter lets many through.
pub const VITAL_STATES: usize = 4_096;
/// States that are kept of one that is larger. A text of some dozen bytes seldom leaves them.
pub const LIKELIEST_STATES: usize = 1_000;
/// Positions that count toward those budgets, and steps that each state may spend on starting afresh.
pub const UNANCHORED_POSITIONS: usize = 4_000;
pub const MAX_RESTART: usize = 500;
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

/// Bytes that a DFA reads while the simulation takes one step over sets of so many words. Code
/// passes its loops by vectors.
pub const fn dfa_pace(words: usize, is_code: bool) -> usize {
    (2 + words) * if is_code { 16 } else { 4 }
}

/// The same for the work of a backtracker, which counts two for a byte.
pub const fn backtracker_pace(words: usize) -> usize {
    24 + 8 * words
}

/// Rules. In a set with no more, each gets the prefilter that it would have alone.
pub const FEW_RULES: usize = 32;
/// Rules. In a larger set, a rule that is searched by itself has no prefilter: rustc would take too
/// long over them all.
pub const MAX_FILTERED_RULES: usize = 2_000;
/// Positions. A larger rule without a literal gets only the prefilter of its start.
pub const MAX_PLANNED_POSITIONS: usize = 2_000;
/// Bytes before a rule's literal. The scan of an iteration runs at most so far ahead of the search.
pub const MAX_NEAR_PREFIX: usize = 1_024;
/// Rules without a literal that get a DFA each, for short texts. More take too long to build.
pub const MAX_OWN_DFAS: usize = 64;
/// States of a DFA for several rules without a literal, beside two for each position.
pub const SHARED_STATES: usize = 2_000;
/// States, beside four for each position. A rule that needs more would multiply those of the others.
pub const TAME_STATES: usize = 32;
/// Positions. A larger rule most likely counts a gap, and is not even tried for a shared DFA.
pub const TAME_POSITIONS: usize = 100;
/// A chance. A rule's literal that is likelier narrows nothing down.
pub const MAX_RULE_CHANCE: f64 = 0.02;
/// A chance. However rare a literal looks, it is in a rule because texts have it.
pub const MIN_RULE_CHANCE: f64 = 1e-5;
/// Rules that are taken to name a literal which is too short to count them.
pub const SHORT_POPULARITY: usize = 8;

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
