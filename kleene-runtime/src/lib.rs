//! What the code that `kleene` emits needs at run time. Depend on `kleene`, not on this crate.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod automaton;
#[cfg(feature = "alloc")]
mod elimination;
#[cfg(feature = "alloc")]
mod expr;

pub use automaton::{Automaton, Label, Symbols};
#[cfg(feature = "alloc")]
pub use {
    automaton::MergedEdge,
    elimination::{EliminationError, Gnfa, Vertex},
    expr::{Class, ClassNames, Expr, ExprKind},
};

#[doc(hidden)]
pub mod symbol;
