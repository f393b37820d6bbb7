//! An alphabet as the engine's `Letters`.

use kleene_automata::pipeline::{Alphabet, Kind, Positions};
use kleene_plan::build::tables::{self, LettersTable, SymbolTable};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{data, ident, number};

/// The item `LETTERS`.
pub fn letters(positions: &Positions) -> TokenStream {
    let LettersTable { encoding, count, narrow, wide, invalid, words, kinds, unicode_kinds } =
        LettersTable::new(positions);
    let (encoding, narrow) = (ident(&format!("{encoding:?}")), Literal::byte_string(&narrow));
    let (count, invalid, kinds) = (number(count), number(invalid), kinds.into_iter().map(kind));
    let (wide, words) = (symbol_map(&wide), symbol_map(&words));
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
    let table = data(&tables::intervals(alphabet));
    quote!(Intervals(#table))
}

pub fn kind(kind: Kind) -> TokenStream {
    let name = ident(&format!("{kind:?}"));
    quote!(Kind::#name)
}

fn symbol_map(table: &SymbolTable) -> TokenStream {
    match table {
        &SymbolTable::Same(value) => {
            let value = number(value);
            quote!(SymbolMap::Same(#value))
        }
        SymbolTable::Search(table) => {
            let table = data(table);
            quote!(SymbolMap::Search(Intervals(#table)))
        }
        SymbolTable::Trie(trie, values) => {
            let trie = Literal::byte_string(trie);
            let values = values.iter().map(|&value| number(value));
            quote!(SymbolMap::Trie(#trie, &[#(#values),*]))
        }
    }
}
