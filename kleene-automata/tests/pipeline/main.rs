//! Look-around, atomic groups and back-references in the pipeline.
//!
//! `KLEENE_SIZE`, `KLEENE_SEED` and `KLEENE_COUNT` ask for more patterns.

mod machines;
mod rewriting;
mod syntax;

use fastrand::Rng;
use inputs::Haystacks;
use machines::Machines;

fn number(name: &str, default: u64) -> u64 {
    std::env::var(name).ok().and_then(|value| value.parse().ok()).unwrap_or(default)
}

#[test]
fn every_small_pattern_on_every_short_string() {
    let texts = inputs::short_strings(b"ab", 4);
    for pattern in inputs::small_look_arounds(number("KLEENE_SIZE", 3) as usize + 1) {
        let Some(machines) = Machines::new(&pattern) else { panic!("{pattern:?} is refused") };
        texts.iter().for_each(|text| machines.check(&pattern, std::str::from_utf8(text).unwrap()));
    }
}

#[test]
fn random_patterns_on_their_own_words() {
    let mut rng = Rng::with_seed(number("KLEENE_SEED", 1));
    let count = number("KLEENE_COUNT", inputs::sample(100));
    let mut checked = 0;
    for seed in 0..count {
        let pattern = inputs::random_look_around(&mut rng, false);
        let Some(machines) = Machines::new(&pattern) else { continue };
        let hir = inputs::parse(&pattern, false).unwrap();
        let mut haystacks = Haystacks::new(&hir, false, seed);
        for text in (0..8).flat_map(|_| [haystacks.word(), haystacks.medley()]) {
            let text: String = String::from_utf8(text).unwrap().chars().take(24).collect();
            machines.check(&pattern, &text);
        }
        checked += 1;
    }
    assert!(checked >= count * 9 / 10, "only {checked} of {count} patterns were built");
}

#[test]
fn a_counted_gap_takes_a_state_for_each_count() {
    for pattern in ["(?<=a.{0,40})b", "(?<!a.{0,40}c)b", "b(?=.*a.{0,40}c)", "(?:(?!a.{0,40}c).)+"]
    {
        let Some(machines) = Machines::new(pattern) else { panic!("{pattern:?} is refused") };
        for gap in [0, 39, 40, 41] {
            let (gap, again) = ("b".repeat(gap), "b".repeat(gap / 2));
            machines.check(pattern, &format!("ba{gap}cb"));
            machines.check(pattern, &format!("ba{again}a{gap}cb"));
        }
    }
}
