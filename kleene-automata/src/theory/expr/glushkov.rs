//! The textbook's view of the pipeline's position automaton.

use super::plain::{symbols_of, written_out};
use crate::pipeline::{FollowId, PositionId, Positions, Target, Term, TermId, Tree};
use crate::theory::letters::{encoding, every};
use crate::theory::render::{Binding, Piece, joined, render};
use crate::{Class, ClassNames, Error, Expr, ExprKind, Nfa, Symbols};

/// The positions of an expression, and the sets from which Glushkov builds its automaton.
///
/// A position is an occurrence of a class, once counted repetitions are written out. Positions
/// are numbered from 1, from the left.
///
/// ```
/// use kleene_automata::{Glushkov, parse};
///
/// let glushkov = Glushkov::new(&parse("a(ab)*|b*a")?)?;
/// assert_eq!(glushkov.linearized(), "a1(a2b3)*|b4*a5");
/// assert_eq!(glushkov.first(), [1, 4, 5]);
/// assert_eq!(glushkov.last(), [1, 3, 5]);
/// assert_eq!(glushkov.follow(4), [4, 5]);
/// assert!(glushkov.to_nfa()?.accepts("aab"));
/// # Ok::<(), kleene_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Glushkov {
    expr: Expr,
    symbols: Symbols,
    positions: Positions,
    letters: Vec<Class>,
}

impl Glushkov {
    /// Finds the positions of `expr`, and their sets.
    ///
    /// # Errors
    ///
    /// If there are too many positions, or the sets are too large.
    pub fn new(expr: &Expr) -> Result<Self, Error> {
        let symbols = symbols_of(expr);
        let expr = written_out(expr, symbols)?;
        let mut tree = Tree::new(encoding(symbols));
        let mut names = ClassNames::default();
        let root = expr.fold(|expr, children: &[TermId]| {
            let repeat = |min, max| Term::Repeat { body: children[0], min, max, greedy: true };
            let term = match *expr.kind() {
                ExprKind::Class(ref class) => {
                    names.extend(class.names());
                    Term::Class(tree.distinguish(class.ranges()))
                }
                ExprKind::Epsilon | ExprKind::Concat(_) => Term::Concat(children.to_vec()),
                ExprKind::Empty | ExprKind::Union(_) => Term::Union(children.to_vec()),
                ExprKind::Star(_) => repeat(0, None),
                ExprKind::Plus(_) => repeat(1, None),
                ExprKind::Optional(_) => repeat(0, Some(1)),
                ExprKind::Repeat { min, max, .. } => repeat(min, max),
            };
            tree.push(term)
        });
        let positions = Positions::new(&tree, &[root])?;
        let classes: Vec<Class> = (positions.classes.iter())
            .map(|ranges| Class::new(symbols, ranges.iter().copied()).with_names(&names))
            .collect();
        let letters = positions.positions.iter().map(|p| classes[p.class.index()].clone());
        Ok(Self { expr, symbols, letters: letters.collect(), positions })
    }

    /// The expression whose classes are the positions: counted repetitions are written out.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The class at each position. Position `p` is at index `p - 1`.
    pub fn letters(&self) -> &[Class] {
        &self.letters
    }

    /// Whether the expression is linear already: no symbol occurs at two positions.
    pub fn is_linear(&self) -> bool {
        let mut seen = vec![false; self.positions.alphabet.letter_count()];
        (0..self.letters.len())
            .flat_map(|index| self.positions.letters(PositionId::new(index)))
            .all(|letter| !std::mem::replace(&mut seen[letter.index()], true))
    }

    /// The expression with each class followed by its position, as in `a1(a2b3)*`.
    pub fn linearized(&self) -> String {
        self.linearized_with(|class, position| format!("{class}{position}"))
    }

    /// As [`linearized`](Self::linearized), with each class and its position as `mark` writes them.
    pub fn linearized_with(&self, mut mark: impl FnMut(&Class, usize) -> String) -> String {
        let mut position = 0;
        let spell = |class| {
            position += 1;
            (mark(class, position), Binding::Atom)
        };
        render(&self.expr, usize::MAX, pieces, spell).unwrap_or_default().concat()
    }

    /// Whether the language has the empty word.
    pub fn is_nullable(&self) -> bool {
        self.expr.is_nullable()
    }

    /// The positions at which a word can start, in order.
    pub fn first(&self) -> Vec<usize> {
        self.follow(0)
    }

    /// The positions at which a word can end, in order.
    pub fn last(&self) -> Vec<usize> {
        let has_end: Vec<bool> = (self.positions.follows.iter())
            .map(|edges| edges.iter().any(|edge| edge.target == Target::End))
            .collect();
        let is_last = |&position: &usize| self.list(position).is_some_and(|l| has_end[l.index()]);
        (1..=self.letters.len()).filter(is_last).collect()
    }

    /// The positions that can come right after `position`, in order. 0 stands for the start.
    pub fn follow(&self, position: usize) -> Vec<usize> {
        let edges = self.list(position).map_or(&[][..], |list| self.positions.edges(list));
        let mut follow: Vec<usize> =
            edges.iter().filter_map(|edge| Some(edge.target.position()?.index() + 1)).collect();
        follow.sort_unstable();
        follow
    }

    /// The position automaton. State 0 is the start, and state `p` is position `p`.
    ///
    /// # Errors
    ///
    /// If it has too many transitions.
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        let mut nfa = Nfa::over(&every(self.symbols));
        nfa.add_states(self.letters.len() + 1);
        nfa.set_start(0)?;
        for state in self.last().into_iter().chain(self.is_nullable().then_some(0)) {
            nfa.set_accepting(state)?;
        }
        let mut label_of = vec![None; self.positions.classes.len()];
        let labels: Vec<_> = (self.positions.positions.iter().zip(&self.letters))
            .map(|(at, class)| *label_of[at.class.index()].get_or_insert_with(|| nfa.label(class)))
            .collect();
        for from in 0..=self.letters.len() {
            for to in self.follow(from) {
                nfa.link(from, Some(labels[to - 1]), to);
            }
            nfa.check_size()?;
        }
        Ok(nfa)
    }

    fn list(&self, position: usize) -> Option<FollowId> {
        match position.checked_sub(1) {
            Some(index) => Some(self.positions.positions.get(index)?.follow),
            None => Some(Positions::FIRST),
        }
    }
}

/// The syntax of `regex`, for an expression that is written out.
fn pieces(expr: &Expr) -> (Binding, Vec<Piece<'_>>) {
    let (body, operator) = match expr.kind() {
        ExprKind::Empty => return (Binding::Atom, vec![Piece::Text(r"[^\s\S]")]),
        ExprKind::Epsilon => return (Binding::Atom, vec![Piece::Text("(?:)")]),
        ExprKind::Union(_) => return joined(expr, "|", Binding::Union),
        ExprKind::Star(body) => (body, "*"),
        ExprKind::Plus(body) => (body, "+"),
        ExprKind::Optional(body) => (body, "?"),
        _ => return joined(expr, "", Binding::Product),
    };
    (Binding::Postfix, vec![Piece::Expr(body, Binding::Atom), Piece::Text(operator)])
}
