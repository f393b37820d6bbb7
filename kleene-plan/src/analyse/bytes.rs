//! Sets of bytes, and how vector instructions can test them.

use kleene_automata::pipeline::{CollectVec, Encoding, Kind, SymbolRange, rank_of, sort_by_rank};

/// `(fold, first, last)`: the bytes `b` with `b | fold` in `first..=last`.
pub type Span = (u8, u8, u8);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes {
    ascii: u128,
    high: u128,
}

/// A set as the engine tests it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spans {
    pub spans: Vec<Span>,
    pub negated: bool,
}

impl Bytes {
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub const ALL: Self = Self { ascii: u128::MAX, high: u128::MAX };
    pub const HIGH: Self = Self { ascii: 0, high: u128::MAX };

    fn from_halves(ascii: u128, high: u128) -> Self {
        Self { ascii, high }
    }

    /// For each high nibble, the low nibbles that go with it.
    pub fn from_rows(rows: [u16; 16]) -> Self {
        let half = |rows: &[u16]| rows.iter().rfold(0, |all, &row| all << 16 | u128::from(row));
        Self { ascii: half(&rows[..8]), high: half(&rows[8..]) }
    }

    /// The inverse of [`Bytes::from_rows`].
    pub fn rows(self) -> [u16; 16] {
        std::array::from_fn(|row| ([self.ascii, self.high][row / 8] >> (row % 8 * 16)) as u16)
    }

    pub fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| 1u128.checked_shl(end).map_or(u128::MAX, |bit| bit - 1);
        let (first, end) = (u32::from(first), u32::from(last) + 1);
        Self {
            ascii: below(end) & !below(first),
            high: below(end.saturating_sub(0x80)) & !below(first.saturating_sub(0x80)),
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }

    /// The bytes that can show one of some kinds to an assertion.
    pub fn of_kinds(has: impl Fn(Kind) -> bool) -> Self {
        const WORD: u128 = 0x07FF_FFFE_87FF_FFFE_03FF_0000_0000_0000;
        let (line_feed, carriage_return) = (1 << b'\n', 1 << b'\r');
        let other = !(WORD | line_feed | carriage_return);
        let kinds = [
            (Kind::AsciiWord, Self::from_halves(WORD, 0)),
            (Kind::LineFeed, Self::from_halves(line_feed, 0)),
            (Kind::Return, Self::from_halves(carriage_return, 0)),
            (Kind::Other, Self::from_halves(other, u128::MAX)),
            (Kind::WideWord, Self::HIGH),
            (Kind::Invalid, Self::HIGH),
        ];
        kinds
            .into_iter()
            .filter(|kind| has(kind.0))
            .fold(Self::EMPTY, |all, kind| all.union(kind.1))
    }

    /// The set with the bits of `fold` set in each byte, which can make the cases of a letter one.
    pub fn folded(self, fold: u8) -> Self {
        self.iter().map(|byte| Self::range(byte | fold, byte | fold)).fold(Self::EMPTY, Self::union)
    }

    pub fn add(&mut self, other: Self) {
        *self = self.union(other);
    }

    /// The bytes that are in the set once `fold`, one bit or none, is set in them.
    pub fn unfold(self, fold: u8) -> Self {
        let low = fold & 15;
        let with_bit: u16 = match low {
            1 => 0xAAAA,
            2 => 0xCCCC,
            4 => 0xF0F0,
            8 => 0xFF00,
            _ => 0xFFFF,
        };
        let rows = self.rows();
        Self::from_rows(std::array::from_fn(|row| {
            let folded = rows[row | usize::from(fold >> 4)] & with_bit;
            folded | folded >> low
        }))
    }

    pub fn complement(self) -> Self {
        Self { ascii: !self.ascii, high: !self.high }
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    pub fn is_ascii(self) -> bool {
        self.high == 0
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// The one byte of ASCII that the set lacks, or one that no text has if it lacks none.
    pub fn barrier(self) -> Option<u8> {
        match self.ascii.count_zeros() {
            0 => Some(0xFF),
            1 => Some(self.ascii.trailing_ones() as u8),
            _ => None,
        }
    }

    /// Whether all the bytes have the same top bit.
    pub fn is_one_sided(self) -> bool {
        self.ascii == 0 || self.high == 0
    }

    pub fn words(self) -> [u64; 4] {
        [self.ascii, self.ascii >> 64, self.high, self.high >> 64].map(|word| word as u64)
    }

    /// The maximal ranges, ascending.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for (base, mut bits) in [(0, self.ascii), (0x80, self.high)] {
            while bits != 0 {
                let first = bits.trailing_zeros();
                let len = (bits >> first).trailing_ones();
                bits &= bits.wrapping_add(1 << first);
                let (first, last) = (base + first as u8, base + (first + len - 1) as u8);
                match ranges.last_mut() {
                    Some((_, end @ 0x7F)) if first == 0x80 => *end = last,
                    _ => ranges.push((first, last)),
                }
            }
        }
        ranges
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(first, last)| first..=last)
    }

    /// The set or its complement, whichever takes fewer spans, or else has more single bytes, which
    /// are quicker to test.
    pub fn spans(self) -> Spans {
        let (plain, negated) = (fold(self.ranges()), fold(self.complement().ranges()));
        let cost =
            |spans: &[Span]| (spans.len(), spans.iter().filter(|span| span.1 != span.2).count());
        if cost(&negated) < cost(&plain) {
            Spans { spans: negated, negated: true }
        } else {
            Spans { spans: plain, negated: false }
        }
    }

    /// A superset that takes at most `most` spans, with the cheapest gaps filled.
    pub fn widen(mut self, most: usize, cost: impl Fn(Self) -> f64) -> Self {
        if self.spans().spans.len() <= most {
            return self;
        }
        let gaps = self.complement().ranges().into_iter().map(|(a, b)| Self::range(a, b));
        let mut gaps: Vec<Self> = gaps.collect_vec();
        sort_by_rank(&mut gaps, |&gap| !rank_of(cost(gap)));
        while let Some(gap) = gaps.pop() {
            self.add(gap);
            if gaps.len() <= 2 * most + 1 && self.spans().spans.len() <= most {
                break;
            }
        }
        self
    }
}

/// Joins pairs of ranges that differ in one bit, such as the two cases of some letters.
fn fold(mut ranges: Vec<(u8, u8)>) -> Vec<Span> {
    let mut spans = Vec::new();
    while let Some((first, last)) = ranges.pop() {
        let twin = ranges.iter().position(|&(low, high)| {
            let bit = first - low;
            bit.is_power_of_two() && last - high == bit && (low | high) & bit == 0
        });
        spans.push((twin.map_or(0, |twin| first - ranges.remove(twin).0), first, last));
    }
    spans.reverse();
    spans
}

/// Each choice of the bytes of `path`, with `fold` set in them, as a little-endian word.
pub fn spell_out(path: &[Bytes], fold: u8) -> Vec<u128> {
    path.iter().rfold(vec![0], |words, &column| {
        let bytes = column.folded(fold).iter();
        bytes
            .flat_map(|byte| words.iter().map(move |word| word << 8 | u128::from(byte)))
            .collect_vec()
    })
}

/// The ways that a symbol of `class` is written: for each length, the bytes at each offset.
pub fn spellings(class: &[SymbolRange], encoding: Encoding) -> Vec<Vec<Bytes>> {
    if !encoding.reads_chars() {
        let bytes = class.iter().filter(|range| range.0 <= 0xFF);
        let bytes = bytes.map(|&(first, last)| Bytes::range(first as u8, last.min(0xFF) as u8));
        return bytes.reduce(Bytes::union).map(|bytes| vec![bytes]).into_iter().collect_vec();
    }
    let lengths =
        [(0, 0x7F, 0), (0x80, 0x7FF, 0xC0), (0x800, 0xFFFF, 0xE0), (0x1_0000, 0x10_FFFF, 0xF0)];
    let mut spellings = Vec::new();
    for (tail, (least, greatest, lead)) in lengths.into_iter().enumerate() {
        let from = class.partition_point(|range| range.1 < least);
        let ranges = &class[from..class.partition_point(|range| range.0 <= greatest)];
        let mut columns = vec![Bytes::EMPTY; tail + 1];
        if tail > 0 && ranges.len() > 16 {
            // So many ranges leave only first bytes rare, and those are much quicker to spell.
            columns.fill(Bytes::range(0x80, 0xBF));
            let mut leads = 0;
            for &(first, last) in ranges {
                let (a, b) = (first.max(least) >> (6 * tail), last.min(greatest) >> (6 * tail));
                leads |= (2 << b) - (1_u128 << a);
            }
            columns[0] = Bytes::from_halves(0, leads << (lead - 0x80));
            spellings.push(columns);
            continue;
        }
        for &(first, last) in ranges {
            for (offset, column) in columns.iter_mut().enumerate() {
                let shift = 6 * (tail - offset);
                let (a, b) = (first.max(least) >> shift, last.min(greatest) >> shift);
                let byte = |bits: u32| 0x80 | (bits & 0x3F) as u8;
                column.add(match offset {
                    0 => Bytes::range(lead | a as u8, lead | b as u8),
                    _ if a >> 6 == b >> 6 => Bytes::range(byte(a), byte(b)),
                    _ if b - a >= 63 => Bytes::range(0x80, 0xBF),
                    _ => Bytes::range(byte(a), 0xBF).union(Bytes::range(0x80, byte(b))),
                });
            }
        }
        if !ranges.is_empty() {
            spellings.push(columns);
        }
    }
    spellings
}

#[cfg(test)]
mod tests {
    use super::*;

    fn members(spans: &Spans) -> Vec<u8> {
        let has = |byte: u8| spans.spans.iter().any(|s| (s.1..=s.2).contains(&(byte | s.0)));
        (0..=255).filter(|&byte| has(byte) != spans.negated).collect()
    }

    #[test]
    fn spans_are_exact_and_widening_only_adds() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut set = Bytes::EMPTY;
            for _ in 0..rng.usize(..8) {
                let (first, bit) = (rng.u8(..), 1 << rng.u8(..8));
                let last = first.saturating_add(rng.u8(..) >> rng.u8(2..8));
                set.add(Bytes::range(first, last));
                set.add(Bytes::range(first.saturating_add(bit), last.saturating_add(bit)));
            }
            assert_eq!(members(&set.spans()), set.iter().collect::<Vec<_>>());
            let wide = set.widen(2, |gap| gap.len().into());
            assert!(wide.spans().spans.len() <= 2 && wide.union(set) == wide);
        }
    }

    #[test]
    fn both_cases_are_one_span() {
        let letters = Bytes::range(b'A', b'Z').union(Bytes::range(b'a', b'z'));
        assert_eq!(letters.spans().spans, [(0x20, b'a', b'z')]);
    }

    #[test]
    fn every_character_of_a_class_has_a_spelling() {
        let class = [(0x41, 0x85), (0x43E, 0x441), (0xFFF, 0x1001), (0xFFF0, 0x1_0040)];
        let spellings = spellings(&class, Encoding::Text);
        for c in class.iter().flat_map(|&(first, last)| first..=last).filter_map(char::from_u32) {
            let columns = &spellings[c.len_utf8() - 1];
            for (byte, column) in c.to_string().bytes().zip(columns) {
                assert!(column.iter().any(|member| member == byte), "{c:?}");
            }
        }
    }
}
