//! The library against worked examples, against regex-automata, and against its own laws.

mod closure;
mod conversions;
mod deciding;
mod limits;
mod minimizing;
mod oracle;
mod random;
mod worked;
