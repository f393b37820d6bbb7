//! Looks for secrets in files or in standard input, of any size, by the named rules of
//! `patterns/secrets.txt`. It prints the rule, line and text of each match. With `--redact` it
//! copies the input instead, with the matches replaced.
//!
//! ```text
//! cargo run --release --example scan -- [--redact] [FILE]...
//! tail -f app.log | cargo run --release --example scan -- --redact
//! ```

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::process::ExitCode;
use std::{env, fs::File};

use kleene::sets::ByteSet;
use kleene::{Captures, set};

// With `bytes`, the input need not be UTF-8.
static RULES: ByteSet = set![named = "patterns/secrets.txt", bytes];

fn name(rule: usize) -> &'static str {
    RULES.name(rule).unwrap_or_default()
}

/// Writes a line for each match, and tells whether there were any.
fn report(source: &str, input: impl Read, output: &mut impl Write) -> io::Result<bool> {
    let (mut search, mut any) = (RULES.all_matches_reader(input), false);
    while let Some(found) = search.next_match()? {
        // Escaped, so that a match of several lines takes one, and cannot steer a terminal.
        let text = found.text().escape_ascii();
        writeln!(output, "{source}:{}: {}: {text}", found.line(), name(found.rule()))?;
        any = true;
    }
    Ok(any)
}

/// Where matches overlap, `all_matches` leaves no part of either.
fn redact(input: impl Read, output: &mut impl Write) -> io::Result<()> {
    let label = |rule: usize, _: &Captures<[u8]>| format!("[{}]", name(rule));
    RULES.all_matches_reader(input).replace_all(output, label)
}

fn main() -> ExitCode {
    let (flags, mut paths): (Vec<OsString>, Vec<OsString>) =
        env::args_os().skip(1).partition(|argument| argument.as_encoded_bytes().starts_with(b"--"));
    if flags.iter().any(|flag| flag != "--redact") {
        eprintln!("usage: scan [--redact] [FILE]...");
        return ExitCode::from(2);
    }
    if paths.is_empty() {
        paths.push("-".into());
    }
    let (output, mut status) = (&mut io::stdout().lock(), 0);
    for path in paths {
        let source = path.to_string_lossy();
        let input: io::Result<Box<dyn Read>> = match &*source {
            "-" => Ok(Box::new(io::stdin().lock())),
            _ => File::open(&path).map(|file| Box::new(file) as _),
        };
        let found = input.and_then(|input| match flags.is_empty() {
            true => report(&source, input, output),
            false => redact(input, output).map(|()| false),
        });
        match found {
            Ok(any) => status = status.max(u8::from(any)),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => break,
            Err(error) => {
                eprintln!("scan: {source}: {error}");
                status = 2;
            }
        }
    }
    ExitCode::from(status)
}

#[test]
fn secrets_are_reported_and_redacted() {
    let key = format!("AKIA{}", "A".repeat(16));
    let text = format!("db = pg://app:hunter2@db\n\ntoken = \"{key}\"\n");
    let mut output = Vec::new();
    assert!(report("-", text.as_bytes(), &mut output).unwrap());
    let expected = format!(
        "-:1: password-in-url: hunter2\n-:3: assigned-secret: token = \\\"{key}\\\"\n\
         -:3: aws-access-key: {key}\n"
    );
    assert_eq!(String::from_utf8(output).unwrap(), expected);

    let mut output = Vec::new();
    redact(text.as_bytes(), &mut output).unwrap();
    assert_eq!(
        output,
        b"db = pg://app:[password-in-url]@db\n\n[assigned-secret][aws-access-key]\n"
    );
}
