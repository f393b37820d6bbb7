//! The two kinds of text that can be searched.

use core::fmt::Debug;
use core::ops::{Index, Range};

/// `str`, or `[u8]` for a pattern with the option `bytes`.
pub trait Haystack:
    AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + Eq + Sealed + 'static
{
}

impl Haystack for str {}
impl Haystack for [u8] {}

pub trait Sealed {}

impl Sealed for str {}
impl Sealed for [u8] {}
