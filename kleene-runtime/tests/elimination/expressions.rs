//! The simplifying constructors keep the language, and printing is faithful.

use kleene_runtime::{Expr, ExprKind};

use crate::oracle::{Pattern, difference};

/// A tree as written, and a pattern for it with every operand in a group.
fn random(rng: &mut fastrand::Rng, depth: u32, pool: &mut Vec<(Expr, String)>) -> (Expr, String) {
    // The laws need equal subterms, which chance alone would seldom give.
    if !pool.is_empty() && rng.u8(..3) == 0 {
        return pool[rng.usize(..pool.len())].clone();
    }
    let choice = if depth == 0 { rng.u8(..6) } else { rng.u8(..24) };
    let (count, min, extra) = (rng.usize(2..5), rng.u32(..3), rng.u32(..3));
    let mut operand = || {
        let (expr, text) = random(rng, depth - 1, pool);
        (expr, format!("(?:{text})"))
    };
    let (kind, text) = match choice {
        0..=4 => {
            let letter = ['a', 'a', 'b', 'b', 'c'][usize::from(choice)];
            (ExprKind::Class(letter.into()), letter.into())
        }
        5 if min == 0 && extra == 0 => (ExprKind::Empty, "[a&&b]".into()),
        5 => (ExprKind::Epsilon, String::new()),
        6..=16 => {
            let (parts, texts): (Vec<_>, Vec<_>) = (0..count).map(|_| operand()).unzip();
            match choice {
                6..=11 => (ExprKind::Concat(parts), texts.concat()),
                _ => (ExprKind::Union(parts), texts.join("|")),
            }
        }
        _ => {
            let (body, text) = operand();
            let max = min + extra;
            match choice {
                17..=19 => (ExprKind::Star(body), text + "*"),
                20 => (ExprKind::Plus(body), text + "+"),
                21 => (ExprKind::Optional(body), text + "?"),
                22 => (ExprKind::Repeat { body, min, max: None }, format!("{text}{{{min},}}")),
                _ => (
                    ExprKind::Repeat { body, min, max: Some(max) },
                    format!("{text}{{{min},{max}}}"),
                ),
            }
        }
    };
    let result = (Expr::new(kind), text);
    if result.0.width() < 6 {
        pool.push(result.clone());
    }
    result
}

#[test]
fn printing_and_simplifying_keep_the_language() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        let (expr, pattern) = random(&mut rng, 3, &mut Vec::new());
        let simple = expr.simplify();
        assert_eq!(simple.is_nullable(), expr.is_nullable(), "{expr}");
        assert!(simple.width() <= expr.width(), "{expr} grew into {simple}");
        for printed in [expr.to_string(), simple.to_string()] {
            let word = difference(Pattern::new(&pattern), Pattern::new(&printed), b"abc");
            assert_eq!(word, None, "{expr} as {printed}");
        }
    }
}

#[test]
fn laws() {
    let [a, b, c] = ['a', 'b', 'c'].map(Expr::symbol);
    let (word, epsilon) = (Expr::word, Expr::epsilon());
    let cases = [
        (a.then(&epsilon).or(&Expr::empty()), "a"),
        (a.then(&Expr::empty()), r"[^\s\S]"),
        (Expr::empty().star(), "(?:)"),
        (a.or(&c).or(&b), "[a-c]"),
        (word("abc").or(&word("adc")), "a[bd]c"),
        (word("ab").or(&a), "ab?"),
        (a.or(&b).or(&word("ac")), "b|ac?"),
        (a.then(&a.star()), "a+"),
        (a.plus().or(&epsilon), "a*"),
        (a.then(&word("ba").star()).then(&b), "(ab)+"),
        (a.plus().then(&b).or(&b), "a*b"),
        (a.optional().star().star(), "a*"),
        (a.star().then(&b.star()).star(), "[ab]*"),
        (a.star().then(&b.then(&a.star()).star()), "[ab]*"),
        (a.star().then(&b).star().then(&a.star()), "[ab]*"),
        (a.or(&b.then(&a.star())).star(), "[ab]*"),
        (a.or(&a.star().then(&b)).star(), "[ab]*"),
        (word("aaaaaab").simplify(), "a{6}b"),
    ];
    for (expr, expected) in cases {
        assert_eq!(expr.to_string(), expected);
    }
}

#[test]
fn a_repetition_of_a_repetition_is_not_printed_as_a_lazy_one() {
    assert_eq!(Expr::new(ExprKind::Optional(Expr::symbol('a').star())).to_string(), "(a*)?");
}

#[test]
fn expressions_cross_threads() {
    let expr = Expr::word("ab");
    std::thread::scope(|scope| assert_eq!(scope.spawn(|| expr.clone()).join().unwrap(), expr));
}
