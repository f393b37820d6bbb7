use kleene::kleene;

fn main() {
    kleene!(r"(\w+) \1");
    kleene!(r"(?:(a)|b\1)+");
    kleene!(r"(a)\2");
    kleene!(r"\((?:[^()]|(?R))*\)", dialect = pcre);
    kleene!(r"(?<p>a\g<p>?b)", dialect = oniguruma);
    kleene!("(<)?a(?(1)>)");
    kleene!(r"key=\K\w+");
    kleene!(r"\X", dialect = pcre);
}
