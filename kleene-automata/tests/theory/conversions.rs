//! Kleene's theorem, both ways, as regex-automata judges it.

use kleene_automata::*;

use crate::oracle::{assert_language, determinize, dfa, matcher, words};
use crate::random::{self, PLAIN, cases};

fn three_expressions(automaton: &impl Automaton) -> [Expr; 3] {
    [automaton.to_regex(), arden(automaton).unwrap(), mcnaughton_yamada(automaton).unwrap()]
}

#[test]
fn expression_to_automaton_to_expression_keeps_the_language() {
    for mut rng in cases(120) {
        let pattern = random::pattern(&mut rng, PLAIN, 7);
        let expr = parse(&pattern).unwrap();
        let glushkov = Glushkov::new(&expr).unwrap().to_nfa().unwrap();
        let thompson = Nfa::thompson(&expr).unwrap();
        let minimal = dfa(&pattern);
        for automaton in [&determinize(&glushkov), &determinize(&thompson), &minimal] {
            assert_language(automaton, &pattern, "abcd");
        }
        let source = rng.choice([glushkov, thompson, minimal.to_nfa()]).unwrap();
        for back in three_expressions(&source).iter().chain([&expr]) {
            assert_language(&minimal, &back.to_string(), "abcd");
        }
    }
}

#[test]
fn any_automaton_has_an_expression_by_each_method() {
    for mut rng in cases(150) {
        let nfa = random::nfa(&mut rng, 5);
        for expr in three_expressions(&nfa) {
            assert_language(&determinize(&nfa), &expr.to_string(), "abc");
        }
    }
}

#[test]
fn equations_of_either_side_describe_the_states() {
    for mut rng in cases(60) {
        let nfa = random::nfa(&mut rng, 4);
        let sides = [(Side::Right, nfa.start_states()), (Side::Left, nfa.accepting_states())];
        for (side, states) in sides {
            let solution = Equations::from_automaton(&nfa, side).solve().unwrap();
            let values = states.iter().map(|state| solution.get(&format!("X{state}")).unwrap());
            assert_language(&determinize(&nfa), &Expr::union(values.cloned()).to_string(), "ab");
        }
    }
}

/// Checks each way from a pattern to an automaton on `texts`.
fn check_syntax(pattern: &str, bytes: bool, texts: &[Vec<u8>]) {
    let (expr, minimal) = if bytes {
        (parse_bytes(pattern), Dfa::from_byte_pattern(pattern, MAX_STATES))
    } else {
        (parse(pattern), Dfa::from_pattern(pattern, MAX_STATES))
    };
    let (expr, minimal) = (expr.expect(pattern), minimal.expect(pattern));
    let glushkov = determinize(&Glushkov::new(&expr).unwrap().to_nfa().unwrap());
    let thompson = determinize(&Nfa::thompson(&expr).unwrap().to_bytes().unwrap());
    let mut expected = matcher(pattern, bytes);
    for text in texts {
        let answers = [&minimal, &glushkov, &thompson].map(|dfa| dfa.accepts(text));
        assert_eq!(answers, [expected(text); 3], "{pattern} on {}", text.escape_ascii());
    }
}

#[test]
fn flags_and_assertions_mean_what_they_do_in_regex() {
    let leaves = [
        "a",
        "A",
        "é",
        "-",
        r"\n",
        ".",
        "[^a]",
        "(?i)a",
        "(?-i)",
        "(?i:É)",
        "(?s).",
        "(?m)",
        "(?R)",
        "^",
        "$",
        r"\A",
        r"\z",
        r"(?-u:\b)",
        r"(?-u:\B)",
        r"(?-u:\w)",
        "(?x: a )",
    ];
    let texts: Vec<_> = words("aAé-\n\r", 3).into_iter().map(String::into_bytes).collect();
    for mut rng in cases(250) {
        check_syntax(&random::pattern(&mut rng, &leaves, 6), false, &texts);
    }
    for pattern in [r"\b.*\b", r".\B.", r"\b{start}\w+\b{end}-?", r"(?i)\p{Lu}\W"] {
        check_syntax(pattern, false, &texts);
    }
}

#[test]
fn byte_patterns_read_bytes() {
    let leaves = ["a", "é", ".", r"(?-u:\xC3)", "(?-u:.)", "(?-u:[^a])", "[aé]", "^", r"(?-u:\b)"];
    let byte = |symbol| u8::try_from(symbol).unwrap();
    let texts = words("a\u{C3}\u{A9}\u{FF}", 4);
    let texts: Vec<Vec<u8>> = texts.iter().map(|word| word.chars().map(byte).collect()).collect();
    for mut rng in cases(100) {
        check_syntax(&random::pattern(&mut rng, &leaves, 5), true, &texts);
    }
    check_syntax(r"[aé]\B[aé]", true, &texts);
}

#[test]
fn a_word_is_accepted_when_its_derivative_is_nullable() {
    for mut rng in cases(100) {
        let pattern = random::pattern(&mut rng, PLAIN, 7);
        let (expr, mut expected) = (parse(&pattern).unwrap(), matcher(&pattern, false));
        for word in words("abc", 3) {
            let nullable = derivative(&expr, &word).unwrap().is_nullable();
            assert_eq!(nullable, expected(word.as_bytes()), "{pattern} by {word:?}");
        }
    }
}

#[test]
fn a_path_adds_its_words_and_no_others() {
    for mut rng in cases(100) {
        let [a, b, c] = [(); 3].map(|()| random::pattern(&mut rng, PLAIN, 3));
        let mut nfa = Nfa::from_edges::<char>([0], [1], []).unwrap();
        for (from, label, to) in [(0, &a, 0), (0, &b, 1), (1, &c, 0)] {
            nfa.add_path(from, &parse(label).unwrap(), to).unwrap();
        }
        assert_language(&determinize(&nfa), &format!("({a})*{b}({c}({a})*{b})*"), "abc");
    }
}

#[test]
fn counted_repetitions_are_written_out() {
    let glushkov = Glushkov::new(&parse("a{2,4}[bc]{2,}d{0}").unwrap()).unwrap();
    assert_eq!(glushkov.linearized(), "a1a2(a3a4?)?[bc]5[bc]6+(?:)");
    assert_eq!((glushkov.follow(2), glushkov.follow(7)), (vec![3, 5], vec![]));
}

#[test]
fn classes_keep_their_names() {
    let pattern = r"\p{Greek}\s\w+";
    let nfa: Nfa = pattern.parse().unwrap();
    let through_product = dfa(pattern).intersection(&dfa("(?s).*"), MAX_STATES).unwrap();
    for automaton in [dfa(pattern), determinize(&nfa.reverse().reverse().trim()), through_product] {
        for expr in three_expressions(&automaton.minimize()) {
            assert_eq!(expr.to_string(), pattern);
        }
    }
}
