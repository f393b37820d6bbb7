//! How a lexer's automaton will run, as plain data.

use std::collections::{BTreeMap, HashMap};

use kleene_automata::Limit;
use kleene_automata::pipeline::{Interner, Machine, RuleId};

use super::automaton::{Automaton, Outcome};
use super::keywords::{self, Table};
use super::lookahead::Verdict;
use super::pattern::Patterns;
use crate::plan::attempts::overruns;
use crate::plan::flow::{Features, Flow};
use crate::plan::{MAX_CELLS, MAX_TABLE_STATES};

/// Past this many nodes, rustc takes longer over the code than the code is worth.
const MAX_NODES: usize = 600;
/// Past this many states, there is no hope of so few nodes.
const MAX_CODE_STATES: usize = 2_000;

pub struct Plan {
    /// Its outputs are the numbers of the rules, and after those one for each of `lookaheads`.
    pub machine: Machine<usize>,
    /// Their outputs are the numbers of rules.
    pub lookaheads: Vec<Machine<usize>>,
    pub rule_count: usize,
    /// The keywords that the machine reports as their host.
    pub keywords: BTreeMap<RuleId, Table>,
    /// The host of each of those keywords.
    pub host_of: HashMap<RuleId, RuleId>,
    /// The machine as code, unless it is too large.
    pub flow: Option<Flow<usize>>,
    /// Whether a scan can read any distance past its match.
    pub overruns: bool,
}

/// What the emitted code calls `rule`. The number 0 stands for no rule.
pub fn rule_number(rule: RuleId) -> usize {
    rule.index() + 1
}

impl Plan {
    pub fn new(patterns: &Patterns, automaton: &Automaton) -> Result<Plan, Limit> {
        let keywords = keywords::lift(patterns, automaton);
        let mut host_of = HashMap::new();
        for (&host, table) in &keywords {
            host_of.extend(table.slots.iter().flatten().map(|&(_, keyword)| (keyword, host)));
        }

        let rule_count = patterns.rules.len();
        let mut needed = Interner::<usize>::default();
        let minimal = automaton.minimal(|rule| host_of.get(&rule).copied().unwrap_or(rule));
        let machine = minimal.map(|outcome, _| match outcome {
            Outcome::Rule(rule) => Some(rule_number(*rule)),
            Outcome::Lookahead(index) => Some(rule_count + 1 + needed.intern(index)),
        });
        let lookaheads: Vec<_> = (needed.values().iter())
            .map(|&index| {
                automaton.lookaheads[index].0.map(|verdict, _| match verdict {
                    Verdict::Winner(rule) => Some(rule_number(*rule)),
                    _ => None,
                })
            })
            .collect();

        let alphabet = &automaton.positions.alphabet;
        let states: usize = lookaheads.iter().chain([&machine]).map(Machine::state_count).sum();
        if states.max(rule_count + lookaheads.len()) > MAX_TABLE_STATES {
            return Err(Limit::States(MAX_TABLE_STATES));
        }
        if states * alphabet.letter_count() > MAX_CELLS {
            return Err(Limit::Transitions(MAX_CELLS));
        }

        let flow = (machine.state_count() <= MAX_CODE_STATES)
            .then(|| Flow::new(&machine, alphabet, Features { runs: true, lines: true }))
            .filter(|flow| flow.size() <= MAX_NODES);
        // A lookahead may find no rule, so only a rule's own number is sure to end an overrun.
        let overruns = overruns(&machine.map(|&output, _| (output <= rule_count).then_some(())));
        Ok(Plan { machine, lookaheads, rule_count, keywords, host_of, flow, overruns })
    }
}
