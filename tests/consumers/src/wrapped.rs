//! Every macro, from inside another crate's `macro_rules!`.

use wrapper::engine::Kleene;

wrapper::declare! {
    /// Attributes and visibility pass through.
    pub Word: "(?<first>[a-z])[a-z]*"
}
wrapper::alike!("a+", "aa*");
wrapper::lexer!(Token { Number: "[0-9]+", Name: "[a-z]+" });
wrapper::word!(Quit: "quit|exit");

/// Results that should all be true.
#[must_use]
pub fn run() -> [bool; 6] {
    [
        wrapper::accepts!("[0-9]+", "2026"),
        Word.captures("1 two").is_some_and(|caps| caps.first == "t"),
        wrapper::any!("b"; "a", "b"),
        wrapper::chain!('a', "b+").accepts("abb"),
        Token::lexer("1 a").eq([Ok(Token::Number), Ok(Token::Name)]),
        "quit".parse::<Quit>().is_ok(),
    ]
}
