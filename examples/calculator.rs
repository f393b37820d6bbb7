//! A calculator: `cargo run --example calculator -- "2 * (3 + sqrt(16)) ^ 2"`.
//!
//! Trailing context tells a function from a constant, and `peek` drives a Pratt parser.

use std::env;
use std::f64::consts;
use std::process::ExitCode;

use kleene::{Kleene, Lexer};

#[derive(Kleene, Debug, PartialEq)]
#[kleene(skip r"\s+")]
#[kleene(subpattern name = r"\p{XID_Start}\p{XID_Continue}*")]
#[kleene(error(String, |lex| format!("cannot read `{}`", lex.slice())))]
enum Token {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    #[regex("(?&name)", |lex| constant(lex.slice()))]
    Number(f64),
    #[regex("(?&name)", |lex| function(lex.slice()), followed_by = r"\s*\(")]
    Function(Function),
    #[regex("[-+*/^]", |lex| lex.slice().chars().next())]
    Operator(char),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[derive(Debug, PartialEq)]
enum Function {
    Sqrt,
    Ln,
    Sin,
    Cos,
}

fn constant(name: &str) -> Result<f64, String> {
    match name {
        "pi" | "π" => Ok(consts::PI),
        "e" => Ok(consts::E),
        _ => Err(format!("unknown constant `{name}`")),
    }
}

fn function(name: &str) -> Result<Function, String> {
    match name {
        "sqrt" => Ok(Function::Sqrt),
        "ln" => Ok(Function::Ln),
        "sin" => Ok(Function::Sin),
        "cos" => Ok(Function::Cos),
        _ => Err(format!("unknown function `{name}`")),
    }
}

const MAX_DEPTH: usize = 200;
/// A sign binds tighter than `*` and looser than `^`, so `-2^2` is -4.
const SIGN: u8 = 3;
const CALL: u8 = 5;

/// Evaluates an operand and the operators after it that bind at least as tightly as `floor`.
fn expression(lexer: &mut Lexer<Token>, floor: u8, depth: usize) -> Result<f64, String> {
    if depth > MAX_DEPTH {
        return Err("the expression is nested too deeply".into());
    }
    let mut value = operand(lexer, depth + 1)?;
    while let Some(Ok(Token::Operator(operator))) = lexer.peek() {
        let (left, right, apply): (u8, u8, fn(f64, f64) -> f64) = match operator {
            '+' => (1, 2, |a, b| a + b),
            '-' => (1, 2, |a, b| a - b),
            '*' => (2, 3, |a, b| a * b),
            '/' => (2, 3, |a, b| a / b),
            _ => (4, 4, f64::powf),
        };
        if left < floor {
            break;
        }
        lexer.next();
        value = apply(value, expression(lexer, right, depth + 1)?);
    }
    Ok(value)
}

fn operand(lexer: &mut Lexer<Token>, depth: usize) -> Result<f64, String> {
    match lexer.next().transpose()? {
        Some(Token::Number(value)) => Ok(value),
        Some(Token::Operator('-')) => Ok(-expression(lexer, SIGN, depth)?),
        Some(Token::Function(function)) => {
            let argument = expression(lexer, CALL, depth)?;
            Ok(match function {
                Function::Sqrt => argument.sqrt(),
                Function::Ln => argument.ln(),
                Function::Sin => argument.sin(),
                Function::Cos => argument.cos(),
            })
        }
        Some(Token::Open) => {
            let value = expression(lexer, 0, depth)?;
            match lexer.next().transpose()? {
                Some(Token::Close) => Ok(value),
                _ => Err("expected `)`".into()),
            }
        }
        _ => Err("expected a number".into()),
    }
}

fn evaluate(text: &str) -> Result<f64, String> {
    let mut lexer = Token::lexer(text);
    let result = expression(&mut lexer, 0, 0).and_then(|value| match lexer.next().transpose()? {
        None => Ok(value),
        Some(_) => Err("expected an operator".into()),
    });
    result.map_err(|message| format!("column {}: {message}", lexer.location().column))
}

fn main() -> ExitCode {
    let words: Vec<String> = env::args().skip(1).collect();
    let text = if words.is_empty() { "2 * (3 + sqrt(16)) ^ 2".into() } else { words.join(" ") };
    match evaluate(&text) {
        Ok(value) => {
            println!("{text} = {value}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn evaluates_and_locates_mistakes() {
    assert_eq!(evaluate("2 * (3 + sqrt (16)) ^ 2"), Ok(98.0));
    assert_eq!(evaluate("-2^2 - 1 - 2^3^2 / .5e1"), Ok(-107.4));
    assert_eq!(evaluate("cos(π)"), Ok(-1.0));
    assert_eq!(evaluate("π + tau"), Err("column 5: unknown constant `tau`".into()));
    assert_eq!(evaluate("pi(1)"), Err("column 1: unknown function `pi`".into()));
    assert_eq!(evaluate("(1 + 2"), Err("column 7: expected `)`".into()));
    assert_eq!(evaluate("1 $ 2"), Err("column 3: cannot read `$`".into()));
}
