//! The three minimizers against each other, and against the definition.

use kleene_automata::{Automaton, MAX_STATES, Nfa};

use crate::oracle::{determinize, dfa, words};
use crate::random::{self, cases};

#[test]
fn hopcroft_agrees_with_moore() {
    let mut merged = 0;
    for mut rng in cases(1_000) {
        let dfa = random::dfa(&mut rng, 60);
        assert_eq!(Some(dfa.nerode_classes()), dfa.moore_rounds().last(), "{dfa:?}");
        let (hopcroft, moore) = (dfa.minimize(), dfa.minimize_moore(usize::MAX).unwrap());
        // Both number their states canonically.
        assert_eq!(hopcroft.merged_edges(), moore.merged_edges());
        assert!(hopcroft.is_isomorphic(&moore) && hopcroft.is_equivalent(&dfa).unwrap());
        merged += u64::from(hopcroft.state_count() < dfa.trim().state_count());
    }
    assert!(merged > inputs::sample(300), "only {merged} automata had states to merge");
}

#[test]
fn the_three_minimizers_give_isomorphic_automata() {
    for mut rng in cases(400) {
        let nfa = random::nfa(&mut rng, 7);
        let dfa = determinize(&nfa);
        let minimal = dfa.minimize();
        assert!(minimal.is_isomorphic(&dfa.minimize_moore(usize::MAX).unwrap()), "{nfa:?}");
        assert!(minimal.is_isomorphic(&nfa.minimize_brzozowski(MAX_STATES).unwrap()), "{nfa:?}");
        assert_eq!(minimal.is_isomorphic(&dfa), minimal.state_count() == dfa.state_count());
    }
}

#[test]
fn states_of_different_classes_have_a_first_word_that_separates_them() {
    let words = words("abc", 5);
    for mut rng in cases(100) {
        let dfa = random::dfa(&mut rng, 12);
        let accepts = |state, word: &str| {
            let end = word.chars().try_fold(state, |state, symbol| dfa.next(state, symbol));
            end.is_some_and(|state| dfa.is_accepting(state))
        };
        let (p, q) = (rng.usize(..dfa.state_count()), rng.usize(..dfa.state_count()));
        let expected = words.iter().find(|word| accepts(p, word) != accepts(q, word));
        let found = dfa.separating_word(p, q).unwrap().map(|word| word.to_string());
        assert_eq!(found.as_ref(), expected, "{p} and {q} of {dfa:?}");
        let together = dfa.nerode_classes().iter().any(|c| c.contains(&p) && c.contains(&q));
        assert_eq!(together, expected.is_none());
    }
}

#[test]
fn an_isomorphism_pairs_the_states() {
    let edges = [(2, 'a', 0), (0, 'b', 1), (1, 'b', 1)];
    let shuffled = Nfa::from_edges([2], [1], edges).unwrap().to_dfa().unwrap();
    assert_eq!(dfa("ab+").isomorphism(&shuffled), Some(vec![(0, 2), (1, 0), (2, 1)]));
    for other in ["ab", "ab*", "[ac]b+", "a[bc]+", "[a&&b]"] {
        assert!(!dfa(other).is_isomorphic(&shuffled) && !shuffled.is_isomorphic(&dfa(other)));
    }
}
