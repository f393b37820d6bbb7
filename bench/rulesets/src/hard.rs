//! Small patterns on texts that defeat a prefilter or a backtracker.

use std::hint::black_box;
use std::thread;

use kleene::{Set, regex, set};
use memchr::memmem::Finder;

use crate::{Outcome, Report, agree};

/// The most stack that a search may take.
const STACK: usize = 64 << 10;

pub fn rows(report: &mut Report) -> Outcome {
    let json = r#"{"id":7,"name":"ann","note":"fine"},"#.repeat(2_800);
    let sets: [(&str, Set, String); 2] = [
        ("json", set![r#""id":.*"error""#, r#""name":.*\d{9}"#], json),
        ("gap", set!["foo.*[0-9]"], "foo ".repeat(25_000)),
    ];
    for (name, rules, text) in sets {
        let peer = regex::RegexSet::new(rules.patterns())?;
        let mut ours = || rules.matches(black_box(&text)).iter().count();
        let mut theirs = || peer.matches(black_box(&text)).iter().count();
        agree(name, ours(), theirs())?;
        report.rows(vec![(format!("hard/{name}"), &mut ours)], ("RegexSet", &mut theirs));
    }

    let (re, text) = (regex!(r"[ab]{0,70}ab(?m:$)\w*"), "ab".repeat(50_000));
    let peer = regex::Regex::new(re.as_str())?;
    let mut ours = || re.find_iter(black_box(&text)).count();
    let mut theirs = || peer.find_iter(black_box(&text)).count();
    agree("count", ours(), theirs())?;
    report.rows(vec![("hard/count".into(), &mut ours)], ("regex", &mut theirs));

    let source = String::from_utf8(crate::texts::source_code()?)?;
    let literals = [
        ("JX", regex!("JXJXJXJX"), &source),
        ("e", regex!("eeeeeeeeee"), &source),
        ("JX-near", regex!("JXJXJXJX"), &"JXJXJXJ.".repeat(50_000)),
        ("e-near", regex!("eeeeeeeeee"), &"eeeeeeeee.".repeat(40_000)),
        ("z-rare", regex!("abczdef"), &"z".repeat(400_000)),
    ];
    for (name, re, text) in literals {
        let peer = Finder::new(re.as_str());
        let mut ours = || re.find_iter(black_box(text)).count();
        let mut theirs = || peer.find_iter(black_box(text.as_bytes())).count();
        agree(name, ours(), theirs())?;
        report.rows(vec![(format!("hard/literal-{name}"), &mut ours)], ("memmem", &mut theirs));
    }

    let deep = thread::Builder::new().stack_size(STACK).spawn(deep_searches)?;
    agree("stack", deep.join().unwrap_or(0), 2)
}

/// Only an optimized build is bound by [`STACK`], so this is no test.
fn deep_searches() -> usize {
    let fields = regex!(
        "(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?);"
    );
    let rules = set![r"(?:\w|%[0-9a-f]{2}){1,500}\.", r"((a(?=(a(?<=(a+))a*)\.)|a)+)\."];
    let (commas, letters) = (",".repeat(600) + ";", "a".repeat(1_500) + ".");
    usize::from(fields.captures(&commas).is_some())
        + usize::from(rules.all_matches(&letters).count() == 2)
}
