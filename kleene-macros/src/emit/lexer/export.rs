//! `export_dir`: the automaton of each mode as Graphviz and Mermaid files.
//!
//! Two lexers may ask for the same file. The first keeps it. A later one in the same crate gets a
//! warning, and one in another crate a file with that crate in its name. A picture is never worth
//! a failed build or a lost file, so all that goes wrong is a warning.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, io};

use kleene_plan::lexer::automaton::Automaton;
use kleene_plan::lexer::picture::diagram;
use proc_macro2::Ident;
use syn::LitStr;
use syn::ext::IdentExt;

use crate::read::Warning;
use crate::read::lexer::pattern::Mode;

/// The files that this compiler has written, with their pictures. A derive is not told its module,
/// so nothing else tells a second enum from an edit of the first. In an editor, whose process
/// outlives an edit, the file thus waits for the next build.
static WRITTEN: Mutex<Vec<(PathBuf, String)>> = Mutex::new(Vec::new());

/// Writes the files that `target` asks for.
pub fn export(
    target: &LitStr,
    name: &Ident,
    mode: &Mode<'_>,
    automaton: &Automaton,
) -> Option<Warning> {
    let diagram = diagram(&mode.patterns, automaton, &|rule| mode.rules[rule.index()].name());
    let (dot, mermaid) = (|| (diagram.to_dot(), "//"), || (diagram.to_mermaid(), "%%"));

    // The compiler runs in the workspace's root, or wherever an editor likes.
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let path = package.join(target.value());
    let files = match path.extension().and_then(|extension| extension.to_str()) {
        Some("dot") => vec![(path, dot())],
        Some("mmd") => vec![(path, mermaid())],
        _ => vec![
            (path.join(format!("{}.dot", lowercase(name))), dot()),
            (path.join(format!("{}.mmd", lowercase(name))), mermaid()),
        ],
    };
    let mut complaints = Vec::new();
    for (path, (picture, comment)) in files {
        let path = mode.name.map_or(path.clone(), |mode| qualify(&path, &lowercase(mode)));
        let shown = path.strip_prefix(&package).unwrap_or(&path).display();
        if !claim(&path, &picture) {
            complaints.push(format!(
                "another lexer of this crate is drawn in `{shown}`, so this one is not; \
                 give it an `export_dir` of its own"
            ));
            break;
        }
        if let Err(cause) = write(&path, &picture, comment) {
            complaints.push(format!("cannot write `{shown}`: {cause}"));
        }
    }
    (!complaints.is_empty()).then(|| Warning::new(target.span(), "rule", complaints.join("; ")))
}

fn lowercase(name: &Ident) -> String {
    name.unraw().to_string().to_lowercase()
}

/// `path` with `word` before its extension.
fn qualify(path: &Path, word: &str) -> PathBuf {
    path.with_extension(format!(
        "{word}.{}",
        path.extension().unwrap_or_default().to_string_lossy()
    ))
}

/// Whether this compiler has put no other picture at `path`.
fn claim(path: &Path, picture: &str) -> bool {
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, earlier)) = written.iter().find(|(other, _)| other == path) {
        return earlier == picture;
    }
    written.push((path.to_owned(), picture.to_owned()));
    true
}

/// Writes `picture`, with a last line that names its crate. It leaves an equal file alone, so that
/// nothing that watches it starts another build.
fn write(path: &Path, picture: &str, comment: &str) -> io::Result<()> {
    let variable = |name| env::var(name).unwrap_or_default();
    let (package, krate) = (variable("CARGO_PKG_NAME"), variable("CARGO_CRATE_NAME"));
    let mut owner =
        if package.replace('-', "_") == krate { package } else { format!("{package}-{krate}") };
    owner.extend(env::var_os("CARGO_BIN_NAME").map(|_| "-bin"));
    let label = format!("{comment} crate: ");
    let text = format!("{picture}{label}{owner}\n");

    let has_other_owner = read_ours(path, &label)?.is_some_and(|(_, other)| other != owner);
    let path = if has_other_owner { &qualify(path, &owner) } else { path };
    if read_ours(path, &label)?.is_some_and(|(old, _)| old == text) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}

/// The text at `path`, if there is any, and the crate that its last line names after `label`.
fn read_ours(path: &Path, label: &str) -> io::Result<Option<(String, String)>> {
    let text = match fs::read(path) {
        Ok(bytes) if !bytes.is_empty() => String::from_utf8_lossy(&bytes).into_owned(),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => return Ok(None),
    };
    match text.trim_end().lines().last().and_then(|line| line.strip_prefix(label)) {
        Some(owner) => Ok(Some((text.clone(), owner.to_owned()))),
        None => Err(io::Error::other(
            "kleene did not write the file that is there; remove it, or change `export_dir`",
        )),
    }
}
