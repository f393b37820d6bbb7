//! What every reader builds, within one set of limits.

use std::collections::HashMap;

use kleene_automata::pipeline::{Syntax, has_look_around};
use kleene_automata::textbook::Formula;
use kleene_automata::{Class, Error, Expr, ExprKind, MAX_STATES, Nfa, parse};

use super::Conventions;
use super::fault::Fault;
use crate::hints::advise;
use crate::notation::Notation;
use crate::sketch::Sketch;
use crate::spell::{list, quoted};

/// The most nodes that the labels of a file may have, all together.
const MAX_LABEL_NODES: u64 = 1_000_000;

/// The most ranges in the classes of a file's distinct patterns. A `\w` has about 800.
const MAX_RANGES: usize = 2_000_000;

/// An automaton as a file describes it: its states have names, and its labels are expressions.
#[derive(Debug, Default)]
pub struct Description {
    pub(crate) states: Vec<State>,
    pub(crate) edges: Vec<(usize, Expr, usize)>,
    /// What the file holds in place of states and edges.
    pub(crate) expression: Option<Expression>,
    pub(crate) alphabet: Option<Class>,
    pub(crate) sketch: Sketch,
    pub(crate) warnings: Vec<Fault>,
    pub(super) conventions: Conventions,
    label_nodes: u64,
    /// A class such as `\w` is large, so equal labels share one expression.
    patterns: HashMap<String, Expr>,
    ranges: usize,
}

#[derive(Debug)]
pub(crate) struct State {
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
}

/// An expression in either notation.
#[derive(Clone, Debug)]
pub(crate) enum Expression {
    /// In the syntax of `regex`. It stays text, since its assertions have no place in an `Expr`.
    Pattern(String),
    Formula(Formula),
}

impl Expression {
    /// A pattern is checked when it is used, since some commands take more than an automaton can.
    pub fn new(text: &str, notation: Notation, alphabet: Option<&Class>) -> Result<Self, Error> {
        match notation {
            Notation::Regex => Ok(Expression::Pattern(text.into())),
            Notation::Textbook => Formula::parse(text, alphabet).map(Expression::Formula),
        }
    }
}

impl Description {
    pub(super) fn new(conventions: &Conventions) -> Description {
        Description { conventions: conventions.clone(), ..Description::default() }
    }

    /// The automaton. The file's states keep their numbers, and those inside labels follow.
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        match &self.expression {
            Some(Expression::Pattern(pattern)) => return pattern.parse(),
            Some(Expression::Formula(formula)) => return formula.to_nfa(MAX_STATES),
            None => {}
        }
        let mut nfa = Nfa::new();
        for state in &self.states {
            let number = nfa.add_state();
            if state.is_start {
                nfa.set_start(number)?;
            }
            if state.is_accepting {
                nfa.set_accepting(number)?;
            }
        }
        for (from, label, to) in &self.edges {
            nfa.add_path(*from, label, *to)?;
        }
        Ok(nfa)
    }

    /// Takes the starts and the accepting states from the options, where the file marks none.
    /// `remedy` says how this format marks a start.
    pub(super) fn settle_ends(&mut self, remedy: &str) -> Result<(), Fault> {
        let Conventions { start, accept, .. } = self.conventions.clone();
        self.settle("--start", &start, |state| &mut state.is_start)?;
        self.settle("--accept", &accept, |state| &mut state.is_accepting)?;
        if self.states.iter().any(|state| state.is_start) {
            return Ok(());
        }
        let example = self.states.first().map_or("q0", |state| &state.name);
        let option = quoted(&format!("--start {example}"));
        Err(Fault::new(format!("there is no start state; {remedy}, or name it, as in {option}")))
    }

    fn settle(
        &mut self,
        option: &str,
        names: &[String],
        mark: fn(&mut State) -> &mut bool,
    ) -> Result<(), Fault> {
        let is_named = |state: &State| names.iter().any(|name| name.trim() == state.name);
        if self.states.iter_mut().any(|state| *mark(state)) {
            if !names.is_empty() && self.states.iter_mut().any(|q| is_named(q) != *mark(q)) {
                self.warnings
                    .push(Fault::new(format!("{option} gives way to the file's own marks")));
            }
            return Ok(());
        }
        if let Some(name) = names.iter().find(|n| !self.states.iter().any(|q| q.name == n.trim())) {
            let (name, all) = (quoted(name), list(&self.states, ", ", |state| state.name.clone()));
            return Err(Fault::new(format!("{option}: {name} is none of the states: {all}")));
        }
        self.states.iter_mut().for_each(|state| *mark(state) = is_named(state));
        Ok(())
    }

    /// `remedy` says how this format marks an accepting state.
    pub(super) fn warn_if_none_accepts(&mut self, remedy: &str) {
        if !self.states.iter().any(|state| state.is_accepting) {
            self.warnings.push(Fault::new(format!("no state accepts; {remedy}, or use --accept")));
        }
    }

    pub(super) fn add_state(&mut self, name: String) -> usize {
        self.states.push(State { name, is_start: false, is_accepting: false });
        self.states.len() - 1
    }

    pub(super) fn add_edge(&mut self, from: usize, label: Expr, to: usize) -> Result<(), Fault> {
        self.label_nodes += label.size();
        if self.label_nodes > MAX_LABEL_NODES {
            let cause =
                format!("the labels are past the limit of {MAX_LABEL_NODES} letters in all");
            return Err(Fault::new(cause));
        }
        self.edges.push((from, label, to));
        Ok(())
    }

    /// A label in the syntax of `regex`.
    pub(super) fn pattern(&mut self, pattern: &str, line: usize) -> Result<Expr, Fault> {
        if let Some(expr) = self.patterns.get(pattern) {
            return Ok(expr.clone());
        }
        let fault = |error: Error| Fault::at(line, advise(&error));
        // In the macro, an assertion sees the text around its edge, which an `Expr` cannot say.
        let hir = Syntax::new(false).parse(pattern).map_err(fault)?;
        if has_look_around(&hir) {
            return Err(Fault::at(line, "a look-around in a label is for the macro only"));
        } else if !hir.properties().look_set().is_empty() {
            let cause = "an anchor or a word boundary in a label is for the macro only";
            return Err(Fault::at(line, cause));
        }
        let expr = parse(pattern).map_err(fault)?;
        expr.fold(|node, _| {
            if let ExprKind::Class(class) = node.kind() {
                self.ranges += class.ranges().len();
            }
        });
        if self.ranges > MAX_RANGES {
            let cause = format!("the classes are past the limit of {MAX_RANGES} ranges in all");
            return Err(Fault::at(line, cause));
        }
        self.patterns.insert(pattern.into(), expr.clone());
        Ok(expr)
    }
}
