//! The shapes of emitted code and tables.

/// How large code may be.
#[derive(Clone, Copy, Debug)]
pub struct CodeLimit {
    /// Past this many states, there is no hope of so few nodes, and planning is not even tried.
    pub states: usize,
    /// Past this many nodes, rustc takes longer over the code than the code gains over a table.
    pub nodes: usize,
}

/// States, and nodes of code. rustc takes too long over a larger machine, which stays a table.
pub const MATCHER_CODE: CodeLimit = CodeLimit { states: 1_500, nodes: 200 };
/// The same for a lexer. A program has few and spends much time in them, so they get more code.
pub const LEXER_CODE: CodeLimit = CodeLimit { states: 4_000, nodes: 1_200 };
/// The same for a tagged DFA that finds fields.
pub const FIELD_CODE: CodeLimit = CodeLimit { states: 4_000, nodes: 1_200 };
/// Branches. With more, a step without any is quicker for `accepts`.
pub const MAX_BRANCHES: usize = 4;
/// Cells. Rows must leave most of a first-level cache to the text.
pub const MAX_ROW_CELLS: usize = 8_192;
/// Intervals of symbols. Up to so many, a binary search is nearly as quick as a trie, and much smaller.
pub const FEW_INTERVALS: usize = 8;
/// Intervals. Past so many, a trie's links might not fit their two bytes.
pub const MANY_INTERVALS: usize = 30_000;

/// Arms of a state. From so many on, rustc makes a table of jumps of them.
pub const MIN_JUMP_TABLE: usize = 5;
/// Bytes: three quarters of ASCII. An arm with so many is taken to be the usual one, and is tested
/// before such a table.
pub const MIN_USUAL_BYTES: u32 = 96;
/// Ranges of bytes. A loop over more is not passed by vectors, as each takes instructions.
pub const MAX_RUN_SPANS: usize = 4;
/// Bytes. A loop on no more than so many, such as blanks, is mostly short and first tests one byte.
pub const SMALL_RUN: u32 = 8;
/// Arms for characters outside ASCII in a state that tests the first byte first. Each opens a block.
pub const MAX_WIDE_ARMS: usize = 6;
/// Last bytes of longer characters that may end a loop which is passed by vectors.
pub const MAX_WIDE_EXITS: u32 = 4;
/// Bytes of a chain of states that is compared a word at a time. Fewer gain nothing by it.
pub const MIN_LINE: usize = 3;
pub const MAX_LINE: usize = 64;
/// Ranges for one byte of such a chain. Each is one more comparison of all its words.
pub const MAX_LINE_LAYERS: usize = 4;
/// Blocks within each other, and blocks that follow one state. rustc recurses over them.
pub const MAX_BLOCK_DEPTH: usize = 96;
pub const MAX_FOLLOWERS: usize = 48;
/// Places that are tried for a row of a dictionary, before it goes to the end of the table.
pub const MAX_PACKING_TRIES: usize = 200;

/// Spans of a lexer's blanks. Blanks of more spans are left to the machine.
pub const MAX_BLANK_SPANS: usize = 4;

/// Keywords. Fewer leave most names alone after one letter, which is sooner than a lookup ends.
pub const MIN_KEYWORDS: usize = 8;
