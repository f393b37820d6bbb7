//! A repeated group. `regex` keeps only its last round, so there the list is split by hand.

use std::hint::black_box;
use std::sync::LazyLock;

use kleene::Parse;
use regex::Regex;

#[derive(Parse)]
#[regex(r"(?<host>[0-9.]+):(?<port>[0-9]+)(?: (?<tags>\w+))*")]
struct Peer<'s> {
    host: &'s str,
    port: u16,
    tags: Vec<&'s str>,
}

fn sum(peer: Peer<'_>) -> u64 {
    let Peer { host, port, tags } = black_box(peer);
    (host.len() + tags.iter().map(|tag| tag.len()).sum::<usize>()) as u64 + u64::from(port)
}

pub fn kleene(line: &str) -> Option<u64> {
    Peer::parse(line).ok().map(sum)
}

pub fn regex(line: &str) -> Option<u64> {
    static PEER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"^([0-9.]+):([0-9]+)((?: \w+)*)$").expect("a valid pattern"));
    let (_, [host, port, tags]) = PEER.captures(line)?.extract();
    Some(sum(Peer { host, port: port.parse().ok()?, tags: tags.split(' ').skip(1).collect() }))
}
