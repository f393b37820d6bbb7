//! Times `#[derive(Parse)]` beside a list of `regex` with `FromStr`, `sscanf` and `parse-display`,
//! once all agree on the answers.

mod lines;
mod ssh;
mod tags;

use std::hint::black_box;
use std::process::ExitCode;

use timing::{Options, Table, race, ratio};

const PEERS: [&str; 3] = ["regex", "sscanf", "parse-display"];

/// Parses a line, and sums up all of its fields.
type Parser = fn(&'static str) -> Option<u64>;

struct Row {
    name: &'static str,
    lines: &'static [String],
    kleene: Parser,
    /// In the order of `PEERS`, where one can do the work.
    peers: [Option<Parser>; 3],
}

fn rows() -> [Row; 4] {
    let borrowed: [Option<Parser>; 3] = [Some(ssh::regex::<&str>), Some(ssh::sscanf), None];
    [
        Row { name: "ssh, borrowed", lines: lines::ssh(), kleene: ssh::kleene, peers: borrowed },
        Row {
            name: "ssh, owned",
            lines: lines::ssh(),
            kleene: ssh::kleene_owned,
            peers: [Some(ssh::regex::<String>), None, Some(ssh::parse_display)],
        },
        Row { name: "ssh, all bad", lines: lines::bad_ssh(), kleene: ssh::kleene, peers: borrowed },
        Row {
            name: "a list of tags",
            lines: lines::tagged(),
            kleene: tags::kleene,
            peers: [Some(tags::regex), None, None],
        },
    ]
}

fn main() -> ExitCode {
    let options = Options::from_args();
    let headings = ["row", "kleene ns a line"].map(String::from).into_iter();
    let mut table = Table::new(headings.chain(PEERS.map(|peer| format!("vs {peer}"))));
    for row in rows().iter().filter(|row| options.filter.selects(row.name)) {
        if let Some(line) = disagreement(row) {
            eprintln!("WRONG ANSWER in {}: {line}", row.name);
            return ExitCode::FAILURE;
        }
        let parsers = [row.kleene].into_iter().chain(row.peers.into_iter().flatten());
        let work = |parser: Parser| {
            move || row.lines.iter().filter_map(|it| parser(black_box(it))).sum::<u64>()
        };
        let mut work: Vec<_> = parsers.map(work).collect();
        let mut work: Vec<_> =
            work.iter_mut().map(|work| work as &mut dyn FnMut() -> u64).collect();
        let mut timings = race(options.effort(), &mut work).into_iter();
        let kleene = timings.next().expect("kleene runs first");
        let speedups = row.peers.map(|peer| match peer.and_then(|_| timings.next()) {
            Some(peer) => ratio(kleene.speedup_over(peer)),
            None => "–".to_owned(),
        });
        let time = format!("{:.0}", 1e9 * kleene.median / row.lines.len() as f64);
        table.row([row.name.to_owned(), time].into_iter().chain(speedups));
    }
    println!("{table}");
    ExitCode::SUCCESS
}

/// A line on which a peer differs from kleene.
fn disagreement(row: &Row) -> Option<&String> {
    let differs = |line: &'static str| {
        row.peers.iter().flatten().any(|peer| peer(line) != (row.kleene)(line))
    };
    row.lines.iter().find(|line| differs(line))
}

#[test]
fn all_parsers_agree() {
    for row in rows() {
        assert_eq!(disagreement(&row), None, "{}", row.name);
        let is_good = |line: &'static String| (row.kleene)(line).is_some();
        assert!(
            row.lines.iter().all(|line| is_good(line) != row.name.contains("bad")),
            "{}",
            row.name
        );
    }
}
