//! Deterministic automata as constant data, and what their emitted code calls.

mod anchored;
mod around;
mod behind;
mod doomed;
pub mod keywords;
mod known;
mod line;
mod rows;
mod table;
mod trie;

pub use anchored::{Code, LastRun, attempt_by_memo, attempt_by_table};
pub use around::{Around, Asked, LookingAround};
pub use behind::{Behind, Lookback};
pub use doomed::{Doomed, LONG_OVERRUN, SmallDoomed};
pub use keywords::Keywords;
pub use known::Known;
pub use line::{byte, line, line_prefix};
pub use rows::{Row, Rows};
pub use table::{Dfa, Scan};
pub use trie::{Deterministic, Trie};
