//! A value of an associated type, whose lifetime can be shortened as a reference's can.
//!
//! rustc takes `T::Of<'a>` for invariant in `'a`, whatever it stands for, and with it each struct
//! that has such a field.

use core::marker::PhantomData;
use core::mem::{MaybeUninit, transmute_copy};

/// A type with a lifetime in which it is covariant.
pub trait Covariant: 'static {
    /// That type.
    type Of<'a>: Copy + Send + Sync;

    /// The proof: it compiles as `value`.
    fn shorten<'r, 'short, 'long: 'short>(value: &'r Self::Of<'long>) -> &'r Self::Of<'short>;
}

impl Covariant for () {
    type Of<'a> = ();

    #[inline(always)]
    fn shorten<'r, 'short, 'long: 'short>(value: &'r ()) -> &'r () {
        value
    }
}

/// A `T::Of<'long>`, for some `'long` that outlives `'a`.
#[allow(missing_debug_implementations)]
pub struct Borrowed<'a, T: Covariant> {
    // Without `MaybeUninit`, references in it would claim to be valid for ever.
    value: MaybeUninit<T::Of<'static>>,
    lifetime: PhantomData<&'a ()>,
}

impl<'a, T: Covariant> Borrowed<'a, T> {
    /// Wraps `value`.
    #[inline(always)]
    pub fn new(value: T::Of<'a>) -> Self {
        // SAFETY: the two types differ only in a lifetime, and the value is `Copy`.
        Self { value: unsafe { transmute_copy(&value) }, lifetime: PhantomData }
    }

    /// The value.
    #[inline(always)]
    pub fn get(&self) -> &T::Of<'a> {
        // SAFETY: `new` has set it. No code can tell lifetimes apart, so this call of `shorten` is
        // the one from `'long` to `'a`, and nothing else sees the reference.
        T::shorten(unsafe { &*self.value.as_ptr().cast::<T::Of<'a>>() })
    }
}

impl<T: Covariant> Clone for Borrowed<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Covariant> Copy for Borrowed<'_, T> {}
