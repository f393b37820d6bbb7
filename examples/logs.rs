//! Parses the lines of SSH and web server logs into enums, counts them, and says what is wrong with
//! each line that does not fit.
//!
//! ```text
//! cargo run --example logs < examples/logs.txt
//! ```

// The fields are there to show their types. A real program would do more than count.
#![allow(dead_code)]

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use kleene::Parse;

#[derive(Parse, Debug)]
#[kleene(fragments = "patterns/common.txt")]
#[kleene(subpattern quoted = r#"(?:[^"\\]|\\.)*"#)]
enum Line<'s> {
    /// As syslog writes it, in the old way or with an RFC 3339 time.
    #[regex(
        r"(?x) (?<time> [A-Z][a-z]{2} \ [\ 0-9]?[0-9] \ (?&time) | [0-9-]{10} T (?&time) \S* )
        \ (?<host> \S+ ) \ sshd (?:-session)? \[ (?<pid> [0-9]+ ) \] : \ (?<event> .* )"
    )]
    Ssh { time: &'s str, host: &'s str, pid: u32, event: Ssh<'s> },
    /// The common log format of Apache and nginx, or the combined one.
    #[regex(
        r#"(?x) (?<client> \S+ ) \ \S+ \ (?: - | (?<user> \S+ ) ) \ \[ (?<time> [^\]]+ ) \]
        \ " (?<method> [A-Z]+ ) \ (?<path> \S+ ) \ HTTP/[0-9.]+ "
        \ (?<status> [0-9]{3} ) \ (?: - | (?<size> [0-9]+ ) )
        (?: \ " (?&quoted) " \ " (?<agent> (?&quoted) ) " )?"#
    )]
    Web {
        client: &'s str,
        user: Option<&'s str>,
        time: &'s str,
        method: &'s str,
        path: &'s str,
        status: Status,
        size: Option<u64>,
        agent: Option<&'s str>,
    },
}

#[derive(Parse, Debug)]
#[kleene(subpattern peer = "(?<ip>[0-9a-f.:]+) port (?<port>[0-9]+)")]
enum Ssh<'s> {
    #[regex(r"Accepted (?<method>\S+) for (?<user>\S+) from (?&peer) ssh2(?:: (?<key>.+))?")]
    Accepted { method: &'s str, user: &'s str, ip: IpAddr, port: u16, key: Option<&'s str> },
    #[regex(r"Failed \S+ for (?<invalid>invalid user )?(?<user>.*) from (?&peer) ssh2")]
    Failed { invalid: bool, user: &'s str, ip: IpAddr, port: u16 },
    #[regex("Invalid user (?<user>.*) from (?<ip>[0-9a-f.:]+)(?: port (?<port>[0-9]+))?")]
    InvalidUser { user: &'s str, ip: IpAddr, port: Option<u16> },
    #[regex("(?:Received disconnect from|Disconnected from|Connection closed by) (.+)")]
    Closed(&'s str),
    /// A broken line of one of the first three kinds should be reported, and not end up here.
    #[regex(".+" - "(?:Accepted|Failed|Invalid user) .*")]
    Other,
}

#[derive(Parse, Debug)]
enum Status {
    #[regex("[123]..")]
    Served,
    #[regex("4..")]
    Refused,
    #[regex("5..")]
    Broken,
}

impl Line<'_> {
    fn kind(&self) -> &'static str {
        match self {
            Self::Ssh { event: Ssh::Accepted { .. }, .. } => "ssh: accepted",
            Self::Ssh { event: Ssh::Failed { .. }, .. } => "ssh: failed",
            Self::Ssh { event: Ssh::InvalidUser { .. }, .. } => "ssh: invalid user",
            Self::Ssh { event: Ssh::Closed(_), .. } => "ssh: closed",
            Self::Ssh { event: Ssh::Other, .. } => "ssh: other",
            Self::Web { status: Status::Served, .. } => "web: served",
            Self::Web { status: Status::Refused, .. } => "web: refused",
            Self::Web { status: Status::Broken, .. } => "web: server error",
        }
    }
}

/// Writes a line to `faults` for each bad line of `input`, and then the counts to `output`.
fn report(input: impl BufRead, mut output: impl Write, mut faults: impl Write) -> io::Result<()> {
    let mut counts = BTreeMap::<&str, u64>::new();
    for (number, bytes) in (1..).zip(input.split(b'\n')) {
        let bytes = bytes?;
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_start_matches('\u{FEFF}').trim_end();
        let kind = match Line::parse(line) {
            Ok(line) => line.kind(),
            Err(_) if line.is_empty() => continue,
            Err(error) => {
                let column = 1 + line[..error.offset()].chars().count();
                writeln!(faults, "line {number}, column {column}: {error}")?;
                "bad"
            }
        };
        *counts.entry(kind).or_default() += 1;
    }
    for (kind, count) in &counts {
        writeln!(output, "{count:7} {kind}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    match report(io::stdin().lock(), io::stdout().lock(), io::stderr().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("logs: {error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn counts_the_sample_and_explains_its_bad_lines() {
    let (mut output, mut faults) = (Vec::new(), Vec::new());
    report(&include_bytes!("logs.txt")[..], &mut output, &mut faults).unwrap();
    let (output, faults) = (String::from_utf8(output).unwrap(), String::from_utf8(faults).unwrap());
    assert!(output.contains("3 bad\n") && output.contains("2 ssh: failed\n"), "{output}");
    let places = faults.lines().map(|line| line.split_once(": ").unwrap().0);
    assert!(
        places.eq(["line 10, column 80", "line 11, column 66", "line 12, column 65"]),
        "{faults}"
    );
}
