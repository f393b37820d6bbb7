//! How a lexer's automaton will run, as plain data.

use std::collections::{BTreeMap, HashMap, HashSet};

use kleene_automata::Limit;
use kleene_automata::pipeline::{Alphabet, Budget, Interner, Machine, RuleId, StateId, explore};

use super::automaton::{Automaton, Outcome};
use super::blanks::Blanks;
use super::keywords::{self, Keyword};
use super::lookahead::Verdict;
use super::pattern::Patterns;
use super::perfect_hash::Table;
use super::rule::{Rule, Target};
use crate::plan::attempts::overruns;
use crate::plan::flow::{Features, Flow};
use crate::plan::{MAX_CELLS, MAX_TABLE_STATES};

/// Past this many nodes, rustc takes longer over the code than the code is worth.
const MAX_NODES: usize = 1_200;
/// Past this many states, there is no hope of so few nodes.
const MAX_CODE_STATES: usize = 4_000;

/// An output by which the code leaves a token to the tables.
pub const UNSURE: usize = 0;

pub struct Plan {
    /// Its outputs are the numbers of the rules, and after those one for each of `lookaheads`.
    pub machine: Machine<usize>,
    /// Their outputs are the numbers of rules.
    pub lookaheads: Vec<Machine<usize>>,
    pub rule_count: usize,
    /// The keywords of each host.
    pub keywords: BTreeMap<RuleId, Table>,
    /// The keywords that are only ever reported as their hosts.
    pub lifted: HashSet<RuleId>,
    /// Bytes whose runs can be dropped before the machine starts.
    pub blanks: Option<Blanks>,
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
    pub fn new(rules: &[Rule], patterns: &Patterns, automaton: &Automaton) -> Result<Plan, Limit> {
        let keywords = keywords::lift(patterns, automaton);
        let guests =
            || keywords.iter().flat_map(|(&h, table)| table.keywords().map(move |k| (k, h)));
        let (odd, plain): (Vec<_>, Vec<_>) =
            guests().partition(|(keyword, _)| !keyword.odd.is_empty());
        let host_of: HashMap<RuleId, RuleId> =
            plain.iter().map(|&(k, host)| (k.rule, host)).collect();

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

        let quick =
            (!odd.is_empty()).then(|| without_odd_letters(&machine, &odd, alphabet)).transpose()?;
        let flow = Some(quick.as_ref().unwrap_or(&machine))
            .filter(|machine| machine.state_count() <= MAX_CODE_STATES)
            .map(|machine| Flow::new(machine, alphabet, Features { runs: true, lines: true }))
            .filter(|flow| flow.size() <= MAX_NODES);
        // A lookahead may find no rule, so only a rule's own number is sure to end an overrun.
        let overruns = overruns(&machine.map(|&output, _| (output <= rule_count).then_some(())));
        let is_silent = |&output: &usize| {
            let (index, is_host) = (output - 1, keywords.contains_key(&RuleId::new(output - 1)));
            !is_host
                && matches!(
                    rules.get(index),
                    Some(Rule { target: Target::Skip, callback: None, .. })
                )
        };
        let blanks = Blanks::new(&machine, alphabet, is_silent);
        let lifted = host_of.into_keys().collect();
        Ok(Plan { machine, lookaheads, rule_count, keywords, lifted, blanks, flow, overruns })
    }
}

/// The machine in which these keywords too are reported as their hosts. It is [`UNSURE`] before an
/// odd letter, wherever that could be part of one.
fn without_odd_letters(
    machine: &Machine<usize>,
    guests: &[(&Keyword, RuleId)],
    alphabet: &Alphabet,
) -> Result<Machine<usize>, Limit> {
    let columns = guests.iter().flat_map(|(keyword, _)| keyword.columns()).flatten();
    let spelling: HashSet<_> = columns.flatten().map(|symbol| alphabet.letter_of(symbol)).collect();
    let mut in_word: HashSet<StateId> = machine.starts.into();
    let mut pending = machine.starts.to_vec();
    while let Some(state) = pending.pop() {
        let edges = machine.transitions.edges(state).iter();
        let targets = edges.filter(|edge| spelling.contains(&edge.0)).map(|edge| edge.1);
        pending.extend(targets.filter(|&target| in_word.insert(target)));
    }

    let host_of: HashMap<usize, usize> =
        guests.iter().map(|&(k, host)| (rule_number(k.rule), rule_number(host))).collect();
    let renamed = machine.map(|output, _| Some(*host_of.get(output).unwrap_or(output)));
    let odd: HashSet<u32> = guests.iter().flat_map(|(keyword, _)| keyword.odd.clone()).collect();
    let odd: Vec<_> = odd.into_iter().map(|symbol| alphabet.letter_of(symbol)).collect();
    let (budget, mut rows) = (Budget::of_states(MAX_TABLE_STATES), Vec::new());
    let explored =
        explore(alphabet.letter_count(), &machine.starts, budget, |state, successor| {
            let unsure = if in_word.contains(state) { &odd[..] } else { &[] };
            let mut row = renamed.outputs(*state).to_vec();
            unsure.iter().for_each(|letter| row[letter.index()] = Some(UNSURE));
            rows.push(row);
            let edges = machine.transitions.edges(*state).iter();
            edges
                .filter(|edge| !unsure.contains(&edge.0))
                .for_each(|edge| successor(edge.0, &edge.1));
            0
        })?;
    Ok(Machine::new(explored, (0..rows.len()).collect(), rows).minimize())
}
