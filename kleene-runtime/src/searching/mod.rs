//! Searching a stream of any size.
//!
//! A [`Reader`] pulls its text from an `io::Read`, and [`Chunks`] has it pushed. Both find the
//! matches and groups of the whole text, however it arrives. A match comes as soon as no more input
//! could change it, and only text that is still undecided is kept.
//!
//! ```
//! let mut search = kleene::regex!("a(b+)c").find_chunks();
//! search.push("xab");
//! assert!(search.next_match()?.is_none());
//! search.push("bcx");
//! let found = search.next_match()?.unwrap();
//! assert_eq!((found.range(), &found.captures()[1]), (1..5, "bb"));
//! # Ok::<(), kleene::searching::ReadError>(())
//! ```

mod blocker;
mod chunks;
mod finder;
mod found;
mod frontier;
#[cfg(feature = "std")]
mod reader;

pub use crate::incoming::ReadError;
pub use chunks::Chunks;
pub use found::Found;
#[cfg(feature = "std")]
pub use reader::Reader;

use kleene_engine::Progress;

use crate::matcher::Plain;
use crate::{Grouping, Regex, Set};
use finder::Finder;

impl<G: Grouping + ?Sized> Regex<G> {
    /// The matches of [`Regex::find_iter`], in a text that is pushed piece by piece.
    pub fn find_chunks(&self) -> Chunks<G> {
        Chunks::new(Finder::of_pattern(self.pattern, self.rule), Progress::apart())
    }
}

impl<const N: usize, H: Plain + ?Sized> Set<N, H> {
    /// The matches of [`Set::find_iter`], in a text that is pushed piece by piece.
    pub fn find_chunks(&self) -> Chunks<H> {
        Chunks::new(Finder::of_set(self.set), Progress::apart())
    }

    /// The matches of [`Set::all_matches`], in a text that is pushed piece by piece.
    pub fn all_matches_chunks(&self) -> Chunks<H> {
        Chunks::new(Finder::of_set(self.set), Progress::overlapping())
    }
}
