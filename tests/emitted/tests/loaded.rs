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

#[test]
fn walks_through_a_look_ahead_that_join_and_that_do_not() {
    let patterns = [
        r"a(?=(.*))",
        r"\w(?=(?:(a)|(b)|é)*?(c)?x)",
        r"(?=((?:..)*)(.?)$).",
        r"(?:.(?=(?:(ab)|(.))*c))+?",
        r"a(?=(b*)(.*))|b(?=(a?).*(c))",
    ];
    let rng = &mut fastrand::Rng::with_seed(1);
    let pieces = ["a", "a", "b", "ab", "é", "aaaaaaaa", "bababab", "c", "cx", "\n"];
    let mut text =
        |kinds| (0..40).flat_map(|_| pieces[rng.usize(..kinds)].bytes()).chain(*b"cx").collect();
    let texts = [5, 7, 8, 10].map(&mut text);
    for pattern in patterns {
        let case = Case {
            patterns: vec![pattern.into()],
            is_set: false,
            bytes: false,
            way: "simulation",
            is_type: false,
            seed: 1,
        };
        assert_eq!(case.compare_on(&texts), Ok(()), "{pattern}");
    }
}

#[test]
fn a_look_behind_beside_hundreds_of_classes() {
    let classes: String =
        (0..700).map(|n| format!(r"|[\u{{{:X}}}-\u{{4E00}}]y", 0x4000 + n)).collect();
    let pattern = format!("a(?<=;za*){classes}");
    let re = Loaded::new(
        &pattern,
        Syntax::new(false),
        Form::Value,
        Tuning::default().forcing("bytecode").unwrap(),
    )
    .unwrap();
    assert_eq!(
        re.text().find_iter(";zaa a").map(|found| found.start()).collect::<Vec<_>>(),
        [2, 3]
    );
}
