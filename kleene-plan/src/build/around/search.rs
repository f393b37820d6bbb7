//! The DFAs of a matcher that looks around.

use kleene_automata::pipeline::around::{Construction, Contest};
use kleene_automata::pipeline::{CollectVec, Goal, Machine, Positions, Preference, determinize};

use super::Machines;
use super::machines::check_size;
use crate::analyse::dfa::{covering_states, steps_over_no_match};
use crate::build::dfa::flow;
use crate::build::flow::{Features, Flow, Output};
use crate::tuning::Tuning;
use crate::tuning::search::{AROUND, WHOLE_AROUND};

pub struct Search {
    pub machines: Machines,
    /// The code of attempts and its covering states, unless that stays a table.
    pub code: Option<(Flow<Verdict>, Vec<bool>)>,
    pub question_code: Option<Flow<()>>,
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

impl Search {
    /// Its machines, if they fit their budget. It is `anchored` if only the start of the text is tried.
    pub fn new(
        positions: &Positions,
        preference: Preference,
        anchored: bool,
        tuning: Tuning,
    ) -> Option<Self> {
        let mut construction =
            positions.looks_around().then(|| Construction::new(positions, AROUND))?.ok()?;
        let contest =
            if preference == Preference::First { Contest::First } else { Contest::Each(&[]) };
        let prefixes = construction.prefixes(contest, &|_, ends| {
            ends.iter().map(|&(rule, condition)| (rule.index() + 1, condition)).collect_vec()
        });
        let (prefixes, around) = (prefixes.ok()?, construction.finish().ok()?);
        let mut machines = Machines::new(around.0.minimal(&prefixes), 1, &around).ok()?;
        machines.find_idle(positions);

        let verdicts = machines
            .machine
            .map(|&output, _| Some(Verdict { output, is_sure: machines.is_sure(output) }));
        let covering = || match !anchored && steps_over_no_match(positions) {
            true => covering_states(&verdicts, &machines.starts_after(positions), Output::accepts),
            false => vec![false; verdicts.state_count()],
        };
        let code = tuning.emits_code.then(|| flow(&verdicts, positions, Features::SEARCH));
        let code = code.flatten().map(|flow| (flow, covering()));
        let asks = code.is_some() && !machines.choices.is_empty();
        let question_code =
            asks.then(|| flow(&machines.questions, positions, Features::SEARCH)).flatten();
        Some(Self { machines, code, question_code })
    }
}

/// The minimal DFA of `accepts`, if it fits its budget.
pub fn whole(positions: &Positions) -> Option<Machine<()>> {
    let machine =
        determinize(positions, Goal::Whole, WHOLE_AROUND).ok()?.map(|_, _| Some(())).minimize();
    check_size(&machine).is_ok().then_some(machine)
}
