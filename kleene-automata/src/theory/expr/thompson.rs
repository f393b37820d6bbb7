//! Thompson's construction.

use std::ops::Range;

use super::plain::{binary, symbols_of, written_out};
use crate::theory::letters::every;
use crate::{Automaton, Class, Error, Expr, ExprKind, Nfa};

/// The part of Thompson's automaton that one subexpression makes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    /// The subexpression, with its counted repetitions written out.
    pub expr: Expr,
    /// The state where its words begin, which is there before it.
    pub start: usize,
    /// The states that it adds, with those of its parts. Its words end in the last.
    pub states: Range<usize>,
}

impl Nfa {
    /// Thompson's automaton: one start, one accepting state, and empty moves between the parts.
    ///
    /// In a concatenation, each part starts in the state where the one before it ends.
    ///
    /// ```
    /// use kleene_automata::{Automaton, Nfa, parse};
    ///
    /// let nfa = Nfa::thompson(&parse("(a|b)*abb")?)?;
    /// assert_eq!(nfa.state_count(), 11);
    /// assert_eq!(nfa.epsilon_closure([0]), [0, 1, 2, 4, 7]);
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the expression is too large, once counted repetitions are written out.
    pub fn thompson(expr: &Expr) -> Result<Self, Error> {
        Self::thompson_with(expr, |_| {})
    }

    /// As [`thompson`](Self::thompson), and tells `visit` of each subexpression after its parts.
    ///
    /// ```
    /// use kleene_automata::{Nfa, parse};
    ///
    /// let mut steps = Vec::new();
    /// Nfa::thompson_with(&parse("ab*")?, |part| steps.push(format!("{} {:?}", part.expr, part.states)))?;
    /// assert_eq!(steps, ["a 1..2", "b 3..4", "b* 2..5", "ab* 1..5"]);
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`thompson`](Self::thompson).
    pub fn thompson_with(expr: &Expr, mut visit: impl FnMut(Fragment)) -> Result<Self, Error> {
        Self::of_fragments(expr, Joints::Merged, &mut visit)
    }

    /// Thompson's automaton with no states merged, as many courses build it: each letter and each
    /// operator has a start and an end of its own. A union or a product has two operands.
    ///
    /// `visit` is that of [`thompson_with`](Self::thompson_with).
    ///
    /// ```
    /// use kleene_automata::{Automaton, Nfa, parse};
    ///
    /// // Four letters, a union, a star and two products.
    /// assert_eq!(Nfa::thompson_unmerged(&parse("(a|b)*ba")?, |_| {})?.state_count(), 16);
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`thompson`](Self::thompson).
    pub fn thompson_unmerged(expr: &Expr, mut visit: impl FnMut(Fragment)) -> Result<Self, Error> {
        Self::of_fragments(expr, Joints::Apart, &mut visit)
    }

    fn of_fragments(expr: &Expr, joints: Joints, visit: Visit) -> Result<Self, Error> {
        let symbols = symbols_of(expr);
        let mut expr = written_out(expr, symbols)?;
        if joints == Joints::Apart {
            expr = binary(&expr);
        }
        let mut nfa = Self::over(&every(symbols));
        let start = nfa.add_state();
        let end = nfa.write(start, &expr, joints, visit);
        nfa.set_start(start)?;
        nfa.set_accepting(end)?;
        Ok(nfa)
    }

    /// Lets every word of `label` lead from `from` to `to`, through new states if it takes any.
    ///
    /// ```
    /// use kleene_automata::{Nfa, parse};
    ///
    /// let mut nfa = Nfa::from_edges([0], [1], [(0, '#', 1)])?;
    /// nfa.add_path(1, &parse("[0-9a-f]{2}")?, 1)?;
    /// assert!(nfa.accepts("#c0ffee") && !nfa.accepts("#bad"));
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a state does not exist, if `label` reads bytes and the automaton does not, or if either
    /// is too large.
    pub fn add_path(&mut self, from: usize, label: &Expr, to: usize) -> Result<(), Error> {
        self.check_state(from.max(to))?;
        let label = written_out(label, self.symbols())?;
        // A last class needs no empty move after it, so a word is a plain chain.
        let (head, last) = match label.kind() {
            ExprKind::Concat(parts) => parts.split_at(parts.len() - 1),
            _ => (&[][..], std::slice::from_ref(&label)),
        };
        let at =
            head.iter().fold(from, |at, part| self.write(at, part, Joints::Merged, &mut |_| {}));
        match last[0].kind() {
            ExprKind::Empty => {}
            ExprKind::Epsilon => self.link(at, None, to),
            ExprKind::Class(class) => self.link_class(at, class, to),
            _ => {
                let end = self.write(at, &last[0], Joints::Merged, &mut |_| {});
                self.link(end, None, to);
            }
        }
        self.check_size()
    }

    /// Adds the automaton of `expr`, with no edge into `start`, and returns its last state.
    fn write(&mut self, start: usize, expr: &Expr, joints: Joints, visit: Visit) -> usize {
        let mut at = start;
        let mut branch_ends = Vec::new();
        let mut tasks = vec![Task::Write(expr)];
        while let Some(task) = tasks.pop() {
            if let Task::Write(expr) = task {
                tasks.push(Task::Report { expr, start: at, first: self.state_count() });
            }
            match task {
                Task::Write(expr) => match expr.kind() {
                    ExprKind::Empty => at = self.add_state(),
                    ExprKind::Epsilon => at = self.extend(at, None),
                    ExprKind::Class(class) => at = self.extend(at, Some(class)),
                    ExprKind::Concat(parts) if joints == Joints::Apart => {
                        tasks.push(Task::Move);
                        tasks.extend(parts.iter().rev().flat_map(|p| [Task::Write(p), Task::Move]));
                    }
                    ExprKind::Concat(parts) => tasks.extend(parts.iter().rev().map(Task::Write)),
                    ExprKind::Union(parts) => {
                        tasks.push(Task::Join(parts.len()));
                        for part in parts.iter().rev() {
                            tasks.extend([Task::EndBranch, Task::Write(part), Task::Branch(at)]);
                        }
                    }
                    kind => {
                        let skip = (!matches!(kind, ExprKind::Plus(_))).then_some(at);
                        at = self.extend(at, None);
                        let again = (!matches!(kind, ExprKind::Optional(_))).then_some(at);
                        tasks.push(Task::Leave { skip, again });
                        tasks.extend(expr.children().iter().map(Task::Write));
                    }
                },
                Task::Report { expr, start, first } => {
                    visit(Fragment { expr: expr.clone(), start, states: first..at + 1 });
                }
                Task::Move => at = self.extend(at, None),
                Task::Branch(fork) => at = self.extend(fork, None),
                Task::EndBranch => branch_ends.push(at),
                Task::Join(count) => {
                    at = self.add_state();
                    for end in branch_ends.drain(branch_ends.len() - count..) {
                        self.link(end, None, at);
                    }
                }
                Task::Leave { skip, again } => {
                    again.into_iter().for_each(|entry| self.link(at, None, entry));
                    at = self.extend(at, None);
                    skip.into_iter().for_each(|fork| self.link(fork, None, at));
                }
            }
        }
        at
    }

    /// A new state, with an edge to it from `from`.
    fn extend(&mut self, from: usize, class: Option<&Class>) -> usize {
        let to = self.add_state();
        match class {
            Some(class) => self.link_class(from, class, to),
            None => self.link(from, None, to),
        }
        to
    }
}

type Visit<'v> = &'v mut dyn FnMut(Fragment);

/// Whether a part of a product starts in the state where the one before it ends.
#[derive(Clone, Copy, PartialEq)]
enum Joints {
    Merged,
    Apart,
}

/// What to do next, at the current state.
enum Task<'e> {
    Write(&'e Expr),
    /// Tell of an expression that is now written, from `start` and with the states from `first` on.
    Report {
        expr: &'e Expr,
        start: usize,
        first: usize,
    },
    /// Go on to a new state by an empty move.
    Move,
    /// Begin a branch of the union that forks at this state.
    Branch(usize),
    EndBranch,
    /// Join this many branches.
    Join(usize),
    /// End a repetition, which may be skipped from one state, and repeated from another.
    Leave {
        skip: Option<usize>,
        again: Option<usize>,
    },
}
