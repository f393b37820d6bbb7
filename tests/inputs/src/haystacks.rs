//! Haystacks made from a pattern's own words, since random text hardly ever gets near a match.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::markers::{Marker, marker};
use crate::pick;

/// Characters that assertions, case folding and the decoder each treat apart.
#[rustfmt::skip]
const NOISE: &[&str] = &[
    "a", "b", "c", "A", "0", "_", " ", " ", "\n", "\r", "\r\n", "\0", "\x7F", ";", "é", "ſ", "я",
    "\u{212A}", "€", "中", "🦀", "𝛃",
];
/// Stray, cut, overlong, surrogate and out-of-range sequences.
#[rustfmt::skip]
const INVALID: &[&[u8]] = &[
    b"\xFF", b"\x80", b"\xA9", b"\xC3", b"\xE4\xB8", b"\xF0\x9F\xA6", b"\xC0\x80", b"\xE0\x80\x80",
    b"\xED\xA0\x80", b"\xF4\x90\x80\x80",
];
/// Past this length, a word takes no more optional repetitions.
const LONG_WORD: usize = 200;

/// A source of haystacks for one pattern. They are UTF-8 unless it is made for `bytes`.
#[derive(Debug)]
pub struct Haystacks<'h> {
    hir: &'h Hir,
    bytes: bool,
    rng: Rng,
}

impl<'h> Haystacks<'h> {
    /// The haystacks that `seed` gives.
    pub fn new(hir: &'h Hir, bytes: bool, seed: u64) -> Self {
        Self { hir, bytes, rng: Rng::with_seed(seed) }
    }

    /// A word of the language, as if every assertion held. It has some of what look-arounds want,
    /// or do not want, spelled out.
    pub fn word(&mut self) -> Vec<u8> {
        let mut word = Vec::new();
        let mut pending = vec![self.hir];
        while let Some(hir) = pending.pop() {
            match hir.kind() {
                HirKind::Empty | HirKind::Look(_) => {}
                HirKind::Literal(literal) => word.extend(&literal.0),
                HirKind::Class(class) => word.extend(self.member(class).unwrap_or_default()),
                HirKind::Capture(_)
                    if matches!(marker(hir), Some(Marker::Around { .. }))
                        && self.rng.u8(..3) == 0 => {}
                HirKind::Capture(capture) => pending.push(&capture.sub),
                HirKind::Concat(parts) => pending.extend(parts.iter().rev()),
                HirKind::Alternation(parts) => pending.extend(self.rng.choice(parts)),
                HirKind::Repetition(repetition) => {
                    let crowded = word.len() + pending.len() > LONG_WORD;
                    let more = if crowded { 0 } else { pick(&mut self.rng, &[1, 2, 3, 3, 6, 80]) };
                    let count = repetition.min + self.rng.u32(..=more);
                    let count = count.min(repetition.max.unwrap_or(count));
                    pending.extend((0..count).map(|_| &*repetition.sub));
                }
            }
        }
        word
    }

    /// A word with one part dropped, doubled or replaced by noise.
    pub fn near_miss(&mut self) -> Vec<u8> {
        let word = self.word();
        let start = self.cut(&word, 0, word.len());
        let reach = pick(&mut self.rng, &[1, 3, word.len()]);
        let end = self.cut(&word, start, word.len().min(start + reach));
        let middle = match self.rng.u8(..3) {
            0 => Vec::new(),
            1 => word[start..end].repeat(2),
            _ => self.noise(),
        };
        [&word[..start], &middle, &word[end..]].concat()
    }

    /// A few words, near misses and noise in a row.
    pub fn medley(&mut self) -> Vec<u8> {
        (0..self.rng.usize(1..7)).flat_map(|_| self.piece()).collect()
    }

    /// A piece after about `before` bytes of filler and before some more, to cross vector widths.
    pub fn padded(&mut self, before: usize) -> Vec<u8> {
        let filler = if self.rng.bool() { b"~".to_vec() } else { self.noise() };
        let after = pick(&mut self.rng, &[0, 0, 1, 2, 7, 15, 16, 17, 31, 32, 33, 63, 64, 65]);
        let pad = |length: usize| filler.repeat(length / filler.len());
        [pad(before), self.piece(), pad(after)].concat()
    }

    /// At least `length` bytes in which fragments of words repeat, so that many attempts fail,
    /// some after reading far, and the search has to back off.
    pub fn repetitive(&mut self, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < length {
            let word = self.word();
            let start = if self.rng.bool() { 0 } else { self.cut(&word, 0, word.len()) };
            let reach = pick(&mut self.rng, &[2, 4, word.len()]);
            let end = self.cut(&word, start, word.len().min(start + reach));
            let unit = if start < end { word[start..end].to_vec() } else { self.noise() };
            text.extend(unit.repeat(self.rng.usize(40..500) / unit.len()));
            text.extend(self.piece());
        }
        text
    }

    fn piece(&mut self) -> Vec<u8> {
        match self.rng.u8(..3) {
            0 => self.word(),
            1 => self.near_miss(),
            _ => self.noise(),
        }
    }

    fn noise(&mut self) -> Vec<u8> {
        if self.bytes && self.rng.u8(..3) == 0 {
            pick(&mut self.rng, INVALID).to_vec()
        } else {
            pick(&mut self.rng, NOISE).into()
        }
    }

    /// An offset from `low` to about `high` at which `word` may be cut.
    fn cut(&mut self, word: &[u8], low: usize, high: usize) -> usize {
        let inside = |at: &usize| !self.bytes && word[*at] & 0xC0 == 0x80;
        (self.rng.usize(low..=high)..word.len()).find(|at| !inside(at)).unwrap_or(word.len())
    }

    /// A member of `class`: often one that the rest of the pattern may name too, or the edge of a
    /// range.
    fn member(&mut self, class: &Class) -> Option<Vec<u8>> {
        let rng = &mut self.rng;
        match class {
            Class::Bytes(class) => {
                let range = rng.choice(class.ranges())?;
                let inner = rng.u8(range.start()..=range.end());
                Some(vec![pick(rng, &[range.start(), range.end(), inner])])
            }
            Class::Unicode(class) => {
                let range = rng.choice(class.ranges())?;
                let inner = rng.char(range.start()..=range.end());
                let unusual = pick(rng, &[range.start(), range.end(), inner]);
                let usual = [pick(rng, &['a', 'b']), rng.char(' '..='~'), rng.char('0'..='9')];
                let holds = |c: &char| class.iter().any(|r| (r.start()..=r.end()).contains(c));
                let member = usual.into_iter().skip(rng.usize(..4)).find(holds);
                Some(member.unwrap_or(unusual).to_string().into())
            }
        }
    }
}
