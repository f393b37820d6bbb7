use kleene::Kleene;

#[derive(Kleene)]
#[kleene(skip "[ \t]+")]
enum Token {
    #[regex("[a-f]+[0-9]")]
    Register,
    #[regex("[d-z][0-9]+")]
    Label,
    #[token("\t")]
    Tab,
}

#[derive(Kleene)]
enum Contexts {
    #[token("<", followed_by = "ab")]
    Fine,
    #[token("<", followed_by = "ac")]
    AlsoFine,
    #[token("<", followed_by = "ac+d")]
    Overlaps,
}

#[derive(Kleene)]
#[kleene(utf8 = false)]
enum Bytes {
    #[regex(br"[\x80-\xFF]\x00")]
    High,
    #[regex(br"\xFE.")]
    Marker,
}

// Uses of a faulty lexer draw no further errors.
fn main() {
    for _ in Token::lexer("").spanned() {}
}
