use kleene::Kleene;

#[derive(Kleene)]
#[kleene(skip " *")]
enum Token {
    #[regex(r"[a-z]+|\b")]
    Word,
    #[token("")]
    Nothing,
    #[regex(!"a")]
    Complement,
}

fn main() {}
