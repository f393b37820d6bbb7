//! The text that a reader holds. Input lands where it is used, and is checked in place.

use core::panic::{RefUnwindSafe, UnwindSafe};
#[cfg(feature = "alloc")]
use {alloc::vec::Vec, core::marker::PhantomData};

use super::native;
use crate::utf8;

/// `str` or `[u8]`.
///
/// # Safety
///
/// The prefixes that `valid_prefix` measures can be joined, and cut where `can_start` holds, and
/// are still fit for `view`.
pub unsafe trait Text:
    AsRef<[u8]> + Send + Sync + RefUnwindSafe + UnwindSafe + 'static
{
    /// The length of the longest prefix that is such a text, and whether more could extend it.
    fn valid_prefix(bytes: &[u8]) -> (usize, bool);

    /// Whether a text can be cut before `byte`.
    fn can_start(byte: u8) -> bool;

    /// # Safety
    ///
    /// `bytes` are such a text.
    unsafe fn view(bytes: &[u8]) -> &Self;
}

// SAFETY: the prefixes are UTF-8, and are cut between characters.
unsafe impl Text for str {
    #[inline]
    fn valid_prefix(bytes: &[u8]) -> (usize, bool) {
        let whole = &bytes[..bytes.len() - utf8::unfinished(bytes)];
        // `core` is optimized even where this crate is not.
        if !cfg!(debug_assertions) && (whole.is_ascii() || native::is_utf8(whole)) {
            return (whole.len(), true);
        }
        match core::str::from_utf8(whole) {
            Ok(_) => (whole.len(), true),
            Err(fault) => (fault.valid_up_to(), false),
        }
    }

    #[inline]
    fn can_start(byte: u8) -> bool {
        !utf8::is_continuation(byte)
    }

    #[inline(always)]
    unsafe fn view(bytes: &[u8]) -> &str {
        // SAFETY: the caller vouches for it.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }
}

// SAFETY: any bytes will do.
unsafe impl Text for [u8] {
    #[inline]
    fn valid_prefix(bytes: &[u8]) -> (usize, bool) {
        (bytes.len(), true)
    }

    #[inline]
    fn can_start(_: u8) -> bool {
        true
    }

    #[inline(always)]
    unsafe fn view(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// A text that grows at its end and shrinks at its start.
#[cfg(feature = "alloc")]
#[derive(Debug)]
pub struct Buffer<T: Text + ?Sized> {
    /// It never shrinks, so that each byte is cleared only once.
    bytes: Vec<u8>,
    /// `bytes[..valid]` is a `T`.
    valid: usize,
    /// `bytes[valid..held]` wait for the rest of their character.
    held: usize,
    text: PhantomData<T>,
}

#[cfg(feature = "alloc")]
impl<T: Text + ?Sized> Buffer<T> {
    /// An empty one.
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Buffer { bytes: Vec::new(), valid: 0, held: 0, text: PhantomData }
    }

    /// Holds `bytes`, which are a text as far as they are valid.
    pub fn from_bytes(bytes: Vec<u8>) -> Self {
        Buffer { valid: T::valid_prefix(&bytes).0, held: bytes.len(), bytes, text: PhantomData }
    }

    /// What it holds, up to its last whole character.
    #[inline(always)]
    pub fn text(&self) -> &T {
        // SAFETY: `valid` grows only over bytes that are there, and have been found to be a `T`.
        unsafe { T::view(self.bytes.get_unchecked(..self.valid)) }
    }

    /// The same as bytes.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    /// How many bytes have been admitted and not discarded.
    pub fn held(&self) -> usize {
        self.held
    }

    /// Room for the next `count` bytes.
    pub fn spare(&mut self, count: usize) -> &mut [u8] {
        let end = self.held.saturating_add(count);
        self.bytes.resize(end.max(self.bytes.len()), 0);
        &mut self.bytes[self.held..end]
    }

    /// Takes in the first `count` spare bytes. At invalid UTF-8 it stops and returns `false`.
    pub fn admit(&mut self, count: usize) -> bool {
        let fresh = &self.bytes[self.valid..self.held.saturating_add(count)];
        let (valid, goes_on) = T::valid_prefix(fresh);
        (self.valid, self.held) = (self.valid + valid, self.held + count);
        goes_on
    }

    /// Drops what it holds after its text.
    pub fn truncate(&mut self) {
        self.held = self.valid;
    }

    /// Drops the first `count` bytes, which must be whole characters of the text.
    pub fn discard(&mut self, count: usize) {
        assert!(self.bytes()[count..].first().is_none_or(|&byte| T::can_start(byte)));
        self.bytes.copy_within(count..self.held, 0);
        (self.valid, self.held) = (self.valid - count, self.held - count);
    }
}

#[cfg(feature = "alloc")]
impl<T: Text + ?Sized> Clone for Buffer<T> {
    fn clone(&self) -> Self {
        Buffer { bytes: self.bytes[..self.held].to_vec(), ..*self }
    }
}
