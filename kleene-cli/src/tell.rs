//! What goes to standard error.

use std::io::{self, Write};

/// Why a command failed, as a message for the user.
pub(crate) type Failure = String;

pub(crate) fn warn(message: &str) {
    tell("warning", message);
}

/// Says something that is no mistake, and does not belong in the output.
pub(crate) fn note(message: &str) {
    tell("note", message);
}

pub(crate) fn fail(failure: &Failure) {
    tell("error", failure);
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
fn tell(level: &str, message: &str) {
    _ = writeln!(io::stderr(), "{level}: {message}");
}
