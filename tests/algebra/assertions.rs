//! Claims that hold, and so compile. Those that fail are in `tests/ui/algebra`.

use kleene::{assert_disjoint, assert_equivalent, assert_subset};

assert_equivalent!("(a|b)*", "(a*b*)*");
assert_equivalent!("^a+?$", r"\ba(?<more>a*)\b",);
assert_equivalent!(!("a+" | "b+"), !"a+" & !"b+");
assert_equivalent!(!"(?s).*", "[a&&b]");
assert_equivalent!(!"[a&&b]", "(?s-u).*", bytes);
assert_equivalent!("é", r"(?-u)\xC3\xA9", bytes);
assert_subset!("(ab)+", "[ab]*");
assert_subset!(r"\d+", r"\w+" - "[a-z]+", max_states = 100);

const _: () = {
    assert_disjoint!("[0-9]+", "[a-z]+");
    assert_disjoint!("[a-z]+" - "if|else", "if")
};
