//! NEON, which every 64-bit ARM processor has.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::lanes::{Lanes, each};
use super::probes::Known;
use super::{Block, Probes, block_scan, chunk_at};

/// Sixteen lanes. A flagged one has all bits set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neon;

pub(super) const BASELINE: Neon = Neon;

#[inline]
pub(super) fn find(probes: &Probes, text: &[u8], at: usize) -> Block {
    block_scan::find::<_, 4>((Neon, Neon), probes, text, at)
}

/// Calls intrinsics.
macro_rules! neon {
    ($call:expr) => {
        // SAFETY: this module is compiled only for targets with NEON, and no pointer is passed.
        unsafe { $call }
    };
}

#[inline(always)]
pub(super) fn find_known(probes: impl Known, text: &[u8], at: usize) -> Block {
    block_scan::find_known::<_, _, 4>((Neon, Neon), probes(), text, at, super::find_shared)
}

#[inline]
pub(super) fn is_utf8(bytes: &[u8]) -> bool {
    super::valid::is_utf8(Neon, bytes)
}

impl Lanes for Neon {
    type Vector = uint8x16_t;
    type Tables = [uint8x16_t; 2];
    const WIDTH: usize = 16;
    const STRIDE: usize = 4;

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> uint8x16_t {
        // SAFETY: any bytes are a vector.
        unsafe { transmute::<[u8; 16], uint8x16_t>(*chunk_at(bytes, at)) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        neon!(vdupq_n_u8(byte))
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        neon!(vandq_u8(a, b))
    }

    #[inline(always)]
    fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        neon!(vorrq_u8(a, b))
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        neon!(veorq_u8(a, b))
    }

    #[inline(always)]
    fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        neon!(vceqq_u8(a, b))
    }

    #[inline(always)]
    fn beyond(self, bytes: uint8x16_t, first: uint8x16_t, extent: uint8x16_t) -> uint8x16_t {
        neon!(vqsubq_u8(vsubq_u8(bytes, first), extent))
    }

    #[inline(always)]
    fn zero_if_either(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        neon!(vminq_u8(a, b))
    }

    #[inline(always)]
    fn within(self, bytes: uint8x16_t, first: u8, last: u8) -> uint8x16_t {
        neon!(vcleq_u8(vsubq_u8(bytes, self.splat(first)), self.splat(last.wrapping_sub(first))))
    }

    #[inline(always)]
    fn tables(self, entries: &[u8; 32]) -> [uint8x16_t; 2] {
        [self.load(entries, 0), self.load(entries, 16)]
    }

    #[inline(always)]
    fn by_nibbles(self, bytes: uint8x16_t, &[low, high]: &[uint8x16_t; 2]) -> uint8x16_t {
        let low = neon!(vqtbl1q_u8(low, self.and(bytes, self.splat(0x0F))));
        self.and(low, neon!(vqtbl1q_u8(high, vshrq_n_u8(bytes, 4))))
    }

    /// One narrowing shift keeps the middle byte of each two lanes: four bits of either.
    #[inline(always)]
    fn summary(self, flags: uint8x16_t) -> u64 {
        neon!(vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(flags), 4)), 0))
    }

    /// Each lane keeps its own bit of a byte, and three rounds of sums of neighbours join eight.
    #[inline(always)]
    fn mask<const N: usize>(self, flags: &[uint8x16_t; N]) -> u64 {
        let weights = self.load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128], 0);
        let mut bits = [self.splat(0); 4];
        each!(index in 0..N => bits[index] = self.and(flags[index], weights));
        let sums = neon!(vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3])));
        neon!(vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0))
    }
}
