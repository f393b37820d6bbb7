//! What a lexer takes of the syntax that `regex` lacks.

use kleene::Kleene;

#[derive(Kleene, Debug, PartialEq)]
#[kleene(dialect = oniguruma, skip " ", subpattern hex = r"\h{,2}+")]
enum Token<'s> {
    #[token("\\h{")]
    Odd,
    #[regex(r"\G0x(?&hex)(?=(;|,))")]
    Hex,
    #[regex(r#"(["'])[a-z"']*?\1"#)]
    Quoted,
    #[regex("#(?<name>[a-z]++)|(?<name>[A-Z]+)!")]
    Tag { name: &'s str },
    #[regex("(?>;|;;)|,")]
    Mark,
}

#[test]
fn rules_are_read_in_the_dialect_and_tokens_as_they_are() {
    let tokens: Result<Vec<_>, _> = Token::lexer(r#"\h{ 0xfff;; "a'b" #ab CD!"#).collect();
    let [ab, cd] = ["ab", "CD"].map(|name| Token::Tag { name });
    use Token::*;
    assert_eq!(tokens.unwrap(), [Odd, Hex, Mark, Mark, Quoted, ab, cd]);
}
