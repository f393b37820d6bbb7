//! The two ways to write an expression, and letters in each.

use clap::ValueEnum;
use kleene_automata::{Class, Error, Expr, ExprKind, textbook};

/// The largest class that is shown letter by letter: enough for `[0-9A-Za-z_]`.
pub(crate) const MAX_SPELLED_OUT: u32 = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Notation {
    /// That of Rust's regex crate: (a|b)*c?
    #[default]
    Regex,
    /// That of the courses: (a+b)*(ε+c), with ∅, ^+, ^3, ∩ and \
    Textbook,
}

impl Notation {
    pub(crate) fn expr(self, expr: &Expr) -> Result<String, Error> {
        match self {
            Notation::Regex => Ok(expr.check_limits().map(|()| expr.to_string())?),
            Notation::Textbook => textbook::print(expr),
        }
    }

    /// A step on the way to an expression, for people and not for a parser.
    pub(crate) fn brief(self, expr: &Expr) -> String {
        match (self, expr.kind()) {
            (_, ExprKind::Epsilon) => "ε".into(),
            (_, ExprKind::Empty) => "∅".into(),
            _ => self.expr(expr).unwrap_or_else(|_| "…".into()),
        }
    }

    /// What an edge reads. Brackets tell a blank or the letter `ε` from no label or an empty move.
    pub(crate) fn label(self, class: &Class) -> String {
        match self {
            Notation::Textbook if (1..=MAX_SPELLED_OUT).contains(&class.len()) => {
                let letter = |c: char| match c {
                    '.' => "[.]".into(),
                    _ if c.is_ascii_graphic() => c.to_string(),
                    _ => Notation::Regex.label(&c.into()),
                };
                members(class).map(letter).collect::<Vec<_>>().join(", ")
            }
            _ => match class.to_string() {
                text if text == " " || text == "ε" => format!("[{text}]"),
                text => text,
            },
        }
    }
}

pub(crate) fn members(class: &Class) -> impl Iterator<Item = char> {
    class.ranges().iter().flat_map(|&(first, last)| first..=last).filter_map(char::from_u32)
}
