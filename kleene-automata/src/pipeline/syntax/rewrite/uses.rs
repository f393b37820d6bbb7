//! Where a pattern sets one group, and where it refers to it.

use crate::pipeline::syntax::node::{Case, Kind, Node, Repeat};

/// The uses of the group with this number.
#[derive(Clone, Copy)]
pub struct Uses(pub u32);

// The limit on nesting bounds these recursions.
impl Uses {
    /// The least that any reference in `node` ignores.
    pub fn strictest_case(self, node: &Node) -> Case {
        let own = match *node.kind() {
            Kind::Reference { group, case, .. } if group == self.0 => case,
            _ => Case::Unicode,
        };
        let children = node.kind().children().iter().filter(|child| child.facts().has_reference);
        children.map(|child| self.strictest_case(child)).fold(own, Case::min)
    }

    /// How many of `parts` it takes until nothing reads the value that the group has before them,
    /// or one that it gets on the way there.
    pub fn reach(self, parts: &[Node]) -> usize {
        let mut reach = 0;
        for (index, part) in parts.iter().enumerate() {
            if self.reads(part) {
                reach = index + 1;
            } else if self.must_set(part) {
                break;
            }
        }
        reach
    }

    /// Whether `node` may refer to the value that the group has before it.
    pub fn reads(self, node: &Node) -> bool {
        node.facts().has_reference
            && match node.kind() {
                Kind::Reference { group, .. } if *group == self.0 => true,
                Kind::Concat(parts) => self.reach(parts) > 0,
                kind => kind.children().iter().any(|child| self.reads(child)),
            }
    }

    pub fn may_set(self, node: &Node) -> bool {
        node.facts().has_group
            && match node.kind() {
                Kind::Group { index, .. } if *index == self.0 => true,
                Kind::Around { negated: true, .. } => false,
                kind => kind.children().iter().any(|child| self.may_set(child)),
            }
    }

    pub fn must_set(self, node: &Node) -> bool {
        node.facts().has_group
            && match node.kind() {
                Kind::Group { index, .. } if *index == self.0 => true,
                Kind::Around { negated: true, .. } | Kind::Repeat(Repeat { min: 0, .. }) => false,
                Kind::Union(branches) => branches.iter().all(|branch| self.must_set(branch)),
                kind => kind.children().iter().any(|child| self.must_set(child)),
            }
    }
}
