//! Look-around as DFAs: for a lexer, which is refused past their budget, and for a matcher whose DFAs
//! are small.

mod machines;
mod search;

use std::fmt;

use kleene_automata::Limit;
pub use machines::{Idle, Machines, Way};
pub use search::{Search, Verdict, whole};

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
        let part = match self.0 {
            Part::Other => return self.1.fmt(f),
            Part::Behind => "the look-behinds",
            Part::Search => "finding a match",
            Part::Questions => "what must follow a match",
        };
        writeln!(f, "{}\nnote: look-around needs a DFA, and this is the one for {part}", self.1)?;
        f.write_str(
            "help: shorten counted repetitions, or test some conditions by patterns of their own",
        )
    }
}
