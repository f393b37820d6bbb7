//! An NFA for whole texts as the tables of the runtime's `Trace`.

use kleene_automata::pipeline::{
    CollectVec, Interner, Letter, Positions, RuleId, WholeNfa, WholeState,
};

use crate::pattern::Source;
use crate::tuning::limits::TRACE;

pub struct Trace {
    pub fields: Vec<String>,
    pub starts: Vec<usize>,
    pub states: Vec<usize>,
    pub moves: Vec<usize>,
    pub marks: Vec<usize>,
    pub state_count: usize,
}

/// What a trace says of one rule.
pub struct Labels {
    pub variant: usize,
    /// The name of each field, and whether it takes every round.
    pub fields: Vec<(String, bool)>,
}

impl Trace {
    /// `labels` has an entry for each rule of `nfa`.
    pub fn new(nfa: &WholeNfa, labels: &[Labels]) -> Self {
        let (mut names, mut states, mut moves) = (Interner::<String>::default(), vec![], vec![]);
        let mut marks = vec![0];
        let mut list = |rule: RuleId, all: &[usize]| {
            let kept = all.iter().copied().filter(|mark| labels[rule.index()].fields[mark / 2].1);
            let (mut kept, start) = (kept.collect_vec(), marks.len());
            if kept.is_empty() {
                return 0;
            }
            marks.push(kept.len());
            marks.append(&mut kept);
            start
        };
        for (state, blamed) in nfa.states.iter().zip(blamed_fields(nfa)) {
            let Labels { variant, fields } = &labels[state.rule.index()];
            let field = blamed.map_or(0, |field| 1 + names.intern(&fields[field].0));
            let end = state.end.as_ref().map_or(0, |end| 1 + list(state.rule, end));
            states.extend([moves.len() / 4, *variant, field, end]);
            for step in &state.moves {
                let marks = list(state.rule, &step.marks);
                for [first, last] in ranges(&step.letters) {
                    moves.extend([first, last, step.target.index(), marks]);
                }
            }
        }
        states.push(moves.len() / 4);
        let starts =
            nfa.starts.iter().map(|start| if start.is_dead() { 0 } else { start.index() + 1 });
        let (fields, state_count) = (names.into_values(), nfa.states.len());
        Self { fields, starts: starts.collect_vec(), states, moves, marks, state_count }
    }

    /// The trace that tells `check` of the named groups of a matcher, unless there is none or it is
    /// too large. The matcher's own automaton knows the look-arounds, so this need not.
    pub fn of_matcher(source: &Source, positions: &Positions) -> Option<Self> {
        let name = |group: usize| source.groups[group].name.as_ref();
        (0..source.groups.len()).find_map(name)?;
        let mut nfa = WholeNfa::default();
        nfa.add(positions, false, &|group| name(group).and(Some(group)), TRACE).ok()?;
        let fields = source.groups.iter().map(|it| (it.name.clone().unwrap_or_default(), false));
        Some(Self::new(&nfa, &[Labels { variant: 0, fields: fields.collect_vec() }]))
    }
}

/// The first and the last letter of each run of `letters`, which ascend.
pub fn ranges(letters: &[Letter]) -> Vec<[usize; 2]> {
    let runs = letters.chunk_by(|a, b| a.index() + 1 == b.index());
    runs.map(|run| [run[0].index(), run[run.len() - 1].index()]).collect_vec()
}

/// For each state, the field that is at fault if the text cannot go on from it: one that could have
/// gone on, or else, unless the text could have ended, the one that would rather have begun.
fn blamed_fields(nfa: &WholeNfa) -> Vec<Option<usize>> {
    // States are in breadth-first order, so the fields that are open in each are known by its turn.
    let (mut open, mut blamed) = (vec![Vec::new(); nfa.states.len()], Vec::new());
    for (index, WholeState { moves, end, .. }) in nfa.states.iter().enumerate() {
        let (before, mut going_on, mut beginning) = (open[index].clone(), None, None);
        for step in moves {
            let (mut after, mut kept) = (before.clone(), before.len());
            for &mark in &step.marks {
                match mark % 2 {
                    0 => after.push(mark / 2),
                    _ => drop(after.pop()),
                }
                kept = kept.min(after.len());
            }
            let inner = after.last().copied();
            if kept == before.len() && kept > 0 {
                going_on = going_on.or(inner);
            }
            beginning = beginning.or(Some(inner));
            open[step.target.index()] = after;
        }
        blamed.push(going_on.or(beginning.flatten().filter(|_| end.is_none())));
    }
    blamed
}
