//! Input that arrives in pieces, and what readers and checkpoints make of it.

use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};

use kleene::lexing::OwnedToken;
use kleene::{Kleene, Lexer, Location, Span};

/// Gives up to `most` bytes at a time, by seeded lengths, and is now and then interrupted.
pub struct Trickle<'a> {
    bytes: &'a [u8],
    most: usize,
    rng: fastrand::Rng,
}

pub fn trickle(bytes: &[u8], most: usize) -> Trickle<'_> {
    Trickle { bytes, most, rng: fastrand::Rng::with_seed(bytes.len() as u64) }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rng.u8(..16) == 0 {
            return Err(ErrorKind::Interrupted.into());
        }
        let length = self.rng.usize(1..=self.most).min(buffer.len());
        self.bytes.read(&mut buffer[..length])
    }
}

/// Checks that a reader finds the tokens, spans, slices and locations of the whole `text`.
pub fn compare_readers<'s, Token>(text: &'s Token::Text, what: &dyn Debug)
where
    Token: OwnedToken<Text: Debug, OwnedExtras = (), OwnedError = ()> + Debug + PartialEq,
    Token: Kleene<'s, Source = Token::Text, Extras = (), Error = ()>,
{
    let (mut lexer, mut whole) = (Token::lexer(text), Vec::<(_, Span, Location, _)>::new());
    while let Some(token) = lexer.next() {
        whole.push((token, lexer.span(), lexer.location(), format!("{:?}", lexer.slice())));
    }
    for most in [1, 3, 20, 1000] {
        let (mut reader, mut read) = (Token::reader(trickle(text.as_ref(), most)), Vec::new());
        while let Some(token) = reader.next_token().unwrap() {
            read.push((token, reader.span(), reader.location(), format!("{:?}", reader.slice())));
        }
        assert_eq!(read, whole, "{text:?} in pieces of {most}, by {what:#?}");
        assert_eq!(reader.span(), lexer.span());
    }
}

/// Checks that partial lexers, each of which goes on from the checkpoint of the one before with
/// only the text that this needs, find the tokens of the whole `text`.
pub fn compare_resumed<'s, Token>(text: &'s str, rng: &mut fastrand::Rng, what: &dyn Debug)
where
    Token: Kleene<'s, Source = str, Extras = (), Error = ()> + Debug + PartialEq,
{
    let (mut tokens, mut checkpoint, mut dropped) = (Vec::new(), Default::default(), 0);
    let cuts = text.char_indices().map(|(cut, _)| Some(cut)).filter(|_| rng.u8(..4) == 0);
    for cut in cuts.chain([None, None]) {
        let mut lexer = match cut {
            Some(cut) => Lexer::<Token>::new_partial(&text[dropped..cut]),
            None => Lexer::new(&text[dropped..]),
        };
        lexer.resume(&checkpoint);
        while let Some(token) = lexer.next() {
            tokens.push((token, dropped + lexer.span().start..dropped + lexer.span().end));
        }
        checkpoint = lexer.checkpoint();
        dropped += checkpoint.drop_consumed();
    }
    assert_eq!(tokens, Vec::from_iter(Token::lexer(text).spanned()), "{text:?} by {what:#?}");
}

/// Checks that each token of `text` whose look-ahead lies in what `edited` shares with it is the
/// same there, for a lexer that starts at the checkpoint before it.
pub fn compare_edited<'s, Token>(text: &'s str, edited: &'s str, what: &dyn Debug)
where
    Token: Kleene<'s, Source = str, Extras = (), Error = ()> + Debug + PartialEq,
{
    let shared = text.bytes().zip(edited.bytes()).take_while(|(a, b)| a == b).count();
    let (mut lexer, mut other) = (Token::lexer(text), Token::lexer(edited));
    while lexer.span().end <= shared {
        other.resume(&lexer.checkpoint());
        let Some((token, lookahead)) = lexer.next_with_lookahead() else { break };
        if lexer.span().end + lookahead <= shared {
            let found = (other.next(), other.span());
            assert_eq!(found, (Some(token), lexer.span()), "{text:?} {edited:?} by {what:#?}");
        }
    }
}
