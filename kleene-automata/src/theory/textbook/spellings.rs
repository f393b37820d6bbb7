//! The symbols of the notation, and all the ways in which courses spell them.

use crate::Expr;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A letter or a class.
    Symbols(Expr),
    /// An unknown of a system, by the number of its equation.
    Unknown(usize),
    Epsilon,
    Empty,
    Sigma,
    Union,
    Product,
    Intersection,
    Difference,
    /// The least and the greatest number of copies.
    Repeat(u32, Option<u32>),
    /// A bracket, with the one that closes it.
    Open(char),
    Close(char),
    Comma,
    End,
}

pub(super) const STAR: Token = Token::Repeat(0, None);

/// LaTeX's commands, without their backslash. One that begins another comes after it.
pub(super) const COMMANDS: [(&str, Token); 22] = [
    ("ast", STAR),
    ("backslash", Token::Difference),
    ("cap", Token::Intersection),
    ("cdot", Token::Product),
    ("circ", Token::Product),
    ("cup", Token::Union),
    ("emptyset", Token::Empty),
    ("epsilon", Token::Epsilon),
    ("eps", Token::Epsilon),
    ("Lambda", Token::Epsilon),
    ("lambda", Token::Epsilon),
    ("lor", Token::Union),
    ("mid", Token::Union),
    ("phi", Token::Empty),
    ("setminus", Token::Difference),
    ("Sigma", Token::Sigma),
    ("smallsetminus", Token::Difference),
    ("star", STAR),
    ("varepsilon", Token::Epsilon),
    ("varnothing", Token::Empty),
    ("vee", Token::Union),
    ("vert", Token::Union),
];

/// LaTeX's commands that only change how a formula looks.
pub(super) const TYPESETTING: [&str; 13] = [
    r"\,", r"\;", r"\:", r"\!", r"\quad", r"\left", r"\right", r"\mathbf", r"\mathit", r"\mathrm",
    r"\mathtt", r"\texttt", r"\text",
];

/// What is typed for the empty word on a keyboard with no Greek, in either case.
pub(super) const EPSILON_NAMES: [&str; 3] = ["epsilon", "eps", "lambda"];

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Square brackets that hold one of these, unescaped, are parentheses and not a class.
pub(super) const GROUPING: [char; 7] = ['+', '*', '|', '(', '∪', '∩', '·'];

/// The token that `c` is in any alphabet. Text pasted from a PDF has many look-alikes.
pub(super) fn operator(c: char) -> Option<Token> {
    Some(match c {
        'ε' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'λ' | '𝜆' | 'Λ' => Token::Epsilon,
        '∅' | 'Ø' | '⌀' => Token::Empty,
        'Σ' | '∑' => Token::Sigma,
        '+' | '|' | '∪' | '⋃' | '∣' => Token::Union,
        '·' | '.' | '⋅' | '∙' | '•' | '∘' | '◦' => Token::Product,
        '∩' | '⋂' => Token::Intersection,
        '\\' | '∖' => Token::Difference,
        '*' | '∗' | '⋆' => STAR,
        '⁺' => Token::Repeat(1, None),
        '?' => Token::Repeat(0, Some(1)),
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(c),
        ',' => Token::Comma,
        _ => return None,
    })
}

/// The token that `c` stands in for, unless the alphabet is declared to have it.
pub(super) fn stand_in(c: char) -> Option<Token> {
    Some(match c {
        'ø' | 'φ' | 'ϕ' | 'Φ' => Token::Empty,
        '&' => Token::Intersection,
        '−' | '–' => Token::Difference,
        _ => return None,
    })
}

/// Whether the letter `c` has to be in quotes wherever it stands.
pub(super) fn is_reserved(c: char) -> bool {
    operator(c).or(stand_in(c)).is_some()
        || matches!(c, '^' | '\'' | '$')
        || c.is_whitespace()
        || SUPERSCRIPTS.contains(&c)
}

/// Whether `c` can be the first character of an operand.
pub(super) fn begins_operand(c: char) -> bool {
    let begins =
        |token| matches!(token, Token::Epsilon | Token::Empty | Token::Sigma | Token::Open(_));
    c != '^' && !SUPERSCRIPTS.contains(&c) && operator(c).is_none_or(begins)
}

impl Token {
    pub fn begins_operand(&self) -> bool {
        self.is_atom() || matches!(self, Token::Open(_))
    }

    pub fn ends_operand(&self) -> bool {
        self.is_atom() || matches!(self, Token::Close(_) | Token::Repeat(..))
    }

    fn is_atom(&self) -> bool {
        use Token::{Empty, Epsilon, Sigma, Symbols, Unknown};
        matches!(self, Symbols(_) | Unknown(_) | Epsilon | Empty | Sigma)
    }
}
