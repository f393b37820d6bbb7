use kleene::kleene;

kleene! {
    let digit = r"\h";
    struct Ruby = "(?&digit)", dialect = oniguruma;
    struct Perl = "(?&digit)", dialect = pcre;
}

fn main() {
    kleene!(r"\h+");
    kleene!("a{,3}");
    kleene!("{a}");
    kleene!("a", dialect = perl);
    kleene!("größe(*SKIP)x", bytes, dialect = pcre);
    kleene!(r"\N{EM DASH}", dialect = python);
    kleene!("a(?i)b", dialect = python);
}
