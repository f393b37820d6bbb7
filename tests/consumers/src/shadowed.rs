//! Every macro and code shape, where the usual names mean something else or nothing.

#![no_implicit_prelude]
#![allow(dead_code, unused_macros, non_camel_case_types, non_upper_case_globals)]

macro_rules! shadow {
    (types: $($name:ident)*) => { $(struct $name;)* };
    (modules: $($name:ident)*) => { $(mod $name {})* };
    (constants: $($name:ident)*) => { $(const $name: () = ();)* };
    (macros: $($name:ident)*) => { $(macro_rules! $name { () => {}; })* };
}

shadow!(types: Option Some None Result Ok Err Default Clone Copy Debug Iterator From Into Sized);
shadow!(types: bool char str u8 u16 u32 u64 u128 usize i8 i32 isize);
shadow!(types: Pattern Program Regex Matcher Fields Lexer Dfa Nfa Letters State);
shadow!(modules: core std alloc kleene);
// A constant turns a `let` or a parameter of its name into a pattern.
shadow!(constants: at text state byte bytes start end limit slots letter width reach resume rest);
shadow!(constants: lexer f formatter c i n len next output found source ANY NONE LETTERS DFA);
shadow!(macros: assert debug_assert matches panic unreachable stringify concat write include_bytes);

::renamed::kleene! {
    struct Pair = r"(?<at>\w+)\b=(?<text>[0-9]{4}|é+)?";
}

::renamed::assert_equivalent!("a+", "aa*");

#[derive(::renamed::Kleene)]
#[kleene(crate = ::renamed, skip " +", modes(Default, Other), kinds)]
#[kleene(skip("[^@]", mode = Other, pop, rewind))]
enum Token<'s> {
    #[token("if")]
    If,
    #[regex(r"\w+")]
    Word(&'s ::core::primitive::str),
    #[regex("#+", |lex| lex.slice().len())]
    Hashes(::core::primitive::usize),
    #[regex("@(?<at>[0-9])?", push = Other)]
    #[regex(r"(?<at>\z)", mode = Other, pop)]
    Modes { at: ::core::option::Option<::core::primitive::u8> },
}

#[derive(::renamed::Parse)]
#[kleene(crate = ::renamed)]
#[regex("(?<at>[a-z])?(?<text>[0-9]+)")]
struct Parsed<T> {
    at: ::core::option::Option<T>,
    #[kleene(radix = 8)]
    text: ::core::primitive::u8,
}

/// Results that should all be true.
#[must_use]
pub fn run() -> [::core::primitive::bool; 19] {
    let mut tokens = <Token<'_> as ::renamed::Kleene>::lexer("if größe ##");
    [
        Pair.captures("größe=é").is_some_and(|caps| caps.at == "größe"),
        ::renamed::kleene!("(a|b)*baa").accepts("abaa"),
        ::renamed::kleene!("[0-9a-f]{8}-[0-9a-f]{4}").accepts("0123abcd-ef45"),
        ::renamed::kleene!(r#""[^"]*""#).is_match(r#"say "when""#),
        ::renamed::kleene!("(?i)holmes|watson").is_match("Dr WATSON"),
        ::renamed::kleene!(r"(?-u)\x89(PNG)", bytes).is_match(b"\x89PNG"),
        ::renamed::kleene!(r"(\w+) (a|ab)+", max_states = 0).is_match("x ab"),
        ::renamed::kleene!(r"(\w+) (a|ab)+", __force = code).is_match("x ab"),
        ::renamed::kleene!(r"(\w+) (a|ab)+", __force = table).is_match("x ab"),
        ::renamed::kleene!(r"(\w+) (a|ab)+", __force = packed).is_match("x ab"),
        ::renamed::kleene!(r"(\w+) (a|ab)+", __force = simulation).is_match("x ab"),
        ::renamed::kleene!(!"a*").accepts("ab"),
        ::renamed::set!["a", "a[ab]{20}c"].is_match("a"),
        ::renamed::regex!(r"(\w+) (a|ab)+").captures("x ab").is_some(),
        ::renamed::regex!(file = "../src/pair.re", bytes).is_match(b"a=b"),
        ::renamed::automaton! { start p; accept q; p 'a' -> q; }.accepts("a"),
        <Parsed<::core::primitive::char> as ::renamed::Parse>::parse("a17").is_ok(),
        ::renamed::switch!("a", "(?<own>[a-z])" => own == "a", _ => false),
        ::core::iter::Iterator::all(&mut tokens, |token| token.is_ok()),
    ]
}
