//! Look-around and `\G` in `regex-syntax`'s HIR, which has no node for them.
//!
//! Each is kept as a capturing group with the index 0, which no real group has. The name of a
//! look-around is its opener. That of `\G` is `\G`, and its body is empty.

use regex_syntax::hir::{Capture, Hir, HirKind};

use super::Side;

/// Each opener, its side, and whether it is negated.
pub(in crate::pipeline) const OPENERS: [(&str, Side, bool); 4] = [
    ("(?=", Side::Ahead, false),
    ("(?!", Side::Ahead, true),
    ("(?<=", Side::Behind, false),
    ("(?<!", Side::Behind, true),
];
const SEARCH_START: &str = r"\G";

/// The side of the look-around that `group` stands for, if any, and whether it is negated.
pub fn look_around(group: &Capture) -> Option<(Side, bool)> {
    let name = group.name.as_deref().filter(|_| group.index == 0)?;
    OPENERS.into_iter().find(|opener| opener.0 == name).map(|(_, side, negated)| (side, negated))
}

/// Whether `group` stands for `\G`.
pub fn is_search_start(group: &Capture) -> bool {
    group.index == 0 && group.name.as_deref() == Some(SEARCH_START)
}

/// Whether `hir` has a look-around or `\G`. Its [`Hir::properties`] count what a look-around looks
/// at as read.
pub fn has_look_around(hir: &Hir) -> bool {
    hir.properties().explicit_captures_len() > 0
        && (matches!(hir.kind(), HirKind::Capture(group) if group.index == 0)
            || hir.kind().subs().iter().any(has_look_around))
}

pub(in crate::pipeline) fn mark_look_around(side: Side, negated: bool, body: Hir) -> Hir {
    let opener = OPENERS.into_iter().find(|opener| (opener.1, opener.2) == (side, negated));
    mark(opener.expect("a pattern looks ahead or behind").0, body)
}

pub(in crate::pipeline) fn mark_search_start() -> Hir {
    mark(SEARCH_START, Hir::empty())
}

fn mark(name: &str, body: Hir) -> Hir {
    Hir::capture(Capture { index: 0, name: Some(name.into()), sub: body.into() })
}
