//! Writes an invocation of `kleene!` for each row of `rows/`.
//!
//! `KLEENE_ROWS` keeps only the rows whose name holds one of its words, for a quicker build.
//! `KLEENE_OPTIONS` is passed to every invocation, as in `max_states = 0`.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use timing::Filter;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=rows");
    println!("cargo::rerun-if-env-changed=KLEENE_ROWS");
    println!("cargo::rerun-if-env-changed=KLEENE_OPTIONS");
    let filter = Filter::new(&env::var("KLEENE_ROWS").unwrap_or_default());
    let options = env::var("KLEENE_OPTIONS").map_or(String::new(), |text| format!(", {text}"));

    let mut rows = String::new();
    for file in ["main", "more", "hostile"] {
        let table: toml::Table = fs::read_to_string(format!("rows/{file}.toml"))?.parse()?;
        for row in table["row"].as_array().ok_or("no rows")? {
            let text = |key: &str| row[key].as_str().ok_or(format!("`{key}` is not a string"));
            let (group, name, pattern) = (text("group")?, text("name")?, text("pattern")?);
            if !filter.selects(&format!("{file}/{group}/{name}")) {
                continue;
            }
            let (kind, work) = match group {
                "validate" => ("Validate", "validate(input, |text| re.accepts(text))"),
                "captures" => ("Captures", "captures!(input, re)"),
                _ => ("Search", "search(re.find_iter(input.text).map(|found| found.range()))"),
            };
            let input = text("input")?;
            let length = row.get("length").and_then(toml::Value::as_integer);
            writeln!(
                rows,
                "Row {{
                    file: {file:?}, group: {group:?}, name: {name:?}, kind: Kind::{kind},
                    pattern: {pattern:?}, input: {input:?}, length: {length:?},
                    kleene: |input| {{
                        let re = kleene::kleene!({pattern:?}{options});
                        crate::work::{work}
                    }},
                }},"
            )?;
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("rows.rs"), format!("&[{rows}]"))?)
}
