//! An alphabet as the engine's `Letters`.

use kleene_automata::pipeline::{Alphabet, CollectVec, Encoding, Kind, Positions, word_class};
use kleene_engine::symbol::INVALID;

use super::push;
use super::trie::trie;
use crate::tuning::code::{FEW_INTERVALS, MANY_INTERVALS};

/// The fields of `Letters`.
pub struct LettersTable {
    pub encoding: Encoding,
    pub count: usize,
    pub narrow: Vec<u8>,
    pub wide: SymbolTable,
    pub invalid: usize,
    pub words: SymbolTable,
    pub kinds: Vec<Kind>,
    pub unicode_kinds: bool,
}

/// The kinds of `SymbolMap`.
pub enum SymbolTable {
    Same(usize),
    Search(Vec<u8>),
    Trie(Vec<u8>, Vec<usize>),
}

impl LettersTable {
    pub fn new(positions: &Positions) -> Self {
        let alphabet = &positions.alphabet;
        let (encoding, count) = (alphabet.encoding(), alphabet.letter_count());
        let first_wide = u32::from(encoding.last_narrow()) + 1;
        let (mut narrow, mut wide) = (Vec::new(), Vec::new());
        for ((first, last), letter) in alphabet.intervals() {
            narrow.resize((last + 1).min(first_wide) as usize, letter.index() as u8);
            if last >= first_wide && first < INVALID {
                wide.push((if wide.is_empty() { 0 } else { first }, letter.index()));
            }
        }
        narrow.resize(0x100, 0);

        let words = if encoding == Encoding::BytesInContext { words() } else { Vec::new() };
        // A pattern with a class such as `[а-я]` will look up nearly every character of its texts.
        let is_alphabet = |class: &Vec<_>| matches!(class[..], [(first @ 0x80.., last @ ..0x800), ..] if first < last);
        let is_busy = encoding.reads_chars() && positions.classes.iter().any(is_alphabet);
        let (words, wide) = (SymbolTable::new(words, false), SymbolTable::new(wide, is_busy));
        let kinds = positions.sides.iter().map(|sides| sides.ahead).chain([Kind::Edge]);
        let kinds = kinds.filter(|_| !positions.looks.is_empty()).collect_vec();
        let invalid = alphabet.letter_of(INVALID).index();
        let unicode_kinds = positions.looks.contains_word_unicode();
        Self { encoding, count, narrow, wide, invalid, words, kinds, unicode_kinds }
    }
}

/// The `Intervals` of all symbols.
pub fn intervals(alphabet: &Alphabet) -> Vec<u8> {
    search_table(
        &alphabet.intervals().map(|((first, _), letter)| (first, letter.index())).collect_vec(),
    )
}

fn search_table(intervals: &[(u32, usize)]) -> Vec<u8> {
    let mut table = Vec::new();
    for &(first, value) in intervals {
        push::<4>(&mut table, &[first as usize, value]);
    }
    table
}

fn words() -> Vec<(u32, usize)> {
    let words = word_class().into_iter().flat_map(|(first, last)| [(first, 1), (last + 1, 0)]);
    [(0, 0)].into_iter().chain(words).collect_vec()
}

impl SymbolTable {
    /// The one for these first symbols and values.
    fn new(mut intervals: Vec<(u32, usize)>, is_busy: bool) -> Self {
        intervals.dedup_by_key(|interval| interval.1);
        if intervals.len() <= 1 {
            return Self::Same(intervals.first().map_or(0, |interval| interval.1));
        }
        // Classes are numbered as they come, so the trie depends on the partition and on nothing else.
        let mut values = vec![0];
        let classes = intervals.iter().map(|&(first, value)| {
            let class = values[1..].iter().position(|&known| known == value).unwrap_or_else(|| {
                values.push(value);
                values.len() - 2
            });
            Some((first, u8::try_from(class + 1).ok()?))
        });
        match classes.collect::<Option<Vec<_>>>() {
            Some(classes)
                if (is_busy || classes.len() > FEW_INTERVALS) && classes.len() < MANY_INTERVALS =>
            {
                Self::Trie(trie(&classes), values)
            }
            _ => Self::Search(search_table(&intervals)),
        }
    }
}
