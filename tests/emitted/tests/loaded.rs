//! Generated patterns and sets on the real engines, without rustc.
//!
//! `KLEENE_CASES` of them run, from the seed `KLEENE_FIRST_CASE` on.

use std::env;

use emitted::{Case, check_all};
use loader::{Form, Loaded, Syntax, Tuning, count_steps};

#[test]
fn generated_patterns_and_sets_agree_with_the_oracle() {
    let number = |name, default| env::var(name).map_or(default, |value| value.parse().expect(name));
    let first: u64 = number("KLEENE_FIRST_CASE", 0);
    let cases: Vec<Case> = (first..first + number("KLEENE_CASES", 300)).map(Case::random).collect();
    check_all(&cases, |case, _| case.compare());
}

#[test]
fn four_times_the_text_takes_four_times_the_steps() {
    let cases = [
        (r"a(?:(?:.*,){8}x)?", "a,"),
        (".*[^A-Z]|[A-Z]", "A"),
        (r"[ab]{0,70}ab(?m:$)\w*", "ab"),
        ("(?:a*)*b|a", "a"),
        ("a(?=.*b)|a", "a"),
        ("(?<=b.*)a|é", "éa"),
        ("(?>a+)b|a", "a"),
    ];
    for (pattern, unit) in cases {
        for way in ["", "bytecode", "unfiltered"] {
            let tuning = Tuning::default().forcing(way).unwrap_or_default();
            let re = Loaded::new(pattern, Syntax::new(false), Form::Type, tuning).unwrap().text();
            let [short, long] = [10_000, 40_000]
                .map(|count| count_steps(|| re.find_iter(&unit.repeat(count)).for_each(drop)));
            assert!(long <= 5 * short, "{pattern}, {way:?}: {short} steps, and then {long}");
        }
    }
}
