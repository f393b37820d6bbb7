//! Random patterns and automata.

use fastrand::Rng;
use kleene_automata::{Dfa, Nfa, alphabet};

/// Leaves over `abc`.
pub const PLAIN: &[&str] = &["a", "b", "a", "b", "c", "[ab]", "[bc]", "(?:)", "[a&&b]"];

/// One seeded generator for each of `count` cases, or of a sample of them.
pub fn cases(count: u64) -> impl Iterator<Item = Rng> {
    (0..inputs::sample(count)).map(Rng::with_seed)
}

/// A pattern of about `size` nodes.
pub fn pattern(rng: &mut Rng, leaves: &[&str], size: usize) -> String {
    if size <= 1 {
        return (*rng.choice(leaves).unwrap()).to_owned();
    }
    let left = rng.usize(1..size);
    match rng.u8(..7) {
        0..3 => pattern(rng, leaves, left) + &pattern(rng, leaves, size - left),
        3..5 => format!("({}|{})", pattern(rng, leaves, left), pattern(rng, leaves, size - left)),
        _ => {
            let counts = ["*", "*", "+", "?", "*?", "{2}", "{0,2}", "{2,}", "{0}", "{1,3}?"];
            format!("(?:{}){}", pattern(rng, leaves, size - 1), rng.choice(counts).unwrap())
        }
    }
}

/// An automaton over `ab`, with empty moves and any number of starts.
pub fn nfa(rng: &mut Rng, max_states: usize) -> Nfa {
    let count = rng.usize(1..=max_states);
    let mut nfa = Nfa::over(&alphabet("ab"));
    for _ in 0..count {
        let state = nfa.add_state();
        if rng.u8(..10) < if state == 0 { 9 } else { 2 } {
            nfa.set_start(state).unwrap();
        }
        if rng.u8(..5) < 2 {
            nfa.set_accepting(state).unwrap();
        }
    }
    for _ in 0..rng.usize(count..=3 * count) {
        let (from, to) = (rng.usize(..count), rng.usize(..count));
        match rng.choice(["a", "a", "b", "b", "ab", ""]).unwrap() {
            "" => nfa.add_epsilon(from, to).unwrap(),
            label => nfa.add_edge(from, alphabet(label), to).unwrap(),
        }
    }
    nfa
}

/// An automaton that may lack transitions. Its states are copies of a few, so that many merge.
pub fn dfa(rng: &mut Rng, max_states: usize) -> Dfa {
    let (kinds, copies) = (rng.usize(1..=max_states.div_ceil(3)), rng.usize(1..=3));
    let (letters, gaps) = (&"abc"[..rng.usize(1..=3)], rng.u8(..4));
    let (mut accepting, mut edges) = (Vec::new(), Vec::new());
    for kind in 0..kinds {
        let states = (0..copies).map(|copy| kind + copy * kinds);
        accepting.extend(rng.bool().then(|| states.clone()).into_iter().flatten());
        for letter in letters.chars() {
            let target = rng.usize(..kinds);
            if rng.u8(..8) >= gaps {
                edges.extend(
                    states.clone().map(|s| (s, letter, target + rng.usize(..copies) * kinds)),
                );
            }
        }
    }
    Nfa::from_edges([0], accepting, edges).unwrap().to_dfa().unwrap()
}
