//! What a lexer reads: `str` or `[u8]`.

use core::fmt::Debug;
use core::ops::Range;

/// The text that a [`Lexer`](super::Lexer) reads: `str`, or `[u8]` under `#[kleene(utf8 = false)]`.
///
/// The trait is sealed. It is public so that code can be generic over token types.
#[expect(clippy::len_without_is_empty, reason = "the methods are those of logos's trait")]
pub trait Source: AsRef<[u8]> + Sealed {
    /// A piece of the text: `&str` or `&[u8]`.
    type Slice<'a>: Copy + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// The piece at `range`, or `None` unless both of its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token may end at `offset`: within the text, and not inside a character of a `str`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The first boundary at or after `offset`, or else the end of the text.
    #[inline]
    fn find_boundary(&self, offset: usize) -> usize {
        (offset..self.len()).find(|&offset| self.is_boundary(offset)).unwrap_or(self.len())
    }

    /// The byte or the array of bytes at `offset`, if the text has so many.
    #[cfg(feature = "logos")]
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_ref().get(offset..)?)
    }

    /// The piece at `range`. Despite its name, it panics unless both ends are boundaries.
    #[cfg(feature = "logos")]
    #[inline]
    fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range starts and ends on boundaries")
    }
}

/// What [`Source::read`] can return: `u8` or `&[u8; N]`.
#[cfg(feature = "logos")]
pub trait Chunk<'source>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk that `bytes` start with.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

#[cfg(feature = "logos")]
impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

#[cfg(feature = "logos")]
impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// Either kind of source, for code that is not generic.
#[derive(Clone, Copy, Debug)]
pub enum AnySource<'a> {
    Str(&'a str),
    Bytes(&'a [u8]),
}

/// Users cannot name it, and so cannot implement [`Source`].
pub trait Sealed {
    fn to_any(&self) -> AnySource<'_>;
    fn from_any(any: AnySource<'_>) -> Option<&Self>;
}

impl Sealed for str {
    #[inline]
    fn to_any(&self) -> AnySource<'_> {
        AnySource::Str(self)
    }

    #[inline]
    fn from_any(any: AnySource<'_>) -> Option<&str> {
        if let AnySource::Str(text) = any { Some(text) } else { None }
    }
}

impl Sealed for [u8] {
    #[inline]
    fn to_any(&self) -> AnySource<'_> {
        AnySource::Bytes(self)
    }

    #[inline]
    fn from_any(any: AnySource<'_>) -> Option<&[u8]> {
        if let AnySource::Bytes(bytes) = any { Some(bytes) } else { None }
    }
}
