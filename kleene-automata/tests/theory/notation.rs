//! The textbook's notation, and the laws of its expressions.

use std::collections::BTreeSet;

use fastrand::Rng;
use kleene_automata::textbook::{self, Formula};
use kleene_automata::{
    Automaton, Dfa, Error, Expr, ExprKind, Limit, MAX_STATES, Nfa, alphabet, parse, same_by_laws,
};

use crate::oracle::{assert_language, determinize, dfa, words};
use crate::random;

fn language(expr: &Expr) -> Dfa {
    determinize(&Nfa::thompson(expr).unwrap())
}

#[test]
fn every_spelling_means_what_the_course_means() {
    let cases = [
        ("(a+b)*", "(a|b)*"),
        ("a ∪ b | c", "[abc]"),
        ("a·b.c ⋅ a", "abca"),
        ("a+ε+λ", "a?"),
        ("∅", r"[^\s\S]"),
        ("∅* + {}", ""),
        (" ", ""),
        ("a^3b^+c^*", "a{3}b+c*"),
        ("a^++b", "a+|b"),
        ("a^{ 2 }1 + b^1 2 + c^12", "aa1|b2|c{12}"),
        ("(ab)²c⁺a∗ + b¹⁰", "ababc+a*|b{10}"),
        ("a**^2 b?", "a*b?"),
        ("{a, bb}*{1}{2}1{0,1}", "(a|bb)*121[01]"),
        ("[(a+b)c]*[0-2][^+]", "([ab]c)*[0-2][^+]"),
        ("'+'' '''''ε'-", r"\+ 'ε-"),
        (r"a \cup \varepsilon \cdot b", "a|b"),
        (r"$\left(a \mid \mathtt{b}\right)^\ast\,\{c, \eps\}$", "[ab]*c?"),
        (r"a* - (aa)* & a^3 + ø + a*\{a}\aa", "|aaa+"),
        ("-a(eps + b-) + EPS", "(-a(b-)?)?"),
        (r"(aa)* ∩ (aaa)* \ ε", "(a{6})+"),
        (r"b + a* \ a \ aa + c", "b|c||aaa+"),
        (r"(a*\ε ∩ (ε+a)^2)^2 (b∩b)? (c∩c)^+", "a{2,4}b?c+"),
    ];
    for (text, pattern) in cases {
        assert_language(&language(&textbook::parse(text).expect(text)), pattern, "abc012+ '-");
        let nfa = Formula::parse(text, None).unwrap().to_nfa(MAX_STATES).unwrap();
        assert_eq!(determinize(&nfa).distinguishing_word(&dfa(pattern)), Ok(None), "{text}");
    }
}

#[test]
fn a_declared_letter_is_a_letter() {
    for (letters, text, pattern) in [
        ("ab", "a1 + 0b + beps", "a|b"),
        ("01", "1 + 0", "0|1"),
        ("eps", "eps", "eps"),
        ("a-&$ø", "$a-a&ø$", r"\$a-a&ø\$"),
    ] {
        let nfa = Formula::parse(text, Some(&alphabet(letters))).unwrap().to_nfa(MAX_STATES);
        assert_eq!(determinize(&nfa.unwrap()).distinguishing_word(&dfa(pattern)), Ok(None));
    }
    let error = Formula::parse("a+c", Some(&alphabet("ab"))).unwrap_err();
    assert!(error.to_string().starts_with("`c` is outside the alphabet"));
}

#[test]
fn faults_are_named() {
    let cases = [
        ("a+", "an operand is missing", 2),
        ("()", "an operand is missing", 1),
        ("*a", "an operand is missing", 0),
        ("a(b", "unclosed bracket", 1),
        ("(a]", "unclosed bracket", 0),
        ("a)", "unopened bracket", 1),
        ("(a,b)", "a comma outside a set", 2),
        ("a^n", "malformed exponent", 1),
        ("a^{2", "malformed exponent", 1),
        ("a^99999999999", "exponent too large", 1),
        ("a'", "unclosed quote", 1),
        ("a{3}", "a count or a set", 1),
        ("[0-9+]", "a class or a group", 0),
        ("a[z-a]", "invalid character class range", 1),
        (r"a \oplus b", "this command of LaTeX is not known", 2),
        ("a + &", "an operand is missing", 4),
        ("aΣ", "the alphabet is not declared", 1),
    ];
    for (text, cause, at) in cases {
        let Err(Error::Syntax(error)) = textbook::parse(text) else { panic!("{text} is read") };
        assert!(error.to_string().contains(cause) && error.span().start == at, "{text}: {error}");
    }
}

#[test]
fn what_is_too_large_is_an_error() {
    let limit = |text: &str| match Formula::parse(text, None).and_then(|f| f.to_nfa(1000)) {
        Err(Error::Limit(limit)) => limit,
        other => panic!("{other:?}"),
    };
    assert_eq!(limit(&"(".repeat(100_000)), Limit::Nesting(250));
    assert_eq!(limit(&"a".repeat(300_000)), Limit::PatternLength(256 * 1024));
    assert_eq!(limit("((a^1000)^1000)^1000"), Limit::Positions(100_000));
    assert_eq!(limit("(a+b)*a(a+b)^20 ∩ a*"), Limit::States(1000));
    assert!(textbook::parse(&format!("a{}", "*".repeat(100_000))).is_ok());
    let doubling = parse(&format!("{}a{}", "(".repeat(40), "){2,}".repeat(40))).unwrap();
    assert!(textbook::print(&doubling).is_err());
}

#[test]
fn an_intersection_needs_no_expression() {
    let formula = Formula::parse("Σ*aΣ^7 ∩ Σ*", Some(&alphabet("ab"))).unwrap();
    assert_eq!(formula.to_nfa(MAX_STATES).unwrap().state_count(), 256);
}

#[test]
fn expressions_print_as_the_course_writes_them() {
    let cases = [
        ("[ab]*baa", "(a+b)*baa"),
        ("[ab]|c?", "a+b+ε+c"),
        ("(a+)*(?:)", "(a^+)*ε"),
        (r"[^\s\S]", "∅"),
        ("0{2}1a{2,}b{1,3}", "0^2·1a^2a*b(ε+b)^2"),
        (r"\+ ε\n-", r"'+'' ''ε'[\n]-"),
        ("b+|a", "b^+ + a"),
        (r"eps|steps|a-b&\$", "e·ps+steps+a'-'b'&''$'"),
        (r"\w.[^*]", r"[\w][^\n][^\*]"),
    ];
    for (pattern, text) in cases {
        assert_eq!(textbook::print(&parse(pattern).unwrap()).unwrap(), text);
    }
}

#[test]
fn what_is_printed_reads_back() {
    let leaves =
        ["a", "0", "[01]", "(?:)", "[a&&b]", "[ -/]", "[!-~·∪]", ".", r"[\[-\^ε²\t{]", r"\\"];
    let leaves = [&leaves[..], &["-", "eps", "[$&ø]"]].concat();
    for mut rng in random::cases(300) {
        let pattern = random::pattern(&mut rng, &leaves, 8);
        let text = textbook::print(&parse(&pattern).unwrap()).unwrap();
        let back = language(&textbook::parse(&text).expect(&text));
        assert_eq!(back.distinguishing_word(&dfa(&pattern)), Ok(None), "{pattern} as {text}");
    }
}

#[test]
fn intersection_and_difference_agree_with_their_operands() {
    for mut rng in random::cases(100) {
        let [a, b] = [(); 2].map(|()| random::pattern(&mut rng, random::PLAIN, 6));
        let [x, y] = [&a, &b].map(|pattern| textbook::print(&parse(pattern).unwrap()).unwrap());
        let both = language(&textbook::parse(&format!("({x}) ∩ ({y})")).unwrap());
        let only = language(&textbook::parse(&format!(r"({x}) \ ({y})")).unwrap());
        let (a, b) = (dfa(&a), dfa(&b));
        for word in words("abc", 4) {
            let (a, b) = (a.accepts(&word), b.accepts(&word));
            assert_eq!((both.accepts(&word), only.accepts(&word)), (a && b, a && !b), "{x}, {y}");
        }
    }
}

#[test]
fn the_laws_say_nothing_of_the_star() {
    let same = |a, b| same_by_laws(&textbook::parse(a).unwrap(), &textbook::parse(b).unwrap());
    let sames = [
        ("(∅+a(ε+b))*", "(ab+a)*"),
        ("(a+b)(c+a)", "ba+aa+bc+ac+aa"),
        ("∅*a + ε*", "a?"),
        ("[a-c]^+", "(c+b+a)(a+b+c)*"),
        ("(a+b)^60", "(b+a)^20 (aa+ab+ba+bb)^20"),
    ];
    let others = [("ε+a*a", "a*"), ("a*a", "aa*"), ("a**", "a*"), ("(ε+a)*", "a*"), ("ab", "ba")];
    sames.into_iter().for_each(|(a, b)| assert_eq!(same(a, b), Ok(true), "{a}, {b}"));
    others.into_iter().for_each(|(a, b)| assert_eq!(same(a, b), Ok(false), "{a}, {b}"));
}

/// The sum of products that `expr` multiplies out to.
fn expanded(expr: &Expr) -> BTreeSet<String> {
    let parts = expr.children().iter().map(expanded);
    let one = BTreeSet::from([String::new()]);
    match expr.kind() {
        ExprKind::Class(class) => [class.to_string()].into(),
        ExprKind::Empty | ExprKind::Union(_) => parts.flatten().collect(),
        ExprKind::Star(body) => match expanded(body) {
            body if body.is_subset(&one) => one,
            body => [format!("{body:?}")].into(),
        },
        _ => parts.fold(one, |heads, tails| {
            heads.iter().flat_map(|u| tails.iter().map(move |v| format!("{u}{v}"))).collect()
        }),
    }
}

fn small(rng: &mut Rng, depth: u32) -> String {
    match if depth == 0 { 0 } else { rng.u8(..6) } {
        0 => rng.choice(["a", "a", "b", "ε", "∅"]).unwrap().into(),
        1 => format!("({})*", small(rng, depth - 1)),
        2 | 3 => format!("({}+{})", small(rng, depth - 1), small(rng, depth - 1)),
        _ => small(rng, depth - 1) + &small(rng, depth - 1),
    }
}

#[test]
fn the_laws_agree_with_multiplying_out() {
    let mut sames = 0;
    for mut rng in random::cases(1500) {
        let [a, b] = [(); 2].map(|()| textbook::parse(&small(&mut rng, 3)).unwrap());
        let is_same = expanded(&a) == expanded(&b);
        assert_eq!(same_by_laws(&a, &b), Ok(is_same), "{a}, {b}");
        sames += u64::from(is_same);
    }
    assert!(sames > inputs::sample(50), "{sames}");
}
