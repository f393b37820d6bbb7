//! Finds the blanks that can be dropped before the machine starts.
//!
//! In most texts every other match is a skip. Dropped ahead of the next token, it takes neither a
//! jump through the start state's table nor a step of its own.

use kleene_automata::pipeline::{Alphabet, Machine};

use crate::analyse::bytes::{Bytes, Spans};
use crate::tuning::code::MAX_BLANK_SPANS;

/// The ASCII bytes of a rule like `skip r"\s+"` or `skip " "`, with which no other rule starts.
pub struct Blanks {
    pub bytes: Bytes,
    pub spans: Spans,
    /// Whether a run of them is one match.
    pub joined: bool,
}

impl Blanks {
    /// `is_silent` tells the outputs whose match is dropped with nothing else to do.
    pub fn new(
        machine: &Machine<usize>,
        alphabet: &Alphabet,
        is_silent: impl Fn(&usize) -> bool,
    ) -> Option<Blanks> {
        let (transitions, start) = (&machine.transitions, machine.starts[0]);
        let target = |byte: u8| transitions.next(start, alphabet.letter_of(byte.into()));
        let blank = target(b' ');
        if blank.is_dead()
            || machine.starts.iter().any(|&other| other != start)
            || !machine.outputs(blank).iter().all(|output| output.as_ref().is_some_and(&is_silent))
        {
            return None;
        }
        // The machine may be started in the middle of a run, so it must go on as it starts.
        let ways_in = transitions.edges(start).iter().filter(|edge| edge.1 == blank);
        let joined = transitions.edges(blank).iter().eq(ways_in);
        let bytes = (0..0x80).filter(|&byte| target(byte) == blank);
        let bytes = bytes.fold(Bytes::EMPTY, |all, byte| all.union(Bytes::range(byte, byte)));
        let spans = bytes.spans();
        let is_plain = joined || transitions.edges(blank).is_empty();
        (is_plain && spans.spans.len() <= MAX_BLANK_SPANS).then_some(Blanks {
            bytes,
            spans,
            joined,
        })
    }
}
