//! Every macro, under the crate's lints.

use renamed::{automaton, kleene, set, Kleene, Matcher, Parse};

kleene! {
    /// A public matcher with public fields.
    pub struct Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<type>\w+))?";
    /// A simulated one.
    pub struct Window = "(a|b)*a(?<Tail>[ab]{20})", bytes;
}

renamed::assert_equivalent!("(a|b)*", "(a*b*)*");
renamed::assert_subset!("(ab)+", "[ab]*");
renamed::assert_disjoint!("[0-9]+", "[a-z]+");

static ANY: &dyn Matcher = &kleene!("x+");

/// Results that should all be true.
#[must_use]
pub fn matchers() -> [bool; 7] {
    let mut stream = Date.stream();
    stream.feed(b"2026-12");
    [
        Date.captures("on 2026-12")
            .is_some_and(|caps| caps.year == "2026" && caps.r#type.is_none()),
        stream.accepts(),
        Window.is_match(&[b'a'; 21]),
        ANY.accepts("xx"),
        set!["[0-9]+", "^#"].matches("a1").iter().eq([0]),
        !kleene!("[a-z]+" - "if|else").accepts("if"),
        automaton! { start even; accept even; even 'a' -> odd; odd 'a' -> even; }.accepts("aa"),
    ]
}

/// A public lexer.
#[derive(Kleene, Debug, PartialEq, Eq)]
#[kleene(crate = renamed, skip r"\s+", kinds)]
pub enum Token<'s> {
    /// A keyword.
    #[token("let")]
    Let,
    /// A slice.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    /// The result of a callback.
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u64),
}

/// The numbers of a text, and one for each name.
#[must_use]
pub fn lexer() -> u64 {
    let value = |token| match token {
        Ok(Token::Int(value)) => value,
        Ok(Token::Name(_)) => 1,
        _ => 0,
    };
    Token::lexer("let größe 42").map(value).sum()
}

/// A public lexer with modes, fields and an end.
#[derive(Kleene, Debug, PartialEq, Eq)]
#[kleene(crate = renamed, modes(Code, Text))]
pub enum Modal<'s> {
    /// A quote.
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    /// A quantity.
    #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?", mode = Text)]
    Quantity {
        /// Parsed.
        value: u8,
        /// Borrowed.
        unit: Option<&'s str>,
    },
    /// The end.
    #[regex(r"\z")]
    Eof,
}

/// Whether [`Modal`] gives the right tokens.
#[must_use]
pub fn modal() -> bool {
    let quantity = Modal::Quantity { value: 1, unit: Some("m") };
    Modal::lexer("'1m'").eq([Modal::Quote, quantity, Modal::Quote, Modal::Eof].map(Ok))
}

/// A lexer with deprecated variants of each shape.
#[derive(Kleene, Debug)]
#[kleene(crate = renamed)]
pub enum Dated<'s> {
    /// A unit.
    #[deprecated]
    #[token("a")]
    Unit,
    /// A slice.
    #[deprecated]
    #[regex("b+")]
    Slice(&'s str),
    /// A group.
    #[deprecated]
    #[regex("(?<digit>[0-9])")]
    Named {
        /// Parsed.
        digit: u8,
    },
}

/// Derived code stands beside its enum, so a warning is expected on what holds both.
#[expect(deprecated)]
pub mod expected {
    /// A lexer with a rule that never wins.
    #[derive(renamed::Kleene, Debug)]
    #[kleene(crate = renamed)]
    pub enum Hidden {
        /// Any word.
        #[regex("[a-z]+")]
        Name,
        /// One of those.
        #[token("if", priority = 1)]
        If,
    }
}

/// A public lexer that looks around.
#[derive(Kleene, Debug, PartialEq, Eq)]
#[kleene(crate = renamed, skip "[ $;]", possessive)]
pub enum Price {
    /// A number after a sign, in a line with an end.
    #[regex(r"(?<=\$ *)[0-9]++", followed_by = ".*;")]
    Dollars,
}

/// Results with look-around that should all be true.
#[must_use]
pub fn around() -> [bool; 4] {
    static PRICE: renamed::Regex = renamed::regex!(r"(?<=\$ *)([0-9]+)(?![0-9]*%)");
    [
        PRICE.captures("$5% $ 12").is_some_and(|caps| &caps[1] == "12"),
        kleene!("(a)(?=a*b)|(a)", __force = table)
            .captures("aa")
            .is_some_and(|c| c.get(2).is_some()),
        set!["a(?!.*b)", "b"].matches("a b").iter().eq([1]),
        Price::lexer("$ 12 ;").eq([Ok(Price::Dollars)]),
    ]
}

/// A type that is read from a text.
#[derive(Parse, Debug, PartialEq, Eq)]
#[kleene(crate = renamed)]
pub enum Setting<'s> {
    /// A name and perhaps a number.
    #[regex("(?<key>[a-z]+)(?:=(?<value>[0-9a-f]+))?(?<loud>!)?")]
    Pair {
        /// The name.
        key: &'s str,
        /// The number.
        #[kleene(radix = 16)]
        value: Option<u8>,
        /// Whether it is stressed.
        loud: bool,
    },
    /// One that needs no DFA, and whose error is long.
    #[regex("([01]*)1[01]{16}")]
    Bits(
        #[kleene(with = |_| Err("an error that has a great deal to say, and then says some more"))]
        u8,
    ),
}

/// Results of parsing that should all be true.
#[must_use]
pub fn parsing() -> [bool; 4] {
    [
        Setting::parse("a=10") == Ok(Setting::Pair { key: "a", value: Some(16), loud: false }),
        Setting::parse("11111111111111111").is_err_and(|error| error.field() == Some("0")),
        Date.check("2026-1").is_err_and(|error| error.field() == Some("month")),
        renamed::switch!("a1", "a(?<n>.)" if n != "0" => n == "1", _ => false),
    ]
}

/// What the feature `alloc` adds.
#[cfg(feature = "alloc")]
#[must_use]
pub fn allocating() -> bool {
    extern crate alloc;
    use alloc::string::ToString;

    Date.replace("2026-12", "$month/$year") == "12/2026"
        && kleene!("aa*").to_regex().to_string() == "a+"
}
