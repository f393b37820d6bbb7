//! What the code that `kleene` emits needs at run time. Depend on `kleene`, not on this crate.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
