//! Reads `#[derive(Parse)]` and `switch!`, whose patterns match whole texts.

pub mod definition;
pub mod report;
pub mod switch;

use kleene_automata::pipeline::hir::Look;
use kleene_automata::pipeline::{CollectVec, Interner, Purpose, Syntax, Term};
use kleene_plan::parse::phrases::Named;
use kleene_plan::parse::{Grammar, Rule, Wanted};
use kleene_plan::pattern::{Pattern, Source, class_names, language_source};
use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Error, Result};

use super::language::Formula;
use super::matcher::Body;
use super::options::Options;
use super::scope::Scope;
use super::text::{Place, Text};

/// One pattern of a variant, a struct or an arm.
pub struct Case {
    /// The index of its variant or its arm.
    pub owner: usize,
    pub place: Place,
    pub options: Options,
    /// The pattern before its fragments are written out, unless it has operators.
    written: Option<String>,
    literals: Vec<Pattern>,
    formula: Formula,
    /// What each field or variable takes.
    pub fields: Vec<Wanted>,
}

impl Case {
    /// Reads what `regex!` takes for a pattern.
    pub fn read(
        tokens: TokenStream,
        owner: usize,
        options: Options,
        scope: &mut Scope,
    ) -> Result<Self> {
        let (place, mut literals) = (Place::at(tokens.span()), Vec::new());
        let body = (|input: ParseStream<'_>| Body::read(input, scope)).parse2(tokens)?;
        let mut read = |text: &Text, purpose| {
            literals.push(scope.pattern(text, Syntax { purpose, ..options.syntax() })?);
            Ok(literals[literals.len() - 1].hir.clone())
        };
        let (formula, written, place) = match body {
            Body::One(text) => {
                (Formula::of(read(&text, Purpose::Whole)?), Some(text.value), text.place)
            }
            Body::Operators(language) => {
                (language.read(&mut |it| read(&Text::of(it)?, Purpose::Operand))?, None, place)
            }
        };
        Ok(Self { owner, place, options, written, literals, formula, fields: Vec::new() })
    }

    /// Its pattern, unless it has operators, which have no groups.
    pub fn pattern(&self) -> Option<&Pattern> {
        self.written.as_ref().map(|_| &self.literals[0])
    }

    /// The name of the first group of a field, if that has one.
    pub fn group_name(&self, field: &Wanted) -> Option<&String> {
        self.pattern()?.groups[*field.usage.groups.first()?].name.as_ref()
    }

    /// The names of the groups in its literals, each once.
    pub fn group_names(&self) -> Vec<String> {
        let groups = self.literals.iter().flat_map(|literal| &literal.groups);
        groups.filter_map(|group| group.name.clone()).collect::<Interner<_>>().into_values()
    }

    /// Whether the group `name` seems to be there only to be taken. One that a fragment brings
    /// along is not, and neither is one that a back-reference names.
    pub fn offers(&self, name: &str) -> bool {
        let forms =
            [format!("<{name}>"), format!("'{name}'"), format!("{{{name}}}"), format!("={name})")];
        let count =
            |text: &String| forms.iter().map(|form| text.matches(form).count()).sum::<usize>();
        !name.starts_with('_') && self.written.as_ref().is_none_or(|text| count(text) == 1)
    }

    /// The pattern `\A(?:…)\z`, with all of its groups.
    pub fn anchored(&self) -> Result<Source> {
        if let Some(pattern) = self.pattern() {
            return Ok(pattern.anchored_source());
        }
        let mut tree = Formula::tree([&self.formula], self.options.bytes);
        let body = self.formula.lower(&mut tree)?;
        let parts =
            vec![tree.push(Term::Look(Look::Start)), body, tree.push(Term::Look(Look::End))];
        let root = tree.push(Term::Concat(parts));
        Ok(language_source(tree, root, String::new(), &[]))
    }
}

/// The automata of `cases`. An error that is due to no one of them points at `span`.
pub fn grammar(cases: &[Case], bytes: bool, span: Span) -> Result<Grammar> {
    let mut tree = Formula::tree(cases.iter().map(|case| &case.formula), bytes);
    let rules = super::all(cases.iter().map(|case| {
        Ok(Rule { root: case.formula.lower(&mut tree)?, fields: case.fields.clone() })
    }))?;
    Grammar::new(&tree, rules).map_err(|limit| match cases {
        [only] => only.place.error(limit),
        _ => Error::new(span, limit),
    })
}

/// The classes that `cases` mention by name.
pub fn named_classes(cases: &[Case], grammar: &Grammar) -> Vec<Named> {
    let patterns = cases.iter().flat_map(|case| &case.literals).collect_vec();
    class_names(&patterns, grammar.positions.alphabet.encoding())
}
