//! Reads `kleene!` and `regex!`: one expression, or any number of items.

use kleene_automata::pipeline::CollectVec;
use kleene_plan::pattern::Pattern;
use kleene_plan::pattern::Source;
use proc_macro2::{Span, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, Result, Token, Visibility};

use super::file::File;
use super::language::Language;
use super::options::Options;
use super::scope::Scope;
use super::text::{Place, Text};
use super::{Warning, all, both, skip_to_semicolon, starts_statement, statement};

/// The declaration of a matcher's type.
pub struct Header {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
}

/// What a matcher is made from.
pub struct Definition {
    pub source: Result<(Source, Place)>,
    pub options: Options,
    pub warnings: Vec<Warning>,
}

/// The named matchers of one macro, and the faults that belong to none of them.
pub struct Items {
    pub matchers: Vec<(Header, Definition)>,
    pub faults: Result<()>,
}

/// A definition whose patterns are not parsed yet, since a fragment may still follow.
struct Draft {
    body: Result<Body>,
    options: Options,
}

/// What stands for a pattern, before it is parsed.
pub enum Body {
    One(Text),
    Operators(Language),
}

/// Whether the input is a list of items, and not an expression.
pub fn has_items(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    while Scope::is_next(&ahead) {
        let skipped = Attribute::parse_outer(&ahead).and_then(|_| ahead.parse::<Token![let]>());
        if skipped.and_then(|_| statement(&ahead, |_| ())).is_err() || ahead.is_empty() {
            return true;
        }
    }
    // `Name = ..` and `static NAME = ..` are items too, with a fault.
    starts_statement(&ahead)
        || ahead.fork().parse::<Header>().is_ok()
        || (ahead.peek(Ident) && ahead.peek2(Token![=]) && !File::is_next(&ahead))
        || ahead.peek(Token![static])
        || ahead.peek(Token![const])
}

/// Reads all of the input as one definition, perhaps after some fragments.
pub fn expression(input: ParseStream<'_>, scope: &mut Scope) -> Result<Definition> {
    let fragments = scope.define_leading(input);
    let misplaced = input.fork().parse::<Header>().map(|header| header.name.span());
    let mut draft = Draft::read(input, scope);
    if let Ok(span) = misplaced {
        let message = "only `kleene!` declares a type\n\
                       help: name a regex as in `static NAME: Regex = regex!(\"pattern\");`";
        draft.body = Err(Error::new(span, message));
    }
    if !input.is_empty() {
        draft.body = draft.body.and_then(|_| Err(input.error("unexpected token")));
    }
    input.parse::<TokenStream>()?;
    let Definition { source, options, warnings } = draft.finish(scope);
    Ok(Definition { source: both(fragments, source).map(|both| both.1), options, warnings })
}

/// Reads all of the input as items.
pub fn items(input: ParseStream<'_>, scope: &mut Scope) -> Result<Items> {
    let (mut bindings, mut drafts, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    while !input.is_empty() {
        if Scope::is_next(input) {
            bindings.push(scope.binding(input));
            continue;
        }
        match input.parse::<Header>() {
            Ok(header) => drafts.push((header, Draft::after_header(input, scope)?)),
            Err(error) => {
                faults.push(Err(error));
                skip_to_semicolon(input)?;
            }
        }
    }
    faults.push(scope.define(bindings));
    let matchers = drafts.into_iter().map(|(header, draft)| (header, draft.finish(scope)));
    Ok(Items { matchers: matchers.collect_vec(), faults: all(faults).map(drop) })
}

impl Parse for Header {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
        let expected = |e: Error| Error::new(e.span(), "expected `struct Name = \"pattern\";`");
        input.parse::<Token![struct]>().map_err(expected)?;
        Ok(Self { attributes, visibility, name: input.parse()? })
    }
}

impl Body {
    pub fn read(input: ParseStream<'_>, scope: &mut Scope) -> Result<Self> {
        if File::is_next(input) {
            scope.whole_file(input).map(Self::One)
        } else {
            input.parse().and_then(|language: Language| match language.single() {
                Some(literal) => Text::of(literal).map(Self::One),
                None => Ok(Self::Operators(language)),
            })
        }
    }
}

impl Draft {
    fn after_header(input: ParseStream<'_>, scope: &mut Scope) -> Result<Self> {
        let (draft, end) = statement(input, |rest| match rest.parse::<Token![=]>() {
            Ok(_) => Self::read(rest, scope),
            Err(error) => Self { body: Err(error), options: Options::default() },
        })?;
        Ok(Self { body: draft.body.and_then(|body| end.map(|()| body)), ..draft })
    }

    /// Reads patterns and options.
    fn read(input: ParseStream<'_>, scope: &mut Scope) -> Self {
        let body = Body::read(input, scope);
        let mut options = Options::default();
        let rest = options.parse_rest(input);
        Self { body: body.and_then(|body| rest.map(|()| body)), options }
    }

    fn finish(self, scope: &mut Scope) -> Definition {
        let (options, mut warnings) = (self.options, Vec::new());
        let source = self.body.and_then(|body| match body {
            Body::One(text) => Ok((scope.source(&text, options)?, text.place)),
            Body::Operators(language) => {
                let source = language.source(options.bytes, &mut |literal| {
                    let pattern = scope.pattern(&Text::of(literal)?, options.operand_syntax())?;
                    warnings.extend(lost_group(&pattern, literal.span()));
                    Ok(pattern)
                })?;
                Ok((source, Place::at(Span::call_site())))
            }
        });
        Definition { source, options, warnings }
    }
}

/// An operand's groups are dropped. One without a name may be there only for its parentheses.
fn lost_group(operand: &Pattern, span: Span) -> Option<Warning> {
    let name = operand.groups.iter().find_map(|group| group.name.as_ref())?;
    let message = format!(
        "the group `{name}` is lost, since operators combine languages, which have no groups; \
         join the patterns with `concat!` to keep it, or write `(?:...)`"
    );
    Some(Warning::new(span, "operand", message))
}
