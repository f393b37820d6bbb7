//! The texts to lex.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use serde_json::Value;

include!("keywords.rs");

/// What `cargo metadata` says of this workspace.
pub struct Metadata(Value);

impl Metadata {
    pub fn read() -> Result<Self, String> {
        let mut command = cargo(Path::new(env!("CARGO_MANIFEST_DIR")));
        let json = output(command.args(["metadata", "--format-version=1"]))?;
        serde_json::from_slice(&json).map(Self).map_err(|error| error.to_string())
    }

    pub fn compact(&self) -> String {
        self.0.to_string()
    }

    pub fn indented(&self) -> String {
        format!("{:#}", self.0)
    }

    /// The Rust files of the newest `syn`, one after another.
    pub fn sources_of_syn(&self) -> Result<String, String> {
        let mut packages = self.0["packages"].as_array().into_iter().flatten();
        let syn = packages.rfind(|package| package["name"] == "syn");
        let manifest = syn.and_then(|syn| syn["manifest_path"].as_str()).ok_or("no `syn` here")?;
        sources(Path::new(manifest).with_file_name("src")).map_err(|error| error.to_string())
    }
}

fn sources(path: PathBuf) -> io::Result<String> {
    if path.is_file() {
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        return if is_rust { fs::read_to_string(path) } else { Ok(String::new()) };
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    paths.into_iter().map(sources).collect()
}

/// A megabyte of seeded statements, with keywords in either case.
pub fn sql() -> String {
    const STATEMENTS: [&str; 4] = [
        "SELECT @, @.@ AS @ FROM @ JOIN @ ON @.@ = @.@\n  WHERE @ >= # AND @ != $ ORDER BY @;\n",
        "select * from @ where @ in (#, #, #) or not @ = null;\n",
        "INSERT INTO @ (@, @, @) VALUES (#, $, #.#);\n",
        "update @ set @ = @ + #, @ = $ where @ < #;\n",
    ];
    let names = "id name users orders total created_at status u o order_id items unit_price notes";
    let names: Vec<&str> = names.split(' ').collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < 1 << 20 {
        for c in STATEMENTS[rng.usize(..STATEMENTS.len())].chars() {
            let name = names[rng.usize(..names.len())];
            match c {
                '@' => text += name,
                '#' => text += &(rng.u32(..) >> rng.u32(12..32)).to_string(),
                '$' => text += &format!("'the {name}'"),
                _ => text.push(c),
            }
        }
    }
    text
}

/// The same statements, with seeded words of [`keywords`] in place of those in capitals.
pub fn sql_with_many_keywords() -> String {
    let (text, keywords, mut rng) = (sql(), keywords(), fastrand::Rng::with_seed(1));
    let words = text.split(' ').map(|word| match word.starts_with(char::is_uppercase) {
        true => &keywords[rng.usize(..keywords.len())],
        false => word,
    });
    words.collect::<Vec<_>>().join(" ")
}

/// A megabyte of seeded records, whose fields have up to six characters.
pub fn csv() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < 1 << 20 {
        let fields = [
            rng.u32(..100_000).to_string(),
            (0..2).map(|_| rng.uppercase()).collect(),
            (0..rng.usize(..7)).map(|_| rng.lowercase()).collect(),
            rng.u8(..2).to_string(),
            format!("{}.{}", rng.u8(..), rng.u8(..10)),
        ];
        text += &(fields.join(",") + "\n");
    }
    text
}

/// The cargo that runs the benchmark, in `folder`.
pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(folder);
    command
}

/// What `command` prints, or its complaint.
pub fn output(command: &mut Command) -> Result<Vec<u8>, String> {
    let output = command.output().map_err(|error| error.to_string())?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    Err(String::from_utf8_lossy(&output.stderr).into_owned())
}
