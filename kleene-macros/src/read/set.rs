//! Reads `set!`.

use kleene_plan::pattern::Pattern;
use syn::parse::ParseStream;
use syn::{Result, Token};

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
    let rules = list(input, scope).and_then(|(texts, options)| {
        let mut rules = Vec::new();
        let mut faults = 0;
        for text in texts {
            let pattern = scope.pattern(&text, options.syntax());
            faults += usize::from(pattern.is_err());
            if faults > MAX_FAULTS {
                rules.push(Err(text.place.error("another fault; later rules were not checked")));
                break;
            }
            rules.push(pattern.map(|pattern| Rule { name: None, pattern, place: text.place }));
        }
        Ok((all(rules)?, options))
    });
    both(fragments, rules).map(|both| both.1)
}

/// Reads literals, files and options, with commas between them.
fn list(input: ParseStream<'_>, scope: &mut Scope) -> Result<(Vec<Text>, Options)> {
    let (mut texts, mut options) = (Vec::new(), Options::default());
    while !input.is_empty() {
        if File::is_next(input) {
            texts.extend(scope.file(input)?.rules());
        } else if Options::is_next(input) {
            options.parse_one(input)?;
        } else {
            texts.push(Text::of(&literal::parse(input)?)?);
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    if let Some(extra) = texts.get(MAX_RULES) {
        return Err(extra.place.error(format!(
            "the set is too large: the limit is {MAX_RULES} patterns\n\
             help: plain words compile much faster as one pattern, with `|` between them"
        )));
    }
    Ok((texts, options))
}
