//! Plans for `#[derive(Parse)]`, `switch!` and `check`: rules that match whole texts.
//!
//! ```text
//! rules → position automaton → NFA for whole texts ─┬→ stages: tagged DFAs, as code
//!                                                   ├→ trace: a table, for errors
//!                                                   └→ evidence: shortest texts, for the checks
//! ```

pub mod evidence;
pub mod phrases;
pub mod trace;
pub mod usage;

use std::ops::Range;

use kleene_automata::Limit;
use kleene_automata::pipeline::{
    Alphabet, Budget, Machine, Positions, RuleId, RuleStep, TaggedStep, TermId, Tree, WholeNfa,
};

use self::usage::Usage;
use crate::build::flow::{Features, Flow, Output};
use crate::tuning::code::FIELD_CODE;
use crate::tuning::limits::{PARSER, PARSER_AROUND};

/// One pattern of a type or of a `switch!`.
pub struct Rule {
    pub root: TermId,
    /// What each of its fields takes.
    pub fields: Vec<Wanted>,
}

/// The part of a match that one field takes.
#[derive(Clone)]
pub struct Wanted {
    pub usage: Usage,
    /// Whether it takes every round, and not only the last.
    pub is_list: bool,
}

impl Rule {
    /// Whether the marks that a match crosses tell all of its fields. If not, only a `Regex` does.
    fn has_plain_fields(&self) -> bool {
        self.fields.iter().all(|it| !it.usage.peeks && (it.is_list || !it.usage.has_rivals()))
    }
}

/// Rules over one alphabet, of which the first that matches wins.
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub positions: Positions,
    /// Its groups are numbered as the fields are.
    pub nfa: WholeNfa,
    /// For each rule, the limit that keeps `nfa` from knowing its look-arounds, if one does. It
    /// then accepts more than the rule matches.
    pub loosened: Vec<Option<Limit>>,
}

/// One pass over the text, which tries some rules.
pub enum Stage {
    /// A tagged DFA, for any number of them.
    Code(Tagged),
    /// What `regex!` makes of one rule.
    Regex(RuleId),
}

/// A tagged DFA as code, here or in a lexer.
pub struct Tagged {
    pub machine: Machine<TaggedStep>,
    pub flow: Flow<RuleStep>,
}

impl Tagged {
    /// The code of `machine`, unless it is too large.
    pub fn new(
        machine: &Machine<RuleStep>,
        alphabet: &Alphabet,
        features: Features,
    ) -> Option<Self> {
        let machine = machine.minimize();
        let flow = Flow::within(FIELD_CODE, &machine, alphabet, features)?;
        Some(Self { machine: machine.map(|step, _| Some(step.registers.clone())), flow })
    }
}

/// It is told where its match ends, so a later match supersedes nothing.
impl Output for RuleStep {
    fn accepts(&self) -> bool {
        false
    }
}

impl Grammar {
    pub fn new(tree: &Tree, rules: Vec<Rule>) -> Result<Self, Limit> {
        let mut roots = Vec::new();
        rules.iter().for_each(|rule| roots.push(rule.root));
        // Edges are told apart by the look-arounds that they cross, so those alone can be too many.
        let (positions, fits) = match Positions::new(tree, &roots) {
            Ok(positions) => (positions, Ok(())),
            Err(limit) => (Positions::new(&tree.without_look_arounds(), &roots)?, Err(limit)),
        };
        let (mut nfa, mut loosened) = (WholeNfa::default(), Vec::new());
        for rule in &rules {
            let field =
                |group| rule.fields.iter().position(|field| field.usage.groups.contains(&group));
            let exact = tree
                .looks_around(rule.root)
                .then(|| fits.and_then(|()| nfa.add(&positions, true, &field, PARSER_AROUND)));
            if exact != Some(Ok(())) {
                nfa.add(&positions, false, &field, PARSER)?;
            }
            loosened.push(exact.and_then(Result::err));
        }
        Ok(Self { rules, positions, nfa, loosened })
    }

    /// The most fields of one rule.
    pub fn field_count(&self) -> usize {
        self.rules.iter().map(|rule| rule.fields.len()).max().unwrap_or(0)
    }

    /// Whether some field takes every round.
    pub fn has_lists(&self) -> bool {
        self.rules.iter().flat_map(|rule| &rule.fields).any(|field| field.is_list)
    }

    /// The passes that try `rules` in order: one if its DFA fits, and else those of each half.
    pub fn stages(&self, rules: Range<usize>, max_states: Option<usize>) -> Vec<Stage> {
        if let Some(stage) = self.code(rules.clone(), max_states) {
            return vec![stage];
        } else if rules.len() == 1 {
            return vec![Stage::Regex(RuleId::new(rules.start))];
        }
        let middle = rules.start + rules.len() / 2;
        let mut stages = self.stages(rules.start..middle, max_states);
        stages.append(&mut self.stages(middle..rules.end, max_states));
        stages
    }

    fn code(&self, rules: Range<usize>, max_states: Option<usize>) -> Option<Stage> {
        let needs_regex =
            |rule: usize| !self.rules[rule].has_plain_fields() || self.loosened[rule].is_some();
        if rules.clone().any(needs_regex) {
            return None;
        }
        let is_list = |rule: RuleId, field: usize| self.rules[rule.index()].fields[field].is_list;
        let alphabet = &self.positions.alphabet;
        let budget =
            Budget::of_states(max_states.unwrap_or(FIELD_CODE.states).min(FIELD_CODE.states));
        let groups = (self.field_count(), &is_list as _);
        let machine = self.nfa.determinize_tagged(rules, alphabet.letter_count(), groups, budget);
        Tagged::new(&machine.ok()?, alphabet, Features::LEXER).map(Stage::Code)
    }
}
