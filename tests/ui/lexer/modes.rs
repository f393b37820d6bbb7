#![deny(deprecated)]

use kleene::Kleene;

#[derive(Kleene)]
#[kleene(modes(Code, Text, Code))]
#[kleene(modes(), max_depth = 8)]
enum Declared {}

#[derive(Kleene)]
#[kleene(modes(Code, Text), max_depth = 5000)]
enum Rules {
    #[token("a", push = Txet)]
    #[token("a", push = Text, pop)]
    #[token("a", mode = Code, mode = Text)]
    #[token("a", pop = Code)]
    #[token("a", rewind)]
    A,
}

#[derive(Kleene)]
enum Undeclared {
    #[token("a", mode = Text)]
    #[token("a", priority = 1, pop)]
    A,
}

#[derive(Kleene)]
#[kleene(modes(Code, Island, Bare, Called))]
enum Unused {
    #[token("a", push = Bare)]
    #[token("b", mode = Island, push = Island)]
    #[token("c", |lex| lex.modes.goto(UnusedMode::Called))]
    #[token("d", mode = Called)]
    A,
}

// Uses of a faulty lexer draw no further errors.
fn main() {
    Rules::lexer("").modes.goto(RulesMode::Text);
}
