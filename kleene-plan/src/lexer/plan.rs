//! How a lexer's automaton will run, as plain data.

use kleene_automata::Limit;
use kleene_automata::pipeline::{
    Alphabet, Budget, CollectVec, Encoding, Machine, RuleId, SmallSet, explore,
};

use super::automaton::Automaton;
use super::blanks::Blanks;
use super::keywords;
use super::pattern::Patterns;
use super::perfect_hash::{Keyword, Table};
use super::single_byte::SingleBytes;
use crate::analyse::dfa::{after_a_match, topological_order};
use crate::build::around::{Machines, TooLarge};
use crate::build::flow::{Features, Flow};
use crate::tuning::code::LEXER_CODE;
use crate::tuning::limits::{MAX_CELLS, MAX_TABLE_STATES};

/// An output by which the code leaves a token to the tables.
pub const UNSURE: usize = 0;

pub struct Plan {
    /// Its outputs are the numbers of the rules, and after those the choices of `around`.
    pub machine: Machine<usize>,
    /// There if the letter after a token and the kind before it do not settle every look-around.
    pub around: Option<Machines>,
    pub rule_count: usize,
    /// For each rule, the keywords that it hosts.
    pub keywords: Vec<Option<Table>>,
    /// What each rule is reported as: itself, or the host of a keyword that never is.
    pub reported_as: Vec<RuleId>,
    /// Bytes whose runs can be dropped before the machine starts.
    pub blanks: Option<Blanks>,
    /// The tokens that their first byte settles.
    pub single_bytes: Option<SingleBytes>,
    /// The machine as code, unless it is too large.
    pub flow: Option<Flow<usize>>,
    /// Whether a scan can read any distance past its match.
    pub overruns: bool,
    /// Whether a rule matches the empty text at the end.
    pub has_end_token: bool,
    /// Whether a letter that has been read stays the same however an open text goes on.
    pub has_whole_letters: bool,
}

/// What the emitted code calls `rule`. The number 0 stands for no rule.
pub fn rule_number(rule: RuleId) -> usize {
    rule.index() + 1
}

impl Plan {
    pub fn new(patterns: &Patterns, automaton: &Automaton) -> Result<Plan, TooLarge> {
        let keywords = keywords::lift(patterns, automaton);
        let mut reported_as: Vec<RuleId> = (0..patterns.rules.len()).map(RuleId::new).collect_vec();
        let mut odd = Vec::new();
        for (host, table) in keywords.iter().enumerate() {
            for keyword in table.iter().flat_map(Table::keywords) {
                if keyword.odd.is_empty() {
                    reported_as[keyword.rule.index()] = RuleId::new(host);
                } else {
                    odd.push((keyword, RuleId::new(host)));
                }
            }
        }

        let rule_count = patterns.rules.len();
        let (machine, winners) = automaton.minimal(|rule| rule_number(reported_as[rule.index()]));
        let (machine, around) = match &automaton.around {
            None => (machine.map(|&index, _| Some(winners[index][0].0)), None),
            Some(around) => {
                let all = Machines::new((machine, winners), rule_count, around)?;
                (all.machine.clone(), (!all.is_plain()).then_some(all))
            }
        };

        let alphabet = &automaton.positions.alphabet;
        if machine.state_count().max(rule_count) > MAX_TABLE_STATES {
            return Err(Limit::States(MAX_TABLE_STATES).into());
        }
        if machine.state_count() * alphabet.letter_count() > MAX_CELLS {
            return Err(Limit::Transitions(MAX_CELLS).into());
        }

        let quick =
            (!odd.is_empty()).then(|| without_odd_letters(&machine, &odd, alphabet)).transpose()?;
        let flow =
            Flow::within(LEXER_CODE, quick.as_ref().unwrap_or(&machine), alphabet, Features::LEXER);
        let overruns = match &around {
            Some(around) => around.attempts_overrun() || around.questions_overrun(),
            None => overruns(&machine),
        };
        // A host's match may turn out to be any of its keywords.
        let meaning = |&output: &usize| {
            patterns.rules.get(output - 1).filter(|_| keywords[output - 1].is_none())
        };
        let blanks = Blanks::new(&machine, alphabet, |output| {
            meaning(output).is_some_and(|rule| rule.is_silent)
        });
        let single_bytes = SingleBytes::new(&machine, alphabet, |output| {
            meaning(output).is_some_and(|rule| rule.is_plain)
        });
        let mut starts = machine.starts.iter().filter(|start| !start.is_dead());
        let has_end_token = starts.any(|&start| machine.output(start, None).is_some());
        let has_whole_letters = matches!(alphabet.encoding(), Encoding::Text | Encoding::Bytes);
        Ok(Plan {
            has_end_token,
            has_whole_letters,
            machine,
            around,
            rule_count,
            keywords,
            reported_as,
            blanks,
            single_bytes,
            flow,
            overruns,
        })
    }
}

/// Whether a scan can read on for ever after a match, with no other. Before the first match that
/// does no harm, since an error covers all that was read.
fn overruns(machine: &Machine<usize>) -> bool {
    let after_match = after_a_match(machine);
    let is_silent = |state, letter| machine.output(state, Some(letter)).is_none();
    topological_order(machine, |state, letter| {
        after_match[state.index()] && is_silent(state, letter)
    })
    .is_none()
}

/// The machine in which these keywords too are reported as their hosts. No lookup would find
/// `ſelect`, so it is [`UNSURE`] before such an odd letter, wherever that could be part of a keyword.
fn without_odd_letters(
    machine: &Machine<usize>,
    guests: &[(&Keyword, RuleId)],
    alphabet: &Alphabet,
) -> Result<Machine<usize>, Limit> {
    let columns = guests.iter().flat_map(|(keyword, _)| keyword.columns()).flatten();
    let spelling: SmallSet<_> =
        columns.flatten().map(|symbol| alphabet.letter_of(symbol)).collect();
    let mut in_word = vec![false; machine.state_count()];
    let mut pending = machine.starts.to_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut in_word[state.index()], true) {
            let edges = machine.transitions.edges(state).iter();
            pending.extend(edges.filter(|edge| spelling.contains(&edge.0)).map(|edge| edge.1));
        }
    }

    let last = guests.iter().map(|(keyword, _)| rule_number(keyword.rule)).max().unwrap_or(0);
    let mut names: Vec<usize> = (0..=last).collect_vec();
    guests.iter().for_each(|&(k, host)| names[rule_number(k.rule)] = rule_number(host));
    let renamed = machine.map(|output, _| Some(*names.get(*output).unwrap_or(output)));
    let odd = guests.iter().flat_map(|(keyword, _)| &keyword.odd);
    let odd: SmallSet<_> = odd.map(|&symbol| alphabet.letter_of(symbol)).collect();
    let (budget, mut rows) = (Budget::of_states(MAX_TABLE_STATES), Vec::new());
    let explored =
        explore(alphabet.letter_count(), &machine.starts, budget, |state, successor| {
            let unsure = if in_word[state.index()] { &odd[..] } else { &[] };
            let mut row = renamed.outputs(*state).to_vec();
            unsure.iter().for_each(|letter| row[letter.index()] = Some(UNSURE));
            rows.push(row);
            let edges = machine.transitions.edges(*state).iter();
            edges
                .filter(|edge| !unsure.contains(&edge.0))
                .for_each(|edge| successor(edge.0, &edge.1));
            0
        })?;
    Ok(Machine::new(explored, (0..rows.len()).collect_vec(), rows).minimize())
}
