//! `#[derive(Parse)]` and `check` on generated patterns.

use emitted::{check_all, compare_parser};

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

#[test]
fn fields_rounds_and_offsets() {
    check_all(PARSERS, |parser, index| compare_parser(parser, SEED << 20 | index, 6));
}
