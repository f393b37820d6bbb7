//! Scanners of sets: the rarest columns, for as long as each pays for its scan.

use kleene_automata::pipeline::{CollectVec, Map, rank_of, sort_by_rank};

use super::cost::Estimate;
use super::probes::{Probe, Probes, Scanner, Tables};
use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::{
    BYTE, CLASS_RUN, CORRELATION, EAGER_BYTES, IN_MOST_BLOCKS, MAX_CONFIRMING,
    MAX_CONFIRMING_CHANCE, MAX_TESTS, RANGE, SET,
};

/// A test of `length` columns in a row.
#[derive(Clone, Copy)]
struct Test {
    distance: usize,
    length: usize,
    probe: Probe,
    /// The chance is that of one column.
    estimate: Estimate,
}

/// The two ways to test each column that has been looked at: as a range, and by tables. The
/// cuts of a pattern share most columns.
#[derive(Default)]
pub struct Tests(Map<Bytes, [Test; 2]>);

impl Tests {
    fn of(&mut self, distance: usize, bytes: Bytes, frequency: &Frequency) -> [Test; 2] {
        let tests = self.0.get_or_insert_with(bytes, || {
            [as_range(bytes), as_tables(bytes)].map(|(probe, passing, scan)| {
                let estimate = Estimate { chance: frequency.of(passing), scan };
                Test { distance, length: 1, probe, estimate }
            })
        });
        tests.map(|test| Test { distance, ..test })
    }

    pub fn best(
        &mut self,
        behind: Option<Bytes>,
        columns: Vec<Bytes>,
        frequency: &Frequency,
    ) -> Option<Scanner> {
        // Distances count from the byte behind.
        let columns = behind.map(|bytes| (0, bytes)).into_iter().chain((1..).zip(columns));
        let (mut singles, mut class_runs) = (Vec::new(), Vec::<Test>::new());
        for (distance, bytes) in columns {
            let [range, set] = self.of(distance, bytes, frequency);
            singles.push(range);
            if set.estimate.chance < range.estimate.chance {
                singles.push(set);
            }
            match class_runs.last_mut() {
                Some(class_run) if class_run.probe == set.probe => {
                    (class_run.length, class_run.estimate.scan) = (class_run.length + 1, CLASS_RUN);
                }
                _ => class_runs.push(set),
            }
        }

        let (mut chosen, mut estimate) = choose(&mut singles);
        let mut eager = chosen.len();
        singles.retain(|test| test.distance > 0 && test.estimate.chance < MAX_CONFIRMING_CHANCE);
        // The tests that confirm a hit are the most telling and cheapest of the rest. One for a byte that
        // is tested already comes last, since a run of that byte would pass both.
        let is_repeat = |test: &Test| chosen.iter().any(|other| other.probe == test.probe);
        sort_by_rank(&mut singles, |test| {
            let penalty = if is_repeat(test) { 1.0 } else { 0.0 };
            rank_of(test.estimate.chance + test.estimate.scan + penalty)
        });
        for test in singles {
            if chosen.len() < eager + MAX_CONFIRMING && !chosen.iter().any(|c| c.overlaps(&test)) {
                chosen.push(test);
            }
        }
        let exact = chosen.iter().take_while(|test| test.estimate.scan == BYTE).count();
        if exact >= eager.max(*EAGER_BYTES.start()) && eager > 0 {
            eager = eager.clamp(*EAGER_BYTES.start(), *EAGER_BYTES.end());
        }
        if class_runs.iter().any(|class_run| class_run.length > 2) {
            let (mut class_runs, mut by_class_runs) = choose(&mut class_runs);
            // A block that lacks the longest is not tested for the others.
            sort_by_rank(&mut class_runs, |test| !test.length);
            // Runs that test the same columns pass no more than those do one by one.
            if chosen[..eager]
                .iter()
                .all(|test| class_runs.iter().any(|class_run| class_run.overlaps(test)))
            {
                by_class_runs.chance = by_class_runs.chance.min(estimate.chance);
            }
            if by_class_runs.cost() < estimate.cost()
                && class_runs.iter().any(|test| test.length > 1)
            {
                (eager, chosen, estimate) = (class_runs.len(), class_runs, by_class_runs);
            }
        }

        // Where most blocks would pass anyway, first bytes alone dismiss a text in another script.
        let leads = chosen[..eager].iter().position(|test| test.probe.tells_script());
        if let Some(leads) = leads.filter(|_| estimate.chance > IN_MOST_BLOCKS) {
            chosen.swap(0, leads);
            eager = 1;
        }

        let looks_behind = chosen.iter().any(|test| test.distance == 0);
        let distance = |test: &Test| test.distance - usize::from(!looks_behind);
        let probes = if chosen.iter().any(|test| test.length > 1) {
            let class_run = |test: &Test| match test.probe {
                Probe::Among(tables) => Some((distance(test), test.length, tables)),
                Probe::Within { .. } => None,
            };
            Probes::ClassRuns(chosen.iter().filter_map(class_run).collect_vec())
        } else {
            Probes::Sets(
                chosen.iter().map(|test| (distance(test), test.probe)).collect_vec(),
                eager,
            )
        };
        (eager > 0).then_some(Scanner { probes, looks_behind, estimate })
    }
}

impl Test {
    fn overlaps(&self, other: &Self) -> bool {
        (self.distance..self.distance + self.length).contains(&other.distance)
    }

    /// How much of its chance counts beside `chosen`: the nearer a column is, the less it tells.
    fn weight(&self, chosen: &[Self]) -> f64 {
        let at_gap = |gap: usize| CORRELATION - 0.2 / gap as f64;
        let gap = chosen.iter().map(|other| self.distance.abs_diff(other.distance)).min();
        gap.map_or(1.0, at_gap) + (self.length - 1) as f64 * at_gap(1)
    }
}

/// Takes the test that gains most out of `offered`, until none does.
fn choose(offered: &mut Vec<Test>) -> (Vec<Test>, Estimate) {
    let (mut chosen, mut estimate) = (Vec::new(), Estimate::NONE);
    while chosen.len() < MAX_TESTS {
        let with = |test: &Test| Estimate {
            chance: estimate.chance * test.estimate.chance.powf(test.weight(&chosen)),
            scan: estimate.scan + test.estimate.scan,
        };
        let best = Estimate::cheapest(offered.iter().map(with));
        let Some((index, best)) = best.filter(|best| best.1.cost() < estimate.cost()) else {
            break;
        };
        let test = offered[index];
        offered.retain(|other| !other.overlaps(&test));
        chosen.push(test);
        estimate = best;
    }
    (chosen, estimate)
}

/// The narrowest range that holds `bytes`, perhaps once a bit is set in all of them; what passes it;
/// and its cost.
fn as_range(bytes: Bytes) -> (Probe, Bytes, f64) {
    let ranges = bytes.ranges();
    let hull = |fold: u8| {
        // A range that has the bit both ways is taken to reach as far as any bytes near it.
        let ends = ranges.iter().map(|&(first, last)| {
            if first ^ last < fold {
                (first | fold, last | fold)
            } else {
                (first, last | (2 * fold).saturating_sub(1))
            }
        });
        let (first, last) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
        (
            Bytes::range(first, last).unfold(fold),
            Probe::Within { fold, first, extent: last - first },
        )
    };
    // Two ranges may be twins under any one bit. Of more, only the two cases of letters are likely.
    let twin = match ranges[..] {
        [a, b] if (a.0 ^ b.0).is_power_of_two() && a.0 ^ b.0 < 0x80 => a.0 ^ b.0,
        _ => 0x20,
    };
    let (plain, folded) = (hull(0), hull(twin));
    let (passing, probe) = if folded.0.len() < plain.0.len() { folded } else { plain };
    (probe, passing, if passing.len() == 1 { BYTE } else { RANGE })
}

/// Tables that give no bit for `bytes`, what passes them, and their cost.
///
/// Each bit stands for the low nibbles that are left out in some rows. Where rows differ in more
/// ways than there are bits, those that share one turn away only what all of them leave out.
fn as_tables(bytes: Bytes) -> (Probe, Bytes, f64) {
    let mut bits: Vec<u16> = Vec::new();
    let bit_of_row = bytes.complement().rows().map(|outside| {
        let lost = |bit: &usize| (bits[*bit] ^ outside).count_ones();
        match (0..bits.len()).min_by_key(lost) {
            _ if outside == 0 => None,
            Some(bit) if lost(&bit) == 0 || bits.len() == 8 => {
                bits[bit] &= outside;
                Some(bit)
            }
            _ => {
                bits.push(outside);
                Some(bits.len() - 1)
            }
        }
    });
    let mut tables: Tables = [0; 32];
    for nibble in 0..16 {
        tables[nibble] = bits.iter().rfold(0, |all, low| all << 1 | (low >> nibble & 1) as u8);
        tables[16 + nibble] = bit_of_row[nibble].map_or(0, |bit| 1 << bit);
    }
    let passing = Bytes::from_rows(bit_of_row.map(|bit| !bit.map_or(0, |bit| bits[bit])));
    (Probe::Among(tables), passing, SET)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_probe_passes_its_column_and_what_it_says() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut column = Bytes::EMPTY;
            for _ in 0..*rng.choice(&[1, 2, 2, 3, 20]).unwrap() {
                let first = rng.u8(..);
                column.add(Bytes::range(first, first.saturating_add(rng.u8(..6) * rng.u8(..3))));
            }
            for (probe, passing, _) in [as_range(column), as_tables(column)] {
                let passes = |&b: &u8| match probe {
                    Probe::Within { fold, first, extent } => {
                        (first..=first + extent).contains(&(b | fold))
                    }
                    Probe::Among(t) => t[usize::from(b % 16)] & t[usize::from(16 + b / 16)] == 0,
                };
                assert!((0..=255).filter(passes).eq(passing.iter()), "{column:?}");
                assert_eq!(passing.union(column), passing);
            }
        }
    }
}
