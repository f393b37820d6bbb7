use kleene::kleene;

fn main() {
    kleene!(r"(\w+) \1");
    kleene!("foo(?=bar)");
    kleene!("(?<!x)y");
}
