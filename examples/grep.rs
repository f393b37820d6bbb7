//! A small grep. It prints each line that has a match, with its number and the matches marked.
//!
//! Patterns are compiled with the program, so the command line chooses one by name.
//!
//! ```text
//! cargo run --release --example grep -- url LICENSE-APACHE
//! git log | cargo run --release --example grep -- email
//! ```

use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::{env, fs::File};

use kleene::{Matcher, kleene};

// With `bytes`, a file need not be UTF-8. `\w` and `\b` still know Unicode.
static PATTERNS: [(&str, &dyn Matcher<[u8]>); 5] = [
    ("email", &kleene!(r"[\w.+-]+@[\w-]+(\.[\w-]+)+", bytes)),
    ("url", &kleene!(r#"https?://[^\s<>"')]+"#, bytes)),
    ("date", &kleene!(r"\b[0-9]{4}[-/](0[1-9]|1[0-2])[-/](0[1-9]|[12][0-9]|3[01])\b", bytes)),
    ("name", &kleene!(r"\b\p{Lu}\p{Ll}+( \p{Lu}\p{Ll}+)+\b", bytes)),
    ("todo", &kleene!(r"(?i)\b(todo|fixme)\b", bytes)),
];

fn main() -> ExitCode {
    let args: Vec<_> = env::args_os().skip(1).collect();
    let chosen = PATTERNS.iter().find(|entry| args.first().is_some_and(|name| name == entry.0));
    let (Some(&(_, pattern)), 1..=2) = (chosen, args.len()) else {
        eprintln!("usage: grep {} [FILE]", PATTERNS.map(|entry| entry.0).join("|"));
        return ExitCode::from(2);
    };
    let result = match args.get(1) {
        Some(path) => File::open(path).and_then(|file| grep(pattern, BufReader::new(file))),
        None => grep(pattern, io::stdin().lock()),
    };
    match result {
        Ok(found) => ExitCode::from(u8::from(!found)),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let source = args.get(1).map_or("standard input".into(), |path| path.to_string_lossy());
            eprintln!("grep: {source}: {error}");
            ExitCode::from(2)
        }
    }
}

/// Prints the lines that match, and tells whether there were any.
fn grep(pattern: &dyn Matcher<[u8]>, mut input: impl BufRead) -> io::Result<bool> {
    let (on, off) = if io::stdout().is_terminal() { ("\x1b[1;31m", "\x1b[0m") } else { ("", "") };
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut buffer, mut number, mut any) = (Vec::new(), 0_u64, false);
    while input.read_until(b'\n', &mut buffer)? > 0 {
        number += 1;
        let line = buffer.strip_suffix(b"\n").unwrap_or(&buffer);
        if pattern.is_match(line) {
            any = true;
            write!(out, "{number}:")?;
            let mut at = 0;
            // None of the patterns matches empty, so each round moves on.
            while let Some(found) = pattern.find_at(line, at) {
                out.write_all(&line[at..found.start()])?;
                out.write_all(&[on.as_bytes(), found.as_bytes(), off.as_bytes()].concat())?;
                at = found.end();
            }
            out.write_all(&line[at..])?;
            writeln!(out)?;
        }
        buffer.clear();
    }
    out.flush()?;
    Ok(any)
}
