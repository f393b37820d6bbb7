//! From the bytes of a haystack to the letters of an automaton.

use crate::symbol::{Encoding, Guard, INVALID, Kind, Sides};
use crate::{index_at, u16_at, u32_at, utf8};

/// The letter of every symbol, as pairs of 32-bit numbers: an interval's first symbol, its letter.
#[derive(Clone, Copy, Debug)]
pub struct Intervals(pub &'static [u8]);

impl Intervals {
    const fn len(self) -> usize {
        self.0.len() / 8
    }

    #[inline]
    const fn index_of(self, symbol: u32) -> usize {
        let (mut index, mut len) = (0, self.len());
        while len > 1 {
            let half = len / 2;
            index += if u32_at(self.0, 2 * (index + half)) <= symbol { half } else { 0 };
            len -= half;
        }
        index
    }

    /// The value of the interval that `symbol` lies in.
    #[inline]
    pub const fn get(self, symbol: u32) -> usize {
        index_at(self.0, 2 * self.index_of(symbol) + 1)
    }

    /// The parts of `first..=last` that have one letter, each with that letter.
    pub fn within(self, first: u32, last: u32) -> impl Iterator<Item = ((u32, u32), usize)> {
        let start = move |index| u32_at(self.0, 2 * index);
        let end = self.index_of(last);
        (self.index_of(first)..=end).map(move |index| {
            let last = if index == end { last } else { start(index + 1) - 1 };
            ((start(index).max(first), last), index_at(self.0, 2 * index + 1))
        })
    }
}

/// The letters of the symbols above 0x7F.
#[derive(Clone, Copy, Debug)]
pub enum SymbolMap {
    /// They all have this letter.
    Same(usize),
    /// A binary search, for a few intervals or very many letters.
    Search(Intervals),
    /// A trie that gives a class from 1 up, and the letter of each class.
    ///
    /// It opens with the class of each character below U+0800. A root follows, with a link for
    /// each 256 characters below U+10000 and for each 4,096 above; then nodes of 16 links, and
    /// leaves of 16 classes. A link is 16 bits, and counts units of 16 bytes from `LEAST_LINK`.
    ///
    /// No byte is zero but the last, which makes the trie a C string. Linkers merge equal ones, so
    /// all patterns that split Unicode alike share one trie, across modules and crates.
    Trie(&'static [u8], &'static [u16]),
}

impl SymbolMap {
    /// The characters that a trie looks up in one step.
    pub const DIRECT: usize = 0x800;
    /// The first link that has no zero byte.
    pub const LEAST_LINK: usize = 0x101;

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn get(&self, symbol: u32) -> usize {
        match *self {
            Self::Same(letter) => letter,
            Self::Search(intervals) => intervals.get(symbol),
            Self::Trie(trie, letters) => {
                let is_direct = symbol < Self::DIRECT as u32;
                let class =
                    if is_direct { trie[symbol as usize] } else { Self::descend(trie, symbol) };
                letters[class as usize] as usize
            }
        }
    }

    /// The letter and the length of the first character of `text`, which has three bytes or four.
    #[inline]
    const fn read_by_trie(trie: &[u8], letters: &[u16], text: &[u8]) -> (usize, usize) {
        let (symbol, width) = utf8::decode_long(text, 0);
        (letters[Self::descend(trie, symbol) as usize] as usize, width)
    }

    #[inline(always)]
    const fn descend(trie: &[u8], symbol: u32) -> u8 {
        #[inline(always)]
        const fn follow(trie: &[u8], node: usize, link: u32) -> usize {
            16 * (u16_at(trie, node / 2 + link as usize) - SymbolMap::LEAST_LINK)
        }
        // Only bytes that are not UTF-8 give more.
        let symbol = if symbol < INVALID { symbol } else { 0 };
        let node = if symbol < 0x1_0000 {
            follow(trie, Self::DIRECT, symbol >> 8)
        } else {
            follow(trie, follow(trie, Self::DIRECT, 0xF0 + (symbol >> 12)), symbol >> 8 & 15)
        };
        trie[follow(trie, node, symbol >> 4 & 15) + (symbol & 15) as usize]
    }
}

/// An alphabet. Its letters are `0..count`, and `count` stands for the end of the text.
#[derive(Clone, Copy, Debug)]
pub struct Letters {
    /// What the symbols are.
    pub encoding: Encoding,
    /// How many letters there are.
    pub count: usize,
    /// The letter of each byte that is a symbol by itself. Letters go by their least symbol, so it fits.
    pub narrow: &'static [u8; 256],
    /// The letters of all other symbols but [`INVALID`].
    pub wide: SymbolMap,
    /// The letter of [`INVALID`].
    pub invalid: usize,
    /// Under [`Encoding::BytesInContext`]: 1 for a word character, 0 for any other.
    pub words: SymbolMap,
    /// What assertions see ahead in each letter and at the end. Empty if there are none.
    pub kinds: &'static [Kind],
    /// Whether an assertion tells apart characters outside ASCII.
    pub unicode_kinds: bool,
}

/// A table and not a `match`, which would branch on the text.
const ASCII_KINDS: [Kind; 256] = {
    let mut kinds = [Kind::Other; 256];
    let mut byte = 0;
    while byte < 0x80 {
        kinds[byte as usize] = Kind::of_ascii(byte);
        byte += 1;
    }
    kinds
};

impl Letters {
    /// An alphabet that tells no bytes apart.
    pub(crate) const NONE: Self = Self {
        encoding: Encoding::Bytes,
        count: 1,
        narrow: &[0; 256],
        wide: SymbolMap::Same(0),
        invalid: 0,
        words: SymbolMap::Same(0),
        kinds: &[],
        unicode_kinds: false,
    };

    /// The letter of `byte`, which is a symbol by itself.
    #[inline(always)]
    pub const fn of_byte(&self, byte: u8) -> usize {
        self.narrow[byte as usize] as usize
    }

    /// The letter of a character of two bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn of_two_bytes(&self, lead: u8, byte: u8) -> usize {
        self.wide.get(utf8::two_bytes(lead, byte))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn of_three_bytes(&self, lead: u8, second: u8, third: u8) -> usize {
        let symbol = utf8::three_bytes(lead, second, third);
        match self.wide {
            SymbolMap::Trie(trie, letters) => {
                letters[SymbolMap::descend(trie, symbol) as usize] as usize
            }
            _ => self.wide.get(symbol),
        }
    }

    /// The letter at `at` and its length in bytes. The end has length 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        if at >= text.len() {
            return (self.count, 0);
        }
        let byte = text[at];
        match self.encoding {
            _ if byte < 0x80 => (self.of_byte(byte), 1),
            Encoding::Bytes => (self.of_byte(byte), 1),
            Encoding::Text if byte < 0xE0 && at + 1 < text.len() => {
                (self.of_two_bytes(byte, text[at + 1]), 2)
            }
            Encoding::Text => match self.wide {
                SymbolMap::Trie(trie, letters) => {
                    SymbolMap::read_by_trie(trie, letters, text.split_at(at).1)
                }
                SymbolMap::Same(letter) => (letter, utf8::decode_long(text, at).1),
                SymbolMap::Search(_) => self.read_wide(text, at),
            },
            _ => self.read_wide(text, at),
        }
    }

    /// The letter at `at`, if that is the end or a byte that is a symbol by itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_narrow(&self, text: &[u8], at: usize) -> Option<usize> {
        if at >= text.len() {
            Some(self.count)
        } else if text[at] <= self.encoding.last_narrow() {
            Some(self.of_byte(text[at]))
        } else {
            None
        }
    }

    /// [`Letters::read`] where `byte` is at `at`, with more of it in line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_in_loop(&self, byte: u8, text: &[u8], at: usize) -> (usize, usize) {
        if byte < 0x80 {
            return (self.of_byte(byte), 1);
        }
        match (self.encoding, text.split_at(at).1) {
            (Encoding::Text, &[_, b, ..]) if byte < 0xE0 => (self.of_two_bytes(byte, b), 2),
            (Encoding::Text, &[_, b, c, ..]) if byte < 0xF0 => (self.of_three_bytes(byte, b, c), 3),
            _ => self.read(text, at),
        }
    }

    /// As [`Letters::read`], for the letter that ends at `at`. Bytes that are no character read as
    /// the edge of the text does: no look-behind sees across them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_before(&self, text: &[u8], at: usize) -> (usize, usize) {
        match *text.split_at(at).0 {
            [] => (self.count, 0),
            [.., byte @ ..0x80] => (self.of_byte(byte), 1),
            _ if !self.encoding.reads_chars() => self.read(text, at - 1),
            [.., lead @ 0xC2..0xE0, byte @ ..0xC0] => (self.of_two_bytes(lead, byte), 2),
            [.., a @ 0xE0..0xF0, b, c] if matches!(self.encoding, Encoding::Text) => {
                (self.of_three_bytes(a, b, c), 3)
            }
            _ => self.read_long_before(text, at),
        }
    }

    #[inline]
    const fn read_long_before(&self, text: &[u8], at: usize) -> (usize, usize) {
        let start = utf8::last_start(text, at);
        let (symbol, width) = utf8::decode(text, start);
        if symbol != INVALID && start + width == at {
            (self.wide.get(symbol), width)
        } else {
            (self.count, 0)
        }
    }

    #[inline]
    const fn read_wide(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, width) = match self.encoding {
            Encoding::Text => utf8::decode_valid(text, at),
            Encoding::Utf8 => utf8::decode(text, at),
            Encoding::Bytes | Encoding::BytesInContext => (self.in_context(text, at), 1),
        };
        (if symbol >= INVALID { self.invalid } else { self.wide.get(symbol) }, width)
    }

    /// The symbol of the byte at `at`, with the kinds of the characters that it lies in.
    #[inline(never)]
    const fn in_context(&self, text: &[u8], at: usize) -> u32 {
        let ahead = self.wide_kind(utf8::decode(text, at).0);
        Sides { ahead, behind: self.wide_behind(text, at + 1) }.symbol(text[at])
    }

    /// What assertions see ahead in `letter`, or at the end.
    #[inline]
    pub const fn kind(&self, letter: usize) -> Kind {
        if self.kinds.is_empty() { Kind::Other } else { self.kinds[letter] }
    }

    /// What they see on both sides of `at`.
    #[inline]
    pub const fn context(&self, text: &[u8], at: usize) -> Guard {
        Guard::only(self.behind(text, at), self.kind(self.read(text, at).0))
    }

    /// What assertions see behind `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn behind(&self, text: &[u8], at: usize) -> Kind {
        if self.kinds.is_empty() {
            Kind::Other
        } else if at == 0 {
            Kind::Edge
        } else if self.unicode_kinds && text[at - 1] >= 0x80 {
            match text.split_at(at).0 {
                &[.., lead @ 0xC2..0xE0, byte @ ..0xC0] => {
                    self.wide_kind(utf8::two_bytes(lead, byte))
                }
                _ => self.wide_behind(text, at),
            }
        } else {
            ASCII_KINDS[text[at - 1] as usize]
        }
    }

    #[inline(never)]
    const fn wide_behind(&self, text: &[u8], at: usize) -> Kind {
        self.wide_kind(utf8::decode(text.split_at(at).0, utf8::last_start(text, at)).0)
    }

    /// The kind of a character as Unicode assertions see it. To the others it is `Other`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn wide_kind(&self, symbol: u32) -> Kind {
        let is_word = match self.encoding {
            _ if symbol == INVALID => return Kind::Invalid,
            _ if symbol < 0x80 => matches!(Kind::of_ascii(symbol as u8), Kind::AsciiWord),
            Encoding::Text | Encoding::Utf8 => return self.kinds[self.wide.get(symbol)],
            Encoding::Bytes | Encoding::BytesInContext => self.words.get(symbol) == 1,
        };
        if is_word { Kind::WideWord } else { Kind::Other }
    }

    /// Whether `at` lies inside a symbol.
    #[inline]
    pub const fn is_inside(&self, text: &[u8], at: usize) -> bool {
        at < text.len() && utf8::is_continuation(text[at]) && self.encoding.reads_chars() && {
            let start = utf8::last_start(text, at + 1);
            start < at && start + utf8::decode(text, start).1 > at
        }
    }

    /// [`utf8::boundary_from`], in this encoding.
    #[inline(always)]
    pub const fn boundary_from(&self, text: &[u8], at: usize) -> usize {
        utf8::boundary_from(self.encoding, text, at)
    }
}
