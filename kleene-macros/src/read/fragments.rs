//! Named fragments, which a pattern takes in as `(?&name)`: a `let`, a derive's `subpattern`, or
//! a line of the file that `fragments = "path"` names.
//!
//! A fragment is written out as text, in a group of its own. It may use only those before it.

use kleene_automata::pipeline::{Ast, CollectVec, Interner, Map, Syntax};
use proc_macro2::{Delimiter, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Result};

use super::entries::{Entry, entries};
use super::file::File;
use super::text::Place;

/// The bytes that all references of one macro may stand for. A few lines can ask for far more.
const MAX_EXPANSION: usize = 2 << 20;

/// The files of fragments that one macro names.
#[derive(Default)]
pub struct Library {
    /// The absolute paths of the files.
    pub files: Vec<String>,
    pub entries: Vec<Entry>,
    /// What is wrong with the first file that could not be read.
    pub fault: Option<Error>,
}

impl Library {
    /// Reads each `fragments = "path"` in `input`, and leaves `input` as it is. That option comes
    /// after the patterns that need it.
    pub fn find(input: ParseStream<'_>) -> Self {
        let (mut library, ahead, mut is_start) = (Self::default(), input.fork(), true);
        loop {
            if is_start && File::is_next_as("fragments", &ahead) {
                library.add(ahead.parse());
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
            if !self.files.contains(&file.absolute) {
                self.files.push(file.absolute.clone());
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
}

impl Fragments {
    /// The entries of `library` are yet to be defined.
    pub fn new(noun: &'static str, usage: fn(&str) -> String, library: &Library) -> Self {
        let unread = library.fault.clone();
        let mut fragments = Self { noun, usage, groups: Map::default(), written: 0, unread };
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
        let group = slot.insert(pattern.map(|(pattern, flags)| group(&pattern, flags)));
        group.as_ref().map(drop).map_err(Error::clone)
    }

    /// `pattern` with its fragments written out.
    pub fn expand(&mut self, pattern: &str, place: &Place) -> Result<String> {
        let noun = self.noun;
        let (mut expanded, mut copied, mut written) = (String::new(), 0, self.written);
        for (start, name) in references(pattern) {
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

/// A group keeps the flags and the alternatives of `pattern` to itself.
fn group(pattern: &str, flags: &str) -> String {
    let group = format!("(?{flags}:{pattern})");
    let ends_in_comment = pattern.contains('#') && outline(&group).is_none();
    if ends_in_comment { format!("(?{flags}:{pattern}\n)") } else { group }
}

/// The offset and name of each `(?&name)` that is not escaped, in a class or in a comment.
fn references(pattern: &str) -> Vec<(usize, &str)> {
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
    // The parser knows best where a group can stand, so it is shown each as `(?:name)`.
    let mut disguised = pattern.to_owned();
    for &(start, _) in &references {
        disguised.replace_range(start..start + 3, "(?:");
    }
    // A malformed pattern is reported when it is parsed in earnest.
    if let Some(ast) = outline(&disguised) {
        let starts = group_starts(&ast);
        references.retain(|(start, _)| starts.contains(start));
    }
    references
}

fn outline(pattern: &str) -> Option<Ast> {
    Syntax::new(true).parse_ast(pattern).ok()
}

fn group_starts(ast: &Ast) -> Interner<usize> {
    let (mut starts, mut pending) = (Interner::default(), vec![ast]);
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Group(group) => {
                starts.intern(&group.span.start.offset);
                pending.push(&group.ast);
            }
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Alternation(alternation) => pending.extend(&alternation.asts),
            Ast::Concat(concat) => pending.extend(&concat.asts),
            _ => {}
        }
    }
    starts
}
