//! Errors and warnings. A macro reports all that it finds, so that one mistake hides no other.

use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};

/// A message about something that is legal, but surely not what was meant.
#[derive(Clone)]
pub struct Warning {
    pub span: Span,
    /// One word for what stands at `span`.
    pub subject: &'static str,
    pub message: String,
    /// The lint levels of the variant that it concerns, if any.
    pub lints: TokenStream,
}

impl Warning {
    pub fn new(span: Span, subject: &'static str, message: String) -> Self {
        Self { span, subject, message, lints: TokenStream::new() }
    }

    /// The same warning, under these lint levels.
    pub fn under(self, lints: &TokenStream) -> Self {
        Self { lints: lints.clone(), ..self }
    }
}

/// The errors so far.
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

/// All of the values, or all of the errors.
pub fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut all = Ok(Vec::new());
    for result in results {
        match (&mut all, result) {
            (Ok(values), Ok(value)) => values.push(value),
            (Ok(_), Err(error)) => all = Err(error),
            (Err(errors), Err(error)) => errors.combine(error),
            (Err(_), Ok(_)) => {}
        }
    }
    all
}

/// Both values, or all of the errors.
pub fn both<A, B>(first: Result<A>, second: Result<B>) -> Result<(A, B)> {
    match (first, second) {
        (Err(mut first), Err(second)) => {
            first.combine(second);
            Err(first)
        }
        (first, second) => Ok((first?, second?)),
    }
}
