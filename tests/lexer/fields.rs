//! Groups that fill the fields of a variant.

use std::borrow::Cow;
use std::num::ParseIntError;

use kleene::Kleene;

use crate::input::compare_readers;
use crate::naive::random_text;

#[test]
fn text_is_borrowed_and_other_types_are_parsed() {
    type Word<'s> = &'s str;
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(skip " ", type T = f32)]
    enum Token<'s, T> {
        #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
        Quantity { value: u8, unit: Option<&'s str> },
        #[regex(r"<(?<type>\w*)(,)(?<text>(?<owned>\w)\w*)>")]
        #[regex(r"\[(?<owned>(?<text>(?<type>é)))\]")]
        Error { owned: String, text: Cow<'s, str>, r#type: Word<'s> },
        #[regex(r"~(?<number>[0-9.]+)(?<sign>[+-])?")]
        Generic { number: Option<T>, sign: Option<char> },
        #[token("?")]
        Empty {},
    }
    let error = |owned: &str, text: &'static str, r#type| Token::Error {
        owned: owned.into(),
        text: text.into(),
        r#type,
    };
    assert_eq!(
        Token::lexer("12px 7 256px <,ab> [é] ~1.5- ~.. ?").collect::<Vec<_>>(),
        [
            Ok(Token::Quantity { value: 12, unit: Some("px") }),
            Ok(Token::Quantity { value: 7, unit: None }),
            Err(()),
            Ok(error("a", "ab", "")),
            Ok(error("é", "é", "é")),
            Ok(Token::Generic { number: Some(1.5), sign: Some('-') }),
            Err(()),
            Ok(Token::Empty {}),
        ]
    );
}

#[test]
fn a_failure_converts_into_the_error_if_it_can() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unknown,
        At(usize),
        Int(ParseIntError),
    }
    impl From<ParseIntError> for Fault {
        fn from(error: ParseIntError) -> Fault {
            Fault::Int(error)
        }
    }
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(error(Fault, |lex| Fault::At(lex.span().start)))]
    enum Token {
        #[regex("(?<int>[0-9]+)=(?<truth>[a-z]+);", |lex| lex.span().len() < 9)]
        Pair { int: u8, truth: bool },
    }
    let too_large = Fault::Int("300".parse::<u8>().unwrap_err());
    assert_eq!(
        Token::lexer("1=true;300=true;1=no;100=true;").collect::<Vec<_>>(),
        [
            Ok(Token::Pair { int: 1, truth: true }),
            Err(too_large),
            Err(Fault::At(16)),
            Err(Fault::At(21))
        ]
    );
}

#[test]
fn fields_of_bytes() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(utf8 = false)]
    enum Token<'s> {
        #[regex(b"(?<raw>(?<owned>\xFF+))(?<text>[^=]*)=(?<number>[0-9])")]
        Entry { raw: &'s [u8], owned: Vec<u8>, text: &'s str, number: u8 },
    }
    let entry = Token::Entry { raw: b"\xFF", owned: vec![0xFF], text: "é", number: 1 };
    assert!(Token::lexer(b"\xFF\xC3\xA9=1\xFF\xC3=2").eq([Ok(entry), Err(())]));
}

#[test]
fn fields_take_a_radix_a_converter_or_a_type_with_a_pattern() {
    #[derive(kleene::Parse, Debug, PartialEq)]
    #[regex("(.+)/(.+)")]
    struct Path<'s>(&'s str, u8);

    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(utf8 = false, skip " ")]
    enum Token<'s> {
        #[regex("(?<minus>-)?0x(?<value>[0-9a-f]+)")]
        Hex {
            minus: bool,
            #[kleene(radix = 16)]
            value: u8,
        },
        #[regex("(?<text>[A-Z]+)=(?<bytes>[a-z]+)")]
        Pair {
            #[kleene(with = |text: &str| text.chars().next().ok_or(()))]
            text: char,
            #[kleene(with = |bytes: &[u8]| bytes.try_into())]
            bytes: [u8; 2],
        },
        #[regex("<(?<path>[^>]*)>")]
        Nested { path: Path<'s> },
    }
    assert!(Token::lexer(b"-0x10 0x100 AB=cd A=c <a/1> <a>").eq([
        Ok(Token::Hex { minus: true, value: 16 }),
        Err(()),
        Ok(Token::Pair { text: 'A', bytes: *b"cd" }),
        Err(()),
        Ok(Token::Nested { path: Path("a", 1) }),
        Err(()),
    ]));
}

/// The groups are those that `regex` prefers, among the ways to match the very token.
#[test]
fn groups_agree_with_regex_on_seeded_texts() {
    macro_rules! check {
        ($($pattern:literal $(, $option:ident = $context:literal)?;)*) => {$({
            #[derive(Kleene, Debug, PartialEq)]
            enum Token {
                #[regex($pattern $(, $option = $context)?)]
                Found { x: Option<String>, y: Option<String> },
            }
            let mut found = 0;
            let oracles = [0, 1].map(|after| {
                regex::Regex::new(&format!(r"\A(?s:.)(?:{})(?s:.){{{after}}}\z", $pattern)).unwrap()
            });
            for mut rng in (0..150).map(fastrand::Rng::with_seed) {
                let text = random_text(&mut rng, &["a", "a", "b", "ab", "é", "c", " "]);
                for (token, span) in Token::lexer(&text).spanned() {
                    let Ok(Token::Found { x, y }) = token else { continue };
                    let before = text[..span.start].chars().next_back().unwrap_or(' ');
                    let after: String = text[span.end..].chars().take(1).collect();
                    let framed = format!("{before}{}{after}", &text[span]);
                    let groups = oracles[after.chars().count()].captures(&framed).unwrap();
                    let group = |name| groups.name(name).map(|group| group.as_str().to_owned());
                    assert_eq!((x, y), (group("x"), group("y")), "{framed:?} by {}", $pattern);
                    found += 1;
                }
                compare_readers::<Token>(&*text, &$pattern);
            }
            assert!(found > 20, "{}", $pattern);
        })*};
    }
    check! {
        "(?<x>a|ab)(?<y>c|bc)?";
        "(a*)ab(?<x>c)?|(a*)(?<y>b)";
        "(?:(?<x>a)|(?<y>é)|(b))+";
        "(?<x>[ab]*)a(?<y>[abé]*)";
        "(?<x>a+?)(?<y>[ab]*?)b";
        "(?<x>a[ab]*?)(?<y>b+)?c|c";
        "(?<x>a+)(?<y>[abé]*)", followed_by = "b.";
        r"(?<x>a)\b|\B(?<y>a)|a";
    }
}
