//! The view of a finite automaton that matchers and the library's automata have in common.

use kleene_engine::symbol::Symbols;
#[cfg(feature = "alloc")]
use {
    crate::elimination::{EliminationError, Gnfa, Vertex},
    crate::expr::{Class, ClassNames, Expr},
    alloc::{collections::BTreeMap, vec::Vec},
};

/// The label of an edge of an [`Automaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label<'a> {
    /// An empty move, which reads nothing.
    Epsilon,
    /// Any one symbol in these inclusive ranges, which may come in any order and overlap.
    Ranges(&'a [(u32, u32)]),
}

/// An edge that stands for all the parallel ones: see [`Automaton::merged_edges`].
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MergedEdge {
    /// The source state.
    pub from: usize,
    /// The symbols that the edge reads, or `None` for an empty move.
    pub class: Option<Class>,
    /// The target state.
    pub to: usize,
}

/// A finite automaton, deterministic or not, whose states are `0..state_count()`.
///
/// Whatever implements it can be turned into an expression, and drawn.
///
/// ```
/// # use kleene_runtime::{Automaton, Label, Symbols};
/// /// Binary numerals that are multiples of this number.
/// struct Multiples(usize);
///
/// impl Automaton for Multiples {
///     fn symbols(&self) -> Symbols { Symbols::Chars }
///     fn state_count(&self) -> usize { self.0 }
///     fn is_start(&self, state: usize) -> bool { state == 0 }
///     fn is_accepting(&self, state: usize) -> bool { state == 0 }
///     fn for_each_edge(&self, state: usize, visit: &mut dyn FnMut(Label<'_>, usize)) {
///         visit(Label::Ranges(&[(0x30, 0x30)]), 2 * state % self.0);
///         visit(Label::Ranges(&[(0x31, 0x31)]), (2 * state + 1) % self.0);
///     }
/// }
///
/// # #[cfg(feature = "alloc")]
/// assert_eq!(Multiples(3).to_regex().to_string(), "(0|1(01*0)*1)*");
/// ```
pub trait Automaton {
    /// Whether the edges read characters or bytes.
    fn symbols(&self) -> Symbols;

    /// The number of states.
    fn state_count(&self) -> usize;

    /// Whether a run may begin in `state`. Any number of states may be starts.
    fn is_start(&self, state: usize) -> bool;

    /// Whether a run may end in `state`.
    fn is_accepting(&self, state: usize) -> bool;

    /// Calls `visit` with the label and the target of each edge that leaves `state`.
    fn for_each_edge(&self, state: usize, visit: &mut dyn FnMut(Label<'_>, usize));

    /// Calls `visit` with the name and the ranges of each set that labels may be spelled with.
    ///
    /// A name is an escape such as `\w` or `\p{Greek}`; its negation follows from it. For an
    /// automaton over bytes, it means what it does under `(?-u)`. There are none by default.
    #[allow(clippy::type_complexity)] // An alias would hide what an implementor has to write.
    fn for_each_named_set(&self, visit: &mut dyn FnMut(&str, &[(u32, u32)])) {
        let _ = visit;
    }

    /// Every edge, by source and then by target, with parallel edges merged into one class.
    ///
    /// An empty move stays an edge of its own. Edges that can read nothing, or that lead to no
    /// state, are left out.
    #[cfg(feature = "alloc")]
    fn merged_edges(&self) -> Vec<MergedEdge> {
        let mut names = ClassNames::default();
        self.for_each_named_set(&mut |name, ranges| names.insert(name, ranges));
        // A class such as `\w` is large, so equal ones share their ranges.
        let mut classes = BTreeMap::new();
        let mut edges = Vec::new();
        for from in 0..self.state_count() {
            let mut targets = BTreeMap::<usize, (bool, Vec<(u32, u32)>)>::new();
            self.for_each_edge(from, &mut |label, to| {
                let (epsilon, all) = targets.entry(to).or_default();
                match label {
                    Label::Epsilon => *epsilon = true,
                    Label::Ranges(ranges) => all.extend_from_slice(ranges),
                }
            });
            targets.split_off(&self.state_count());
            for (to, (epsilon, ranges)) in targets {
                let class = classes.entry(ranges).or_insert_with_key(|ranges| {
                    Class::new(self.symbols(), ranges.iter().copied()).with_names(&names)
                });
                if !class.is_empty() {
                    edges.push(MergedEdge { from, class: Some(class.clone()), to });
                }
                if epsilon {
                    edges.push(MergedEdge { from, class: None, to });
                }
            }
        }
        edges
    }

    /// An expression for the language, by state elimination in an order that keeps it short.
    ///
    /// # Panics
    ///
    /// Where [`try_to_regex`](Self::try_to_regex) returns an error. The shortest expression can
    /// be exponentially larger than the automaton.
    #[cfg(feature = "alloc")]
    #[track_caller]
    fn to_regex(&self) -> Expr {
        match self.try_to_regex() {
            Ok(expr) => expr,
            Err(error) => panic!("{error}; `try_to_regex` returns this as an error"),
        }
    }

    /// As [`to_regex`](Self::to_regex), with an error in place of the panic.
    ///
    /// # Errors
    ///
    /// If the expression is past [`Expr::MAX_LEN`] or [`Expr::MAX_NESTING`].
    #[cfg(feature = "alloc")]
    fn try_to_regex(&self) -> Result<Expr, EliminationError> {
        Gnfa::new(self).finish()
    }

    /// Eliminates the states of `order` first, in that order, and then any that are left.
    ///
    /// To look at each step, use a [`Gnfa`].
    ///
    /// # Errors
    ///
    /// As [`try_to_regex`](Self::try_to_regex), and if `order` repeats a state or names one that
    /// does not exist.
    #[cfg(feature = "alloc")]
    fn to_regex_in_order(&self, order: &[usize]) -> Result<Expr, EliminationError> {
        let mut gnfa = Gnfa::new(self);
        for &state in order {
            gnfa.eliminate(state)?;
        }
        gnfa.finish()
    }
}

#[cfg(feature = "alloc")]
impl Gnfa {
    /// The generalized form of `automaton`, without the edges that no accepting run takes.
    pub fn new<A: Automaton + ?Sized>(automaton: &A) -> Gnfa {
        let mut edges = Vec::new();
        for edge in automaton.merged_edges() {
            let label = edge.class.map_or_else(Expr::epsilon, Expr::class);
            edges.push((Vertex::State(edge.from), label, Vertex::State(edge.to)));
        }
        for state in 0..automaton.state_count() {
            if automaton.is_start(state) {
                edges.push((Vertex::Start, Expr::epsilon(), Vertex::State(state)));
            }
            if automaton.is_accepting(state) {
                edges.push((Vertex::State(state), Expr::epsilon(), Vertex::End));
            }
        }
        Gnfa::from_edges(automaton.state_count(), edges)
    }
}
