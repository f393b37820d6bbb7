//! Reads the enum of `#[derive(Kleene)]`, and reports what is wrong with it.

pub mod arguments;
pub mod definition;
pub mod fields;
pub mod generics;
pub mod kinds;
pub mod lints;
pub mod modes;
pub mod pattern;
pub mod report;
pub mod rule;
mod subpatterns;

use syn::{Error, Result};

/// The errors so far. A stage reports all that it finds.
#[derive(Default)]
pub struct Errors(pub Vec<Error>);

impl Errors {
    pub fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    /// The value, or else `None`, with the error noted.
    pub fn ok<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub fn are_none(&self) -> bool {
        self.0.is_empty()
    }
}
