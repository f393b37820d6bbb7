use kleene::kleene;

kleene! {
    struct Dangling = "a" +;
    struct Fine = "a" | "b";
    struct Doubled = "a" && "b", bytes;
}

fn main() {
    assert!(Dangling.accepts("a") && Fine.accepts("a") && Doubled.is_match(b"a"));

    let name = "a";
    kleene!("a" - name).find(name);
    kleene!("a" * "b").find(name);
    kleene!("a" & ()).find(name);
    kleene!(!).find(name);
    kleene!(("a" "b") | "c").find(name);
    kleene!("a(" | "b" - "[c").find(name);
    kleene!("a" | 'b').find(name);
    kleene!("x" + !"[ab]*a[ab]{30}").find(name);
    kleene!(!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!"a");
}
