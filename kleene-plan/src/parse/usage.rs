//! What the syntax of a pattern says of the group that a field takes.

use kleene_automata::pipeline::around::look_around;
use kleene_automata::pipeline::hir::{Capture, Class, Hir, HirKind};

/// How a pattern uses the groups of one name or number.
#[derive(Clone, Default)]
pub struct Usage {
    /// Their indices. A dialect may give one name to several.
    pub groups: Vec<usize>,
    /// Whether one of them takes part in every match.
    pub is_required: bool,
    /// Whether they can take part in one match more than once.
    pub repeats: bool,
    /// Whether one lies in a look-around.
    pub peeks: bool,
    /// Whether one reads hexadecimal digits.
    pub is_hex: bool,
}

impl Usage {
    /// The usage of the groups that are `wanted`. The parser's nesting limit bounds the recursion.
    pub fn of(hir: &Hir, wanted: &dyn Fn(&Capture) -> bool) -> Self {
        let is_choice = matches!(hir.kind(), HirKind::Alternation(_));
        let mut all = Self { is_required: is_choice, ..Self::default() };
        for part in hir.kind().subs() {
            all.add(Self::of(part, wanted), is_choice);
        }
        let is_used = !all.groups.is_empty();
        match hir.kind() {
            HirKind::Repetition(repeat) => {
                all.is_required &= repeat.min > 0;
                all.repeats |= is_used && repeat.max != Some(1);
            }
            HirKind::Capture(group) => match look_around(group) {
                Some((_, is_negated)) => {
                    all.is_required &= !is_negated;
                    all.peeks = is_used;
                }
                None if group.index > 0 && wanted(group) => {
                    let (groups, is_hex) = (vec![group.index as usize], reads_hex(&group.sub));
                    all.add(Self { groups, is_required: true, is_hex, ..Self::default() }, false);
                }
                None => {}
            },
            _ => {}
        }
        all
    }

    /// Adds a part that is matched as well, or if this `is_choice`, instead.
    fn add(&mut self, part: Self, is_choice: bool) {
        if is_choice {
            self.is_required &= part.is_required;
        } else {
            self.is_required |= part.is_required;
            self.repeats |= !self.groups.is_empty() && !part.groups.is_empty();
        }
        self.repeats |= part.repeats;
        self.peeks |= part.peeks;
        self.is_hex |= part.is_hex;
        for group in part.groups {
            if !self.groups.contains(&group) {
                self.groups.push(group);
            }
        }
    }
}

/// Whether a class in `hir` has the letters from A to F, in either case, and no G.
fn reads_hex(hir: &Hir) -> bool {
    let HirKind::Class(class) = hir.kind() else { return hir.kind().subs().iter().any(reads_hex) };
    let has = |byte: u8| match class {
        Class::Unicode(class) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&byte.into()))
        }
        Class::Bytes(class) => class.iter().any(|it| (it.start()..=it.end()).contains(&byte)),
    };
    ((b'a'..=b'f').all(has) || (b'A'..=b'F').all(has)) && !has(b'g') && !has(b'G')
}
