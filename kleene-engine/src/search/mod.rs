//! Searching: where does the leftmost match start?
//!
//! A search asks its *prefilter* where a match could start, and makes an anchored *attempt* there.
//! Each way of making attempts is a [`Finder`], and a program links only those that it uses.

mod around;
mod attempt;
mod backward;
mod determinized;
mod dictionary;
mod factor;
mod prefilter;
mod searcher;
mod sweep;

pub use around::{LookingAround, Outcome, attempt_around};
pub use attempt::{Attempt, attempt_by_table};
pub use backward::{Backward, Cascade, LastLines, Stage, least_start};
pub use determinized::{Determinized, Marker};
pub use dictionary::Dictionary;
pub use factor::{Factor, FactorKind, LeastStart, MAX_FACTORS, Stretch};
pub use prefilter::Prefilter;
pub(crate) use searcher::Credit;
pub use searcher::{Finder, Lazy, Room, Search, Searcher, lengths};
pub use sweep::Sweep;
