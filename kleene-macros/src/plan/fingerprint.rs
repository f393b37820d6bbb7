//! Choosing the bytes that a prefilter tests.
//!
//! Costs are in cycles for each byte of text: that of the scan, plus that of a candidate times the
//! chance of one. Probes are added, best first, for as long as the sum falls.

use std::collections::HashMap;

use kleene_automata::pipeline::{FollowId, PositionId, Positions, Target};

use super::bytes::{Bytes, Spans, spellings};
use super::frequency::Frequency;

/// One vector instruction for each 32 bytes, at about three a cycle.
const INSTRUCTION: f64 = 0.01;
/// A mispredicted branch and the start of an attempt.
pub const CANDIDATE: f64 = 40.0;
/// Text is not random: once some bytes of a word agree, the next is likelier than by chance.
const CORRELATION: f64 = 0.8;

/// How far a fingerprint of sets looks, in bytes.
pub const MAX_DISTANCE: usize = 32;
const MAX_PROBES: usize = kleene_runtime::__private::Fingerprint::MAX_PROBES;
const MAX_PROBE_SPANS: usize = 3;
/// How far a fingerprint of buckets looks, in bytes.
const MAX_PATH_LENGTH: usize = 12;
const MAX_PATHS: usize = 128;
const BUCKETS: usize = 8;
const BUCKET_PROBE: f64 = 7.0 * INSTRUCTION;

#[derive(Clone, Debug, PartialEq)]
pub enum Probes {
    Sets(Vec<(usize, Spans)>),
    Buckets(Vec<(usize, [u8; 16], [u8; 16])>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fingerprint {
    pub probes: Probes,
    /// Distance 0 is the byte before the landmark.
    pub looks_behind: bool,
    /// The chance that an offset has it.
    pub chance: f64,
    pub cost: f64,
}

/// The bytes that one set of a fingerprint lets through.
#[derive(Clone)]
struct Probe {
    spans: Spans,
    chance: f64,
    cost: f64,
}

/// The nibbles that some bytes have: a bucket's share of the two tables of one probe.
#[derive(Clone, Copy, Default)]
struct Nibbles {
    low: u16,
    high: u16,
}

/// The bytes along one way through the positions, and the list that is next.
type Path = (Vec<Bytes>, FollowId);

pub struct Fingerprinter<'p> {
    positions: &'p Positions,
    /// The spellings of each class.
    pub spellings: Vec<Vec<Vec<Bytes>>>,
    pub frequency: Frequency,
    probes: HashMap<Bytes, Probe>,
}

impl<'p> Fingerprinter<'p> {
    pub fn new(positions: &'p Positions) -> Self {
        let encoding = positions.alphabet.encoding();
        let spellings = positions.classes.iter().map(|class| spellings(class, encoding)).collect();
        Self { positions, spellings, frequency: Frequency::new(), probes: HashMap::new() }
    }

    pub fn spellings_of(&self, position: PositionId) -> &[Vec<Bytes>] {
        &self.spellings[self.positions.positions[position.index()].class.index()]
    }

    /// The cheapest fingerprint of what can be read from `entry` on, after a byte of `behind`.
    pub fn best(&mut self, entry: &[Target], behind: Option<Bytes>) -> Option<Fingerprint> {
        let columns = self.columns(entry);
        let length = columns.len().min(MAX_PATH_LENGTH);
        let by_sets = self.by_sets(behind, columns);
        let cost = by_sets.as_ref().map_or(CANDIDATE, |fingerprint| fingerprint.cost);
        let by_buckets = (cost > 3.0 * BUCKET_PROBE).then(|| self.by_buckets(entry, length));
        by_buckets.flatten().filter(|fingerprint| fingerprint.cost < 0.8 * cost).or(by_sets)
    }

    /// The bytes that can stand at each distance, as far as every match goes.
    fn columns(&self, entry: &[Target]) -> Vec<Bytes> {
        let mut columns = vec![Bytes::EMPTY; MAX_DISTANCE + 4];
        let mut lists_at: Vec<Vec<FollowId>> = vec![Vec::new(); MAX_DISTANCE + 5];
        let mut targets = entry.to_vec();
        let mut distance = 0;
        while distance < MAX_DISTANCE && !targets.is_empty() && !targets.contains(&Target::End) {
            for position in targets.drain(..).filter_map(Target::position) {
                for spelling in self.spellings_of(position) {
                    columns[distance..].iter_mut().zip(spelling).for_each(|(c, &b)| c.add(b));
                    lists_at[distance + spelling.len()].push(self.positions.follow(position));
                }
            }
            let next = (distance + 1..=distance + 4).find(|&next| !lists_at[next].is_empty());
            let Some(next) = next else { break };
            distance = next;
            lists_at[distance].sort_unstable();
            lists_at[distance].dedup();
            for &list in &lists_at[distance] {
                targets.extend(self.positions.edges(list).iter().map(|edge| edge.target));
            }
        }
        columns.truncate(distance);
        columns
    }

    fn probe(&mut self, bytes: Bytes) -> Probe {
        let frequency = &self.frequency;
        let probe = self.probes.entry(bytes).or_insert_with(|| {
            let bytes = bytes.widen(MAX_PROBE_SPANS, |gap| frequency.of(gap).min(0.3));
            let spans = bytes.spans();
            let instructions = spans.spans.iter().map(|&(fold, first, last)| {
                2.0 + f64::from(u8::from(fold != 0) + u8::from(first != last))
            });
            let cost = INSTRUCTION * (1.0 + instructions.sum::<f64>());
            Probe { spans, chance: frequency.of(bytes), cost }
        });
        probe.clone()
    }

    fn by_sets(&mut self, behind: Option<Bytes>, columns: Vec<Bytes>) -> Option<Fingerprint> {
        // Distances count from the byte behind.
        let columns = behind.map(|bytes| (0, bytes)).into_iter().chain((1..).zip(columns));
        let mut offered: Vec<_> = columns.map(|(at, bytes)| (at, self.probe(bytes))).collect();
        let mut chosen: Vec<(usize, Spans)> = Vec::new();
        let (mut chance, mut scan) = (1.0, 0.0);
        while chosen.len() < MAX_PROBES {
            let outcome = |(at, probe): &(usize, Probe)| {
                let gap = chosen.iter().map(|(other, _)| at.abs_diff(*other)).min();
                let weight = gap.map_or(1.0, |gap| CORRELATION - 0.2 / gap as f64);
                (chance * probe.chance.powf(weight), scan + probe.cost)
            };
            let Some((index, best)) = cheapest(offered.iter().map(outcome), (chance, scan)) else {
                break;
            };
            (chance, scan) = best;
            let (at, probe) = offered.remove(index);
            chosen.push((at, probe.spans));
        }
        chosen.sort_by_key(|(at, _)| *at);
        let looks_behind = chosen.first()?.0 == 0;
        chosen.iter_mut().for_each(|(at, _)| *at -= usize::from(!looks_behind));
        let cost = total((chance, scan));
        Some(Fingerprint { probes: Probes::Sets(chosen), looks_behind, chance, cost })
    }

    /// The ways to read `length` bytes from `entry`, or fewer bytes if the ways are too many.
    fn paths(&self, entry: &[Target], length: usize) -> Vec<Vec<Bytes>> {
        let extend = |paths: &mut Vec<Path>, prefix: &[Bytes], target: Target| {
            let Some(position) = target.position().filter(|_| paths.len() <= MAX_PATHS) else {
                return;
            };
            for spelling in self.spellings_of(position) {
                paths.push(([prefix, spelling].concat(), self.positions.follow(position)));
            }
        };
        let mut paths = Vec::new();
        entry.iter().for_each(|&target| extend(&mut paths, &[], target));
        let mut reached = usize::from(paths.len() <= MAX_PATHS).min(length);
        while (1..length).contains(&reached) {
            let mut longer = Vec::new();
            for (bytes, list) in &paths {
                if bytes.len() > reached {
                    longer.push((bytes.clone(), *list));
                    continue;
                }
                for edge in self.positions.edges(*list) {
                    extend(&mut longer, bytes, edge.target);
                }
            }
            if longer.len() > MAX_PATHS {
                break;
            }
            (paths, reached) = (longer, reached + 1);
        }
        let mut paths: Vec<_> = paths.iter().map(|(bytes, _)| bytes[..reached].to_vec()).collect();
        paths.sort();
        paths.dedup();
        paths
    }

    fn by_buckets(&self, entry: &[Target], length: usize) -> Option<Fingerprint> {
        let first_is_narrow = |position| self.spellings_of(position).len() <= 3;
        if !entry.iter().filter_map(|target| target.position()).all(first_is_narrow) {
            return None;
        }
        let buckets = fill_buckets(&self.paths(entry, length));
        let chance_of = |nibbles: &Nibbles| self.frequency.of(nibbles.bytes());
        let chances: Vec<Vec<f64>> =
            buckets.iter().map(|bucket| bucket.iter().map(chance_of).collect()).collect();

        let mut offered: Vec<usize> = (0..buckets.first()?.len()).collect();
        let mut chosen = Vec::new();
        let mut by_bucket = vec![1.0; buckets.len()];
        let (mut chance, mut scan) = (1.0, 2.0 * INSTRUCTION);
        loop {
            let weight = if chosen.is_empty() { 1.0 } else { CORRELATION };
            let with = |at: usize| -> Vec<f64> {
                by_bucket.iter().zip(&chances).map(|(p, c)| p * c[at].powf(weight)).collect()
            };
            let outcomes = offered.iter().map(|&at| (with(at).iter().sum(), scan + BUCKET_PROBE));
            let Some((index, best)) = cheapest(outcomes, (chance, scan)) else { break };
            (chance, scan) = best;
            by_bucket = with(offered[index]);
            chosen.push(offered.remove(index));
        }
        chosen.sort_unstable();
        let probes = chosen.iter().map(|&at| {
            let table = |side: fn(Nibbles) -> u16| {
                std::array::from_fn(|nibble| {
                    let bits = buckets.iter().map(|bucket| (side(bucket[at]) >> nibble & 1) as u8);
                    bits.rfold(0, |all, bit| all << 1 | bit)
                })
            };
            (at, table(|nibbles| nibbles.low), table(|nibbles| nibbles.high))
        });
        let (probes, cost) = (Probes::Buckets(probes.collect()), total((chance, scan)));
        (!chosen.is_empty()).then_some(Fingerprint { probes, looks_behind: false, chance, cost })
    }
}

fn total((chance, scan): (f64, f64)) -> f64 {
    chance * CANDIDATE + scan
}

/// The cheapest of some chances and scan costs, with its index, if it beats `current`.
fn cheapest(
    outcomes: impl Iterator<Item = (f64, f64)>,
    current: (f64, f64),
) -> Option<(usize, (f64, f64))> {
    let best = outcomes.enumerate().min_by(|a, b| total(a.1).total_cmp(&total(b.1)));
    best.filter(|&(_, outcome)| total(outcome) < total(current))
}

/// Puts each path in the bucket that it makes least likely to be hit by mistake.
fn fill_buckets(paths: &[Vec<Bytes>]) -> Vec<Vec<Nibbles>> {
    let size = |bucket: &[Nibbles]| -> f64 {
        bucket.iter().map(|n| f64::from(n.low.count_ones() * n.high.count_ones())).product()
    };
    let join = |bucket: &[Nibbles], path: &[Nibbles]| -> Vec<Nibbles> {
        let join =
            |(a, b): (&Nibbles, &Nibbles)| Nibbles { low: a.low | b.low, high: a.high | b.high };
        bucket.iter().zip(path).map(join).collect()
    };
    let mut buckets: Vec<Vec<Nibbles>> = Vec::new();
    // Paths with plainer bytes come first, so that rare spellings do not use up the buckets.
    let mut paths: Vec<&Vec<Bytes>> = paths.iter().collect();
    paths.sort_by_cached_key(|path| {
        path.iter().filter(|b| b.union(Bytes::HIGH) == Bytes::HIGH).count()
    });
    for path in paths {
        let path: Vec<Nibbles> = path.iter().map(|&bytes| Nibbles::of(bytes)).collect();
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
        let half = |high: u16| {
            (0..8).fold(0, |all, row| all | u128::from(self.low * (high >> row & 1)) << (16 * row))
        };
        Bytes::from_halves(half(self.high), half(self.high >> 8))
    }
}
