//! A throwaway Cargo project, built the way a user's is.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use timing::once;

use crate::Result;

/// What the project depends on.
#[derive(Clone, Copy, Debug)]
pub enum Engine {
    Kleene,
    Regex,
}

pub struct Project {
    engine: Engine,
    folder: PathBuf,
}

impl Project {
    /// The project for `engine` under `target/cost`, with the versions of this workspace.
    pub fn new(engine: Engine) -> Result<Self> {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?;
        let folder = bench.join(format!("target/cost/{engine:?}"));
        let dependency = match engine {
            Engine::Kleene => format!("kleene = {{ path = {:?} }}", bench.join("..")),
            Engine::Regex => "regex = \"1\"".to_owned(),
        };
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n\
             [dependencies]\n{dependency}\n[profile.release]\nstrip = true\n"
        );
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(bench.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let project = Self { engine, folder };
        project.write(&[])?;
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    /// Makes the program print, for each pattern, the length of its matches in standard input.
    pub fn write(&self, patterns: &[&str]) -> Result<()> {
        let mut source = String::new();
        for (index, pattern) in patterns.iter().enumerate() {
            let matcher = match self.engine {
                Engine::Kleene => format!("kleene::kleene!({pattern:?})"),
                Engine::Regex => format!("regex::Regex::new({pattern:?}).unwrap()"),
            };
            source += &format!(
                "fn search_{index}(text: &str) -> usize {{
                    let mut length = 0;
                    for found in {matcher}.find_iter(text) {{ length += found.len(); }}
                    length
                }}\n"
            );
        }
        source += "fn main() {
            let text = std::io::read_to_string(std::io::stdin()).unwrap();
            println!(\"{}\", text.len());\n";
        for index in 0..patterns.len() {
            source += &format!("println!(\"{{}}\", search_{index}(&text));\n");
        }
        Ok(fs::write(self.folder.join("src/main.rs"), source + "}\n")?)
    }

    /// The bytes of the stripped program that searches for `patterns`.
    pub fn size(&self, patterns: &[&str]) -> Result<u64> {
        self.write(patterns)?;
        self.cargo(&["build", "--release"])?;
        let program = format!("target/release/user{}", env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.folder.join(program))?.len())
    }

    /// The seconds that a Cargo command takes.
    pub fn cargo(&self, arguments: &[&str]) -> Result<f64> {
        self.run(Command::new("cargo").args(arguments).env_remove("CARGO_TARGET_DIR"))
    }

    /// The seconds that rustc takes to expand the program's macros, once kleene is built in debug.
    pub fn expand(&self) -> Result<f64> {
        // Asked only for the list of source files, rustc stops when it has expanded them.
        let arguments = "src/main.rs --edition=2024 --emit=dep-info --out-dir=target \
                         -Ltarget/debug/deps --extern=kleene=target/debug/libkleene.rlib";
        self.run(Command::new("rustc").args(arguments.split_whitespace()))
    }

    fn run(&self, command: &mut Command) -> Result<f64> {
        let (output, seconds) = once(|| command.current_dir(&self.folder).output());
        let output = output?;
        if !output.status.success() {
            let messages = String::from_utf8_lossy(&output.stderr);
            return Err(format!("{command:?} failed:\n{messages}").into());
        }
        Ok(seconds)
    }
}
