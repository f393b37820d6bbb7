//! Writes a sample of the patterns as invocations of the macros.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use inputs::Construct;
use kleene_automata::pipeline::{Dialect, Syntax};

#[path = "src/rules.rs"]
mod rules;

/// How many patterns of each rule set are compiled.
const SAMPLE: usize = 12;

fn main() {
    println!("cargo::rerun-if-env-changed=KLEENE_DATA");
    let (mut rng, mut cases) = (Rng::with_seed(2), Vec::new());
    for construct in Construct::ALL {
        cases.extend((0..4).map(|_| (inputs::random_extended(&mut rng, construct), "pcre", false)));
    }
    for set in rules::RULE_SETS.iter().filter(|_| env::var_os("KLEENE_DATA").is_some()) {
        let sample = rng.choose_multiple(set.patterns(), SAMPLE);
        cases.extend(sample.into_iter().map(|pattern| (pattern, set.dialect, set.bytes)));
    }
    let mut code = String::new();
    for (index, (pattern, dialect, bytes)) in cases.into_iter().enumerate() {
        if (Syntax { dialect: Dialect::named(dialect), ..Syntax::new(bytes) })
            .parse(&pattern)
            .is_ok()
        {
            let (name, option) =
                (["kleene", "regex"][index % 2], if bytes { ", bytes" } else { "" });
            let matcher = format!("kleene::{name}!({pattern:?}, dialect = {dialect}{option})");
            let search = if bytes { "text" } else { "str::from_utf8(text).unwrap()" };
            let groups = format!(
                "Some({matcher}.captures_at({search}, start)?.iter().map(|group| Some(group?.range())).collect())"
            );
            writeln!(code, "({pattern:?}, {dialect:?}, {bytes}, |text, start| {groups}),").unwrap();
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("cases.rs"), format!("&[{code}]"))
        .unwrap();
}
