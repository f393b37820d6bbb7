//! Reads `set!`.

use kleene_automata::pipeline::Interner;
use kleene_plan::pattern::Pattern;
use syn::parse::ParseStream;
use syn::{Result, Token};

use super::entries::{entries, pattern_of};
use super::file::File;
use super::options::Options;
use super::scope::Scope;
use super::text::{Place, Text};
use super::{all, both, literal};

/// Each rule takes milliseconds to plan, and a file can hold a whole word list.
const MAX_RULES: usize = 50_000;
/// A file that is not what it was taken for may have a fault in every line.
const MAX_FAULTS: usize = 20;

/// One pattern of a set.
pub struct Rule {
    pub name: Option<String>,
    pub pattern: Pattern,
    pub place: Place,
}

pub fn read(input: ParseStream<'_>, scope: &mut Scope) -> Result<(Vec<Rule>, Options)> {
    let fragments = scope.define_leading(input);
    let rules = list(input, scope).and_then(|(drafts, options)| {
        let (mut rules, mut names, mut faults) = (Vec::new(), Interner::<String>::default(), 0);
        drafts.iter().flat_map(|draft| &draft.0).for_each(|name| scope.announce(name));
        for (name, text) in drafts {
            let mut pattern = scope.pattern(&text, options.syntax());
            if let Some(name) = &name {
                scope.offer(name, &text.place, &pattern);
                if names.values().len() > names.intern(name) {
                    pattern = Err(text.place.error(format!("two rules are called `{name}`")));
                }
            }
            faults += usize::from(pattern.is_err());
            if faults > MAX_FAULTS {
                rules.push(Err(text.place.error("another fault; later rules were not checked")));
                break;
            }
            rules.push(pattern.map(|pattern| Rule { name, pattern, place: text.place }));
        }
        Ok((all(rules)?, options))
    });
    both(fragments, rules).map(|both| both.1)
}

/// A rule that is yet to be parsed, and its name if it has one.
type Draft = (Option<String>, Text);

/// Reads literals, files and options, with commas between them.
fn list(input: ParseStream<'_>, scope: &mut Scope) -> Result<(Vec<Draft>, Options)> {
    let (mut drafts, mut options) = (Vec::new(), Options::default());
    while !input.is_empty() {
        if File::is_next(input) {
            drafts.extend(scope.file(input, |line| line)?.rules().map(|text| (None, text)));
        } else if File::is_next_as("named", input) {
            let entries = entries(scope.file(input, pattern_of)?)?.into_iter();
            drafts.extend(entries.map(|entry| (Some(entry.name), entry.text)));
        } else if Options::is_next(input) && !input.peek2(Token![=>]) {
            options.parse_one(input)?;
        } else {
            drafts.push(written(input)?);
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    if let Some((_, extra)) = drafts.get(MAX_RULES) {
        return Err(extra.place.error(format!(
            "the set is too large: the limit is {MAX_RULES} patterns\n\
             help: plain words compile much faster as one pattern, with `|` between them"
        )));
    }
    Ok((drafts, options))
}

/// Reads `"pattern"` or `"name" => "pattern"`.
fn written(input: ParseStream<'_>) -> Result<Draft> {
    let first = Text::of(&literal::parse(input)?)?;
    if input.parse::<Option<Token![=>]>>()?.is_none() {
        return Ok((None, first));
    } else if first.value.is_empty() {
        return Err(first.place.error("a rule's name cannot be empty"));
    }
    Ok((Some(first.value), Text::of(&literal::parse(input)?)?))
}
