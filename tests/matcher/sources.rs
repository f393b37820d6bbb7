//! Where a pattern comes from: `concat!`, fragments and files.

use kleene::{Kleene, assert_equivalent, automaton, kleene, regex, set};

use crate::{jumble, spans};

/// The text that the macro makes of some literals is the text that rustc makes of them.
macro_rules! concatenates {
    ($($part:tt)*) => { assert_eq!(kleene!(concat!($($part)*)).as_str(), concat!($($part)*)) };
}

#[test]
fn concat_is_that_of_the_standard_library() {
    concatenates!();
    concatenates!("a\u{e9}\n", r#"\d""#, 'b', '\'', true, false,);
    concatenates!(4, 007, 0x1F, 0o17, 0b11, 1_000u64, -5, -0x10, -0, 0xf32, 18446744073709551616);
    concatenates!(1.50, 1., 1e3, 2E-2, 1_0.0_1e+0_1f32, -2.5f64, 3f32, 0_3f32);
    concatenates!(concat!("a", core::concat!['b', ::std::concat! { 1 }]), stringify!(word));
}

#[test]
fn concat_passes_through_other_macros() {
    macro_rules! repeated {
        ($class:expr, $count:literal, $join:path) => {
            kleene!($join!($class, "{", $count, "}"))
        };
    }
    macro_rules! except {
        ($language:expr, $word:ident) => {
            kleene!($language - stringify!($word))
        };
    }
    assert_eq!(repeated!(concat!("[0-", 9, "]"), 4, core::concat).as_str(), "[0-9]{4}");
    let name = except!(concat!("[a-z]", '+'), if);
    assert_eq!(name.as_str(), r#""[a-z]+" - "if""#);
    assert!(name.accepts("iffy") && !name.accepts("if"));
}

#[test]
fn concat_goes_wherever_a_literal_does() {
    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(subpattern digit = concat!("[0-", 7, "]"), skip concat!(' ', '+'))]
    enum Token {
        #[regex(concat!("(?&digit){", 2, "}"), not_followed_by = concat!(8))]
        Pair,
        #[token(concat!('+', '+'))]
        Step,
    }
    assert!(Token::lexer("07 ++").eq([Ok(Token::Pair), Ok(Token::Step)]));
    assert_eq!(Token::lexer("078").next(), Some(Err(())));

    assert_equivalent!(concat!("a{", 2, "}"), !!concat!("a", "a"));
    assert_eq!(set![concat!("a", 1), "b", ::core::concat!("c", 2)].patterns(), ["a1", "b", "c2"]);
    assert!(automaton! { start start; accept end; start concat!("a", 1) -> end; }.accepts("a1"));
    assert_eq!(&regex!(concat!("(?<n>[0-9]{", 2, "})")).captures("a123").unwrap()["n"], "12");
}

kleene! {
    struct Address = r"(?<net>(?&octet)\.(?&octet))\.(?&octet)\.(?&octet)(?&port)?";
    /// A matcher may come before its fragments.
    let octet = concat!("[0-9]{1,", 3, "}");
    let port = ":(?<port>(?&octet)+)";
    struct Private = r"(?&octet)\..*" & r"10\..*";
}

#[test]
fn fragments_keep_their_groups() {
    let caps = Address.captures("at 10.1.22.3:8080").unwrap();
    assert_eq!((caps.net, caps.port, caps.len()), ("10.1", Some("8080"), 3));
    assert_eq!(Address.captures("1.2.3.4").unwrap().port, None);
    assert!(Private.accepts("10.0") && !Private.accepts("11.0"));
}

#[test]
fn a_fragment_is_a_group_of_its_own() {
    kleene! {
        let either = "a|b";
        let loud = "(?i)c";
        let noted = "(?x) a b # not (?&either), nor a )";
        let plain = "# a";
        let r#type = r"\w";
        struct Alternatives = "c(?&either)+c";
        struct Flags = "(?&loud)c(?i:(?&either))";
        struct Comment = "(?&noted) c";
        struct Spaced = "(?x) b (?&plain) c # (?&missing)";
        struct Unicode = r"(?-u)(?&type)\w";
        struct NoReference = r"[(?&either)]\(?&c";
    }
    let pieces = ["a", "b", "c", "C", "A", " ", "ab c", "b# ac", "é", "(", "&c", "\n"];
    let mut rng = fastrand::Rng::with_seed(2);
    let texts: Vec<String> = (0..300).map(|_| jumble(&mut rng, &pieces, 10)).collect();
    let agrees = |found: &dyn Fn(&str) -> Vec<(usize, usize)>, meaning| {
        let oracle = ::regex::Regex::new(meaning).unwrap();
        assert!(texts.iter().any(|text| oracle.is_match(text)), "{meaning}");
        for text in &texts {
            let expected = oracle.find_iter(text).map(|found| (found.start(), found.end()));
            assert!(expected.eq(found(text)), "{meaning} on {text:?}");
        }
    };
    agrees(&|text| spans(&Alternatives, text), "c[ab]+c");
    agrees(&|text| spans(&Flags, text), "[cC]c[abAB]");
    agrees(&|text| spans(&Comment, text), "ab c");
    agrees(&|text| spans(&Spaced, text), "b# ac");
    agrees(&|text| spans(&Unicode, text), r"\w[[:word:]]");
    agrees(&|text| spans(&NoReference, text), r"[(?&either)]\(?&c");
}

#[test]
fn fragments_go_with_look_around_and_possessive_quantifiers() {
    kleene! {
        let digits = "[0-9]++";
        let price = r"(?<=\$)(?&digits)";
        struct Price = "(?&price)(?!%|,(?&digits))", possessive;
    }
    assert_eq!(spans(&Price, "$12% $3,4 5 $67"), [(13, 15)]);
}

#[test]
fn fragments_may_come_before_an_expression() {
    let magic = kleene! { let high = r"(?-u)[\x80-\xFF]"; "(?&high)PNG", bytes };
    assert!(magic.accepts(b"\x89PNG"));
    assert!(regex! { let n = "[0-9]+"; "^(?&n)-(?&n)$" }.is_match("1-20"));
    assert!(set![let n = "[0-9]+"; "a(?&n)", "b(?&n)"].matches("b1").iter().eq([1]));
    assert_equivalent!(let n = "a|b"; "(?&n)*", "[ab]*");
    kleene! { let unused = "a"; }
}

#[test]
#[expect(deprecated, reason = "a rule ends in a blank")]
fn a_file_gives_the_same_patterns_however_it_was_saved() {
    let rules = ["^#", "[0-9]+ ", "(?i)größe"];
    assert_eq!(set![file = "tests/matcher/files/clean.txt"].patterns(), rules);
    assert_eq!(set![file = "tests/matcher/files/windows.txt"].patterns(), rules);
    assert_eq!(regex!(file = "tests/matcher/files/windows.txt").as_str(), rules.join("\n"));
}

#[test]
fn blanks_around_the_pattern_of_a_file_are_dropped_unless_escaped() {
    assert_eq!(regex!(file = "tests/matcher/files/padded.re").as_str(), r"a b\ ");
}

#[test]
#[expect(deprecated, reason = "a rule ends in a blank")]
fn a_file_stands_for_a_pattern_a_fragment_or_some_rules() {
    kleene! {
        let pair = file = "tests/matcher/files/pair.re";
        struct Line = "^(?&pair)$";
        struct Pair = file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/matcher/files/pair.re"), bytes;
    }
    assert_eq!(Pair.captures(b"a b=c").unwrap().key, b"b");
    assert!(Line.captures("b=c").is_some_and(|caps| caps.value == "c") && !Line.is_match("a b=c"));
    assert_eq!(kleene!(file = "tests/matcher/files/pair.re").captures("a=b").unwrap().value, "b");
    let set = set!["a", file = "tests/matcher/files/clean.txt", "b", bytes];
    assert!(set.matches(b"#b").iter().eq([1, 4]));
}

#[test]
fn a_file_of_fragments_serves_every_macro() {
    kleene! {
        let peer = "(?&address):[0-9]+";
        struct Peer = "(?&peer)", fragments = "examples/patterns/common.txt";
        struct Time = "(?&time)", fragments = "examples/patterns/common.txt", bytes;
    }
    assert!(Peer.accepts("10.0.0.1:22") && !Peer.accepts("10.0.1:22") && Time.accepts(b"09:30:00"));
    let rules = set![fragments = "tests/matcher/files/fragments.txt", "^(?&pair)$", "(?&word)"];
    assert!(rules.matches("größe=x").iter().eq([0, 1]));
    assert!(regex!("^(?&pair)$", fragments = "tests/matcher/files/fragments.txt").is_match("a=b"));
    assert_equivalent!("(?&octet)", "[0-9]{1,3}", fragments = "examples/patterns/common.txt");

    #[derive(Kleene, Debug, PartialEq)]
    #[kleene(subpattern net = "(?&address)/(?&octet)", fragments = "examples/patterns/common.txt")]
    enum Token {
        #[regex("(?&net)")]
        Net,
    }
    assert!(Token::lexer("10.0.0.0/8").eq([Ok(Token::Net)]));
}

#[test]
fn rules_may_have_names_and_use_those_before_them() {
    let rules = set![
        "=", named = "tests/matcher/files/fragments.txt", concat!("two ", "pairs") => "(?&pair),(?&pair)",
    ];
    let names = [0, 1, 2, 3, 4].map(|index| rules.name(index));
    assert_eq!(names, [None, Some("word"), Some("pair"), Some("two pairs"), None]);
    assert!(rules.matches("a=b").iter().eq([0, 1, 2]) && rules.matches("a=b,c=d").matched(3));
}

/// Cargo builds a crate again when a file changes that rustc lists beside the executable.
#[test]
fn the_crate_depends_on_the_file() {
    let list = std::fs::read_to_string(std::env::current_exe().unwrap().with_extension("d"));
    let list = list.unwrap();
    assert!(
        ["clean.txt", "windows.txt", "pair.re", "fragments.txt"]
            .iter()
            .all(|file| list.contains(file))
    );
}
