//! The unanchored DFAs that tell which of a set's rules without a literal can match a text.

use core::ops::ControlFlow::{self, Break, Continue};

use super::Visit;
use crate::Dfa;

/// So many DFAs read a text side by side. Each step of one has to wait for its last.
const LANES: usize = 4;

/// An unanchored DFA of several rules.
#[derive(Clone, Copy, Debug)]
pub struct SharedScreen {
    /// The DFA.
    pub dfa: &'static Dfa,
    /// The rules behind each of its outputs from 1 on.
    pub rules: &'static [&'static [usize]],
}

/// The likeliest states of the unanchored DFA of one rule. It dies at its first output, which is
/// 1 if the rule may match and 2 if it does. Its `scale` is 1.
#[derive(Clone, Copy, Debug)]
pub struct OwnScreen {
    /// The DFA.
    pub dfa: &'static Dfa,
    /// The rule.
    pub rule: usize,
}

impl SharedScreen {
    /// Visits the rules that match from `at` on, some of them again and again.
    #[inline(always)]
    pub(super) fn pass(
        &self,
        text: &[u8],
        at: usize,
        mut visit: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        each_output(self.dfa, text, at, |output| {
            self.rules[output - 1].iter().try_for_each(|&rule| visit(rule))
        })
    }
}

impl OwnScreen {
    /// Visits the rules of `screens` that may match from `at` on.
    #[inline]
    pub(super) fn pass_all(
        screens: &[Self],
        text: &[u8],
        at: usize,
        visit: Visit<'_>,
    ) -> ControlFlow<()> {
        // Only there are the symbols of all alphabets sure to have one length.
        let is_ascii = text[at..].is_ascii();
        for group in screens.chunks(LANES) {
            let dfas = core::array::from_fn(|lane| group[lane.min(group.len() - 1)].dfa);
            let states = if is_ascii { side_by_side(dfas, text, at) } else { [Dfa::DEAD; LANES] };
            for (&Self { dfa, rule }, state) in group.iter().zip(states) {
                if state == Dfa::DEAD || dfa.is_final(state) {
                    if let Break(output) = each_output(dfa, text, at, Break) {
                        visit(rule, output == 2)?;
                    }
                }
            }
        }
        Continue(())
    }
}

/// The state of each DFA after `text[at..]`, which is ASCII.
#[inline(always)]
fn side_by_side(dfas: [&Dfa; LANES], text: &[u8], at: usize) -> [usize; LANES] {
    let (mut states, tables) =
        (dfas.map(|dfa| dfa.start(text, at)), dfas.map(|dfa| (dfa.cells, dfa.letters.narrow)));
    for &byte in &text[at..] {
        for (state, (cells, letters)) in states.iter_mut().zip(tables) {
            *state = crate::u16_at(cells, *state + usize::from(letters[usize::from(byte)]));
        }
    }
    states
}

/// Calls `found` with the outputs of `dfa` on `text[at..]`, some of them again and again.
#[inline]
fn each_output<T>(
    dfa: &Dfa,
    text: &[u8],
    at: usize,
    mut found: impl FnMut(usize) -> ControlFlow<T>,
) -> ControlFlow<T> {
    let mut at = dfa.letters.boundary_from(text, at);
    let (mut state, mut last) = (dfa.start(text, at), 0);
    while state != Dfa::DEAD {
        let (letter, width) = dfa.letters.read(text, at);
        // Whether there is an output follows the text, but a new one is rare: one branch.
        let output = dfa.output(state, letter);
        if (output != 0) & (output != last) {
            found(output)?;
            last = output;
        }
        if width == 0 {
            break;
        }
        (state, at) = (dfa.next(state, letter), at + width);
    }
    Continue(())
}
