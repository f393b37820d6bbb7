//! `#[derive(Parse)]`, `switch!` and `check`, as users write them.

mod check;
mod errors;
mod fields;
mod switch;
mod variants;
