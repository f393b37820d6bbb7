use kleene::{assert_disjoint, assert_equivalent, assert_subset};

assert_equivalent!("(a|b)*", "a*b*");
assert_equivalent!("(ab)+", "(ab)*");
assert_subset!(r"\w+" - "[0-9]+", "[[:word:]]+");
assert_subset!(!"a", "(?s).*", bytes);

fn main() {
    assert_disjoint!("[a-z]+", "if|else");
    assert_disjoint!(r"\s", r"[^ \t]");

    assert_equivalent!("a(", "[b");
    assert_equivalent!("a");
    assert_subset!("a", "b", "c");
    assert_disjoint!();
    assert_equivalent!("[ab]*a[ab]{9}", "[ab]*", max_states = 100);
}
