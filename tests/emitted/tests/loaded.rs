//! Generated patterns and sets on the real engines, without rustc.
//!
//! `KLEENE_CASES` of them run, from the seed `KLEENE_FIRST_CASE` on.

use std::env;

use emitted::{Case, check_all};
use fastrand::Rng;
use loader::{Form, Loaded, Syntax, Tuning, count_steps};

fn number(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect(name))
}

fn case_count() -> u64 {
    number("KLEENE_CASES", inputs::sample(300))
}

#[test]
fn generated_patterns_and_sets_agree_with_the_oracle() {
    let first = number("KLEENE_FIRST_CASE", 0);
    let cases: Vec<Case> = (first..first + case_count()).map(Case::random).collect();
    check_all(&cases, |case, _| case.compare());
}

#[test]
fn four_times_the_text_takes_four_times_the_steps() {
    let cases = [
        (r"a(?:(?:.*,){8}x)?", "a,"),
        (".*[^A-Z]|[A-Z]", "A"),
        (r"[ab]{0,70}ab(?m:$)\w*", "ab"),
        ("(?:a*)*b|a", "a"),
        ("(?:a{7})+b|a", "a"),
        ("(?:a{70})+b|a", "a"),
        ("foo.*bar[0-9]", "foo bar"),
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

/// A pattern of about `size` parts, with groups and loops within its look-arounds.
fn with_groups(rng: &mut Rng, size: usize) -> String {
    let pick = |rng: &mut Rng, all: &[&'static str]| all[rng.usize(..all.len())];
    if size <= 1 {
        return pick(rng, &["a", "b", "é", "ab", ".", "..", "[ab]", ".*", "a+", "[^c]*?"]).into();
    }
    let split = rng.usize(1..size);
    match rng.u8(..10) {
        0..2 => format!("{}{})", pick(rng, &["(?=", "(?<="]), with_groups(rng, size - 1)),
        2..6 => {
            let count = pick(rng, &["", "", "*", "+", "+?", "?", "{2}"]);
            format!("({}){count}", with_groups(rng, size - 1))
        }
        6 => format!("(?:{}|{})", with_groups(rng, split), with_groups(rng, size - split)),
        _ => with_groups(rng, split) + &with_groups(rng, size - split),
    }
}

#[test]
fn the_groups_of_look_arounds_that_read_far() {
    let chosen = [
        r"\w(?=(?:(a)|(b)|é)*?(c)?x)",
        r"(?=((?:..)*)(.?)$).",
        r"(?:.(?=(?:(ab)|(.))*c))+?",
        r"a(?=(b*)(.*))|b(?=(a?).*(c))",
        r"(?<=(a+)(b|ab)*).",
        r"(?<=(.)(?=(.*)c)).",
        r".(?=(?:(?<=((?:..)+)).){1,20})",
        r".(?=(?!(b+)c)(.*?)\b)",
    ];
    let rng = &mut Rng::with_seed(number("KLEENE_FIRST_CASE", 0));
    let generated = (0..case_count() / 30)
        .map(|round| format!(".{}({}))", ["(?=", "(?<="][round as usize % 2], with_groups(rng, 6)));
    let patterns: Vec<String> = generated.chain(chosen.map(String::from)).collect();
    let pieces = ["a", "a", "b", "ab", "é", "aaaaaaaa", "bababab", "c", "cx", "\n"];
    let mut text =
        |kinds| (0..90).flat_map(|_| pieces[rng.usize(..kinds)].bytes()).chain(*b"cx").collect();
    let texts = [7, 10].map(&mut text);
    check_all(&patterns, |pattern, _| {
        let patterns = vec![pattern.clone()];
        Case { patterns, is_set: false, bytes: false, way: "simulation", is_type: false, seed: 1 }
            .compare_on(&texts)
    });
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

#[test]
fn a_stream_keeps_what_a_look_behind_needs_while_a_character_is_cut() {
    let patterns = vec!["(?<!.+ерл)".into()];
    let case = |seed| Case {
        patterns: patterns.clone(),
        is_set: false,
        bytes: true,
        way: "",
        is_type: true,
        seed,
    };
    let texts = Vec::from_iter((40..48).map(|len| ("a".repeat(len) + "ерлA").into_bytes()));
    check_all(&Vec::from_iter((0..4).map(case)), |case, _| case.compare_on(&texts));
}

#[test]
fn a_wide_simulation_passes_letters_that_change_nothing() {
    let patterns =
        [r"(?s).*ab.{0,200}$", r"(?m)^[ab]*c[^c]{0,130}é*\z", r"[^c]*c.{150}|\bb.{130}\b"];
    let runs = |counts: [usize; 3]| {
        "b".repeat(counts[0]) + "éabc" + &"a".repeat(counts[1]) + &"é".repeat(counts[2])
    };
    let texts = [[300, 129, 0], [0, 151, 3], [70, 400, 60]].map(|counts| runs(counts).into_bytes());
    check_all(&patterns, |pattern, _| {
        let patterns = vec![pattern.to_string()];
        Case { patterns, is_set: false, bytes: false, way: "simulation", is_type: false, seed: 1 }
            .compare_on(&texts)
    });
}
