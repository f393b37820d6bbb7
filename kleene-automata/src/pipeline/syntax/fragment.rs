//! What the macros must know of a pattern to write one into another, as `(?&name)` asks.

use super::parser::Parser;
use super::{Dialect, Syntax};

/// The offset of each `(?&` in `pattern` that opens a group, unless the pattern is malformed.
pub fn fragment_calls(pattern: &str, dialect: Option<Dialect>) -> Option<Vec<usize>> {
    outline(pattern, dialect)?.calls
}

/// `pattern` as a group that means the same wherever it stands. Without a dialect it sets `flags`.
pub fn fragment_group(pattern: &str, flags: &str, dialect: Option<Dialect>) -> String {
    let mut group = format!("(?{}:", if dialect.is_some() { "-x" } else { flags });
    let may_reach_out = pattern.contains(['#', '\\']);
    let Some(parser) = may_reach_out.then(|| outline(pattern, dialect)).flatten() else {
        return group + pattern + ")";
    };
    // Groups before it would shift its numbers, so back-references count from where they stand.
    let mut copied = 0;
    for reference in &parser.captures.references {
        let Some(opened) = reference.numbered_after else { continue };
        let distance = match opened.checked_sub(reference.group) {
            Some(back) => format!("\\k<-{}>", back + 1),
            None => format!("\\k<+{}>", reference.group - opened),
        };
        group.extend([&pattern[copied..reference.span.start], &distance]);
        copied = reference.span.end;
    }
    let closer = match (parser.is_quoting, parser.ends_in_comment) {
        (true, _) => "\\E)",
        (_, true) => "\n)",
        _ => ")",
    };
    group + &pattern[copied..] + closer
}

/// The parser at the end of `pattern`, which may be meant for bytes or for text.
fn outline(pattern: &str, dialect: Option<Dialect>) -> Option<Parser<'_>> {
    [true, false].into_iter().find_map(|bytes| {
        let mut parser = Parser::new(pattern, Syntax { dialect, ..Syntax::new(bytes) });
        parser.calls = Some(Vec::new());
        parser.parse().is_ok().then_some(parser)
    })
}
