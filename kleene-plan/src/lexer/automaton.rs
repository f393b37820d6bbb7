//! All the rules as one machine, whose outputs tell which rule wins.

use kleene_automata::pipeline::around::{
    Answer, Construction, Contest as Rivalry, Contexts, Questions,
};
use kleene_automata::pipeline::{
    CollectVec, Goal, Interner, Letter, Machine, Map, Positions, Preference, RuleId, StateId,
    TermId, determinize,
};

use super::contest::{Contest, Verdict, judge};
use super::pattern::Patterns;
use crate::build::around::{Part, TooLarge};
use crate::tuning::limits::LEXER;

/// The rules, side by side.
pub struct Automaton {
    pub positions: Positions,
    /// Its outputs index `contests`.
    pub matches: Machine<usize>,
    pub contests: Vec<Contest>,
    /// There if a rule looks around, or has trailing context.
    pub around: Option<(Questions, Contexts)>,
}

impl Automaton {
    /// A fault comes with the rule that looks around and is too large by itself, if there is one.
    pub fn new(patterns: &Patterns) -> Result<Automaton, (TooLarge, Option<RuleId>)> {
        let terms: Vec<TermId> = patterns.rules.iter().map(|rule| rule.term).collect_vec();
        let preferences = patterns.rules.iter().map(|rule| rule.preference).collect_vec();
        let rank = |rule: RuleId| patterns.rules[rule.index()].rank();
        Self::of(patterns, &terms, &preferences, &rank).map_err(|fault| {
            let mut suspects = patterns.rules.iter().enumerate().filter(|rule| rule.1.has_context);
            let culprit = suspects.find_map(|(index, rule)| {
                let alone = Self::of(patterns, &[rule.term], &[rule.preference], &|_| (0, true));
                Some((alone.err()?, Some(RuleId::new(index))))
            });
            culprit.unwrap_or((fault, None))
        })
    }

    fn of(
        patterns: &Patterns,
        terms: &[TermId],
        preferences: &[Preference],
        rank: &dyn Fn(RuleId) -> (u64, bool),
    ) -> Result<Automaton, TooLarge> {
        let positions = Positions::new(&patterns.tree, terms)?;
        if !positions.looks_around() {
            let mut sets = Interner::<Vec<RuleId>>::default();
            let matches = determinize(&positions, Goal::Prefix(preferences), LEXER)?;
            let matches = matches.map(|rules, _| Some(sets.intern(rules)));
            let contests = sets.into_values().into_iter().map(|rules| Contest::sure(rules, rank));
            return Ok(Automaton {
                positions,
                matches,
                contests: contests.collect_vec(),
                around: None,
            });
        }

        let mut construction =
            Construction::new(&positions, LEXER).map_err(Part::Behind.fault())?;
        let matches = construction.prefixes(Rivalry::Each(preferences), &|conditions, ends| {
            judge(conditions, ends, rank)
        });
        let (matches, outputs) = matches.map_err(Part::Search.fault())?;
        let (questions, contexts) = construction.finish().map_err(Part::Questions.fault())?;
        let contests = outputs.iter().map(|output| Contest::open(output, &questions)).collect_vec();
        Ok(Automaton { positions, matches, contests, around: Some((questions, contexts)) })
    }

    /// The contest in `state` before the letter `next`, if a rule may end there.
    pub fn contest(&self, state: StateId, next: Option<Letter>) -> Option<&Contest> {
        self.matches.output(state, next).map(|&index| &self.contests[index])
    }

    /// The minimal machine whose outputs index the lists that come with it. Each has the rules that
    /// may win, as `rename` has them.
    pub fn minimal(
        &self,
        rename: impl Fn(RuleId) -> usize,
    ) -> (Machine<usize>, Vec<Vec<(usize, Answer)>>) {
        let (mut lists, mut known) = (Interner::<Vec<(usize, Answer)>>::default(), Map::default());
        let machine = self.matches.map(|&index, _| {
            *known.get_or_insert_with(index, || {
                let winners = self.contests[index].verdicts.iter().filter_map(|way| match way {
                    (Verdict::Winner(rule), answer) => Some((rename(*rule), *answer)),
                    (Verdict::Tie(..), _) => None,
                });
                Some(winners.collect_vec()).filter(|w| !w.is_empty()).map(|w| lists.intern(&w))
            })
        });
        (machine.minimize(), lists.into_values())
    }
}
