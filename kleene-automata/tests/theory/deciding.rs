//! Decisions, witnesses and counts, against plain lists of words.

use kleene_automata::{Automaton, Dfa, Error, LocalLanguage, MAX_STATES};

use crate::oracle::{dfa, words};
use crate::random::{self, PLAIN, cases};

#[test]
fn witnesses_are_the_first_words_that_fit() {
    let words = words("abc", 5);
    for mut rng in cases(200) {
        let [a, b] = &[(); 2].map(|()| dfa(&random::pattern(&mut rng, PLAIN, 5)));
        let found =
            [a.distinguishing_word(b), a.word_outside(b, MAX_STATES), Ok(a.shortest_word())];
        let tests: [fn(bool, bool) -> bool; 3] = [|a, b| a != b, |a, b| a && !b, |a, _| a];
        for (found, fits) in found.into_iter().zip(tests) {
            let found = found.unwrap().map(|word| word.to_string());
            let mut candidates = words.iter().chain(&found);
            assert_eq!(found.as_ref(), candidates.find(|w| fits(a.accepts(w), b.accepts(w))));
        }
    }
}

#[test]
fn words_are_listed_counted_and_pumped() {
    let all = words("abc", 5);
    for mut rng in cases(200) {
        let language = random::dfa(&mut rng, 9);
        let expected: Vec<&str> =
            all.iter().map(String::as_str).filter(|word| language.accepts(word)).collect();
        let listed: Vec<_> = language.words().take_while(|w| w.as_bytes().len() <= 5).collect();
        assert_eq!(listed, expected);
        for length in 0..=5 {
            let count = expected.iter().filter(|word| word.len() == length).count();
            assert_eq!(language.count_words_of_length(length), Ok(count as u128));
        }

        // At most three states differ, so a word of three symbols pumps.
        let long = expected.iter().find(|word| word.len() >= 3);
        assert_eq!(language.is_finite(), long.is_none());
        let count = long.map_or(Ok(expected.len() as u128), |_| Err(Error::Infinite));
        assert_eq!(language.count_words(), count);
        if let Some(word) = long {
            let cut = language.minimize().pump(word).unwrap();
            let pumped = |n| format!("{}{}{}", cut.x, cut.y.to_string().repeat(n), cut.z);
            assert!(
                pumped(1) == *word && cut.y != "" && (0..4).all(|n| language.accepts(pumped(n)))
            );
        }
    }
}

#[test]
fn classes_count_each_of_their_symbols() {
    assert_eq!(dfa("(?s).").count_words(), Ok(0x11_0000 - 0x800));
    let around_surrogates: Vec<_> = dfa("[\u{D7FF}-\u{E000}]").words().collect();
    assert_eq!(around_surrogates, ["\u{D7FF}", "\u{E000}"]);
    assert_eq!(dfa("a*").count_words_of_length(usize::MAX), Ok(1));
}

#[test]
fn a_witness_is_legible_where_it_can_be() {
    assert_eq!(dfa(".").distinguishing_word(&dfa("[a-z]")).unwrap().unwrap(), "0");
    let bytes = Dfa::from_byte_pattern(r"(?-u)a\xFF", MAX_STATES).unwrap();
    assert_eq!(format!("{:?}", bytes.shortest_word().unwrap()), r#"b"a\xff""#);
}

#[test]
fn a_local_language_is_the_words_that_pass_its_three_tests() {
    let all = words("abc", 4);
    for mut rng in cases(150) {
        let language = dfa(&random::pattern(&mut rng, PLAIN, 6));
        let local = LocalLanguage::of(&language).unwrap();
        let (first, last) = (local.first(), local.last());
        let rebuilt = LocalLanguage::new(local.is_nullable(), &first, &last, &local.factors());
        assert!(rebuilt.unwrap().automaton().is_equivalent(local.automaton()).unwrap());
        for word in all.iter().skip(1).map(String::as_bytes) {
            let passes = first.contains(word[0].into())
                && last.contains(word[word.len() - 1].into())
                && word.windows(2).all(|pair| local.allows(pair[0], pair[1]));
            assert_eq!(local.automaton().accepts(word), passes);
        }
        assert!(language.is_subset(local.automaton(), MAX_STATES).unwrap());
        assert!(local.automaton().is_local().unwrap() && local.automaton().state_count() <= 4);
    }
}
