//! Choosing what a prefilter tests: the bytes that matches have after some point, and the cheapest
//! kind of scanner for them.

mod characters;
mod cost;
mod fdr;
mod literals;
mod openings;
mod probes;
mod qgrams;
mod sets;
mod shift_or;
mod table;
mod teddy;

use kleene_automata::pipeline::{
    CollectVec, FollowId, Interner, Position, PositionId, Positions, Target, sort_by_rank,
};

use crate::analyse::bytes::{Bytes, spellings};
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::{
    CANDIDATE, LOOK_UP, MAX_QGRAMS, QGRAM_LENGTH, QGRAM_LOOKUP, SMALL_ALPHABET, TEDDY_LENGTH,
    TEDDY_LITERALS, TEDDY_PROBE, WORTHWHILE,
};
pub use characters::Characters;
use cost::{Estimate, chance_of};
pub use literals::{Literal, Literals};
pub use openings::Openings;
pub use probes::{Lookups, Probe, Probes, Scanner};
pub use qgrams::of_prefixes;
pub use shift_or::ShiftOr;
pub use table::LiteralTable;

/// How far a scanner looks, in bytes.
pub const MAX_DISTANCE: usize = 32;

/// The bytes along one way through the positions, and the list that is next.
type Path = (Vec<Bytes>, FollowId);

type Planner = fn(&[Vec<Bytes>], &Frequency) -> Option<Scanner>;

/// The cheapest scanner that each of `literals` starts with.
pub fn of_literals(literals: &[Literal], candidate_cost: f64) -> Option<Scanner> {
    let (length, mut frequency) = (literals.iter().map(Vec::len).min()?, Frequency::new());
    frequency.heed_capitals(&literals.concat());
    let mut paths = Interner::<Vec<Bytes>>::default();
    let mut columns = vec![Bytes::EMPTY; length];
    for literal in literals {
        paths.intern(&literal[..length]);
        columns.iter_mut().zip(literal).for_each(|(column, &bytes)| column.add(bytes));
    }
    let paths = paths.values();
    let scanners = [
        sets::Tests::default().best(None, columns, &frequency),
        (paths.len() <= TEDDY_LITERALS).then(|| teddy::best(paths, &frequency)).flatten(),
        qgrams::best(paths, &frequency),
        fdr::best(literals, &frequency),
    ];
    let cost = |scanner: &Scanner| scanner.estimate.cost_with(candidate_cost);
    scanners.into_iter().flatten().min_by(|a, b| cost(a).total_cmp(&cost(b)))
}

/// `scanner`, with each hit looked up among `literals`.
pub fn confirmed(scanner: Scanner, literals: &[&[Bytes]]) -> Scanner {
    let frequency = Frequency::new();
    let chance = literals.iter().map(|literal| chance_of(literal, &frequency)).sum();
    let estimate = Estimate { chance, scan: scanner.estimate.cost_with(LOOK_UP) };
    let table = LiteralTable::new(&literals.iter().map(|&literal| (literal, 0)).collect_vec());
    Scanner { probes: Probes::Confirmed(Box::new(scanner.probes), table), estimate, ..scanner }
}

/// A long pattern that names only a few bytes, as one for DNA does, is likely to meet texts that
/// are made of those, and one that is mostly in some script meets texts in that script.
fn frequency_for(positions: &Positions, spellings: &[Vec<Vec<Bytes>>]) -> Frequency {
    let is_small =
        |bytes: Bytes| bytes.len() <= SMALL_ALPHABET && bytes.intersection(Bytes::HIGH).is_empty();
    let (mut alphabet, mut named) = (Bytes::EMPTY, Vec::<Bytes>::new());
    for position in &positions.positions {
        if let [only] = &spellings[position.class.index()][..] {
            named.extend(only.first().filter(|&&bytes| is_small(bytes)));
        }
    }
    named.iter().for_each(|&bytes| alphabet.add(bytes));
    let mut frequency = Frequency::new();
    frequency.heed_capitals(&named);
    let is_wide = |position: &&Position| {
        spellings[position.class.index()].first().is_some_and(|shortest| shortest.len() > 1)
    };
    frequency.is_wide =
        2 * positions.positions.iter().filter(is_wide).count() > positions.positions.len();
    if is_small(alphabet) && named.len() >= 4 + 2 * alphabet.len() as usize {
        for byte in alphabet.iter() {
            let uses = named
                .iter()
                .filter(|bytes| !bytes.intersection(Bytes::range(byte, byte)).is_empty());
            frequency.add(byte, (uses.count() as f64 / named.len() as f64).min(0.2));
        }
    }
    frequency
}

pub struct ScanPlanner<'p> {
    positions: &'p Positions,
    /// The spellings of each class.
    pub spellings: Vec<Vec<Vec<Bytes>>>,
    pub frequency: Frequency,
    tests: sets::Tests,
}

impl<'p> ScanPlanner<'p> {
    pub fn new(positions: &'p Positions) -> Self {
        let encoding = positions.alphabet.encoding();
        let spellings =
            positions.classes.iter().map(|class| spellings(class, encoding)).collect_vec();
        let frequency = frequency_for(positions, &spellings);
        Self { positions, spellings, frequency, tests: sets::Tests::default() }
    }

    pub fn spellings_of(&self, position: PositionId) -> &[Vec<Bytes>] {
        &self.spellings[self.positions.positions[position.index()].class.index()]
    }

    /// The cheapest scanner of what can be read from `entry` on, after a byte of `behind`.
    pub fn best(&mut self, entry: &[Target], behind: Option<Bytes>) -> Option<Scanner> {
        let columns = self.columns(entry, MAX_DISTANCE);
        let length = columns.len();
        let mut best = self.tests.best(behind, columns, &self.frequency);

        // The other kinds are for literals, and take longer to plan.
        let is_literal = |position| self.spellings_of(position).len() <= 3;
        if !entry.iter().filter_map(|target| target.position()).all(is_literal) {
            return best;
        }
        let kinds: [(_, _, _, Planner); 2] = [
            (3.0 * TEDDY_PROBE, TEDDY_LENGTH, TEDDY_LITERALS, teddy::best),
            (QGRAM_LOOKUP / 2.0, QGRAM_LENGTH, MAX_QGRAMS, qgrams::best),
        ];
        for (least_cost, max_length, max_paths, plan) in kinds {
            let to_beat = WORTHWHILE * best.as_ref().map_or(CANDIDATE, |best| best.estimate.cost());
            if least_cost < to_beat {
                let paths = self.paths(entry, length.min(max_length), max_paths);
                let planned = plan(&paths, &self.frequency);
                best = planned.filter(|scanner| scanner.estimate.cost() < to_beat).or(best);
            }
        }
        best
    }

    /// The bytes that can stand at each distance, as far as every match goes, up to `most`.
    pub fn columns(&self, entry: &[Target], most: usize) -> Vec<Bytes> {
        let mut columns = vec![Bytes::EMPTY; most + 4];
        let mut lists_at: Vec<Vec<FollowId>> = vec![Vec::new(); most + 5];
        let mut targets = entry.to_vec();
        let mut distance = 0;
        while distance < most && !targets.is_empty() && !targets.contains(&Target::End) {
            for position in targets.drain(..).filter_map(Target::position) {
                for spelling in self.spellings_of(position) {
                    columns[distance..].iter_mut().zip(spelling).for_each(|(c, &b)| c.add(b));
                    lists_at[distance + spelling.len()].push(self.positions.follow(position));
                }
            }
            let next = (distance + 1..=distance + 4).find(|&next| !lists_at[next].is_empty());
            let Some(next) = next else { break };
            distance = next;
            sort_by_rank(&mut lists_at[distance], |list| list.index());
            lists_at[distance].dedup();
            for &list in &lists_at[distance] {
                targets.extend(self.positions.edges(list).iter().map(|edge| edge.target));
            }
        }
        // The last character may end further on than a scan can test.
        columns.truncate(distance.min(most));
        columns
    }

    /// The ways to read `length` bytes from `entry`, or fewer bytes if there are more than `most`.
    fn paths(&self, entry: &[Target], length: usize, most: usize) -> Vec<Vec<Bytes>> {
        let extend = |paths: &mut Vec<Path>, prefix: &[Bytes], target: Target| {
            let Some(position) = target.position().filter(|_| paths.len() <= most) else {
                return;
            };
            for spelling in self.spellings_of(position) {
                paths.push(([prefix, spelling].concat(), self.positions.follow(position)));
            }
        };
        let mut paths = Vec::new();
        entry.iter().for_each(|&target| extend(&mut paths, &[], target));
        let mut reached = usize::from(paths.len() <= most).min(length);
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
            if longer.len() > most {
                break;
            }
            (paths, reached) = (longer, reached + 1);
        }
        let mut distinct = Interner::<Vec<Bytes>>::default();
        for (bytes, _) in &paths {
            distinct.intern(&bytes[..reached]);
        }
        distinct.into_values()
    }
}
