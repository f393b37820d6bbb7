use kleene::Parse;

#[derive(Parse)]
#[regex("(?<host>[a-z]+)(?::(?<port>[0-9]+))?")]
struct Misspelt {
    hots: String,
}

#[derive(Parse)]
enum Groups {
    #[regex("(?<host>[a-z]+)(?::(?<port>[0-9]+))?")]
    Absent { host: String, port: u16 },
    #[regex("go ([0-9]+),[0-9]+")]
    TooFew(u8, u8),
    #[regex("(x)" + "y")]
    Operators(char),
}

#[derive(Parse)]
#[regex("(?<a>.)(?<b>.)(?<c>.)(?<d>.)(?<e>.)")]
struct Options {
    #[kleene(radix = 1)]
    a: u8,
    #[kleene(radix = 2, with = str::parse)]
    b: u8,
    #[kleene(default)]
    c: u8,
    #[kleene]
    d: u8,
    #[regex(".")]
    e: u8,
}

struct Opaque;

#[derive(Parse)]
#[regex("(.)(.)(.)")]
struct Types(Opaque, #[kleene(radix = 16)] f32, #[kleene(with = str::len)] usize);

fn main() {
    // A faulty type is still `Parse`.
    let _ = (Misspelt::parse(""), "".parse::<Groups>());
}

#[derive(Parse)]
enum Rounds {
    #[regex("(?:(?=(.))..)+")]
    Peeking(Vec<char>),
    #[regex("(.)*(?<=a.{14})")]
    TooLarge(Vec<char>),
}
