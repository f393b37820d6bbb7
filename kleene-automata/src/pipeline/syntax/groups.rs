//! The capturing groups of a pattern.

use regex_syntax::hir::{Hir, HirKind};

/// A capturing group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// Its name, if it has one. In a dialect, several groups may have the same.
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub required: bool,
    /// Whether its name stands for it even if an earlier group of that name takes part too.
    pub overrides: bool,
}

impl Group {
    /// Group 0.
    pub const WHOLE: Self = Self { name: None, required: true, overrides: false };
}

/// The indices of the groups called `name`. The name stands for the first of them that takes part.
pub fn namesakes(groups: &[Group], name: &str) -> Vec<usize> {
    let mut indices = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        if group.name.as_deref() == Some(name) {
            indices.insert(if group.overrides { 0 } else { indices.len() }, index);
        }
    }
    indices
}

/// The groups that `hir` can set, by index. Group 0 is the whole match.
///
/// [`Parsed::groups`](super::Parsed::groups) has those too that are written and never set.
pub fn groups(hir: &Hir) -> Vec<Group> {
    let mut groups = vec![Group::WHOLE];
    for index in required(hir, &mut groups) {
        groups[index].required = true;
    }
    groups
}

/// The groups that every match of `hir` sets. All others get their names too.
///
/// One group may stand in several branches. The parser's nesting limit bounds the recursion.
fn required(hir: &Hir, groups: &mut Vec<Group>) -> Vec<usize> {
    let mut all = Vec::new();
    if hir.properties().explicit_captures_len() == 0 {
        return all;
    }
    for (place, sub) in hir.kind().subs().iter().enumerate() {
        let own = required(sub, groups);
        match hir.kind() {
            HirKind::Alternation(_) if place > 0 => all.retain(|index| own.contains(index)),
            HirKind::Repetition(repetition) if repetition.min == 0 => {}
            _ => all.extend(own),
        }
    }
    match hir.kind() {
        HirKind::Capture(capture) if capture.index > 0 => {
            let index = capture.index as usize;
            groups.resize(groups.len().max(index + 1), Group::default());
            groups[index].name = capture.name.as_deref().map(From::from);
            all.push(index);
        }
        _ => {}
    }
    all
}
