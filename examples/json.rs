//! A JSON parser that says where its input went wrong.
//!
//! `cargo run --example json -- FILE` prints the value in the file, or the line and column of its
//! first mistake. Without a file it parses two samples.

use std::borrow::Cow;
use std::process::ExitCode;
use std::{env, fs};

use kleene::{Kleene, Lexer, Location};

#[derive(Kleene, Debug, PartialEq)]
#[kleene(skip r"[ \t\r\n]+")]
#[kleene(error(Mistake, |lex| Mistake::of_unmatched(lex.slice())))]
enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    // The trailing context refuses `01` and `1.`, which would otherwise start with a number.
    #[regex(
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        |lex| lex.slice().parse().ok(),
        not_followed_by = "[0-9.eE]"
    )]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |lex| unquote(lex.slice()))]
    String(Cow<'s, str>),
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    Stray,
    BadNumber,
    BadString,
    LoneSurrogate,
    TooDeep,
    Expected(&'static str),
}

impl Mistake {
    fn of_unmatched(text: &str) -> Mistake {
        match text.as_bytes() {
            [b'"', ..] => Mistake::BadString,
            [b'-' | b'0'..=b'9', ..] => Mistake::BadNumber,
            _ => Mistake::Stray,
        }
    }

    fn message(&self) -> String {
        match self {
            Mistake::Stray => "this is not JSON".into(),
            Mistake::BadNumber => "malformed number".into(),
            Mistake::BadString => "string with a bad escape, a control character or no end".into(),
            Mistake::LoneSurrogate => "string with half of a surrogate pair".into(),
            Mistake::TooDeep => format!("more than {MAX_DEPTH} levels of nesting"),
            Mistake::Expected(what) => format!("expected {what}"),
        }
    }
}

/// The text of a string literal whose escapes the lexer has already checked.
fn unquote(literal: &str) -> Result<Cow<'_, str>, Mistake> {
    let mut rest = &literal[1..literal.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("four hex digits"), 5),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).map(Cow::Owned).map_err(|_| Mistake::LoneSurrogate)
}

#[derive(Debug, PartialEq)]
enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'s, str>),
    Array(Vec<Value<'s>>),
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

const MAX_DEPTH: usize = 128;

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
}

impl<'s> Parser<'s> {
    fn document(&mut self) -> Result<Value<'s>, Mistake> {
        let value = self.value(0)?;
        match self.next()? {
            None => Ok(value),
            Some(_) => Err(Mistake::Expected("the end of the text")),
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value<'s>, Mistake> {
        Ok(match self.next()? {
            Some(Token::Null) => Value::Null,
            Some(Token::Bool(truth)) => Value::Bool(truth),
            Some(Token::Number(number)) => Value::Number(number),
            Some(Token::String(text)) => Value::String(text),
            Some(Token::OpenBracket | Token::OpenBrace) if depth == MAX_DEPTH => {
                return Err(Mistake::TooDeep);
            }
            Some(Token::OpenBracket) => {
                Value::Array(self.list(Token::CloseBracket, |parser| parser.value(depth + 1))?)
            }
            Some(Token::OpenBrace) => {
                Value::Object(self.list(Token::CloseBrace, |parser| parser.member(depth + 1))?)
            }
            _ => return Err(Mistake::Expected("a value")),
        })
    }

    fn member(&mut self, depth: usize) -> Result<(Cow<'s, str>, Value<'s>), Mistake> {
        let Some(Token::String(key)) = self.next()? else {
            return Err(Mistake::Expected("a key in double quotes"));
        };
        if self.next()? != Some(Token::Colon) {
            return Err(Mistake::Expected("`:`"));
        }
        Ok((key, self.value(depth)?))
    }

    /// Reads items with commas between them, up to and including `close`.
    fn list<T>(
        &mut self,
        close: Token<'s>,
        item: impl Fn(&mut Self) -> Result<T, Mistake>,
    ) -> Result<Vec<T>, Mistake> {
        let mut items = Vec::new();
        if matches!(self.lexer.peek(), Some(Ok(token)) if token == close) {
            self.lexer.next();
            return Ok(items);
        }
        loop {
            items.push(item(self)?);
            match self.next()? {
                Some(Token::Comma) => {}
                Some(token) if token == close => return Ok(items),
                _ => return Err(Mistake::Expected("`,` or a closing bracket")),
            }
        }
    }

    fn next(&mut self) -> Result<Option<Token<'s>>, Mistake> {
        self.lexer.next().transpose()
    }
}

/// A mistake always concerns the token last read, so the lexer still knows where it is.
fn parse(text: &str) -> Result<Value<'_>, (Location, Mistake)> {
    let mut parser = Parser { lexer: Token::lexer(text) };
    parser.document().map_err(|mistake| (parser.lexer.location(), mistake))
}

fn report(name: &str, text: &str) -> ExitCode {
    match parse(text) {
        Ok(value) => {
            println!("{value:#?}");
            ExitCode::SUCCESS
        }
        Err((location, mistake)) => {
            eprintln!("{name}:{location}: {}", mistake.message());
            ExitCode::FAILURE
        }
    }
}

fn main() -> ExitCode {
    let Some(path) = env::args().nth(1) else {
        report("good.json", r#"{"größe": [1.5e3, true], "crab": "\ud83e\udd80"}"#);
        report("bad.json", "{\r\n  \"größe\": [1, 2,, 3]\r\n}");
        return ExitCode::SUCCESS;
    };
    match fs::read_to_string(&path) {
        Ok(text) => report(&path, &text),
        Err(error) => {
            eprintln!("{path}: {error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn parses_values_and_locates_mistakes() {
    let crab = Value::String("🦀\n".into());
    let array = Value::Array(vec![Value::Number(-150.0), crab, Value::Object(vec![])]);
    assert_eq!(parse(r#"[-1.5e2, "\ud83e\udd80\n", {}]"#), Ok(array));

    let mistake = |text| parse(text).map_err(|(at, mistake)| (at.to_string(), mistake)).err();
    assert_eq!(mistake("[\r\n\"é\",]"), Some(("2:5".into(), Mistake::Expected("a value"))));
    assert_eq!(mistake("[01]"), Some(("1:2".into(), Mistake::BadNumber)));
    assert_eq!(mistake(r#" "\x""#), Some(("1:2".into(), Mistake::BadString)));
    assert_eq!(mistake(r#""\ud83e""#), Some(("1:1".into(), Mistake::LoneSurrogate)));
    assert_eq!(mistake(&"[".repeat(999)), Some(("1:129".into(), Mistake::TooDeep)));
}
