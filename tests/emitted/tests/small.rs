//! Every small pattern on every short string.

use emitted::{Comparison, check_all};

include!(concat!(env!("OUT_DIR"), "/small.rs"));

#[test]
fn every_small_pattern_on_every_short_string() {
    let texts = inputs::short_strings(b"ab ", 4);
    check_all(SUBJECTS, |subject, _| {
        let comparison = Comparison::new(subject)?;
        texts.iter().try_for_each(|text| comparison.on(text))
    });
}
