//! Repetitions in which a round may read nothing. Engines differ on what follows such a round.
//!
//! | | In `x*` and `x+` it | In `x{n,m}` it |
//! |---|---|---|
//! | `regex` | does not count | counts |
//! | Perl, PCRE2 | counts, and is the last | counts |
//! | Python | counts, and is the last unless it had to be there | the same |
//! | Oniguruma | counts, and is the last unless it is written out | the same |
//!
//! Oniguruma writes rounds out if their code is short. Where that could show, a pattern is refused.

use super::node::{Kind, Node, Repeat};

// The limit on nesting bounds the recursions in this file.

/// Whether `node` may mean something else to `regex` than to Perl.
pub fn needs_perls_rule(node: &Node) -> bool {
    matches!(node.kind(), Kind::Repeat(Repeat { body, max: None, .. }) if shows_empty_rounds(body))
        || node.kind().children().iter().any(needs_perls_rule)
}

/// Whether it can change a match or its groups that Oniguruma writes out the rounds of a repetition
/// that may have several.
///
/// A round that is written out and reads nothing is followed by another, at the same offset. That
/// one adds nothing if each of its ways has been tried already, or is about to be.
pub fn depends_on_code_size(&Repeat { ref body, min, max, .. }: &Repeat) -> bool {
    if !body.is_nullable() || (min, max) == (0, None) {
        return false;
    }
    let may_fall_short = min > 1 && !body.reads_nothing() && !always_skips(body);
    // If it is not written out, a group can keep the start of a round that has failed.
    let may_keep_start = Some(min) == max && body.facts().has_group;
    may_fall_short
        || may_keep_start
        || !reads_first(body) && (max.is_some() || has_optional_group(body))
}

/// Whether a way through `node` may leave one of its groups unset.
pub fn has_optional_group(node: &Node) -> bool {
    node.facts().has_group
        && match node.kind() {
            Kind::Union(_) | Kind::Repeat(Repeat { min: 0, .. }) => true,
            Kind::Around { negated: true, .. } => true,
            kind => kind.children().iter().any(has_optional_group),
        }
}

/// Whether `node`, if it can read nothing at one offset, can do so at every offset.
fn always_skips(node: &Node) -> bool {
    match node.kind() {
        Kind::Repeat(Repeat { min: 0, .. }) | Kind::Reference { .. } => true,
        Kind::Symbol(_) | Kind::Assertion(_) | Kind::Around { .. } | Kind::Atomic(_) => false,
        Kind::Union(branches) => branches.iter().filter(|it| it.is_nullable()).all(always_skips),
        kind => kind.children().iter().all(always_skips),
    }
}

/// Whether a round of `body` that reads nothing can change a match or its groups.
pub fn shows_empty_rounds(body: &Node) -> bool {
    body.is_nullable() && (body.facts().has_group || !reads_first(body))
}

/// Whether `node` prefers every way that reads something to those that do not.
fn reads_first(node: &Node) -> bool {
    !node.is_nullable()
        || node.kind().children().iter().all(reads_first)
            && match node.kind() {
                Kind::Repeat(repeat) => repeat.greedy,
                Kind::Union(branches) => !branches.iter().rev().skip(1).any(Node::is_nullable),
                _ => true,
            }
}
