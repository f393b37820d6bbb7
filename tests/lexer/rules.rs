//! What patterns mean in a lexer: longest match, laziness, assertions, trailing context, operators.

use kleene::Kleene;

use crate::show;

#[test]
fn the_longest_match_wins_inside_a_rule_too() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[regex("a|ab")]
        A,
    }
    assert_eq!(show::<Token>("aba"), "A:ab A:a");
}

#[test]
fn an_error_covers_what_the_automaton_read() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[token("abcd")]
        Abcd,
        #[token("b")]
        B,
        #[regex("'[^']*'")]
        Quoted,
        #[token("xé")]
        Accented,
    }
    assert_eq!(show::<Token>("abcb??'b b"), "!:abc B:b !:? !:? !:'b b");
    // As in logos, which reads bytes: `è` starts like `é`, and `ж` does not.
    assert_eq!(show::<Token>("xèxж"), "!:xè !:x !:ж");
}

#[test]
fn a_lazy_rule_stops_early_and_the_longest_rule_still_wins() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[regex("(?s)<.*?>")]
        Tag,
        #[regex("<[a-z]>+!")]
        Loud,
        #[regex("[0-9]+?")]
        Digit,
    }
    assert_eq!(
        show::<Token>("<a\n>12<b>>!<c>>"),
        "Tag:<a\n> Digit:1 Digit:2 Loud:<b>>! Tag:<c> !:>"
    );
}

#[test]
fn assertions_see_both_sides_of_the_token() {
    #[derive(Kleene, Debug)]
    #[kleene(skip r"\s")]
    enum Token {
        #[regex("^#!", priority = 9)]
        Shebang,
        #[regex("(?m)^#", priority = 8)]
        Heading,
        #[regex("(?mR);$", priority = 7)]
        Last,
        #[regex(r"\bя\b", priority = 6)]
        Alone,
        #[regex(r"\S")]
        Other,
    }
    assert_eq!(
        show::<Token>("#!#;;\r\n#! я яя;"),
        "Shebang:#! Other:# Other:; Last:; Heading:# Other:! Alone:я Other:я Other:я Last:;"
    );
}

#[test]
fn trailing_context_tells_a_range_from_a_float() {
    #[derive(Kleene, Debug)]
    #[kleene(skip " ")]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+")]
        #[regex(r"[0-9]+\.", not_followed_by = r"[.\p{XID_Start}]")]
        Float,
        #[token("..")]
        Range,
        #[regex(r"\.\p{XID_Start}+")]
        Method,
    }
    assert_eq!(
        show::<Token>("1..2 1.5 1. 1.é 1."),
        "Int:1 Range:.. Int:2 Float:1.5 Float:1. Int:1 Method:.é Float:1."
    );
}

#[test]
fn where_context_fails_the_next_rule_or_a_shorter_match_wins() {
    #[derive(Kleene, Debug)]
    #[kleene(skip "[ ():=]")]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\(", not_followed_by = r" *\(\)")]
        Call,
        #[regex("[a-z]+", followed_by = " *:=")]
        Target,
        #[regex("[a-z]+")]
        Name,
        #[regex("[0-9]+", followed_by = "[0-9]{2}")]
        Hundreds,
        #[regex("[0-9]", priority = 1)]
        Digit,
    }
    assert_eq!(
        show::<Token>("f (x) g() y := z : 12345"),
        "Call:f Name:x Name:g Target:y Name:z Hundreds:123 Digit:4 Digit:5"
    );
}

#[test]
fn context_may_hold_assertions() {
    #[derive(Kleene, Debug)]
    #[kleene(skip "[ a-z]")]
    enum Token {
        #[token("!", followed_by = " *$")]
        Final,
        #[token("!", followed_by = r"\bif\b")]
        Unless,
        #[token("!")]
        Not,
    }
    assert_eq!(show::<Token>("!if !iffy ! ! "), "Unless:! Not:! Not:! Final:!");
}

#[test]
fn operators_combine_literals() {
    #[derive(Kleene, Debug)]
    #[kleene(subpattern word = "[a-z]+", skip r"\s+" - r"\s*\n\s*")]
    enum Token {
        #[regex("(?&word)" - "if|else", priority = 3)]
        Name,
        #[regex("(?&word)")]
        Keyword,
        #[regex(r"/\*" + !r"(?s).*\*/.*" + r"\*/")]
        Comment,
        #[regex("[0-9]+" & "(..)+", not_followed_by = "[0-9]+" - "0")]
        Pairs,
        #[token("+" | "*" + ("." | "?"))]
        Sign,
    }
    assert_eq!(
        show::<Token>("if iffy /* a * b */ else/**/1234+*?"),
        "Keyword:if Name:iffy Comment:/* a * b */ Keyword:else Comment:/**/ Pairs:1234 Sign:+ Sign:*?"
    );
}
