//! The literals of all rules of a set, in tables that lead from a literal to its rules.

use kleene_automata::pipeline::{CollectVec, Map};

use super::Rule;
use crate::analyse::prefix::Prefix;
use crate::decide::cuts::LiteralFactor;
use crate::decide::scanner::{self, Literal, LiteralTable, Scanner};
use crate::tuning::scanner::{LONG_LITERAL, LOOK_UP};
use crate::tuning::set::{MAX_RULE_CHANCE, MIN_RULE_CHANCE, SHORT_POPULARITY};

/// How many rules have each few bytes in their text. What many name, such as `Mozilla`, is likely to
/// be in many texts.
struct Popularity(Map<u32, usize>);

impl Popularity {
    fn new(sources: &[&str]) -> Self {
        let mut counts = Map::default();
        for source in sources {
            let bytes = source.bytes().filter(|byte| !matches!(byte, b'(' | b')' | b'\\'));
            let mut grams = Self::grams(bytes);
            grams.sort();
            grams.dedup();
            grams.into_iter().for_each(|gram| *counts.get_or_insert_with(gram, || 0) += 1);
        }
        Self(counts)
    }

    /// A literal is as rare as the rarest of its parts.
    fn of(&self, literal: &Literal) -> usize {
        let grams = Self::grams(literal.iter().filter_map(|bytes| bytes.iter().next()));
        let counts = grams.iter().map(|gram| self.0.get(gram).copied().unwrap_or(1));
        counts.min().unwrap_or(SHORT_POPULARITY)
    }

    /// Each four of `bytes` in a row, without their case.
    fn grams(bytes: impl Iterator<Item = u8>) -> Vec<u32> {
        let mut gram = 0;
        let grams = bytes.map(|byte| {
            gram = gram << 8 | u32::from(byte.to_ascii_lowercase());
            gram
        });
        grams.collect_vec().into_iter().skip(3).collect_vec()
    }
}

/// The tables for the rules, and for each rule that is in them, what it has before its literals.
pub(super) fn tables(
    sources: &[&str],
    rules: &[Rule],
) -> (Vec<(Scanner, LiteralTable)>, Vec<Option<Prefix>>) {
    let popularity = Popularity::new(sources);
    let weight = |choice: &LiteralFactor| {
        let most = choice.literals.iter().map(|literal| popularity.of(literal)).max();
        choice.chance.max(MIN_RULE_CHANCE) * (most.unwrap_or(0) as f64).powi(2)
    };

    let (mut tiers, mut prefixes) = ([Vec::new(), Vec::new()], Vec::new());
    for (rule, Rule { pieces, .. }) in rules.iter().enumerate() {
        let best = pieces.iter().filter_map(|piece| {
            let usable =
                piece.literal_factors.iter().filter(|choice| choice.chance < MAX_RULE_CHANCE);
            usable.map(|choice| (weight(choice), choice)).min_by(|a, b| a.0.total_cmp(&b.0))
        });
        let best = best.collect_vec();
        if best.len() < pieces.len() {
            prefixes.push(None);
            continue;
        }
        prefixes.push(Prefix::union(best.iter().map(|best| &best.1.prefix)));
        for (_, choice) in best {
            for literal in &choice.literals {
                let tier = &mut tiers[usize::from(literal.len() < LONG_LITERAL)];
                tier.push(((&literal[..], rule), choice.padded(literal)));
            }
        }
    }
    let mut tables = Vec::new();
    for tier in tiers.into_iter().filter(|tier| !tier.is_empty()) {
        let (literals, padded): (Vec<_>, Vec<_>) = tier.into_iter().unzip();
        match scanner::of_literals(&padded, LOOK_UP) {
            Some(scanner) => tables.push((scanner, LiteralTable::new(&literals))),
            None => return (Vec::new(), vec![None; rules.len()]),
        }
    }
    (tables, prefixes)
}
