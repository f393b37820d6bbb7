//! Model-written cases, each reduced from a public bug report against another lexer generator.

use kleene::Kleene;

use crate::show;

/// <https://github.com/maciejhirsz/logos/issues/481>
#[test]
fn falls_back_to_the_middle_one_of_three_prefixes() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[token("{")]
        Brace,
        #[token("{%")]
        Open,
        #[token("{%raw")]
        OpenRaw,
        #[regex("[a-z]+")]
        Text,
    }
    assert_eq!(show::<Token>("{%ra{%raw{x"), "Open:{% Text:ra OpenRaw:{%raw Brace:{ Text:x");
}

/// <https://github.com/maciejhirsz/logos/issues/265>
#[test]
fn a_keyword_that_starts_a_longer_one() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[regex(" +")]
        Space,
        #[regex("[a-z]+", priority = 1)]
        Name,
        #[token("is")]
        Is,
        #[token("is not")]
        IsNot,
    }
    assert_eq!(
        show::<Token>("is nil is not isle"),
        "Is:is Space:  Name:nil Space:  IsNot:is not Space:  Name:isle"
    );
}

/// <https://github.com/maciejhirsz/logos/issues/509>
#[test]
fn an_unclosed_comment_leaves_its_opener_alone() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[token("(")]
        Paren,
        #[regex(r"\(\*[^*]*\*+([^)*][^*]*\*+)*\)")]
        Comment,
    }
    assert_eq!(show::<Token>("(*a*)(*b"), "Comment:(*a*) Paren:( !:* !:b");
}

/// <https://github.com/maciejhirsz/logos/issues/251>
#[test]
fn dot_takes_whole_characters() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[regex(".")]
        Any,
    }
    assert_eq!(show::<Token>("qñ€🦀"), "Any:q Any:ñ Any:€ Any:🦀");
}

/// <https://github.com/maciejhirsz/logos/issues/384>
#[test]
fn a_long_string_with_escapes() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Str,
    }
    let text = format!("\"{}\"", "é\\n".repeat(30_000));
    assert!(show::<Token>(&text) == format!("Str:{text}"));
}

/// <https://github.com/maciejhirsz/logos/issues/532>
#[test]
fn a_lazy_comment_ends_at_its_first_terminator() {
    #[derive(Kleene, Debug)]
    #[kleene(skip " +")]
    enum Token {
        #[regex("(?s)<!--.*?-->")]
        Comment,
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(
        show::<Token>("<!--a--> mid <!--b-->"),
        "Comment:<!--a--> Word:mid Comment:<!--b-->"
    );
}

/// <https://github.com/maciejhirsz/logos/issues/565>
#[test]
fn a_line_comment_is_a_fine_rule() {
    #[derive(Kleene, Debug)]
    #[kleene(skip r"[ \n]+")]
    enum Token {
        #[regex("#.*")]
        Comment,
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(show::<Token>("go # é note\nstop"), "Word:go Comment:# é note Word:stop");
}

/// <https://github.com/maciejhirsz/logos/issues/457>
#[test]
fn unicode_identifiers() {
    #[derive(Kleene, Debug)]
    #[kleene(skip " +")]
    enum Token {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Ident,
        #[regex("[0-9]+")]
        Int,
    }
    assert_eq!(show::<Token>("größe 変数2 7π"), "Ident:größe Ident:変数2 Int:7 Ident:π");
}

/// <https://github.com/maciejhirsz/logos/issues/125>
#[test]
fn keywords_between_word_boundaries() {
    #[derive(Kleene, Debug)]
    enum Token {
        #[regex(r"\bfn\b")]
        Kw,
        #[regex("(?s:.)", priority = 1)]
        Other,
    }
    assert_eq!(
        show::<Token>("fn fné afn"),
        "Kw:fn Other:  Other:f Other:n Other:é Other:  Other:a Other:f Other:n"
    );
}

/// <https://github.com/skvadrik/re2c/issues/490>
#[test]
fn case_folding_beyond_ascii() {
    #[derive(Kleene, Debug)]
    #[kleene(skip " +")]
    enum Token {
        #[regex("(?i)für")]
        Kw,
    }
    assert_eq!(show::<Token>("für FÜR fÜr"), "Kw:für Kw:FÜR Kw:fÜr");
}
