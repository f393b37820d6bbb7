//! The closure properties and the normal forms, against their definitions.

use kleene_automata::{Automaton, Dfa, MAX_STATES, Nfa, alphabet};

use crate::oracle::{assert_language, determinize, dfa, matcher, words};
use crate::random::{self, PLAIN, cases};

fn or(a: &Dfa, b: &Dfa) -> Dfa {
    a.union(b, MAX_STATES).unwrap()
}

fn and(a: &Dfa, b: &Dfa) -> Dfa {
    a.intersection(b, MAX_STATES).unwrap()
}

fn minus(a: &Dfa, b: &Dfa) -> Dfa {
    a.difference(b, MAX_STATES).unwrap()
}

fn not(a: &Dfa) -> Dfa {
    a.complement().unwrap()
}

#[test]
fn the_boolean_operations_follow_their_truth_tables() {
    for mut rng in cases(100) {
        let [p, q] = [(); 2].map(|()| random::pattern(&mut rng, PLAIN, 6));
        let (a, b) = (dfa(&p), dfa(&q));
        let results = [or(&a, &b), and(&a, &b), minus(&a, &b), not(&a)];
        let (mut in_a, mut in_b) = (matcher(&p, false), matcher(&q, false));
        for word in words("abcé", 3) {
            let (a, b) = (in_a(word.as_bytes()), in_b(word.as_bytes()));
            let answers = results.each_ref().map(|result| result.accepts(&word));
            assert_eq!(answers, [a || b, a && b, a && !b, !a], "{p} and {q} on {word:?}");
        }
    }
}

#[test]
fn the_boolean_laws_hold() {
    for mut rng in cases(100) {
        let [a, b, c] = &[(); 3].map(|()| random::dfa(&mut rng, 9));
        let laws = [
            (not(&not(a)), a.clone()),
            (not(&or(a, b)), and(&not(a), &not(b))),
            (not(&and(a, b)), or(&not(a), &not(b))),
            (and(a, &or(b, c)), or(&and(a, b), &and(a, c))),
            (or(a, &and(a, b)), a.clone()),
            (minus(a, b), and(a, &not(b))),
            (or(a, &not(a)), dfa("(?s).*")),
            (and(a, &not(a)), dfa("[a&&b]")),
        ];
        for (index, (left, right)) in laws.iter().enumerate() {
            assert!(left.minimize().is_isomorphic(&right.minimize()), "law {index}");
        }
    }
}

#[test]
fn the_rational_operations_agree_with_their_syntax() {
    for mut rng in cases(100) {
        let [a, b] = &[(); 2].map(|()| random::nfa(&mut rng, 3));
        let (p, q) = (a.to_regex(), b.to_regex());
        let outer: Nfa = "x(yx)*c".parse().unwrap();
        let results = [
            (a.union(b).unwrap(), format!("{p}|{q}")),
            (a.concat(b).unwrap(), format!("({p})({q})")),
            (a.star(), format!("({p})*")),
            (
                outer.substitute(&[('x', a.clone()), ('y', b.clone())]).unwrap(),
                format!("({p})(({q})({p}))*c"),
            ),
        ];
        for (nfa, pattern) in results {
            assert_language(&determinize(&nfa), &pattern, "abcxy");
        }
    }
}

#[test]
fn parts_and_quotients_follow_their_definitions() {
    // With three states, whatever can be added to a word can be added in two symbols.
    let (short, around) = (words("ab", 3), words("ab", 2));
    let by = ["", "a", "ab", "bb"];
    for mut rng in cases(100) {
        let nfa = random::nfa(&mut rng, 3);
        let (language, divisor) = (determinize(&nfa), dfa(&by.join("|")));
        let has = |x: &str, y: &str, z: &str| language.accepts(format!("{x}{y}{z}"));
        let left = language.left_quotient(&divisor, MAX_STATES).unwrap();
        let right = language.right_quotient(&divisor, MAX_STATES).unwrap();
        let preimage = language.inverse_morphism(&[('a', "ba"), ('b', "")]).unwrap();
        for word in &short {
            let is_factor = around.iter().any(|x| around.iter().any(|z| has(x, word, z)));
            let spread: String = word.chars().map(|symbol| format!("{symbol}.*")).collect();
            let is_subword = !and(&language, &dfa(&format!(".*{spread}"))).is_empty();
            let checks = [
                (nfa.accepts(word), has("", word, "")),
                (nfa.reverse().accepts(word), has("", &word.chars().rev().collect::<String>(), "")),
                (nfa.prefixes().accepts(word), around.iter().any(|z| has("", word, z))),
                (nfa.suffixes().accepts(word), around.iter().any(|x| has(x, word, ""))),
                (nfa.factors().accepts(word), is_factor),
                (nfa.subwords().accepts(word), is_subword),
                (left.accepts(word), by.iter().any(|x| has(x, word, ""))),
                (right.accepts(word), by.iter().any(|z| has("", word, z))),
                (language.left_quotient_by_word("ab").accepts(word), has("ab", word, "")),
                (language.right_quotient_by_word("ab").accepts(word), has("", word, "ab")),
                (preimage.accepts(word), has("", &word.replace('b', "").replace('a', "ba"), "")),
            ];
            let wrong = checks.iter().position(|(found, expected)| found != expected);
            assert_eq!(wrong, None, "{word:?} and {nfa:?}");
        }
    }
}

#[test]
fn normal_forms_pass_their_tests_and_keep_the_language() {
    for mut rng in cases(200) {
        let nfa = random::nfa(&mut rng, 6);
        let (trim, complete, standard) = (nfa.trim(), nfa.complete(), nfa.standardize());
        assert!(trim.is_trim() && complete.is_complete() && standard.is_standard());
        let plain = nfa.remove_epsilons().unwrap();
        for nfa in [&nfa, &plain, &trim] {
            assert_eq!(nfa.is_deterministic(), nfa.to_dfa().is_ok(), "{nfa:?}");
        }
        assert!(plain.merged_edges().iter().all(|edge| edge.class.is_some()));
        let language = determinize(&nfa);
        assert!(language.complete().unwrap().is_complete() && language.trim().to_nfa().is_trim());
        for form in [trim, complete, standard, plain, Nfa::from_automaton(&nfa)] {
            assert!(determinize(&form).is_equivalent(&language).unwrap(), "{nfa:?}");
        }
    }
}

#[test]
fn a_complement_stays_within_the_declared_alphabet() {
    let others = not(&dfa("[^b]*").with_alphabet(&alphabet("ab")).unwrap());
    assert_language(&others, "a*b[ab]*", "abc");
    assert_eq!(others.letters(), [alphabet("a"), alphabet("b")]);
    assert_eq!(not(&dfa("").with_alphabet(&alphabet("")).unwrap()).count_words(), Ok(0));
}
