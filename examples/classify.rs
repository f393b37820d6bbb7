//! Classifies the lines of a system log by a file of rules, which is compiled with the program.
//!
//! The first rule that matches a line wins, so `patterns/log.txt` goes from the special to the
//! general. Its groups say what happened, and to what. With no file, a few model-written lines
//! stand in.
//!
//! ```text
//! cargo run --example classify -- [FILE]
//! ```

use std::collections::BTreeMap;
use std::error::Error;
use std::{env, fs};

use kleene::{Set, set};

static RULES: Set = set![file = "patterns/log.txt"];

const SAMPLE: &str = r#"sshd[811]: Failed password for invalid user admin from 192.0.2.7 port 4022
sshd[815]: Failed password for root from 192.0.2.7 port 4031
sshd[815]: Failed password for root from 192.0.2.7 port 4033
sshd[820]: Accepted publickey for deploy from 198.51.100.4 port 50112
sudo: deploy : 3 incorrect password attempts ; COMMAND=/bin/sh
kernel: Out of memory: Killed process 4242 (java)
kernel: worker[977]: segfault at 7f3a00 ip 000055d1 error 4
kernel: I/O error, dev sdb, sector 2048
kernel: eth0: Link is Down
systemd[1]: backup.service: Failed with result 'exit-code'.
systemd[1]: Started backup.service - Nightly backup.
nginx: 203.0.113.9 "GET /cart HTTP/1.1" 502 157
cron[90]: FATAL: no such directory
cron[91]: session opened
"#;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Class<'l> {
    rule: usize,
    event: &'l str,
    subject: Option<&'l str>,
}

fn classify(line: &str) -> Option<Class<'_>> {
    let (rule, caps) = RULES.first_match(line)?;
    let group = |name| caps.name(name).map(|group| group.as_str());
    Some(Class { rule, event: group("event")?, subject: group("subject") })
}

fn main() -> Result<(), Box<dyn Error>> {
    let log = match env::args_os().nth(1) {
        Some(path) => fs::read(&path).map_err(|error| format!("cannot read {path:?}: {error}"))?,
        None => SAMPLE.into(),
    };
    let log = String::from_utf8_lossy(&log);
    let mut counts = BTreeMap::new();
    for line in log.lines() {
        *counts.entry(classify(line)).or_insert(0) += 1;
    }
    for (class, count) in counts {
        match class {
            Some(Class { rule, event, subject }) => {
                println!("{count:>7}  rule {rule:<3} {event:<32} {}", subject.unwrap_or("-"));
            }
            None => println!("{count:>7}  no rule"),
        }
    }
    Ok(())
}

#[test]
fn each_line_goes_to_the_first_rule_that_matches_it() {
    let rules: Vec<_> = SAMPLE.lines().map(|line| Some(classify(line)?.rule)).collect();
    assert_eq!(rules[..13], [0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11].map(Some));
    assert_eq!(rules[13..], [None]);
    let class = Class { rule: 4, event: "Out of memory", subject: Some("java") };
    assert_eq!(classify("error: Out of memory: Killed process 7 (java)"), Some(class));
}
