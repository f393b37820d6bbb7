//! The module of one set.

use kleene_automata::pipeline::{CollectVec, Machine, Positions};
use proc_macro2::TokenStream;
use quote::quote;

use super::{haystack, ident, letters, number, tables};

/// The items of a module that exports `Machine`. Each of `parts` is the items of a module that
/// exports `PART`.
pub fn set(sources: &[String], bytes: bool, parts: &[TokenStream]) -> TokenStream {
    let (haystack, members) = (haystack(bytes), tables::state_set(sources.len()));
    let names = (0..parts.len()).map(|index| ident(&format!("part{index}"))).collect_vec();
    quote! {
        #(mod #names { use super::*; #parts })*

        pub struct Machine;

        impl SetProgram for Machine {
            type Haystack = #haystack;
            type Members = #members;
            const SOURCES: &'static [&'static str] = &[#(#sources),*];
            const PARTS: &'static [Part] = &[#(#names::PART),*];
        }
    }
}

/// A part that finds several patterns in one pass.
pub fn many(
    positions: &Positions,
    machine: &Machine<usize>,
    outputs: &[Vec<usize>],
) -> TokenStream {
    let (letters, dfa) = (letters::letters(positions), tables::dfa(machine, |&output| output));
    let outputs = outputs.iter().map(|members| {
        let members = members.iter().map(|&index| number(index));
        quote!(&[#(#members),*])
    });
    quote!(#letters pub const PART: Part = Part::Many(#dfa, &[#(#outputs),*]);)
}

/// A part that searches for pattern `index` with `program`.
pub fn one(index: usize, program: &TokenStream) -> TokenStream {
    let index = number(index);
    quote!(#program pub const PART: Part = Part::One(#index, is_match::<Machine>);)
}
