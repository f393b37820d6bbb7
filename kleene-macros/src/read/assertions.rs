//! `assert_equivalent!`, `assert_subset!` and `assert_disjoint!`.

use kleene_automata::pipeline::{Budget, RuleId};
use kleene_plan::lexer::findings::literal;
use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Error, Lit, Result, Token};

use super::language::{BUDGET, Formula, Language};
use super::options::Options;
use super::scope::Scope;
use super::text::Text;
use super::{all, both};

/// What is asserted of two languages.
#[derive(Clone, Copy)]
pub enum Claim {
    Equivalent,
    Subset,
    Disjoint,
}

/// Which of the two languages have a word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Left,
    Right,
    Both,
}

impl Owner {
    fn of(rules: &[RuleId]) -> Self {
        match rules {
            [rule] if rule.index() == 0 => Self::Left,
            [_] => Self::Right,
            _ => Self::Both,
        }
    }
}

impl Claim {
    /// Reads two languages, and fails with a word that refutes the claim if there is one.
    pub fn check(self, input: ParseStream<'_>, scope: &mut Scope) -> Result<()> {
        let fragments = scope.define_leading(input);
        let ((), (sides, options)) = both(fragments, read(input))?;
        let mut leaf =
            |literal: &Lit| Ok(scope.pattern(&Text::of(literal)?, options.operand_syntax())?.hir);
        let formulas = all(sides.iter().map(|side| side.read(&mut leaf)))?;
        let mut tree = Formula::tree(&formulas, options.bytes);
        let terms = all(formulas.iter().map(|formula| formula.lower(&mut tree)))?;

        let budget = options.tuning.max_states.map_or(BUDGET, Budget::of_states);
        let witness = tree
            .first_word(&terms, |rules| self.is_refuted_by(Owner::of(rules)), budget)
            .map_err(|limit| Error::new(Span::call_site(), format!("cannot compare: {limit}")))?;
        let Some(witness) = witness else { return Ok(()) };

        let word = literal(&witness.symbols, tree.encoding());
        let (culprit, place) = match Owner::of(&witness.rules) {
            Owner::Left => (&sides[0], "the left one, but not in the right"),
            Owner::Right => (&sides[1], "the right one, but not in the left"),
            Owner::Both => (&sides[1], "both"),
        };
        let message = format!("{}: {word} is in {place}", self.denial());
        Err(Error::new_spanned(&culprit.tokens, message))
    }

    fn is_refuted_by(self, owner: Owner) -> bool {
        match self {
            Self::Equivalent => owner != Owner::Both,
            Self::Subset => owner == Owner::Left,
            Self::Disjoint => owner == Owner::Both,
        }
    }

    fn denial(self) -> &'static str {
        match self {
            Self::Equivalent => "the languages are not equivalent",
            Self::Subset => "the left language is not a subset of the right",
            Self::Disjoint => "the languages are not disjoint",
        }
    }
}

fn read(input: ParseStream<'_>) -> Result<([Language; 2], Options)> {
    let left: Language = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        let message = "expected a comma after this, and a second pattern to compare it with";
        return Err(Error::new_spanned(&left.tokens, message));
    }
    let (right, mut options) = (input.parse()?, Options::default());
    options.parse_rest(input)?;
    Ok(([left, right], options))
}
