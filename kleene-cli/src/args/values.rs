//! The values that options take.

use std::ops::Range;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use kleene_automata::pipeline::Dialect;
use kleene_automata::{Class, ExprKind, alphabet, parse};

use crate::spell::sole_char;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Stage {
    /// The automaton as it is written in a file, or the position automaton of a pattern
    Written,
    /// The position automaton
    Glushkov,
    /// Thompson's automaton, with empty moves and no states merged
    Thompson,
    /// The subsets of the position automaton
    Dfa,
    /// The minimal DFA, with no dead state
    Minimal,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    /// A list of transitions, which --file reads back
    Text,
    /// Source for Graphviz, which --file reads back
    Dot,
    /// Source for Mermaid
    Mermaid,
    /// A picture
    Svg,
    /// A picture for LaTeX, with TikZ's library `automata`
    Tikz,
    /// A JFLAP 7 file, which --file reads back
    Jff,
    /// A transition table for a spreadsheet, which --file reads back
    #[value(alias = "table")]
    Csv,
    /// A plain `match` state machine
    Rust,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Method {
    /// State elimination, in an order that keeps the result short
    Eliminate,
    /// A system of equations, solved by Arden's lemma
    Arden,
    /// The recurrence over paths
    McnaughtonYamada,
    /// No automaton: the expression itself, simplified
    Simplify,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Step {
    /// Thompson's construction, one subexpression at a time
    Thompson,
    /// The closures, and the automaton without empty moves
    #[value(alias = "epsilon-removal")]
    Epsilon,
    /// Hopcroft's splitters
    Hopcroft,
    /// A word that leads to each state, and one that tells each two apart
    #[value(alias = "blocks")]
    Nerode,
    /// The quotients u⁻¹L, and their automaton
    #[value(alias = "quotients")]
    Residuals,
    /// The equations, solved by Arden's lemma
    Arden,
    /// The tables of paths
    McnaughtonYamada,
    /// First letters, last letters and factors, and whether they define the language
    Local,
    /// All of these
    All,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Relation {
    /// They have the same words
    Language,
    /// The second has every word of the first
    #[value(alias = "subset")]
    Inclusion,
    /// The laws of union and product turn one expression into the other
    Laws,
    /// The deterministic automata differ only in the names of their states, and a dead state
    Isomorphism,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Requirement {
    /// One start, no empty move, and no choice
    Deterministic,
    /// A transition from each state on each letter
    Complete,
    /// Deterministic, with the fewest states, be it with or without a dead one
    Minimal,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Listing {
    /// Aligned columns
    Text,
    /// A table for a spreadsheet
    Csv,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Operation {
    /// The words of either operand, by the product automaton
    Union,
    /// The words of both
    #[value(alias = "intersection")]
    Intersect,
    /// The words of the first that the second lacks
    #[value(alias = "difference")]
    Minus,
    /// A word of the first, and then one of the second
    Concat,
    /// What is left of the first once a word of the second is taken from the front
    LeftQuotient,
    /// What is left of the first once a word of the second is taken from the end
    RightQuotient,
    /// The other words over the alphabet
    Complement,
    /// Any number of words, one after another
    Star,
    /// The words, read backwards
    Reverse,
    /// What some word starts with
    Prefixes,
    /// What some word ends with
    Suffixes,
    /// What some word has in one piece
    Factors,
    /// What is left when any letters are struck from a word
    Subwords,
    /// Each letter of --map replaced by its word
    Morphism,
    /// The words whose image under --map is in the language
    InverseMorphism,
    /// Each letter of --map replaced by any word of its expression
    Substitute,
    /// The local automaton of the operand's sets, or of --first, --last and --factors
    Local,
    /// Without the states that no accepting run passes
    Trim,
    /// With a dead state for the missing transitions
    Complete,
    /// With one start, which no edge enters
    #[value(alias = "standard")]
    Standardize,
    /// Without empty moves
    RemoveEpsilons,
    /// The subset construction
    Determinize,
    /// The minimal DFA, by Hopcroft's algorithm
    #[value(alias = "hopcroft")]
    Minimize,
    /// The same, by Moore's
    Moore,
    /// The same, by Brzozowski's
    Brzozowski,
}

impl Operation {
    pub fn is_binary(self) -> bool {
        use Operation::{Concat, Intersect, LeftQuotient, Minus, RightQuotient, Union};
        matches!(self, Union | Intersect | Minus | Concat | LeftQuotient | RightQuotient)
    }

    pub fn name(self) -> String {
        self.to_possible_value().map_or_else(String::new, |value| value.get_name().into())
    }
}

/// Letters as `ab`, `a b`, `a,b`, `{a, b}` or `[a-z]`.
pub(super) fn letters(text: &str) -> Result<Class, String> {
    if text.len() > 2 && text.starts_with('[') && text.ends_with(']') {
        return match parse(text).map_err(|error| error.to_string())?.kind() {
            ExprKind::Class(class) => Ok(class.clone()),
            _ => Err("square brackets hold one class, such as `[a-z]`".into()),
        };
    }
    let chars = Vec::from_iter(text.chars());
    let is_range = |w: &[char]| w[0].is_alphanumeric() && w[1] == '-' && w[2].is_alphanumeric();
    if chars.windows(3).any(is_range) {
        return Err("write a range in brackets, as in `[a-z]`, or put the letter `-` last".into());
    }
    let braced = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let is_separator = |c: char| c == ',' || c.is_whitespace();
    let items = braced.unwrap_or(text).split(is_separator).filter(|item| !item.is_empty());
    match (items.clone().count(), items.map(sole_char).collect::<Option<String>>()) {
        (count, Some(letters)) if count > 1 || braced.is_some() => Ok(alphabet(&letters)),
        (0 | 1, _) => Ok(alphabet(text)),
        _ => Err("a letter is one character; if a blank or a comma is one, write `[ab ,]`".into()),
    }
}

/// A letter with its image, as in `a=01`.
pub(super) fn image(text: &str) -> Result<(char, String), &'static str> {
    let mut chars = text.chars();
    match (chars.next(), chars.next()) {
        (Some(letter), Some('=')) => Ok((letter, chars.collect())),
        _ => Err("write a letter, `=` and its image, as in `a=01`"),
    }
}

/// Two letters that may be neighbours.
pub(super) fn factor(text: &str) -> Result<(Class, Class), &'static str> {
    match Vec::from_iter(text.trim().chars())[..] {
        [first, second] => Ok((first.into(), second.into())),
        _ => Err("a factor is two letters, as in `--factors ab,ba`"),
    }
}

/// Letters `2..5` of a word, as in Rust.
pub(super) fn range(text: &str) -> Result<Range<usize>, &'static str> {
    let range = text.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    range.ok_or("write two numbers, as in `2..5` for the three letters after the first two")
}

/// Takes the name of a dialect, in any case.
pub(super) fn dialect() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.map(|known| known.0))
        .try_map(|name| Dialect::named(&name.to_lowercase()).ok_or("no such dialect"))
}
