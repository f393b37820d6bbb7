//! What is read as a look-around or a possessive quantifier, and where a fault is shown.

use kleene_automata::Error;
use kleene_automata::pipeline::{Dialect, Syntax, groups, has_look_around};

const POSSESSIVE: Syntax = Syntax { possessive: true, ..Syntax::new(false) };

fn fault(syntax: Syntax, pattern: &str) -> &str {
    match syntax.parse(pattern) {
        Err(Error::Syntax(error)) => &pattern[error.span()],
        other => panic!("{pattern:?} gives {other:?}"),
    }
}

#[test]
fn an_opener_that_is_escaped_in_a_class_or_in_a_comment_is_none() {
    for pattern in [r"\(?=a", r"\(?<!a", "[(?=]", "[(?!-#]", "[](?<=]", "(?x)a # (?= b\nc"] {
        let hir = Syntax::new(false).parse(pattern).unwrap();
        assert_eq!(hir, regex_syntax::parse(pattern).unwrap(), "{pattern}");
    }
    assert!(has_look_around(&Syntax::new(false).parse(r"[(?=]\\(?=a)").unwrap()));
}

#[test]
fn a_look_around_takes_no_number_from_a_group() {
    let groups = groups(&Syntax::new(false).parse("(?<=a)(b)(?!c)(?<d>d)").unwrap());
    let names: Vec<_> = groups.iter().map(|group| group.name.as_deref()).collect();
    assert_eq!(names, [None, None, Some("d")]);
    assert!(groups.iter().all(|group| group.required));
}

#[test]
fn faults_keep_their_places() {
    let plain = Syntax::new(false);
    assert_eq!(fault(plain, r"(?<=é)(?<!b)\p{Nope}"), r"\p{Nope}");
    assert_eq!(fault(plain, r"(a+)(?=\1)"), r"\1");
    assert_eq!(fault(plain, "a(?<!b"), "(");
}

#[test]
fn a_repetition_that_an_engine_has_no_rule_for_is_refused() {
    let [pcre, oniguruma, python] =
        Dialect::ALL.map(|(_, dialect)| Syntax { dialect: Some(dialect), ..Syntax::new(false) });
    for (syntax, pattern, place, remedy) in [
        (oniguruma, "(a?){3}", "{3}", "(a){0,3}"),
        (oniguruma, "(?:()|a)+b", "+", "(?:()|a)*b"),
        (oniguruma, r"(?:a|\b){2,}", "{2,}", r"(?:a|\b)+"),
        (oniguruma, r"(a?){0,2}\1", r"\1", r"(a){0,2}\1"),
        (python, r"(a?){0,2}\1", r"\1", r"(a){0,2}\1"),
        (python, "(?:(a)b|ac)*+", "*+", "(?>(?>(a)b|ac)*)"),
    ] {
        assert_eq!(fault(syntax, pattern), place);
        assert!(syntax.parse(remedy).is_ok() && pcre.parse(pattern).is_ok(), "{pattern}");
    }
}

#[test]
fn only_the_option_makes_a_quantifier_possessive() {
    assert_eq!(Syntax::new(false).parse("a++").unwrap(), regex_syntax::parse("(?:a+)+").unwrap());
    assert_eq!(POSSESSIVE.parse("(?:a+)+").unwrap(), regex_syntax::parse("(?:a+)+").unwrap());
    assert!(has_look_around(&POSSESSIVE.parse("(?i:a|[bc])++").unwrap()));
}
