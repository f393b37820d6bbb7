use kleene::Parse;

#[derive(Parse)]
struct NoPattern;

#[derive(Parse)]
#[regex("a")]
enum Misplaced {
    #[kleene(possessive)]
    #[regex("a")]
    Variant,
    Unread(#[kleene(radix = 16)] u8),
}

#[derive(Parse)]
#[regex("a")]
union Union {
    a: u8,
}

#[derive(Parse)]
#[kleene(bytes)]
#[kleene(subpattern = "a")]
#[kleene(crate = kleene, crate = kleene)]
#[kleene(fragments = "missing.txt")]
#[regex("(?&word)")]
struct Options;

#[derive(Parse)]
enum Patterns {
    #[regex]
    Bare,
    #[regex("a", priority = 3)]
    Optioned,
    #[regex("(a")]
    Unclosed,
    #[regex("(?&word)")]
    Unknown,
}

fn main() {}
