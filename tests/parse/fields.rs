//! What each kind of field takes.

use std::borrow::Cow;
use std::fmt::Debug;
use std::net::{IpAddr, Ipv4Addr};
use std::num::ParseIntError;
use std::str::FromStr;
use std::time::Duration;

use kleene::Parse;

#[test]
fn text_flags_options_and_lists() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<ip>[0-9.]+):(?<port>[0-9]+)(?<tls> tls)?(?: (?<tags>\w+))*(?:/(?<type>.+))?")]
    struct Peer<'s> {
        ip: IpAddr,
        port: u16,
        tls: bool,
        tags: Vec<&'s str>,
        r#type: Option<Cow<'s, str>>,
    }
    let ip = Ipv4Addr::new(10, 0, 0, 1).into();
    assert_eq!(
        Peer::parse("10.0.0.1:443 tls web größe/x"),
        Ok(Peer {
            ip, port: 443, tls: true, tags: vec!["web", "größe"], r#type: Some("x".into())
        })
    );
    assert_eq!(
        Peer::parse("10.0.0.1:80 tlsx"),
        Ok(Peer { ip, port: 80, tls: false, tags: vec!["tlsx"], r#type: None })
    );
}

#[test]
fn a_lazy_group_goes_on_until_the_whole_text_matches() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(.*?)=(.*?)")]
    struct Pair(String, Box<str>);
    assert_eq!("a=b=c".parse(), Ok(Pair("a".into(), "b=c".into())));
}

#[test]
fn a_bool_whose_group_is_always_there_reads_its_text() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("([a-z]+)(?:,([a-z]+))?")]
    struct Truths(bool, Option<bool>);
    assert_eq!("false,false".parse(), Ok(Truths(false, Some(false))));
    assert_eq!(Truths::parse("no").unwrap_err().field(), Some("0"));
}

#[test]
fn radixes_and_converters() {
    fn seconds(text: &str) -> Result<Duration, ParseIntError> {
        text.parse().map(Duration::from_secs)
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(
        "(?:(?<mac>[0-9a-f]{2}):)*(?<mode>0[0-7]+)? (?:(?<waits>[0-9]+)s)+ (?<words>.+)#(?<raw>.*)"
    )]
    struct Line<'s> {
        #[kleene(radix = 16)]
        mac: Option<Vec<u8>>,
        #[kleene(radix = 8)]
        mode: Option<u32>,
        #[kleene(with = seconds)]
        waits: Vec<Duration>,
        #[kleene(with = |text| Ok::<_, ()>(text.split(',').collect()))]
        words: Vec<&'s str>,
        raw: Vec<u8>,
    }
    let line = Line::parse("10:ff:0644 1s20s a,b#12").unwrap();
    assert_eq!((line.mac, line.mode), (Some(vec![16, 255]), Some(0o644)));
    assert_eq!(line.waits, [1, 20].map(Duration::from_secs));
    assert_eq!((line.words, line.raw), (vec!["a", "b"], b"12".to_vec()));
    assert_eq!(Line::parse(" 1s a#").unwrap().mac, None);
}

#[test]
fn nested_types_borrow_and_repeat() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<key>[a-z]+)(?:=(?<value>[0-9]+))?")]
    struct Setting<'s> {
        key: &'s str,
        value: Option<u8>,
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<name>[a-z]+)(?:;(?<settings>[^;]+))*")]
    struct Entry<'a, 'b> {
        name: &'a str,
        settings: Vec<Setting<'b>>,
    }
    let settings = vec![Setting { key: "a", value: None }, Setting { key: "b", value: Some(2) }];
    assert_eq!(Entry::parse("x;a;b=2"), Ok(Entry { name: "x", settings }));
}

#[test]
fn a_type_may_hold_itself_to_a_bounded_depth() {
    #[derive(Parse, Debug, PartialEq)]
    enum Term {
        #[regex("[0-9]")]
        Digit,
        #[regex("-(.+)")]
        Negated(Box<Term>),
    }
    assert_eq!("-1".parse(), Ok(Term::Negated(Box::new(Term::Digit))));
    assert!(Term::parse(&format!("{}1", "-".repeat(100))).is_ok());
    let error = Term::parse(&format!("{}1", "-".repeat(50_000))).unwrap_err();
    assert_eq!(error.to_string(), "invalid `0` at byte 101: nested too deeply (variant `Negated`)");
}

#[test]
fn a_parameter_is_read_as_its_bounds_say_or_else_by_from_str() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<from>[^.]+)\.\.(?<to>.+)?")]
    struct Span<T: Debug = u8, const N: usize = 1> {
        from: T,
        to: Option<T>,
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"\[(.*)\](.)(.)")]
    struct Boxed<'s, T, U>(T, U, #[kleene(with = Ok::<_, ()>)] &'s str)
    where
        T: Parse<'s>,
        U: FromStr;

    assert_eq!("-1..2".parse(), Ok(Span::<i8> { from: -1, to: Some(2) }));
    let error = <Span>::parse("1..256").unwrap_err();
    assert!(error.to_string().ends_with("number too large to fit in target type"));
    let boxed = Boxed::<Span, char>::parse("[1..]x!");
    assert_eq!(boxed, Ok(Boxed(Span { from: 1, to: None }, 'x', "!")));
    assert_eq!(Boxed::<Span, char>::parse("[1.2]x!").unwrap_err().offset(), 3);
}

#[test]
fn a_type_may_come_from_a_macro() {
    macro_rules! declare {
        ($name:ident, $pattern:expr, $field:ident: $ty:ty) => {
            #[derive(Parse, Debug, PartialEq)]
            #[regex($pattern)]
            struct $name {
                $field: $ty,
            }
        };
    }
    declare!(Digits, concat!("(?<all>[0-9]){", 2, "}"), all: Vec<u8>);
    assert_eq!("42".parse(), Ok(Digits { all: vec![4, 2] }));
}
