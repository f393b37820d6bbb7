use kleene::kleene;

fn main() {
    kleene!("((a{1000}){1000}){1000}");
    kleene!(r"\pL{4000000000}");
    kleene!("(x?){20000}");
}
