//! `automaton!`.

use kleene::automaton;

use crate::oracle::{agree, language};

#[test]
fn a_dfa_knows_the_multiples_of_three() {
    let threes = automaton! {
        start r0;
        accept r0;
        r0 '0' -> r0;  r0 '1' -> r1;
        r1 '0' -> r2;  r1 '1' -> r0;
        r2 '0' -> r1;  r2 '1' -> r2;
    };
    assert_eq!(threes.state_count(), 3);
    for number in 0..500 {
        assert_eq!(threes.accepts(&format!("{number:b}")), number % 3 == 0);
    }
}

#[test]
fn any_nfa_will_do() {
    let nfa = automaton! {
        start 0, 10;
        accept 2, 11,;
        0 "[ab]" -> 0;  0 'a' -> 1;  1 'b' -> 2;
        10 "" -> 11;  11 "" -> 10;  11 '\n' -> 10;  11 'é' -> dead
    };
    agree!(check_text, nfa, "[ab]*ab" | "\n*");
}

#[test]
fn a_string_is_a_pattern_and_a_char_is_itself() {
    let nfa = automaton! { start p; accept q; p r"\b(a|ab)+?" -> q; q "(?<gap> )é?" -> p; };
    agree!(check_text, nfa, r"\b(a|ab)+( é?\b(a|ab)+)*");
    let dot = automaton! { start p; accept q; p '.' -> q; p '\\' -> q; };
    assert!(dot.accepts(".") && dot.accepts("\\") && !dot.accepts("a"));
}

#[test]
fn keywords_are_states_before_a_label() {
    let nfa = automaton! {
        start start;
        accept accept;
        start 'a' -> loop;  r#loop 'b' -> accept;  accept 'a' -> bytes;  bytes "" -> start;
    };
    agree!(check_text, nfa, "ab(aab)*");
    let parity = automaton! {
        start true;
        /// An odd count.
        accept false;
        true 'a' -> false;  false 'a' -> true;
    };
    agree!(check_text, parity, "a(aa)*");
}

#[test]
fn one_state_is_enough() {
    agree!(check_text, automaton! { start q0; accept q0; }, "");
    agree!(check_text, automaton! { start q0; }, "[a&&b]");
    agree!(check_text, automaton! { start q0; accept; q0 'a' -> q0; }, "[a&&b]");
}

#[test]
fn options_are_statements() {
    let nfa = automaton! {
        bytes;
        max_states = 0;
        start p;
        accept q;
        p r"(?-u)(\xFF)" -> q;  q 'é' -> q;
    };
    agree!(check_bytes, nfa, r"(?-u:\xFF)é*");
}

#[test]
#[cfg(feature = "automata")]
fn a_matcher_becomes_a_library_automaton() {
    use kleene::automata::{Automaton, Dfa, MAX_STATES};

    let expected: Dfa = r"\w+-\b.".parse().unwrap();
    let (minimal, simulated) =
        (kleene::kleene!(r"\w+-\w"), kleene::kleene!(r"\w+-\b.", max_states = 0));
    for matcher in [&minimal as &dyn Automaton, &simulated] {
        let dfa = Dfa::from_automaton(matcher, MAX_STATES).unwrap().minimize();
        assert!(dfa.is_isomorphic(&expected));
    }
    assert_eq!(Dfa::from_automaton(&minimal, 9).unwrap().to_regex().to_string(), r"\w+-\w");
}
