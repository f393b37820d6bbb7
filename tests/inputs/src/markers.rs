//! What `regex` lacks, kept in its trees as groups with special names.
//!
//! [`parse`] writes such groups into the text of a pattern, and so needs nothing of kleene's. The
//! groups that kleene's own parser leaves, with the index 0, are understood too.

use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, Ast, RepetitionKind};
use regex_syntax::hir::{Hir, HirKind};

/// What a group with a special name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Around {
        behind: bool,
        negated: bool,
    },
    Atomic,
    /// `\G`.
    SearchStart,
    /// A back-reference. Its body is an `a`, which has become a class if case is ignored.
    Reference(usize),
}

/// How each marker is written, and how the name of its group starts.
const MARKERS: [(&str, &str, Marker); 6] = [
    ("(?=", "_ahead", Marker::Around { behind: false, negated: false }),
    ("(?!", "_not_ahead", Marker::Around { behind: false, negated: true }),
    ("(?<=", "_behind", Marker::Around { behind: true, negated: false }),
    ("(?<!", "_not_behind", Marker::Around { behind: true, negated: true }),
    ("(?>", "_atomic", Marker::Atomic),
    (r"\G", "_search_start", Marker::SearchStart),
];
const REFERENCE: &str = "_reference";

/// The meaning of `pattern` for `regex::bytes::Regex` if `bytes`, or else for `regex::Regex`.
///
/// If `regex` refuses it, it may have look-arounds, atomic groups, possessive quantifiers, `\G`
/// and `\1` to `\9`, which only the [`Backtracker`](crate::Backtracker) understands. None of them
/// may stand in a class or a comment.
pub fn parse(pattern: &str, bytes: bool) -> Option<Hir> {
    let parse = |pattern: &str| ParserBuilder::new().utf8(!bytes).build().parse(pattern).ok();
    parse(pattern).or_else(|| parse(&mark_possessives(mark(pattern))?))
}

/// Whether a pattern from [`parse`] has a look-around, or anything else that `regex` lacks.
pub fn looks_around(hir: &Hir) -> bool {
    marker(hir).is_some() || hir.kind().subs().iter().any(looks_around)
}

pub(crate) fn marker(hir: &Hir) -> Option<Marker> {
    let HirKind::Capture(group) = hir.kind() else { return None };
    let name = group.name.as_deref()?;
    if let Some(rest) = name.strip_prefix(REFERENCE) {
        return Some(Marker::Reference(rest.get(..1)?.parse().ok()?));
    }
    MARKERS.iter().find(|known| name == known.0 || name.starts_with(known.1)).map(|known| known.2)
}

fn mark(pattern: &str) -> String {
    let (mut marked, mut rest) = (String::new(), pattern);
    while let Some(first) = rest.chars().next() {
        let unique = rest.len();
        let escaped = rest.strip_prefix('\\').and_then(|rest| rest.chars().next());
        let (length, text) = match (MARKERS.iter().find(|m| rest.starts_with(m.0)), escaped) {
            (Some((_, name, _)), Some(_)) => (2, format!("(?<{name}{unique}>)")),
            (Some((opener, name, _)), None) => (opener.len(), format!("(?<{name}{unique}>")),
            (None, Some(digit @ '1'..='9')) => (2, format!("(?<{REFERENCE}{digit}_{unique}>a)")),
            (None, Some(escaped)) => (1 + escaped.len_utf8(), format!("\\{escaped}")),
            (None, None) => (first.len_utf8(), first.into()),
        };
        marked += &text;
        rest = &rest[length..];
    }
    marked
}

/// Turns each `x*+` and its kin into an atomic group.
fn mark_possessives(mut pattern: String) -> Option<String> {
    while let Some(span) = possessive(&ast::parse::Parser::new().parse(&pattern).ok()?) {
        pattern.replace_range(span.end.offset - 1..span.end.offset, ")");
        pattern.insert_str(span.start.offset, &format!("(?<_atomic_{}>", pattern.len()));
    }
    Some(pattern)
}

fn possessive(ast: &Ast) -> Option<ast::Span> {
    match ast {
        Ast::Repetition(plus) => possessive(&plus.ast).or_else(|| {
            let follows_greedy = matches!(&*plus.ast, Ast::Repetition(inner) if inner.greedy);
            (follows_greedy && plus.greedy && plus.op.kind == RepetitionKind::OneOrMore)
                .then_some(plus.span)
        }),
        Ast::Group(group) => possessive(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().find_map(possessive),
        Ast::Alternation(union) => union.asts.iter().find_map(possessive),
        _ => None,
    }
}
