//! An automaton with what its states are called.

use std::collections::HashSet;

use kleene_automata::draw::Diagram;
use kleene_automata::{Automaton, Dfa, Error, Nfa, Subsets};

use crate::notation::Notation;
use crate::sketch::Sketch;
use crate::spell::{list, quoted, set};
use crate::tell::Failure;

#[derive(Clone)]
pub(crate) struct Named {
    pub nfa: Nfa,
    /// What a file calls the first states. The others lie inside labels, or have been added.
    pub names: Option<Vec<String>>,
    /// What each of the first states stands for.
    pub captions: Vec<String>,
    pub sketch: Sketch,
}

impl From<Nfa> for Named {
    fn from(nfa: Nfa) -> Named {
        Named { nfa, names: None, captions: Vec::new(), sketch: Sketch::default() }
    }
}

impl From<Dfa> for Named {
    fn from(dfa: Dfa) -> Named {
        dfa.to_nfa().into()
    }
}

impl Named {
    pub fn name(&self, state: usize) -> String {
        if self.names.is_some() { self.short_name(state) } else { format!("q{state}") }
    }

    /// As [`name`](Self::name), with a bare number for a state that has no name of its own.
    pub fn short_name(&self, state: usize) -> String {
        let Some(names) = &self.names else { return state.to_string() };
        names.get(state).cloned().unwrap_or_else(|| format!("_{}", state - names.len() + 1))
    }

    /// The states that have these names, each at most once.
    pub fn states(&self, names: &[String]) -> Result<Vec<usize>, Failure> {
        let all = Vec::from_iter(0..self.nfa.state_count());
        let mut states = Vec::new();
        for name in names.iter().map(|name| name.trim()) {
            let is_called = |&q: &usize| self.name(q) == name || self.short_name(q) == name;
            let cause = match Vec::from_iter(all.iter().copied().filter(is_called))[..] {
                [state] if !states.contains(&state) => {
                    states.push(state);
                    continue;
                }
                [_] => "is named twice".into(),
                [] => format!("is none of the states: {}", list(&all, ", ", |&q| self.name(q))),
                _ => "is the name of several states".into(),
            };
            return Err(format!("--order: {} {cause}", quoted(name)));
        }
        Ok(states)
    }

    /// The result of a construction in which the states keep their numbers.
    pub fn map(self, construct: impl FnOnce(&Nfa) -> Nfa) -> Named {
        Named { nfa: construct(&self.nfa), ..self }
    }

    /// The states of `nfa`, each with its `name`.
    pub fn new(nfa: Nfa, name: impl FnMut(usize) -> String) -> Named {
        Named { names: Some((0..nfa.state_count()).map(name).collect()), ..nfa.into() }
    }

    pub fn all_names(&self) -> impl Iterator<Item = String> {
        (0..self.nfa.state_count()).map(|state| self.name(state))
    }

    /// With a prime after each name that an earlier state has. JFLAP and DOT allow that.
    pub fn with_distinct_names(self) -> Named {
        let (mut taken, mut seen) =
            (HashSet::<String>::from_iter(self.all_names()), HashSet::new());
        let distinct = |(state, name): (usize, String)| {
            if seen.insert(name.clone()) {
                return name;
            }
            // Many states may share a name, so from the third on they get their numbers.
            let is_second = !taken.contains(&format!("{name}'"));
            let stem = if is_second { name } else { format!("{name}#{state}") };
            let name = primed(&stem, |name| taken.contains(name));
            taken.insert(name.clone());
            name
        };
        let names = Some(self.all_names().enumerate().map(distinct).collect());
        Named { names, ..self }
    }

    /// Only these states, which keep their names.
    pub fn only(&self, states: &[usize]) -> Result<Named, Error> {
        let mut nfa = Nfa::over(self.nfa.alphabet());
        let mut numbers = vec![None; self.nfa.state_count()];
        states.iter().for_each(|&state| numbers[state] = Some(nfa.add_state()));
        for (new, &old) in states.iter().enumerate() {
            self.nfa.is_start(old).then(|| nfa.set_start(new)).transpose()?;
            self.nfa.is_accepting(old).then(|| nfa.set_accepting(new)).transpose()?;
            for (class, to) in self.nfa.edges(old) {
                match (class, numbers[to]) {
                    (Some(class), Some(to)) => nfa.add_edge(new, class.clone(), to)?,
                    (None, Some(to)) => nfa.add_epsilon(new, to)?,
                    (_, None) => {}
                }
            }
        }
        Ok(Named::new(nfa, |state| self.name(states[state])))
    }

    /// Without its dead state, if just one state accepts no word.
    pub fn without_dead_state(self) -> Result<Named, Error> {
        let live = self.nfa.coaccessible_states();
        if live.len() + 1 == self.nfa.state_count() { self.only(&live) } else { Ok(self) }
    }

    /// With a dead state, if a transition is missing.
    pub fn complete(self) -> Named {
        let (nfa, mut names) = (self.nfa.complete(), self.names.clone());
        if let Some(names) = &mut names {
            names.extend((names.len()..self.nfa.state_count()).map(|state| self.name(state)));
            let dead = primed("dead", |name| names.iter().any(|other| other == name));
            names.extend((names.len() < nfa.state_count()).then_some(dead));
        }
        Named { nfa, names, ..self }
    }

    /// The subset construction, with each state captioned by its subset.
    pub fn subsets(&self, max_states: usize) -> Result<Named, Error> {
        let Subsets { dfa, subsets, .. } = self.nfa.subsets(max_states)?;
        let captions = subsets.iter().map(|subset| set(subset, |q| self.short_name(q))).collect();
        Ok(Named { captions, ..dfa.into() })
    }

    /// The automaton itself if it is deterministic, and else its subsets.
    pub fn deterministic(self, max_states: usize) -> Result<Named, Error> {
        if self.nfa.is_deterministic() { Ok(self) } else { self.subsets(max_states) }
    }

    pub fn diagram(&self, notation: Notation) -> Diagram {
        diagram(&self.nfa, notation)
            .with_names(|state| self.name(state))
            .with_captions(|state| self.captions.get(state).cloned())
    }
}

/// `name`, with as many primes as make it new.
pub(crate) fn primed(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

pub(crate) fn diagram(automaton: &dyn Automaton, notation: Notation) -> Diagram {
    if notation == Notation::Regex {
        return Diagram::new(automaton);
    }
    let edges = automaton.merged_edges();
    let mut parallels = edges.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to));
    Diagram::new(automaton).with_labels(|_| {
        let classes = parallels.next().into_iter().flatten().map(|edge| edge.class.as_ref());
        Vec::from_iter(classes.map(|class| class.map_or("ε".into(), |c| notation.label(c))))
            .join(", ")
    })
}
