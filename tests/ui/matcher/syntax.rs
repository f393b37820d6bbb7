use kleene::kleene;

fn main() {
    kleene!("(a|b");
    kleene!("größe[z-a]");
    kleene!("*.rs");
    kleene!("a{2,1}");
    kleene!(r"\p{Klingon}");
    kleene!("(?<n>a)(?<n>b)");
    kleene!(
        "(?x)
        [0-9]+   # a number
        (?z)"
    );
}
