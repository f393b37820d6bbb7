//! Lifts keywords out of the machine, to be told from names by a perfect hash.
//!
//! Where a rule such as `[a-z]+` matches `if` too, the keyword changes the winner and nothing else.
//! Left in, it costs states, and a branch for each letter that no processor can predict. Lifted,
//! a name is one run, followed by one lookup. The rule that stands in for a keyword is its *host*.

use kleene_automata::pipeline::around::look_around;
use kleene_automata::pipeline::hir::{Class, Hir, HirKind};
use kleene_automata::pipeline::{CollectVec, RuleId, SmallSet, StateId, Tree};
use kleene_engine::keywords::MAX_LEN;

use super::automaton::Automaton;
use super::contest::{Contest, Verdict, verdict};
use super::pattern::{Meaning, Patterns};
use super::perfect_hash::{Context, Keyword, Table};
use crate::tuning::code::MIN_KEYWORDS;

/// The long s and the Kelvin sign: the only characters outside ASCII that fold into it.
const ODD_LETTERS: [u32; 2] = [0x17F, 0x212A];

/// The rules that match one short text.
fn candidates(rules: &[Meaning]) -> impl Iterator<Item = Keyword> {
    let rules = rules.iter().enumerate();
    rules.filter_map(|(index, rule)| Keyword::new(RuleId::new(index), rule.hir.as_ref()?))
}

/// Gives the odd letters of keywords their own letters in the alphabet. A word with one is left to
/// the tables, and were `ſ` one letter with `s`, so would be every word with an `s`.
pub fn distinguish_odd_letters(rules: &[Meaning], tree: &mut Tree) {
    let keywords = candidates(rules).collect_vec();
    for odd in ODD_LETTERS {
        if keywords.len() >= MIN_KEYWORDS
            && tree.encoding().reads_chars()
            && keywords.iter().any(|keyword| keyword.odd.contains(&odd))
        {
            tree.distinguish(&[(odd, odd)]);
        }
    }
}

/// For each rule, the table of the keywords that it hosts, if any.
pub(super) fn lift(patterns: &Patterns, automaton: &Automaton) -> Vec<Option<Table>> {
    let mut guests = vec![Vec::new(); patterns.rules.len()];
    for keyword in candidates(&patterns.rules) {
        if let Some((host, context)) = keyword.host(patterns, automaton) {
            guests[host.index()].push(Keyword { context, ..keyword });
        }
    }
    let table =
        |guests: Vec<_>| if guests.len() < MIN_KEYWORDS { None } else { Table::new(guests) };
    guests.into_iter().map(table).collect_vec()
}

impl Keyword {
    fn new(rule: RuleId, hir: &Hir) -> Option<Keyword> {
        let parts = match hir.kind() {
            HirKind::Concat(parts) => parts,
            _ => std::slice::from_ref(hir),
        };
        let mut keyword =
            Keyword { rule, bytes: Vec::new(), odd: Vec::new(), context: Context::default() };
        for part in parts {
            match part.kind() {
                HirKind::Literal(text) => keyword.bytes.extend(text.0.iter().map(|&b| (b, false))),
                HirKind::Class(class) => keyword.push_letter(class)?,
                // The automaton will tell where these hold.
                HirKind::Look(_) => {}
                HirKind::Capture(group) if look_around(group).is_some() => {}
                _ => return None,
            }
        }
        (1..=MAX_LEN).contains(&keyword.bytes.len()).then_some(keyword)
    }

    /// Adds `class`, if it is one ASCII letter in either case.
    fn push_letter(&mut self, class: &Class) -> Option<()> {
        let members: Vec<u32> = match class {
            Class::Unicode(class) => {
                class.iter().flat_map(|r| r.start()..=r.end()).take(4).map(u32::from).collect_vec()
            }
            Class::Bytes(class) => {
                class.iter().flat_map(|r| r.start()..=r.end()).take(4).map(u32::from).collect_vec()
            }
        };
        let &[capital, small, ref odd @ ..] = &members[..] else { return None };
        let small = u8::try_from(small).ok().filter(u8::is_ascii_lowercase)?;
        self.bytes.push((small, true));
        self.odd.extend(odd);
        let is_letter = capital == u32::from(small.to_ascii_uppercase());
        (is_letter && odd.len() <= 1 && odd.iter().all(|c| ODD_LETTERS.contains(c))).then_some(())
    }

    /// The symbols that may stand in each place, odd letters aside.
    pub(super) fn columns(&self) -> Option<Vec<[u32; 2]>> {
        let bytes = self.text();
        let text = std::str::from_utf8(&bytes).ok()?;
        let column = |(at, c): (usize, char)| {
            [c, if self.bytes[at].1 { c.to_ascii_uppercase() } else { c }].map(u32::from)
        };
        Some(text.char_indices().map(column).collect_vec())
    }

    /// The rule that would win without this keyword, if that is always the same one, and where the
    /// keyword wins, if that is the same for every spelling.
    fn host(&self, patterns: &Patterns, automaton: &Automaton) -> Option<(RuleId, Context)> {
        let (machine, alphabet) = (&automaton.matches, &automaton.positions.alphabet);
        let is_ascii = self.odd.is_empty() && self.bytes.iter().all(|(byte, _)| byte.is_ascii());
        if !is_ascii && !alphabet.encoding().reads_chars() {
            return None;
        }
        let letters = |column: &[u32; 2]| column.map(|symbol| alphabet.letter_of(symbol));
        let columns = self.columns()?.iter().map(letters).collect_vec();

        // For each start from which the keyword wins at all, the letters before which it does.
        let (mut hosts, mut wins) = (SmallSet::new(), Vec::<(StateId, Vec<usize>)>::new());
        for &start in machine.starts.iter().copied().collect::<SmallSet<_>>().iter() {
            let mut ends: SmallSet<StateId> = [start].into_iter().collect();
            for letters in &columns {
                let step = |&state| letters.map(|letter| machine.transitions.next(state, letter));
                ends = ends.iter().flat_map(step).collect();
            }
            let rows = ends.iter().map(|&end| self.wins(end, automaton, patterns, &mut hosts));
            let ahead = only(rows.collect::<Option<Vec<_>>>()?)?;
            wins.extend((!ahead.is_empty()).then_some((start, ahead)));
        }
        let may_precede = |&kind: &usize| wins.iter().any(|win| win.0 == machine.starts[kind]);
        let behind = (0..machine.starts.len()).filter(may_precede).collect_vec();
        let ahead = only(wins.into_iter().map(|win| win.1).collect_vec())?;
        let context = Context {
            behind: (behind.len() < machine.starts.len()).then_some(behind),
            ahead: (ahead.len() <= alphabet.letter_count()).then_some(ahead),
        };
        // With look-around, more than the kind of the last character may pick the start.
        if context.behind.is_some() && automaton.around.is_some() {
            return None;
        }

        // A bounded host, such as a catch-all `.`, would turn a plain jump into a lookup.
        let host = only(hosts.to_vec())?;
        let bound = patterns.rules[host.index()].hir.as_ref().map(|h| h.properties().maximum_len());
        bound.flatten().is_none().then_some((host, context))
    }

    /// The letters before which this keyword wins in `state`. Adds the rules that come second there
    /// to `hosts`. Fails if none does, or if text past that letter has a say.
    fn wins(
        &self,
        state: StateId,
        automaton: &Automaton,
        patterns: &Patterns,
        hosts: &mut SmallSet<RuleId>,
    ) -> Option<Vec<usize>> {
        let row = if state.is_dead() { &[] } else { automaton.matches.outputs(state) };
        let (mut letters, mut end) = (Vec::new(), 0);
        for same in row.chunk_by(PartialEq::eq) {
            end += same.len();
            let contest = same[0].map(|index| &automaton.contests[index]);
            let Some(contest) = contest.filter(|contest| contest.rules.contains(&self.rule)) else {
                continue;
            };
            if !contest.is_sure {
                return None;
            }
            if contest.verdicts[0].0 == Verdict::Winner(self.rule) {
                hosts.insert(self.runner_up(contest, patterns)?);
                letters.extend(end - same.len()..end);
            }
        }
        Some(letters)
    }

    /// The rule that would win `contest` without this keyword.
    fn runner_up(&self, contest: &Contest, patterns: &Patterns) -> Option<RuleId> {
        let others = contest.rules.iter().copied().filter(|&rule| rule != self.rule).collect_vec();
        match verdict(&others, &|rule| patterns.rules[rule.index()].rank())? {
            Verdict::Winner(host) => Some(host),
            Verdict::Tie(..) => None,
        }
    }
}

/// The value that all of `values` are, if there are any.
fn only<T: PartialEq>(mut values: Vec<T>) -> Option<T> {
    values.pop().filter(|last| values.iter().all(|value| value == last))
}
