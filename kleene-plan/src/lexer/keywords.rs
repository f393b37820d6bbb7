//! Lifts keywords out of the machine, to be told from names by a perfect hash.
//!
//! Where a rule such as `[a-z]+` matches `if` too, the keyword changes the winner and nothing else.
//! Left in, it costs states, and a branch for each letter that no processor can predict. Lifted,
//! a name is one run, followed by one lookup. The rule that stands in for a keyword is its *host*.

use kleene_automata::pipeline::hir::{Class, Hir, HirKind};
use kleene_automata::pipeline::{CollectVec, RuleId, SmallSet, StateId};
use kleene_engine::keywords::MAX_LEN;

use super::automaton::Automaton;
use super::contest::{Contest, Verdict, verdict};
use super::pattern::Patterns;
use super::perfect_hash::{Keyword, Table};

/// Fewer keywords leave most names alone after one letter, which is sooner than a lookup ends.
const MIN_KEYWORDS: usize = 8;

/// The long s and the Kelvin sign: the only characters outside ASCII that fold into it.
const ODD_LETTERS: [u32; 2] = [0x17F, 0x212A];

/// For each rule, the table of the keywords that it hosts, if any.
pub fn lift(patterns: &Patterns, automaton: &Automaton) -> Vec<Option<Table>> {
    let mut guests = vec![Vec::new(); patterns.rules.len()];
    for (index, rule) in patterns.rules.iter().enumerate() {
        let keyword = rule.hir.as_ref().and_then(|hir| Keyword::new(RuleId::new(index), hir));
        let Some(keyword) = keyword else { continue };
        if let Some(host) = keyword.host(patterns, automaton) {
            guests[host.index()].push(keyword);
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
        let mut keyword = Keyword { rule, bytes: Vec::new(), odd: Vec::new() };
        for part in parts {
            match part.kind() {
                HirKind::Literal(text) => keyword.bytes.extend(text.0.iter().map(|&b| (b, false))),
                HirKind::Class(class) => keyword.push_letter(class)?,
                _ => return None,
            }
        }
        (keyword.bytes.len() <= MAX_LEN).then_some(keyword)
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
    pub fn columns(&self) -> Option<Vec<[u32; 2]>> {
        let bytes = self.text();
        let text = std::str::from_utf8(&bytes).ok()?;
        let column = |(at, c): (usize, char)| {
            [c, if self.bytes[at].1 { c.to_ascii_uppercase() } else { c }].map(u32::from)
        };
        Some(text.char_indices().map(column).collect_vec())
    }

    /// The rule that would win without this keyword, if it is the same in every spelling and in
    /// every context, and the keyword wins in all of them.
    fn host(&self, patterns: &Patterns, automaton: &Automaton) -> Option<RuleId> {
        let (machine, alphabet) = (&automaton.matches, &automaton.positions.alphabet);
        let is_ascii = self.odd.is_empty() && self.bytes.iter().all(|(byte, _)| byte.is_ascii());
        if !is_ascii && !alphabet.encoding().reads_chars() {
            return None;
        }
        let mut states: SmallSet<StateId> = machine.starts.iter().copied().collect();
        for column in self.columns()? {
            let letters = column.map(|symbol| alphabet.letter_of(symbol));
            let step = |&state| letters.map(|letter| machine.transitions.next(state, letter));
            states = states.iter().flat_map(step).collect();
        }
        if states.contains(&StateId::DEAD) {
            return None;
        }
        let rows = states.iter().flat_map(|&state| machine.outputs(state).chunk_by(PartialEq::eq));
        let mut hosts = rows.map(|same| self.runner_up(&automaton.contests[same[0]?], patterns));
        let host = hosts.next()??;

        // A bounded host, such as a catch-all `.`, would turn a plain jump into a lookup.
        let bound = patterns.rules[host.index()].hir.as_ref().map(|h| h.properties().maximum_len());
        (bound.flatten().is_none() && hosts.all(|other| other == Some(host))).then_some(host)
    }

    /// The second in `contest`, if this keyword is the first, and no context has a say in either.
    fn runner_up(&self, contest: &Contest, patterns: &Patterns) -> Option<RuleId> {
        let wins = contest.is_sure && contest.verdicts[0].0 == Verdict::Winner(self.rule);
        let others = contest.rules.iter().copied().filter(|&rule| rule != self.rule).collect_vec();
        match verdict(&others, &|rule| patterns.rules[rule.index()].rank()) {
            Some(Verdict::Winner(host)) if wins => Some(host),
            _ => None,
        }
    }
}
