use kleene::Kleene;

#[derive(Kleene)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

fn main() {
    let mut reader = Token::reader(std::io::stdin());
    while let Ok(Some(_)) = reader.next_token() {}
}
