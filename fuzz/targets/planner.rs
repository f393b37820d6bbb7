//! Every pattern gets a plan or an error, and what a plan assumes of matches is true of them.

#![no_main]

use kleene_automata::pipeline::Syntax;
use kleene_fuzz::{Oracle, split};
use kleene_plan::analyse::bytes::Bytes;
use kleene_plan::analyse::cuts::Cuts;
use kleene_plan::decide::matcher::{Form, Plan};
use kleene_plan::pattern::{Pattern, Source};
use kleene_plan::tuning::{Force, Tuning};

/// Larger patterns take the same paths, more slowly.
const MAX_POSITIONS: usize = 200;
const FORCES: [Option<Force>; 6] = [
    None,
    Some(Force::Split),
    Some(Force::Loose),
    Some(Force::Cascade),
    Some(Force::Bytecode),
    Some(Force::Dictionary),
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((pattern, haystack)) = split(input) {
        check(pattern, haystack, FORCES[input.len() % FORCES.len()]);
    }
});

fn check(text: &str, haystack: &[u8], force: Option<Force>) -> Option<()> {
    let syntax = Syntax::new(str::from_utf8(haystack).is_err());
    let oracle = Oracle::new(text, syntax.bytes)?;
    let pattern = Pattern::new(text.to_owned(), syntax).ok()?;
    let positions = pattern.positions().ok().filter(|all| all.positions.len() <= MAX_POSITIONS)?;

    let tuning = Tuning { max_states: None, force };
    let source = Source::new(text.to_owned(), syntax, tuning).expect("it has been parsed");
    let plan = Plan::new(&source, Form::Value, tuning).expect("it is within the limits");
    assert!(
        kleene_plan::decide::set::Plan::new(&[&pattern, &pattern], syntax.bytes, tuning).is_ok()
    );

    let (haystack, factors) = (str::from_utf8(haystack).ok()?, Cuts::new(&positions).factors());
    for (start, _) in haystack.char_indices() {
        let Some(groups) = oracle.groups_at(haystack, start) else { continue };
        let found = &haystack.as_bytes()[groups[0].clone()?];
        let (least, most) = plan.search.lengths;
        assert!((least..=most.unwrap_or(usize::MAX)).contains(&found.len()));
        for factor in &factors {
            let occurs = |literal: &[Bytes]| {
                let mut windows = found[factor.lead..].windows(literal.len());
                windows.any(|bytes| {
                    bytes.iter().zip(literal).all(|(&b, set)| set.iter().any(|m| m == b))
                })
            };
            assert!(factor.literals.iter().any(|literal| occurs(&factor.padded(literal))));
        }
    }
    Some(())
}
