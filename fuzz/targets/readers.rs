//! No file makes the command's readers panic, and what they read is a sound automaton.

#![no_main]

use kleene_automata::{Automaton, alphabet, draw::Diagram};
use kleene_cli::read::{Commas, Conventions, Notation, read};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let course = Conventions {
        commas: Commas::Choice,
        notation: Some(Notation::Textbook),
        alphabet: Some(alphabet("ab01")),
        start: vec!["q0".into()],
        accept: vec!["q1".into()],
    };
    for conventions in [Conventions::default(), course] {
        let Ok(description) = read(file, &conventions) else { continue };
        let Ok(nfa) = description.to_nfa() else { continue };
        if nfa.state_count() > 100 {
            continue;
        }
        assert!(Diagram::new(&nfa).to_dot().contains("digraph"));
        let Ok(dfa) = nfa.determinize(200).map(|dfa| dfa.minimize()) else { continue };
        for word in ["", "a", "ab", "0", "01", "110"] {
            assert_eq!(dfa.accepts(word), nfa.accepts(word), "{word:?}");
        }
    }
});
