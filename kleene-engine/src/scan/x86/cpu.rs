//! Which vector instructions an x86-64 processor has. It is asked once.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(super) const SSSE3: u8 = 2;
pub(super) const AVX2: u8 = 3;

/// What every processor of the target has.
const PROMISED: u8 = if cfg!(target_feature = "avx2") {
    AVX2
} else if cfg!(target_feature = "ssse3") {
    SSSE3
} else {
    1
};

/// A kernel may not save the wide registers, and an enclave or an interpreter cannot ask.
const MAY_ASK: bool = !cfg!(any(target_os = "none", target_os = "uefi", target_env = "sgx", miri));

/// Code without `std` may be a driver that has the ordinary target, and must leave them alone too.
const MAY_ASK_FOR_AVX2: bool = cfg!(feature = "std");

/// 0 until the processor has been asked.
static LEVEL: AtomicU8 = AtomicU8::new(0);

/// [`AVX2`], [`SSSE3`] or less. Each has all that those below it have.
#[inline(always)]
pub(super) fn level() -> u8 {
    if PROMISED == AVX2 || !MAY_ASK {
        return PROMISED;
    }
    match LEVEL.load(Relaxed) {
        0 => ask(),
        level => level,
    }
}

#[cold]
fn ask() -> u8 {
    const SSSE3_BIT: u32 = 1 << 9;
    const OSXSAVE_AND_AVX: u32 = 1 << 27 | 1 << 28;
    const XMM_AND_YMM: u64 = 0b110;
    const AVX2_BIT: u32 = 1 << 5;
    // SAFETY: every x86-64 processor has `cpuid`, and OSXSAVE says that `xgetbv` is allowed.
    let level = unsafe {
        let features = __cpuid(1).ecx;
        if features & SSSE3_BIT == 0 {
            1
        } else if MAY_ASK_FOR_AVX2
            && features & OSXSAVE_AND_AVX == OSXSAVE_AND_AVX
            && _xgetbv(0) & XMM_AND_YMM == XMM_AND_YMM
            && __cpuid(0).eax >= 7
            && __cpuid_count(7, 0).ebx & AVX2_BIT != 0
        {
            AVX2
        } else {
            SSSE3
        }
    };
    LEVEL.store(level, Relaxed);
    level
}
