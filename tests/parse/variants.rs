//! Enums, and the patterns and options that a type may have.

use kleene::Parse;

#[test]
fn the_first_variant_that_matches_the_whole_text_wins() {
    #[derive(Parse, Debug, PartialEq)]
    enum Command {
        #[regex("quit|exit")]
        Quit,
        #[regex("go (-?[0-9]+),(-?[0-9]+)")]
        #[regex(r"\((-?[0-9]+) (-?[0-9]+)\)")]
        Go(i32, i32),
        #[regex("[a-z]+" - "go")]
        Err,
        #[regex("(?<text>.*)")]
        Other { text: String },
    }
    assert_eq!("exit".parse(), Ok(Command::Quit));
    assert_eq!(
        ["go 1,-2", "(1 -2)"].map(Command::parse),
        [Ok(Command::Go(1, -2)), Ok(Command::Go(1, -2))]
    );
    assert_eq!("exits".parse(), Ok(Command::Err));
    assert_eq!("go".parse(), Ok(Command::Other { text: "go".into() }));
    // A failed conversion tries no other variant.
    assert_eq!(Command::parse("go 1,9999999999").unwrap_err().offset(), 5);
}

#[test]
fn fragments_come_from_files_and_subpatterns() {
    #[derive(Parse, Debug, PartialEq)]
    #[kleene(subpattern peer = "(?<ip>(?&address)):(?<port>[0-9]+)")]
    #[kleene(fragments = "examples/patterns/common.txt", crate = kleene)]
    #[regex("(?<time>(?&time)) (?&peer)")]
    struct Visit<'s> {
        time: &'s str,
        port: u16,
    }
    assert_eq!(Visit::parse("09:30:00 10.0.0.1:22"), Ok(Visit { time: "09:30:00", port: 22 }));

    #[derive(Parse, Debug, PartialEq)]
    #[regex(file = "examples/patterns/date.re")]
    struct Date(u16, u8, u8);
    assert_eq!("2026-12-21".parse(), Ok(Date(2026, 12, 21)));
}

#[test]
fn look_around_chooses_fields_rounds_and_offsets() {
    #[derive(Parse, Debug, PartialEq)]
    #[kleene(possessive)]
    #[regex("(?=.*!)(?:(?!if )(?<words>[a-z]++) )*(?<rest>.*)(?<!!!)")]
    struct Words<'s> {
        words: Vec<&'s str>,
        rest: &'s str,
    }
    assert_eq!(Words::parse("a iffy if b!"), Ok(Words { words: vec!["a", "iffy"], rest: "if b!" }));
    assert!(["a b", "a!!"].iter().all(|text| Words::parse(text).unwrap_err().is_incomplete()));
    assert_eq!(Words::parse("a\n!").unwrap_err().offset(), 1);
}

#[test]
fn a_pattern_without_a_dfa_gives_the_same_answers() {
    #[derive(Parse, Debug, PartialEq)]
    enum Bits<'s> {
        #[regex("0+")]
        Zero,
        #[regex("(?<head>[01])*1(?<tail>[01]{16})")]
        Marked { head: Vec<u8>, tail: &'s str },
        #[regex("([01]+)")]
        Other(&'s str),
    }
    let tail = "0101010101010101";
    assert_eq!(Bits::parse(&format!("011{tail}")), Ok(Bits::Marked { head: vec![0, 1], tail }));
    assert_eq!(["00", tail].map(Bits::parse), [Ok(Bits::Zero), Ok(Bits::Other(tail))]);
    let error = Bits::parse("012").unwrap_err();
    assert!(error.offset() == 2 && error.variants().eq(["Marked", "Other"]));
}

#[test]
fn a_dialect_may_give_one_name_to_several_groups() {
    #[derive(Parse, Debug, PartialEq)]
    #[kleene(dialect = oniguruma, subpattern byte = r"\h{2}")]
    #[regex(r"(?:0x(?<value>(?&byte))|(?<value>(?&byte))h)(?<unit>k)(?<unit>B)?\Z")]
    struct Size<'s> {
        #[kleene(radix = 16)]
        value: u8,
        unit: &'s str,
    }
    assert_eq!(Size::parse("0x10k"), Ok(Size { value: 16, unit: "k" }));
    assert_eq!(Size::parse("ffhkB"), Ok(Size { value: 255, unit: "B" }));
    let first = kleene::switch!("ab", "(?J)(?<it>a)(?<it>b)" => it, _ => "", dialect = pcre);
    assert_eq!(first, "a");
}

#[test]
fn a_back_reference_needs_no_field() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r#"\G(?<quote>["'])(?<text>.*?)\k<quote>(?>!+)"#)]
    struct Quoted {
        text: String,
    }
    assert_eq!(r#"'a"b'!"#.parse(), Ok(Quoted { text: "a\"b".into() }));
    assert_eq!(Quoted::parse("'a\"!").map_err(|error| error.is_incomplete()), Err(true));
}

#[test]
fn a_field_may_take_a_group_in_a_look_around() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?=.*id=(?<id>[0-9]+))(?!(?<never>#))(?:(?<words>\S+) ?)+")]
    struct Record<'s> {
        id: u8,
        never: Option<char>,
        words: Vec<&'s str>,
    }
    let words = vec!["a", "id=7", "b"];
    assert_eq!(Record::parse("a id=7 b"), Ok(Record { id: 7, never: None, words }));
    assert_eq!(Record::parse("#id=7").unwrap_err().offset(), 0);
}

#[test]
fn a_look_around_past_the_budget_still_decides() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<all>.*)(?<=a.{14})")]
    struct Marked<'s> {
        all: &'s str,
    }
    assert!(Marked::parse("xa12345678901234").is_ok());
    let error = Marked::parse("ab12345678901234").unwrap_err();
    assert_eq!((error.offset(), error.is_incomplete(), error.field()), (16, true, Some("all")));

    #[derive(Parse, Debug, PartialEq)]
    enum Line {
        #[regex("(?!.*a.{14}b).*;")]
        Clean,
        #[regex("é[a-z0-9]{0,20}!")]
        Short,
    }
    let error = Line::parse("xéa12345678901234b and so on;").unwrap_err();
    assert_eq!(error.to_string(), "a look-around fails at byte 18 (variant `Clean`)");
    let error = Line::parse("éa12345678901234bc;").unwrap_err();
    assert!(error.offset() == 19 && error.variants().eq(["Short"]), "{error}");
}
