//! The trie that classifies characters. The engine's `SymbolMap::Trie` describes its layout.

use kleene_automata::pipeline::{CollectVec, Map};
use kleene_engine::SymbolMap;

const DIRECT: u32 = SymbolMap::DIRECT as u32;
const ROOT_LINKS: u32 = 0x200;

/// `intervals` has the first character and the class of each, ascending from 0. No class is 0.
pub fn trie(intervals: &[(u32, u8)]) -> Vec<u8> {
    let mut builder = Builder {
        intervals,
        cursor: 0,
        bytes: Vec::new(),
        known: Map::default(),
        uniform: Map::default(),
    };
    builder.bytes = builder.classes(0, DIRECT);
    builder.bytes.resize((DIRECT + 2 * ROOT_LINKS) as usize, 0);
    builder.cursor = 0;
    for index in 0..ROOT_LINKS {
        let (first, size) =
            if index < 0x100 { (index << 8, 1 << 8) } else { ((index - 0xF0) << 12, 1 << 12) };
        let (link, at) = (builder.link(first, size), (DIRECT + 2 * index) as usize);
        builder.bytes[at..at + 2].copy_from_slice(&link);
    }
    builder.bytes.push(0);
    builder.bytes
}

/// Visits the characters in order, and never looks inside a block that has one class.
struct Builder<'a> {
    intervals: &'a [(u32, u8)],
    /// The interval of the last character that was asked for.
    cursor: usize,
    bytes: Vec<u8>,
    known: Map<Vec<u8>, [u8; 2]>,
    uniform: Map<(u8, u32), [u8; 2]>,
}

impl Builder<'_> {
    /// The class of `c`, and the first character after it that may have another.
    fn seek(&mut self, c: u32) -> (u8, u32) {
        loop {
            match self.intervals.get(self.cursor + 1) {
                Some(&(next, _)) if next <= c => self.cursor += 1,
                Some(&(next, _)) => return (self.intervals[self.cursor].1, next),
                None => return (self.intervals[self.cursor].1, u32::MAX),
            }
        }
    }

    fn classes(&mut self, first: u32, count: u32) -> Vec<u8> {
        let mut classes = Vec::with_capacity(count as usize);
        while classes.len() < count as usize {
            let (class, end) = self.seek(first + classes.len() as u32);
            classes.resize((end - first).min(count) as usize, class);
        }
        classes
    }

    /// The link to the node for `size` characters from `first`.
    fn link(&mut self, first: u32, size: u32) -> [u8; 2] {
        let (class, end) = self.seek(first);
        let is_uniform = end - first >= size;
        if let Some(&link) = self.uniform.get(&(class, size)).filter(|_| is_uniform) {
            return link;
        }
        let node = match size / 16 {
            1 => self.classes(first, size),
            step => (0..16).flat_map(|index| self.link(first + index * step, step)).collect_vec(),
        };
        let link = *self.known.get_or_insert_with(node.clone(), || {
            // No node starts where its link would have a zero byte.
            if (SymbolMap::LEAST_LINK + self.bytes.len() / 16) % 256 == 0 {
                self.bytes.extend_from_slice(&[1; 16]);
            }
            let link = SymbolMap::LEAST_LINK + self.bytes.len() / 16;
            self.bytes.extend_from_slice(&node);
            (link as u16).to_le_bytes()
        });
        if is_uniform {
            self.uniform.insert((class, size), link);
        }
        link
    }
}
