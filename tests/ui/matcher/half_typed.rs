use kleene::{kleene, set};

const PATTERN: &str = "a";

kleene! { pub struct }
kleene! { struct NoPattern = ; }
kleene! { struct NoSign "a"; }
kleene! { struct NoSemicolon = "a" struct Next = "b"; }
kleene! { static NOT_A_STRUCT = "a"; }

fn main() {
    kleene!();
    kleene!(PATTERN);
    kleene!(42);
    kleene!("a" "b");
    kleene!("a" +);
    set!["a" "b"];
    set![PATTERN];
}
