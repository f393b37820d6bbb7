//! Generated patterns with each construct that `regex` lacks.

use dialects::{Dialect, Peer, Syntax, Tally, compare, count, syntax};
use fastrand::Rng;
use inputs::Construct;

/// Words from the messages for what Oniguruma and Python have no rule for.
const NO_RULE: [&str; 2] = ["Oniguruma's answer depends", "a branch that failed"];

fn check(dialect: Dialect, syntax: Syntax) {
    let (mut peer, mut rng) = (Peer::of(dialect), Rng::with_seed(1));
    let mut texts = inputs::short_strings(b"abc", 3);
    texts.extend(["abab", "aabb", "abbac", "aaaab\n", "ab\nba b", "cabcab"].map(Vec::from));
    for construct in Construct::ALL {
        let mut tally = Tally::default();
        for _ in 0..count(300) {
            let pattern = inputs::random_extended(&mut rng, construct);
            tally.add(&pattern, compare(&mut peer, &pattern, syntax, |_| texts.clone()));
        }
        let title = format!("{construct:?} as {:?}", syntax.dialect);
        let tally = tally.check(&title, &[["back-reference", "too large"], NO_RULE].concat());
        let is_foreign = (dialect, construct) == (Dialect::Python, Construct::SearchStart);
        assert!(is_foreign || tally.matched > count(300) / 4, "{title}");
    }
}

#[test]
fn without_a_dialect_they_mean_what_they_do_to_pcre() {
    check(Dialect::Pcre, Syntax::new(false));
}

#[test]
fn pcre() {
    check(Dialect::Pcre, syntax(Dialect::Pcre, false));
}

#[test]
fn oniguruma() {
    check(Dialect::Oniguruma, syntax(Dialect::Oniguruma, false));
}

#[test]
fn python() {
    check(Dialect::Python, syntax(Dialect::Python, false));
}

/// Loops whose rounds can read nothing, in patterns that `regex` would take too.
fn empty_rounds(rng: &mut Rng, depth: usize) -> String {
    let pick =
        |rng: &mut Rng, words: &'static str| rng.choice(Vec::from_iter(words.split(','))).unwrap();
    let part = |rng: &mut Rng| match depth > 0 && rng.bool() {
        true => {
            let (opener, count) =
                (pick(rng, "(,(?:"), pick(rng, "*,*,+,*?,+?,?,{2},{0;2},{1;3}?,{2;}"));
            let (left, right) = (empty_rounds(rng, depth - 1), empty_rounds(rng, depth - 1));
            format!("{opener}{left}{}{right}){}", pick(rng, "|,|,"), count.replace(';', ","))
        }
        false => pick(rng, r"a,b,a*,b?,a??,(),(a),\A,\b,,").into(),
    };
    (0..rng.usize(1..3)).map(|_| part(rng)).collect()
}

#[test]
fn a_round_that_reads_nothing() {
    let texts = inputs::short_strings(b"ab", 3);
    for (name, dialect) in Dialect::ALL.into_iter().rev() {
        let (mut peer, mut rng, mut tally) =
            (Peer::of(dialect), Rng::with_seed(1), Tally::default());
        for _ in 0..count(500) {
            let depth = rng.usize(1..3);
            let pattern = empty_rounds(&mut rng, depth) + ["", "b", "$"][rng.usize(..3)];
            let verdict = compare(&mut peer, &pattern, syntax(dialect, false), |_| texts.clone());
            tally.add(&pattern, verdict);
        }
        assert!(tally.check(name, &NO_RULE).same > count(500) / 2, "{name}");
    }
}

#[test]
fn groups_in_a_look_behind_whose_length_varies() {
    let (mut peer, mut tally) = (Peer::of(Dialect::Pcre), Tally::default());
    for body in
        ["(a)|(ba)", "(ba)|(a)", "(a{1,2})", "(a{1,2}?)", "(a?)(a|b)", "(a|ab)(b?)", "b?(a|ba)"]
    {
        let (pattern, texts) = (format!("(?<={body})"), inputs::short_strings(b"ab", 4));
        tally.add(&pattern, compare(&mut peer, &pattern, syntax(Dialect::Pcre, false), |_| texts));
    }
    assert_eq!(tally.check("look-behinds", &[]).matched, 7);
}
