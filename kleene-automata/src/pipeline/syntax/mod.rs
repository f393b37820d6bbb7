//! From a pattern to `regex-syntax`'s HIR, within limits and with errors that help.
//!
//! A pattern that `regex` accepts is read by `regex-syntax`, and so means just what it does there.
//! Any other, and any in a dialect, goes this way:
//!
//! ```text
//! pattern ─parser→ Node ─rewrite→ Node ─translate→ Hir
//! ```
//!
//! That HIR has what `regex` has, and look-arounds and `\G` as [marked](super::around::look_around)
//! groups. One group may stand at several places in it, or at none.

mod class_cost;
mod faults;
mod fragment;
mod groups;
mod names;
mod node;
mod opening;
mod parser;
mod rewrite;
mod rounds;
mod translate;
mod work;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir};

use self::class_cost::{ClassFlags, check_class_cost};
use self::faults::Fault;
pub use self::fragment::{fragment_calls, fragment_group};
pub use self::groups::{Group, groups, namesakes};
pub use self::names::named_sets;
use self::node::Node;
use self::parser::Parser;
use crate::{Error, Limit};

/// The most bytes in a pattern.
pub(crate) const MAX_LENGTH: usize = 256 * 1024;
/// The same as `regex`'s.
const MAX_NESTING: u32 = 250;

/// Another engine, whose syntax and meaning a pattern has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// PCRE2, without UCP. It has UTF unless it reads bytes.
    Pcre,
    /// Oniguruma's default syntax over UTF-8, in which groups without a name capture too.
    Oniguruma,
    /// `re` of Python 3.11.
    Python,
}

impl Dialect {
    /// Each dialect, with the name by which users ask for it.
    pub const ALL: [(&'static str, Self); 3] =
        [("pcre", Self::Pcre), ("oniguruma", Self::Oniguruma), ("python", Self::Python)];

    /// The dialect called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|known| known.0 == name).map(|known| known.1)
    }
}

/// How a pattern is read.
#[derive(Clone, Copy, Debug)]
pub struct Syntax {
    /// The pattern may match bytes that are not UTF-8.
    pub bytes: bool,
    /// The flag `u` is on at the start.
    pub unicode: bool,
    /// The flag `i` is on at the start.
    pub ignore_case: bool,
    /// A `+` after a quantifier makes it possessive, even where `regex` would repeat it.
    pub possessive: bool,
    /// The engine that it was written for, if that is not `regex`.
    pub dialect: Option<Dialect>,
    /// What becomes of it.
    pub purpose: Purpose,
}

/// What a pattern is read for. Only a search has groups in its look-arounds, and `\G` anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A matcher, or a rule of a set.
    Search,
    /// A search for a match of the whole text, as `Parse` makes. `\G` is `\A` there.
    Whole,
    /// A DFA that starts at a given offset, as that of a lexer does. `\G` may open the pattern.
    Anchored,
    /// A part of a larger automaton.
    Operand,
}

impl Purpose {
    fn is_search(self) -> bool {
        matches!(self, Self::Search | Self::Whole)
    }
}

/// The meaning of a pattern.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// What it matches.
    pub hir: Hir,
    /// Its groups by index, from group 0.
    pub groups: Vec<Group>,
    /// The classes such as `\w` that it mentions, for [`named_sets`].
    pub class_names: Vec<String>,
}

impl Syntax {
    /// As `regex::bytes::Regex` reads a pattern if `bytes`, and as `regex::Regex` does if not.
    pub const fn new(bytes: bool) -> Self {
        Self {
            bytes,
            unicode: true,
            ignore_case: false,
            possessive: false,
            dialect: None,
            purpose: Purpose::Search,
        }
    }

    /// Whether a symbol is a character, and not a byte, at the start of a pattern.
    pub fn reads_chars(self) -> bool {
        self.unicode
            && !(self.bytes && matches!(self.dialect, Some(Dialect::Pcre | Dialect::Python)))
    }

    /// What `pattern` matches.
    pub fn parse(self, pattern: &str) -> Result<Hir, Error> {
        self.read(pattern).map(|parsed| parsed.hir)
    }

    /// The meaning of `pattern`.
    pub fn read(self, pattern: &str) -> Result<Parsed, Error> {
        if pattern.len() > MAX_LENGTH {
            return Err(Limit::PatternLength(MAX_LENGTH).into());
        }
        let plain = self.dialect.is_none().then(|| plain_ast(pattern));
        match &plain {
            Some(Ok(ast)) if !(self.possessive && pattern.contains('+')) => {
                return self.read_plain(pattern, ast);
            }
            Some(Err(limit @ Error::Limit(_))) => return Err(limit.clone()),
            _ => {}
        }
        let mut parser = Parser::new(pattern, self);
        let node = parser.parse()?;
        match plain {
            Some(ast) if !parser.is_extended => self.read_plain(pattern, &ast?),
            _ => meaning(node, parser),
        }
    }

    fn read_plain(self, pattern: &str, ast: &Ast) -> Result<Parsed, Error> {
        check_class_cost(ast, ClassFlags { unicode: self.unicode, ignore_case: self.ignore_case })?;
        let hir = hir::translate::TranslatorBuilder::new()
            .utf8(!self.bytes)
            .unicode(self.unicode)
            .case_insensitive(self.ignore_case)
            .build()
            .translate(pattern, ast)
            .map_err(|error| Fault::from(error.kind().clone()).at(pattern, bytes(error.span())))?;
        Ok(Parsed { groups: groups(&hir), hir, class_names: names::mentioned(ast) })
    }
}

/// `pattern` as it is written, if `regex` takes its syntax.
pub(crate) fn plain_ast(pattern: &str) -> Result<Ast, Error> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    parser.parse(pattern).map_err(|error| match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => Limit::Nesting(MAX_NESTING as usize).into(),
        kind => Fault::from(kind.clone()).at(pattern, bytes(error.span())),
    })
}

fn bytes(span: &ast::Span) -> std::ops::Range<usize> {
    span.start.offset..span.end.offset
}

/// The meaning of `node`, which `parser` has read.
fn meaning(node: Node, parser: Parser<'_>) -> Result<Parsed, Error> {
    let node = rewrite::rewrite(node, &parser)?;
    let Parser { syntax, captures, class_names, .. } = parser;
    let hir = translate::translate(&node, &captures.names, syntax.purpose);
    let mut groups = groups(&hir);
    groups.resize(captures.names.len() + 1, Group::default());
    for (group, name) in groups[1..].iter_mut().zip(captures.names) {
        (group.name, group.overrides) = (name, syntax.dialect == Some(Dialect::Oniguruma));
    }
    Ok(Parsed { hir, groups, class_names })
}
