//! The first two bytes of what a part of a pattern matches. They decide most choices.

use regex_syntax::hir::Class;

/// A set of bytes: ASCII in the low 128 bits, and the others in the high ones.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Bytes(u128, u128);

impl Bytes {
    const NONE: Self = Self(0, 0);
    const ALL: Self = Self(!0, !0);
    /// The bytes that go on with a character of UTF-8.
    const CONTINUATIONS: Self = Self(0, u64::MAX as u128);

    fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| {
            let bits = |count: u32| 1u128.checked_shl(count).map_or(!0, |bit| bit - 1);
            (bits(end), bits(end.saturating_sub(128)))
        };
        let (before, through) = (below(first.into()), below(u32::from(last) + 1));
        Self(through.0 & !before.0, through.1 & !before.1)
    }

    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    fn meets(self, other: Self) -> bool {
        self.0 & other.0 | self.1 & other.1 != 0
    }
}

/// How the texts of a pattern can start. It may allow more than the pattern does, and never less.
#[derive(Clone, Copy)]
pub struct Opening {
    /// Whether the empty text is one of them.
    pub empty: bool,
    /// The texts of one byte.
    single: Bytes,
    /// The first and the second bytes of all longer texts.
    first: Bytes,
    second: Bytes,
}

impl Opening {
    pub const NONE: Self =
        Self { empty: false, single: Bytes::NONE, first: Bytes::NONE, second: Bytes::NONE };
    pub const EMPTY: Self = Self { empty: true, ..Self::NONE };
    pub const ANY: Self =
        Self { empty: true, single: Bytes::ALL, first: Bytes::ALL, second: Bytes::ALL };

    pub fn of(class: &Class) -> Self {
        let mut opening = Self::NONE;
        match class {
            Class::Bytes(class) => {
                for range in class.ranges() {
                    opening.single = opening.single.or(Bytes::range(range.start(), range.end()));
                }
            }
            Class::Unicode(class) => {
                let lead = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
                let ranges = class.ranges();
                for range in ranges.iter().take_while(|range| range.start().is_ascii()) {
                    let bytes = Bytes::range(range.start() as u8, range.end().min('\x7F') as u8);
                    opening.single = opening.single.or(bytes);
                }
                let wide = &ranges[ranges.partition_point(|range| range.end().is_ascii())..];
                if let (Some(low), Some(high)) = (wide.first(), wide.last()) {
                    opening.first = Bytes::range(lead(low.start().max('\u{80}')), lead(high.end()));
                    opening.second = Bytes::CONTINUATIONS;
                }
            }
        }
        opening
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            empty: self.empty || other.empty,
            single: self.single.or(other.single),
            first: self.first.or(other.first),
            second: self.second.or(other.second),
        }
    }

    pub fn then(self, next: Self) -> Self {
        if self.is_settled() {
            return self;
        }
        let joined = Self {
            empty: false,
            single: self.single.when(next.empty),
            first: self.first.or(self.single.when(next.leading() != Bytes::NONE)),
            second: self.second.or(next.leading().when(self.single != Bytes::NONE)),
        };
        if self.empty { joined.or(next) } else { joined }
    }

    pub fn repeated(self, min: u32, max: Option<u32>) -> Self {
        // A third round cannot change the first two bytes.
        let rounds = [Self::EMPTY, self, self.then(self)];
        let counts = min.min(2)..=max.unwrap_or(2).min(2);
        counts.fold(Self::NONE, |all, count| all.or(rounds[count as usize]))
    }

    /// Whether what comes after it can change nothing.
    pub fn is_settled(self) -> bool {
        !self.empty && self.single == Bytes::NONE
    }

    /// Whether each of its texts is one byte.
    pub fn is_one_byte(self) -> bool {
        !self.empty && self.first == Bytes::NONE
    }

    /// Whether no text starts both with one of its texts and with one of `other`'s.
    pub fn excludes(self, other: Self) -> bool {
        let overlaps = self.empty
            || other.empty
            || self.single.meets(other.leading())
            || other.single.meets(self.first)
            || self.first.meets(other.first) && self.second.meets(other.second);
        !overlaps
    }

    fn leading(self) -> Bytes {
        self.single.or(self.first)
    }
}
