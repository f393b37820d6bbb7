#![deny(deprecated)]

use kleene::Kleene;

#[derive(Kleene)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("if", priority = 1)]
    If,
    #[token("0", priority = 3)]
    Zero,
    #[token("1", priority = 3)]
    One,
    #[regex("[01]")]
    Bit,
    #[regex("x" & "y")]
    Impossible,
}

#[derive(Kleene)]
#[allow(deprecated)]
enum Allowed {
    #[regex("[a-z]+")]
    Name,
    #[token("if", priority = 1)]
    If,
}

fn main() {}
