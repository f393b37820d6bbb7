//! Sets of characters that are not ASCII, by their first two bytes.

use kleene_automata::pipeline::SymbolRange;

/// For each length: its characters, the bits of its first byte, and the bits after its second.
const LENGTHS: [(SymbolRange, u32, u32); 3] =
    [((0x80, 0x7FF), 0x00, 0), ((0x800, 0xFFFF), 0x20, 6), ((0x1_0000, 0x10_FFFF), 0x30, 12)];

/// The engine's `Beginnings`: for each first byte from 0xC0 on, a bit for each second.
#[derive(Clone, Debug, PartialEq)]
pub struct Beginnings(Box<[u64; 64]>);

impl Beginnings {
    /// Adds the beginnings of these characters.
    pub fn add(&mut self, (first, last): SymbolRange) {
        for ((least, greatest), lead, rest) in LENGTHS {
            if first <= greatest && last >= least {
                let (mut from, to) = (first.max(least) >> rest, last.min(greatest) >> rest);
                while from <= to {
                    let until = to.min(from | 63);
                    self.0[(lead + from / 64) as usize] |=
                        u64::MAX << (from % 64) & u64::MAX >> (63 - until % 64);
                    from = until + 1;
                }
            }
        }
    }

    pub fn add_all(&mut self, other: &Self) {
        self.0.iter_mut().zip(*other.0).for_each(|(own, other)| *own |= other);
    }

    pub fn complement(mut self) -> Self {
        self.0.iter_mut().for_each(|seconds| *seconds = !*seconds);
        self
    }

    /// Whether it has some of the characters that start with `lead`, and lacks others.
    pub fn splits(&self, lead: u8) -> bool {
        !matches!(self.0[usize::from(lead % 64)], 0 | u64::MAX)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.map(u64::to_le_bytes).as_flattened().to_vec()
    }
}

impl Default for Beginnings {
    fn default() -> Self {
        Self(Box::new([0; 64]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_has_the_first_two_bytes_of_its_characters_and_no_others() {
        for range in [(0, 0x7F), (0x41, 0x85), (0x7C1, 0x1040), (0xFFF0, 0x4_1000), (0, 0x10_FFFF)]
        {
            let (mut beginnings, mut expected) = (Beginnings::default(), [0; 64]);
            beginnings.add(range);
            for c in range.0.max(0x80)..=range.1 {
                // Surrogates are spelt as their neighbours are.
                let (lead, second) = match char::from_u32(c).map(String::from) {
                    Some(text) => (text.as_bytes()[0], text.as_bytes()[1]),
                    None => (0xED, (c >> 6) as u8),
                };
                expected[usize::from(lead - 0xC0)] |= 1 << (second % 64);
            }
            assert_eq!(*beginnings.0, expected, "{range:x?}");
        }
    }
}
