//! Checks the engines' answers on one input, then races them.

use std::hint::black_box;

use timing::{Effort, Timing, once, race};

use crate::input::Input;
use crate::peers::{self, Engine, Peer};
use crate::row::Row;
use crate::work::Answer;

pub struct Measurement {
    pub matches: usize,
    pub kleene: Timing,
    pub regex: Timing,
    /// One pass of `memchr` over the whole text, which no engine that reads it all can beat.
    pub memchr: Timing,
    /// For each peer, unless it cannot give this row's answer.
    pub peers: Vec<Option<Timing>>,
    /// Seconds from nothing to a first answer, on a short text.
    pub first_kleene: f64,
    pub first_regex: f64,
}

/// The figures of `row`, or how kleene's answer differs from `regex`'s.
pub fn measure(
    row: &Row,
    input: &Input,
    peers: &[Peer],
    effort: Effort,
) -> Result<Measurement, String> {
    let opening = input.opening();
    let (_, first_kleene) = once(|| (row.kleene)(&opening));
    let ((regex, _), first_regex) = once(|| {
        let regex = peers::regex(row);
        let answer = regex(&opening);
        (regex, answer)
    });

    let (found, expected) = ((row.kleene)(input), regex(input));
    if found != expected {
        return Err(format!("kleene gives {found:?}, and regex {expected:?}"));
    }
    let agreeing = |peer: &Peer| (peer.build)(row).filter(|engine| engine(input) == expected);
    let peers: Vec<Option<Engine>> = peers.iter().map(agreeing).collect();

    let ours: [Engine; 3] = [Box::new(row.kleene), regex, Box::new(memchr_pass)];
    let engines = ours.iter().chain(peers.iter().flatten());
    let mut calls: Vec<_> = engines.map(|engine| move || engine(black_box(input))).collect();
    let mut calls: Vec<_> = calls.iter_mut().map(|call| call as &mut dyn FnMut() -> _).collect();
    let timings = race(effort, &mut calls);

    let mut rest = timings[ours.len()..].iter().copied();
    Ok(Measurement {
        matches: found.matches,
        kleene: timings[0],
        regex: timings[1],
        memchr: timings[2],
        peers: peers.iter().map(|peer| peer.as_ref().and_then(|_| rest.next())).collect(),
        first_kleene,
        first_regex,
    })
}

fn memchr_pass(input: &Input) -> Answer {
    // No UTF-8 text holds this byte.
    crate::work::search(memchr::memchr_iter(0xFF, input.text.as_bytes()).map(|at| at..at))
}
