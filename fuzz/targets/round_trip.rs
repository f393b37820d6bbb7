//! An automaton, turned into an expression and printed, reads back as the same language.

#![no_main]

use kleene_automata::{Automaton, Dfa, Error, arden, mcnaughton_yamada};
use kleene_fuzz::{Oracle, split};

/// Expressions can be exponential in the states.
const STATES: usize = 24;
const FEW_STATES: usize = 5;
const LONGEST_PRINT: usize = 2_000;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((pattern, haystack)) = split(input) {
        round_trip(pattern, haystack);
    }
});

fn round_trip(pattern: &str, haystack: &[u8]) -> Option<()> {
    let bytes = str::from_utf8(haystack).is_err();
    let read = if bytes { Dfa::from_byte_pattern } else { Dfa::from_pattern };
    let accepted = Oracle::new(pattern, bytes)?.accepts(haystack);
    let dfa = read(pattern, STATES).ok()?;

    let mut expressions = vec![dfa.try_to_regex().ok()?];
    if dfa.state_count() <= FEW_STATES {
        expressions.extend([arden(&dfa), mcnaughton_yamada(&dfa)].into_iter().flatten());
    }
    for printed in expressions.iter().map(ToString::to_string) {
        if printed.len() > LONGEST_PRINT {
            continue;
        }
        match read(&printed, 100 * STATES) {
            Ok(back) => assert_eq!(dfa.distinguishing_word(&back).ok()?, None, "{printed}"),
            Err(Error::Limit(_)) => {}
            Err(error) => panic!("{printed} does not read back: {error}"),
        }
        if let Some(oracle) = Oracle::new(&printed, bytes) {
            assert_eq!(oracle.accepts(haystack), accepted, "{printed}");
        }
    }
    Some(())
}
