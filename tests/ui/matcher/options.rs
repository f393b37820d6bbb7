use kleene::kleene;

fn main() {
    kleene!("a", byte).is_match(b"a");
    kleene!("a", max_states);
    kleene!("a", max_states = -1);
    kleene!("a", max_states = "many");
    kleene!("a", max_states = 99999999999999999999999);
}
