//! Plans for patterns that look around.
//!
//! They have no simulation to fall back on, so a machine that is past its budget is an error.

mod machines;
mod outline;
mod search;

use std::fmt;

use kleene_automata::Limit;
pub use machines::{Idle, Machines, Way};
pub use outline::outline;
pub use search::{Groups, Search, Step, Verdict, whole};

/// A machine that is past its budget.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge(pub Part, pub Limit);

/// What a machine is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Whatever has nothing to do with look-around.
    Other,
    Behind,
    Search,
    Questions,
    Groups,
    Whole,
    Alternation,
}

impl From<Limit> for TooLarge {
    fn from(limit: Limit) -> Self {
        Self(Part::Other, limit)
    }
}

impl Part {
    pub fn fault(self) -> impl Fn(Limit) -> TooLarge {
        move |limit| TooLarge(self, limit)
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shorten =
            "shorten counted repetitions, or test some conditions by patterns of their own";
        let (part, remedy) = match self.0 {
            Part::Other => return self.1.fmt(f),
            Part::Behind => ("the look-behinds", shorten),
            Part::Search => ("finding a match", shorten),
            Part::Questions => ("what must follow a match", shorten),
            Part::Groups => ("the groups", "make groups that are not needed `(?:...)`"),
            Part::Whole => ("matching a whole text", shorten),
            Part::Alternation => {
                ("all rules at once", "put the rules that look around in a set of their own")
            }
        };
        writeln!(f, "{}\nnote: look-around needs a DFA, and this is the one for {part}", self.1)?;
        write!(f, "help: {remedy}")
    }
}
