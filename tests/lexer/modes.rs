//! Modes, and the token at the end of the text.

use kleene::{Kleene, Lexer};

use crate::input::{compare_readers, compare_resumed};
use crate::naive::{compare, random_text};
use crate::{rules, show};

#[derive(Kleene, Debug, PartialEq)]
#[kleene(skip " +", modes(Code, Text))]
enum Template {
    #[token("\"", push = Text)]
    Open,
    #[token("\"", mode = Text, pop)]
    Close,
    #[token("${", mode = Text, push = Code)]
    Splice,
    #[token("}", pop)]
    End,
    #[regex(r#"[^"$]+"#, mode = Text)]
    Chars,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"\z")]
    Eof,
}

#[test]
fn strings_nest_in_splices() {
    assert_eq!(
        show::<Template>(r#"a " b${ c "d" }" e"#),
        r#"Name:a Open:" Chars: b Splice:${ Name:c Open:" Chars:d Close:" End:} Close:" Name:e Eof:"#
    );
}

#[test]
fn a_pop_too_many_is_an_error_and_lexing_goes_on() {
    assert_eq!(show::<Template>("}} a"), "!:} !:} Name:a Eof:");
}

#[test]
fn the_stack_holds_64_modes_unless_told_otherwise() {
    let text = "\"${".repeat(32) + "\"a";
    let mut lexer = Template::lexer(&text);
    assert!(lexer.by_ref().take(64).all(|token| token.is_ok()));
    assert_eq!((lexer.next(), lexer.slice()), (Some(Err(())), "\""));
    assert_eq!(lexer.next(), Some(Ok(Template::Chars)));

    #[derive(Kleene, Debug)]
    #[kleene(modes(Code, Comment), max_depth = 2)]
    #[kleene(skip("/\\*", mode = Code | Comment, push = Comment), skip("\\*/", mode = Comment, pop))]
    #[kleene(skip("[^*/]+|[*/]", mode = Comment))]
    enum Nested {
        #[regex("[a-z]")]
        Letter,
    }
    assert_eq!(show::<Nested>("a/*b/*c*/d*/e"), "Letter:a Letter:e");
    assert_eq!(show::<Nested>("/*/*/*a*/b*/c*/d"), "!:/* Letter:d");
}

#[test]
fn only_the_pushes_past_the_depth_are_errors() {
    let text = "\"a${".repeat(40) + &"b}c\"".repeat(40) + "d";
    let mut lexer = Template::lexer(&text);
    let tokens: Vec<_> = lexer.by_ref().collect();
    assert_eq!(tokens.iter().filter(|token| token.is_err()).count(), 16);
    let closing = [Template::Name, Template::End, Template::Chars, Template::Close].map(Ok);
    assert!(tokens[120..280].chunks(4).all(|tokens| tokens == closing));
    assert_eq!((tokens.len(), lexer.modes.depth()), (282, 0));
}

#[test]
fn a_pop_returns_to_the_right_mode_or_fails() {
    for mut rng in (0..200).map(fastrand::Rng::with_seed) {
        let (mut modes, mut stack) = (kleene::lexing::Modes::<u8, 4>::default(), Vec::new());
        for _ in 0..rng.usize(..40) {
            stack.push(modes.current());
            assert_eq!(modes.push(rng.u8(..3)), stack.len() <= 4);
        }
        while let Some(outer) = stack.pop() {
            assert!(if modes.pop() { modes.current() == outer } else { stack.len() >= 16 });
            assert_eq!(modes.depth(), stack.len());
        }
    }
}

#[test]
fn a_rule_of_every_mode_may_be_overridden_in_some() {
    #[derive(Kleene, Debug)]
    #[deny(deprecated)]
    #[kleene(modes(Lines, Brackets), skip(" +", mode = *))]
    #[kleene(skip("\n", mode = Brackets, priority = 3))]
    enum Token {
        #[token("(", mode = *, push = Brackets)]
        Open,
        #[token(")", mode = Brackets, pop)]
        Close,
        #[token("\n", mode = *)]
        Break,
    }
    assert_eq!(show::<Token>("( (\n) )\n"), "Open:( Open:( Close:) Close:) Break:\n");
}

/// `%` is passed from mode to mode, and none takes it.
#[derive(Kleene, Debug, PartialEq)]
#[kleene(modes(Code, Block, Number))]
#[kleene(skip("[0-9%]", push = Number, rewind), skip(r"[^0-9]|\z", mode = Number, rewind, pop))]
enum Rewinding {
    #[regex("[0-9]", mode = Number)]
    Digit,
    #[regex("[a-z]+", mode = Code | Block)]
    Word,
    #[token(":", mode = Code | Block, push = Block)]
    Indent,
    #[regex(r";|\z", |lex| lex.slice().len(), mode = Block, pop, rewind)]
    Dedent(usize),
    #[regex(r";|\z")]
    End,
}

#[test]
fn a_rule_that_rewinds_leaves_its_match_to_the_next_mode() {
    assert_eq!(show::<Rewinding>("12a3"), "Digit:1 Digit:2 Word:a Digit:3 End:");
    assert_eq!(
        show::<Rewinding>("::;:"),
        "Indent:: Indent:: Dedent(1): Dedent(1): End:; Indent:: Dedent(0): End:"
    );
    assert_eq!(Rewinding::lexer(&":".repeat(60)).filter(Result::is_ok).count(), 121);
}

#[test]
fn rewinding_in_a_circle_is_an_error_and_lexing_goes_on() {
    assert_eq!(show::<Rewinding>("a%%b"), "Word:a !:% !:% Word:b End:");
    for mut rng in (0..200).map(fastrand::Rng::with_seed) {
        let text = random_text(&mut rng, &["1", "a", ":", ";", "%"]);
        compare_readers::<Rewinding>(&*text, &"rewinding");
        compare_resumed::<Rewinding>(&text, &mut rng, &"rewinding");
    }
}

#[test]
fn the_end_is_lexed_once_however_often_a_lexer_morphs() {
    #[derive(Kleene, Debug)]
    enum Endless {
        #[token("a")]
        Letter,
    }
    let mut lexer = Template::lexer("");
    assert_eq!(lexer.next(), Some(Ok(Template::Eof)));
    assert_eq!(lexer.clone().morph::<Rewinding>().next(), None);
    assert_eq!(lexer.morph::<Endless>().morph::<Template>().next(), None);
}

#[test]
fn callbacks_and_parsers_read_and_change_the_mode() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(modes(Lower, Upper, Digits))]
    enum Token {
        #[regex("[a-z]")]
        #[regex("[A-Z]", mode = Upper)]
        #[regex("[0-9]", mode = Digits)]
        Fits,
        #[token("^", goto = Upper)]
        #[token("#", |lex| lex.modes.push(TokenMode::Digits), mode = Lower | Upper)]
        #[token(";", |lex| lex.modes.pop(), mode = Lower | Digits)]
        Switch,
        #[token("?", |lex| lex.modes.current(), mode = Lower | Upper | Digits)]
        #[token("!", |lex| lex.modes.current(), push = Digits)]
        Now(TokenMode),
    }
    assert_eq!(
        show::<Token>(";a!1;^aA#?;?"),
        "!:; Fits:a Now(Digits):! Fits:1 Switch:; Switch:^ !:a Fits:A Switch:# Now(Digits):? Switch:; Now(Upper):?"
    );
    let mut lexer = Token::lexer("#1A");
    assert_eq!((lexer.peek(), lexer.modes.depth()), (Some(Ok(Token::Switch)), 0));
    lexer.nth(1);
    assert_eq!(format!("{:?}", lexer.modes), "[Lower, Digits]");
    lexer.modes.goto(TokenMode::Upper);
    assert_eq!(lexer.next(), Some(Ok(Token::Fits)));
}

#[test]
fn without_modes_pop_names_a_callback() {
    fn pop(lexer: &mut Lexer<Token>) -> usize {
        lexer.span().end
    }
    #[derive(Kleene, Debug, PartialEq)]
    enum Token {
        #[token("}", pop)]
        End(usize),
    }
    assert_eq!(show::<Token>("}}"), "End(1):} End(2):}");
}

#[test]
fn a_keyword_that_is_looked_up_may_change_the_mode() {
    rules! {
        modes(Code, Raw);
        Raw "raw" 9 {push = Raw};
        End "end" 9 {mode = Code | Raw, pop};
        A "ra" 8; B "re" 8; C "red" 8; D "den" 8; E "dew" 8; F "new" 8; G "war" 8;
        Name "[a-z]+" 1;
        Other "[a-z]" 1 {mode = Raw};
        Blank " +" 1 {mode = Code | Raw};
    }
    compare::<Token>(RULES, &["raw", "end", "r", "e", "w", "d", " ", " ", " "], 300);
}

#[test]
fn seeded_texts_in_three_modes() {
    rules! {
        modes(Code, Text, Comment);
        Open "'" 5 {push = Text};
        Close "'" 5 {mode = Text, pop};
        Splice r"\$\{" 6 {mode = Text, push = Code};
        End r"\}" 4 {pop};
        Chars "[^'$]+" 3 {mode = Text};
        Nest r"\(\*" 7 {mode = Code | Comment, push = Comment};
        Leave r"\*\)" 7 {mode = Comment, pop};
        Line "(?m)^#.*$" 8 {mode = Code | Text, goto = Comment};
        Far r"a*\}" 2 {mode = Comment, goto = Code};
        Any "(?s)." 1 {mode = Comment};
        Word r"\b[aé]+" 2 ! r" *\(";
        Eof r"\z|\n" 9 {mode = Code | Comment};
        Unclosed r"\b\z" 9 {mode = Text, pop};
    }
    compare::<Token>(RULES, &["'", "${", "}", "(*", "*)", "a", "é", " ", "#", "\n", "$"], 500);
}

#[test]
fn the_end_token_comes_once_and_only_at_the_true_end() {
    assert_eq!(show::<Template>(""), "Eof:");
    assert_eq!(show::<Template>("\"a"), "Open:\" Chars:a");
    let mut lexer = Template::lexer("a  ").spanned();
    assert_eq!(lexer.nth(1), Some((Ok(Template::Eof), 3..3)));
    assert_eq!((lexer.next(), lexer.next()), (None, None));
    let lexer = Template::lexer(" ");
    assert_eq!([lexer.peek(), lexer.peek()], [Some(Ok(Template::Eof)), Some(Ok(Template::Eof))]);
    assert_eq!(Lexer::<Template>::new_partial("}").collect::<Vec<_>>(), [Err(())]);

    #[derive(Kleene, Debug)]
    #[kleene(extras = u8, skip("$", |lex| lex.extras += 1))]
    enum Skipped {}
    let mut lexer = Skipped::lexer("");
    assert!(lexer.next().is_none() && lexer.next().is_none() && lexer.extras == 1);
}

#[test]
fn overruns_are_remembered_across_changes_of_mode() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(modes(Even, Odd))]
    enum Token {
        #[token("a", goto = Odd)]
        #[token("a", mode = Odd, goto = Even)]
        One,
        #[regex("a*b")]
        #[regex("(aa)*c", mode = Odd)]
        Run,
    }
    let text = "a".repeat(200_000);
    assert_eq!(Token::lexer(&text).filter(|token| *token == Ok(Token::One)).count(), 200_000);
}
