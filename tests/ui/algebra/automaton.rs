use kleene::automaton;

fn main() {
    let no_start = automaton! { accept q; p 'a' -> q; };
    assert!(no_start.accepts("a") && no_start.is_match("a"));

    let _ = automaton! { start; p 'a' -> q; }.find("a");
    let _ = automaton! { start p0; accept q, r; p 'a' -> q; }.find("a");
    let _ = automaton! { start p; accept q; p "(a" -> q; q 1 -> p; }.find("a");
    let _ = automaton! {
        start p q;
        p a -> q;
        p 'a' => q;
        p 'a' -> q q 'b' -> p;
        'a' -> q;
        p 'a' ->;
        p
    }
    .find("a");
}
