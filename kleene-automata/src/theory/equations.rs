//! Systems of linear equations between languages, solved by Arden's lemma.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::fmt;

use super::graph::Digraph;
use super::limits::Work;
use crate::pipeline::Interner;
use crate::{Automaton, Error, Expr, ExprKind, Nfa};

/// Where the unknown stands in each term of a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Terms are `Y A`. The least solution of `X = X A + B` is `BA*`.
    Left,
    /// Terms are `A Y`. The least solution of `X = A X + B` is `A*B`.
    Right,
}

/// A system of equations `X = A Y + … + B`, whose unknowns are languages.
///
/// An unknown exists once it is named, and equals the empty language until it has a term or a
/// constant.
///
/// ```
/// use kleene_automata::{Equations, Side, parse};
///
/// let mut system = Equations::new(Side::Right);
/// system.add_term("X", parse("a")?, "X").add_term("X", parse("b")?, "Y");
/// system.add_term("Y", parse("c")?, "Y").add_constant("Y", parse("")?);
/// assert_eq!(system.to_string(), "X = a X + b Y\nY = c Y + ε\n");
/// assert_eq!(system.solve()?.get("X").unwrap().to_string(), "a*bc*");
/// assert!(system.has_unique_solution());
/// # Ok::<(), kleene_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equations {
    side: Side,
    names: Interner<String>,
    rows: Vec<Row>,
}

/// The right side of an equation: the coefficient of each unknown, and under `None` the constant.
type Row = BTreeMap<Option<usize>, Expr>;

/// The least solution of some [`Equations`].
#[derive(Clone, Debug)]
pub struct Solution(Vec<(String, Expr)>);

impl Solution {
    /// The value of an unknown.
    pub fn get(&self, unknown: &str) -> Option<&Expr> {
        self.iter().find(|&(name, _)| name == unknown).map(|(_, value)| value)
    }

    /// Each unknown with its value, in the order in which they were first named.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Expr)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }
}

/// An expression for the language of `automaton`, by solving its [`Equations`].
///
/// ```
/// let dfa: kleene_automata::Dfa = "a(ba)*".parse()?;
/// assert_eq!(kleene_automata::arden(&dfa)?.to_string(), "(ab)*a");
/// # Ok::<(), kleene_automata::Error>(())
/// ```
///
/// # Errors
///
/// If the expression grows too large.
pub fn arden<A: Automaton + ?Sized>(automaton: &A) -> Result<Expr, Error> {
    let nfa = Nfa::from_automaton(automaton).trim();
    let mut system = Equations::from_automaton(&nfa, Side::Right);
    // No equation mentions this unknown, so its own ends up with a constant alone.
    let language = system.unknown("L");
    for start in nfa.start_states() {
        add(&mut system.rows[language], Some(start), Expr::epsilon());
    }
    let mut elimination = Elimination::new(&system);
    elimination.eliminate_all(language)?;
    printable(elimination.rows[language].get(&None))
}

impl Equations {
    /// A system with no equations yet.
    pub fn new(side: Side) -> Self {
        Self { side, names: Interner::default(), rows: Vec::new() }
    }

    /// The system with an unknown `X0`, `X1`, … for each state.
    ///
    /// On the right side, it stands for the words that are accepted from that state. On the left
    /// side, it stands for those that lead to it.
    pub fn from_automaton<A: Automaton + ?Sized>(automaton: &A, side: Side) -> Self {
        let mut system = Self::new(side);
        for state in 0..automaton.state_count() {
            system.unknown(&format!("X{state}"));
            if match side {
                Side::Left => automaton.is_start(state),
                Side::Right => automaton.is_accepting(state),
            } {
                add(&mut system.rows[state], None, Expr::epsilon());
            }
        }
        for edge in automaton.merged_edges() {
            let (row, unknown) = side.order(edge.from, edge.to);
            let label = edge.class.map_or_else(Expr::epsilon, Expr::class);
            add(&mut system.rows[row], Some(unknown), label);
        }
        system
    }

    /// Adds the product of `coefficient` and `other` to the equation of `unknown`.
    pub fn add_term(&mut self, unknown: &str, coefficient: Expr, other: &str) -> &mut Self {
        let (row, other) = (self.unknown(unknown), self.unknown(other));
        add(&mut self.rows[row], Some(other), coefficient);
        self
    }

    /// Adds `constant` to the equation of `unknown`.
    pub fn add_constant(&mut self, unknown: &str, constant: Expr) -> &mut Self {
        let row = self.unknown(unknown);
        add(&mut self.rows[row], None, constant);
        self
    }

    /// Where the unknowns stand in their terms.
    pub fn side(&self) -> Side {
        self.side
    }

    /// The unknowns, in the order in which they were first named.
    pub fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.names.values().iter().map(String::as_str)
    }

    /// The right side of an equation: each coefficient with its unknown, and last the constant.
    pub fn terms(&self, unknown: &str) -> impl Iterator<Item = (&Expr, Option<&str>)> {
        let row = self.position(unknown).map(|row| &self.rows[row]);
        let products = row.into_iter().flatten().filter_map(|(&other, coefficient)| {
            Some((coefficient, Some(self.names.values()[other?].as_str())))
        });
        products.chain(row.and_then(|row| row.get(&None)).map(|constant| (constant, None)))
    }

    /// One step by hand: Arden's lemma takes `unknown` out of its own right side.
    ///
    /// Returns whether it was there. The least solution stays the same.
    ///
    /// ```
    /// use kleene_automata::{Equations, Side, parse};
    ///
    /// let mut system = Equations::new(Side::Right);
    /// system.add_term("X", parse("a")?, "Y").add_term("Y", parse("b")?, "Y");
    /// system.add_constant("Y", parse("c")?);
    /// assert!(system.apply_arden("Y")? && system.substitute("Y", "X")?);
    /// assert_eq!(system.to_string(), "X = ab*c\nY = b*c\n");
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an expression grows too large. The system is then as it was.
    pub fn apply_arden(&mut self, unknown: &str) -> Result<bool, Error> {
        let Some(row) = self.position(unknown) else { return Ok(false) };
        self.step(row, row, |elimination| elimination.apply_arden(row))
    }

    /// One step by hand: replaces `unknown` by its right side in the equation of another, `user`.
    ///
    /// Returns whether it was there.
    ///
    /// # Errors
    ///
    /// As [`apply_arden`](Self::apply_arden).
    pub fn substitute(&mut self, unknown: &str, user: &str) -> Result<bool, Error> {
        match (self.position(unknown), self.position(user)) {
            (Some(unknown), Some(user)) if unknown != user => {
                self.step(unknown, user, |elimination| elimination.substitute(unknown, user))
            }
            _ => Ok(false),
        }
    }

    /// Whether the least solution is the only one: no unknown depends on itself through
    /// coefficients that are all nullable.
    pub fn has_unique_solution(&self) -> bool {
        let arcs = self.rows.iter().enumerate().flat_map(|(unknown, row)| {
            let nullable = row.iter().filter(|(_, coefficient)| coefficient.is_nullable());
            nullable.filter_map(move |(&other, _)| Some((unknown, other?)))
        });
        Digraph::new(self.rows.len(), arcs).topological_order().is_some()
    }

    /// The least solution, by Gaussian elimination with Arden's lemma in place of division.
    ///
    /// # Errors
    ///
    /// If an expression grows too large.
    pub fn solve(&self) -> Result<Solution, Error> {
        let mut elimination = Elimination::new(self);
        // An equation mentions only the unknowns that were eliminated after its own.
        for row in elimination.eliminate_all(self.rows.len())?.into_iter().rev() {
            for unknown in unknowns(&elimination.rows[row]).collect::<Vec<_>>() {
                elimination.substitute(unknown, row)?;
            }
        }
        let mut values = Vec::new();
        for (name, row) in self.names.values().iter().zip(&elimination.rows) {
            let value = row.get(&None);
            elimination.work.spend(value.map_or(0, Expr::size) as usize)?;
            values.push((name.clone(), printable(value)?));
        }
        Ok(Solution(values))
    }

    /// Takes `step` if the equation of `user` mentions `unknown`.
    fn step(
        &mut self,
        unknown: usize,
        user: usize,
        step: impl FnOnce(&mut Elimination) -> Result<(), Error>,
    ) -> Result<bool, Error> {
        if !self.rows[user].contains_key(&Some(unknown)) {
            return Ok(false);
        }
        let mut elimination = Elimination::new(self);
        step(&mut elimination)?;
        self.rows = elimination.rows;
        Ok(true)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.names.values().iter().position(|known| known == name)
    }

    fn unknown(&mut self, name: &str) -> usize {
        let index = self.names.intern(name);
        self.rows.resize(self.names.values().len(), Row::new());
        index
    }
}

impl Side {
    /// A coefficient and what it multiplies, in the order in which they are written.
    fn order<T>(self, coefficient: T, rest: T) -> (T, T) {
        match self {
            Self::Left => (rest, coefficient),
            Self::Right => (coefficient, rest),
        }
    }

    fn multiply(self, coefficient: &Expr, rest: &Expr) -> Expr {
        let (first, second) = self.order(coefficient, rest);
        first.then(second)
    }
}

fn add(row: &mut Row, unknown: Option<usize>, term: Expr) {
    if *term.kind() != ExprKind::Empty {
        row.entry(unknown).and_modify(|sum| *sum = sum.or(&term)).or_insert(term);
    }
}

fn unknowns(row: &Row) -> impl Iterator<Item = usize> {
    row.keys().flatten().copied()
}

/// An entry of a sparse table, in its final form.
pub(super) fn printable(entry: Option<&Expr>) -> Result<Expr, Error> {
    let expr = entry.map_or_else(Expr::empty, Expr::simplify);
    expr.check_limits()?;
    Ok(expr)
}

struct Elimination {
    side: Side,
    rows: Vec<Row>,
    /// For each unknown, the other equations that mention it and are still to be solved.
    users: Vec<BTreeSet<usize>>,
    work: Work,
}

impl Elimination {
    fn new(system: &Equations) -> Self {
        let mut users = vec![BTreeSet::new(); system.rows.len()];
        for (index, row) in system.rows.iter().enumerate() {
            for unknown in unknowns(row).filter(|&unknown| unknown != index) {
                users[unknown].insert(index);
            }
        }
        Self { side: system.side, rows: system.rows.clone(), users, work: Work::default() }
    }

    /// Eliminates the unknowns `0..count`, the cheapest first, and returns their order.
    fn eliminate_all(&mut self, count: usize) -> Result<Vec<usize>, Error> {
        let mut queue: BinaryHeap<_> = (0..count).map(|x| (Reverse(self.cost(x)), x)).collect();
        let mut order = Vec::new();
        while let Some((Reverse(expected), unknown)) = queue.pop() {
            let cost = self.cost(unknown);
            self.work.spend(self.rows[unknown].len())?;
            if cost > expected {
                queue.push((Reverse(cost), unknown));
            } else {
                self.eliminate(unknown)?;
                order.push(unknown);
            }
        }
        Ok(order)
    }

    /// How much is copied to eliminate `unknown`.
    fn cost(&self, unknown: usize) -> u64 {
        let size = self.rows[unknown].values().map(Expr::size).fold(0, u64::saturating_add);
        size.saturating_mul(self.users[unknown].len() as u64)
    }

    fn apply_arden(&mut self, unknown: usize) -> Result<(), Error> {
        if let Some(own) = self.rows[unknown].remove(&Some(unknown)) {
            let star = own.star();
            for term in self.rows[unknown].values_mut() {
                *term = self.work.built(self.side.multiply(&star, term))?;
            }
        }
        Ok(())
    }

    fn eliminate(&mut self, unknown: usize) -> Result<(), Error> {
        self.apply_arden(unknown)?;
        let users = std::mem::take(&mut self.users[unknown]);
        for &user in &users {
            self.substitute(unknown, user)?;
        }
        for other in unknowns(&self.rows[unknown]) {
            self.users[other].remove(&unknown);
            self.users[other].extend(users.iter().filter(|&&user| user != other));
        }
        Ok(())
    }

    /// Replaces `unknown` by its right side in the equation of `user`.
    fn substitute(&mut self, unknown: usize, user: usize) -> Result<(), Error> {
        let mut row = std::mem::take(&mut self.rows[user]);
        if let Some(coefficient) = row.remove(&Some(unknown)) {
            for (&other, term) in &self.rows[unknown] {
                let product = self.side.multiply(&coefficient, term);
                let sum = row.get(&other).map_or(product.clone(), |sum| sum.or(&product));
                row.insert(other, self.work.built(sum)?);
            }
        }
        self.rows[user] = row;
        Ok(())
    }
}

/// One equation a line, as in `X = a X + (b|cd) Y + ε`.
impl fmt::Display for Equations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.names.values();
        let factor = |expr: &Expr| match expr.kind() {
            ExprKind::Epsilon => "ε".to_owned(),
            ExprKind::Union(_) => format!("({expr})"),
            _ => expr.to_string(),
        };
        for (name, row) in names.iter().zip(&self.rows) {
            let products = row.iter().filter_map(|(&unknown, coefficient)| {
                let (first, second) = self.side.order(factor(coefficient), names[unknown?].clone());
                Some(format!("{first} {second}"))
            });
            let terms: Vec<String> = products.chain(row.get(&None).map(factor)).collect();
            writeln!(
                f,
                "{name} = {}",
                if terms.is_empty() { "∅".into() } else { terms.join(" + ") }
            )?;
        }
        Ok(())
    }
}
