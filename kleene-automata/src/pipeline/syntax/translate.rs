//! From a tree without atomic groups and back-references to the HIR.

use regex_syntax::hir::{Capture, Class, Hir, Look, Repetition};

use super::Purpose;
use super::node::{Assertion, Kind, Node, Repeat};
use super::rounds::needs_perls_rule;
use crate::pipeline::CollectVec;
use crate::pipeline::around::Side;
use crate::pipeline::around::syntax::{has_look_around, mark_look_around, mark_search_start};

/// `names` has the name of each group, from group 1.
pub fn translate(node: &Node, names: &[Option<String>], purpose: Purpose) -> Hir {
    let hir = Translator { names, purpose, captures: true }.node(node);
    // Perl and `regex` differ on a round that reads nothing, and a pattern with a look-around
    // follows Perl. An empty one always holds.
    if needs_perls_rule(node) && !has_look_around(&hir) {
        return Hir::concat(vec![hir, mark_look_around(Side::Ahead, false, Hir::empty())]);
    }
    hir
}

#[derive(Clone, Copy)]
struct Translator<'a> {
    names: &'a [Option<String>],
    purpose: Purpose,
    /// Whether a group captures here.
    captures: bool,
}

// The limit on nesting bounds the recursions in this file.
impl Translator<'_> {
    fn node(self, node: &Node) -> Hir {
        match *node.kind() {
            Kind::Symbol(ref class) => Hir::class(class.clone()),
            Kind::Assertion(ref assertion) => self.assertion(assertion, &[], &[]),
            Kind::Around { side, negated, ref body } => {
                let captures = self.captures && !negated && self.purpose.is_search();
                mark_look_around(side, negated, Self { captures, ..self }.node(body))
            }
            Kind::Group { index, ref body } if self.captures => {
                let name = self.names[index as usize - 1].as_deref().map(From::from);
                Hir::capture(Capture { index, name, sub: self.node(body).into() })
            }
            Kind::Group { ref body, .. } => self.node(body),
            Kind::Repeat(Repeat { ref body, min, max, greedy }) => {
                Hir::repetition(Repetition { min, max, greedy, sub: self.node(body).into() })
            }
            Kind::Concat(ref parts) => {
                let parts = parts.iter().enumerate().map(|(index, part)| match part.kind() {
                    Kind::Assertion(own) => self.assertion(own, &parts[..index], &parts[index..]),
                    _ => self.node(part),
                });
                Hir::concat(parts.collect_vec())
            }
            Kind::Union(ref branches) => {
                Hir::alternation(branches.iter().map(|branch| self.node(branch)).collect_vec())
            }
            Kind::Atomic(_) | Kind::Reference { .. } => unreachable!("these have been rewritten"),
        }
    }

    /// What is left to test of `assertion`, where it stands between `before` and `after`.
    fn assertion(self, assertion: &Assertion, before: &[Node], after: &[Node]) -> Hir {
        let (word, negated) = match assertion {
            Assertion::Look(look) => return Hir::look(*look),
            Assertion::SearchStart => return mark_search_start(),
            Assertion::LineStart if borders(after, Side::Ahead, &|_| true) => {
                return Hir::look(Look::StartLF);
            }
            Assertion::LineStart => {
                let goes_on = mark_look_around(Side::Ahead, true, Hir::look(Look::End));
                let is_real = Hir::alternation(vec![Hir::look(Look::Start), goes_on]);
                return Hir::concat(vec![Hir::look(Look::StartLF), is_real]);
            }
            Assertion::Boundary { word, negated } => (word, *negated),
        };
        let sees_word = |side, sees: bool| mark_look_around(side, !sees, self.node(word));
        let is_word =
            |class: &Class| matches!(word.kind(), Kind::Symbol(word) if covers(word, class));
        if borders(after, Side::Ahead, &is_word) {
            sees_word(Side::Behind, negated)
        } else if borders(before, Side::Behind, &is_word) {
            sees_word(Side::Ahead, negated)
        } else {
            let case = |behind| {
                let ahead = sees_word(Side::Ahead, behind == negated);
                Hir::concat(vec![sees_word(Side::Behind, behind), ahead])
            };
            Hir::alternation(vec![case(true), case(false)])
        }
    }
}

type Test<'a> = &'a dyn Fn(&Class) -> bool;

/// Whether `parts`, which lie on `side`, are sure to read a symbol, and the nearest passes `test`.
fn borders(parts: &[Node], side: Side, test: Test<'_>) -> bool {
    parts.iter().any(|part| !part.is_nullable()) && nearest_passes(parts, side, test)
}

fn nearest_passes(parts: &[Node], side: Side, test: Test<'_>) -> bool {
    for index in 0..parts.len() {
        let part = &parts[if side == Side::Ahead { index } else { parts.len() - 1 - index }];
        let passes = match part.kind() {
            Kind::Symbol(class) => test(class),
            _ if part.reads_nothing() => true,
            kind => kind.children().iter().all(|child| nearest_passes(child.parts(), side, test)),
        };
        if !passes || !part.is_nullable() {
            return passes;
        }
    }
    true
}

/// Whether each member of `part` is in `whole`.
fn covers(whole: &Class, part: &Class) -> bool {
    let (Class::Unicode(whole), Class::Unicode(part)) = (whole, part) else { return false };
    let whole = whole.ranges();
    part.ranges().iter().all(|range| {
        let around = whole.get(whole.partition_point(|other| other.end() < range.end()));
        around.is_some_and(|around| around.start() <= range.start())
    })
}
