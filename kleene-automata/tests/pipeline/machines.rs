//! The machines of a pattern with look-around, run in the plainest way, against the backtracker.
//!
//! With no code to compile, this gets through many more patterns than the tests of the macros.
//! The fuzzer uses it too.

use inputs::{Backtracker, Groups};
use kleene_automata::pipeline::around::{
    Answer, Behind, Choices, Construction, Contest, GroupStep, Questions,
};
use kleene_automata::pipeline::hir::{Hir, Look};
use kleene_automata::pipeline::{
    Budget, Encoding, Goal, Kind, Letter, Machine, Positions, Register, RuleId, Source, StateId,
    Syntax, Tree, determinize, groups,
};

const BUDGET: Budget = Budget::of_states(2_000);

pub struct Machines {
    positions: Positions,
    search: Machine<Choices<()>>,
    tagged: Machine<GroupStep>,
    questions: Questions,
    /// What picks the start of `search`, and that of `tagged`.
    behind: [Option<Behind>; 2],
    /// Of the pattern, and of the pattern once it has been through an operator.
    wholes: [Machine<Vec<RuleId>>; 2],
    oracle: Backtracker,
    whole_oracle: Backtracker,
}

impl Machines {
    /// `None` if the pattern is malformed or too large.
    pub fn new(pattern: &str) -> Option<Self> {
        let hir = Syntax::new(false).parse(pattern).ok()?;
        let mut tree = Tree::new(Encoding::Text);
        let root = tree.lower(&hir);
        let selected = tree.select(&[root], |_| true, BUDGET).ok()?;
        let positions = Positions::new(&tree, &[root]).ok()?;
        let whole = |positions| determinize(positions, Goal::Whole, BUDGET).ok();
        let wholes = [whole(&positions)?, whole(&Positions::new(&tree, &[selected]).ok()?)?];

        let mut construction = Construction::new(&positions, BUDGET).ok()?;
        let search = construction.prefixes(Contest::First, &|_, ends| vec![((), ends[0].1)]);
        let (search, tagged) =
            (search.ok()?, construction.tagged(Contest::First, 2 * groups(&hir).len()).ok()?);
        let (questions, contexts) = construction.finish().ok()?;
        let ((search, outputs), mut tagged) =
            (questions.minimal(&search), questions.minimal_tagged(&tagged));
        let mut search = search.map(|&output, _| Some(outputs[output].clone()));
        let behind = [&mut search.starts, &mut tagged.starts].map(|starts| contexts.behind(starts));

        let hir = inputs::parse(pattern, false)?;
        let anchored = Hir::concat(vec![Hir::look(Look::Start), hir.clone(), Hir::look(Look::End)]);
        let [oracle, whole_oracle] = [&hir, &anchored].map(|hir| Backtracker::new(hir, false));
        Some(Self { positions, search, tagged, questions, behind, wholes, oracle, whole_oracle })
    }

    /// Panics if a search from some offset of `text`, or the verdict on all of it, is wrong.
    pub fn check(&self, pattern: &str, text: &str) {
        let letters: Vec<Letter> =
            text.chars().map(|c| self.positions.alphabet.letter_of(c.into())).collect();
        let offsets: Vec<usize> =
            text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
        let mut found = None;
        for start in (0..offsets.len()).rev() {
            found = self.attempt(&letters, &offsets, start).or(found);
            let expected = self.oracle.captures_at(text.as_bytes(), offsets[start]);
            assert_eq!(found, expected, "{pattern:?} on {text:?} from {}", offsets[start]);
        }
        let accepted = self.whole_oracle.captures_at(text.as_bytes(), 0).is_some();
        for whole in &self.wholes {
            let state = run(whole, whole.starts[Kind::Edge as usize], &letters);
            let accepts = !state.is_dead() && whole.output(state, None).is_some();
            assert_eq!(accepts, accepted, "{pattern:?} on all of {text:?}");
        }
    }

    fn attempt(&self, letters: &[Letter], offsets: &[usize], start: usize) -> Option<Groups> {
        let [entry, tagged_entry] =
            self.behind.each_ref().map(|behind| self.entry(behind.as_ref(), &letters[..start]));
        let mut outputs = self.outputs(&self.search, entry, letters, start).into_iter().rev();
        let end = outputs.find(|&(at, choices)| self.holds(choices[0].1, letters, at))?.0;

        let mut registers: Vec<(Register, usize)> = Vec::new();
        for (at, step) in self.outputs(&self.tagged, tagged_entry, letters, start) {
            let value = |source: &Source| match source {
                Source::Here => Some(offsets[at]),
                Source::Register(from) => registers.iter().rfind(|r| r.0 == *from).map(|r| r.1),
            };
            if at == end {
                let way = step.accepts.iter().find(|way| self.holds(way.1, letters, at));
                let slots = way.expect("the match has a way to end").0.chunks(2);
                let spans = slots.map(|slots| {
                    Some(value(&slots[0])?..value(&slots[1])?).filter(|span| span.end != usize::MAX)
                });
                return Some(
                    [Some(offsets[start]..offsets[end])].into_iter().chain(spans).collect(),
                );
            }
            let moved =
                step.moves.iter().map(|(to, from)| (*to, value(from).unwrap_or(usize::MAX)));
            registers.extend(moved.collect::<Vec<_>>());
        }
        panic!("the tagged machine misses the end of the match");
    }

    /// The index of the start after `before`. Checks that the letters said to matter are enough.
    fn entry(&self, behind: Option<&Behind>, before: &[Letter]) -> usize {
        let Some(behind) = behind else {
            return before.last().map_or(Kind::Edge, |l| self.positions.sides[l.index()].behind)
                as usize;
        };
        let after =
            |letters| run(&behind.machine, behind.machine.starts[Kind::Edge as usize], letters);
        let forgotten = before.len().saturating_sub(behind.memory().unwrap_or(usize::MAX));
        assert_eq!(after(&before[forgotten..]), after(before));
        behind.start(after(before))
    }

    fn outputs<'m, O>(
        &self,
        machine: &'m Machine<O>,
        entry: usize,
        letters: &[Letter],
        start: usize,
    ) -> Vec<(usize, &'m O)> {
        let (mut state, mut outputs) = (machine.starts[entry], Vec::new());
        for at in start..=letters.len() {
            if !state.is_dead() {
                let next = letters.get(at).copied();
                outputs.extend(machine.output(state, next).map(|output| (at, output)));
                state = run(machine, state, next.as_slice());
            }
        }
        outputs
    }

    fn holds(&self, answer: Answer, letters: &[Letter], at: usize) -> bool {
        let Answer::Ask(question) = answer else { return true };
        !self.outputs(&self.questions.machine(&[question]), 0, letters, at + 1).is_empty()
    }
}

fn run<O>(machine: &Machine<O>, state: StateId, letters: &[Letter]) -> StateId {
    letters.iter().fold(state, |state, &letter| machine.transitions.next(state, letter))
}
