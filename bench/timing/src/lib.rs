//! What the benchmarks share: options, interleaved timing and Markdown tables.

mod options;
mod race;
mod table;

pub use options::{Filter, Options};
pub use race::{Effort, Timing, once, race};
pub use table::{Table, duration, geometric_mean, ratio};
