//! The machines of anything that looks around, in the form that they are emitted in.

use kleene_automata::Limit;
use kleene_automata::pipeline::around::{Answer, Behind, Choices, Contexts, Questions};
use kleene_automata::pipeline::{
    CollectVec, Encoding, Explored, Interner, Kind, Letter, Machine, Map, Positions, StateId,
};

use super::{Part, TooLarge};
use crate::analyse::bytes::{Bytes, Spans};
use crate::analyse::dfa::{overruns, starts_by_kind};
use crate::analyse::frequency::Frequency;
use crate::build::flow::narrow;
use crate::tuning::limits::{MAX_CELLS, MAX_TABLE_STATES};
use crate::tuning::prefilter::MAX_STOPS;

/// A value, and the index of the question that it depends on, if any.
pub type Way<T> = (T, Option<usize>);

/// A state of the look-behinds where no match starts, and the bytes that it loops on.
pub struct Idle {
    pub state: StateId,
    pub bytes: Spans,
}

/// See the engine's `Around`.
pub struct Machines {
    /// It has a start for each output of `behind`, or else for each kind. Its outputs are the rules,
    /// counted from 1, and after them the `choices`.
    pub machine: Machine<usize>,
    pub rule_count: usize,
    /// Rules, of which the first counts whose question holds, or that has none.
    pub choices: Vec<Vec<Way<usize>>>,
    /// It has a start for each question.
    pub questions: Machine<()>,
    pub behind: Option<Behind>,
    pub idle: Option<Idle>,
}

impl Machines {
    /// `machine` is minimal, and its outputs index `outputs`.
    pub fn new(
        (machine, outputs): (Machine<usize>, Vec<Choices<usize>>),
        rule_count: usize,
        (questions, contexts): &(Questions, Contexts),
    ) -> Result<Self, TooLarge> {
        let mut machine = without_superseded(&machine, &outputs, questions).minimize();
        let (behind, mut asked) = (contexts.behind(&mut machine.starts), Interner::default());
        let (mut numbers, mut choices) = (vec![None; outputs.len()], Vec::new());
        let machine = machine.map(|&output, _| {
            Some(*numbers[output].get_or_insert_with(|| match outputs[output][..] {
                [(rule, Answer::Yes)] => rule,
                ref ways => {
                    choices.push(numbered(ways, &mut asked));
                    rule_count + choices.len()
                }
            }))
        });
        let questions = questions.machine(asked.values());
        if rule_count + choices.len() > MAX_TABLE_STATES {
            return Err(TooLarge(Part::Questions, Limit::States(MAX_TABLE_STATES)));
        }
        check_size(&machine).map_err(Part::Search.fault())?;
        check_size(&questions).map_err(Part::Questions.fault())?;
        behind.iter().try_for_each(|b| check_size(&b.machine)).map_err(Part::Behind.fault())?;
        Ok(Self { machine, rule_count, choices, questions, behind, idle: None })
    }

    /// Whether `machine` does it all alone, as if nothing looked around.
    pub fn is_plain(&self) -> bool {
        self.questions.starts.is_empty() && self.behind.is_none()
    }

    /// Whether `output` is a match whatever the answers.
    pub fn is_sure(&self, output: usize) -> bool {
        let choice = output.checked_sub(self.rule_count + 1).map(|index| &self.choices[index]);
        choice.is_none_or(|ways| ways.iter().any(|way| way.1.is_none()))
    }

    /// Lets a search skip text in which the look-behinds allow no match.
    pub fn find_idle(&mut self, positions: &Positions) {
        self.idle = self.behind.as_ref().and_then(|of| idle(of, &self.machine.starts, positions));
    }

    /// Whether an attempt can read any distance past its last sure match.
    pub fn attempts_overrun(&self) -> bool {
        overruns(&self.machine.map(|&output, _| self.is_sure(output).then_some(())))
    }

    /// Whether a question can read any distance.
    pub fn questions_overrun(&self) -> bool {
        overruns(&self.questions)
    }

    /// How many facts the memo of a lexer can hold: see the engine's `Known`.
    pub fn fact_count(&self) -> usize {
        self.machine.state_count() + 1 + 2 * (self.questions.state_count() + 1)
    }

    /// For each letter, the states that a match may start in after it.
    pub fn starts_after(&self, positions: &Positions) -> Vec<Vec<StateId>> {
        let Some(behind) = &self.behind else {
            return starts_by_kind(&self.machine, &positions.sides);
        };
        let starts = &self.machine.starts;
        let after = |letter| {
            behind.reset(letter).map_or(starts.clone(), |to| vec![starts[behind.start(to)]])
        };
        positions.alphabet.letters().map(after).collect_vec()
    }
}

/// `choices`, with each question numbered among those that are `asked`.
fn numbered<T: Clone>(choices: &[(T, Answer)], asked: &mut Interner<StateId>) -> Vec<Way<T>> {
    let way = |(value, answer): &(T, Answer)| match answer {
        Answer::Yes => (value.clone(), None),
        Answer::Ask(question) => (value.clone(), Some(asked.intern(question))),
    };
    choices.iter().map(way).collect_vec()
}

/// Whether `machine` fits a table.
pub fn check_size<O>(machine: &Machine<O>) -> Result<(), Limit> {
    let most = MAX_TABLE_STATES.min(MAX_CELLS / machine.transitions.letter_count());
    if machine.state_count() <= most { Ok(()) } else { Err(Limit::States(most)) }
}

/// Drops each question that holds only where a longer match stands too. So `\w+(?=.*x)` asks once
/// for a word, and not at each letter.
fn without_superseded(
    machine: &Machine<usize>,
    outputs: &[Choices<usize>],
    questions: &Questions,
) -> Machine<usize> {
    let letters = (0..machine.transitions.letter_count()).map(Letter::new);
    let implies = |question, state| {
        letters.clone().map(Some).chain([None]).all(|next| {
            questions.before(question, next).is_none_or(|answer| {
                let mut later = machine.output(state, next).into_iter().flat_map(|&o| &outputs[o]);
                later.any(|way| way.1 == Answer::Yes || way.1 == answer)
            })
        })
    };
    let (mut known, mut rows) = (Map::default(), Interner::<Vec<Option<usize>>>::default());
    let row_of = machine.transitions.states().map(|state| {
        let mut row = machine.outputs(state).to_vec();
        for &(letter, target) in machine.transitions.edges(state) {
            row[letter.index()].take_if(|output| {
                outputs[*output].iter().all(|way| {
                    let Answer::Ask(question) = way.1 else { return false };
                    let key = (question, machine.row_of(target));
                    *known.get_or_insert_with(key, || implies(question, target))
                })
            });
        }
        rows.intern(&row)
    });
    let row_of = row_of.collect_vec();
    let (starts, transitions) = (machine.starts.clone(), machine.transitions.clone());
    Machine::new(
        Explored { keys: Vec::<()>::new(), starts, transitions },
        row_of,
        rows.into_values(),
    )
}

/// Of the states of `behind` where no match starts, the one that loops on the most bytes.
fn idle(behind: &Behind, starts: &[StateId], positions: &Positions) -> Option<Idle> {
    let (transitions, alphabet) = (&behind.machine.transitions, &positions.alphabet);
    let is_barren = |state: &StateId| starts[behind.start(*state)].is_dead();
    // Reading by letters would pass over the offsets inside a character, and over stray bytes.
    let inside = &behind.machine.starts[..Kind::Edge as usize];
    if alphabet.encoding() == Encoding::Utf8
        && (positions.looks.contains_word_unicode() || !inside.iter().all(is_barren))
    {
        return None;
    }
    let last_narrow = u32::from(alphabet.encoding().last_narrow());
    let mut spellings = vec![Bytes::EMPTY; alphabet.letter_count()];
    for ((first, last), letter) in alphabet.intervals() {
        if first <= last_narrow {
            spellings[letter.index()].add(Bytes::range(first as u8, last.min(last_narrow) as u8));
        }
        if last > last_narrow {
            spellings[letter.index()].add(Bytes::HIGH);
        }
    }
    let looping = |state| {
        let leaving = transitions.edges(state).iter().filter(|edge| edge.1 != state);
        (state, leaving.fold(Bytes::EMPTY, |all, e| all.union(spellings[e.0.index()])).complement())
    };
    let barren = transitions.states().filter(is_barren).map(looping);
    let (state, bytes) = barren.max_by_key(|(_, bytes)| bytes.len())?;
    let bytes = narrow(bytes, |range| range.len().into());
    let stops = Frequency::new().of(bytes.union(Bytes::HIGH).complement());
    (stops < MAX_STOPS).then(|| Idle { state, bytes: bytes.spans() })
}
