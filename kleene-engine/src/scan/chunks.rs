//! Arrays within a slice, so that reading several bytes costs one bounds check.

use core::mem::transmute;
use core::ptr::slice_from_raw_parts;

/// The whole arrays of `N` items that `items` starts with. `core` has this from Rust 1.88 on.
#[inline(always)]
pub const fn as_chunks<T, const N: usize>(items: &[T]) -> &[[T; N]] {
    // SAFETY: an array is laid out and aligned as its items are, and these lie within `items`.
    unsafe { &*slice_from_raw_parts(items.as_ptr().cast(), items.len() / N) }
}

/// `as_chunks(bytes)[index]`, without the calls that a debug build makes for that.
#[inline(always)]
pub const fn nth_chunk<const N: usize>(bytes: &[u8], index: usize) -> [u8; N] {
    assert!(index < bytes.len() / N);
    // SAFETY: it lies within `bytes`, and needs no alignment.
    unsafe { *bytes.as_ptr().cast::<[u8; N]>().wrapping_add(index) }
}

/// The `N` bytes from `at` on. Panics if there are fewer.
///
/// Slicing does the same, but in a debug build it takes longer than all else that a scan does.
#[inline(always)]
pub const fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> &[u8; N] {
    let len = bytes.len();
    assert!(N <= len && at <= len - N);
    // SAFETY: they lie within `bytes`, and need no alignment.
    unsafe { &*bytes.as_ptr().wrapping_add(at).cast() }
}

macro_rules! little_endian {
    ($($name:ident: $number:ty;)*) => {$(
        /// `from_le_bytes`, which in a debug build is a call.
        #[inline(always)]
        pub const fn $name(bytes: [u8; size_of::<$number>()]) -> $number {
            #[allow(unknown_lints, unnecessary_transmutes)]
            // SAFETY: any bytes are a number.
            <$number>::from_le(unsafe { transmute::<[u8; size_of::<$number>()], $number>(bytes) })
        }
    )*};
}

little_endian! {
    le_u16: u16;
    le_u32: u32;
    le_u64: u64;
}
