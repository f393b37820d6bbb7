//! Errors in a pattern, with their remedies. Both parsers speak in `regex-syntax`'s words.

use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::{Error, SyntaxError};

/// A cause, and its remedy if one is known.
pub struct Fault(String, Option<&'static str>);

impl Fault {
    pub fn new(cause: impl Into<String>, remedy: &'static str) -> Self {
        Self(cause.into(), Some(remedy))
    }

    /// The error for the characters of `pattern` that `span` touches.
    pub fn at(self, pattern: &str, span: Range<usize>) -> Error {
        let is_boundary = |at: &usize| pattern.is_char_boundary(*at);
        let start = (0..=span.start).rfind(is_boundary).unwrap_or(0);
        let end = (span.end..pattern.len()).find(is_boundary).unwrap_or(pattern.len());
        let (pattern, Self(cause, remedy)) = (pattern.to_owned(), self);
        Error::Syntax(SyntaxError { pattern, span: start..end, cause, remedy })
    }
}

impl From<ast::ErrorKind> for Fault {
    fn from(kind: ast::ErrorKind) -> Self {
        use ast::ErrorKind::*;
        let remedy = match kind {
            GroupUnclosed => Some("close it with `)`, or write `\\(` for the character"),
            GroupUnopened => Some("write `\\)` for the character"),
            ClassUnclosed => Some("close it with `]`, or write `\\[` for the character"),
            RepetitionMissing => Some("put a backslash before it to match the character"),
            UnsupportedLookAround => Some("write it with no blank after the `(`"),
            _ => None,
        };
        Self(kind.to_string(), remedy)
    }
}

impl From<hir::ErrorKind> for Fault {
    fn from(kind: hir::ErrorKind) -> Self {
        let remedy = match kind {
            hir::ErrorKind::InvalidUtf8 => Some(
                "to match `&[u8]`, add the option `bytes` after the pattern \
                 (in a lexer, `utf8 = false`)",
            ),
            hir::ErrorKind::UnicodeNotAllowed => Some("turn Unicode back on around it: `(?u:...)`"),
            _ => None,
        };
        Self(kind.to_string(), remedy)
    }
}

/// A remedy that ends by naming the option `dialect`.
macro_rules! or_dialect {
    ($($remedy:literal)?) => {
        concat!(
            $($remedy, "; ",)?
            "if the pattern is from another engine, add `dialect = pcre`, `oniguruma` or `python`"
        )
    };
}

/// What `regex` does not know, and another engine may.
pub fn foreign(kind: ast::ErrorKind) -> Fault {
    use ast::ErrorKind::*;
    let remedy = match kind {
        RepetitionMissing | RepetitionCountUnclosed | RepetitionCountDecimalEmpty => {
            or_dialect!("write `{n}`, `{n,}` or `{n,m}`, or `\\{` for the character")
        }
        _ => or_dialect!(),
    };
    Fault::new(kind.to_string(), remedy)
}

/// What other engines have and kleene lacks.
#[derive(Clone, Copy)]
pub enum Unsupported {
    Recursion,
    Conditional,
    Keep,
    Grapheme,
    Verb,
    Callout,
    Absent,
    CodeUnit,
    CharacterName,
    Flag,
    LookBehindGroup,
    EmptyRound,
    EmptyReference,
    PossessiveGroup,
    /// These two stop only what is no [search](super::Purpose::Search).
    GroupInDfa,
    SearchStartInDfa,
}

impl From<Unsupported> for Fault {
    fn from(what: Unsupported) -> Self {
        let (cause, remedy) = match what {
            Unsupported::Recursion => (
                "recursion and calls of a group are not supported",
                "no finite automaton can match nesting: write out the levels that you need, \
                 or name what is repeated as a fragment",
            ),
            Unsupported::Conditional => (
                "a conditional is not supported",
                "write each case as a branch: `(<)?a(?(1)>)` is `<a>|a`",
            ),
            Unsupported::Keep => (
                "`\\K` is not supported",
                "put what comes before it in a look-behind, `(?<=...)`, or the rest in a group",
            ),
            Unsupported::Grapheme => (
                "grapheme clusters, as in `\\X`, are not supported",
                "write `(?>\\P{M}\\p{M}*)` for a character and its marks",
            ),
            Unsupported::Verb => (
                "a verb or an option in `(*...)` is not supported",
                "say what must not match with `(?!...)`, and what is not retried with `(?>...)`",
            ),
            Unsupported::Callout => {
                ("a callout is not supported", "capture the text, and check it after the match")
            }
            Unsupported::Absent => (
                "the absent operator is not supported",
                "write `(?:(?!x).)*` for text in which no `x` starts",
            ),
            Unsupported::CodeUnit => {
                ("`\\C` is not supported", "add the option `bytes`, and write `(?s:.)`")
            }
            Unsupported::CharacterName => {
                ("a character's name is not supported", "write the character, or its number")
            }
            Unsupported::Flag => {
                ("this flag is not supported", "drop it, and spell out the classes that it changes")
            }
            Unsupported::LookBehindGroup => (
                "a group in a look-behind of varying length is not supported in this dialect",
                "write `(?:...)`, or give each length a branch of its own",
            ),
            Unsupported::EmptyRound => (
                "this repeats what can match the empty text, where Oniguruma's answer depends on \
                 the size of its own code",
                "make each round read something: write `(a){0,3}` for `(a?){3}`",
            ),
            Unsupported::EmptyReference => (
                "a back-reference to a group in a repetition that can match the empty text is not \
                 supported in this dialect",
                "make each round read something: write `(a)*` for `(a?)*`",
            ),
            Unsupported::PossessiveGroup => (
                "this possessive repetition has an optional group, which Python 3.11 can take from \
                 a branch that failed",
                "write `(?>(?>x)*)` for `x*+`, or `(?:...)` for the group",
            ),
            Unsupported::GroupInDfa => (
                "a group inside a look-around cannot capture here",
                "drop its name, or match that text and put the group outside",
            ),
            Unsupported::SearchStartInDfa => (
                "`\\G` cannot stand here",
                "drop it: it is for a search, and a lexer's rule starts where the last token ended",
            ),
        };
        Self::new(cause, remedy)
    }
}
