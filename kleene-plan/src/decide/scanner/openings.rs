//! The first three bytes of all matches, as a table over the letters. Assertions are left out.

use kleene_automata::pipeline::{CollectVec, FollowId, Letter, Positions, Target};

use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::CORRELATION;

/// The engine's `Openings`, without the distance. The last class is for longer symbols, after
/// whose first byte anything goes.
#[derive(Clone, Debug, PartialEq)]
pub struct Openings {
    /// The bytes of each class.
    pub classes: Vec<Bytes>,
    pub thirds: Vec<u64>,
}

impl Openings {
    /// The class of each byte, and its sets of third bytes, as the engine reads them.
    pub fn to_bytes(&self) -> ([u8; 256], Vec<u8>) {
        let mut class_of = [0; 256];
        for (class, bytes) in (0..).zip(&self.classes) {
            bytes.iter().for_each(|byte| class_of[usize::from(byte)] = class);
        }
        (class_of, self.thirds.iter().map(|bits| bits.to_le_bytes()).collect_vec().into_flattened())
    }

    /// `None` if there are more classes than a word has bits.
    pub fn new(positions: &Positions) -> Option<Self> {
        let alphabet = &positions.alphabet;
        let last_narrow = alphabet.encoding().last_narrow();
        let letters = (0..=last_narrow).map(|byte: u8| alphabet.letter_of(byte.into()).index());
        let wide = letters.clone().max().filter(|&last| last + 2 <= 64)? + 1;
        let mut classes = vec![Bytes::EMPTY; wide + 1];
        (0..=last_narrow).zip(letters).for_each(|(b, l)| classes[l].add(Bytes::range(b, b)));
        classes[wide] = Bytes::range(0, last_narrow).complement();

        // The classes that each class of the pattern reads, and so each target.
        let bit = |all: u64, letter: &Letter| all | 1 << letter.index().min(wide);
        let word = |letters: &Vec<Letter>| letters.iter().fold(0, bit);
        let reads: Vec<u64> = positions.class_letters.iter().map(word).collect_vec();
        let read_by = |target: Target| match target {
            Target::Position(at) => reads[positions.positions[at.index()].class.index()],
            Target::End => u64::MAX,
        };
        let targets = |list: FollowId| positions.edges(list).iter().map(|edge| edge.target);
        let after = |target: Target| target.position().map(|position| positions.follow(position));
        let next = |list| targets(list).fold(1 << wide, |all, target| all | read_by(target));
        let next: Vec<u64> =
            (0..positions.follows.len()).map(FollowId::new).map(next).collect_vec();

        let mut thirds = vec![0; classes.len() * classes.len()];
        for first in targets(Positions::FIRST) {
            let mut row = vec![0; classes.len()];
            for second in targets(after(first)?) {
                let bits = after(second).map_or(u64::MAX, |list| next[list.index()]);
                members(read_by(second), wide).for_each(|class| row[class] |= bits);
            }
            row[wide] = u64::MAX;
            for class in members(read_by(first), wide) {
                thirds[class * row.len()..].iter_mut().zip(&row).for_each(|(own, b)| *own |= b);
            }
        }
        thirds[wide * classes.len()..].fill(u64::MAX);
        Some(Self { classes, thirds })
    }

    /// The chance that an offset in ASCII text has one.
    pub fn chance(&self) -> f64 {
        let (frequency, count) = (Frequency::new(), self.classes.len());
        let shares = self.classes.iter().map(|&bytes| frequency.of(bytes)).collect_vec();
        let sum = |each: &dyn Fn(usize) -> f64| -> f64 {
            (0..count - 1).map(|class| shares[class] * each(class)).sum()
        };
        let third = |pair: usize| sum(&|c| (self.thirds[pair] >> c & 1) as f64);
        sum(&|a| sum(&|b| third(a * count + b)).powf(CORRELATION))
    }
}

/// The classes before `wide` that are in `bits`.
fn members(bits: u64, wide: usize) -> impl Iterator<Item = usize> {
    (0..wide).filter(move |class| bits >> class & 1 != 0)
}
