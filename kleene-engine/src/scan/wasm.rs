//! WebAssembly's vectors, in a build with `-C target-feature=+simd128`.

use core::arch::wasm32::*;
use core::mem::transmute;

use super::lanes::Lanes;
use super::probes::Known;
use super::{Block, Probes, block_scan, chunk_at};

/// Sixteen lanes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Simd128;

pub(super) const BASELINE: Simd128 = Simd128;

#[inline]
pub(super) fn find(probes: &Probes, text: &[u8], at: usize) -> Block {
    block_scan::find::<_, 4>((Simd128, Simd128), probes, text, at)
}

#[inline(always)]
pub(super) fn find_known(probes: impl Known, text: &[u8], at: usize) -> Block {
    block_scan::find_known::<_, _, 4>((Simd128, Simd128), probes(), text, at, super::find_shared)
}

#[inline]
pub(super) fn is_utf8(bytes: &[u8]) -> bool {
    super::valid::is_utf8(Simd128, bytes)
}

impl Lanes for Simd128 {
    type Vector = v128;
    type Tables = [v128; 2];
    const WIDTH: usize = 16;

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> v128 {
        // SAFETY: any bytes are a vector.
        unsafe { transmute::<[u8; 16], v128>(*chunk_at(bytes, at)) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn xor(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
    }

    #[inline(always)]
    fn equal(self, a: v128, b: v128) -> v128 {
        u8x16_eq(a, b)
    }

    #[inline(always)]
    fn beyond(self, bytes: v128, first: v128, extent: v128) -> v128 {
        u8x16_sub_sat(u8x16_sub(bytes, first), extent)
    }

    #[inline(always)]
    fn zero_if_either(self, a: v128, b: v128) -> v128 {
        u8x16_min(a, b)
    }

    #[inline(always)]
    fn within(self, bytes: v128, first: u8, last: u8) -> v128 {
        u8x16_le(u8x16_sub(bytes, self.splat(first)), self.splat(last.wrapping_sub(first)))
    }

    #[inline(always)]
    fn tables(self, entries: &[u8; 32]) -> [v128; 2] {
        [self.load(entries, 0), self.load(entries, 16)]
    }

    #[inline(always)]
    fn by_nibbles(self, bytes: v128, &[low, high]: &[v128; 2]) -> v128 {
        let low = u8x16_swizzle(low, self.and(bytes, self.splat(0x0F)));
        self.and(low, u8x16_swizzle(high, u8x16_shr(bytes, 4)))
    }

    #[inline(always)]
    fn summary(self, flags: v128) -> u64 {
        u8x16_bitmask(flags) as u64
    }
}
