//! Writes the grammar of many keywords. logos has only the ASCII form of `\b`.

include!("../src/keywords.rs");

fn main() {
    println!("cargo::rerun-if-changed=../src/keywords.rs");
    write_keywords("Logos", r"(?-u:\b)");
}
