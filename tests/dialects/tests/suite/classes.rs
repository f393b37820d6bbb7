//! Each named class, on every character.

use dialects::{Dialect, Peer, Tally, Verdict, compare, shared_characters, syntax};

const PERL: &str = r"\d \s \w \W [\w] [^\W] \b. . (?i)\w (?i)[\w] (?i)[^k-s]";
const POSIX: &str =
    "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";

fn check(dialect: Dialect, own: &str) {
    let (mut peer, mut tally) = (Peer::of(dialect), Tally::default());
    let posix =
        POSIX.split(' ').filter(|_| dialect != Dialect::Python).map(|n| format!("[[:{n}:]]"));
    let characters: Vec<char> = shared_characters().collect();
    let texts: Vec<Vec<u8>> =
        characters.chunks(64).map(|some| String::from_iter(some).into()).collect();
    for class in PERL.split(' ').chain(own.split_whitespace()).map(String::from).chain(posix) {
        let pattern = format!("{class}+");
        let verdict = compare(&mut peer, &pattern, syntax(dialect, false), |_| texts.clone());
        assert!(!matches!(verdict, Verdict::Invalid), "{class}");
        tally.add(&pattern, verdict);
    }
    tally.check(&format!("{dialect:?}"), &[]);
}

#[test]
fn pcre() {
    let own = r"\h \v \R \p{L&} \p{Xan} \p{Xsp} \p{Xps} \p{Xuc} \p{Xwd} \p{Greek} \p{sc:Han} \p{Any}
        \p{Alphabetic} (?i)\p{Lu} (?i)\P{Ll} (?i)[[:^upper:]]";
    check(Dialect::Pcre, own);
}

#[test]
fn oniguruma() {
    let own = r"\h \R \p{Alnum} \p{Punct} \p{Word} \p{Graph} \p{Print} \p{Blank} \p{XDigit} \p{Greek}
        \p{Hiragana} \p{Any} (?i)\p{Lu} (?W)\w (?P)[[:punct:]] (?P)\p{Alpha} (?W)\p{Word}";
    check(Dialect::Oniguruma, own);
}

#[test]
fn python() {
    check(Dialect::Python, r"(?a)\w (?a)\s (?a)\d (?ai)[k-sé]");
}
