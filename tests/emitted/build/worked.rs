//! The textbook's minimal automata, from `tests/cases/worked-examples.toml`.

use std::path::Path;

use toml::{Table, Value};

use crate::source::Statics;
use crate::{Result, read};

pub fn minimal_automata() -> Result<String> {
    let table: Table = read(Path::new("../cases/worked-examples.toml"))?.parse()?;
    let cases = table["case"].as_array().ok_or("no cases")?;
    let (mut statics, mut examples) = (Statics::default(), Vec::new());
    for case in cases.iter().filter(|case| case["kind"].as_str() == Some("minimal_dfa")) {
        let pattern = case["inputs"]["regex"].as_str().ok_or("no pattern")?;
        let expected = &case["expected"];
        let words = |key| -> Vec<&str> {
            expected[key].as_array().into_iter().flatten().filter_map(Value::as_str).collect()
        };
        examples.push(format!(
            "Example {{ subject: {}, states: {}, accepts: &{:?}, rejects: &{:?} }}",
            statics.matcher(pattern, false, ""),
            expected["states_trim"].as_integer().ok_or("no count of states")?,
            words("accepts"),
            words("rejects"),
        ));
    }
    Ok(statics.finish(&[("EXAMPLES", "Example", &examples)]))
}
