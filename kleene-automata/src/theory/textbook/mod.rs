//! Expressions as courses write them, such as `(a+b)*·b^2 ∩ (ε+a)b*`.
//!
//! | From the tightest | Spellings |
//! |---|---|
//! | The empty word, the empty language, the alphabet | `ε`, `λ` or `eps`; `∅`; `Σ` |
//! | Star, one or more, a power | `*` or `^*`; `^+`; `^3`, `^{3}` or `³` |
//! | Product | `·`, `.` or nothing |
//! | Intersection and difference, from the left | `∩` or `&`; `\` or `-` |
//! | Union | `+`, `\|` or `∪` |
//!
//! Blanks mean nothing, and any other character is a letter. In single quotes, as in `'+'`, every
//! character is one. `{a, bb}` is a set of words, and `x?` is `ε+x`. Square brackets group if they
//! hold an operator, and else are a class of `regex`, such as `[0-9]`. LaTeX's spellings are read
//! too, as in `$a \cup \varepsilon$`.
//!
//! ```
//! use kleene_automata::{Automaton, Dfa, textbook};
//!
//! assert_eq!(textbook::parse("(a + b)* · b^2")?.to_string(), "(a|b)*b{2}");
//! assert_eq!(textbook::parse(r"a* \ (aa)*")?.to_string(), "a(aa)*");
//!
//! let dfa: Dfa = "[ab]+c?".parse()?;
//! assert_eq!(textbook::print(&dfa.to_regex())?, "(a+b)^+(ε+c)");
//! # Ok::<(), kleene_automata::Error>(())
//! ```

mod formula;
mod parser;
mod printer;
mod spellings;
mod system;
mod tokens;

use crate::{Error, Expr, MAX_STATES};
pub use formula::Formula;
pub use printer::{print, print_with};
pub use system::equations;

/// The expression that `text` spells, with nothing simplified.
///
/// An [`Expr`] has no intersection or difference, so each gives way to an equivalent expression.
/// A [`Formula`] keeps them, and can be given an alphabet for `Σ`.
///
/// # Errors
///
/// If the text is malformed or too large.
pub fn parse(text: &str) -> Result<Expr, Error> {
    Formula::parse(text, None)?.to_expr(MAX_STATES)
}
