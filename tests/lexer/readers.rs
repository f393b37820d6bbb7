//! Lexing an `io::Read`. Every comparison with the naive oracle runs readers too.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use kleene::lexing::{ReadError, Reader};
use kleene::{Kleene, Lexer, Location, Span};

use crate::input::{compare_readers, trickle};
use crate::naive::random_text;

#[derive(Kleene, Debug, PartialEq)]
#[kleene(skip r"\s+")]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[token(";")]
    Semicolon,
    #[regex(r#""[^"]*""#)]
    String,
    #[token("<", followed_by = "[a-z]*>")]
    Open,
    #[regex(r"\z")]
    Eof,
}

/// Answers each read with its next item, and panics where a real input would block.
pub struct Script(pub VecDeque<io::Result<Vec<u8>>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.0.pop_front().expect("the reader asks for no more than it needs")?;
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Ok(bytes.len())
    }
}

/// The texts of the tokens up to the end or an error, and that error.
fn drain(
    reader: &mut Reader<Token, impl Read>,
) -> (Vec<String>, Option<(ErrorKind, usize, String)>) {
    let mut texts = Vec::new();
    loop {
        match reader.next_token() {
            Ok(Some(_)) => texts.push(reader.slice().to_owned()),
            Ok(None) => return (texts, None),
            Err(error) => {
                let (kind, error) = (error.kind(), error.downcast::<ReadError>().unwrap());
                return (texts, Some((kind, error.offset(), error.to_string())));
            }
        }
    }
}

#[test]
fn a_failure_of_the_input_has_its_offset_and_loses_nothing() {
    let failure = io::Error::new(ErrorKind::TimedOut, "slow");
    let script =
        [Ok(b"ab; s\xC3".to_vec()), Err(failure), Ok(b"\xBC\xC3\x9F".to_vec()), Ok(vec![])];
    let mut reader = Token::reader(Script(script.into()));
    let error = (ErrorKind::TimedOut, 6, "cannot read at byte 6: slow".to_owned());
    assert_eq!(drain(&mut reader), (vec!["ab".into(), ";".into()], Some(error)));
    assert_eq!(drain(&mut reader), (vec!["süß".into(), "".into()], None));
    assert_eq!(drain(&mut reader), (vec![], None));
}

#[test]
fn an_error_has_its_source_and_ends_the_iterator() {
    let mut reader = Token::reader(Script([Err(io::Error::other("gone"))].into()));
    let error = reader.next().unwrap().unwrap_err().downcast::<ReadError>().unwrap();
    assert_eq!(std::error::Error::source(&error).unwrap().to_string(), "gone");
    assert!(reader.next().is_none());
}

#[test]
fn invalid_utf8_comes_after_every_token_before_it() {
    for bad in [&b"\xFFx"[..], b"\x80", b"\xC3", b"\xE8\xAAx", b"\xED\xA0\x80", b"\xF0\x9F\xA6"] {
        for most in 1..9 {
            let bytes = ["é; ab".as_bytes(), bad].concat();
            let mut reader = Token::reader(trickle(&bytes, most));
            let error = Some((ErrorKind::InvalidData, 6, "invalid UTF-8 at byte 6".to_owned()));
            assert_eq!(
                drain(&mut reader),
                (["é", ";", "ab"].map(String::from).into(), error.clone())
            );
            assert_eq!(drain(&mut reader), (vec![], error));
        }
    }
}

#[test]
fn a_token_of_many_reads_is_whole_up_to_a_fault_in_it() {
    let word = "aé語".repeat(50_000);
    for most in [4_001, 70_001, usize::MAX] {
        let mut bytes = format!("; {word}").into_bytes();
        assert_eq!(drain(&mut Token::reader(trickle(&bytes, most))).0, [";", &word, ""]);
        bytes[240_006] = b'a';
        let (texts, error) = drain(&mut Token::reader(trickle(&bytes, most)));
        assert_eq!((texts, error.unwrap().1), (vec![";".into(), word[..240_003].into()], 240_005));
    }
}

#[test]
fn the_limit_counts_a_token_and_its_look_ahead_at_every_chunk_size() {
    for most in [1, 2, 5, 100] {
        let mut reader =
            Token::reader(trickle(b"seven_7 \"eight8\" eight__8;", most)).with_limit(8);
        let (texts, error) = drain(&mut reader);
        let message = "the token at byte 17 is too long: with its look-ahead, the limit is 8 bytes";
        assert_eq!((texts.len(), error), (2, Some((ErrorKind::InvalidData, 17, message.into()))));
        assert_eq!(drain(&mut reader.with_limit(9)).0, ["eight__8", ";", ""]);
    }
    let (texts, error) = drain(&mut Token::reader(io::repeat(b'a')).with_limit(100_000));
    assert_eq!((texts.len(), error.unwrap().1), (0, 0));
}

#[test]
fn a_token_is_yielded_as_soon_as_it_is_certain() {
    let long = "a".repeat(500);
    for text in [";".into(), format!("{long} "), format!("\"{long}\""), format!("<{long}>")] {
        let mut reader = Token::reader(Script(text.bytes().map(|byte| Ok(vec![byte])).collect()));
        assert!(matches!(reader.next_token(), Ok(Some(Ok(_)))), "{text}");
    }
}

#[test]
fn long_tokens_and_overruns_take_linear_time_byte_by_byte() {
    let long = "a".repeat(150_000);
    let text = format!("\"{long}\"<{long}>");
    assert_eq!(drain(&mut Token::reader(trickle(text.as_bytes(), 1))).0.len(), 5);

    #[derive(Kleene, Debug, PartialEq)]
    enum Overrun {
        #[token("a")]
        One,
        #[regex("a*b")]
        Run,
    }
    let text = format!("{long}c{long}");
    let reader = Overrun::reader(trickle(text.as_bytes(), 1));
    assert_eq!(reader.map(Result::unwrap).count(), text.len());
}

#[test]
fn callbacks_see_offsets_and_locations_in_the_stream_and_a_bounded_buffer() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(extras = usize, skip r"\s")]
    enum Placed {
        #[regex(r"\w+", |lex| {
            lex.extras = lex.extras.max(lex.remainder().len());
            (lex.span(), lex.locate_span(lex.span()).end, lex.location())
        })]
        Word((Span, Location, Location)),
    }
    let text = ("größe ".repeat(300) + "\r\n").repeat(20);
    let mut reader = Placed::reader_with_extras(text.as_bytes(), 1).with_limit(50);
    assert!(reader.by_ref().map(Result::unwrap).eq(Placed::lexer(&text)));
    assert!((50..=100).contains(reader.extras()), "{}", reader.extras());
}

#[test]
fn a_declared_remainder_is_there_for_a_callback() {
    fn payload(lexer: &mut Lexer<Counted>) -> Option<String> {
        let payload = lexer.remainder().get(..lexer.slice().parse().ok()?)?;
        lexer.bump(payload.len());
        Some(payload.to_owned())
    }
    #[derive(Kleene, Debug, PartialEq)]
    enum Counted {
        #[regex("[0-9]", payload)]
        Payload(String),
    }
    let text = "3abc09123456789x4ab";
    for most in 1..12 {
        let mut reader = Counted::reader(trickle(text.as_bytes(), most)).with_remainder(9);
        assert!(reader.by_ref().map(Result::unwrap).eq(Counted::lexer(text)));
    }
}

#[test]
fn bytes_that_are_cut_anywhere() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(utf8 = false, skip r"\s+")]
    enum Characters {
        #[regex(r"\b[aé語]+")]
        Word,
        #[token("語語;語語")]
        Line,
        #[token(";", not_followed_by = "é+;")]
        Semicolon,
    }
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(utf8 = false)]
    enum Bytes {
        #[regex(r"(?-u:[a\x80-\xBF])+\b")]
        Tail,
        #[regex(r"\B(?-u:\xE8)")]
        Lead,
    }
    for mut rng in (0..400).map(fastrand::Rng::with_seed) {
        let mut bytes =
            random_text(&mut rng, &["a", "é", "語", "🦀", ";", " ", "\u{2003}", "\n"]).into_bytes();
        bytes.retain(|_| rng.u8(..10) > 0);
        compare_readers::<Characters>(&*bytes, &"characters");
        compare_readers::<Bytes>(&*bytes, &"bytes");
    }
}
