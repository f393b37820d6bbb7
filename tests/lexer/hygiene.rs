//! The derived code compiles whatever names surround it.

mod hostile {
    #![no_implicit_prelude]
    #![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct Into;
    struct Lexer;
    struct str;
    struct u8;
    struct u16;
    struct u32;
    struct usize;
    struct bool;
    const at: () = ();
    const cursor: () = ();
    const lexer: () = ();
    const rule: () = ();
    const text: () = ();
    const token: () = ();
    const error: () = ();
    mod core {}

    fn scan(_: &mut ::kleene::Lexer<Token>) -> ::core::primitive::u8 {
        7
    }

    #[derive(::kleene::Kleene, ::core::fmt::Debug)]
    #[kleene(skip " +", error((), |_| ()))]
    pub enum Token {
        #[regex(r"\w+", scan, not_followed_by = " +!")]
        Error(::core::primitive::u8),
        #[token("if")]
        r#Source,
        #[token("+")]
        Extras,
    }
}

#[test]
fn shadowed_names_and_variants_named_like_associated_types() {
    assert_eq!(crate::show::<hostile::Token>("if é+"), "Source:if Error(7):é Extras:+");
}

mod reexport {
    pub(super) use kleene as inner;
}

#[test]
fn the_crate_may_go_by_another_path() {
    #[derive(kleene::Kleene, Debug)]
    #[kleene(crate = reexport::inner)]
    enum Relative {
        #[token("a")]
        A,
    }
    #[derive(kleene::Kleene, Debug)]
    #[kleene(crate = self::reexport::inner)]
    enum FromSelf {}
    #[derive(kleene::Kleene, Debug)]
    #[kleene(crate = super::hygiene::reexport::inner)]
    enum FromSuper {}

    assert_eq!(crate::show::<Relative>("a"), "A:a");
    assert_eq!(crate::show::<FromSelf>("a"), crate::show::<FromSuper>("a"));
}

#[test]
fn a_macro_may_write_the_enum() {
    macro_rules! tokens {
        ($krate:path, $skip:expr, $error:ty, $($name:ident $pattern:literal $callback:expr, $priority:literal;)*) => {
            #[derive(kleene::Kleene, Debug)]
            #[kleene(crate = $krate, skip $skip, error = $error)]
            enum Token {
                $(#[regex($pattern, $callback, priority = $priority)] $name,)*
            }
        };
    }
    tokens!(::kleene, " ", u8, Short "a+" |lex| lex.slice().len() < 2, 3; Gone "b" kleene::skip, 1;);
    assert_eq!(crate::show::<Token>("a b aa"), "Short:a !:aa");
}
