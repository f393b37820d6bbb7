//! What the parser makes of the constructs that `regex` lacks, against an oracle that runs them.

use fastrand::Rng;
use inputs::{Backtracker, Construct, Haystacks};
use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{Dialect, Syntax};
use kleene_automata::{Error, Limit};

fn parse(pattern: &str) -> Hir {
    Syntax::new(false).parse(pattern).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn each_construct_keeps_its_matches_its_groups_and_its_language() {
    let count = crate::number("KLEENE_COUNT", inputs::sample(150));
    let (mut rng, texts) =
        (Rng::with_seed(crate::number("KLEENE_SEED", 1)), inputs::short_strings(b"abc", 4));
    for construct in Construct::ALL {
        let mut refused = 0;
        for _ in 0..count {
            let pattern = inputs::random_extended(&mut rng, construct);
            let parsed = match Syntax::new(false).read(&pattern) {
                Ok(parsed) => parsed,
                Err(error) => {
                    let is_excused = construct == Construct::BackReference;
                    assert!(is_excused || matches!(error, Error::Limit(_)), "{pattern}: {error}");
                    refused += 1;
                    continue;
                }
            };
            let ours = Backtracker::new(&parsed.hir, false).with_group_count(parsed.groups.len());
            let oracle = Backtracker::new(&inputs::parse(&pattern, false).unwrap(), false);
            for text in &texts {
                let context = || format!("{pattern} on {}", text.escape_ascii());
                let found = ours.captures_at(text, 0);
                assert_eq!(found, oracle.captures_at(text, 0), "{}", context());
                let mut groups = parsed.groups.iter().zip(found.iter().flatten());
                assert!(groups.all(|(group, span)| span.is_some() || !group.required));
                let [ours, oracle] = [&ours, &oracle].map(|each| {
                    each.ends(text, 0).into_iter().fold(0, |ends, end| ends | 1 << end)
                });
                assert_eq!(ours, oracle, "{}", context());
            }
        }
        assert!(refused <= count / 4, "{refused} of {count} with {construct:?}");
    }
}

#[test]
fn both_parsers_read_a_plain_pattern_alike() {
    let mut rng = Rng::with_seed(2);
    let corners = [
        r"[]a-c-e][^]-a][--a][a-][\w--\d~~[0-4a]&&[^b]][[:^alpha:]x][[:nope:]]",
        r"(?i)[[:upper:]k\P{Lu}][^\W]\p{sc!=Greek}\pL(?-u)[k\x41]é\x{E9}\xE9",
        "(?x) a + ? [ a - c # d\n ] b{ 1 , 2 } ? \\x 4 1 \\  ( ?: c ) # e",
        r"(?U)a*?b+\<\>\b{start-half}\b{2}(?mR)^.$(?s).(?P<a.b>\u00E9\U0001F980\u{41}\v\a)",
        "a(?i)b|c(?-i)d|(?:e(?i)f)g",
    ];
    let random = (0..300).map(|_| inputs::random_pattern(&mut rng, true));
    for pattern in corners.map(String::from).into_iter().chain(random) {
        // The comment is what `regex` refuses.
        let [plain, own] = [pattern.clone(), format!("(?#){pattern}")]
            .map(|pattern| Syntax::new(true).read(&pattern).unwrap());
        if plain.hir != own.hir {
            let [expected, found] = [&plain, &own]
                .map(|each| Backtracker::new(&each.hir, true).with_group_count(own.groups.len()));
            let mut haystacks = Haystacks::new(&plain.hir, true, 1);
            for text in (0..10).map(|_| haystacks.medley()) {
                assert_eq!(
                    found.captures_at(&text, 0),
                    expected.captures_at(&text, 0),
                    "{pattern}"
                );
            }
        }
    }
    for pattern in [corners[0], corners[1], corners[2], corners[4]] {
        let own = Syntax::new(true).parse(&format!("(?#){pattern}"));
        assert_eq!(own, Syntax::new(true).parse(pattern), "{pattern}");
    }
}

#[test]
fn a_guard_looks_no_further_than_it_must() {
    for (pattern, rewritten) in [
        ("(?>[0-9]+)", "[0-9]+(?![0-9])"),
        (r"(?>[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)) ", r"[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+) "),
        ("(?>a{1,300})", "a{300}|a{1,299}(?!a)"),
        ("(?>if|int|in)", "if|int|(?!int)in"),
        ("(?>.*?;)", "(?:(?!;).)*;"),
        (r#"(?>"(?>\\.|[^\\"]+)+"|"")"#, r#""(?:\\.|[^\\"]+(?![^\\"]))+"|"""#),
        (r"a\Rb", "a(?:\r\n|[\n-\r\u{85}\u{2028}\u{2029}])b"),
    ] {
        assert_eq!(parse(pattern), parse(rewritten), "{pattern}");
    }
}

#[test]
fn a_pattern_that_would_grow_without_bound_is_refused() {
    let nested = format!("{}a{}", "(?>(?:".repeat(40), "|ab)*a)".repeat(40));
    let references = format!(r"{}\1\2\3\4\5\6", "([a-z])".repeat(6));
    let deep = ["(?>", "(?=", "[", "(?i)a"].map(|opener| opener.repeat(5_000));
    let counted = ["(?>(?:a|ab){4000000000})", "(?>a{0,4000000000}a)", r"(a{4000000000})\1"];
    let stacked = format!("(?:{}){}", "()".repeat(20_000), "+(?#)".repeat(20_000));
    let others = [nested, references, stacked, format!("(?=a)a{}", "{1,2}".repeat(5_000))];
    for pattern in others.into_iter().chain(deep).chain(counted.map(String::from)) {
        let syntax = Syntax { dialect: Some(Dialect::Oniguruma), ..Syntax::new(false) };
        let refusal = syntax.parse(&pattern).err();
        let is_limit =
            matches!(refusal, Some(Error::Limit(Limit::Rewriting(_) | Limit::Nesting(_))));
        assert!(is_limit, "{pattern:.40}: {refusal:?}");
    }
}
