//! Callbacks that look past their match, under a reader.

use std::io::{self, ErrorKind, Read};

use kleene::{Kleene, Lexer, Span};

use crate::input::trickle;
use crate::naive::random_text;
use crate::readers::Script;

/// The extras count the comments.
#[derive(Kleene, Debug, PartialEq)]
#[kleene(extras = usize, skip r"\s+")]
enum Token {
    #[regex("[a-zé]+", |lex| lex.slice().len())]
    Word(usize),
    #[token("#", |lex| {
        lex.extras += 1;
        lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len()))
    })]
    Comment,
    #[token("[", |lex| lex.remainder().find(']').map(|length| lex.bump(length + 1)))]
    Raw,
    /// It bumps without a look.
    #[token("3", |lex| lex.bump(3), followed_by = "[a-z]{3}")]
    #[token("9", |lex| lex.bump(9))]
    Counted,
    #[token("'", quoted)]
    Quoted(usize),
    #[regex("(?<=!(?s:.)*);")]
    Late,
    #[token("?", |lex| lex.peek().is_some_and(|next| next.is_ok()))]
    Peeking,
    #[token("@", |lex| lex.source()[lex.span()] == *"@")]
    Source,
}

#[derive(Kleene, PartialEq)]
#[kleene(extras = usize)]
enum Inner {
    #[regex("[^']", |_| ())]
    Character,
    #[token("'")]
    Close,
}

/// Hands over to another lexer and back, as logos's users do.
fn quoted(lexer: &mut Lexer<Token>) -> usize {
    let mut inner = lexer.clone().morph::<Inner>();
    let count = inner.by_ref().take_while(|token| *token != Ok(Inner::Close)).count();
    *lexer = inner.morph();
    count
}

type Tokens = Vec<(Result<Token, ()>, Span)>;

fn read(input: impl Read, limit: usize) -> io::Result<Tokens> {
    Token::reader(input).with_limit(limit).spanned().collect()
}

fn whole(text: &str) -> Tokens {
    Token::lexer(text).spanned().collect()
}

#[test]
fn callbacks_run_once_and_see_what_they_would_in_the_whole_text() {
    let text = "# see the notes below\n".repeat(2000);
    let mut reader = Token::reader(text.as_bytes());
    assert_eq!((reader.by_ref().count(), *reader.extras()), (2000, 2000));

    let pieces =
        ["a", "é", " ", "\n", "#", "[", "]", "3", "9abcdefghi", "'", "!", ";", "?", "]'\n"];
    for mut rng in (0..300).map(fastrand::Rng::with_seed) {
        let text = random_text(&mut rng, &pieces);
        for most in [1, 7, 1000] {
            assert_eq!(read(trickle(text.as_bytes(), most), 9999).unwrap(), whole(&text), "{text}");
        }
    }
}

#[test]
fn a_text_far_longer_than_the_limit() {
    let text = "!".to_owned() + &"ab [c\nd] 9123456789 'é f' ?g ; # h\n".repeat(50);
    for start in ["", "#\n", "[]", "9123456789", "''", "?a"] {
        let text = format!("{start}{text}");
        for most in [1, 1000] {
            assert_eq!(read(trickle(text.as_bytes(), most), 20).unwrap(), whole(&text));
        }
    }
}

#[test]
fn a_token_past_the_limit_is_an_error_until_that_is_raised() {
    for (open, close) in [("#", "x\n"), ("[", "]"), ("'", "'")] {
        for (before, most) in [("", 1), ("", 1000), ("#\n", 1), ("#\n", 1000)] {
            let text =
                |length| format!("{before}{open}{}{close}", "a".repeat(length)) + &" b".repeat(300);
            let (fits, long) = (text(98), text(300));
            assert_eq!(read(trickle(fits.as_bytes(), most), 100).unwrap(), whole(&fits));

            let mut reader = Token::reader(trickle(long.as_bytes(), most)).with_limit(100);
            let error = reader.find_map(Result::err).unwrap();
            assert!(error.to_string().contains("too long") && reader.next().is_none(), "{error}");
            assert_eq!(reader.next_token().unwrap_err().kind(), ErrorKind::InvalidData);
            assert_eq!(reader.with_limit(400).map(Result::unwrap).count(), 301);
        }
    }
    assert!(read(trickle(b"9123456789 a b c", 1), 5).unwrap_err().to_string().contains("too long"));
}

#[test]
fn a_callback_waits_only_for_what_it_looks_at() {
    let script = |text: &str| Script(text.bytes().map(|byte| Ok(vec![byte])).collect());
    assert_eq!(Token::reader(script("ab ")).next().unwrap().unwrap(), Ok(Token::Word(2)));
    let mut reader = Token::reader(script("#ab\n")).with_remainder(3);
    assert_eq!((reader.next().unwrap().unwrap(), reader.slice()), (Ok(Token::Comment), "#ab"));
}

#[test]
fn an_endless_input_is_lexed_by_callbacks_that_search_their_remainder() {
    let mut reader = Token::reader(b"#\n".chain(io::repeat(b'a'))).with_limit(1000);
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Comment)));
}

#[test]
fn a_callback_runs_once_whatever_the_input_does() {
    let reader = |kind: ErrorKind| {
        let reads = [Ok(b"a #b".into()), Err(kind.into()), Ok(b"\nc".into()), Ok(vec![])];
        Token::reader(Script(reads.into()))
    };
    let mut slow = reader(ErrorKind::WouldBlock);
    assert!(slow.spanned().map(Result::unwrap).eq(whole("a #b\nc")));
    assert_eq!(*slow.extras(), 1);

    let mut broken = reader(ErrorKind::BrokenPipe);
    assert_eq!(broken.next_token().unwrap(), Some(Ok(Token::Word(1))));
    assert!((0..3).all(|_| broken.next_token().unwrap_err().kind() == ErrorKind::BrokenPipe));
    assert_eq!(*broken.extras(), 1);

    // With a promise, the text is read before the callback runs, so the reader can go on.
    let mut careful = reader(ErrorKind::BrokenPipe).with_remainder(2);
    let results = std::iter::from_fn(|| careful.next_token().transpose());
    assert!(results.map(|result| result.is_ok()).eq([true, false, true, true]));
    assert_eq!(*careful.extras(), 1);
}

#[test]
fn a_look_from_another_thread_is_an_error() {
    #[derive(Kleene, Debug, PartialEq)]
    enum Sent {
        #[token("a", |lex| std::thread::scope(|scope| scope.spawn(|| lex.remainder().len()).join().unwrap()))]
        Rest(usize),
    }
    let error = Sent::reader(&b"aa"[..]).next_token().unwrap_err();
    assert!(error.to_string().contains("another thread"), "{error}");
}

#[test]
fn the_source_is_whole_or_else_an_error() {
    let text = "@ abc ".repeat(10_000);
    assert_eq!(read(text.as_bytes(), 1 << 20).unwrap(), whole(&text));
    let late = "a ".repeat(20_000) + "@";
    for (text, limit) in [(text, 1000), (late, 1 << 20)] {
        let error = read(text.as_bytes(), limit).unwrap_err().to_string();
        assert!(error.contains("calls `source()`"), "{error}");
    }
}

#[test]
fn a_callback_that_looks_ahead_depends_on_all_that_follows() {
    let mut lexer = Token::lexer("ab [ cd");
    let lookaheads = std::iter::from_fn(|| Some(lexer.next_with_lookahead()?.1));
    assert_eq!(lookaheads.collect::<Vec<_>>(), [1, 4, 1]);
}
