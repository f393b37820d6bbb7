//! `accepts`, with a reason.
//!
//! A [`Stream`] knows whether a prefix can still become a match, whichever automaton the pattern
//! has. So it finds the offset, and is then asked about one symbol of each letter.

use kleene_engine::symbol::Encoding;

use super::error::{Cause, Error, Found};
use super::expected::{Expected, Few, Phrases};
use crate::program::{Program, whole};
use crate::{Pattern, Regex, Stream};

/// What only [`Regex::check`] needs of a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Reasons {
    /// Its classes, for messages.
    pub phrases: &'static Phrases,
    /// The named group in which a prefix ends, if it is in one.
    pub group_at: fn(prefix: &[u8]) -> Option<&'static str>,
}

impl<P: Pattern> Regex<P> {
    /// As [`Regex::accepts`], with the reason if the answer is no.
    ///
    /// # Errors
    ///
    /// If the whole of `text` is not in the language. Only then is the text read again.
    ///
    /// ```
    /// let time = kleene::kleene!("(?<hour>[0-9]{2}):(?<minute>[0-9]{2})");
    /// assert!(time.check("12:30").is_ok());
    ///
    /// let error = time.check("12:3").unwrap_err();
    /// assert_eq!((error.offset(), error.is_incomplete(), error.field()), (4, true, Some("minute")));
    /// ```
    #[inline]
    pub fn check(&self, text: &P::Haystack) -> Result<(), Error> {
        if self.accepts(text) { Ok(()) } else { Err(self.explain(text.as_ref())) }
    }

    #[cold]
    #[inline(never)]
    fn explain(&self, text: &[u8]) -> Error {
        let Reasons { phrases, group_at } = P::Program::REASONS;
        let encoding = const { whole::<P::Program>().letters().encoding };
        let mut offset = longest_prefix(self.stream(), text);
        while encoding == Encoding::Text && text.get(offset).is_some_and(|byte| byte >> 6 == 2) {
            offset -= 1;
        }
        let mut stream = self.stream();
        stream.feed(&text[..offset]);

        let mut expected = Expected { phrases, letters: Few::EMPTY, can_end: stream.accepts() };
        let last = if encoding.reads_chars() { char::MAX.into() } else { u8::MAX.into() };
        // Letters are numbered by their least symbols.
        let mut unseen = 0;
        for ((symbol, _), letter) in P::Program::INTERVALS.within(0, last) {
            if letter == unseen {
                let (mut next, mut buffer) = (stream.clone(), [symbol as u8; 4]);
                let char = char::from_u32(symbol).filter(|_| encoding.reads_chars());
                let len = char.map_or(1, |char| char.encode_utf8(&mut buffer).len());
                next.feed(&buffer[..len]);
                if next.can_accept() {
                    expected.letters = expected.letters.with(letter);
                }
                unseen += 1;
            }
        }
        let cause = match Found::at(&text[offset..], encoding.reads_chars()) {
            Found::End if expected.is_empty() && stream.can_accept() => Cause::InCharacter,
            found => Cause::Mismatch(expected, found),
        };
        Error { offset, field: group_at(&text[..offset]), variants: (&[], Few::EMPTY), cause }
    }
}

/// The length of the longest prefix of `text` after which `stream` can still accept.
fn longest_prefix<P: Pattern>(mut stream: Stream<P>, text: &[u8]) -> usize {
    let mut offset = 0;
    for stride in [4096, 64, 8, 1] {
        for chunk in text[offset..].chunks(stride) {
            let mut next = stream.clone();
            next.feed(chunk);
            if !next.can_accept() {
                break;
            }
            (stream, offset) = (next, offset + chunk.len());
        }
    }
    offset
}
