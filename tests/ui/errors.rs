//! Mistakes are compile errors, and their messages are part of the interface.
//!
//! `TRYBUILD=overwrite cargo test -p ui --test ui` records new messages.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}
