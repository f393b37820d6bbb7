//! The plan of one matcher: which automata it has, and which shape each takes.

use kleene_automata::Limit;
use kleene_automata::pipeline::{
    Goal, Machine, Positions, Preference, TaggedStep, determinize_tagged,
};
use kleene_engine::RoomNeeds;
use kleene_engine::opcode::SEES_ORIGIN;

use super::strategy::{Engine, Forward, Search, Strategy};
use super::subject::{Form, Subject};
use super::whole::{Shape, shape};
use crate::build::around;
use crate::build::bytecode::{Bytecode, Context};
use crate::build::dfa::flow;
use crate::build::dictionary::{Dictionary, Words};
use crate::build::flow::{Features, Flow, Output};
use crate::pattern::Source;
use crate::tuning::Tuning;
use crate::tuning::limits::MAX_MASK_WORDS;
use crate::tuning::search::{MAX_TAGGED_STATES, TAGGED};

/// What reads a whole text.
pub enum Whole {
    Dfa(Machine<()>, Shape),
    /// The position automaton, where the DFA is past its budget.
    Nfa,
    Dictionary(Dictionary),
    /// The general engine: for a value, and for look-around whose DFA is past its budget.
    Simulation,
}

/// How groups are found.
pub enum Capture {
    None,
    Tagged(Machine<TaggedStep>, Flow<TaggedStep>),
    Backtracker,
}

pub struct Plan {
    /// The position automaton, or only its alphabet if nothing needs more.
    pub positions: Positions,
    pub whole: Whole,
    pub search: Search,
    pub capture: Capture,
    /// Every pattern but a dictionary has it. A type links it only where it runs.
    pub bytecode: Option<Bytecode>,
    pub tuning: Tuning,
}

impl Plan {
    pub fn new(source: &Source, form: Form, tuning: Tuning) -> Result<Self, Limit> {
        let (tree, root) = (&source.tree, source.root);
        if let Some(words) = &source.words {
            return Ok(Self::of_words(source, words, Positions::new(tree, &[root])?, tuning));
        }
        let positions = match tree.looks_around(root) {
            true => Positions::new(tree, &[root]).ok(),
            false => Some(Positions::new(tree, &[root])?),
        };
        let has_positions = positions.is_some();
        let alphabet = positions.map_or_else(|| Positions::new(tree, &[]), Ok)?;
        let mut bytecode = Bytecode::new(&alphabet, 1);
        bytecode.add(0, root, source.preference, Context { tree, alphabet: &alphabet })?;
        let positions = Some(&alphabet).filter(|_| has_positions);
        let subject =
            Subject { source, form, tuning, alphabet: &alphabet, positions, bytecode: &bytecode };

        let whole = Whole::new(&subject)?;
        let search = Search::new(&subject, matches!(whole, Whole::Nfa));
        let capture = Capture::new(&subject, &search);
        Ok(Self { positions: alphabet, whole, search, capture, bytecode: Some(bytecode), tuning })
    }

    fn of_words(source: &Source, words: &Words, positions: Positions, tuning: Tuning) -> Self {
        let (dictionary, prefilter) = Dictionary::new(words, &positions);
        let forward = Forward {
            prefilter,
            engine: Engine::Dictionary,
            unanchored: None,
            fallback: None,
            is_dense: false,
        };
        let search = Search { lengths: source.lengths(), strategy: Strategy::Forward(forward) };
        Self {
            positions,
            whole: Whole::Dictionary(dictionary),
            search,
            capture: Capture::None,
            bytecode: None,
            tuning,
        }
    }

    /// Whether what reads the groups should make the first attempt too, so that a match is read once
    /// and not twice.
    pub fn groups_find_end(&self) -> bool {
        let Strategy::Forward(Forward { prefilter, engine, .. }) = &self.search.strategy else {
            return false;
        };
        match self.capture {
            // Nothing counts what a tagged DFA reads in vain, so it may make only one attempt in a text.
            Capture::Tagged(..) => prefilter.is_anchored(),
            // A DFA dismisses a text sooner.
            Capture::Backtracker => matches!(engine, Engine::Backtracker),
            Capture::None => false,
        }
    }

    /// Whether a match depends on where the search began.
    pub fn sees_origin(&self) -> bool {
        self.bytecode.as_ref().is_some_and(|code| code.entries[0].has(SEES_ORIGIN))
    }

    /// Whether a search or its groups may run the simulation.
    pub fn simulates(&self) -> bool {
        self.search.simulates() || matches!(self.capture, Capture::Backtracker)
    }

    /// The memory of its simulation.
    pub fn room(&self) -> RoomNeeds {
        match &self.bytecode {
            Some(code) if self.simulates() => code.room(0),
            // `accepts` makes one pass, and so needs no checkpoints.
            Some(code) if matches!(self.whole, Whole::Simulation) => code.room_of_one_pass(0),
            _ => RoomNeeds { passing: 0, kept: 0 },
        }
    }
}

impl Whole {
    fn new(subject: &Subject<'_>) -> Result<Self, Limit> {
        let (Some(positions), Form::Type) = (subject.positions, subject.form) else {
            return Ok(Self::Simulation);
        };
        let machine = match subject.looks_around() {
            true => around::whole(positions),
            false => subject.tuning.machine(positions, Goal::Whole),
        };
        let set_words = positions.positions.len().div_ceil(64);
        match machine {
            Some(machine) => {
                let shape = shape(&machine, positions, subject.tuning);
                Ok(Self::Dfa(machine, shape))
            }
            None if subject.looks_around() => Ok(Self::Simulation),
            None if 2 * set_words * positions.alphabet.letter_count() > MAX_MASK_WORDS => {
                Err(Limit::Cells(MAX_MASK_WORDS))
            }
            None => Ok(Self::Nfa),
        }
    }
}

impl Capture {
    fn new(subject: &Subject<'_>, search: &Search) -> Self {
        let backtracks =
            search.forward().is_some_and(|forward| matches!(forward.engine, Engine::Backtracker));
        let positions = subject
            .positions
            .filter(|_| !backtracks && subject.tuning.determinizes && !subject.looks_around());
        match 2 * subject.source.groups.len() {
            2 => Self::None,
            slots => positions
                .and_then(|positions| Self::tagged(positions, slots))
                .unwrap_or(Self::Backtracker),
        }
    }

    fn tagged(positions: &Positions, slots: usize) -> Option<Self> {
        let machine =
            determinize_tagged(positions, Preference::First, slots, TAGGED).ok()?.minimize();
        let flow = flow(&machine, positions, Features::SEARCH)?;
        (flow.size() <= MAX_TAGGED_STATES).then_some(Self::Tagged(machine, flow))
    }
}

impl Output for TaggedStep {
    fn accepts(&self) -> bool {
        self.accept.is_some()
    }

    fn superseded(&self) -> Option<Self> {
        (!self.moves.is_empty()).then(|| Self { accept: None, moves: self.moves.clone() })
    }
}
