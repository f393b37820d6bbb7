//! What users write with `kleene!` and `set!`. The package `emitted` tests many more patterns.

mod around;
mod attributes;
mod bounds;
mod captures;
mod corners;
mod dialects;
mod dictionaries;
mod limits;
mod methods;
mod moving;
mod replace;
mod reports;
mod scripts;
mod searching;
mod sets;
mod sources;
mod streams;

use kleene::{Pattern, Regex};

/// The start and end of each match.
fn spans<P: Pattern>(re: &Regex<P>, text: &P::Haystack) -> Vec<(usize, usize)> {
    re.find_iter(text).map(|found| (found.start(), found.end())).collect()
}

/// Up to `most` of `pieces` in a row.
fn jumble(rng: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}
