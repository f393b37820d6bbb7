//! What the patterns of one macro share: its fragments, and the files that it reads.

use kleene_automata::Error as Fault;
use kleene_automata::pipeline::{CollectVec, Dialect, Syntax};
use kleene_plan::pattern::{Pattern, Source};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, Result, Token};

use super::entries::Entry;
use super::file::{Dependency, File};
use super::fragments::{Fragments, Library};
use super::language::Language;
use super::options::Options;
use super::text::{Place, Text};
use super::{all, statement};

pub struct Scope {
    fragments: Fragments,
    /// The fragments from files, until they are defined.
    library: Library,
    pub files: Vec<Dependency>,
}

/// `let name = pattern;`
pub struct Binding {
    pub name: Ident,
    pub text: Result<Text>,
}

impl Scope {
    /// The scope of the macro whose whole input this is.
    pub fn new(input: ParseStream<'_>) -> Self {
        Self::of(Library::find(input), "fragment", |name| format!("let {name} = \"...\";"))
    }

    /// A scope whose fragments the user calls by `noun`, and defines as `usage` shows.
    pub fn of(library: Library, noun: &'static str, usage: fn(&str) -> String) -> Self {
        let fragments = Fragments::new(noun, usage, &library);
        Self { fragments, files: library.files.clone(), library }
    }

    /// Whether a `let` comes next.
    pub fn is_next(input: ParseStream<'_>) -> bool {
        let ahead = input.fork();
        Attribute::parse_outer(&ahead).is_ok() && ahead.peek(Token![let])
    }

    /// Reads a `let`, and goes past it even after a fault.
    pub fn binding(&mut self, input: ParseStream<'_>) -> Result<Binding> {
        let attributes = Attribute::parse_outer(input)?;
        let keyword: Token![let] = input.parse()?;
        let expected = |_| Error::new(keyword.span, "expected `let name = \"pattern\";`");
        let ((name, text), end) = statement(input, |input| {
            let name = input.parse().map_err(expected);
            (name, input.parse::<Token![=]>().map_err(expected).and_then(|_| self.value(input)))
        })?;
        let text = match attributes.iter().find(|attribute| !attribute.path().is_ident("doc")) {
            Some(other) => Err(Error::new_spanned(other, "a fragment takes no attributes")),
            None => text.and_then(|text| end.map(|()| text)),
        };
        Ok(Binding { name: name?, text })
    }

    fn value(&mut self, input: ParseStream<'_>) -> Result<Text> {
        let text = if File::is_next(input) {
            self.whole_file(input)?
        } else {
            let language: Language = input.parse()?;
            let message = "a fragment is one pattern, with no operators\n\
                           help: join texts with `concat!`, or use `(?&name)` in an operand";
            let single = language.single();
            Text::of(single.ok_or_else(|| Error::new_spanned(&language.tokens, message))?)?
        };
        if !(input.is_empty() || input.peek(Token![;])) {
            return Err(input.error("expected `;`: options go after the pattern that is compiled"));
        }
        Ok(text)
    }

    /// Defines all of the macro's fragments, and reports every fault.
    pub fn define(&mut self, bindings: Vec<Result<Binding>>) -> Result<()> {
        for binding in bindings.iter().flatten() {
            self.fragments.announce(binding.name.unraw().to_string());
        }
        let Library { entries, fault, .. } = std::mem::take(&mut self.library);
        let mut defined = fault.into_iter().map(Err).collect_vec();
        for Entry { name, text } in entries {
            defined.push(self.define_one(&name, &text.place.clone(), Ok(text)));
        }
        for binding in bindings {
            defined.push(binding.and_then(|Binding { name, text }| {
                self.define_one(&name.unraw().to_string(), &Place::at(name.span()), text)
            }));
        }
        all(defined).map(drop)
    }

    fn define_one(&mut self, name: &str, place: &Place, text: Result<Text>) -> Result<()> {
        let dialect = self.fragments.dialect;
        let check = |expanded: String| Fragments::check(&expanded, dialect).map(|()| expanded);
        let pattern = text.and_then(|text| self.parse(&text, dialect, check));
        // Its blanks, `#` and classes mean what they say, wherever it is used.
        self.fragments.define(name, place, pattern.map(|pattern| (pattern, "u-x")))
    }

    /// Notes that a rule of a set will be called `name`.
    pub fn announce(&mut self, name: &str) {
        self.fragments.announce(name.to_owned());
    }

    /// Lets later rules use a named one as a fragment, unless one has that name already.
    pub fn offer(&mut self, name: &str, place: &Place, rule: &Result<Pattern>) {
        let pattern = rule.as_ref().map(|rule| (rule.text.clone(), "u-x")).map_err(Error::clone);
        // A fault of the rule is reported with the rule.
        drop(self.fragments.define(name, place, pattern));
    }

    /// Reads and defines each `let` before an expression.
    pub fn define_leading(&mut self, input: ParseStream<'_>) -> Result<()> {
        let bindings = std::iter::from_fn(|| Self::is_next(input).then(|| self.binding(input)));
        let bindings = bindings.collect();
        self.define(bindings)
    }

    /// Reads `file = "path"`. `pattern_of` gives the part of a line that counts.
    pub fn file(&mut self, input: ParseStream<'_>, pattern_of: fn(&str) -> &str) -> Result<File> {
        let file: File = input.parse()?;
        self.files.push(file.dependency(pattern_of));
        Ok(file)
    }

    /// Reads `file = "path"`, where the file is one pattern.
    pub fn whole_file(&mut self, input: ParseStream<'_>) -> Result<Text> {
        self.file(input, |line| line.trim_matches([' ', '\t']))?.whole()
    }

    /// Parses `text`, with its fragments written out.
    pub fn pattern(&mut self, text: &Text, syntax: Syntax) -> Result<Pattern> {
        self.parse(text, syntax.dialect, |expanded| Pattern::new(expanded, syntax))
    }

    /// As [`Scope::pattern`], for a matcher that is made of `text` alone.
    pub fn source(&mut self, text: &Text, options: Options) -> Result<Source> {
        let source = |expanded| Source::new(expanded, options.syntax(), options.tuning);
        self.parse(text, options.dialect, source)
    }

    fn parse<T>(
        &mut self,
        Text { value, place }: &Text,
        dialect: Option<Dialect>,
        parse: impl FnOnce(String) -> std::result::Result<T, Fault>,
    ) -> Result<T> {
        let expanded = self.fragments.expand(value, place)?;
        let is_as_written = expanded == *value;
        if !is_as_written && dialect != self.fragments.dialect {
            return Err(place.error(
                "this pattern is in another dialect than the fragments that it uses\n\
                 help: fragments have the first dialect that a macro names, so move it to its own",
            ));
        }
        parse(expanded).map_err(|fault| match &fault {
            Fault::Syntax(error) if is_as_written => {
                place.error_at(value, error.span().start, error)
            }
            _ => place.error(fault),
        })
    }
}
