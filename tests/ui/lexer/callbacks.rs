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
}

fn main() {}
