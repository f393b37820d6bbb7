//! Times `Dfa::minimize`: how it grows, and how it compares with regex-automata's minimizer.

use fastrand::Rng;
use kleene::automata::{Automaton, Dfa, Nfa};
use regex_automata::dfa::{StartKind, dense};
use regex_automata::{MatchKind, nfa::thompson};
use timing::{Options, Table, duration, geometric_mean, race, ratio};

const PATTERNS: &[(&str, &str)] = &[
    ("suffix-8", "[ab]*a[ab]{8}"),
    ("suffix-12", "[ab]*a[ab]{12}"),
    ("redundant", "[ab]*a[ab]{10}[ab]*"),
    ("counter", "([0-9]{7})*|([0-9]{11})*|([0-9]{13})*"),
    ("chain", "[a-z]{1,1000}"),
    ("ipv4", r"((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])"),
    ("word", r"\w{3}"),
    ("email", r"[\w.+-]+@[\w-]+\.[\w.-]+"),
];

fn main() {
    let options = Options::from_args();
    growth(&options);
    comparison(&options);
}

fn growth(options: &Options) {
    let mut table = Table::new([
        "automaton",
        "states",
        "minimal",
        "time",
        "time / (n log₂ n)",
        "one load",
        "in loads",
    ]);
    let families = [("random", random as fn(usize) -> Dfa), ("fibonacci", fibonacci)];
    let sizes = [10_000, 100_000, 1_000_000];
    for (name, family) in families.into_iter().filter(|(name, _)| options.filter.selects(name)) {
        for &size in &sizes[..if options.quick { 2 } else { 3 }] {
            let dfa = family(size);
            let mut minimal = 0;
            let time =
                race(options.effort(), &mut [&mut || minimal = dfa.minimize().state_count()]);
            let (n, time) = (dfa.state_count(), time[0].median);
            let unit = time / (n as f64 * (n as f64).log2());
            let load = load_time(options, n);
            table.row([
                name.to_owned(),
                n.to_string(),
                minimal.to_string(),
                duration(time),
                duration(unit),
                duration(load),
                format!("{:.2}", unit / load),
            ]);
        }
    }
    println!("### Hopcroft as automata grow\n\n{table}");
    println!("The last column is the time / (n log₂ n), in random loads from 128 n bytes.\n");
}

/// The time of one dependent load from about as much memory as minimizing `states` states takes.
/// It grows as the automaton outgrows each cache, whatever the algorithm.
fn load_time(options: &Options, states: usize) -> f64 {
    const LOADS: usize = 100_000;
    // Sattolo's shuffle makes one cycle through all the cells.
    let mut next: Vec<usize> = (0..states * 16).collect();
    let mut rng = Rng::with_seed(1);
    (1..next.len()).rev().for_each(|cell| next.swap(cell, rng.usize(..cell)));
    let mut at = 0;
    let mut chase = || at = std::hint::black_box((0..LOADS).fold(at, |at, _| next[at]));
    race(options.effort(), &mut [&mut chase])[0].median / LOADS as f64
}

/// A complete automaton over two letters.
fn random(size: usize) -> Dfa {
    let mut rng = Rng::with_seed(1);
    let accepting: Vec<usize> = (0..size).filter(|_| rng.bool()).collect();
    let edges = (0..size).flat_map(|state| ['a', 'b'].map(|c| (state, c, rng.usize(..size))));
    deterministic(accepting, edges)
}

/// A cycle that accepts where the first Fibonacci word of at least `size` letters has a one. On
/// these, Hopcroft's algorithm does take n log n steps.
fn fibonacci(size: usize) -> Dfa {
    let (mut shorter, mut word) = (vec![false], vec![false, true]);
    while word.len() < size {
        let longer = [&word[..], &shorter].concat();
        shorter = std::mem::replace(&mut word, longer);
    }
    let n = word.len();
    deterministic((0..n).filter(|&state| word[state]), (0..n).map(|s| (s, 'a', (s + 1) % n)))
}

fn deterministic(
    accepting: impl IntoIterator<Item = usize>,
    edges: impl IntoIterator<Item = (usize, char, usize)>,
) -> Dfa {
    Nfa::from_edges([0], accepting, edges).and_then(|nfa| nfa.to_dfa()).expect("a DFA")
}

/// regex-automata minimizes only while it builds, so its time is that of a build with the
/// minimizer, less that of one without. It reads bytes, so the ratio is for our automaton over
/// bytes too.
fn comparison(options: &Options) {
    let headings =
        ["pattern", "states", "minimal", "kleene", "over bytes", "regex-automata", "speedup"];
    let (mut table, mut speedups) = (Table::new(headings), Vec::new());
    for &(name, pattern) in PATTERNS.iter().filter(|(name, _)| options.filter.selects(name)) {
        let nfa: Nfa = pattern.parse().expect(pattern);
        let [chars, bytes] = [nfa.clone(), nfa.to_bytes().expect(pattern)]
            .map(|nfa| nfa.determinize(usize::MAX).expect(pattern));
        let thompson = thompson::Compiler::new()
            .configure(thompson::Config::new().which_captures(thompson::WhichCaptures::None))
            .build(pattern)
            .expect(pattern);
        let theirs = |minimize| {
            let config = dense::Config::new()
                .start_kind(StartKind::Anchored)
                .match_kind(MatchKind::All)
                .accelerate(false)
                .minimize(minimize);
            let dfa = dense::Builder::new().configure(config).build_from_nfa(&thompson);
            dfa.expect(pattern).memory_usage()
        };
        let times = race(
            options.effort(),
            &mut [
                &mut || chars.minimize().state_count(),
                &mut || bytes.minimize().state_count(),
                &mut || theirs(true),
                &mut || theirs(false),
            ],
        );
        let minimizer = times[2].median - times[3].median;
        let speedup = minimizer / times[1].median;
        speedups.push(speedup);
        table.row([
            name.to_owned(),
            bytes.state_count().to_string(),
            bytes.minimize().state_count().to_string(),
            duration(times[0].median),
            duration(times[1].median),
            duration(minimizer),
            ratio(speedup),
        ]);
    }
    if !speedups.is_empty() {
        println!("### Hopcroft beside regex-automata's minimizer\n\n{table}");
        println!(
            "States and speedup are over bytes. Geometric mean: {}",
            ratio(geometric_mean(&speedups))
        );
    }
}
