//! Named fragments, which a pattern takes in as `(?&name)`: a `let`, a derive's `subpattern`, or
//! a line of the file that `fragments = "path"` names.
//!
//! A fragment is written out as text, in a group of its own. It may use only those before it.

use kleene_automata::pipeline::{CollectVec, Dialect, Map, Syntax, fragment_calls, fragment_group};
use proc_macro2::{Delimiter, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Result};

use super::entries::{self, Entry, entries};
use super::file::{Dependency, File};
use super::options::Options;
use super::text::Place;

/// The bytes that all references of one macro may stand for. A few lines can ask for far more.
const MAX_EXPANSION: usize = 2 << 20;

/// The files of fragments that one macro names.
#[derive(Default)]
pub struct Library {
    pub files: Vec<Dependency>,
    pub entries: Vec<Entry>,
    /// What is wrong with the first file that could not be read.
    pub fault: Option<Error>,
    /// The dialect in which all fragments of the macro are read.
    pub dialect: Option<Dialect>,
}

impl Library {
    /// Reads each `fragments = "path"` in `input` and the first `dialect = name`, and leaves `input`
    /// as it is. Those options come after the patterns that need them.
    pub fn find(input: ParseStream<'_>) -> Self {
        let (mut library, ahead, mut is_start) = (Self::default(), input.fork(), true);
        loop {
            if is_start && File::is_next_as("fragments", &ahead) {
                library.add(ahead.parse());
            }
            if is_start && File::is_next_as("dialect", &ahead) {
                let mut options = Options::default();
                drop(options.parse_one(&ahead));
                library.dialect = library.dialect.or(options.dialect);
            }
            is_start = match ahead.parse() {
                Ok(TokenTree::Punct(punct)) => matches!(punct.as_char(), ',' | ';'),
                Ok(TokenTree::Group(group)) => group.delimiter() == Delimiter::Brace,
                Ok(_) => false,
                Err(_) => return library,
            };
        }
    }

    /// Adds the entries of `file`, unless they are there.
    pub fn add(&mut self, file: Result<File>) {
        let read = file.and_then(|file| {
            if self.files.iter().all(|known| known.path != file.absolute) {
                self.files.push(file.dependency(entries::pattern_of));
                self.entries.append(&mut entries(file)?);
            }
            Ok(())
        });
        self.fault = self.fault.take().or(read.err());
    }
}

/// The fragments of one macro.
pub struct Fragments {
    /// What the user calls a fragment.
    noun: &'static str,
    /// How the user defines the one with the given name.
    usage: fn(&str) -> String,
    /// Each fragment as a group, once it has been defined.
    groups: Map<String, Option<Result<String>>>,
    /// The bytes that references have stood for so far.
    written: usize,
    /// The fault of a file, which may be why a name is unknown.
    unread: Option<Error>,
    pub dialect: Option<Dialect>,
}

impl Fragments {
    /// The entries of `library` are yet to be defined.
    pub fn new(noun: &'static str, usage: fn(&str) -> String, library: &Library) -> Self {
        let (unread, dialect) = (library.fault.clone(), library.dialect);
        let mut fragments =
            Self { noun, usage, groups: Map::default(), written: 0, unread, dialect };
        library.entries.iter().for_each(|entry| fragments.announce(entry.name.clone()));
        fragments
    }

    /// Notes that `name` will be defined, so that an early use is not taken for a misspelling.
    pub fn announce(&mut self, name: String) {
        self.groups.get_or_insert_with(name, || None);
    }

    /// Defines `name` as `pattern`, which has been expanded and checked, under `flags`.
    ///
    /// The fault of a fragment is also that of each use, and rustc shows equal errors once.
    pub fn define(
        &mut self,
        name: &str,
        place: &Place,
        pattern: Result<(String, &str)>,
    ) -> Result<()> {
        let slot = self.groups.get_or_insert_with(name.to_owned(), || None);
        if slot.is_some() {
            return Err(place.error(format!("{} `{name}` is defined twice", self.noun)));
        }
        let group = pattern.map(|(pattern, flags)| fragment_group(&pattern, flags, self.dialect));
        let group = slot.insert(group);
        group.as_ref().map(drop).map_err(Error::clone)
    }

    /// Whether `text` is a pattern, with its fragments written out. Whether it may match any byte is
    /// up to the pattern that uses it.
    pub fn check(
        text: &str,
        dialect: Option<Dialect>,
    ) -> std::result::Result<(), kleene_automata::Error> {
        let parse = |bytes| Syntax { dialect, ..Syntax::new(bytes) }.parse(text);
        parse(true).or_else(|fault| parse(false).map_err(|_| fault)).map(drop)
    }

    /// `pattern` with its fragments written out.
    pub fn expand(&mut self, pattern: &str, place: &Place) -> Result<String> {
        let noun = self.noun;
        let (mut expanded, mut copied, mut written) = (String::new(), 0, self.written);
        for (start, name) in references(pattern, self.dialect) {
            let fault = |cause| Err(place.error_at(pattern, start, cause));
            let group = match self.groups.get(name) {
                Some(Some(group)) => group.as_ref().map_err(Error::clone)?,
                Some(None) => {
                    return fault(format!(
                        "{noun} `{name}` is used before its definition is complete\n\
                         note: a {noun} may use only those before it, \
                         since no finite automaton can match a recursive one"
                    ));
                }
                None => {
                    self.unread.clone().map_or(Ok(()), Err)?;
                    let usage = (self.usage)(name);
                    return fault(format!("unknown {noun} `{name}`; define it with `{usage}`"));
                }
            };
            written += group.len();
            if written > MAX_EXPANSION {
                return fault(format!(
                    "the patterns are too long with their {noun}s written out: \
                     the limit is {MAX_EXPANSION} bytes"
                ));
            }
            expanded.extend([&pattern[copied..start], group]);
            copied = start + "(?&)".len() + name.len();
        }
        self.written = written;
        Ok(expanded + &pattern[copied..])
    }
}

/// The offset and name of each `(?&name)` that is not escaped, in a class or in a comment.
fn references(pattern: &str, dialect: Option<Dialect>) -> Vec<(usize, &str)> {
    let candidates = pattern.match_indices("(?&").filter_map(|(start, opening)| {
        let backslashes = pattern[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &pattern[start + opening.len()..];
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
        (backslashes % 2 == 0 && !name.is_empty() && rest.starts_with(')')).then_some((start, name))
    });
    let mut references = candidates.collect_vec();
    if references.is_empty() {
        return references;
    }
    // The parser knows best where a group can stand. A malformed pattern is reported later.
    if let Some(calls) = fragment_calls(pattern, dialect) {
        references.retain(|(start, _)| calls.binary_search(start).is_ok());
    }
    references
}
