//! What the first characters of a match tell beyond their bytes.

use kleene_automata::pipeline::{CollectVec, PositionId, Target, sort_by_rank};

use super::{Probes, ScanPlanner, Scanner};
use crate::analyse::beginnings::Beginnings;
use crate::analyse::bytes::Bytes;
use crate::tuning::scanner::{BROAD_CLASS, MIN_COUNT, WEAK_SCAN};

/// The engine's `Characters`, without the distance.
#[derive(Clone, Debug, PartialEq)]
pub struct Characters {
    pub beginnings: Beginnings,
    pub count: usize,
    pub separator: u8,
}

impl ScanPlanner<'_> {
    /// `scanner`, with a closer look at its hits if a broad class of characters makes it weak.
    pub fn with_characters(&self, scanner: Scanner, entry: &[Target]) -> Scanner {
        let first = entry.iter().map(|target| target.position()).collect::<Option<Vec<_>>>();
        let Some(first) = first.filter(|_| scanner.estimate.chance > WEAK_SCAN) else {
            return scanner;
        };
        let mut ids = first.iter().map(|p| self.positions.positions[p.index()].class).collect_vec();
        sort_by_rank(&mut ids, |class| class.index());
        ids.dedup();
        let classes = ids.iter().map(|class| &self.positions.classes[class.index()]);
        let is_broad = |class: &Vec<_>| {
            class.iter().rev().nth(BROAD_CLASS).is_some_and(|&(first, _)| first >= 0x80)
        };
        if !self.positions.alphabet.encoding().reads_chars() || !classes.clone().any(is_broad) {
            return scanner;
        }
        let mut beginnings = Beginnings::default();
        classes.flatten().for_each(|&range| beginnings.add(range));
        let (count, separator) = self.word(first);
        let distance = usize::from(scanner.looks_behind);
        let characters = Characters { beginnings, count, separator };
        Scanner { probes: Probes::Spelt(Box::new(scanner.probes), distance, characters), ..scanner }
    }

    /// How many characters a match has from `positions` on before the first that may be a blank,
    /// and the byte below all of them.
    fn word(&self, mut positions: Vec<PositionId>) -> (usize, u8) {
        let (mut count, mut least) = (0, 0x80);
        while count < kleene_engine::Characters::MAX_COUNT {
            let spellings = positions.iter().filter_map(|&p| self.spellings_of(p).first());
            let bytes = spellings.fold(Bytes::EMPTY, |all, spelling| all.union(spelling[0]));
            let Some(byte) = bytes.iter().next().filter(|&byte| byte > b' ') else { break };
            (count, least) = (count + 1, least.min(byte));
            let edges =
                positions.iter().flat_map(|&p| self.positions.edges(self.positions.follow(p)));
            let Some(next) = edges.map(|edge| edge.target.position()).collect() else { break };
            positions = next;
            sort_by_rank(&mut positions, |position| position.index());
            positions.dedup();
        }
        (if count < MIN_COUNT { 0 } else { count }, least - 1)
    }
}
