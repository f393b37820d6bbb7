//! Vector scans.
//!
//! `Lanes` is what a scan asks of an instruction set, and each scan is written once over it.
//! On x86-64, `--cfg kleene_lanes="16"` or `"8"` keeps to so many lanes, to measure those paths.

mod block;
mod block_scan;
#[allow(unsafe_code)]
mod brief;
#[allow(unsafe_code)]
mod buffer;
mod characters;
#[allow(unsafe_code)]
mod chunks;
mod fdr;
mod gap;
mod lanes;
mod literals;
mod openings;
mod probes;
mod qgrams;
mod run;
mod scanner;
mod set;
mod shift_or;
#[cfg(test)]
mod tests;
#[allow(dead_code, reason = "a target without vectors has no use for it")]
mod valid;

// Each instruction set has `BASELINE`, the lanes that every processor of the target has. Its
// `find`, `find_known` and `is_utf8` run those scans with the widest lanes that this processor has.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[allow(unsafe_code)]
mod wasm;
#[allow(dead_code, reason = "beside vectors, only the tests use all of it")]
mod word;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(kleene_lanes = "8")))]
#[allow(unsafe_code)]
mod x86;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon as native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use wasm as native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128"),
    all(target_arch = "x86_64", target_feature = "sse2", not(kleene_lanes = "8")),
)))]
use word as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(kleene_lanes = "8")))]
use x86 as native;

pub use block::Block;
pub use brief::{Members, after_blanks, run_brief};
#[cfg(feature = "alloc")]
pub use buffer::Buffer;
pub use buffer::Text;
pub use characters::{Beginnings, Characters};
pub use chunks::{as_chunks, chunk_at, le_u16, le_u32, le_u64, nth_chunk};
pub use fdr::Fdr;
pub use gap::MIN_GAP;
pub(crate) use gap::{gap, gap_back};
pub use literals::Literals;
pub use openings::Openings;
pub use probes::{Among, ClassRun, Probes, TeddyMask, Tests, Within};
pub use qgrams::QGrams;
pub use run::{run, run_chars, run_script};
pub use scanner::{Hits, Scanner, find_known, find_shared};
pub use set::{ByteSet, Span};
pub use shift_or::ShiftOr;

/// Whether the target's scans have more lanes than a word.
pub const HAS_VECTORS: bool = lanes::width(native::BASELINE) > 8;
