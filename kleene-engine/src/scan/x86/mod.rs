//! SSE2, which every x86-64 processor has, and SSSE3 and AVX2, which are detected at run time.

mod cpu;
pub(super) mod plain;

use core::arch::x86_64::*;
use core::mem::transmute;

use super::lanes::Lanes;
use super::probes::Known;
use super::word::Word;
use super::{Block, Probes, block_scan, chunk_at};

/// Sixteen lanes. With `SHUFFLE`, a proof of SSSE3.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sse<const SHUFFLE: bool>(());

/// Thirty-two lanes, and a proof of AVX2.
#[derive(Clone, Copy, Debug)]
pub(super) struct Avx2(());

#[cfg(not(kleene_lanes = "16"))]
type Widest = Avx2;
#[cfg(kleene_lanes = "16")]
type Widest = Sse<true>;

pub(super) const BASELINE: Sse<false> = Sse(());

impl Sse<true> {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        if cpu::level() >= cpu::SSSE3 { Some(Self(())) } else { None }
    }
}

#[cfg_attr(kleene_lanes = "16", allow(dead_code))]
impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        if cpu::level() >= cpu::AVX2 && !cfg!(kleene_lanes = "16") { Some(Self(())) } else { None }
    }
}

#[inline]
pub(super) fn find(probes: &Probes, text: &[u8], at: usize) -> Block {
    #[inline]
    #[cfg_attr(not(kleene_lanes = "16"), target_feature(enable = "avx2"))]
    #[cfg_attr(kleene_lanes = "16", target_feature(enable = "ssse3"))]
    unsafe fn enabled(lanes: Widest, probes: &Probes, text: &[u8], at: usize) -> Block {
        block_scan::find::<_, { 64 / Widest::WIDTH }>((lanes, Sse::<true>(())), probes, text, at)
    }
    match Widest::detect() {
        // SAFETY: `lanes` proves the instruction set, and so SSSE3.
        Some(lanes) => unsafe { enabled(lanes, probes, text, at) },
        None => find_plainly(probes, text, at),
    }
}

/// As [`find`], in a tenth of the code. It is generic for the reason that `find_shared` is.
#[inline(never)]
pub(super) fn find_plainly<T: AsRef<[u8]> + ?Sized>(probes: &Probes, text: &T, at: usize) -> Block {
    #[inline]
    #[target_feature(enable = "ssse3")]
    unsafe fn enabled(lanes: Sse<true>, probes: &Probes, text: &[u8], at: usize) -> Block {
        plain::by_vectors(lanes, probes, text, at)
    }
    let text = text.as_ref();
    match Sse::detect() {
        // SAFETY: `lanes` proves SSSE3.
        Some(lanes) => unsafe { enabled(lanes, probes, text, at) },
        None => plain::by_bytes(probes, text, at),
    }
}

/// A pattern's own scan is compiled only for the widest lanes.
#[inline(always)]
pub(super) fn find_known(probes: impl Known, text: &[u8], at: usize) -> Block {
    #[cfg_attr(not(kleene_lanes = "16"), target_feature(enable = "avx2"))]
    #[cfg_attr(kleene_lanes = "16", target_feature(enable = "ssse3"))]
    unsafe fn enabled(lanes: Widest, probes: impl Known, text: &[u8], at: usize) -> Block {
        const N: usize = 64 / Widest::WIDTH;
        block_scan::find_known::<_, _, N>(
            (lanes, Sse::<true>(())),
            probes(),
            text,
            at,
            find_plainly,
        )
    }
    match Widest::detect() {
        // SAFETY: `lanes` proves the instruction set, and so SSSE3.
        Some(lanes) => unsafe { enabled(lanes, probes, text, at) },
        None => find_plainly(probes(), text, at),
    }
}

#[inline]
pub(super) fn is_utf8(bytes: &[u8]) -> bool {
    #[inline]
    #[cfg_attr(not(kleene_lanes = "16"), target_feature(enable = "avx2"))]
    #[cfg_attr(kleene_lanes = "16", target_feature(enable = "ssse3"))]
    unsafe fn enabled(lanes: Widest, bytes: &[u8]) -> bool {
        super::valid::is_utf8(lanes, bytes)
    }
    match Widest::detect() {
        // SAFETY: `lanes` proves the instruction set.
        Some(lanes) => unsafe { enabled(lanes, bytes) },
        None => super::word::is_utf8(bytes),
    }
}

/// Unoptimized, an intrinsic is a call and several copies, and integers are far quicker.
macro_rules! bitwise {
    ($vector:ty: $($name:ident $intrinsic:ident $operator:tt),*) => {$(
        #[inline(always)]
        fn $name(self, a: $vector, b: $vector) -> $vector {
            const HALVES: usize = size_of::<$vector>() / 16;
            // SAFETY: any bytes are a vector or an integer, and `self` proves the instruction set.
            unsafe {
                if !cfg!(debug_assertions) {
                    return $intrinsic(a, b);
                }
                let a = transmute::<$vector, [u128; HALVES]>(a);
                let b = transmute::<$vector, [u128; HALVES]>(b);
                let mut both = [a[HALVES - 1] $operator b[HALVES - 1]; HALVES];
                both[0] = a[0] $operator b[0];
                transmute::<[u128; HALVES], $vector>(both)
            }
        }
    )*};
}

/// The operations that differ only in the names of their intrinsics.
macro_rules! lanewise {
    ($vector:ty, $splat:ident, $and:ident, $or:ident, $xor:ident, $equal:ident, $sub:ident,
     $excess:ident, $min:ident, $greater:ident, $mask:ident) => {
        type Vector = $vector;
        type Tables = [$vector; 2];
        const WIDTH: usize = size_of::<$vector>();

        #[inline(always)]
        fn load(self, bytes: &[u8], at: usize) -> $vector {
            // SAFETY: any bytes are a vector.
            unsafe { transmute::<[u8; size_of::<$vector>()], $vector>(*chunk_at(bytes, at)) }
        }

        #[inline(always)]
        fn splat(self, byte: u8) -> $vector {
            const WIDTH: usize = size_of::<$vector>();
            // SAFETY: any bytes are a vector, and `self` proves the instruction set.
            unsafe {
                // Unoptimized, the intrinsic sets one lane at a time.
                if cfg!(debug_assertions) {
                    transmute::<[u8; WIDTH], $vector>([byte; WIDTH])
                } else {
                    $splat(byte as i8)
                }
            }
        }

        bitwise!($vector: and $and &, or $or |, xor $xor ^);

        #[inline(always)]
        fn equal(self, a: $vector, b: $vector) -> $vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $equal(a, b) }
        }

        #[inline(always)]
        fn beyond(self, bytes: $vector, first: $vector, extent: $vector) -> $vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $excess($sub(bytes, first), extent) }
        }

        #[inline(always)]
        fn zero_if_either(self, a: $vector, b: $vector) -> $vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $min(a, b) }
        }

        #[inline(always)]
        fn within(self, bytes: $vector, first: u8, last: u8) -> $vector {
            // Comparisons are signed, so move the range to start at -128.
            let shift = first.wrapping_sub(0x80);
            let end = last.wrapping_sub(shift).wrapping_add(1);
            // SAFETY: `self` proves the instruction set.
            unsafe { $greater(self.splat(end), $sub(bytes, self.splat(shift))) }
        }

        #[cfg(not(debug_assertions))]
        #[inline(always)]
        fn prefetch(self, bytes: &[u8], at: usize) {
            // SAFETY: a prefetch takes any address, and all of x86-64 has it.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast()) }
        }

        #[inline(always)]
        fn summary(self, flags: $vector) -> u64 {
            // SAFETY: `self` proves the instruction set.
            unsafe { $mask(flags) as u32 as u64 }
        }
    };
}

impl<const SHUFFLE: bool> Lanes for Sse<SHUFFLE> {
    lanewise! {
        __m128i, _mm_set1_epi8, _mm_and_si128, _mm_or_si128, _mm_xor_si128, _mm_cmpeq_epi8,
        _mm_sub_epi8, _mm_subs_epu8, _mm_min_epu8, _mm_cmpgt_epi8, _mm_movemask_epi8
    }

    #[inline(always)]
    fn tables(self, entries: &[u8; 32]) -> [__m128i; 2] {
        [self.load(entries, 0), self.load(entries, 16)]
    }

    #[inline(always)]
    fn by_nibbles(self, bytes: __m128i, &[low, high]: &[__m128i; 2]) -> __m128i {
        // SAFETY: the shuffles run only with `SHUFFLE`, where `self` proves SSSE3. The rest is
        // SSE2, which this module is compiled for, and any bytes are a vector or an integer.
        unsafe {
            if SHUFFLE {
                let nibble = self.splat(0x0F);
                let low = _mm_shuffle_epi8(low, self.and(bytes, nibble));
                self.and(low, _mm_shuffle_epi8(high, self.and(_mm_srli_epi16(bytes, 4), nibble)))
            } else {
                let tables = transmute::<[__m128i; 2], [u8; 32]>([low, high]);
                let halves = transmute::<__m128i, [u64; 2]>(bytes);
                transmute::<[u64; 2], __m128i>(halves.map(|half| Word.by_nibbles(half, &tables)))
            }
        }
    }
}

impl Lanes for Avx2 {
    lanewise! {
        __m256i, _mm256_set1_epi8, _mm256_and_si256, _mm256_or_si256, _mm256_xor_si256, _mm256_cmpeq_epi8,
        _mm256_sub_epi8, _mm256_subs_epu8, _mm256_min_epu8,
        _mm256_cmpgt_epi8, _mm256_movemask_epi8
    }

    /// Each half of a vector is shuffled by itself, and needs its own copy.
    #[inline(always)]
    fn tables(self, entries: &[u8; 32]) -> [__m256i; 2] {
        let [low, high] = BASELINE.tables(entries);
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_broadcastsi128_si256(low), _mm256_broadcastsi128_si256(high)] }
    }

    #[inline(always)]
    fn by_nibbles(self, bytes: __m256i, [low, high]: &[__m256i; 2]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let nibble = transmute::<[u8; 32], __m256i>(const { [0x0F; 32] });
            let low = _mm256_shuffle_epi8(*low, self.and(bytes, nibble));
            self.and(low, _mm256_shuffle_epi8(*high, self.and(_mm256_srli_epi16(bytes, 4), nibble)))
        }
    }
}
