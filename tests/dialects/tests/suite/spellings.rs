//! Random strings of all the pieces of syntax on which engines differ.

use dialects::{Dialect, Peer, Syntax, Tally, compare, count, syntax};
use fastrand::Rng;
use inputs::{Backtracker, Haystacks};
use regex_syntax::ParserBuilder;

/// Separated by blanks. `_` stands for a blank.
const PIECES: &str = r"a a b A k é É 1 _ _ # - , : < > ' & ] } { . . ^ ^ $ $ | | * + ? ? +
    {2} {1,2} {,2} {2,} {,} {} {2,1} {_1,_2_} {1 {a} {0}
    \d \D \w \W \s \S \h \H \v \V \b \B \A \z \Z \G \R \N \O \n \r \t \e \a \f \- \_ \# \< \é \i \k
    \0 \033 \101 \141 \1 \2 \8 \11 \18 \x41 \x4 \xE9 \xC3\xA9 \303\251 \x{e9} \x{212A} \u00e9 \U000000e9
    \o{141} \N{U+61} \cA \ca \c? \C-a \M-a \Q \E \Qa.\E \pL \p{Lu} \P{Lu} \p{^Ll} \p{Latin} \p{Alpha}
    \k<n> \k'n' \k{n} \k<1> \k<-1> \g1 \g{-1} \g{n} (?P=n) (?#c) (?#\)) (*FAIL) [[:<:]]a [[:>:]],
    (?i) (?i) (?-i) (?m) (?s) (?x) (?x) (?xx) (?U) (?n) (?J) (?^) (?a) (?u) (?W) (?D) (?S) (?P)";
const MEMBERS: &str = r"a b c A k é 1 _ # - - - ^ ] [ && -- ~~ : . a-c A-Z !-- \d \D \w \W \s \S \h \v
    \b \n \] \- \\ \1 \8 \101 \x41 \xE9 \xFF \x7F-\xFF \xC3\xA9 \x{e9} \e \A \R \N \Q \E \Q]\E \p{Lu} \P{Lu}
    [:alpha:] [:^alpha:] [:upper:] [:^lower:] [:punct:] [:word:] [ab] [^a] [^\x{0}-é] [^\x01-é]";
const OPENERS: &str = "( ( ( (?: (?> (?= (?! (?<= (?<! (?<n> (?<n> (?P<n> (?'n' (?| (?i: (?-i: (?x: \
    (?m: (?s: (?a: (*pla: (*atomic:";
const LETTERS: &[&str] = &[
    "a", "a", "b", "A", "B", "c", "k", "K", "\u{212A}", "é", "É", "1", "8", "٣", "²", "_", " ",
    "\n", "\n", "\r", "\r\n", "\t", "\x0B", "\x1B", "\x1C", "\x01", "\u{85}", "\u{A0}", "\u{301}",
    "-", "]", "{", "}", ",", "#", "&", "<", "$",
];
/// What kleene may refuse, although a peer takes it.
const EXCUSES: &[&str] = &[
    "back-reference",
    "not supported",
    "invalid UTF-8",
    "part of a character",
    "range boundary",
    "own code",
];

fn pick(rng: &mut Rng, words: &str) -> String {
    let words: Vec<_> = words.split_whitespace().collect();
    rng.choice(words).unwrap().replace('_', " ")
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    let piece = |rng: &mut Rng| match rng.u8(..10) {
        0 | 1 => {
            let members: String = (0..rng.usize(1..4)).map(|_| pick(rng, MEMBERS)).collect();
            format!("{}{members}]", pick(rng, "[ [ [^"))
        }
        2 | 3 if depth > 0 => format!("{}{})", pick(rng, OPENERS), pattern(rng, depth - 1)),
        _ if rng.u8(..80) == 0 => "\n".into(),
        _ => pick(rng, PIECES),
    };
    (0..rng.usize(1..5)).map(|_| piece(rng)).collect()
}

fn check(dialect: Dialect, bytes: bool) {
    let (mut peer, mut rng, mut tally) = (Peer::of(dialect), Rng::with_seed(1), Tally::default());
    for _ in 0..count(3_000) {
        let pattern = pick(&mut rng, "(?i) (?x) _ _ _ _").trim().to_owned() + &pattern(&mut rng, 2);
        // In a look-behind, Oniguruma's `\R` misses the line breaks of several bytes.
        if dialect == Dialect::Oniguruma && pattern.contains("(?<") && pattern.contains(r"\R") {
            continue;
        }
        let verdict = compare(&mut peer, &pattern, syntax(dialect, bytes), |ours| {
            let mut text = || (0..6).map(|_| *rng.choice(LETTERS).unwrap()).collect::<String>();
            let mut texts: Vec<Vec<u8>> = (0..12).map(|_| text().into()).collect();
            texts.extend([Vec::new(), pattern.clone().into()]);
            texts.extend(ours.texts(bytes, 6));
            texts
        });
        tally.add(&pattern, verdict);
    }
    let tally = tally.check(&format!("{dialect:?}, bytes: {bytes}"), EXCUSES);
    assert!(tally.matched > count(3_000) / 5);
}

#[test]
fn pcre() {
    check(Dialect::Pcre, false);
}

#[test]
fn pcre_on_bytes() {
    check(Dialect::Pcre, true);
}

#[test]
fn oniguruma() {
    check(Dialect::Oniguruma, false);
}

#[test]
fn python() {
    check(Dialect::Python, false);
}

#[test]
fn python_on_bytes() {
    check(Dialect::Python, true);
}

/// A comment is what `regex` refuses, so with one before it a pattern goes to kleene's own parser.
#[test]
fn without_a_dialect_both_parsers_agree() {
    let (mut rng, mut compared) = (Rng::with_seed(1), 0);
    for _ in 0..count(3_000) {
        let pattern =
            pick(&mut rng, "(?i) (?x) (?-u) _ _").trim().to_owned() + &pattern(&mut rng, 2);
        let syntax = Syntax::new(rng.bool());
        let reads_alike =
            Syntax { possessive: true, ..syntax }.parse(&pattern) == syntax.parse(&pattern);
        if reads_alike && ParserBuilder::new().utf8(!syntax.bytes).build().parse(&pattern).is_ok() {
            let [plain, own] = [pattern.clone(), format!("(?#){pattern}")]
                .map(|pattern| syntax.parse(&pattern).unwrap_or_else(|error| panic!("{error}")));
            let mut haystacks = Haystacks::new(&plain, syntax.bytes, 1);
            let [plain, own] =
                [&plain, &own].map(|hir| Backtracker::new(hir, syntax.bytes).with_group_count(20));
            for text in (0..8).map(|_| haystacks.medley()) {
                assert_eq!(own.captures_at(&text, 0), plain.captures_at(&text, 0), "{pattern}");
            }
            compared += 1;
        }
    }
    assert!(compared > count(3_000) / 20);
}

#[test]
fn a_pattern_that_is_cut_short_is_read_or_gets_a_message() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..count(3_000) {
        let mut pattern: Vec<char> = pattern(&mut rng, 2).chars().collect();
        pattern.insert(
            rng.usize(..=pattern.len()),
            *rng.choice(&['é', '\\', '(', '{', '🦀']).unwrap(),
        );
        let pattern = String::from_iter(&pattern[..rng.usize(..=pattern.len())]);
        for dialect in Dialect::ALL.map(|known| Some(known.1)).into_iter().chain([None]) {
            if let Err(error) = (Syntax { dialect, ..Syntax::new(rng.bool()) }).parse(&pattern) {
                assert!(error.to_string().contains('^'), "{pattern}");
            }
        }
    }
}
