//! The textbook's example: words over `a` and `b` that end in `baa`.
//!
//! ```text
//! cargo run --example baa -- abaa baab
//! ```

use kleene::kleene;

kleene! {
    /// Its minimal DFA remembers how much of `baa` it has just read.
    struct EndsInBaa = "(a|b)*baa";
}

// The compiler runs the automaton here.
const _: () = assert!(EndsInBaa.accepts("abaa"));

fn main() {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    if words.is_empty() {
        words = ["abaa", "baab", "abba"].map(String::from).to_vec();
    }

    println!("{} has {} states", EndsInBaa.as_str(), EndsInBaa.state_count());
    for word in &words {
        match EndsInBaa.find(word) {
            _ if EndsInBaa.accepts(word) => println!("{word:?} is accepted"),
            Some(found) => println!("{word:?} is rejected, but has a match at {:?}", found.range()),
            None => println!("{word:?} is rejected"),
        }
    }
    println!("read back from the automaton: {}", EndsInBaa.to_regex());
}
