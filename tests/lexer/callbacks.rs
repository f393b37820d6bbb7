//! What callbacks may be, and what they may return.

use std::num::ParseIntError;

use kleene::{Filter, FilterResult, Kleene, Lexer, Skip};

use crate::show;

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Default,
    Own,
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Error {
        Error::Own
    }
}

/// The digit that ends the token, by which each callback below picks its answer.
fn digit<'s>(lex: &Lexer<'s, impl Kleene<'s, Source = str>>) -> usize {
    lex.slice()[1..].parse().unwrap()
}

#[test]
fn variants_with_a_field() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(error = Error)]
    enum Token {
        #[regex("v[0-9]", digit)]
        #[regex("o[01]", |lex| [Some(10), None][digit(lex)])]
        #[regex("r[0-9a]", |lex| lex.slice()[1..].parse())]
        #[regex("f[01]", |lex| [Filter::Emit(11), Filter::Skip][digit(lex)])]
        #[regex("g[012]", |lex| match digit(lex) {
            0 => FilterResult::Emit(12),
            1 => FilterResult::Skip,
            _ => FilterResult::Error(Error::Own),
        })]
        N(usize),
    }
    let (n, default, own) = (|n| Ok(Token::N(n)), Err(Error::Default), || Err(Error::Own));
    let tokens: Vec<_> = Token::lexer("v3o0o1r4raf0f1g0g1g2").collect();
    assert_eq!(tokens, [n(3), n(10), default, n(4), own(), n(11), n(12), own()]);
}

#[test]
fn unit_variants() {
    fn either<T>(lex: &Lexer<Token>, value: T) -> Result<T, Error> {
        if digit(lex) == 0 { Ok(value) } else { Err(Error::Own) }
    }

    #[derive(Kleene, Clone, Copy, Debug, PartialEq)]
    #[kleene(error = Error)]
    enum Token {
        #[regex("a0", |_| ())]
        #[regex("b[01]", |lex| digit(lex) == 0)]
        #[regex("c[01]", |lex| [Some(()), None][digit(lex)])]
        #[regex("d[01]", |lex| either(lex, ()))]
        #[regex("e[01]", |lex| [Filter::Emit(()), Filter::Skip][digit(lex)])]
        #[regex("f0", |_| FilterResult::<(), Error>::Emit(()))]
        #[regex("g0", kleene::skip)]
        #[regex("h[01]", |lex| either(lex, Skip))]
        #[regex("i0", |_| Token::Other)]
        #[regex("j[01]", |lex| either(lex, Token::Other))]
        #[regex("k[01]", |lex| [Filter::Emit(Self::Other), Filter::Skip][digit(lex)])]
        #[regex("l0", |_| FilterResult::<_, Error>::Emit(Token::Other))]
        Unit,
        Other,
    }
    let (unit, other) = (Some(Ok(Token::Unit)), Some(Ok(Token::Other)));
    let (default, own) = (Some(Err(Error::Default)), Some(Err(Error::Own)));
    for (texts, expected) in [
        ("a0 b0 c0 d0 e0 f0", unit),
        ("i0 j0 k0 l0", other),
        ("b1 c1", default),
        ("d1 h1 j1", own),
        ("e1 g0 h0 k1", None),
    ] {
        for text in texts.split(' ') {
            assert_eq!(Token::lexer(text).next(), expected, "{text}");
        }
    }
}

#[test]
fn skip_rules() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(error = Error, extras = usize)]
    #[kleene(skip("a", |lex| lex.extras += 1), skip("b", callback = |_| Skip))]
    #[kleene(skip("c.", |lex| lex.slice()[1..].parse::<u8>().map(drop)))]
    #[kleene(skip("d.", |lex| lex.slice()[1..].parse::<u8>().map(|_| Skip)))]
    enum Token {}
    let mut lexer = Token::lexer("abac1c?d1d?").spanned();
    assert!(lexer.by_ref().eq([(Err(Error::Own), 5..7), (Err(Error::Own), 9..11)]));
    assert_eq!(lexer.extras, 2);
}

#[test]
fn a_failed_callback_does_not_try_another_rule() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[token("ab", |_| false)]
        Refused,
        #[regex("[ab]")]
        Letter,
    }
    assert_eq!(show::<Token>("aba"), "!:ab Letter:a");
}

#[test]
fn closures_are_rust() {
    fn second<A, B: Default>() -> B {
        let _: Option<A> = None;
        B::default()
    }

    #[rustfmt::skip]
    #[derive(Kleene, Debug)]
    enum Token {
        #[regex("a+", |lex| (lex.slice().len() + 1) * 10)]
        #[regex("b",|lex|lex.span().end,priority=3)]
        #[regex("c", |lex: &mut Lexer<'_, Token>| lex.slice().len())]
        #[regex("d", |_| -> Result<usize, ()> { Ok(4) }, priority = 3)]
        #[regex("e", move |_| second::<u8, usize>())]
        #[regex("f+", |lex| { if lex.slice() == "f" { return None; } Some(6) })]
        #[regex("g", |lex| Some(lex.remainder().find('!')? + 1))]
        N(#[expect(dead_code, reason = "read through `Debug`")] usize),
        #[regex("h+", |lex| lex.slice().len() < 2, priority = 3)]
        Short,
    }
    assert_eq!(
        show::<Token>("aabcdeffghfhh!"),
        "N(30):aa N(3):b N(1):c N(4):d N(0):e N(6):ff N(5):g Short:h !:f !:hh !:!"
    );
}

#[test]
fn a_callback_may_extend_its_token() {
    fn raw<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
        let fence = lex.slice();
        let (inside, _) = lex.remainder().split_once(fence)?;
        lex.bump(inside.len() + fence.len());
        Some(inside)
    }

    #[derive(Kleene, Debug)]
    #[kleene(skip("%", |lex| lex.bump(1)))]
    enum Token<'s> {
        #[regex("`+", raw)]
        Raw(#[expect(dead_code, reason = "read through `Debug`")] &'s str),
    }
    assert_eq!(show::<Token>("``a`b``%``"), "Raw(\"a`b\"):``a`b`` !:`");
}

#[test]
fn keywords_and_the_rules_around_them_keep_their_actions() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(skip "[a-z ]+", skip "0x")]
    enum Token<'s> {
        #[token("one", |_| 1)]
        #[token("0", |_| 0, priority = 3)]
        Number(u8),
        #[token("two")]
        #[token("three")]
        #[token("four")]
        #[token("five")]
        #[token("six")]
        #[token("seven")]
        #[token("eight")]
        #[regex("[0-9][0-9x]*")]
        Text(&'s str),
    }
    let tokens = |text| Token::lexer(text).flatten().collect::<Vec<_>>();
    assert_eq!(
        tokens("one0two00"),
        [Token::Number(1), Token::Number(0), Token::Text("two"), Token::Text("00")]
    );
    assert_eq!(tokens("one two0x"), []);
}
