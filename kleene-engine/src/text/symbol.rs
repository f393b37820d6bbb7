//! What an automaton reads: symbols, their encodings, and the contexts that assertions test.

/// What an automaton or a class reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbols {
    /// Unicode scalar values. A range may span the surrogates, which it does not include.
    Chars,
    /// Bytes, from 0 to 255.
    Bytes,
}

/// How a haystack is cut into symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A `str`. Symbols are characters.
    Text,
    /// Bytes that are read as UTF-8. Symbols are characters, and [`INVALID`] for any other byte.
    Utf8,
    /// Symbols are bytes.
    Bytes,
    /// Symbols are bytes, and one above 0x7F also tells what character lies around it. Only this
    /// lets a pattern that names such bytes test a Unicode word boundary too.
    BytesInContext,
}

/// The symbol for a byte that is no part of a character, under [`Encoding::Utf8`].
pub const INVALID: u32 = 0x11_0000;

impl Encoding {
    /// The greatest byte that is a symbol by itself.
    #[inline(always)]
    pub const fn last_narrow(self) -> u8 {
        if matches!(self, Self::Bytes) { 0xFF } else { 0x7F }
    }

    /// Whether symbols are characters, and not bytes.
    pub const fn reads_chars(self) -> bool {
        matches!(self, Self::Text | Self::Utf8)
    }

    /// One more than the greatest symbol.
    pub const fn symbol_count(self) -> u32 {
        match self {
            Self::Text => INVALID,
            Self::Utf8 => INVALID + 1,
            Self::Bytes => 0x100,
            Self::BytesInContext => Sides::INVALID.symbol(0xFF) + 1,
        }
    }
}

/// What an assertion can see on one side of an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    /// A word character outside ASCII.
    WideWord,
    /// A character of no other kind.
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
    /// One of `[0-9A-Za-z_]`.
    AsciiWord,
    /// `\n`.
    LineFeed,
    /// `\r`.
    Return,
    /// The start or the end of the haystack.
    Edge,
}

impl Kind {
    /// Every kind, in the order of `kind as usize`.
    pub const ALL: [Self; 7] = [
        Self::WideWord,
        Self::Other,
        Self::Invalid,
        Self::AsciiWord,
        Self::LineFeed,
        Self::Return,
        Self::Edge,
    ];

    /// The kind of an ASCII character.
    #[inline]
    pub const fn of_ascii(byte: u8) -> Self {
        match byte {
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Self::AsciiWord,
            b'\n' => Self::LineFeed,
            b'\r' => Self::Return,
            _ => Self::Other,
        }
    }
}

/// The kind that a symbol shows to the offset on each side of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sides {
    /// What the offset before the symbol has ahead of it.
    pub ahead: Kind,
    /// What the offset after the symbol has behind it.
    pub behind: Kind,
}

impl Sides {
    const INVALID: Self = Self::both(Kind::Invalid);
    /// A byte above 0x7F shows only the first three kinds.
    const KINDS: u32 = 3;

    /// The sides of a whole character, which looks the same from both.
    pub const fn both(kind: Kind) -> Self {
        Self { ahead: kind, behind: kind }
    }

    /// The symbol of `byte`, which is above 0x7F, under [`Encoding::BytesInContext`].
    pub const fn symbol(self, byte: u8) -> u32 {
        byte as u32 + 0x80 * (self.ahead as u32 * Self::KINDS + self.behind as u32)
    }

    /// The inverse of [`Sides::symbol`].
    pub const fn of_symbol(symbol: u32) -> Self {
        let context = symbol / 0x80 - 1;
        Self {
            ahead: Kind::ALL[(context / Self::KINDS) as usize],
            behind: Kind::ALL[(context % Self::KINDS) as usize],
        }
    }
}

/// The contexts in which some assertions hold: a bit for each pair of kinds, behind and ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard(pub u64);

impl Guard {
    /// The guard of an edge that crosses no assertion.
    pub const ALWAYS: Self = Self(0x7F_7F7F_7F7F_7F7F);

    /// The guard that holds in one context.
    pub const fn only(behind: Kind, ahead: Kind) -> Self {
        Self(1 << (8 * behind as u32 + ahead as u32))
    }

    /// The kinds that may lie ahead when `behind` lies behind, as bits `1 << kind`.
    pub const fn after(self, behind: Kind) -> u8 {
        (self.0 >> (8 * behind as u32)) as u8
    }

    /// Whether the guard holds in any context of `other`.
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}
