//! Finds the tokens that their first byte settles.
//!
//! Half of the tokens of most languages are one mark of punctuation. One lookup in a table tells
//! those, with no jump, in code so small that it can stand wherever `next` is called.

use kleene_automata::pipeline::{Alphabet, Encoding, Interner, Machine};
use kleene_engine::utf8::{completions, width};

/// The class of a byte after which the machine must go on.
const UNSETTLED: u8 = 0;
/// The class of a byte that starts no token. A lesser one is that of a longer character that starts
/// none, and counts its further bytes.
pub const ERROR: u8 = 4;
/// The class of the first of [`SingleBytes::outputs`].
pub const FIRST_TOKEN: u8 = ERROR + 1;

/// The tokens and errors that one byte settles.
pub struct SingleBytes {
    /// The class of each byte.
    pub classes: [u8; 256],
    /// The output of each class from [`FIRST_TOKEN`] on.
    pub outputs: Vec<usize>,
}

impl SingleBytes {
    /// `is_plain` tells the outputs whose token is a constant.
    pub fn new(
        machine: &Machine<usize>,
        alphabet: &Alphabet,
        is_plain: impl Fn(&usize) -> bool,
    ) -> Option<SingleBytes> {
        let (mut classes, mut outputs) = ([UNSETTLED; 256], Interner::<usize>::default());
        for byte in 0..0x80 {
            let next = |&start| machine.transitions.next(start, alphabet.letter_of(byte));
            let target = next(&machine.starts[0]);
            classes[byte as usize] = match target {
                _ if machine.starts.iter().any(|start| next(start) != target) => UNSETTLED,
                _ if target.is_dead() => ERROR,
                _ if !machine.transitions.edges(target).is_empty() => UNSETTLED,
                _ => match machine.outputs(target) {
                    [first @ Some(output), rest @ ..]
                        if is_plain(output) && rest.iter().all(|other| other == first) =>
                    {
                        FIRST_TOKEN + outputs.intern(output) as u8
                    }
                    _ => UNSETTLED,
                },
            };
        }
        for lead in (0xC2..=0xF4).filter(|_| alphabet.encoding() == Encoding::Text) {
            let letters = alphabet.letters_in(&[completions(&[lead])]);
            let is_dead = |&start: &_| {
                letters.iter().all(|&letter| machine.transitions.next(start, letter).is_dead())
            };
            if machine.starts.iter().all(is_dead) {
                classes[usize::from(lead)] = width(lead) as u8 - 1;
            }
        }
        let outputs = outputs.into_values();
        (!outputs.is_empty()).then_some(SingleBytes { classes, outputs })
    }
}
