use kleene::Kleene;

#[derive(Kleene)]
enum Plain {
    #[kleene(label = "a name")]
    A,
}

#[derive(Kleene)]
#[kleene(kinds)]
enum Token {
    #[kleene(label = 1)]
    A,
    #[kleene(skip " ")]
    B,
}

// Uses of a faulty lexer draw no further errors.
fn main() {
    println!("{}", Token::A.kind());
}
