//! Writes the matchers of `$KLEENE_DATA/rules`, and empty ones without that folder.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use regex_syntax::ParserBuilder;
use serde_json::Value;
use workload::build::{data_folder, read};

/// The name and pattern of each rule in a file.
fn rules(file: &str) -> Result<Vec<(String, String)>, Box<dyn Error>> {
    let Some(data) = data_folder() else { return Ok(Vec::new()) };
    let all: Value = serde_json::from_str(&read(&data.join("rules").join(file))?)?;
    let rule =
        |rule: &Value| Some((rule["name"].as_str()?.into(), rule["pattern"].as_str()?.into()));
    let rules = all["rules"].as_array().and_then(|rules| rules.iter().map(rule).collect());
    Ok(rules.ok_or(format!("{file} is not a list of rules"))?)
}

/// A set of the rules that `regex` takes too, as patterns of bytes.
fn byte_set(file: &str) -> Result<String, Box<dyn Error>> {
    let patterns = rules(file)?.into_iter().map(|rule| format!("(?-u){}", rule.1));
    let taken =
        patterns.filter(|text| ParserBuilder::new().utf8(false).build().parse(text).is_ok());
    Ok(format!(
        "kleene::set![{}bytes]",
        taken.map(|text| format!("{text:?}, ")).collect::<String>()
    ))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut grok = rules("grok.json")?;
    grok.retain(|rule| ["COMBINEDAPACHELOG", "SYSLOGLINE"].contains(&&*rule.0));
    let matcher = |(name, text): &(String, String)| {
        format!("({name:?}, kleene::regex!({text:?}, dialect = oniguruma)),")
    };
    let source = format!(
        "static GITLEAKS: kleene::sets::ByteSet = {};
         static CORE_RULE_SET: kleene::sets::ByteSet = {};
         static GROK: &[(&str, kleene::Regex)] = &[{}];",
        byte_set("gitleaks.json")?,
        byte_set("coreruleset.json")?,
        grok.iter().map(matcher).collect::<String>(),
    );
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("rules.rs"), source)?)
}
