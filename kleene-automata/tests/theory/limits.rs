//! Bad and oversized input is an error, and deep input needs no deep stack.

use kleene_automata::*;

use crate::oracle::{determinize, dfa};

#[test]
fn oversized_patterns_name_their_limit() {
    let nested = format!("{}a{}", "(".repeat(5_000), ")".repeat(5_000));
    let patterns = [
        ("((a{1000}){1000}){1000}", "positions"),
        (r"\pL{4000000000}", "positions"),
        ("((){4000000000}){4000000000}", "positions"),
        (&nested, "nested"),
        (&"a".repeat(4 << 20), "too long"),
    ];
    for (pattern, cause) in patterns {
        let thompson = parse(pattern).and_then(|expr| Nfa::thompson(&expr));
        for error in [pattern.parse::<Nfa>().err(), thompson.err()] {
            assert!(error.unwrap().to_string().contains(cause), "{cause}");
        }
    }
    assert!(matches!("(x?){20000}".parse::<Nfa>(), Err(Error::Limit(Limit::Transitions(_)))));
}

#[test]
fn exploding_constructions_stop_at_their_limit() {
    let too_many = Some(Error::Limit(Limit::States(50)));
    let nfa: Nfa = "[ab]*a[ab]{40}".parse().unwrap();
    assert_eq!(nfa.determinize(50).err(), too_many);
    assert_eq!(nfa.reverse().minimize_brzozowski(50).err(), too_many);
    assert_eq!(Dfa::from_pattern("[ab]*a[ab]{40}", 50).err(), too_many);
    assert_eq!(dfa("(a{11})*").union(&dfa("(a{13})*"), 50).err(), too_many);
    assert_eq!(dfa("a{60}").minimize_moore(50).err(), Some(Error::Limit(Limit::Rounds(50))));
    assert_eq!(dfa(".{7}").count_words(), Err(Error::Limit(Limit::CountBits(128))));

    let shift_register = dfa("[ab]*a[ab]{6}");
    assert!(matches!(arden(&shift_register), Err(Error::Elimination(_))));
    assert!(matches!(mcnaughton_yamada(&shift_register), Err(Error::Elimination(_))));
}

#[test]
fn a_deep_condition_is_refused_under_any_limit() {
    let branches: String = ('一'..).take(2_100).map(|c| format!("a{c}|")).collect();
    let build = move || Dfa::from_pattern(&format!("(?={branches}b).."), usize::MAX).err();
    let error = std::thread::Builder::new().stack_size(8 << 20).spawn(build).unwrap().join();
    assert!(matches!(error.unwrap(), Some(Error::Limit(Limit::Work(_)))));
}

#[test]
fn deep_expressions_need_no_deep_stack() {
    let mut expr = Expr::symbol('a');
    for _ in 0..20_000 {
        let optional = Expr::new(ExprKind::Optional(expr));
        expr = Expr::new(ExprKind::Concat(vec![Expr::symbol('a'), optional]));
    }
    let glushkov = Glushkov::new(&expr).unwrap();
    assert!(glushkov.linearized().starts_with("a1(a2(a3"));
    assert_eq!(determinize(&glushkov.to_nfa().unwrap()).count_words(), Ok(20_001));
    assert!(Nfa::thompson(&expr).unwrap().accepts("aaa"));
    assert!(derivative(&expr, "a").unwrap().is_nullable());
    assert!(parse(&format!("{}a{}", "(".repeat(120), ")*".repeat(120))).unwrap().is_nullable());
}

#[test]
fn misuse_is_an_error() {
    let mut nfa = Nfa::over(&alphabet("ab"));
    let state = nfa.add_state();
    assert_eq!(nfa.set_start(1), Err(Error::NoSuchState(1)));
    assert_eq!(nfa.add_edge(state, 'a', 7), Err(Error::NoSuchState(7)));
    assert_eq!(nfa.add_edge(state, 'c', state), Err(Error::OutsideAlphabet('c'.into())));
    assert!(Nfa::from_edges([0], [0], [(0, 'a', usize::MAX)]).is_err());
    assert_eq!("a|ab".parse::<Nfa>().unwrap().to_dfa().err(), Some(Error::NotDeterministic(0)));
    assert_eq!(dfa("a").separating_word(0, usize::MAX), Err(Error::NoSuchState(usize::MAX)));
    assert_eq!((dfa("a").next(9, 'a'), dfa("a").next(0, u32::MAX)), (None, None));
    assert!(!dfa("(?s).*").accepts(b"\xFF"));

    let bytes = Dfa::from_byte_pattern("é", MAX_STATES).unwrap();
    assert_eq!(dfa("é").is_equivalent(&bytes), Err(Error::MixedSymbols));
    assert!(determinize(&dfa("é").to_nfa().to_bytes().unwrap()).is_equivalent(&bytes).unwrap());
    assert!(matches!(Dfa::from_byte_pattern(r"\b(?-u:\xFF)", 9), Err(Error::Syntax(_))));
    assert!(matches!(parse("a(?=(?<next>b))"), Err(Error::Syntax(_))));
}
