//! How long a crate with a lexer of 200 rules takes to rebuild.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use timing::{Table, duration, once, ratio};

use crate::inputs::{cargo, output};

const KEYWORDS: usize = 150;
const OPERATORS: &str = "( ) [ ] { } , ; : :: . .. ..= -> => # $ ? @ ~ = == != < <= > >= ! + - * / \
                         % ^ & | && || << >> += -= *= /=";
const PATTERNS: [&str; 6] = [
    r"[\p{XID_Start}_]\p{XID_Continue}*",
    r"[0-9][0-9_]*",
    r"[0-9][0-9_]*\.[0-9]+([eE][+-]?[0-9]+)?",
    r#""([^"\\]|\\.)*""#,
    r"'([^'\\]|\\.)'",
    r"/\*[^*]*\*+([^/*][^*]*\*+)*/",
];

pub fn report() -> Result<(), String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let ours = Project::new(&root, "Kleene", &format!("{{ path = {root:?} }}"))?;
    let theirs = Project::new(&root, "Logos", "\"=0.16.2\"")?;
    let mut table = Table::new(["profile", "kleene", "logos", "times as fast"]);
    for profile in ["dev", "release"] {
        let (ours, theirs) = (ours.rebuild(profile)?, theirs.rebuild(profile)?);
        table.row([profile.into(), duration(ours), duration(theirs), ratio(theirs / ours)]);
    }
    println!("### Rebuilding a lexer of 200 rules\n\n{table}");
    Ok(())
}

struct Project {
    folder: PathBuf,
    derive: &'static str,
}

impl Project {
    fn new(root: &Path, derive: &'static str, source: &str) -> Result<Self, String> {
        let name = derive.to_lowercase();
        let folder = root.join("bench/target/rebuild").join(&name);
        let manifest = format!(
            "[package]\nname = \"rebuild\"\nedition = \"2024\"\n\
             [dependencies]\n{name} = {source}\n[workspace]\n"
        );
        fs::create_dir_all(folder.join("src"))
            .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
            .map_err(|error| error.to_string())?;
        Ok(Project { folder, derive })
    }

    /// The seconds from an empty `main` to one with the lexer, with the dependencies built.
    fn rebuild(&self, profile: &str) -> Result<f64, String> {
        self.build("fn main() {}", profile)?;
        self.build(&program(self.derive), profile)
    }

    fn build(&self, program: &str, profile: &str) -> Result<f64, String> {
        fs::write(self.folder.join("src/main.rs"), program).map_err(|error| error.to_string())?;
        let mut command = cargo(&self.folder);
        command.args(["build", "--target-dir=target", "--profile", profile]);
        let (result, seconds) = once(|| output(&mut command));
        result.map(|_| seconds)
    }
}

fn program(derive: &str) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut keywords = BTreeSet::new();
    while keywords.len() < KEYWORDS {
        keywords.insert((0..rng.usize(2..10)).map(|_| rng.lowercase()).collect::<String>());
    }
    let tokens = keywords.iter().map(String::as_str).chain(OPERATORS.split(' '));
    let rules = tokens.map(|text| ("token", text)).chain(PATTERNS.map(|text| ("regex", text)));
    let mut variants = String::new();
    for (index, (attribute, text)) in rules.enumerate() {
        writeln!(variants, "#[{attribute}({text:?})] T{index},")
            .expect("a `String` takes any text");
    }
    let name = derive.to_lowercase();
    format!(
        "use {name}::{derive};
        #[derive({derive})]
        #[{name}(skip \"[ \\t\\r\\n]+\")]
        enum Token {{ {variants} }}
        fn main() {{
            for token in Token::lexer(&std::env::args().collect::<String>()).flatten() {{
                println!(\"{{}}\", token as usize);
            }}
        }}"
    )
}
