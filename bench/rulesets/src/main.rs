//! Times published rule sets, which are read from `$KLEENE_DATA` at build time. Each row checks its
//! answer against a peer first. A word such as `grok` selects one part.

mod hard;
mod texts;

use std::error::Error;
use std::hint::black_box;

use regex::bytes::{Regex, RegexSet};
use timing::{Options, Table, duration, race, ratio};

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

type Outcome = Result<(), Box<dyn Error>>;
type Rows = fn(&mut Report) -> Outcome;
/// Does the work of a row once, and gives a sum over its results.
type Work<'a> = &'a mut dyn FnMut() -> usize;

struct Report {
    options: Options,
    table: Table,
}

impl Report {
    /// Times the work of each of `ours` beside that of `peer`.
    fn rows(&mut self, ours: Vec<(String, Work<'_>)>, (peer, mut theirs): (&str, Work<'_>)) {
        for (name, mut work) in ours {
            let times = race(self.options.effort(), &mut [&mut work, &mut theirs]);
            let [own, other] = [0, 1].map(|index| duration(times[index].median));
            self.table.row([
                name,
                own,
                peer.to_owned(),
                other,
                ratio(times[0].speedup_over(times[1])),
            ]);
        }
    }
}

fn agree(row: &str, found: usize, expected: usize) -> Outcome {
    if found == expected {
        Ok(())
    } else {
        Err(format!("WRONG ANSWER in {row}: {found}, not {expected}").into())
    }
}

fn compile(patterns: &[&str]) -> Result<Vec<Regex>, regex::Error> {
    patterns.iter().map(|pattern| Regex::new(pattern)).collect()
}

fn gitleaks(report: &mut Report) -> Outcome {
    let (text, each) = (&texts::source_code()?[..], compile(GITLEAKS.patterns())?);
    println!("gitleaks: {} rules, {} bytes of source code", each.len(), text.len());
    let mut all = || {
        GITLEAKS
            .all_matches(black_box(text))
            .map(|(_, found)| found.iter().flatten().map(|group| group.len()).sum::<usize>())
            .sum()
    };
    let mut apart = || GITLEAKS.find_iter(black_box(text)).count();
    let mut streamed = || {
        let (mut search, mut sum) = (GITLEAKS.all_matches_reader(black_box(text)), 0);
        while let Ok(Some(found)) = search.next_match() {
            sum += found.captures().iter().flatten().map(|group| group.len()).sum::<usize>();
        }
        sum
    };
    let mut looped = || {
        let matches = each.iter().flat_map(|rule| rule.captures_iter(text));
        matches.map(|found| found.iter().flatten().map(|group| group.len()).sum::<usize>()).sum()
    };
    agree("gitleaks/all_matches", all(), looped())?;
    agree("gitleaks/reader", streamed(), looped())?;
    report
        .rows(vec![("gitleaks/all_matches".into(), &mut all)], ("a loop over regex", &mut looped));
    #[cfg(feature = "hyperscan")]
    {
        use hyperscan::prelude::*;
        let pattern = |text: &&str| Pattern::new(text.trim_start_matches("(?-u)")).ok();
        let taken = GITLEAKS.patterns().iter().filter_map(pattern).filter(|one| one.info().is_ok());
        let database: BlockDatabase = taken.collect::<Patterns>().build()?;
        let scratch = database.alloc_scratch()?;
        let mut ends = || {
            let mut count = 0;
            let note = |_, _, _, _| {
                count += 1;
                Matching::Continue
            };
            database.scan(text, &scratch, note).map_or(0, |()| count)
        };
        report.rows(
            vec![("gitleaks/all_matches".into(), &mut all)],
            ("Hyperscan, ends only", &mut ends),
        );
    }
    let ours: Vec<(_, Work<'_>)> =
        vec![("gitleaks/find_iter".into(), &mut apart), ("gitleaks/reader".into(), &mut streamed)];
    report.rows(ours, ("our all_matches", &mut all));
    Ok(())
}

fn core_rule_set(report: &mut Report) -> Outcome {
    let (payloads, each) = (texts::payloads(), compile(CORE_RULE_SET.patterns())?);
    println!("Core Rule Set: {} rules, {} payloads", each.len(), payloads.len());
    let set: RegexSet =
        regex::bytes::RegexSetBuilder::new(CORE_RULE_SET.patterns()).size_limit(1 << 30).build()?;
    let sum = |count: &dyn Fn(&[u8]) -> usize| {
        payloads.iter().map(|text| count(black_box(text.as_bytes()))).sum()
    };
    let mut ours = || sum(&|text| CORE_RULE_SET.matches(text).iter().count());
    let mut looped = || sum(&|text| each.iter().filter(|rule| rule.is_match(text)).count());
    let mut together = || sum(&|text| set.matches(text).iter().count());
    agree("coreruleset/matches", ours(), looped())?;
    for peer in [("a loop over regex", &mut looped as Work<'_>), ("RegexSet", &mut together)] {
        report.rows(vec![("coreruleset/matches".into(), &mut ours)], peer);
    }
    Ok(())
}

fn grok(report: &mut Report) -> Outcome {
    for (name, re) in GROK {
        let (lines, fancy) = (texts::log_lines(name), fancy_regex::Regex::new(re.as_str())?);
        let sum = |length: &dyn Fn(&str) -> Option<usize>| {
            lines.iter().filter_map(|line| length(black_box(line))).sum()
        };
        let mut ours = || {
            sum(&|line| Some(re.captures(line)?.iter().flatten().map(|group| group.len()).sum()))
        };
        let mut theirs = || {
            sum(&|line| {
                Some(
                    fancy
                        .captures(line)
                        .ok()??
                        .iter()
                        .flatten()
                        .map(|group| group.as_str().len())
                        .sum(),
                )
            })
        };
        agree(name, ours(), theirs())?;
        report.rows(vec![(format!("grok/{name}"), &mut ours)], ("fancy-regex", &mut theirs));
    }
    Ok(())
}

fn main() -> Outcome {
    println!("### rule sets\n");
    if GITLEAKS.is_empty() {
        println!("not run: built without KLEENE_DATA");
        return Ok(());
    }
    let table = Table::new(["row", "kleene", "peer", "its time", "vs peer"]);
    let mut report = Report { options: Options::from_args(), table };
    let parts: [(&str, Rows); 4] = [
        ("gitleaks", gitleaks),
        ("coreruleset", core_rule_set),
        ("grok", grok),
        ("hard", hard::rows),
    ];
    for (name, rows) in parts {
        if report.options.filter.selects(name) {
            rows(&mut report)?;
        }
    }
    println!("\n{}", report.table);
    Ok(())
}
