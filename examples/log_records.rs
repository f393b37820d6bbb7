//! Turns the lines of a log into typed records, with named groups as fields.
//!
//! The format is that of `wild/unstructured-to-json.log` among the haystacks of
//! <https://github.com/BurntSushi/rebar>. With no file, a few model-written lines stand in.
//!
//! ```text
//! cargo run --example log_records -- [FILE]
//! ```

use std::collections::BTreeMap;
use std::error::Error;
use std::{env, fs};

use kleene::kleene;

const SAMPLE: &str = "\
2026/03/02 09:15:04 I4: [310:7:(12)]: (4c1f-77aa): Searching for 'kettle' {/src/search.cc:run():40}
2026/03/02 09:15:05 E3: [310:7:(12)]: Shard 4 timed out {/src/shard.cc:wait():160}
2026/03/02 09:15:09 W1: [310:9:(14)]: (90be-0c3d): Slow reply (0.45 s) {/src/shard.cc:wait():171}
";

kleene! {
    struct Line = r"(?x)
        ^ (?<time> \S+ \x20 \S+ ) \x20
        (?<level> [DIWEF] ) [0-9] : \x20
        \[ (?<process> [0-9]+ ) [^\]]* \] : \x20
        (?: \( (?<request> [0-9a-f-]+ ) \) : \x20 )?
        (?<message> .*? ) \x20
        \{ (?<file> [^:}]+ ) : [^}]* : (?<line> [0-9]+ ) \} $
    ";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Debug,
    Info,
    Warning,
    Error,
    Fatal,
}

#[derive(Debug)]
#[expect(dead_code, reason = "most fields are only printed")]
struct Record<'l> {
    time: &'l str,
    level: Level,
    process: u32,
    request: Option<&'l str>,
    message: &'l str,
    source: (&'l str, u32),
}

fn parse(line: &str) -> Option<Record<'_>> {
    let caps = Line.captures(line)?;
    let level = match caps.level {
        "D" => Level::Debug,
        "I" => Level::Info,
        "W" => Level::Warning,
        "E" => Level::Error,
        _ => Level::Fatal,
    };
    Some(Record {
        time: caps.time,
        level,
        process: caps.process.parse().ok()?,
        // This group is optional in the pattern, so the field is an `Option`.
        request: caps.request,
        message: caps.message,
        source: (caps.file, caps.line.parse().ok()?),
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let log = match env::args().nth(1) {
        Some(path) => fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?,
        None => SAMPLE.to_owned(),
    };
    let mut counts = BTreeMap::<Level, usize>::new();
    for (line, number) in log.lines().zip(1..) {
        let Some(record) = parse(line) else {
            eprintln!("line {number} is not a record");
            continue;
        };
        *counts.entry(record.level).or_default() += 1;
        println!("{record:?}");
    }
    println!("{counts:?}");
    Ok(())
}
