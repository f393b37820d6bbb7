//! Evaluates an operator expression into a term.

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{
    Budget, Encoding, RuleId, Term, TermId, Tree, encoding_for, has_look_around,
};
use syn::{Error, Result};

use super::{Operator, Step};

/// `!`, `-` and `&` need a DFA of their operands, and have no simulation to fall back on.
pub const BUDGET: Budget = Budget::of_states(40_000);

/// An operator expression whose literals have been read.
pub struct Formula {
    leaves: Vec<Hir>,
    steps: Vec<Step>,
}

impl Formula {
    pub(super) fn new(leaves: Vec<Hir>, steps: Vec<Step>) -> Self {
        Self { leaves, steps }
    }

    /// One pattern, with no operator.
    pub fn of(hir: Hir) -> Self {
        Self::new(vec![hir], vec![Step::Literal(0)])
    }

    /// The meaning of each literal.
    pub fn leaves(&self) -> &[Hir] {
        &self.leaves
    }

    /// An empty tree, whose encoding suits all of `formulas`.
    pub fn tree<'f>(formulas: impl IntoIterator<Item = &'f Self> + Clone, bytes: bool) -> Tree {
        let leaves = || formulas.clone().into_iter().flat_map(Self::leaves);
        // A complement has every string of bytes, even one that ends inside a character. And the
        // product of operands that look behind reads all the text before it, valid or not.
        let needs_bytes = |step: &Step| match step {
            Step::Apply(Operator::Complement, ..) => true,
            Step::Apply(Operator::Difference | Operator::Intersection, ..) => {
                leaves().any(has_look_around)
            }
            _ => false,
        };
        let mut steps = formulas.clone().into_iter().flat_map(|formula| &formula.steps);
        Tree::new(match encoding_for(leaves(), bytes) {
            Encoding::Utf8 if steps.any(needs_bytes) => {
                let tests_words = |hir: &Hir| hir.properties().look_set().contains_word_unicode();
                if leaves().any(tests_words) { Encoding::BytesInContext } else { Encoding::Bytes }
            }
            encoding => encoding,
        })
    }

    /// Adds the formula to `tree`. An error points at the operator that was too much.
    pub fn lower(&self, tree: &mut Tree) -> Result<TermId> {
        let mut stack = Vec::new();
        for &step in &self.steps {
            let term = match step {
                Step::Literal(index) => tree.lower(&self.leaves[index]),
                Step::Apply(operator, span, count) => {
                    let operands = stack.split_off(stack.len() - count);
                    apply(tree, operator, operands).map_err(|limit| {
                        let help = "this operator needs a deterministic automaton of its operands";
                        Error::new(span, format!("{limit}\nnote: {help}"))
                    })?
                }
            };
            stack.push(term);
        }
        Ok(stack[0])
    }
}

fn apply(
    tree: &mut Tree,
    operator: Operator,
    operands: Vec<TermId>,
) -> std::result::Result<TermId, kleene_automata::Limit> {
    let only_the_first = |rules: &[RuleId]| rules == [RuleId::new(0)];
    match operator {
        Operator::Concat => Ok(tree.push(Term::Concat(operands))),
        Operator::Union => Ok(tree.push(Term::Union(operands))),
        Operator::Intersection => {
            tree.select(&operands, |rules| rules.len() == operands.len(), BUDGET)
        }
        Operator::Difference => tree.select(&operands, only_the_first, BUDGET),
        Operator::Complement => {
            let anything = tree.anything();
            tree.select(&[anything, operands[0]], only_the_first, BUDGET)
        }
    }
}
