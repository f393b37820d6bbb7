//! What can go wrong, and how it is told.

use std::fmt;
use std::ops::Range;

use kleene_runtime::{Class, EliminationError};

/// Why an expression or an automaton could not be built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A pattern is malformed.
    Syntax(SyntaxError),
    /// The input or the result is too large.
    Limit(Limit),
    /// No expression could be given for an automaton.
    Elimination(EliminationError),
    /// The automaton has no state with this number.
    NoSuchState(usize),
    /// This state is a second start, has an empty move, or has two targets for one symbol.
    NotDeterministic(usize),
    /// This label has no symbol of the declared alphabet.
    OutsideAlphabet(Class),
    /// One operand reads characters, and the other bytes.
    MixedSymbols,
    /// The language is infinite, so its words have no count.
    Infinite,
}

/// A limit that was passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in a pattern.
    PatternLength(usize),
    /// Unicode classes in a pattern.
    UnicodeClasses(usize),
    /// Steps to build the classes of a pattern, and to fold their case.
    ClassSteps(usize),
    /// Depth of groups, repetitions and classes.
    Nesting(usize),
    /// Nodes of a pattern, once its atomic groups and back-references are written out.
    Rewriting(usize),
    /// Positions, once counted repetitions are written out.
    Positions(usize),
    /// Transitions of an automaton.
    Transitions(usize),
    /// States of an automaton.
    States(usize),
    /// Positions of all rules of a set.
    SetPositions(usize),
    /// Words in the masks of a position automaton.
    Cells(usize),
    /// Steps of a construction.
    Work(usize),
    /// Rounds of Moore's refinement.
    Rounds(usize),
    /// Bits in a count of words.
    CountBits(usize),
    /// Instructions of bytecode.
    Instructions(usize),
}

/// A fault in a pattern. It prints as the cause, the pattern with a caret, and a remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) pattern: String,
    pub(crate) span: Range<usize>,
    pub(crate) cause: String,
    pub(crate) remedy: Option<&'static str>,
}

impl SyntaxError {
    /// Where the fault lies in the pattern, in bytes.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<EliminationError> for Error {
    fn from(error: EliminationError) -> Self {
        Self::Elimination(error)
    }
}

impl std::error::Error for Error {}
impl std::error::Error for Limit {}
impl std::error::Error for SyntaxError {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::Limit(limit) => limit.fmt(f),
            Self::Elimination(error) => error.fmt(f),
            Self::NoSuchState(state) => write!(f, "the automaton has no state {state}"),
            Self::NotDeterministic(state) => {
                write!(f, "the automaton is not deterministic at state {state}")
            }
            Self::OutsideAlphabet(label) => write!(f, "the label {label} is outside the alphabet"),
            Self::MixedSymbols => f.write_str(
                "one operand reads characters and the other bytes: convert with `Nfa::to_bytes`",
            ),
            Self::Infinite => f.write_str("the language has infinitely many words"),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, limit, unit) = match *self {
            Self::PatternLength(n) => ("the pattern is too long", n, "bytes"),
            Self::UnicodeClasses(n) => ("the pattern has too many Unicode classes", n, "classes"),
            Self::ClassSteps(n) => (
                "the pattern's classes take too long to build",
                n,
                "steps, and under `(?i)` each character of a class is one: \
                 put `(?-i:...)` around a large class",
            ),
            Self::Nesting(n) => ("the pattern is nested too deeply", n, "levels"),
            Self::Rewriting(n) => (
                "the pattern is too large",
                n,
                "nodes, once atomic groups and back-references are written out",
            ),
            Self::Positions(n) => (
                "the pattern is too large",
                n,
                "positions, once counted repetitions are written out",
            ),
            Self::Transitions(n) => ("the automaton is too large", n, "transitions"),
            Self::States(n) => ("the automaton is too large", n, "states"),
            Self::SetPositions(n) => ("the set is too large", n, "positions in all its rules"),
            Self::Cells(n) => {
                ("the automaton is too large", n, "words in the masks of its letters")
            }
            Self::Work(n) => ("the automaton takes too long to build", n, "steps"),
            Self::Rounds(n) => ("the refinement takes too long", n, "rounds"),
            Self::CountBits(n) => ("there are too many words to count", n, "bits"),
            Self::Instructions(n) => ("the bytecode is too large", n, "instructions"),
        };
        write!(f, "{what}: the limit is {limit} {unit}")
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, rest) = self.pattern.split_at(self.span.start);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.lines().next().unwrap_or_default();
        let (fault, after) = rest.split_at(self.span.len().min(rest.len()));

        let before: String = excerpt(before.chars().rev()).chars().rev().collect();
        let (fault, after) = (excerpt(fault.chars()), excerpt(after.chars()));
        writeln!(f, "{}\n    {before}{fault}{after}", self.cause)?;
        write!(f, "    {}{}", " ".repeat(columns(&before)), "^".repeat(columns(&fault).max(1)))?;
        self.remedy.map_or(Ok(()), |remedy| write!(f, "\nhelp: {remedy}"))
    }
}

/// The first few characters, with each control character one column wide.
fn excerpt(mut chars: impl Iterator<Item = char>) -> String {
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let mut text: String = chars.by_ref().take(40).map(visible).collect();
    text.extend(chars.next().map(|_| '…'));
    text
}

/// The width of `text` in a terminal, near enough to place a caret.
fn columns(text: &str) -> usize {
    let width = |c: char| match u32::from(c) {
        0x300..=0x36F => 0,
        0x2E80..=0xD7A3 | 0xFF01..=0xFF60 | 0x1_F300..=0x1_FAFF | 0x2_0000..=0x3_FFFF => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
