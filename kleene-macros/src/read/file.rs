//! `file = "path"`: patterns from a file, the same however an editor saved it.

use std::path::{self, Path, PathBuf};
use std::rc::Rc;
use std::{env, fs};

use kleene_plan::file::{numbered_lines, trim_end, unseen};
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Lit, Result, Token};

use super::text::{Place, Text};
use super::{Warning, literal};

const MAX_SIZE: u64 = 16 << 20;

/// A file that has been read.
pub struct File {
    /// The path as it was written, and where.
    path: Rc<str>,
    span: Span,
    /// The path by which rustc finds the file from anywhere.
    pub absolute: String,
    /// The lines that are not blank, each with its number.
    lines: Vec<(usize, String)>,
}

/// A file on which the user's crate depends.
#[derive(Clone)]
pub struct Dependency {
    /// Its absolute path.
    pub path: String,
    /// About a character in it that counts, but that no editor shows.
    pub warning: Option<Warning>,
}

impl Parse for File {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let start = if input.is_empty() { name.span() } else { input.span() };
        let path = (input.peek(Lit) || literal::is_call(input)).then(|| literal::parse(input));
        match path.transpose()? {
            Some(Lit::Str(path)) => Self::read(path.value().into(), path.span()),
            _ => {
                let message = format!("expected a path in a string literal: `{name} = \"path\"`");
                Err(Error::new(start, message))
            }
        }
    }
}

impl File {
    pub fn is_next(input: ParseStream<'_>) -> bool {
        Self::is_next_as("file", input)
    }

    /// Whether `option =` comes next.
    pub fn is_next_as(option: &str, input: ParseStream<'_>) -> bool {
        let ahead = input.fork();
        ahead.parse::<Ident>().is_ok_and(|name| name == option) && ahead.peek(Token![=])
    }

    fn read(path: Rc<str>, span: Span) -> Result<Self> {
        let package = env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from);
        let (absolute, bytes) = load(&package.join(&*path)).map_err(|cause| {
            let note = if Path::new(&*path).is_relative() {
                "\nnote: the path starts at the folder of the package's `Cargo.toml`"
            } else {
                ""
            };
            Error::new(span, format!("cannot read `{path}`: {cause}{note}"))
        })?;
        let lines = numbered_lines(&bytes).map_err(|(line, cause)| {
            Place::in_file(span, path.clone(), Vec::from_iter(line)).error(cause)
        })?;
        Ok(Self { path, span, absolute, lines })
    }

    /// `pattern_of` gives the part of a line that counts.
    pub fn dependency(&self, pattern_of: fn(&str) -> &str) -> Dependency {
        let warning = unseen(&self.lines, pattern_of).map(|(line, cause)| {
            Warning::new(self.span, "file", format!("{}, line {line}: {cause}", self.path))
        });
        Dependency { path: self.absolute.clone(), warning }
    }

    /// Each line as a pattern.
    pub fn rules(self) -> impl Iterator<Item = Text> {
        self.lines.into_iter().map(move |(number, value)| Text {
            value,
            place: Place::in_file(self.span, self.path.clone(), vec![number]),
        })
    }

    /// All lines as one pattern, without the blanks around it, which no editor shows.
    pub fn whole(self) -> Result<Text> {
        let (numbers, lines): (Vec<usize>, Vec<String>) = self.lines.into_iter().unzip();
        let place = Place::in_file(self.span, self.path, numbers);
        if lines.is_empty() {
            return Err(place.error("the file holds no pattern"));
        }
        let all = lines.join("\n");
        Ok(Text { value: trim_end(all.trim_start_matches([' ', '\t'])).to_owned(), place })
    }
}

/// The absolute path and the contents, or why they cannot be had.
fn load(path: &Path) -> std::result::Result<(String, Vec<u8>), String> {
    let metadata = fs::metadata(path).map_err(|error| error.to_string())?;
    if metadata.is_dir() {
        return Err("it is a directory".into());
    } else if !metadata.is_file() {
        // A pipe or a device may never end.
        return Err("it is not a regular file".into());
    } else if metadata.len() > MAX_SIZE {
        return Err(format!("the file is too long: the limit is {MAX_SIZE} bytes"));
    }
    let absolute = path::absolute(path).map_err(|error| error.to_string())?;
    let absolute = absolute.to_str().ok_or("the path of the package is not UTF-8")?.to_owned();
    Ok((absolute, fs::read(path).map_err(|error| error.to_string())?))
}
