//! Lays out keywords for the engine's `Keywords`, by hashing and displacing.
//!
//! Keys fall into buckets. Each bucket, the fullest first, is moved as a whole to where all of its
//! keys find vacant slots.

use kleene_automata::pipeline::{CollectVec, RuleId, SmallSet, sort_by_rank};
use kleene_engine::keywords::{Filter, Key, hash, key, row};

/// A rule that matches one short text, in which some ASCII letters may have either case.
#[derive(Clone)]
pub struct Keyword {
    pub rule: RuleId,
    /// Each byte, and whether it is a small letter that stands for its capital too.
    pub bytes: Vec<(u8, bool)>,
    /// The characters outside ASCII that it can also be spelled with, as no lookup would find.
    pub odd: Vec<u32>,
    pub context: Context,
}

/// Where a keyword's assertions hold, as in `\bif\b`. Elsewhere its text is a match of its host.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Context {
    /// The kinds of characters that may precede it, unless all may.
    pub behind: Option<Vec<usize>>,
    /// The letters that may follow it, unless all may. Their count stands for the end.
    pub ahead: Option<Vec<usize>>,
}

pub struct Table {
    pub seed: u64,
    /// Whether some keyword takes either case, so that hashing must ignore case.
    pub folds: bool,
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<Keyword>>,
}

impl Keyword {
    /// Its bytes, with small letters where either case will do.
    pub fn text(&self) -> Vec<u8> {
        self.bytes.iter().map(|&(byte, _)| byte).collect_vec()
    }

    /// Its key, and the bits in which a spelling's key may be clear.
    pub fn key(&self) -> (Key, Key) {
        let capitals =
            self.bytes.iter().map(|&(byte, folds)| if folds { byte ^ 0x20 } else { byte });
        let [small, capital] =
            [self.text(), capitals.collect_vec()].map(|text| key(&text, 0..text.len()));
        (small, small ^ capital)
    }
}

impl Table {
    /// A table of `keywords`, but for any that would hash as an earlier one does.
    pub fn new(mut keywords: Vec<Keyword>) -> Option<Table> {
        let folds = keywords.iter().any(|keyword| keyword.key().1 != 0);
        let ignored = if folds { Key::from_le_bytes([0x20; 16]) } else { 0 };
        let mut seen = SmallSet::new();
        keywords.retain(|keyword| {
            let known = seen.len();
            seen.insert(keyword.key().0 | ignored);
            seen.len() > known
        });
        let keys: Vec<Key> = keywords.iter().map(|keyword| keyword.key().0).collect_vec();
        let size = (keys.len() + keys.len() / 4 + 1).next_power_of_two();
        let seeds = (0..64_u64).map(|n| (2 * n + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
        seeds.filter(|_| size <= 1 << u16::BITS).find_map(|seed| {
            let hashes = keys.iter().map(|&key| hash(key, folds, seed, size)).collect_vec();
            let displacements = displace(&hashes, size)?;
            let mut slots = vec![None; size];
            for (keyword, (bucket, slot)) in keywords.iter().zip(hashes) {
                slots[slot ^ usize::from(displacements[bucket])] = Some(keyword.clone());
            }
            Some(Table { seed, folds, displacements, slots })
        })
    }

    pub fn keywords(&self) -> impl Iterator<Item = &Keyword> {
        self.slots.iter().flatten()
    }

    pub fn filter(&self) -> Filter {
        let mut filter = [0; 256];
        for keyword in self.keywords() {
            let text = keyword.text();
            filter[row(text[0], text[text.len() - 1])] |= 1 << text.len();
        }
        filter
    }
}

/// For each bucket, what to XOR its slots with so that no two of `hashes` share one.
fn displace(hashes: &[(usize, usize)], size: usize) -> Option<Vec<u16>> {
    let mut buckets = vec![Vec::new(); size];
    for &(bucket, slot) in hashes {
        if buckets[bucket].contains(&slot) {
            return None;
        }
        buckets[bucket].push(slot);
    }
    let mut order: Vec<usize> = (0..size).collect_vec();
    sort_by_rank(&mut order, |&bucket| hashes.len() - buckets[bucket].len());

    let (mut displacements, mut taken) = (vec![0; size], vec![false; size]);
    for bucket in order {
        let by = (0..size).find(|by| buckets[bucket].iter().all(|slot| !taken[slot ^ by]))?;
        buckets[bucket].iter().for_each(|slot| taken[slot ^ by] = true);
        displacements[bucket] = by as u16;
    }
    Some(displacements)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_of_similar_keywords_get_a_slot_each() {
        for (count, folds) in [(1, false), (2, true), (51, false), (400, true), (5_000, false)] {
            let keyword = |n: usize| Keyword {
                rule: RuleId::new(n),
                bytes: format!("{}{n}", &"keyword_abc"[..n % 11])
                    .bytes()
                    .map(|byte| (byte, folds && byte.is_ascii_lowercase()))
                    .collect(),
                odd: Vec::new(),
                context: Context::default(),
            };
            let table = Table::new((0..count).map(keyword).collect()).unwrap();
            assert_eq!(table.keywords().count(), count);
        }
    }
}
