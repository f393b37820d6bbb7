//! String interpolation, with a lexer for each mode.
//!
//! `cargo run --example interpolation -- 'Hello, ${name | "dear ${role}"}!' role=reader`
//!
//! Inside `${...}` stand variables and quoted strings, and the first that is defined is used.
//! A quoted string may hold `${...}` in turn. `morph` hands the position from one mode to the other.

use std::collections::HashMap;
use std::env;
use std::process::ExitCode;

use kleene::{Kleene, Lexer};

/// The tokens of running text.
#[derive(Kleene)]
enum Text<'s> {
    #[regex(r#"[^$"\\]+"#)]
    #[token("$")]
    #[regex(r"\\(?s:.)", |lex| &lex.slice()[1..])]
    Plain(&'s str),
    #[token("${")]
    Open,
    #[token("\"")]
    Quote,
}

/// The tokens between `${` and `}`.
#[derive(Kleene)]
#[kleene(skip r"\s+")]
enum Code<'s> {
    #[regex(r"\w+")]
    Variable(&'s str),
    #[token("|")]
    Or,
    #[token("\"")]
    Quote,
    #[token("}")]
    Close,
}

type Variables<'a> = HashMap<&'a str, &'a str>;

const MAX_DEPTH: usize = 32;

/// Expands text up to its end or, inside `${...}`, up to the closing quote.
fn text<'s>(
    mut lexer: Lexer<'s, Text<'s>>,
    variables: &Variables,
    depth: usize,
) -> Result<(String, Lexer<'s, Text<'s>>), String> {
    let mut output = String::new();
    loop {
        match lexer.next() {
            Some(Ok(Text::Plain(plain))) => output += plain,
            Some(Ok(Text::Open)) if depth == MAX_DEPTH => return fail(lexer, "nested too deeply"),
            Some(Ok(Text::Open)) => {
                let (value, after) = code(lexer.morph(), variables, depth + 1)?;
                output += &value;
                lexer = after.morph();
            }
            Some(Ok(Text::Quote)) if depth == 0 => output.push('"'),
            Some(Ok(Text::Quote)) => return Ok((output, lexer)),
            None if depth == 0 => return Ok((output, lexer)),
            None => return fail(lexer, "expected a closing quote"),
            Some(Err(())) => return fail(lexer, "nothing follows the backslash"),
        }
    }
}

/// Evaluates the choices after a `${`, up to the `}`.
fn code<'s>(
    mut lexer: Lexer<'s, Code<'s>>,
    variables: &Variables,
    depth: usize,
) -> Result<(String, Lexer<'s, Code<'s>>), String> {
    let mut chosen = None;
    loop {
        let choice = match lexer.next() {
            Some(Ok(Code::Variable(name))) => variables.get(name).map(|value| value.to_string()),
            Some(Ok(Code::Quote)) => {
                let (value, after) = text(lexer.morph(), variables, depth)?;
                lexer = after.morph();
                Some(value)
            }
            _ => return fail(lexer, "expected a variable or a quoted string"),
        };
        chosen = chosen.or(choice);
        match (lexer.next(), &mut chosen) {
            (Some(Ok(Code::Or)), _) => {}
            (Some(Ok(Code::Close)), Some(value)) => return Ok((std::mem::take(value), lexer)),
            (Some(Ok(Code::Close)), None) => return fail(lexer, "no variable here is defined"),
            _ => return fail(lexer, "expected `|` or `}`"),
        }
    }
}

fn fail<'s, T>(mut lexer: Lexer<'s, impl Kleene<'s>>, message: &str) -> Result<T, String> {
    Err(format!("{}: {message}", lexer.location()))
}

fn expand(template: &str, variables: &Variables) -> Result<String, String> {
    text(Text::lexer(template), variables, 0).map(|(output, _)| output)
}

fn main() -> ExitCode {
    let mut arguments: Vec<String> = env::args().skip(1).collect();
    if arguments.is_empty() {
        arguments = vec![r#"Hello, ${name | "dear ${role}"}!"#.into(), "role=reader".into()];
    }
    let variables = arguments[1..].iter().filter_map(|pair| pair.split_once('=')).collect();
    match expand(&arguments[0], &variables) {
        Ok(output) => {
            println!("{output}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn expands_nested_strings_and_locates_mistakes() {
    let expand = |template| expand(template, &Variables::from([("role", "reader")]));
    assert_eq!(expand(r#""${name | "dear ${ role }"}""#), Ok("\"dear reader\"".into()));
    assert_eq!(expand(r"$5, \${role}"), Ok("$5, ${role}".into()));
    assert_eq!(expand("a\n${name}"), Err("2:7: no variable here is defined".into()));
    assert_eq!(expand("${\"open"), Err("1:8: expected a closing quote".into()));
}
