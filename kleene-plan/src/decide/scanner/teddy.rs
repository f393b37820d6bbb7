//! Scanners of buckets: a few literals, matched side by side by nibble shuffles.

use kleene_automata::pipeline::{CollectVec, sort_by_rank};

use super::cost::Estimate;
use super::probes::{Probes, Scanner};
use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::{CORRELATION, INSTRUCTION, TEDDY_CONFIRMING, TEDDY_PROBE};

const BUCKETS: usize = 8;

/// The nibbles that some bytes have: a bucket's share of the two tables of one probe.
#[derive(Clone, Copy, Default)]
struct Nibbles {
    low: u16,
    high: u16,
}

/// `paths` all have one length.
pub fn best(paths: &[Vec<Bytes>], frequency: &Frequency) -> Option<Scanner> {
    let buckets = fill_buckets(paths);
    let chance_of = |nibbles: &Nibbles| frequency.of(nibbles.bytes());
    let chances: Vec<Vec<f64>> =
        buckets.iter().map(|bucket| bucket.iter().map(chance_of).collect_vec()).collect_vec();

    let mut offered: Vec<usize> = (0..buckets.first()?.len()).collect_vec();
    let (mut chosen, mut eager) = (Vec::new(), 0);
    let mut by_bucket = vec![1.0; buckets.len()];
    let mut estimate = Estimate { chance: 1.0, scan: 2.0 * INSTRUCTION };
    while chosen.len() < eager + TEDDY_CONFIRMING {
        let weight = if chosen.is_empty() { 1.0 } else { CORRELATION };
        let with = |at: usize| -> Vec<f64> {
            by_bucket.iter().zip(&chances).map(|(p, c)| p * c[at].powf(weight)).collect_vec()
        };
        let scan = estimate.scan + TEDDY_PROBE;
        let outcomes = offered.iter().map(|&at| Estimate { chance: with(at).iter().sum(), scan });
        let Some((index, best)) = Estimate::cheapest(outcomes) else { break };
        if eager == chosen.len() && best.cost() < estimate.cost() {
            (estimate, eager) = (best, eager + 1);
        }
        by_bucket = with(offered[index]);
        chosen.push(offered.remove(index));
    }
    let probes = chosen.iter().map(|&at| {
        let entry = |index: usize| {
            let side = |nibbles: Nibbles| if index < 16 { nibbles.low } else { nibbles.high };
            let bits = buckets.iter().map(|bucket| (side(bucket[at]) >> (index % 16) & 1) as u8);
            bits.rfold(0, |all, bit| all << 1 | bit)
        };
        (at, std::array::from_fn(entry))
    });
    let probes = Probes::Teddy(probes.collect_vec(), eager);
    (eager > 0).then_some(Scanner { probes, looks_behind: false, estimate })
}

/// Puts each path in the bucket that it makes least likely to be hit by mistake.
fn fill_buckets(paths: &[Vec<Bytes>]) -> Vec<Vec<Nibbles>> {
    let size = |bucket: &[Nibbles]| -> f64 {
        bucket.iter().map(|n| f64::from(n.low.count_ones() * n.high.count_ones())).product()
    };
    let join = |bucket: &[Nibbles], path: &[Nibbles]| -> Vec<Nibbles> {
        let join =
            |(a, b): (&Nibbles, &Nibbles)| Nibbles { low: a.low | b.low, high: a.high | b.high };
        bucket.iter().zip(path).map(join).collect_vec()
    };
    let mut buckets: Vec<Vec<Nibbles>> = Vec::new();
    // Paths with plainer bytes come first, so that rare spellings do not use up the buckets.
    let mut paths: Vec<&Vec<Bytes>> = paths.iter().collect_vec();
    sort_by_rank(&mut paths, |path| {
        path.iter().filter(|b| b.union(Bytes::HIGH) == Bytes::HIGH).count()
    });
    for path in paths {
        let path: Vec<Nibbles> = path.iter().map(|&bytes| Nibbles::of(bytes)).collect_vec();
        if buckets.len() < BUCKETS {
            buckets.push(path);
            continue;
        }
        let growths = buckets.iter().map(|bucket| size(&join(bucket, &path)) - size(bucket));
        let (index, _) = growths.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        buckets[index] = join(&buckets[index], &path);
    }
    buckets
}

impl Nibbles {
    fn of(bytes: Bytes) -> Self {
        bytes.iter().fold(Self::default(), |all, byte| Self {
            low: all.low | 1 << (byte % 16),
            high: all.high | 1 << (byte / 16),
        })
    }

    /// Every byte that has one of the low nibbles and one of the high ones.
    fn bytes(self) -> Bytes {
        Bytes::from_rows(std::array::from_fn(|row| self.low * (self.high >> row & 1)))
    }
}
