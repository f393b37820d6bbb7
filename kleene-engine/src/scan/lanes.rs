//! What a scan asks of an instruction set.

use super::native::BASELINE;

/// An instruction set. A value of the type proves that the processor has it.
///
/// *Flags* are what comparisons give, and what `and`, `or` and `not` make of those.
pub(super) trait Lanes: Copy {
    /// `WIDTH` bytes, side by side.
    type Vector: Copy;
    /// Two tables of sixteen bytes, as `by_nibbles` wants them.
    type Tables: Copy;
    /// How many lanes there are. It divides 64.
    const WIDTH: usize;
    /// How many bits of a `summary` stand for each lane.
    const STRIDE: usize = 1;

    /// The `WIDTH` bytes from `at` on. Panics if there are fewer.
    fn load(self, bytes: &[u8], at: usize) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Flags the lanes that are equal.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Flags the lanes that lie in `first..=last`, which must leave out some byte.
    fn within(self, bytes: Self::Vector, first: u8, last: u8) -> Self::Vector;
    /// Zero in the lanes that are from `first` to `first + extent`, which is at most 0xFF.
    fn beyond(self, bytes: Self::Vector, first: Self::Vector, extent: Self::Vector)
    -> Self::Vector;
    /// Zero in the lanes where `a` or `b` is.
    fn zero_if_either(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `entries` are the table `low`, then the table `high`.
    fn tables(self, entries: &[u8; 32]) -> Self::Tables;
    /// In each lane, `low[byte % 16] & high[byte / 16]`.
    fn by_nibbles(self, bytes: Self::Vector, tables: &Self::Tables) -> Self::Vector;
    /// `STRIDE` bits for each lane, from the low end, that are all clear unless it is flagged.
    ///
    /// This is cheap everywhere, and tells whether there is a flag and which is the first.
    fn summary(self, flags: Self::Vector) -> u64;

    /// Hints that the byte at `at`, which need not exist, is soon read.
    #[inline(always)]
    fn prefetch(self, _bytes: &[u8], _at: usize) {}

    #[inline(always)]
    fn not(self, flags: Self::Vector) -> Self::Vector {
        self.xor(flags, self.splat(0xFF))
    }

    /// One bit for each lane of up to 64, set if it is flagged. Dear, unless `STRIDE` is 1.
    #[inline(always)]
    fn mask<const N: usize>(self, flags: &[Self::Vector; N]) -> u64 {
        let mut mask = 0;
        each!(index in 0..N => mask |= self.summary(flags[index]) << (index * Self::WIDTH));
        mask
    }
}

/// A bit for each of up to 64 `bytes` that lies in `first..=last`. They fill whole vectors.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn bits_within<const N: usize>(bytes: &[u8; N], first: u8, last: u8) -> u64 {
    const WIDTH: usize = width(BASELINE);
    let mut flags = [BASELINE.splat(0); 64 / WIDTH];
    each!(index in 0..N / WIDTH => {
        // A choice between two comparisons here makes LLVM take their flags apart, bit by bit.
        flags[index] = BASELINE.within(BASELINE.load(bytes, index * WIDTH), first, last);
    });
    BASELINE.mask(&flags)
}

pub(super) const fn width<L: Lanes>(_: L) -> usize {
    L::WIDTH
}

/// A `for` loop over a range, without the calls that a debug build makes for each turn of one.
///
/// Loads go in reverse, so that the bounds check of the first one serves for all.
macro_rules! each {
    ($index:ident in rev 0..$end:expr => $body:expr) => {{
        let mut $index = $end;
        while $index > 0 {
            $index -= 1;
            $body;
        }
    }};
    ($index:ident in $start:tt..$end:expr => $body:expr) => {{
        let (mut $index, end) = ($start, $end);
        while $index < end {
            $body;
            $index += 1;
        }
    }};
}
pub(super) use each;
