//! Public rule sets, on real lines and on texts that are made from each rule.

use dialects::{Dialect, Ours, Peer, RULE_SETS, Tally, compare, compare_with, data, syntax};

/// What no finite automaton can match.
const EXCUSES: &[&str] = &["back-reference", "recursion", "conditional", r"\K", r"\X"];

/// Lines from all over a log, a program and some prose, and lines of the kinds that the rules are for.
fn real_lines() -> Vec<Vec<u8>> {
    let mut lines: Vec<Vec<u8>> = include_str!("lines.txt").lines().map(Vec::from).collect();
    for name in
        ["wild/unstructured-to-json.log", "wild/parol-veryl.vl", "opensubtitles/ru-sampled.txt"]
    {
        let text = std::fs::read_to_string(data("haystacks").join(name)).unwrap();
        let all: Vec<_> = text.split_inclusive('\n').filter(|line| line.len() > 12).collect();
        lines.extend(all.iter().step_by(all.len() / 6).map(|&line| Vec::from(line)));
    }
    lines
}

fn check(name: &str) {
    let set = RULE_SETS.iter().find(|set| set.name == name).unwrap();
    let (dialect, rules) = (Dialect::named(set.dialect).unwrap(), set.patterns());
    let (mut peer, mut tally, lines) = (Peer::of(dialect), Tally::default(), real_lines());
    let mut refusals = Vec::new();
    for pattern in &rules {
        let ours = Ours::new(pattern, syntax(dialect, set.bytes));
        refusals.extend(ours.as_ref().err().cloned());
        let texts = |ours: &Ours| [lines.clone(), ours.texts(set.bytes, 16)].concat();
        tally.add(pattern, compare_with(ours, &mut peer, pattern, set.bytes, texts));
    }
    // Some of Sublime's refer to the groups of another rule, and no engine takes those alone.
    println!("{name}: {} of {} compile", rules.len() - refusals.len(), rules.len());
    let is_excused = |why: &&String| EXCUSES.iter().any(|excuse| why.contains(excuse));
    assert_eq!(refusals.iter().find(|why| !is_excused(why)), None);
    assert!(tally.check(name, EXCUSES).matched > rules.len() * 9 / 10);
}

#[test]
#[ignore = "needs KLEENE_DATA"]
fn grok() {
    check("grok");
}

#[test]
#[ignore = "needs KLEENE_DATA"]
fn sublime() {
    check("sublime");
}

#[test]
#[ignore = "needs KLEENE_DATA"]
fn coreruleset() {
    check("coreruleset");
}

#[test]
#[ignore = "needs KLEENE_DATA"]
fn gitleaks() {
    check("gitleaks");
}

#[test]
#[ignore = "needs KLEENE_DATA"]
fn those_that_python_takes() {
    let (mut peer, mut tally) = (Peer::of(Dialect::Python), Tally::default());
    for set in &RULE_SETS {
        for pattern in set.patterns().iter().step_by(if set.name == "sublime" { 10 } else { 1 }) {
            let texts = |ours: &Ours| ours.texts(set.bytes, 8);
            tally.add(
                pattern,
                compare(&mut peer, pattern, syntax(Dialect::Python, set.bytes), texts),
            );
        }
    }
    assert!(tally.check("Python", EXCUSES).matched > 500);
}
