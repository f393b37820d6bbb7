//! The instructions of bytecode, as the macros write them and the runtime reads them.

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
    /// Tests the guard whose halves are `a` and `b`. Unless `c` is 0, that always holds, and a
    /// backtracker may run table `c - 1`.
    Look,
    /// Notes the offset in slot `a`.
    Save,
    /// Ends a match of rule `a`.
    Match,
}

/// The flag of an instruction that one offset can reach in several ways.
pub const JOIN: u32 = 1 << 3;
/// The flag of one from which a match ends without a test.
pub const FINAL: u32 = 1 << 4;
/// The flag of a repetition that never gains by giving a symbol back.
pub const POSSESSIVE: u32 = 1 << 5;
/// The flag of an instruction whose next one is [`FINAL`].
pub const CLOSING: u32 = 1 << 6;
/// The flag of a repetition that reads all symbols but one, which is `a % 256`.
pub const GAP: u32 = 1 << 7;
/// The greatest count of a repetition that has none.
pub const UNBOUNDED: u32 = u32::MAX / 256;
