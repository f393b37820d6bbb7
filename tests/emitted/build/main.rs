//! Writes the macro invocations that the tests in `tests/` include.

mod generated;
mod large;
mod parsers;
mod public;
mod source;
mod worked;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rustc-check-cfg=cfg(data)");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let write = |name: &str, text: String| fs::write(out.join(name), text);

    let seed = number("KLEENE_SEED", 1)?;
    let (size, count) = (number("KLEENE_SIZE", 3)? as usize, number("KLEENE_COUNT", 120)?);
    write("small.rs", generated::small(size))?;
    write("around.rs", generated::around(size, seed, count.div_ceil(5)))?;
    write("worked.rs", worked::minimal_automata()?)?;
    write("forced.rs", generated::forced())?;
    write("random.rs", generated::random(seed, count))?;
    write("parsers.rs", parsers::parsers(size, seed, count.div_ceil(2)))?;
    write("sets.rs", large::sets(seed))?;
    write("long.rs", large::families(seed, count.div_ceil(20)))?;

    let data = variable("KLEENE_DATA").map(PathBuf::from);
    if data.is_some() {
        println!("cargo::rustc-cfg=data");
    }
    let suite = public::suite(data.as_deref())?;
    write("testdata.rs", suite.cases)?;
    write("refused.md", suite.refused)?;
    write("rules.rs", public::rules(data.as_deref())?)?;
    write("agents.rs", large::agents(data.as_deref())?)?;
    Ok(())
}

fn read(path: &Path) -> Result<String> {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()).into())
}

fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.is_empty())
}

fn number(name: &str, default: u64) -> Result<u64> {
    let parse = |value: String| value.parse().map_err(|_| format!("{name} is not a number").into());
    variable(name).map_or(Ok(default), parse)
}
