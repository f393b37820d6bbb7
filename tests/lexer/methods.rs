//! The methods of `Lexer`, `SpannedIter` and `Locator`.

use kleene::{Kleene, Lexer, Location, Locator};

/// The extras count words.
#[derive(Kleene, Debug, PartialEq)]
#[kleene(extras = u8, skip r"\s+")]
enum Token {
    #[regex(r"\w+", |lex| lex.extras += 1)]
    Word,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("<", followed_by = "ab")]
    Open,
}

#[derive(Kleene, Debug, PartialEq)]
#[kleene(extras = u32)]
enum Character {
    #[regex("(?s).")]
    Any,
}

#[test]
fn the_lexer_shows_its_place() {
    let mut lexer = Token::lexer(" süß = ");
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..0, "", " süß = "));
    lexer.next();
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (1..6, "süß", " = "));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: " süß = ", extras: 1, .. }"#);
    assert_eq!(lexer.clone().count(), 1);
    assert_eq!((lexer.nth(1), lexer.next(), lexer.span()), (None, None, 9..9));
    assert_eq!(lexer.source(), " süß = ");
}

#[test]
fn bump_refuses_to_leave_the_boundaries() {
    let bump = |bytes| {
        std::panic::catch_unwind(|| {
            let mut lexer = Token::lexer("=é");
            lexer.next();
            lexer.bump(bytes);
            lexer.slice()
        })
    };
    assert_eq!([1, 2, 3, usize::MAX].map(|n| bump(n).ok()), [None, Some("=é"), None, None]);
}

#[test]
fn morphing_keeps_the_place_and_converts_the_extras() {
    let mut lexer = Token::lexer_with_extras("ab cd", 4);
    lexer.next();
    let morphed: [Lexer<Character>; 4] = [
        lexer.clone().morph(),
        lexer.clone().morph_with_extras(7),
        lexer.clone().morph_map_extras(|words| u32::from(words) * 2),
        lexer.clone().morph_default_extras(),
    ];
    for (mut lexer, extras) in morphed.into_iter().zip([5, 7, 10, 0]) {
        assert_eq!((lexer.extras, lexer.slice()), (extras, "ab"));
        assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Character::Any)), " "));
    }
    let partial = Character::lexer("ab").morph_default_extras::<Token>();
    assert_eq!(partial.count(), 1);
    assert_eq!(Lexer::<Character>::new_partial("ab").morph_default_extras::<Token>().count(), 0);
}

#[test]
fn peeking_changes_nothing() {
    let mut lexer = Token::lexer("a b").spanned();
    lexer.next();
    assert_eq!(lexer.peek(), Some((Ok(Token::Word), 2..3)));
    assert_eq!(Lexer::peek(&lexer), Some(Ok(Token::Word)));
    assert_eq!((lexer.extras, lexer.span()), (1, 0..1));
    assert_eq!(lexer.next(), Some((Ok(Token::Word), 2..3)));
    assert_eq!((lexer.peek(), lexer.extras), (None, 2));
}

#[test]
fn a_partial_lexer_stops_before_what_could_change() {
    for (text, tokens, remainder) in [
        ("ab cd", 1, "cd"),
        ("ab  ", 1, "  "),
        ("ab =", 1, "="),
        ("ab ==", 2, ""),
        ("ab ?", 2, ""),
        ("<a", 0, "<a"),
        ("<ab", 1, "ab"),
    ] {
        let mut lexer = Lexer::<Token>::partial_with_extras(text, 0);
        assert_eq!(lexer.by_ref().count(), tokens, "{text}");
        assert_eq!((lexer.slice(), lexer.remainder(), lexer.next()), ("", remainder, None));
    }
}

#[test]
fn a_partial_lexer_waits_for_the_rest_of_a_character() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(utf8 = false)]
    enum Bytes {
        #[regex(r"\w+")]
        Word,
    }
    let text = "a語".as_bytes();
    for cut in 0..=text.len() {
        assert_eq!(Lexer::<Bytes>::new_partial(&text[..cut]).next(), None, "{cut}");
    }
    assert_eq!(Lexer::<Bytes>::new_partial(b"a\xFF").next(), Some(Ok(Bytes::Word)));
}

#[test]
fn tokens_have_lines_and_columns() {
    let mut lexer = Token::lexer("größe = 1\r\n\r\n\t語 ==\nx");
    let mut locations = Vec::new();
    while lexer.next().is_some() {
        locations.push(lexer.location().to_string());
    }
    assert_eq!(locations, ["1:1", "1:7", "1:9", "3:2", "3:4", "4:1"]);
    let at = |line, column| Location { line, column };
    assert_eq!(lexer.locate_span(0..7), at(1, 1)..at(1, 6));
}

#[test]
fn locations_do_not_depend_on_the_order_of_asking() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..300).map(|_| ["a", "é", "🦀", "\n", "\r\n"][rng.usize(..5)]).collect();
    let offsets: Vec<usize> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    let mut locator = Locator::new(&text);
    for _ in 0..2000 {
        let offset = offsets[rng.usize(..offsets.len())];
        let lines: Vec<&str> = text[..offset].split('\n').collect();
        let column = lines[lines.len() - 1].chars().count() + 1;
        assert_eq!(locator.locate(offset), Location { line: lines.len(), column });
    }
    assert_eq!(locator.locate(usize::MAX), locator.locate(text.len()));
}

#[test]
fn a_callback_gives_back_the_tail_of_its_match() {
    /// The extras count the open brackets.
    #[derive(Kleene, Debug)]
    #[kleene(extras = usize)]
    enum Angle {
        #[token("<", |lex| lex.extras += 1)]
        Open,
        #[token(">", |lex| lex.extras -= 1)]
        Close,
        #[token(">>", |lex| if lex.extras == 0 { Angle::Shift } else {
            lex.give_back(1);
            lex.extras -= 1;
            Angle::Close
        })]
        Shift,
    }
    assert_eq!(crate::show::<Angle>("<<>>>>"), "Open:< Open:< Close:> Close:> Shift:>>");

    let give_back = |bytes| {
        std::panic::catch_unwind(|| {
            let mut lexer = Token::lexer(" aé");
            lexer.next();
            lexer.give_back(bytes);
            lexer.remainder()
        })
    };
    assert_eq!([0, 1, 2, 3, 9].map(|n| give_back(n).ok()), [Some(""), None, Some("é"), None, None]);
}

#[test]
fn a_plain_lexer_is_eight_words() {
    #[derive(Kleene)]
    enum One {
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(size_of::<Lexer<One>>(), size_of::<[usize; 8]>());
}

#[test]
fn a_lexer_is_send_and_sync_in_generic_code_too() {
    fn share(_: impl Send + Sync + Unpin) {}
    fn generic<'s, T: Kleene<'s, Source = str, Extras = u8>>(lexer: Lexer<'s, T>) {
        share(lexer.spanned());
    }
    generic(Token::lexer(""));
    share(Token::reader(std::io::empty()));
}

#[test]
fn a_scan_that_is_never_stuck_draws_no_warning() {
    #[deny(warnings)]
    mod quiet {
        #[derive(kleene::Kleene, Debug)]
        #[kleene(skip r"(?s).")]
        pub enum End {
            #[regex(r"\z")]
            End,
        }
    }
    assert_eq!(crate::show::<quiet::End>("ab"), "End:");
}
