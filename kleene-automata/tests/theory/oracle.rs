//! What regex-automata says of a pattern, and plain lists of words.

use std::collections::HashSet;

use kleene_automata::{Dfa, MAX_STATES, Nfa};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

/// The test of whether `pattern` matches a whole text.
pub fn matcher(pattern: &str, bytes: bool) -> impl FnMut(&[u8]) -> bool + use<> {
    let vm = PikeVM::builder()
        .syntax(syntax::Config::new().utf8(!bytes))
        .thompson(thompson::Config::new().utf8(!bytes))
        .build(&format!(r"\A(?:{pattern})\z"))
        .expect(pattern);
    let mut cache = vm.create_cache();
    move |text| vm.is_match(&mut cache, Input::new(text).anchored(Anchored::Yes))
}

/// Asserts that `dfa` and `pattern` agree on every word over the ASCII `alphabet`, however long.
#[track_caller]
pub fn assert_language(dfa: &Dfa, pattern: &str, alphabet: &str) {
    use kleene_automata::Automaton;
    // The cache must never be cleared, which would renumber the states.
    let config = DFA::config().match_kind(MatchKind::All).cache_capacity(1 << 30);
    let theirs = DFA::builder().configure(config).build(pattern).expect(pattern);
    let cache = &mut theirs.create_cache();
    let start = theirs.start_state_forward(cache, &Input::new("").anchored(Anchored::Yes)).unwrap();

    let mut seen = HashSet::new();
    let mut pending = vec![(dfa.start(), start, String::new())];
    while let Some((p, q, word)) = pending.pop() {
        let expected = theirs.next_eoi_state(cache, q).unwrap().is_match();
        assert_eq!(p.is_some_and(|p| dfa.is_accepting(p)), expected, "{pattern} on {word:?}");
        for symbol in alphabet.bytes() {
            let p = p.and_then(|p| dfa.next(p, symbol));
            let q = theirs.next_state(cache, q, symbol).unwrap();
            if seen.insert((p, q)) {
                pending.push((p, q, format!("{word}{}", char::from(symbol))));
            }
        }
    }
}

/// Every word of up to `length` symbols, by length and then in the order of `alphabet`.
pub fn words(alphabet: &str, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while words[done].chars().count() < length {
        let word = words[done].clone();
        words.extend(alphabet.chars().map(|symbol| format!("{word}{symbol}")));
        done += 1;
    }
    words
}

pub fn dfa(pattern: &str) -> Dfa {
    pattern.parse().expect(pattern)
}

pub fn determinize(nfa: &Nfa) -> Dfa {
    nfa.determinize(MAX_STATES).unwrap()
}
