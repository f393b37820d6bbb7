//! An alphabet as the runtime's `Letters`.

use kleene_automata::pipeline::{Alphabet, CollectVec, Encoding, Kind, Positions, word_class};
use kleene_engine::symbol::INVALID;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::trie::trie;
use super::{data, ident, number, push};

/// Up to this many intervals, a binary search is nearly as quick as a trie, and much smaller.
const FEW_INTERVALS: usize = 8;
/// Past this many, a trie's links might not fit their two bytes.
const MANY_INTERVALS: usize = 30_000;

/// The item `LETTERS`.
pub fn letters(positions: &Positions) -> TokenStream {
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
    let narrow = Literal::byte_string(&narrow);

    let words = if encoding == Encoding::BytesInContext { words() } else { Vec::new() };
    // A pattern with a class such as `[а-я]` will look up nearly every character of its texts.
    let is_alphabet = |class: &Vec<_>| matches!(class[..], [(first @ 0x80.., last @ ..0x800), ..] if first < last);
    let is_busy = encoding.reads_chars() && positions.classes.iter().any(is_alphabet);
    let (words, wide) = (symbol_map(words, false), symbol_map(wide, is_busy));
    let (count, invalid) = (number(count), number(alphabet.letter_of(INVALID).index()));
    let kinds = positions.sides.iter().map(|sides| sides.ahead).chain([Kind::Edge]);
    let kinds = kinds.filter(|_| !positions.looks.is_empty()).map(kind);
    let unicode_kinds = positions.looks.contains_word_unicode();
    let encoding = ident(&format!("{encoding:?}"));
    quote! {
        const LETTERS: &Letters = &Letters {
            encoding: Encoding::#encoding,
            count: #count,
            narrow: #narrow,
            wide: #wide,
            invalid: #invalid,
            words: #words,
            kinds: &[#(#kinds),*],
            unicode_kinds: #unicode_kinds,
        };
    }
}

/// The `Intervals` of all symbols.
pub fn intervals(alphabet: &Alphabet) -> TokenStream {
    search_table(alphabet.intervals().map(|((first, _), letter)| (first, letter.index())))
}

pub fn kind(kind: Kind) -> TokenStream {
    let name = ident(&format!("{kind:?}"));
    quote!(Kind::#name)
}

fn search_table(intervals: impl IntoIterator<Item = (u32, usize)>) -> TokenStream {
    let mut table = Vec::new();
    for (first, value) in intervals {
        push::<4>(&mut table, &[first as usize, value]);
    }
    let table = data(&table);
    quote!(Intervals(#table))
}

fn words() -> Vec<(u32, usize)> {
    let words = word_class().into_iter().flat_map(|(first, last)| [(first, 1), (last + 1, 0)]);
    [(0, 0)].into_iter().chain(words).collect_vec()
}

/// A `SymbolMap` for these first symbols and values.
fn symbol_map(mut intervals: Vec<(u32, usize)>, is_busy: bool) -> TokenStream {
    intervals.dedup_by_key(|interval| interval.1);
    if intervals.len() <= 1 {
        let value = number(intervals.first().map_or(0, |interval| interval.1));
        return quote!(SymbolMap::Same(#value));
    }
    // Classes are numbered as they come, so the trie depends on the partition and on nothing else.
    let mut values = vec![usize::MAX];
    let classes = intervals.iter().map(|&(first, value)| {
        let class = values.iter().position(|&known| known == value).unwrap_or_else(|| {
            values.push(value);
            values.len() - 1
        });
        Some((first, u8::try_from(class).ok()?))
    });
    match classes.collect::<Option<Vec<_>>>() {
        Some(classes)
            if (is_busy || classes.len() > FEW_INTERVALS) && classes.len() < MANY_INTERVALS =>
        {
            let (trie, values) = (Literal::byte_string(&trie(&classes)), &values[1..]);
            let values = values.iter().map(|&value| number(value));
            quote!(SymbolMap::Trie(#trie, &[0, #(#values),*]))
        }
        _ => {
            let table = search_table(intervals);
            quote!(SymbolMap::Search(#table))
        }
    }
}
