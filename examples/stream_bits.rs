//! Decides whether a file of binary digits, of any size, is a multiple of three.
//!
//! The stream holds one state of the automaton, so memory stays constant.
//!
//! ```text
//! echo 1001 | cargo run --example stream_bits
//! cargo run --release --example stream_bits -- FILE
//! ```

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::process::ExitCode;

use kleene::kleene;

kleene! {
    /// The remainders 0, 1 and 2 are the states of its DFA. Blanks may stand anywhere.
    struct Multiple = r"(?x) ( \s | 0 | 1 \s* (0 (\s|1)* 0 \s*)* 1 )*";
    struct Bits = r"\s*[01][01\s]*";
}

fn main() -> ExitCode {
    let verdict = match std::env::args_os().nth(1) {
        Some(path) => File::open(path).and_then(|file| is_multiple(BufReader::new(file))),
        None => is_multiple(io::stdin().lock()),
    };
    match verdict {
        Ok(true) => println!("a multiple of three"),
        Ok(false) => println!("not a multiple of three"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

fn is_multiple(mut input: impl BufRead) -> io::Result<bool> {
    let (mut multiple, mut bits) = (Multiple.stream(), Bits.stream());
    // There is no need to read on after a character that is no digit.
    while bits.can_accept() {
        let chunk = input.fill_buf()?;
        let length = chunk.len();
        if length == 0 {
            break;
        }
        multiple.feed(chunk);
        bits.feed(chunk);
        input.consume(length);
    }
    if bits.accepts() {
        Ok(multiple.accepts())
    } else {
        Err(io::Error::other("not a binary number"))
    }
}
