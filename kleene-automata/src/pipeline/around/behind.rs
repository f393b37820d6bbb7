//! The machine that reads the text before a match, and picks the state to start in.

use crate::pipeline::{
    CollectVec, ContextId, Explored, Interner, Letter, Machine, StateId, Transitions,
};

/// A state that depends on more last letters than this is taken to depend on all of the text.
const MAX_MEMORY: usize = 64;

/// The look-behinds of a pattern, as one DFA over the text before a match.
#[derive(Debug)]
pub struct Behind {
    /// It is complete and minimal. Its output at the end of a text is the index of a start.
    pub machine: Machine<usize>,
}

/// The contexts that a match can start in.
#[derive(Debug)]
pub struct Contexts {
    pub(super) explored: Explored<ContextId>,
    pub(super) looks_behind: bool,
}

impl Contexts {
    /// The machine that picks one of `starts`, which has a state of a minimal machine for each
    /// context. `starts` is left with the distinct ones, which the machine's outputs index.
    ///
    /// There is none if the character before the match decides. `starts` is then indexed by its kind.
    pub fn behind(&self, starts: &mut Vec<StateId>) -> Option<Behind> {
        let (contexts, mut distinct) = (&self.explored, Interner::<StateId>::default());
        let row_of = starts.iter().map(|start| distinct.intern(start)).collect_vec();
        if !self.looks_behind || distinct.values().len() == 1 {
            *starts = contexts.starts.iter().map(|context| starts[context.index()]).collect_vec();
            return None;
        }
        *starts = distinct.into_values();
        let rows = (0..starts.len()).map(|index| {
            let mut row = vec![None; contexts.transitions.letter_count()];
            row.push(Some(index));
            row
        });
        let machine = Machine::new(contexts.clone(), row_of, rows.collect_vec());
        Some(Behind { machine: machine.minimize() })
    }
}

impl Behind {
    /// The index of the start that `state` picks.
    pub fn start(&self, state: StateId) -> usize {
        *self.machine.output(state, None).expect("every context picks a start")
    }

    /// The state that `letter` leads to, if that is the same from every state.
    pub fn reset(&self, letter: Letter) -> Option<StateId> {
        let transitions = &self.machine.transitions;
        let mut targets = transitions.states().map(|state| transitions.next(state, letter));
        targets.next().filter(|&first| targets.all(|target| target == first))
    }

    /// How many last letters the state depends on, if few do (Perles, Rabin and Shamir).
    pub fn memory(&self) -> Option<usize> {
        let transitions = &self.machine.transitions;
        // After each round, two states are in one class if that many letters make them one.
        let (mut classes, mut count) =
            (transitions.states().collect_vec(), transitions.state_count());
        for round in 0..=MAX_MEMORY {
            if count == 1 {
                return Some(round);
            }
            let before = count;
            (classes, count) = merge_by_successors(transitions, &classes);
            if count == before {
                break;
            }
        }
        None
    }
}

fn merge_by_successors(transitions: &Transitions, classes: &[StateId]) -> (Vec<StateId>, usize) {
    let mut rows = Interner::<Vec<StateId>>::default();
    let mut merged = vec![StateId::DEAD; classes.len()];
    let classes = transitions.states().map(|state| {
        let class = &mut merged[classes[state.index()].index()];
        if class.is_dead() {
            let row = transitions.edges(state).iter().map(|edge| classes[edge.1.index()]);
            *class = StateId::new(rows.intern(&row.collect_vec()));
        }
        *class
    });
    (classes.collect_vec(), rows.values().len())
}
