//! The search of a pattern or of a set that looks around, and its groups.

use kleene_automata::Limit;
use kleene_automata::pipeline::around::{Answer, Construction, Contest, GroupStep, Questions};
use kleene_automata::pipeline::{
    Budget, CollectVec, Goal, Interner, Machine, Positions, Preference, Register, Source, StateId,
    determinize,
};

use super::machines::{check_size, numbered};
use super::{Machines, Part, TooLarge, Way};
use crate::MAX_TABLE_STATES;
use crate::analyse::dfa::{covering_states, steps_over_no_match};
use crate::build::flow::{Features, Flow, Output};
use crate::tuning::{Force, Tuning, flow};

/// With nothing to fall back on, a machine may be as large as a table can be.
const BUDGET: Budget = Budget { states: MAX_TABLE_STATES, work: 12_000_000 };
/// The bits that a `Regex` of any pattern has room for, on a 64-bit target.
const MAX_FACTS: usize = 16_384;
/// A table numbers steps and registers in 16 bits, and each register takes stack.
const MAX_STEPS: usize = u16::MAX as usize;
const MAX_REGISTERS: usize = 4_096;

pub struct Search {
    pub machines: Machines,
    /// The code of attempts and its covering states, unless that stays a table.
    pub code: Option<(Flow<Verdict>, Vec<bool>)>,
    pub question_code: Option<Flow<()>>,
    /// How many facts it must have room for. With none, it is linear without them.
    pub facts: usize,
    pub always_careful: bool,
    pub groups: Option<Groups>,
}

/// An output of [`Machines::machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Verdict {
    pub output: usize,
    is_sure: bool,
}

impl Output for Verdict {
    fn accepts(&self) -> bool {
        self.is_sure
    }
}

/// The tagged DFA. It starts as the search does.
pub struct Groups {
    pub slot_count: usize,
    pub machine: Machine<Step>,
    pub flow: Option<Flow<Step>>,
    pub registers: Vec<Register>,
}

/// What the tagged DFA does before it reads a letter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// The slots of each way to end here. Where the match does end, the last needs no question.
    pub accepts: Vec<Way<Vec<Source>>>,
    /// Whether one of those is sure to stand.
    is_sure: bool,
    pub moves: Vec<(Register, Source)>,
}

impl Output for Step {
    fn accepts(&self) -> bool {
        self.is_sure
    }

    fn superseded(&self) -> Option<Self> {
        let moves = self.moves.clone();
        (!moves.is_empty()).then_some(Self { accepts: Vec::new(), is_sure: false, moves })
    }
}

impl Search {
    /// The search for any rule of `positions`. It is `anchored` if only the text's start is tried.
    pub fn new(
        positions: &Positions,
        preference: Preference,
        slot_count: usize,
        anchored: bool,
        tuning: Tuning,
    ) -> Result<Self, TooLarge> {
        let (machines, steps) = machines(positions, preference, slot_count)?;
        let overruns = (!anchored && machines.attempts_overrun()) || machines.questions_overrun();
        let always_careful = tuning.forces(Force::Careful);
        let facts = if overruns || always_careful { machines.fact_count() } else { 0 };
        if facts > MAX_FACTS {
            return Err(TooLarge(Part::Search, Limit::States(MAX_FACTS)));
        }

        let as_code = !tuning.forces(Force::Table) && tuning.max_states != Some(0);
        let verdict =
            |&output: &usize, _| Some(Verdict { output, is_sure: machines.is_sure(output) });
        let verdicts = machines.machine.map(verdict);
        let code =
            as_code.then(|| flow(&verdicts, positions, Features::SEARCH)).flatten().map(|flow| {
                let covering = (!anchored && steps_over_no_match(positions)).then(|| {
                    covering_states(&verdicts, &machines.starts_after(positions), Output::accepts)
                });
                (flow, covering.unwrap_or_else(|| vec![false; verdicts.state_count()]))
            });
        let asks = code.is_some() && !machines.choices.is_empty() && !tuning.forces(Force::Packed);
        let question_code =
            asks.then(|| flow(&machines.questions, positions, Features::SEARCH)).flatten();
        let as_code = as_code && !tuning.forces(Force::Threads);
        let groups = steps.map(|steps| Groups::new(steps, slot_count, positions, as_code));
        let groups = groups.transpose().map_err(Part::Groups.fault())?;
        Ok(Self { machines, code, question_code, facts, always_careful, groups })
    }
}

/// The machines of a search, and the tagged DFA if there are groups.
fn machines(
    positions: &Positions,
    preference: Preference,
    slot_count: usize,
) -> Result<(Machines, Option<Machine<Step>>), TooLarge> {
    let mut construction = Construction::new(positions, BUDGET).map_err(Part::Behind.fault())?;
    let contest = if preference == Preference::First { Contest::First } else { Contest::Each(&[]) };
    let prefixes = construction.prefixes(contest, &|_, ends| {
        ends.iter().map(|&(rule, condition)| (rule.index() + 1, condition)).collect_vec()
    });
    let prefixes = prefixes.map_err(Part::Search.fault())?;
    let tagged = (slot_count > 2).then(|| construction.tagged(contest, slot_count));
    let tagged = tagged.transpose().map_err(Part::Groups.fault())?;
    let around = construction.finish().map_err(Part::Questions.fault())?;

    let mut asked = Interner::default();
    let mut steps = tagged.map(|tagged| Groups::steps(&tagged, &around.0, &mut asked));
    let (minimal, starts) = (around.0.minimal(&prefixes), steps.as_mut().map(|m| &mut m.starts));
    let mut machines = Machines::new(minimal, positions.rule_count, &around, asked, starts)?;
    machines.find_idle(positions);
    Ok((machines, steps))
}

impl Groups {
    fn steps(
        tagged: &Machine<GroupStep>,
        questions: &Questions,
        asked: &mut Interner<StateId>,
    ) -> Machine<Step> {
        questions.minimal_tagged(tagged).map(|step, _| {
            let (last, others) = step.accepts.split_last().unzip();
            let mut accepts = numbered(others.unwrap_or_default(), asked);
            accepts.extend(last.map(|(slots, _)| (slots.clone(), None)));
            let is_sure = last.is_some_and(|way| way.1 == Answer::Yes);
            Some(Step { accepts, is_sure, moves: step.moves.clone() })
        })
    }

    fn new(
        machine: Machine<Step>,
        slot_count: usize,
        positions: &Positions,
        as_code: bool,
    ) -> Result<Self, Limit> {
        check_size(&machine)?;
        let (mut steps, mut registers) =
            (Interner::<&Step>::default(), Interner::<Register>::default());
        for step in machine.rows().iter().flatten().flatten() {
            steps.intern(&step);
        }
        for step in steps.values() {
            let moved = step.moves.iter().flat_map(|&(to, from)| [Source::Register(to), from]);
            for source in step.accepts.iter().flat_map(|way| way.0.iter().copied()).chain(moved) {
                if let Source::Register(register) = source {
                    registers.intern(&register);
                }
            }
        }
        if steps.values().len() > MAX_STEPS {
            return Err(Limit::Transitions(MAX_STEPS));
        }
        if registers.values().len() > MAX_REGISTERS {
            return Err(Limit::Registers(MAX_REGISTERS));
        }
        let flow = as_code.then(|| flow(&machine, positions, Features::SEARCH)).flatten();
        Ok(Self { slot_count, flow, registers: registers.into_values(), machine })
    }
}

/// The minimal DFA of `accepts`.
pub fn whole(positions: &Positions) -> Result<Machine<()>, TooLarge> {
    let machine = determinize(positions, Goal::Whole, BUDGET);
    let machine = machine.map_err(Part::Whole.fault())?.map(|_, _| Some(())).minimize();
    check_size(&machine).map_err(Part::Whole.fault())?;
    Ok(machine)
}
