//! Reads systems of equations such as `X = aX + bY`. Each right side is multiplied out, to find the
//! coefficient of each unknown.

use std::collections::BTreeMap;
use std::ops::Range;

use super::parser::{self, Op};
use super::spellings::Token;
use super::tokens::Tokens;
use crate::{Class, Equations, Error, Expr, Limit, Side};

const MAX_UNKNOWNS: usize = 1000;

/// The most bytes of all the equations.
const MAX_LENGTH: usize = 64 * 1024;

/// The coefficient of each unknown, and under `None` the constant.
type Terms = BTreeMap<Option<usize>, Expr>;

/// The system that has an equation on each line of `text`, or between semicolons.
///
/// The unknowns are the names on the left. They all stand last in their terms, or all first.
/// `alphabet` is that of [`Formula::parse`](super::Formula::parse).
///
/// ```
/// let system = kleene_automata::textbook::equations("X = aX + bY; Y = cY + ε", None)?;
/// assert_eq!(system.solve()?.get("X").unwrap().to_string(), "a*bc*");
/// # Ok::<(), kleene_automata::Error>(())
/// ```
///
/// # Errors
///
/// If an equation is malformed, missing or not linear, or the system is too large.
pub fn equations(text: &str, alphabet: Option<&Class>) -> Result<Equations, Error> {
    if text.len() > MAX_LENGTH {
        return Err(Limit::PatternLength(MAX_LENGTH).into());
    }
    let mut lines: Vec<&str> = text.split(['\n', ';']).map(str::trim).collect();
    lines.retain(|line| !line.is_empty());
    let names = names(if lines.is_empty() { &[""] } else { &lines })?;
    let mut sides = Vec::new();
    for line in &lines {
        let offset = line.find('=').map_or(0, |at| at + 1);
        let tokens = Tokens::new(line, alphabet).with_unknowns(&names, offset);
        if let Some(name) = undefined(line, &names).find(|name| name.is_certain(&names, alphabet)) {
            return Err(name.fault());
        }
        sides.push(parser::parse(tokens)?);
    }
    let failed = match [Side::Right, Side::Left].map(|side| system(&names, &sides, side)) {
        [Ok(system), _] | [_, Ok(system)] => return Ok(system),
        [Err(right), Err(left)] => lines[right.max(left)],
    };
    // `aX2` is not linear as it is read, with the letter `2` after `X`.
    let suspect = lines.iter().flat_map(|line| undefined(line, &names)).next();
    let remedy =
        r"each term has at most one unknown, always last or always first, and no `∩` or `\`";
    Err(suspect.map_or_else(|| fault(failed, "the system is not linear", remedy), |n| n.fault()))
}

/// The unknown on the left of each line.
fn names<'t>(lines: &[&'t str]) -> Result<Vec<&'t str>, Error> {
    let mut names = Vec::new();
    for line in lines {
        let (name, side) = line.split_once('=').unwrap_or_default();
        let name = name.trim_start_matches('$').trim();
        let is_name = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if !is_name || side.trim_end_matches('$').trim().is_empty() {
            let cause = "this is not an unknown, `=` and terms";
            return Err(fault(line, cause, "write an equation such as `X = aX + b`"));
        } else if names.contains(&name) {
            return Err(fault(line, &format!("`{name}` has two equations"), "join them by `+`"));
        } else if names.len() == MAX_UNKNOWNS {
            let cause = format!("this is past the limit of {MAX_UNKNOWNS} equations");
            return Err(fault(line, &cause, "solve the system in parts"));
        }
        names.push(name);
    }
    Ok(names)
}

fn fault(line: &str, cause: &str, remedy: &'static str) -> Error {
    Tokens::new(line, None).fault(0..line.len(), cause, remedy)
}

/// A letter with an index, such as `X2`, that looks like an unknown and has no equation.
struct Undefined<'t> {
    line: &'t str,
    span: Range<usize>,
}

/// Those in `line`. The letter is a capital, or the first of an unknown that has an index.
fn undefined<'t>(line: &'t str, names: &[&str]) -> impl Iterator<Item = Undefined<'t>> {
    let mut tokens = Tokens::new(line, None);
    let letters = std::iter::from_fn(move || match tokens.next().ok()? {
        Token::End => None,
        _ => Some((tokens.span(), tokens.spelling(), tokens.rest())),
    });
    letters.filter_map(move |(span, letter, rest)| {
        let index = rest.len() - rest.trim_start_matches(is_index).len();
        let span = span.start..span.end + index;
        let is_stem =
            |name: &&str| name.strip_prefix(letter).is_some_and(|i| i.starts_with(is_index));
        let is_defined =
            |name: &&str| name.len() >= span.len() && line[span.start..].starts_with(name);
        (index > 0
            && (letter.starts_with(|c: char| c.is_ascii_uppercase()) || names.iter().any(is_stem))
            && !names.iter().any(is_defined))
        .then_some(Undefined { line, span })
    })
}

fn is_index(c: char) -> bool {
    matches!(c, '0'..='9' | '₀'..='₉' | '_')
}

impl Undefined<'_> {
    /// Whether it cannot be read in another way, as `X0` is in `X = X0 + X1 + ε`.
    fn is_certain(&self, names: &[&str], alphabet: Option<&Class>) -> bool {
        let word = &self.line[self.span.clone()];
        let known = names.iter().filter(|name| word.starts_with(**name)).max_by_key(|n| n.len());
        let letters = &word[known.map_or(0, |name| name.len())..];
        let stem = word.trim_end_matches(is_index);
        let is_numbered = |name: &&str| *name != stem && name.trim_end_matches(is_index) == stem;
        match (alphabet, known) {
            (Some(alphabet), _) => !letters.chars().all(|c| alphabet.contains(c.into())),
            (None, Some(&name)) => name == stem && names.iter().any(is_numbered),
            (None, None) => true,
        }
    }

    fn fault(&self) -> Error {
        let cause = format!("`{}` has no equation", &self.line[self.span.clone()]);
        let remedy = "add one, or put a blank before a digit that is a letter";
        Tokens::new(self.line, None).fault(self.span.clone(), &cause, remedy)
    }
}

/// The system with its unknowns on this `side`, or the first equation that has one elsewhere.
fn system(names: &[&str], sides: &[Vec<Op>], side: Side) -> Result<Equations, usize> {
    let mut system = Equations::new(side);
    // The solution lists the unknowns in the order in which they are first named.
    for name in names {
        system.add_constant(name, Expr::empty());
    }
    for (index, (name, ops)) in names.iter().zip(sides).enumerate() {
        let mut stack = Vec::new();
        for op in ops {
            let operands = stack.split_off(stack.len() - op.arity());
            stack.push(terms(op, operands, side).ok_or(index)?);
        }
        for (unknown, coefficient) in stack.remove(0) {
            match unknown {
                Some(unknown) => system.add_term(name, coefficient, names[unknown]),
                None => system.add_constant(name, coefficient),
            };
        }
    }
    Ok(system)
}

/// The terms of an operation, given those of its operands. `None` if it is not linear.
fn terms(op: &Op, mut operands: Vec<Terms>, side: Side) -> Option<Terms> {
    let constants = |operands: &[Terms]| -> Option<Vec<Expr>> {
        operands
            .iter()
            .map(|terms| terms.get(&None).filter(|_| terms.len() == 1).cloned())
            .collect()
    };
    match (op, constants(&operands)) {
        (&Op::Unknown(index), _) => Some([(Some(index), Expr::epsilon())].into()),
        (_, Some(constants)) => Some([(None, op.written(constants)?)].into()),
        (Op::Union(_), None) => {
            let mut sums = BTreeMap::<_, Vec<Expr>>::new();
            for (unknown, term) in operands.into_iter().flatten() {
                sums.entry(unknown).or_default().push(term);
            }
            Some(sums.into_iter().map(|(unknown, sum)| (unknown, Expr::union(sum))).collect())
        }
        (Op::Product(count), None) => {
            let at = if side == Side::Right { count - 1 } else { 0 };
            let (sum, factors) = (operands.remove(at), constants(&operands)?);
            let product = |(unknown, term)| {
                let mut factors = factors.clone();
                factors.insert(at, term);
                (unknown, Expr::concat(factors))
            };
            Some(sum.into_iter().map(product).collect())
        }
        _ => None,
    }
}
