//! The numbers in bytecode and in its automata, as the planner writes them and the engines read them.

/// What an instruction does with its operands `a`, `b` and `c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Reads `bytes[a..b]`.
    Literal,
    /// Reads from `a / 256` to `b / 256` symbols of class `c`, as many as it can. A match has at
    /// least `b % 256` bytes after them.
    Greedy,
    /// As `Greedy`, as few as it can.
    Lazy,
    /// Tries the ways `a..b` in order. Each is two numbers of `lists`: a target and its opening.
    Fork,
    /// Looks up the byte `a` ahead in `bytes[b..]`, and goes to that target of `lists[c..]`.
    Switch,
    /// Tests the guard whose halves are `a` and `b`.
    Look,
    /// Tests that the next symbol is of class `c`, or the one before if `a` is 1. `b` negates it.
    Peek,
    /// Tests that the search began here: `\G`.
    Origin,
    /// Tests that entry `a` matches on its side of the offset. `b` negates it. In the automaton,
    /// state `c` says that it may match, and the instruction's own state that it surely does.
    Around,
    /// Notes the offset in slot `a`.
    Save,
    /// Stands for rule `a` in the choice among the rules of a set.
    Rule,
    /// Ends a match.
    Match,
}

/// The flag of an instruction from which a match ends without a test.
pub const FINAL: u32 = 1 << 4;
/// The flag of a repetition that never gains by giving a symbol back.
pub const POSSESSIVE: u32 = 1 << 5;
/// The flag of an instruction whose next one is [`FINAL`].
pub const CLOSING: u32 = 1 << 6;
/// The flag of a repetition that reads all symbols but one, which is `a % 256`.
pub const GAP: u32 = 1 << 7;
/// The greatest count of a repetition that has none.
pub const UNBOUNDED: u32 = u32::MAX / 256;

/// The flag of an entry that is the body of a look-behind.
pub const BEHIND: u32 = 1;
/// The flag of such a body, or that of a look-ahead, that has groups.
pub const CAPTURES: u32 = 1 << 1;
/// The flag of an entry that has `\G`, in a look-around or outside.
pub const SEES_ORIGIN: u32 = 1 << 2;
/// The flag of an entry that can match without reading.
pub const NULLABLE: u32 = 1 << 3;
/// The flag of an entry whose matches all end where the text does.
pub const ENDS_TEXT: u32 = 1 << 4;
/// The flag of an entry that prefers its longest match, and not its first.
pub const LONGEST: u32 = 1 << 5;
/// The flag of an entry that has `\G` within a look-behind.
pub const ORIGIN_BEHIND: u32 = 1 << 6;

/// The masks of a layer of an automaton, in their order. Its rows follow them.
#[derive(Clone, Copy, Debug)]
pub enum Mask {
    /// The states that lead to the next bit.
    Shifts,
    /// The states that lead to themselves.
    Loops,
    /// The states that have jumps.
    Jumps,
    /// The states where a scan may begin at any offset: the ends, or in a look-behind the starts.
    Seeds,
    /// What is taken to be live where the rest of the text is not known.
    Unknown,
    /// The positions that lie on a cycle.
    Cycles,
    /// The first row, which has no position.
    Rows,
}

/// What a gate of a layer tests. Its operand follows in parentheses.
#[derive(Clone, Copy, Debug)]
pub enum Gate {
    /// Nothing: it only gathers many jumps.
    Open,
    /// The `Peek` or the `Origin` (instruction).
    Test,
    /// That (a state) of the same layer is live.
    Here,
    /// That (a state) of the next layer is.
    Below,
}
