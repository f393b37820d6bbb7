//! Prefilters as the runtime's `Landmark`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{bound, byte_set, ident, number};
use crate::plan::fingerprint::Probes;
use crate::plan::landmark::{Landmark, Sight};

/// An `Option<Landmark>`.
pub fn landmark(landmark: Option<&Landmark>) -> TokenStream {
    let Some(Landmark { sight, lead, approach }) = landmark else { return quote!(None) };
    let sight = match sight {
        Sight::Start => quote!(Start),
        Sight::End => quote!(End),
        Sight::Bytes(print) => {
            let form = ident(if print.looks_behind { "After" } else { "At" });
            let probes = fingerprint(&print.probes);
            quote!(#form(#probes))
        }
    };
    let approach = approach.iter().map(|&(bytes, most)| {
        let words = bytes.words().map(Literal::u64_unsuffixed);
        let most = bound(most);
        quote!(Stretch { bytes: [#(#words),*], most: #most })
    });
    let lead = number(*lead);
    quote!(Some(Landmark { sight: Sight::#sight, lead: #lead, approach: &[#(#approach),*] }))
}

fn fingerprint(probes: &Probes) -> TokenStream {
    match probes {
        Probes::Sets(sets) => {
            let probes = sets.iter().map(|(distance, set)| {
                let (distance, set) = (number(*distance), byte_set(set));
                quote!((#distance, #set))
            });
            quote!(Fingerprint::Sets(&[#(#probes),*]))
        }
        Probes::Buckets(tables) => {
            let probes = tables.iter().map(|(distance, low, high)| {
                let (low, high) = (Literal::byte_string(low), Literal::byte_string(high));
                let distance = number(*distance);
                quote!((#distance, *#low, *#high))
            });
            quote!(Fingerprint::Buckets(&[#(#probes),*]))
        }
    }
}
