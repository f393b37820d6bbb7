//! The search for the words of a dictionary.

use core::ops::Range;

use super::{Finder, Prefilter, Searcher};
use crate::NONE;
use crate::{Dfa, Trie};

/// No attempt reads more than a word, so it is linear as it is.
#[derive(Clone, Copy, Debug)]
pub struct Dictionary {
    /// Where attempts are made.
    pub prefilter: Prefilter,
    /// The words that a search can find. The longest is preferred.
    pub trie: Trie,
}

impl Finder for Dictionary {
    #[inline]
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        mut start: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        let trie = self.trie;
        while start < text.len() {
            start =
                self.prefilter.starts((&mut searcher.hits, &mut searcher.room), text, start)?.start;
            start = trie.letters.boundary_from(text, start);
            let (mut state, mut at, mut end) = (trie.start, start, NONE);
            while state != Dfa::DEAD && !(any && end != NONE) {
                let (letter, width) = trie.letters.read(text, at);
                (state, at) = (trie.next(state, letter), at + width);
                end = if Trie::is_final(state) { at } else { end };
            }
            if end != NONE {
                return Some(start..end);
            }
            start += 1;
        }
        None
    }
}
