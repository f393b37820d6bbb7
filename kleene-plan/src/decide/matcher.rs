//! The plan of one matcher: which automata it has, and which shape each takes.

use kleene_automata::Limit;
use kleene_automata::pipeline::{
    Budget, Goal, Machine, Positions, Preference, TaggedStep, determinize_tagged,
};

use crate::MAX_CELLS;
use crate::build::around::{self, TooLarge};
use crate::build::bytecode::{Bytecode, gate};
use crate::build::dictionary::Dictionary;
use crate::build::flow::{Features, Flow, Output};
use crate::decide::prefilter::Prefilter;
use crate::decide::strategy::{Attempts, Effort, Search};
use crate::decide::whole::{Shape, shape};
use crate::pattern::Source;
use crate::tuning::{Force, Tuning, flow};

const MAX_TAGGED_STATES: usize = 150;

/// What a pattern is compiled into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A type, by `kleene!`. It has `accepts`, and only what is called of it is linked.
    Type,
    /// A value, by `regex!`. All of it is linked, so each automaton must earn its size.
    Value,
}

/// What reads a whole text.
pub enum Whole {
    Dfa(Machine<()>, Shape),
    /// The position automaton, where the DFA is past its budget.
    Nfa,
    Dictionary(Dictionary),
    /// Only `dyn Matcher` asks a value, so that gets no automaton for it.
    Bytecode,
}

/// How groups are found.
pub enum Capture {
    None,
    Tagged(Machine<TaggedStep>, Flow<TaggedStep>),
    Bytecode,
    /// As the search that looks around has it.
    Around,
}

pub struct Plan {
    pub positions: Positions,
    pub whole: Whole,
    pub search: Search,
    pub capture: Capture,
    /// There if any of the others runs it.
    pub bytecode: Option<Bytecode>,
    pub force: Option<Force>,
}

impl Plan {
    pub fn new(source: &Source, form: Form, tuning: Tuning) -> Result<Self, TooLarge> {
        let positions = Positions::new(&source.tree, &[source.root])?;
        if let Some(words) = &source.words {
            let (dictionary, prefilter) = Dictionary::new(words, &positions);
            let (whole, attempts) = (Whole::Dictionary(dictionary), Some(Attempts::Dictionary));
            let search = Search {
                lengths: source.lengths(),
                backward: None,
                prefilter,
                sweep: None,
                attempts,
            };
            let (capture, force) = (Capture::None, None);
            return Ok(Self { positions, whole, search, capture, bytecode: None, force });
        }
        if source.tree.looks_around(source.root) {
            return Self::looking_around(source, positions, form, tuning);
        }
        let compile = |ambiguities| {
            let mut bytecode = Bytecode::new(&positions);
            bytecode.add(&source.tree, source.root, &positions, ambiguities).map(|()| bytecode)
        };
        let mut bytecode = (form == Form::Value).then(|| compile(None)).and_then(Result::ok);
        let whole = if bytecode.is_some() { Whole::Bytecode } else { whole(&positions, tuning)? };

        let effort = match whole {
            Whole::Dfa(..) | Whole::Dictionary(_) => Effort::Full,
            Whole::Nfa => Effort::Wary,
            Whole::Bytecode => Effort::Thrifty {
                ambiguities: bytecode.iter().map(Bytecode::ambiguous_repetitions).sum(),
            },
        };
        let search = Search::new(source, &positions, effort, tuning);
        let interprets = matches!(search.attempts, Some(Attempts::Bytecode));
        let capture = match 2 * source.groups.len() {
            2 => Capture::None,
            _ if interprets || tuning.forces(Force::Threads) => Capture::Bytecode,
            slots => tagged(&positions, slots).unwrap_or(Capture::Bytecode),
        };
        let ambiguities = tuning.ambiguities().filter(|_| interprets);
        let lacks_tables =
            |code: &Bytecode| ambiguities.is_some_and(|most| code.ambiguous_repetitions() > most);
        if (interprets || matches!(capture, Capture::Bytecode))
            && bytecode.as_ref().is_none_or(lacks_tables)
        {
            bytecode = Some(compile(ambiguities)?);
        }
        if let Some(code) = bytecode.as_mut().filter(|_| interprets) {
            let gate = gate(source, &positions, (code, search.prefilter.cost()), tuning);
            gate.into_iter().for_each(|dfa| code.add_gate(dfa));
        }
        Ok(Self { positions, whole, search, capture, bytecode, force: tuning.force })
    }

    /// Whether groups are read without a search. What finds them finds the end of a match too, so
    /// it needs none if the start is known.
    pub fn captures_alone(&self, source: &Source) -> bool {
        let Search { prefilter, attempts, .. } = &self.search;
        match self.capture {
            Capture::Tagged(..) => prefilter.is_anchored(),
            // A DFA or a literal dismisses a text sooner than a backtracker does.
            Capture::Bytecode => {
                matches!(prefilter, Prefilter::All(all) if all.len() == 1 && prefilter.is_anchored())
                    && matches!(attempts, Some(Attempts::Bytecode))
                    && source.preference == Preference::First
            }
            Capture::None | Capture::Around => false,
        }
    }

    fn looking_around(
        source: &Source,
        positions: Positions,
        form: Form,
        tuning: Tuning,
    ) -> Result<Self, TooLarge> {
        let search = Search::looking_around(source, &positions, tuning)?;
        let machine = around::whole(&positions)?;
        let shape =
            if form == Form::Type { shape(&machine, &positions, tuning) } else { Shape::Table };
        let capture = if source.groups.len() > 1 { Capture::Around } else { Capture::None };
        let whole = Whole::Dfa(machine, shape);
        Ok(Self { positions, whole, search, capture, bytecode: None, force: tuning.force })
    }
}

fn whole(positions: &Positions, tuning: Tuning) -> Result<Whole, Limit> {
    if let Some(machine) = tuning.machine(positions, Goal::Whole) {
        let shape = shape(&machine, positions, tuning);
        return Ok(Whole::Dfa(machine, shape));
    }
    let set_words = positions.positions.len().div_ceil(64);
    if 2 * set_words * positions.alphabet.letter_count() > MAX_CELLS {
        return Err(Limit::Transitions(64 * MAX_CELLS));
    }
    Ok(Whole::Nfa)
}

fn tagged(positions: &Positions, slots: usize) -> Option<Capture> {
    let budget = Budget { states: 2 * MAX_TAGGED_STATES, work: 200_000 };
    let machine = determinize_tagged(positions, slots, budget).ok()?.minimize();
    let flow = flow(&machine, positions, Features::SEARCH)?;
    (flow.size() <= MAX_TAGGED_STATES).then_some(Capture::Tagged(machine, flow))
}

impl Output for TaggedStep {
    fn accepts(&self) -> bool {
        self.accept.is_some()
    }

    fn superseded(&self) -> Option<Self> {
        (!self.moves.is_empty()).then(|| Self { accept: None, moves: self.moves.clone() })
    }
}
