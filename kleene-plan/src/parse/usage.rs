//! What the syntax of a pattern says of the group that a field takes.

use kleene_automata::pipeline::around::look_around;
use kleene_automata::pipeline::hir::{Class, Hir, HirKind};

/// How a pattern uses the groups of one name or number.
#[derive(Clone, Default)]
pub struct Usage {
    /// Their indices. A dialect may give one name to several, and then the first that takes part counts.
    pub groups: Vec<usize>,
    /// Whether one of them takes part in every match.
    pub is_required: bool,
    /// Whether they can take part in one match more than once.
    pub repeats: bool,
    /// Whether one lies in a look-around.
    pub peeks: bool,
    /// Whether one reads hexadecimal digits.
    pub is_hex: bool,
    /// Whether one stands anywhere. Those in a negative look-around do not.
    occurs: bool,
}

impl Usage {
    pub fn new(hir: &Hir, groups: Vec<usize>) -> Self {
        let usage = Self::within(hir, &groups);
        Self { groups, ..usage }
    }

    /// Whether several of the groups can take part in one match, so that one register cannot serve.
    pub fn has_rivals(&self) -> bool {
        self.repeats && self.groups.len() > 1
    }

    /// The parser's nesting limit bounds the recursion.
    fn within(hir: &Hir, groups: &[usize]) -> Self {
        let is_choice = matches!(hir.kind(), HirKind::Alternation(_));
        let mut all = Self { is_required: is_choice, ..Self::default() };
        for part in hir.kind().subs() {
            all.add(&Self::within(part, groups), is_choice);
        }
        match hir.kind() {
            HirKind::Repetition(repeat) => {
                all.is_required &= repeat.min > 0;
                all.repeats |= all.occurs && repeat.max != Some(1);
            }
            HirKind::Capture(group) if look_around(group).is_some() => all.peeks = all.occurs,
            HirKind::Capture(group) if groups.contains(&(group.index as usize)) => {
                let is_hex = reads_hex(&group.sub);
                all.add(
                    &Self { occurs: true, is_required: true, is_hex, ..Self::default() },
                    false,
                );
            }
            _ => {}
        }
        all
    }

    /// Adds a part that is matched as well, or if this `is_choice`, instead.
    fn add(&mut self, part: &Self, is_choice: bool) {
        if is_choice {
            self.is_required &= part.is_required;
        } else {
            self.is_required |= part.is_required;
            self.repeats |= self.occurs && part.occurs;
        }
        self.repeats |= part.repeats;
        self.peeks |= part.peeks;
        self.is_hex |= part.is_hex;
        self.occurs |= part.occurs;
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
