//! What runs the automata that `kleene` emits. Depend on `kleene`: nothing here is covered by
//! semantic versioning.
//!
//! All of the project's `unsafe` code is in this crate, behind functions that are sound for any caller.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod bits;
#[allow(unsafe_code)]
mod covariant;
mod dfa;
mod nfa;
mod numbers;
mod scan;
mod search;
mod set;
#[allow(unsafe_code)]
mod stack;
mod text;
#[cfg(feature = "std")]
#[allow(unsafe_code)]
mod thread_bound;

#[cfg(feature = "std")]
pub use thread_bound::ThreadBound;
pub use {bits::*, covariant::*, dfa::*, nfa::*, numbers::*, scan::*, search::*, set::*, text::*};

/// The offset of a group that took no part, and the end of a search that failed.
pub const NONE: usize = usize::MAX;

/// Tells the optimizer that this way is seldom taken.
#[cold]
#[inline(always)]
pub const fn rarely() {}
