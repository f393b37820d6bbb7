//! Splits text into the pieces that a language model's tokenizer then looks up.
//!
//! ```sh
//! cargo run --example tokenizer -- "I'll  pay 12345 euros."
//! ```

use kleene::{Regex, regex};

/// GPT-2's pattern. `\s+(?!\S)` leaves the last blank of a run to the word after it.
static GPT2: Regex =
    regex!(r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+");

/// That of cl100k, which also cuts numbers into threes. Its `++` and `?+` are possessive.
static CL100K: Regex = regex!(concat!(
    r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+",
    r"| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
));

fn pieces<'t>(splitter: &Regex, text: &'t str) -> Vec<&'t str> {
    splitter.find_iter(text).map(|piece| piece.as_str()).collect()
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_else(|| "I'll  pay 12345 euros.".to_owned());
    println!("GPT-2:  {:?}", pieces(&GPT2, &text));
    println!("cl100k: {:?}", pieces(&CL100K, &text));
}

#[test]
fn a_word_takes_the_blank_before_it() {
    let text = "I'LL   pay 12345 €\n\n да ";
    let gpt2 = ["I", "'", "LL", "  ", " pay", " 12345", " €", "\n\n", " да", " "];
    assert_eq!(pieces(&GPT2, text), gpt2);
    let cl100k = ["I", "'LL", "  ", " pay", " ", "123", "45", " €\n\n", " да", " "];
    assert_eq!(pieces(&CL100K, text), cl100k);
}
