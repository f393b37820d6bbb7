//! Dictionaries: a long alternation of plain words, as a minimal acyclic DFA.
//!
//! It takes no parser and no subset construction, so it may be far larger than other patterns.

mod acyclic;
mod packing;
mod prefixes;
mod words;

use kleene_automata::pipeline::{CollectVec, Positions};

use crate::decide::prefilter::Prefilter;
use acyclic::Pool;
pub use packing::Packed;
pub use words::Words;

pub struct Dictionary {
    pub packed: Packed,
    /// The states of the minimal DFA of all words, which come first, and its start.
    pub whole: (usize, usize),
    /// The start of the DFA of those words that a search can find. It takes the longest.
    pub search: usize,
    /// No word has more bytes.
    pub longest: usize,
}

impl Dictionary {
    /// The automata of `words` and their prefilter. `positions` has their classes.
    pub fn new(words: &Words, positions: &Positions) -> (Self, Prefilter) {
        let letters = positions.class_letters.iter().map(|letters| letters[0].index() as u32);
        let mut pool = Pool::new(letters.collect_vec());
        let mut sorted = words.words.iter().map(Vec::as_slice).zip(0..).collect_vec();
        sorted.sort_unstable();
        sorted.dedup_by_key(|word| word.0);
        let whole = pool.add(&sorted);
        let whole = (pool.states().len(), whole);

        let findable = findable(&sorted);
        let search = if findable.len() == sorted.len() { whole.1 } else { pool.add(&findable) };
        let packed = Packed::new(pool.states(), positions.alphabet.letter_count());
        let longest = 4 * findable.iter().map(|word| word.0.len()).max().unwrap_or(0);
        (Self { packed, whole, search, longest }, prefixes::prefilter(&findable, positions))
    }
}

/// A word as the indices of its classes, and its place in the alternation.
type Ranked<'w> = (&'w [u16], usize);

/// Leaves out each word that an earlier one is a prefix of, and always wins against. Of the rest, a
/// word comes before its prefixes, so the longest one that matches is the first.
fn findable<'w>(sorted: &[Ranked<'w>]) -> Vec<Ranked<'w>> {
    let (mut kept, mut prefixes) = (Vec::new(), Vec::<Ranked<'_>>::new());
    for &(word, rank) in sorted {
        while prefixes.last().is_some_and(|prefix| !word.starts_with(prefix.0)) {
            prefixes.pop();
        }
        if prefixes.last().is_none_or(|prefix| rank < prefix.1) {
            prefixes.push((word, rank));
            kept.push((word, rank));
        }
    }
    kept
}
