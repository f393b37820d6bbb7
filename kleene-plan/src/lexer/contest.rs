//! Which of the rules that end at one offset wins.
//!
//! Their ranks decide. But a rule such as `[0-9]+(?=px)` ends only if a condition on the text after
//! it holds. A contest with such a rule has several verdicts, each with the condition for it.

use kleene_automata::pipeline::around::{Answer, Choices, Conditions, Questions};
use kleene_automata::pipeline::{CollectVec, Condition, RuleId, SmallSet, sort_by_rank};

type Rank<'r> = &'r dyn Fn(RuleId) -> (u64, bool);

/// The end of a contest between rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Winner(RuleId),
    Tie(RuleId, RuleId),
}

pub struct Contest {
    /// The rules that may end here, in order.
    pub rules: Vec<RuleId>,
    /// Whether each of them does, whatever follows the next letter.
    pub is_sure: bool,
    /// Those that some text brings. No text brings two.
    pub verdicts: Choices<Verdict>,
}

/// A part of a contest, as the construction passes it on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Entry {
    Rules(Vec<RuleId>, bool),
    Verdict(Verdict),
}

impl Contest {
    /// Between `rules` that all end here.
    pub fn sure(rules: Vec<RuleId>, rank: Rank<'_>) -> Self {
        let verdicts = verdict(&rules, rank).map(|verdict| (verdict, Answer::Yes));
        Self { rules, is_sure: true, verdicts: verdicts.into_iter().collect_vec() }
    }

    /// From what [`judge`] gave.
    pub fn open(entries: &Choices<Entry>, questions: &Questions) -> Self {
        let mut contest = Self { rules: Vec::new(), is_sure: true, verdicts: Vec::new() };
        for (entry, answer) in entries {
            match (entry, questions.resolve(*answer)) {
                (Entry::Rules(rules, sure), _) => {
                    (contest.rules, contest.is_sure) = (rules.clone(), *sure)
                }
                (Entry::Verdict(verdict), answer) => {
                    contest.verdicts.extend(answer.map(|a| (*verdict, a)))
                }
            }
        }
        contest
    }
}

/// The verdict on `rules` that all end here, if there are any.
pub fn verdict(rules: &[RuleId], rank: Rank<'_>) -> Option<Verdict> {
    let highest = rules.iter().map(|&rule| rank(rule)).max()?;
    let mut best = rules.iter().copied().filter(|&rule| rank(rule) == highest);
    let first = best.next()?;
    Some(best.next().map_or(Verdict::Winner(first), |second| Verdict::Tie(first, second)))
}

/// The contest between rules that each end on a condition.
pub fn judge(
    conditions: &mut Conditions,
    ends: &[(RuleId, Condition)],
    rank: Rank<'_>,
) -> Vec<(Entry, Condition)> {
    let is_sure = ends.iter().all(|end| end.1 == Condition::ALWAYS);
    let rules = Entry::Rules(ends.iter().map(|end| end.0).collect_vec(), is_sure);
    let (mut entries, mut ends) = (vec![(rules, Condition::ALWAYS)], ends.to_vec());
    let ranks: SmallSet<_> = ends.iter().map(|end| rank(end.0)).collect();
    sort_by_rank(&mut ends, |end| ranks.len() - ranks.partition_point(|&low| low < rank(end.0)));

    // Where no rule before this one ends.
    let mut open = Condition::ALWAYS;
    for (index, &(rule, condition)) in ends.iter().enumerate() {
        let mut alone = conditions.and(open, condition);
        for &(other, ends) in ends[index + 1..].iter().take_while(|end| rank(end.0) == rank(rule)) {
            entries.push((Entry::Verdict(Verdict::Tie(rule, other)), conditions.and(alone, ends)));
            alone = conditions.unless(alone, ends);
        }
        entries.push((Entry::Verdict(Verdict::Winner(rule)), alone));
        open = conditions.unless(open, condition);
        if open == Condition::NEVER {
            break;
        }
    }
    entries
}
