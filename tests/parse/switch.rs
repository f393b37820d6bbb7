//! `switch!`.

use std::collections::HashMap;
use std::num::ParseIntError;

use kleene::switch;

#[test]
fn arms_may_leave_the_loop_or_the_function() {
    fn sum(lines: &str) -> Result<u32, ParseIntError> {
        let mut sum = 0;
        for line in lines.lines() {
            sum += switch!(line,
                "#.*" => continue,
                "end" => break,
                "quit|exit" => return Ok(0),
                r"(?<n>[0-9]+)(?<unit>k)?" => n.parse::<u32>()? * unit.map_or(1, |_| 1000),
                _ => 0,
            );
        }
        Ok(sum)
    }
    assert_eq!([sum("1\n#2\n3k\n4 \nend\n5"), sum("1\nexit")], [Ok(3001), Ok(0)]);
    assert!(sum("99999999999").is_err());
}

#[test]
fn a_failed_guard_goes_on_to_the_next_arm() {
    let kind = |text: &str, strict: bool| {
        switch!(text,
            "(?<n>[0-9]+)" if n.len() > 2 => "long",
            "(?<a>.)(?<b>.)" if a == b => "double",
            "[0-9]+" => "short",
            _ if strict => "refused",
            "[a-z]*" => "word",
            "(?s).+" => "other",
        )
    };
    let kinds = ["111", "11", "12", "aa", "ab", "!\n"].map(|text| kind(text, false));
    assert_eq!(kinds, ["long", "double", "short", "double", "word", "other"]);
    assert_eq!(kind("ab", true), "refused");
}

#[test]
fn alternatives_share_their_variables() {
    fn price(text: &str) -> Option<(&str, Option<&str>)> {
        switch!(text.trim(),
            | r"\$(?<n>[0-9]+)" | "(?<n>[0-9]+) (?<type>[A-Z]{3})" => Some((n, r#type)),
            _ => None
        )
    }
    assert_eq!([price(" $5"), price("7 EUR")], [Some(("5", None)), Some(("7", Some("EUR")))]);
}

#[test]
fn bodies_are_any_expressions() {
    let length = |text: String| {
        switch! { text,
            "a" => { 1 }
            "b" => HashMap::<u8, _>::from([(1, 2), (3, 4)]).len(),
            "c" => [1, 2].into_iter().fold(1, |a, b| a * b + b - 1),
            concat!("d", 4) => if text.is_empty() { 0 } else { 4 }
            ("[a-z]+" - "x") => match text.len() { 0 => 0, _ => 5 },
            !"[0-9]*" => switch!(text, "x" => 6, _ => 7),
            _ => text.len(),
        }
    };
    let texts = ["a", "b", "c", "d4", "e", "x", "!", "12345678"];
    assert_eq!(texts.map(|text| length(text.into())), [1, 2, 3, 4, 5, 6, 7, 8]);
}

#[test]
fn options_and_fragments_are_those_of_regex() {
    let port = switch!(let port = ":(?<port>[0-9]+)(?<spare>!)?"; "10.0.0.1:22",
        "(?&address)(?&port)" => port,
        _ => "",
        fragments = "examples/patterns/common.txt",
    );
    assert_eq!(port, "22");
    let body = switch!(b"\x89PNG\xFF", bytes, max_states = 0,
        r"(?s-u)\x89PNG(?<body>.*)" => body,
        "(?s-u).*" => b"",
    );
    assert_eq!(body, b"\xFF");
}

#[test]
fn variables_belong_to_the_code_that_wrote_the_pattern() {
    macro_rules! or_nothing {
        ($text:expr, $pattern:literal => $body:expr) => {
            switch!($text, $pattern => Some($body), _ => None)
        };
    }
    assert_eq!(or_nothing!("a=1", "a=(?<text>.)" => text), Some("1"));
}
