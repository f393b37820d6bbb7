//! A dictionary as the engine's `Trie`, over the `LETTERS` in scope.

use kleene_plan::build::dictionary::Dictionary;
use proc_macro2::TokenStream;
use quote::quote;

use super::{data, number};

/// The items `WORDS`, which has all of them, and `FINDABLE`.
pub fn tries(Dictionary { packed, whole: (count, start), search, .. }: &Dictionary) -> TokenStream {
    let mut handles = packed.handles[..*count].to_vec();
    handles.sort();
    let mut states = vec![0; 4];
    handles.iter().for_each(|handle| states.extend_from_slice(&handle.to_le_bytes()));

    let (cells, states) = (data(&packed.to_bytes()), data(&states));
    let [start, search] = [start, search].map(|&state| number(packed.handles[state] as usize));
    quote! {
        const CELLS: &[u8] = #cells;
        const WORDS: &Trie = &Trie { letters: LETTERS, cells: CELLS, start: #start, states: #states };
        const FINDABLE: Trie = Trie { letters: LETTERS, cells: CELLS, start: #search, states: &[] };
    }
}
