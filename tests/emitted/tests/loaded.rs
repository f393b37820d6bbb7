//! Generated patterns and sets on the real engines, without rustc.
//!
//! `KLEENE_CASES` of them run, from the seed `KLEENE_FIRST_CASE` on.

use std::env;

use emitted::{Case, check_all};

#[test]
fn generated_patterns_and_sets_agree_with_the_oracle() {
    let number = |name, default| env::var(name).map_or(default, |value| value.parse().expect(name));
    let first: u64 = number("KLEENE_FIRST_CASE", 0);
    let cases: Vec<Case> = (first..first + number("KLEENE_CASES", 300)).map(Case::random).collect();
    check_all(&cases, |case, _| case.compare());
}
