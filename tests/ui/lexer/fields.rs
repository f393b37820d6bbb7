use kleene::Kleene;

#[derive(Kleene)]
enum Groups<'s> {
    #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    Quantity { vaule: u32, unit: &'s str },
    #[regex("(?<left>a)|(?<right>b)")]
    Either { left: char, right: Option<char> },
    #[regex("(?<x>x)" + "y")]
    Operators { x: char },
    #[regex("(?<x>[ab]*)(?<y>[ab]*a[ab]{12})")]
    Hard { x: &'s str, y: &'s str },
}

struct Opaque;

#[derive(Kleene)]
enum Types {
    #[regex("(?<x>x)")]
    Neither { x: Opaque },
}

#[derive(Kleene)]
enum Options {
    #[regex("(?<x>x)")]
    Unknown {
        #[kleene(base = 2)]
        x: u8,
    },
    #[regex("[0-9]+", |_| 0)]
    Unnamed(#[kleene(radix = 16)] u8),
}

#[derive(Kleene)]
#[deny(deprecated)]
enum Decimal {
    #[regex("0x(?<value>[0-9a-f]+)")]
    Hex { value: u32 },
}

#[derive(Kleene)]
#[kleene(dialect = oniguruma)]
enum Namesakes {
    #[regex("(?<x>a)(?<x>b)")]
    Both { x: char },
}

fn main() {}
