//! Inputs that overflow the stack of a recursive lexer, or that a quadratic one never finishes.

use kleene::{Kleene, Span};

/// The number of tokens and the last one's span, worked out on a stack of 64 KiB.
fn lex<Token>(text: String) -> (usize, Span)
where
    Token: for<'s> Kleene<'s, Source = str, Extras = ()>,
{
    let count = move || {
        let spans = Token::lexer(&text).spanned().map(|(token, span)| token.map(|_| span).unwrap());
        spans.fold((0, 0..0), |(count, _), span| (count + 1, span))
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap().join().unwrap()
}

#[derive(Kleene)]
#[kleene(skip " ", skip("_", |_| ()))]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[regex(r"\p{Cyrillic}+")]
    Word,
}

#[test]
fn a_ten_megabyte_token() {
    assert_eq!(lex::<Token>(format!("\"{}\"", "é\\nx".repeat(2_000_000))), (1, 0..10_000_002));
    assert_eq!(lex::<Token>("ж".repeat(500_000)), (1, 0..1_000_000));
}

#[test]
fn a_million_skips_in_a_row() {
    assert_eq!(lex::<Token>(" _".repeat(500_000) + "ж"), (1, 1_000_000..1_000_002));
}

#[test]
fn scans_that_overrun_are_not_repeated() {
    #[derive(Kleene)]
    enum Overrun {
        #[token("a")]
        #[token("/")]
        #[token("*")]
        Short,
        #[regex("a*b", priority = 3)]
        #[regex("(aaa)+c")]
        #[regex(r"(?s)/\*.*?\*\*/")]
        Long,
    }
    assert_eq!(lex::<Overrun>("a".repeat(300_000)), (300_000, 299_999..300_000));
    assert_eq!(lex::<Overrun>("/*a".repeat(100_000)), (300_000, 299_999..300_000));
    assert_eq!(lex::<Overrun>("a".repeat(300_002) + "c"), (3, 2..300_003));
}

#[test]
fn a_context_that_fails_at_the_longest_match_is_not_met_again_and_again() {
    #[derive(Kleene)]
    enum Guarded {
        #[regex("a+", followed_by = "!!")]
        Long,
        #[regex("[a!]", priority = 1)]
        Short,
    }
    assert_eq!(lex::<Guarded>("a".repeat(300_000) + "!"), (300_001, 300_000..300_001));
}

#[test]
fn locating_every_token_of_one_long_line() {
    let text = "ж ".repeat(300_000);
    let mut lexer = Token::lexer(&text);
    for column in (1..600_000).step_by(2) {
        lexer.next();
        assert_eq!(lexer.locate_span(lexer.span()).end.column, column + 1);
        assert_eq!(lexer.location().column, column);
    }
}

#[test]
fn a_partial_text_that_ends_in_a_million_blanks() {
    let text = " ".repeat(1_000_000);
    let mut lexer = kleene::Lexer::<Token>::new_partial(&text);
    assert!(lexer.next().is_none() && lexer.remainder().is_empty());
}
