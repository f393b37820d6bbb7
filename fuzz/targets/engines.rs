//! Whichever way a pattern is planned, the engines give the oracle's answers.

#![no_main]

use emitted::{Case, WAYS};
use kleene_automata::pipeline::Syntax;
use kleene_fuzz::{Oracle, split, suits_the_backtracker};
use kleene_plan::pattern::Pattern;

/// Larger patterns take the same paths, more slowly.
const MAX_POSITIONS: usize = 200;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // An input of eight bytes is a seed. Seeds make sets and look-arounds too.
    if let Ok(seed) = input.try_into() {
        let case = Case::random(u64::from_le_bytes(seed));
        assert_eq!(case.compare(), Ok(()), "{case:?}");
    } else if let Some((pattern, haystack)) = split(input) {
        compare(pattern, haystack, input.len());
    }
});

fn compare(text: &str, haystack: &[u8], choice: usize) -> Option<()> {
    let bytes = str::from_utf8(haystack).is_err();
    Oracle::new(text, bytes).filter(|_| suits_the_backtracker(text))?;
    let source = Pattern::new(text.to_owned(), Syntax::new(bytes)).ok()?.source();
    source.tree.checked_size(&[source.root]).ok().filter(|&size| size <= MAX_POSITIONS)?;

    let case = Case {
        patterns: vec![text.to_owned()],
        is_set: false,
        bytes,
        way: WAYS[choice % WAYS.len()],
        is_type: choice.is_multiple_of(2),
        seed: 0,
    };
    // The longer text fills a vector.
    let texts = [haystack.to_vec(), haystack.repeat(5)];
    assert_eq!(case.compare_on(&texts), Ok(()), "{case:?}");
    Some(())
}
