//! The public rule sets.

use std::path::PathBuf;

use serde_json::Value;

/// A file in `rules/`, and how its own program reads it.
pub struct RuleSet {
    pub name: &'static str,
    pub dialect: &'static str,
    pub bytes: bool,
}

/// gitleaks has RE2's syntax, and PCRE2 can read that.
pub const RULE_SETS: [RuleSet; 4] = [
    RuleSet { name: "grok", dialect: "oniguruma", bytes: false },
    RuleSet { name: "sublime", dialect: "oniguruma", bytes: false },
    RuleSet { name: "coreruleset", dialect: "pcre", bytes: true },
    RuleSet { name: "gitleaks", dialect: "pcre", bytes: true },
];

impl RuleSet {
    pub fn patterns(&self) -> Vec<String> {
        let text = std::fs::read_to_string(data(&format!("rules/{}.json", self.name))).unwrap();
        let file: Value = serde_json::from_str(&text).unwrap();
        let rules = file["rules"].as_array().unwrap().iter();
        rules.map(|rule| rule["pattern"].as_str().unwrap().to_owned()).collect()
    }
}

/// A path under `KLEENE_DATA`.
pub fn data(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("KLEENE_DATA").expect("KLEENE_DATA is set")).join(path)
}
