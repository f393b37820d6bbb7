//! Seeded texts, lexed by derived lexers and by the naive oracle.

use crate::naive::compare;
use crate::rules;

const TEXTS: u64 = 300;

#[test]
fn keywords_names_and_numbers() {
    rules! {
        If "if" 9;
        In "in" 8;
        Int "int" 7;
        Long "an_exceedingly_long_keyword" 6;
        Accented "né" 5;
        Fin "fin" 10;
        Tint "tint" 11;
        Ten "ten" 12;
        Fifteen "fifteen_letters" 13;
        Letter "e" 14;
        Name r"[\p{XID_Start}_]\p{XID_Continue}*" 1;
        Number r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?" 2;
        Dots r"\.|\.\.\." 3;
        Blank r"\s+" 4;
    }
    let long = "an_exceedingly_long_keyword";
    let pieces = [
        "i",
        "f",
        "n",
        "t",
        "é",
        "e",
        "1",
        ".",
        "-",
        " ",
        " ",
        "\u{2003}",
        "€",
        "\0",
        "fifteen_letters",
        long,
    ];
    compare::<Token>(RULES, &pieces, TEXTS);
}

#[test]
fn a_rule_that_starts_with_nearly_any_character() {
    rules! {
        Field r#"[^,;"\r\n]+"# 1;
        Quoted r#""([^"]|"")*""# 2;
        Comma "," 3;
        Semicolon ";" 4;
        Break r"\r?\n" 5;
    }
    let pieces = ["a", "12", "\0", "\x7F", "é", "語", " ", ",", ";", "\"", "\"", "\r", "\n"];
    compare::<Token>(RULES, &pieces, TEXTS);
}

#[test]
fn a_rule_that_ends_before_nearly_any_byte_and_at_the_end() {
    rules! {
        A "a" 1 ! r"[^\x00-\x7F]";
        Ab "ab" 2;
        Ac "ac" 3;
        Ad "ad" 4;
        Ae "ae" 5;
    }
    assert_eq!(<Token as kleene::Kleene>::lexer("a").collect::<Vec<_>>(), [Ok(Token::A)]);
    compare::<Token>(RULES, &["a", "a", "b", "c", "d", "e", " ", "é"], TEXTS);
}

#[test]
fn names_with_the_ends_and_the_length_of_a_keyword() {
    rules! {
        Aba "aba" 2;
        Abba "abba" 3;
        Baab "baab" 4;
        Bab "bab" 5;
        Ab "ab" 6;
        A "a" 7;
        Eight "abababab" 8;
        Fifteen "aaaaaaabaaaaaaa" 9;
        Name "[abA!]+" 1;
    }
    let pieces = ["a", "b", "ab", "A", "!", "abab", "aaaaaaa", "baaaaaaa", " ", " "];
    compare::<Token>(RULES, &pieces, 3 * TEXTS);
}

#[test]
fn lazy_rules() {
    rules! {
        Comment "(?s)<!.*?->" 5 [lazy];
        Quoted r"'(\\.|.)*?'" 4 [lazy];
        Few "a{2,4}?b??" 3 [lazy];
        Greedy "<.*>a" 2;
        Other "[^b]" 1;
    }
    compare::<Token>(RULES, &["<!", "-", ">", "->", "'", "\\", "a", "b", "é", "\n"], TEXTS);
}

#[test]
fn assertions() {
    rules! {
        Keyword r"\bfn\b" 9;
        Inside r"\Bé+" 8;
        Line "(?m)^#.*$" 7;
        Trailing "(?mR) +$" 6;
        First r"\A[a-z]+" 5;
        Ascii r"n(?-u:\b)" 4;
        End r"[a-z]+\b{end}!" 3;
        Other "[^!]" 1;
    }
    compare::<Token>(RULES, &["fn", "f", "n", "é", " ", "#", "\n", "\r\n", "!", "€"], TEXTS);
}

#[test]
fn trailing_contexts() {
    rules! {
        Call "[aé]+" 9 + r" *\(" ! r" *\(\(";
        Label "[aé]+" 8 + r":\b|$";
        Float r"1+\." 7 ! r"[.aé]";
        Head "1+" 6 + "11a";
        Tag "<.*?>" 5 [lazy] ! "a+:";
        Name "a+" 4;
        Other "[^:]" 1;
    }
    compare::<Token>(RULES, &["a", "é", " ", "(", ":", "1", ".", "<", ">"], TEXTS);
}

#[test]
fn long_overruns() {
    rules! {
        Run "a*b" 5;
        Thirds "(aaa)+c" 4;
        Pairs "(aé)+d" 3;
        Far "é[^d]*dd" 2;
        One "[aéc]" 1;
    }
    compare::<Token>(RULES, &["a", "a", "aaa", "aé", "é", "b", "c", "d"], TEXTS);
}

#[test]
fn keywords_in_either_case() {
    rules! {
        Ask "(?i)ask" 9;
        As "(?i)as" 8;
        Joined "(?i-u)a_k" 7;
        Small "ka" 6;
        Capital "KA" 5;
        Sass "(?i)sass" 10;
        Ska "(?i)ska" 11;
        Kaa "(?i)kaa" 12;
        Letter "(?i)s" 13;
        Mixed "(?i:a)a" 14;
        Quoted "A'[^']*'" 4;
        Name "[a-zA-Z_é]+" 1;
    }
    let pieces =
        ["a", "A", "as", "AS", "s", "ſ", "k", "K", "\u{212A}", "_", "\x7F", "'", "é", " ", " "];
    compare::<Token>(RULES, &pieces, 3 * TEXTS);
}

#[test]
fn keywords_with_assertions() {
    rules! {
        Aa r"aa\b" 2;
        Ab r"\bab\b" 3;
        Ba r"ba(?-u:\b)" 4;
        Bb r"\Bbb" 5;
        Line "(?m)^aab$" 6;
        Inside r"aa\B" 7;
        As r"(?i)as\b" 8;
        Ask r"(?i)\bask" 9;
        Plain "bab" 10;
        Last r"b\z" 11;
        Accented r"aé\b" 12;
        Name "[abskASKſé]+" 1;
    }
    let pieces = ["a", "b", "aa", "ab", "s", "ſ", "K", "é", "ж", "1", " ", "\n", "€"];
    compare::<Token>(RULES, &pieces, 3 * TEXTS);
}

#[test]
fn keywords_with_a_context_of_one_character() {
    rules! {
        Aa "aa" 2 ! "[1é]";
        Ab "ab(?![1é])" 3;
        Ba "ba" 4 + "[ 1]";
        Bb "bb" 5 + "11";
        Aab "(?<!1)aab" 6;
        Aba "aba" 7; Abb "abb" 8; Baa "baa" 9; Bab "bab" 10; Bba "bba" 11;
        Name "[ab]+" 1;
    }
    compare::<Token>(RULES, &["a", "b", "aa", "ab", "é", "1", " "], TEXTS);
}

#[test]
fn a_machine_too_large_for_code() {
    rules! {
        Far "[ab]*a[ab]{10}" 4 ! "cc";
        Keyword "cc" 3;
        Name "c+" 2;
        One "[ab]" 1;
    }
    compare::<Token>(RULES, &["a", "b", "ab", "bbbb", "c", "é"], TEXTS);
}
