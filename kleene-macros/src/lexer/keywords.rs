//! Lifts keywords out of the machine, to be told from names by a perfect hash.
//!
//! Where a rule such as `[a-z]+` matches `if` too, the keyword changes the winner and nothing else.
//! Left in, it costs states, and a branch for each letter that no processor can predict. Lifted,
//! a name is one run, followed by one lookup.

use std::collections::{BTreeMap, BTreeSet};

use kleene_automata::pipeline::hir::{Hir, HirKind, Literal};
use kleene_automata::pipeline::{RuleId, StateId};
use kleene_runtime::__private::keywords::{self, Key};

use super::automaton::{Automaton, Contest, candidates};
use super::lookahead::{Verdict, verdict};
use super::pattern::Patterns;

/// The keywords of one host, laid out for the runtime's `Keywords`.
pub struct Table {
    pub seed: u64,
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<(Key, RuleId)>>,
}

/// The table of each rule that hosts keywords.
pub fn lift(patterns: &Patterns, automaton: &Automaton) -> BTreeMap<RuleId, Table> {
    let mut guests = BTreeMap::<RuleId, Vec<(Key, RuleId)>>::new();
    for (index, rule) in patterns.rules.iter().enumerate() {
        let keyword = RuleId::new(index);
        if let Some(HirKind::Literal(Literal(text))) = rule.hir.as_ref().map(Hir::kind)
            && text.len() <= keywords::MAX_LEN
            && rule.conditions.is_empty()
            && let Some(host) = host(patterns, automaton, keyword, text)
        {
            guests.entry(host).or_default().push((keywords::key(text, 0..text.len()), keyword));
        }
    }
    guests.into_iter().filter_map(|(host, guests)| Some((host, Table::new(&guests)?))).collect()
}

/// The rule that would win on `text` wherever `keyword` does, if that is everywhere.
fn host(
    patterns: &Patterns,
    automaton: &Automaton,
    keyword: RuleId,
    text: &[u8],
) -> Option<RuleId> {
    let (machine, alphabet) = (&automaton.matches, &automaton.positions.alphabet);
    let symbols: Vec<u32> = match str::from_utf8(text) {
        Ok(text) if alphabet.encoding().reads_chars() => text.chars().map(u32::from).collect(),
        _ if text.is_ascii() => text.iter().copied().map(u32::from).collect(),
        _ => return None,
    };
    let step = |state, &symbol: &u32| machine.transitions.next(state, alphabet.letter_of(symbol));
    let starts = BTreeSet::from(machine.starts);
    let ends: Vec<StateId> = starts.iter().map(|&start| symbols.iter().fold(start, step)).collect();

    let rules = machine.output(ends[0], None)?;
    let mut outputs = ends.iter().flat_map(|&end| machine.outputs(end));
    if !outputs.all(|other| other.as_ref() == Some(rules))
        || automaton.contest(rules, None) != Contest::Settled(Verdict::Winner(keyword))
        || !candidates(patterns, rules).1.is_empty()
    {
        return None;
    }
    // A bounded host, such as a catch-all `.`, would turn a plain jump into a lookup.
    let others: Vec<RuleId> = rules.iter().copied().filter(|&rule| rule != keyword).collect();
    let (others, asked) = candidates(patterns, &others);
    match verdict(&others, &BTreeSet::new()) {
        Verdict::Winner(host) if asked.is_empty() => {
            let hir = patterns.rules[host.index()].hir.as_ref();
            hir.and_then(|hir| hir.properties().maximum_len()).is_none().then_some(host)
        }
        _ => None,
    }
}

impl Table {
    /// The slot that stands for no keyword. At either end of the range, the optimizer would test
    /// for it apart, with a branch that cannot be predicted.
    pub fn vacant_slot(&self) -> usize {
        let vacant = (0..self.slots.len()).filter(|&slot| self.slots[slot].is_none());
        let central = vacant.min_by_key(|slot| slot.abs_diff(self.slots.len() / 2));
        central.expect("a table is never full")
    }

    /// Hash and displace: keys fall into buckets, and each bucket, the fullest first, is moved as
    /// a whole to where all its keys find free slots.
    fn new(guests: &[(Key, RuleId)]) -> Option<Table> {
        let size = (guests.len() + guests.len() / 4 + 1).next_power_of_two();
        let seeds = (0..64_u64).map(|n| (2 * n + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
        seeds.filter(|_| size <= 1 << u16::BITS).find_map(|seed| Self::place(guests, size, seed))
    }

    fn place(guests: &[(Key, RuleId)], size: usize, seed: u64) -> Option<Table> {
        let mut buckets = vec![Vec::new(); size];
        for &guest in guests {
            let (bucket, slot) = keywords::hash(guest.0, seed, size);
            buckets[bucket].push((slot, guest));
        }
        let mut order: Vec<usize> = (0..size).collect();
        order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));

        let mut table = Table { seed, displacements: vec![0; size], slots: vec![None; size] };
        for bucket in order {
            let members = &buckets[bucket];
            let is_free = |by: &usize| members.iter().all(|(at, _)| table.slots[at ^ by].is_none());
            let by = (0..size).find(is_free)?;
            table.displacements[bucket] = by as u16;
            for &(slot, guest) in members {
                // Two keys of one bucket that share a slot share it under any displacement.
                if table.slots[slot ^ by].replace(guest).is_some() {
                    return None;
                }
            }
        }
        Some(table)
    }
}
