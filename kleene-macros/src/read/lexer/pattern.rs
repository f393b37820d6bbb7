//! From the literals and operators of the rules to their meanings, mode by mode.

use kleene_automata::pipeline::around::Side;
use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{CollectVec, Map, Preference, Term, TermId, Tree};
use kleene_plan::lexer::groups::Groups;
use kleene_plan::lexer::keywords::distinguish_odd_letters;
use kleene_plan::lexer::pattern::{Meaning, Patterns, is_lazy, shortest};
use proc_macro2::{Ident, TokenStream};
use syn::{Lit, Result};

use super::definition::Definition;
use super::fields;
use super::rule::{Notation, Rule, Target};
use super::subpatterns::Reader;
use crate::read::Errors;
use crate::read::language::{BUDGET, Formula, Language};

/// The meaning of all rules. One with an error is left out.
pub struct Grammar<'a> {
    pub modes: Vec<Mode<'a>>,
    /// For each rule of the definition, the machine that fills its fields, if it has any.
    pub groups: Vec<Option<Groups>>,
}

/// The rules that are tried together. Each mode is planned as a lexer of its own.
pub struct Mode<'a> {
    pub name: Option<&'a Ident>,
    /// The rule for each `RuleId` of `patterns`.
    pub rules: Vec<&'a Rule>,
    pub patterns: Patterns,
}

impl<'a> Grammar<'a> {
    pub fn read(definition: &'a Definition, errors: &mut Errors) -> Grammar<'a> {
        let bytes = !definition.is_utf8();
        let mut reader = Reader::new(definition, errors);
        let drafts =
            definition.rules.iter().filter_map(|rule| errors.ok(Draft::new(rule, &mut reader)));
        let drafts: Vec<Draft<'_>> = drafts.collect_vec();
        let groups = drafts.iter().map(|draft| errors.ok(draft.groups(bytes)?)).collect_vec();

        let named_sets = reader.named_sets.unwrap_or_default();
        let modes = (0..definition.modes.count()).map(|mode| {
            let drafts =
                drafts.iter().filter(|draft| draft.rule.modes.contains(&mode)).collect_vec();
            Mode {
                name: definition.modes.0.get(mode),
                rules: drafts.iter().map(|draft| draft.rule).collect_vec(),
                patterns: Patterns {
                    named_sets: named_sets.clone(),
                    ..lower(&drafts, bytes, errors)
                },
            }
        });
        Grammar { modes: modes.collect_vec(), groups }
    }
}

/// The terms of one mode, in one tree. Contexts that are spelled alike are lowered once.
fn lower(drafts: &[&Draft<'_>], bytes: bool, errors: &mut Errors) -> Patterns {
    let contexts = drafts.iter().flat_map(|draft| &draft.contexts).map(|context| &context.formula);
    let mut tree = Formula::tree(drafts.iter().map(|draft| &draft.formula).chain(contexts), bytes);
    let mut lowered = Map::default();
    let rules = drafts.iter().filter_map(|draft| errors.ok(draft.lower(&mut tree, &mut lowered)));
    let rules = rules.collect_vec();
    distinguish_odd_letters(&rules, &mut tree);
    Patterns { rules, tree, named_sets: Vec::new() }
}

/// The term of each trailing context, by its spelling, whether it ignores case, and is wanted.
type Lowered<'d> = Map<(&'d str, bool, bool), TermId>;

/// What is read of a rule before the encoding is known, which depends on all of its mode.
struct Draft<'a> {
    rule: &'a Rule,
    language: Language,
    formula: Formula,
    contexts: Vec<Context>,
}

struct Context {
    spelling: String,
    formula: Formula,
    /// Whether it must match, or must not.
    wanted: bool,
}

impl<'a> Draft<'a> {
    fn new(rule: &'a Rule, reader: &mut Reader) -> Result<Draft<'a>> {
        let mut read = |tokens: &TokenStream, notation| -> Result<_> {
            let language: Language = syn::parse2(tokens.clone())?;
            let formula =
                language.read(&mut |literal| reader.read(literal, notation, rule.ignore_case))?;
            Ok((language, formula))
        };
        let (language, formula) = read(&rule.pattern, rule.notation)?;
        let mut contexts = Vec::new();
        for (tokens, wanted) in [(&rule.followed_by, true), (&rule.not_followed_by, false)] {
            if let Some(tokens) = tokens {
                let formula = read(tokens, Notation::Regex)?.1;
                contexts.push(Context { spelling: tokens.to_string(), formula, wanted });
            }
        }
        Ok(Draft { rule, language, formula, contexts })
    }

    /// Its expression, unless it has operators.
    fn hir(&self) -> Option<&Hir> {
        self.language.single().map(|_| &self.formula.leaves()[0])
    }

    fn groups(&self, bytes: bool) -> Option<Result<Groups>> {
        let Target::Fields(_, fields) = &self.rule.target else { return None };
        let (rule, error) = (self.rule.describe(), |message| self.rule.error(message));
        (!fields.is_empty()).then(|| fields::groups(fields, self.hir(), bytes, &rule, &error))
    }

    fn lower<'d>(&'d self, tree: &mut Tree, lowered: &mut Lowered<'d>) -> Result<Meaning> {
        let (rule, hir) = (self.rule, self.hir().cloned());
        let is_lazy = self.formula.leaves().iter().any(is_lazy);
        if is_lazy && hir.is_none() {
            return Err(rule.error(
                "a lazy quantifier means nothing among operators, which combine sets of texts\n\
                 help: to stop at the first `x`, write `!\"(?s).*x.*\" + \"x\"`",
            ));
        }
        let term = self.formula.lower(tree)?;
        let priority = match (rule.priority, rule.notation, self.language.single(), &hir) {
            (Some(priority), ..) => priority,
            (_, Notation::Text, Some(Lit::Str(text)), _) => 2 * text.value().len() as u64,
            (_, Notation::Text, Some(Lit::ByteStr(bytes)), _) => 2 * bytes.value().len() as u64,
            (.., Some(hir)) => shortest(hir).saturating_mul(2),
            _ => {
                let word = tree
                    .first_word(&[term], |_| true, BUDGET)
                    .map_err(|limit| rule.error(limit))?;
                word.map_or(0, |word| 2 * word.symbols.len() as u64)
            }
        };
        let preference = if is_lazy { Preference::First } else { Preference::Longest };
        let is_silent =
            matches!(rule, Rule { target: Target::Skip, callback: None, change: None, .. });
        let has_context = tree.looks_around(term) || !self.contexts.is_empty();
        let mut parts = vec![term];
        for Context { spelling, formula, wanted } in &self.contexts {
            let key = (&**spelling, rule.ignore_case, *wanted);
            if lowered.get(&key).is_none() {
                let body = formula.lower(tree)?;
                lowered.insert(key, tree.look_around(Side::Trailing, !wanted, body));
            }
            parts.extend(lowered.get(&key));
        }
        let term = tree.push(Term::Concat(parts));
        let is_plain = rule.constant().is_some();
        Ok(Meaning { is_plain, term, preference, priority, has_context, hir, is_silent })
    }
}
