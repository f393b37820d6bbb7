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

#[derive(Kleene)]
#[kleene(modes(Start, Code))]
enum Modal {
    #[token("", goto = Code)]
    Nothing,
}

fn main() {}
