//! What a pattern is refused past. `docs/limits.md` lists them for users.

use kleene_automata::pipeline::Budget;

/// States of a table. Its cells have 16 bits, and one state is dead.
pub const MAX_TABLE_STATES: usize = u16::MAX as usize - 1;
/// States times letters of a table: 8 MB.
pub const MAX_CELLS: usize = 4_000_000;
/// Words in the masks of a position automaton, one mask for each kind of letter: 32 MB.
pub const MAX_MASK_WORDS: usize = 4_000_000;
/// Steps to find the edges of a position automaton: a few seconds.
pub const MAX_CLOSURE_STEPS: usize = 10_000_000;
/// Instructions of bytecode. Each names the next in 24 bits.
pub const MAX_INSTRUCTIONS: usize = 16_000_000;
/// Look-arounds within each other that change sides, or that have groups. Each is a call at run time.
pub const MAX_AROUND_NESTING: usize = 16;
/// Positions of all rules of a set. It is known before anything is built.
pub const MAX_SET_POSITIONS: usize = 4_000_000;
/// Bytes of a dictionary.
pub const MAX_DICTIONARY: usize = 4 << 20;

/// The DFA of a lexer. It has no simulation to fall back on, so this is far above what real ones need.
pub const LEXER: Budget = Budget { states: 50_000, work: 12_000_000 };
/// The NFA of a parser's rule, which has about a state for each position.
pub const PARSER: Budget = Budget { states: usize::MAX, work: 20_000_000 };
/// The same for a rule that looks around, whose states may be exponentially many.
pub const PARSER_AROUND: Budget = Budget { states: 10_000, work: 3_000_000 };
/// The NFA that `check` runs. Every `kleene!` with a named group pays for it, called or not.
pub const TRACE: Budget = Budget { states: 5_000, work: 200_000 };
/// Threads that one check on a parser may step.
pub const MAX_CHECK_WORK: usize = 1_000_000;
