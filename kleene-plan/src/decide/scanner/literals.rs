//! The literals that matches have after some point: all of them start with one.

use kleene_automata::pipeline::{CollectVec, FollowId, PositionId, Target};
use kleene_engine::QGrams;

use super::ScanPlanner;
use super::cost::chance_of;
use crate::analyse::bytes::Bytes;
use crate::tuning::scanner::{LONG_LITERAL, MAX_SYMBOLS, MAX_VARIANTS};

/// The bytes at each distance. Each set is small, such as the two cases of a letter.
pub type Literal = Vec<Bytes>;

/// The longest literal that is worth knowing.
const MAX_LITERAL: usize = 8;

pub struct Literals {
    pub literals: Vec<Literal>,
    /// The chance that an offset has one.
    pub chance: f64,
}

struct Path {
    literal: Literal,
    chance: f64,
    variants: u32,
    next: FollowId,
}

impl ScanPlanner<'_> {
    /// The literals from `entry` on, if each has two bytes at least.
    pub fn literals(&self, entry: &[Target]) -> Option<Literals> {
        let empty = Path { literal: Vec::new(), chance: 1.0, variants: 1, next: FollowId::new(0) };
        let mut open = self.extensions(&empty, entry)?;
        let mut most = 4 * open.len() + 64;
        let mut found = Literals { literals: Vec::new(), chance: 0.0 };
        while let Some(mut path) = open.pop() {
            let edges = self.positions.edges(path.next);
            // One symbol is no literal yet, so a choice right after it counts as one at the start.
            if path.literal.len() < 2 {
                most = most.max(4 * edges.len());
            }
            let room = most.saturating_sub(found.literals.len() + open.len());
            let room = if path.literal.len() < LONG_LITERAL { room } else { room.min(2) }.max(1);
            let longer = (path.literal.len() < MAX_LITERAL && edges.len() <= room).then(|| {
                self.extensions(&path, &edges.iter().map(|edge| edge.target).collect_vec())
            });
            match longer.flatten().filter(|longer| longer.len() <= room) {
                Some(longer) => open.extend(longer),
                None if path.literal.len() < 2 => return None,
                None => {
                    path.literal.truncate(MAX_LITERAL);
                    found.literals.push(path.literal);
                    found.chance += path.chance;
                }
            }
        }
        Some(found)
    }

    /// `path` with one more symbol, in each way, unless one of `targets` is no literal's.
    fn extensions(&self, path: &Path, targets: &[Target]) -> Option<Vec<Path>> {
        let mut longer = Vec::new();
        for target in targets {
            let position = target.position().filter(|&position| self.is_narrow(position))?;
            for spelling in self.spellings_of(position) {
                let (mut literal, next) = (path.literal.clone(), self.positions.follow(position));
                let (mut chance, mut variants) = (path.chance, path.variants);
                for &bytes in spelling {
                    chance *= chance_of(&[bytes], &self.frequency);
                    variants *= if literal.len() < LONG_LITERAL {
                        bytes.folded(QGrams::FOLD).len()
                    } else {
                        1
                    };
                    literal.push(bytes);
                }
                if variants > MAX_VARIANTS {
                    return None;
                }
                longer.push(Path { literal, chance, variants, next });
            }
        }
        Some(longer)
    }

    fn is_narrow(&self, position: PositionId) -> bool {
        let class = self.positions.positions[position.index()].class;
        let ranges = &self.positions.classes[class.index()];
        ranges.len() <= MAX_SYMBOLS as usize
            && ranges.iter().map(|&(first, last)| last - first + 1).sum::<u32>() <= MAX_SYMBOLS
    }
}
