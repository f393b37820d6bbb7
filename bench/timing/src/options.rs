//! The command line that every benchmark takes.

use std::path::PathBuf;
use std::{env, fs, process};

use crate::Effort;

const USAGE: &str = "\
usage: [--quick] [--data FOLDER] [WORD...]

  WORD           run only the rows whose name holds one of the words
  --quick        fewer and shorter rounds
  --data FOLDER  the folder that holds haystacks/ and patterns/ (default: $KLEENE_DATA)";

/// What the command line asks for.
#[derive(Debug)]
pub struct Options {
    /// Whether a rough figure will do.
    pub quick: bool,
    /// The rows to run.
    pub filter: Filter,
    data: Option<PathBuf>,
}

impl Options {
    /// Reads the command line, or prints the usage and exits.
    pub fn from_args() -> Self {
        let data = env::var_os("KLEENE_DATA").map(PathBuf::from);
        let mut options = Self { quick: false, filter: Filter::default(), data };
        let mut args = env::args().skip(1);
        while let Some(arg) = args.next() {
            match arg.as_str() {
                "--quick" => options.quick = true,
                "--data" => options.data = Some(args.next().unwrap_or_else(|| usage()).into()),
                flag if flag.starts_with('-') => usage(),
                _ => options.filter.0.push(arg),
            }
        }
        options
    }

    /// How long to time each row.
    pub fn effort(&self) -> Effort {
        if self.quick { Effort::QUICK } else { Effort::FULL }
    }

    /// A file of the data folder, or why it cannot be had.
    pub fn read(&self, path: &str) -> Result<String, String> {
        let folder = self.data.as_ref().ok_or("no data folder: pass --data or set KLEENE_DATA")?;
        let path = folder.join(path);
        fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))
    }
}

fn usage() -> ! {
    eprintln!("{USAGE}");
    process::exit(2)
}

/// Selects the names that hold one of its words, or every name if it has none.
#[derive(Debug, Default)]
pub struct Filter(Vec<String>);

impl Filter {
    /// The filter for words that are separated by commas or blanks.
    pub fn new(words: &str) -> Self {
        Self(words.split([',', ' ']).filter(|word| !word.is_empty()).map(From::from).collect())
    }

    /// Whether `name` is selected.
    pub fn selects(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| name.contains(word))
    }
}
