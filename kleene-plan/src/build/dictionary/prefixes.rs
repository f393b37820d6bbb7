//! The prefilter of a dictionary: the hashes of how its words begin.

use kleene_automata::pipeline::{CollectVec, Positions};
use kleene_engine::QGrams;

use super::Ranked;
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::prefilter::Prefilter;
use crate::decide::scanner;
use crate::tuning::scanner::{MAX_WORD_PREFIXES, WORD_PREFIXES};

/// Some bytes as a little-endian word, and how many they are.
type Gram = (u128, usize);

pub fn prefilter(words: &[Ranked<'_>], positions: &Positions) -> Prefilter {
    let ignores_case = positions.classes.iter().any(|class| class.len() > 1);
    let fold = if ignores_case { QGrams::FOLD } else { 0 };
    let spellings = positions.classes.iter().map(|class| {
        let chars = class.iter().flat_map(|&(first, last)| first..=last).filter_map(char::from_u32);
        let mut spellings = chars.map(|c| spell(c, fold)).collect_vec();
        spellings.dedup();
        spellings
    });
    let spellings = spellings.collect_vec();
    let least = |word: &[u16]| {
        word.iter().take(*WORD_PREFIXES.end()).map(|&c| spellings[c as usize][0].1).sum()
    };
    let longest =
        words.iter().map(|word| least(word.0)).min().unwrap_or(0).min(*WORD_PREFIXES.end());
    let scanner = (*WORD_PREFIXES.start()..=longest)
        .rev()
        .find_map(|len| Some(scanner::of_prefixes(&grams(words, &spellings, len)?, len, fold)));
    let factor = |scanner| Factor { kind: FactorKind::Bytes(scanner), ..Factor::START };
    Prefilter::All(scanner.map(factor).into_iter().collect_vec())
}

fn spell(c: char, fold: u8) -> Gram {
    let bytes =
        c.encode_utf8(&mut [0; 4]).bytes().rfold(0, |word, b| word << 8 | u128::from(b | fold));
    (bytes, c.len_utf8())
}

/// Each way to spell the first `len` bytes of `words`, with more bytes after them perhaps.
fn grams(words: &[Ranked<'_>], spellings: &[Vec<Gram>], len: usize) -> Option<Vec<u128>> {
    let (mut grams, mut pending, mut last): (_, _, &[u16]) = (Vec::new(), Vec::new(), &[]);
    for &(word, _) in words {
        let word = &word[..word.len().min(len)];
        if std::mem::replace(&mut last, word) != word {
            pending.push((0, 0, 0));
        }
        while let Some((mut gram, mut filled, mut index)) = pending.pop() {
            while filled < len {
                let ways = &spellings[word[index] as usize];
                index += 1;
                for &(bytes, width) in &ways[1..] {
                    pending.push((gram | bytes << (8 * filled), filled + width, index));
                }
                (gram, filled) = (gram | ways[0].0 << (8 * filled), filled + ways[0].1);
            }
            grams.push(gram);
        }
        if grams.len() > MAX_WORD_PREFIXES {
            return None;
        }
    }
    Some(grams)
}
