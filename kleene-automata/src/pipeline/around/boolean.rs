//! The Boolean operators, where operands look around: from their machines back to a term.

use regex_syntax::hir::Look;

use super::{Answer, Behind, Conditions, Construction, Contest, Questions, Side};
use crate::Limit;
use crate::pipeline::boolean::Labels;
use crate::pipeline::{
    CollectVec, Condition, Graph, Kind, Letter, Machine, Map, RuleId, StateId, Term, TermId, Tree,
};

impl Tree {
    /// As [`Tree::select`]. The graph is entered by look-behinds, and left by look-aheads.
    pub(in crate::pipeline) fn select_around(
        &mut self,
        mut construction: Construction<'_>,
        keep: &dyn Fn(&[RuleId]) -> bool,
        labels: &mut Labels,
    ) -> Result<Graph, Limit> {
        let machine = construction.prefixes(Contest::Each(&[]), &|conditions, rules| {
            vec![((), kept(conditions, rules, &mut Vec::new(), keep))]
        })?;
        let (questions, contexts) = construction.finish()?;
        let (machine, outputs) = questions.minimal(&machine);
        let mut machine = machine.map(|&output, _| Some(outputs[output][0].1));
        let behind = contexts.behind(&mut machine.starts);

        let (start, end) = (machine.state_count(), machine.state_count() + 1);
        let mut edges = self.moves(&machine.transitions, labels);
        for (index, &state) in machine.starts.iter().enumerate().filter(|(_, s)| !s.is_dead()) {
            let entry = match &behind {
                Some(behind) => Some(self.entry(behind, index, labels)),
                None => self.guard(|kind, _| kind as usize == index),
            };
            edges.extend(entry.map(|entry| (start, entry, state.index())));
        }
        let mut asked = Map::default();
        let exits = machine.rows().iter().map(|row| self.exit(row, &questions, &mut asked, labels));
        let exits = exits.collect_vec();
        for state in machine.transitions.states() {
            edges.extend(exits[machine.row_of(state)].map(|exit| (state.index(), exit, end)));
        }
        Ok(Graph { state_count: end + 1, starts: vec![start], accepting: vec![end], edges })
    }

    /// The assertion that `behind` picks the start with this `index`.
    fn entry(&mut self, behind: &Behind, index: usize, labels: &mut Labels) -> TermId {
        let Machine { transitions, starts, .. } = &behind.machine;
        let accepting = transitions.states().filter(|&state| behind.start(state) == index);
        let graph = Graph {
            state_count: transitions.state_count(),
            starts: vec![starts[Kind::Edge as usize].index()],
            accepting: accepting.map(StateId::index).collect_vec(),
            edges: self.moves(transitions, labels),
        };
        let parts = vec![self.push(Term::Look(Look::Start)), self.push(Term::Graph(graph))];
        let body = self.push(Term::Concat(parts));
        self.look_around(Side::Behind, false, body)
    }

    /// The assertion that one of a state's `answers` is yes, unless it has none.
    fn exit(
        &mut self,
        answers: &[Option<Answer>],
        questions: &Questions,
        asked: &mut Map<StateId, TermId>,
        labels: &mut Labels,
    ) -> Option<TermId> {
        if answers.iter().all(|&answer| answer == Some(Answer::Yes)) {
            return Some(self.push(Term::Concat(Vec::new())));
        }
        let mut ways = Vec::new();
        for (first, answer) in answers.iter().enumerate() {
            if answer.is_none() || answers[..first].contains(answer) {
                continue;
            }
            let mut parts = vec![self.next_is(&|next| answers[next] == *answer, labels)];
            if let Some(Answer::Ask(question)) = *answer {
                let rest = || self.question(questions, question, labels);
                parts.push(*asked.get_or_insert_with(question, rest));
            }
            ways.push(self.push(Term::Concat(parts)));
        }
        let body = (!ways.is_empty()).then(|| self.push(Term::Union(ways)))?;
        Some(self.look_around(Side::Ahead, false, body))
    }

    /// The term that matches a prefix of just those texts that `question` accepts.
    fn question(
        &mut self,
        questions: &Questions,
        question: StateId,
        labels: &mut Labels,
    ) -> TermId {
        let machine = questions.machine(&[question]);
        let (end, mut edges) = (machine.state_count(), self.moves(&machine.transitions, labels));
        for state in machine.transitions.states() {
            let yes = self.next_is(&|next| machine.outputs(state)[next].is_some(), labels);
            edges.push((state.index(), yes, end));
        }
        let graph = Graph { state_count: end + 1, starts: vec![0], accepting: vec![end], edges };
        self.push(Term::Graph(graph))
    }

    /// The term for one letter whose index is `wanted`, or for the end if their count is.
    fn next_is(&mut self, wanted: &dyn Fn(usize) -> bool, labels: &mut Labels) -> TermId {
        let count = labels.letter_count();
        let letters = (0..count).filter(|&next| wanted(next)).map(Letter::new).collect_vec();
        let mut ways = Vec::new();
        ways.extend((!letters.is_empty()).then(|| labels.term(letters, self)));
        ways.extend(wanted(count).then(|| self.push(Term::Look(Look::End))));
        self.push(Term::Union(ways))
    }
}

/// The condition on which `keep` returns true for the rules that match: `matched`, and some of `open`.
fn kept(
    conditions: &mut Conditions,
    open: &[(RuleId, Condition)],
    matched: &mut Vec<RuleId>,
    keep: &dyn Fn(&[RuleId]) -> bool,
) -> Condition {
    let certain = open.iter().take_while(|rule| rule.1 == Condition::ALWAYS).count();
    let known = matched.len();
    matched.extend(open[..certain].iter().map(|rule| rule.0));
    let condition = match open[certain..] {
        [] if !matched.is_empty() && keep(matched) => Condition::ALWAYS,
        [(rule, condition), ref rest @ ..] if !conditions.gives_up(known) => {
            let without = kept(conditions, rest, matched, keep);
            matched.push(rule);
            let with = kept(conditions, rest, matched, keep);
            conditions.choose([condition, with, without], 0)
        }
        _ => Condition::NEVER,
    };
    matched.truncate(known);
    condition
}
