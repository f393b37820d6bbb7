#![deny(deprecated)]
#![allow(dead_code)]

use kleene::Parse;

#[derive(Parse)]
enum Unreached {
    #[regex("[a-z]+")]
    Word,
    #[regex("quit|exit")]
    Quit,
    #[regex(r"1\b1")]
    Nothing,
    #[regex("[0-9]")]
    #[regex("7")]
    Digit,
    Unwritten,
    #[allow(deprecated)]
    Allowed,
}

#[derive(Parse)]
#[regex("(?<key>[a-z]+)(?<_equals>=)(?:(?<digit>[0-9]),)+0x(?<hex>[0-9a-f]+)")]
struct Fields {
    digit: u8,
    hex: u32,
}

#[derive(Parse)]
enum TooHard {
    #[regex("[ab]*a[ab]{20}")]
    A,
    #[regex("[ab]*b[ab]{20}")]
    B,
    #[regex("[ab]{21,}")]
    Either,
}

fn main() {}
