//! A user who makes life hard for macros: no `std`, no `unsafe`, every lint, a renamed dependency
//! and shadowed names. This one source is built on each edition.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(trivial_casts, trivial_numeric_casts, unreachable_pub, unused_qualifications)]
#![deny(unused_lifetimes, unused_results, single_use_lifetimes)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

pub mod plain;
pub mod shadowed;
pub mod strict;
pub mod wrapped;

// As a static library, this links only if nothing brings in `std` or needs an allocator.
#[cfg(bare)]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[test]
fn everything_gives_the_right_answer() {
    assert_eq!(strict::matchers(), [true; 7]);
    assert_eq!(strict::lexer(), 43);
    assert!(strict::modal());
    assert_eq!(strict::around(), [true; 4]);
    assert_eq!(strict::parsing(), [true; 4]);
    assert_eq!(plain::run(), [true; 8]);
    assert_eq!(shadowed::run(), [true; 19]);
    assert_eq!(wrapped::run(), [true; 6]);
    #[cfg(feature = "alloc")]
    assert!(strict::allocating());
}
