//! The option `kinds`.

use kleene::Kleene;

#[derive(Kleene, Debug, PartialEq)]
#[kleene(kinds, skip " ", type T = u8)]
enum Token<'s, T> {
    #[token("->")]
    Arrow,
    #[token("!=")]
    #[token("<>")]
    Unequal,
    #[token("\"\n")]
    Break,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("(?<value>[0-9]+)")]
    #[kleene(label = "a number")]
    Int { value: T },
    #[expect(dead_code, reason = "it has no rule")]
    Pair(u8, u8),
}

#[test]
fn a_token_tells_its_kind() {
    let kinds = Token::lexer("-> <> ab 1").map(|token| token.unwrap().kind());
    assert!(kinds.eq([TokenKind::Arrow, TokenKind::Unequal, TokenKind::Name, TokenKind::Int]));
    assert!(
        TokenKind::ALL.is_sorted() && TokenKind::ALL[TokenKind::Int as usize] == TokenKind::Int
    );
}

#[test]
fn a_kind_shows_its_text_or_label_or_name() {
    let names = TokenKind::ALL.map(|kind| kind.to_string());
    assert_eq!(names, ["`->`", "`!=` or `<>`", "`\"\\n`", "Name", "a number", "Pair"]);
    assert_eq!(format!("{:>6}", TokenKind::Name), "  Name");

    #[derive(Kleene)]
    #[kleene(kinds, utf8 = false)]
    enum Bytes {
        #[token(b"a\xFF")]
        Mark,
    }
    assert_eq!(BytesKind::Mark.name(), r"`a\xff`");
}
