use kleene::Kleene;

#[derive(Kleene)]
#[kleene(skip(" ", |_| 1_u8))]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u64),
    #[regex("[a-z]+", |lex| lex.slice())]
    WrongType(u64),
    #[token("!", |lex| lex.slcie().is_empty())]
    Typo,
    #[regex("-[0-9]+", |lex| lex.slice().parse::<i8>())]
    NoConversion(i8),
    #[regex("[A-Z]+")]
    Owned(String),
}

fn main() {}
