//! No file makes the command's readers panic, and what they read is a sound automaton.

#![no_main]

use kleene_automata::{Automaton, draw::Diagram};
use kleene_cli::read::{Commas, read};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for commas in [Commas::Literal, Commas::Choice] {
        let Ok(description) = read(file, commas) else { continue };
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
