//! What each state of a machine does as code: its run, and its straight line or its `match`.

mod planner;

use std::hash::Hash;

use kleene_automata::pipeline::{Alphabet, CollectVec, Interner, Machine, OutputId, StateId};

use crate::analyse::beginnings::Beginnings;
use crate::analyse::bytes::{Bytes, Spans};
use crate::tuning::code::{CodeLimit, MIN_JUMP_TABLE, MIN_USUAL_BYTES};
use planner::Planner;
pub(crate) use planner::narrow;

/// What the flow needs to know of a machine's outputs.
pub trait Output: Clone + Eq + Hash {
    /// Whether it reports a match.
    fn accepts(&self) -> bool {
        true
    }

    /// What is left to do of it when a later match is certain.
    fn superseded(&self) -> Option<Self> {
        None
    }
}

impl Output for () {}
impl Output for usize {}

/// Which of the faster forms the code may take.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    /// Vector runs, which a `const fn` cannot have.
    pub runs: bool,
    /// Runs with more code, for where most are short.
    pub brief: bool,
}

impl Features {
    pub const CONST: Self = Self { runs: false, brief: false };
    pub const SEARCH: Self = Self { runs: true, brief: false };
    pub const LEXER: Self = Self { runs: true, brief: true };
}

/// Where control goes.
#[derive(Clone, Debug, PartialEq)]
pub enum Jump {
    /// Gives an output, reads the letter, and goes to a state.
    Advance(Option<OutputId>, StateId),
    /// Goes to a state without reading: that state does the same for this letter.
    Defer(StateId),
    /// Ends the scan, with a last output.
    Stop(Option<OutputId>),
}

#[derive(Clone, Debug)]
pub struct Arm {
    /// Its letters, where the letter count stands for the end.
    pub letters: Vec<usize>,
    /// Those of its bytes that are symbols by themselves.
    pub bytes: Bytes,
    /// Whether it has longer symbols too.
    pub wide: bool,
    pub jump: Jump,
}

impl Arm {
    /// Whether it reads so many bytes that a test for them should come before a table of jumps. An
    /// arm that reads nothing may be that of the end too, which no test of a byte finds.
    pub fn is_usual(&self) -> bool {
        matches!(self.jump, Jump::Advance(..)) && self.bytes.len() >= MIN_USUAL_BYTES
    }
}

/// What a `match` looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    /// The next byte, where a comparison or two tell the arms apart.
    Byte,
    /// The letter of the next symbol.
    Letter,
    /// The same, where no arm has longer symbols, so that none need be decoded.
    NarrowLetter,
    /// The next byte, and the letter only if that starts a longer symbol. A jump then waits for
    /// one load less, and knows how far it reads.
    ByteFirst,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub set: Spans,
    /// The bytes of `set`, if it is likely to end within one vector.
    pub brief: Option<Bytes>,
    /// It starts only once the state has looped, and not on entry.
    pub after_loop: bool,
    /// It may end inside a character, and then goes back to the start of that.
    pub realigns: bool,
    /// If the state loops on longer symbols that `set` leaves out: the run for some of them.
    pub wide: Option<Spans>,
    /// What takes the place of `wide` for characters of three bytes.
    pub long: Option<Beginnings>,
}

#[derive(Clone, Debug)]
pub enum Node {
    /// Chooses the start state by its index among the starts. The last choice is the default.
    Entry(Vec<(Vec<usize>, Jump)>),
    /// Reads one byte of each set, or stops with no output: at its head, and not at the byte that
    /// differs.
    Line(Vec<Bytes>, StateId),
    Match {
        run: Option<Run>,
        reads: Reads,
        arms: Vec<Arm>,
        default: Jump,
    },
}

impl Node {
    /// The states that it jumps to, once for each jump.
    pub fn targets(&self) -> Vec<StateId> {
        let jumps: Vec<&Jump> = match self {
            Self::Line(_, target) => return vec![*target],
            Self::Entry(choices) => choices.iter().map(|(_, jump)| jump).collect_vec(),
            Self::Match { arms, default, .. } => {
                arms.iter().map(|arm| &arm.jump).chain([default]).collect_vec()
            }
        };
        let target = |jump: &Jump| match *jump {
            Jump::Advance(_, target) | Jump::Defer(target) => Some(target),
            Jump::Stop(_) => None,
        };
        jumps.into_iter().filter_map(target).collect_vec()
    }
}

/// A node for each state that is reached as one, and after those the entry.
#[derive(Debug)]
pub struct Flow<O> {
    pub nodes: Vec<Option<Node>>,
    /// What its jumps give. With those as numbers, the planner is compiled only once.
    pub outputs: Vec<O>,
    pub letter_count: usize,
}

impl<O: Output> Flow<O> {
    /// The code of `machine`, unless it is too large.
    pub fn within(
        limit: CodeLimit,
        machine: &Machine<O>,
        alphabet: &Alphabet,
        features: Features,
    ) -> Option<Self> {
        (machine.state_count() <= limit.states)
            .then(|| Self::new(machine, alphabet, features))
            .filter(|flow| flow.size() <= limit.nodes)
    }

    pub fn new(machine: &Machine<O>, alphabet: &Alphabet, features: Features) -> Self {
        let mut outputs = Interner::<O>::default();
        let machine = machine.map(|output, _| Some(OutputId::new(outputs.intern(output))));
        let mut traits = Vec::new();
        while let Some(output) = outputs.values().get(traits.len()) {
            let (accepts, rest) = (output.accepts(), output.superseded());
            traits.push((accepts, rest.map(|rest| OutputId::new(outputs.intern(&rest)))));
        }
        let nodes = Planner::new(machine, &traits, alphabet, features).nodes();
        Self { nodes, outputs: outputs.into_values(), letter_count: alphabet.letter_count() }
    }

    /// How many nodes there are.
    pub fn size(&self) -> usize {
        self.nodes.iter().flatten().count()
    }
}
