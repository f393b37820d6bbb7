//! Reads `#[derive(Parse)]` and `switch!`, whose patterns match whole texts.

pub mod definition;
pub mod report;
pub mod switch;

use kleene_automata::pipeline::hir::{Hir, Look};
use kleene_automata::pipeline::{CollectVec, Term, groups};
use kleene_plan::parse::phrases::Named;
use kleene_plan::parse::usage::Usage;
use kleene_plan::parse::{Grammar, Rule, Wanted};
use kleene_plan::pattern::{Pattern, Source, class_names, language_source};
use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Error, Result};

use super::file::File;
use super::language::{Formula, Language};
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
    /// For each field: how the pattern uses its group, and whether it takes every round.
    pub fields: Vec<(Usage, bool)>,
}

impl Case {
    /// Reads what `regex!` takes for a pattern.
    pub fn read(
        tokens: TokenStream,
        owner: usize,
        options: Options,
        scope: &mut Scope,
    ) -> Result<Self> {
        let (place, fields) = (Place::at(tokens.span()), Vec::new());
        let parser = |input: ParseStream<'_>| {
            let Text { value, place } = if File::is_next(input) {
                scope.file(input)?.whole()?
            } else {
                let language: Language = input.parse()?;
                let Some(literal) = language.single() else {
                    let mut literals = Vec::new();
                    let formula = language.read(&mut |literal| {
                        literals
                            .push(scope.pattern(&Text::of(literal)?, options.operand_syntax())?);
                        Ok(literals[literals.len() - 1].hir.clone())
                    })?;
                    return Ok(Self {
                        owner,
                        place,
                        options,
                        written: None,
                        literals,
                        formula,
                        fields,
                    });
                };
                Text::of(literal)?
            };
            let text = Text { value, place };
            let pattern = scope.pattern(&text, options.syntax())?;
            let (formula, literals) = (Formula::of(pattern.hir.clone()), vec![pattern]);
            let (written, place) = (Some(text.value), text.place);
            Ok(Self { owner, place, options, written, literals, formula, fields })
        };
        parser.parse2(tokens)
    }

    /// Its expression, unless it has operators, which have no groups.
    pub fn hir(&self) -> Option<&Hir> {
        self.written.as_ref().map(|_| &self.literals[0].hir)
    }

    /// The names of the groups in its literals, each once.
    pub fn group_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for literal in &self.literals {
            for name in groups(&literal.hir).into_iter().flat_map(|it| it.name) {
                if !names.contains(&name) {
                    names.push(name);
                }
            }
        }
        names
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
        if self.written.is_some() {
            return Ok(self.literals[0].anchored_source());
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
        let wanted = |(usage, is_list): &(Usage, bool)| Wanted {
            groups: usage.groups.clone(),
            is_list: *is_list,
        };
        Ok(Rule {
            root: case.formula.lower(&mut tree)?,
            fields: case.fields.iter().map(wanted).collect_vec(),
            peeks: case.fields.iter().any(|field| field.0.peeks),
        })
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
