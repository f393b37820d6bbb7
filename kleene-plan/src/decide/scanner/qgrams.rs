//! Scanners of hashed prefixes, for a dictionary of literals.

use kleene_automata::pipeline::CollectVec;
use kleene_engine::QGrams;

use super::cost::{Estimate, chance_of};
use super::probes::{Lookups, Probes, Scanner};
use crate::analyse::bytes::{Bytes, spell_out};
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::{FEW_QGRAMS, MANY_QGRAMS, MAX_QGRAM_TABLE, QGRAM_LOOKUP};

/// The bits in which the cases of a letter differ: none, those of Latin, and those of Cyrillic.
const FOLDS: [u8; 3] = [0, 0x20, 0x21];

/// `paths` all have one length. Each stands for every choice of its bytes.
pub fn best(paths: &[Vec<Bytes>], frequency: &Frequency) -> Option<Scanner> {
    let longest = paths.first()?.len();
    let mut choices = (1..=longest).rev().flat_map(|len| FOLDS.map(|fold| (len, fold)));
    let (len, fold, grams) =
        choices.find_map(|(len, fold)| Some((len, fold, grams(paths, len, fold)?)))?;

    let mut scanner = of_prefixes(&grams, len, fold);
    scanner.estimate.chance +=
        paths.iter().map(|path| chance_of(&path[..len], frequency)).sum::<f64>();
    Some(scanner)
}

/// The scanner of these little-endian words of `prefix` bytes, 13 at the most. Its estimate
/// counts only the hits of other words.
pub fn of_prefixes(prefixes: &[u128], prefix: usize, fold: u8) -> Scanner {
    // The more literals there are, the more it takes to tell them from any text.
    let len =
        if prefixes.len() > MANY_QGRAMS { 6 } else { 4 }.max(prefix.saturating_sub(7)).min(prefix);
    let distances = prefix - len + 1;
    let stride = if prefixes.len() > FEW_QGRAMS { distances / 2 } else { distances };
    let stride = 1 << stride.clamp(1, 4).ilog2();

    // Up to 32 KiB stay in a first-level cache, which is worth a few more false hits.
    let lookups = distances / stride;
    let least = if lookups > 1 { 12 } else { 32 } * prefixes.len();
    let size = (128 * prefixes.len()).min(1 << 15).max(least).clamp(2, MAX_QGRAM_TABLE);
    let mut table = vec![(0xFF00_u16 >> distances) as u8; size.next_power_of_two()];
    for distance in 0..distances {
        for &word in prefixes {
            let hash = QGrams::hash((word >> (8 * distance)) as u64, len, fold, table.len());
            table[hash] &= !(0x80 >> distance);
        }
    }
    let chance = (prefixes.len() as f64 / table.len() as f64).powi(lookups as i32);
    let estimate = Estimate { chance, scan: QGRAM_LOOKUP / stride as f64 };
    let probes = Probes::Lookups(Lookups::QGrams { len, prefix, stride, fold, table });
    Scanner { probes, looks_behind: false, estimate }
}

/// The folded prefixes of `len` bytes, unless there are more than a few for each path.
fn grams(paths: &[Vec<Bytes>], len: usize, fold: u8) -> Option<Vec<u128>> {
    let mut room = 4 * paths.len() + 64;
    for path in paths {
        let counts = path[..len].iter().map(|&column| column.folded(fold).len() as usize);
        room = room.checked_sub(counts.fold(1, usize::saturating_mul))?;
    }
    Some(paths.iter().flat_map(|path| spell_out(&path[..len], fold)).collect_vec())
}
