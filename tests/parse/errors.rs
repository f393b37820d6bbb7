//! What an error of `parse` says.

use kleene::Parse;
use kleene::parsing::Error;

#[derive(Parse, Debug)]
#[regex(r"(?<host>[\w.]+):(?<port>\d+)")]
#[expect(dead_code)]
struct Peer<'s> {
    host: &'s str,
    port: u16,
}

#[derive(Parse, Debug)]
#[expect(dead_code)]
enum Command<'s> {
    #[regex("get (?<key>[a-z]+)")]
    Get { key: &'s str },
    #[regex("go (-?[0-9]+),(?<y>-?[0-9]+)")]
    Go(i8, i8),
    #[regex(r"join (?<peer>\S*)(?: now)?")]
    Join { peer: Peer<'s> },
    #[regex("wait (?<time>.+)")]
    Wait {
        #[kleene(with = |_| Err(()))]
        time: u8,
    },
}

#[test]
fn an_error_is_a_plain_value() {
    fn is_plain<E: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}
    is_plain::<Error>();
    // Clippy warns of larger ones, in every function that returns one.
    assert!(size_of::<Error>() < 128);
    assert_eq!(Peer::parse("a:").unwrap_err(), Peer::parse("b:").unwrap_err());
}

#[test]
fn a_mismatch_names_the_offset_the_choices_and_the_field() {
    for (text, offset, is_incomplete, field, message) in [
        ("", 0, true, Some("host"), r"expected [\w.] at byte 0, found the end (field `host`)"),
        (
            "é/",
            2,
            false,
            Some("host"),
            r"expected [\w.] or ':' at byte 2, found '/' (field `host`)",
        ),
        ("a:", 2, true, Some("port"), r"expected \d at byte 2, found the end (field `port`)"),
        (
            "a:1\n",
            3,
            false,
            Some("port"),
            r"expected \d or the end at byte 3, found '\n' (field `port`)",
        ),
    ] {
        let error = Peer::parse(text).unwrap_err();
        assert_eq!(
            (error.offset(), error.is_incomplete(), error.field()),
            (offset, is_incomplete, field)
        );
        assert_eq!(error.to_string(), message);
        assert_eq!(error.variants().count(), 0);
    }
}

#[test]
fn a_failed_conversion_names_the_field_and_the_cause() {
    let error = Peer::parse("a:99999").unwrap_err();
    assert_eq!((error.offset(), error.is_incomplete(), error.field()), (2, false, Some("port")));
    assert_eq!(
        error.to_string(),
        "invalid `port` at byte 2: number too large to fit in target type"
    );
    // `\d` has digits that `u16` does not.
    assert!(Peer::parse("a:٣").unwrap_err().to_string().ends_with("invalid digit found in string"));
}

#[test]
fn an_enum_reports_the_variants_that_got_furthest() {
    for (text, variants, message) in [
        ("x", &["Get", "Go", "Join", "Wait"][..], "expected 'g', 'j' or 'w' at byte 0, found 'x'"),
        ("g!", &["Get", "Go"], "expected 'e' or 'o' at byte 1, found '!' (variant `Get` or `Go`)"),
        ("go x", &["Go"], "expected '-' or [0-9] at byte 3, found 'x' (variant `Go`, field `0`)"),
        (
            "go 1,",
            &["Go"],
            "expected '-' or [0-9] at byte 5, found the end (variant `Go`, field `y`)",
        ),
        ("wait 1", &["Wait"], "invalid `time` at byte 5 (variant `Wait`)"),
    ] {
        let error = Command::parse(text).unwrap_err();
        assert_eq!(
            (&error.variants().collect::<Vec<_>>()[..], &*error.to_string()),
            (variants, message)
        );
    }
}

#[test]
fn offsets_in_a_nested_type_count_from_the_outer_text() {
    for (text, offset, is_incomplete, message) in [
        ("join a:x", 7, false, r"expected \d at byte 7, found 'x' (variant `Join`, field `port`)"),
        (
            "join a:",
            7,
            true,
            r"expected \d at byte 7, found the end (variant `Join`, field `port`)",
        ),
        (
            "join a: now",
            7,
            false,
            r"expected \d at byte 7, found the end of the field (variant `Join`, field `port`)",
        ),
        (
            "join a:99999",
            7,
            false,
            "invalid `port` at byte 7: number too large to fit in target type (variant `Join`)",
        ),
    ] {
        let error = Command::parse(text).unwrap_err();
        assert_eq!(
            (error.offset(), error.is_incomplete(), &*error.to_string()),
            (offset, is_incomplete, message)
        );
    }
}
