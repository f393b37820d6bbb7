//! Recognizing a text that arrives in chunks.

use kleene_engine::symbol::Encoding;
use kleene_engine::{Dfa, Letters, Nfa, StateSet, utf8};

use super::{Pattern, debug_and_clone};
use crate::program::{Engine, Program, whole};

/// The bytes behind an offset that an assertion can depend on.
const HISTORY: usize = 4;
/// Room for the history, an unfinished character, and enough of a chunk to need neither again.
const SEAM: usize = 16;

/// Tells whether a text is accepted, in constant memory, from chunks that may be cut anywhere.
///
/// Bytes that are not UTF-8 are never accepted by a matcher of `str`. With the feature `std`, a
/// stream is an `io::Write`.
pub struct Stream<P: Pattern> {
    /// The state of a DFA.
    state: usize,
    /// The states of an NFA.
    states: <P::Program as Program>::States,
    /// The last bytes that were fed: `..read` are history, and `read..len` wait for more.
    seam: [u8; SEAM],
    read: usize,
    len: usize,
}

debug_and_clone!([P: Pattern] Stream<P>: ; state, states, seam, read, len);

impl<P: Pattern> Stream<P> {
    const LETTERS: &'static Letters = whole::<P::Program>().letters();

    pub(super) fn new() -> Self {
        let mut stream =
            Self { state: Dfa::DEAD, states: StateSet::empty(), seam: [0; SEAM], read: 0, len: 0 };
        match const { whole::<P::Program>() } {
            Engine::Dfa(dfa) => stream.state = dfa.start(),
            Engine::Nfa(_) => stream.states.add(Nfa::START),
        }
        stream
    }

    /// Reads the next chunk.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        let chunk = chunk.as_ref();
        // The head of the chunk is read beside the last bytes of the one before.
        let (mut seam, head) = (self.seam, chunk.len().min(SEAM - self.len));
        seam[self.len..][..head].copy_from_slice(&chunk[..head]);
        self.take(&seam[..self.len + head], self.read);
        if head < chunk.len() {
            self.take(chunk, head - (self.len - self.read));
        }
    }

    /// Whether everything fed so far is accepted.
    pub fn accepts(&self) -> bool {
        let (mut end, text) = (self.clone(), &self.seam[..self.len]);
        end.run(text, self.read, self.len);
        match const { whole::<P::Program>() } {
            Engine::Dfa(dfa) => dfa.is_final(end.state),
            Engine::Nfa(nfa) => end.step(nfa, text, self.len, Self::LETTERS.count),
        }
    }

    /// Whether some continuation is accepted. Once this is false, it stays so.
    pub fn can_accept(&self) -> bool {
        let (history, unfinished) = self.seam[..self.len].split_at(self.read);
        if unfinished.is_empty() || !Self::LETTERS.encoding.reads_chars() {
            return match const { whole::<P::Program>() } {
                Engine::Dfa(_) => self.state != Dfa::DEAD,
                Engine::Nfa(nfa) => {
                    nfa.is_live(self.states.as_ref(), Self::LETTERS.behind(history, self.read))
                }
            };
        }
        let (least, greatest) = utf8::completions(unfinished);
        P::Program::INTERVALS.within(least, greatest).any(|(_, letter)| {
            match const { whole::<P::Program>() } {
                Engine::Dfa(dfa) => dfa.next(self.state, letter) != Dfa::DEAD,
                Engine::Nfa(nfa) => {
                    let mut next = self.clone();
                    next.step(nfa, history, self.read, letter);
                    nfa.is_live(next.states.as_ref(), Self::LETTERS.kind(letter))
                }
            }
        })
    }

    /// Reads `text` from `at` to its last whole character, and keeps its last bytes.
    fn take(&mut self, text: &[u8], at: usize) {
        let waits = Self::LETTERS.encoding != Encoding::Bytes;
        let end = text.len() - if waits { utf8::unfinished(text) } else { 0 };
        self.run(text, at, end);
        let kept = &text[end.saturating_sub(HISTORY)..];
        self.seam[..kept.len()].copy_from_slice(kept);
        (self.read, self.len) = (end.min(HISTORY), kept.len());
    }

    fn run(&mut self, text: &[u8], mut at: usize, end: usize) {
        if Self::LETTERS.encoding == Encoding::Text && core::str::from_utf8(&text[at..end]).is_err()
        {
            (self.state, self.states) = (Dfa::DEAD, StateSet::empty());
        }
        match const { whole::<P::Program>() } {
            Engine::Dfa(dfa) => self.state = dfa.run(self.state, text, at, end),
            Engine::Nfa(nfa) => {
                while at < end && !self.states.is_clear() {
                    let (letter, width) = Self::LETTERS.read(text, at);
                    self.step(nfa, text, at, letter);
                    at += width;
                }
            }
        }
    }

    #[inline]
    fn step(&mut self, nfa: &Nfa, text: &[u8], at: usize, letter: usize) -> bool {
        let from = self.states;
        nfa.step(from.as_ref(), self.states.as_mut(), Self::LETTERS.behind(text, at), letter)
    }
}

#[cfg(feature = "std")]
impl<P: Pattern> std::io::Write for Stream<P> {
    fn write(&mut self, chunk: &[u8]) -> std::io::Result<usize> {
        self.feed(chunk);
        Ok(chunk.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
