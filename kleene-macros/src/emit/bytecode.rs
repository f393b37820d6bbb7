//! Bytecode as the engine's tables, over the `LETTERS` in scope.

use kleene_automata::pipeline::Positions;
use kleene_engine::RoomNeeds;
use kleene_plan::build::bytecode::{Bytecode, BytecodeTables};
use kleene_plan::tuning::Tuning;
use proc_macro2::TokenStream;
use quote::quote;

use super::{data, optional};

/// The item `BYTECODE`.
pub fn bytecode(code: &Bytecode, alphabet: &Positions, tuning: Tuning) -> TokenStream {
    let BytecodeTables { instructions, sets, lists, bytes, entries, automata } =
        code.tables(alphabet, tuning);
    let [instructions, sets, lists, bytes, entries, automata] =
        [instructions, sets, lists, bytes, entries, automata].map(|table| data(&table));
    let rare_walks = optional(code.has_rare_walks().then(|| quote!(&RareWalks::ALL)));
    quote! {
        static BYTECODE: Bytecode = Bytecode {
            letters: LETTERS,
            instructions: #instructions,
            sets: #sets,
            lists: #lists,
            bytes: #bytes,
            entries: #entries,
            automata: #automata,
            rare_walks: #rare_walks,
        };
    }
}

/// A `RoomNeeds`.
pub fn room(RoomNeeds { passing, kept }: RoomNeeds) -> TokenStream {
    quote!(RoomNeeds { passing: #passing, kept: #kept })
}
