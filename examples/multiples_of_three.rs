//! Kleene's theorem at work: from the automaton of the binary multiples of three to a regular
//! expression, which the `regex-lite` crate then checks against arithmetic.
//!
//! ```text
//! cargo run --example multiples_of_three
//! ```

use std::error::Error;

use kleene::{Gnfa, Vertex};

fn main() -> Result<(), Box<dyn Error>> {
    // The state is the remainder of the bits so far. A bit `b` takes `r` to `(2r + b) mod 3`.
    let threes = kleene::automaton! {
        start r0;
        accept r0;
        r0 '0' -> r0;  r0 '1' -> r1;
        r1 '0' -> r2;  r1 '1' -> r0;
        r2 '0' -> r1;  r2 '1' -> r2;
    };

    // `threes.to_regex()` takes these steps in one call.
    let mut gnfa = Gnfa::new(&threes);
    show("the automaton", &gnfa);
    for state in gnfa.good_order()? {
        gnfa.eliminate(state)?;
        show(&format!("without r{state}"), &gnfa);
    }
    let pattern = gnfa.finish()?;

    let regex = regex_lite::Regex::new(&format!("^(?:{pattern})$"))?;
    for number in 0..10_000 {
        let bits = format!("{number:b}");
        assert_eq!(regex.is_match(&bits), number % 3 == 0, "{pattern} is wrong about {bits}");
    }
    println!("`regex-lite` agrees that {pattern} matches just the multiples of three below 10,000");
    Ok(())
}

fn show(title: &str, gnfa: &Gnfa) {
    let name = |vertex| match vertex {
        Vertex::Start => "start".to_owned(),
        Vertex::State(state) => format!("r{state}"),
        Vertex::End => "end".to_owned(),
    };
    println!("{title}:");
    for (from, label, to) in gnfa.edges() {
        println!("  {:>5} -> {:<3}  {label}", name(from), name(to));
    }
}
