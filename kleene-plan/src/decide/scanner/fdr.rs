//! Scanners of pairs of bytes, for many literals of which some are short.

use kleene_automata::pipeline::{CollectVec, sort_by_rank};
use kleene_engine::Fdr;

use super::Literal;
use super::cost::Estimate;
use super::probes::{Lookups, Probes, Scanner};
use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::{FDR_AFFINITY, FDR_BUCKET_ENDS, FDR_LITERALS, FDR_LONG, FDR_SCAN};

/// A pair is told by its first byte, and by so many values of its second.
const SECONDS: usize = 32;

pub fn best(literals: &[Literal], frequency: &Frequency) -> Option<Scanner> {
    let least = literals.iter().map(Vec::len).min()?;
    let telling = |literal: &Literal| literal.iter().filter(|bytes| bytes.len() <= 2).count();
    let mut sorted = literals.iter().collect_vec();
    if !FDR_LITERALS.contains(&sorted.len())
        || sorted.iter().all(|literal| telling(literal) >= FDR_LONG)
    {
        return None;
    }
    sort_by_rank(&mut sorted, |literal| telling(literal));

    let (mut passing, mut chance, mut start) = (Passing::new(), 0.0, 0);
    for (bucket, percent) in FDR_BUCKET_ENDS.into_iter().enumerate() {
        let end = sorted.len() * percent / 100;
        // An offset meets the lookups at its even distances, or at its odd ones.
        let mut by_parity = [0.5; 2];
        for lane in 0..8 {
            let mut likely = 0.0;
            for literal in &sorted[start..end] {
                let column = |at: Option<usize>| at.and_then(|at| literal.get(at)).copied();
                let pair = [0, 1].map(|next| column((Fdr::BEHIND + next).checked_sub(lane)));
                passing.add(pair, 1 << (8 * lane + bucket));
                likely += FDR_AFFINITY
                    * pair.into_iter().flatten().map(|bytes| frequency.of(bytes)).product::<f64>();
            }
            by_parity[lane % 2] *= likely / (1.0 + likely);
        }
        (chance, start) = (chance + by_parity[0] + by_parity[1], end);
    }
    let probes = Probes::Lookups(Lookups::Fdr { least, table: passing.table() });
    Some(Scanner { probes, looks_behind: false, estimate: Estimate { chance, scan: FDR_SCAN } })
}

/// The lanes and buckets that each pair passes. The last row and column stand for any byte.
struct Passing(Vec<[u64; 257]>);

impl Passing {
    fn new() -> Self {
        Self(vec![[0; 257]; SECONDS + 1])
    }

    fn add(&mut self, [first, second]: [Option<Bytes>; 2], bit: u64) {
        let values = |column: Option<Bytes>, count: usize| match column {
            Some(bytes) if bytes.len() < 128 => {
                bytes.iter().map(|b| usize::from(b) % count).collect_vec()
            }
            _ => vec![count],
        };
        let firsts = values(first, 256);
        for row in values(second, SECONDS) {
            firsts.iter().for_each(|&column| self.0[row][column] |= bit);
        }
    }

    fn table(&self) -> Vec<u8> {
        let (any, mut table) = (&self.0[SECONDS], Vec::new());
        for row in &self.0[..SECONDS] {
            for first in 0..256 {
                table.extend_from_slice(
                    &(!(row[first] | row[256] | any[first] | any[256])).to_le_bytes(),
                );
            }
        }
        table
    }
}

#[cfg(test)]
mod tests {
    use kleene_engine::{self as engine, Hits};

    use super::*;

    static FDR: std::sync::OnceLock<Fdr> = std::sync::OnceLock::new();

    #[test]
    fn the_scan_has_every_literal_and_little_else() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut literal = |_| {
            let columns = (0..rng.usize(3..=8)).map(|_| rng.u8(..250)).collect_vec();
            columns.iter().map(|&byte| Bytes::range(byte, byte + byte % 4 / 3 * 5)).collect_vec()
        };
        let literals = (0..100).map(&mut literal).collect_vec();
        let scanner = best(&literals, &Frequency::new()).unwrap();
        let Probes::Lookups(Lookups::Fdr { least, table }) = scanner.probes else { panic!() };
        FDR.set(Fdr { least, table: table.leak() }).unwrap();
        let scanner = engine::Scanner::Own(|text, at| FDR.get().unwrap().find(text, at, None));

        let (mut true_hits, mut all_hits) = (0, 0);
        for pieces in 0..60 {
            let mut text = Vec::new();
            for _ in 0..pieces {
                text.extend((0..rng.usize(..3)).map(|_| rng.u8(..)).collect_vec());
                let literal = rng.choice(&literals).unwrap();
                text.extend(
                    literal.iter().filter_map(|bytes| rng.choice(bytes.iter().collect_vec())),
                );
            }
            let mut hits = Hits::NONE;
            for at in 0..text.len() {
                let has = |(bytes, &byte): (&Bytes, &u8)| bytes.iter().any(|own| own == byte);
                let starts =
                    |l: &Literal| at + l.len() <= text.len() && l.iter().zip(&text[at..]).all(has);
                let is_hit = hits.next(&scanner, &text, at) == Some(at);
                let is_true = literals.iter().any(starts);
                assert!(is_hit || !is_true, "{at} {text:?}");
                true_hits += usize::from(is_true);
                all_hits += usize::from(is_hit);
            }
        }
        assert!(true_hits > 1_000 && all_hits < true_hits * 3 / 2, "{true_hits} {all_hits}");
    }
}
