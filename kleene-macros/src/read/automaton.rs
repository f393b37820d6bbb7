//! Reads `automaton!`: a matcher from states and transitions.

use kleene_automata::pipeline::{CollectVec, Graph, Interner, Map, Term, Tree, encoding_for};
use kleene_plan::pattern::Pattern;
use kleene_plan::pattern::Source;
use proc_macro2::Span;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, Lit, LitInt, Result, Token};

use super::matcher::Definition;
use super::options::Options;
use super::text::Place;
use super::{all, both, literal, skip_to_semicolon};

pub fn read(input: ParseStream<'_>) -> Result<Definition> {
    let mut body = Body::default();
    let mut statements = Vec::new();
    while !input.is_empty() {
        statements.push(body.statement(input));
        skip_to_semicolon(input)?;
    }
    // A statement that could not be read may be the one that mentions a state.
    let source = all(statements).and_then(|_| body.source());
    let source = source.map(|source| (source, Place::at(Span::call_site())));
    Ok(Definition { source, options: body.options, warnings: Vec::new() })
}

#[derive(Default)]
struct Body {
    starts: Vec<State>,
    accepting: Vec<State>,
    transitions: Vec<(State, Lit, State)>,
    options: Options,
}

/// One mention of a state.
struct State {
    name: String,
    span: Span,
}

impl Parse for State {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(LitInt) {
            let number: LitInt = input.parse()?;
            return Ok(Self { name: number.base10_digits().to_owned(), span: number.span() });
        }
        let message = "expected the name of a state: an identifier or an integer";
        let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), message))?;
        Ok(Self { name: name.unraw().to_string(), span: name.span() })
    }
}

impl Body {
    /// Reads up to the semicolon.
    fn statement(&mut self, input: ParseStream<'_>) -> Result<()> {
        for attribute in Attribute::parse_outer(input)? {
            if !attribute.path().is_ident("doc") {
                return Err(Error::new_spanned(attribute, "a statement takes no attributes"));
            }
        }
        if is_at_end(input) {
            return Ok(());
        }
        let ahead = input.fork();
        let first: State = ahead.parse()?;
        // A keyword is a state like any other when a label follows it.
        let has_label =
            literal::is_call(&ahead) || (ahead.peek(Lit) && ahead.parse::<State>().is_err());
        match first.name.as_str() {
            "start" if !has_label => {
                self.starts.extend(list(input)?);
                if self.starts.is_empty() {
                    return Err(Error::new(first.span, "expected a state after `start`"));
                }
            }
            "accept" if !has_label => self.accepting.extend(list(input)?),
            "bytes" | "possessive" | "dialect" | "max_states" if !has_label => {
                self.options.parse_one(input)?
            }
            _ => self.transitions.push(transition(input)?),
        }
        if is_at_end(input) { Ok(()) } else { Err(input.error("expected `;`")) }
    }

    fn source(&self) -> Result<Source> {
        let ((), (labels, patterns)) = both(self.check_states(), self.labels())?;
        let hirs = || patterns.iter().map(|pattern| &pattern.hir);
        let mut tree = Tree::new(encoding_for(hirs(), self.options.bytes));
        let terms = hirs().map(|hir| tree.lower(hir)).collect_vec();
        let mut names = Interner::<String>::default();
        let mut number = |state: &State| names.intern(&state.name);
        let graph = Graph {
            starts: self.starts.iter().map(&mut number).collect_vec(),
            accepting: self.accepting.iter().map(&mut number).collect_vec(),
            edges: (self.transitions.iter().zip(labels))
                .map(|((from, _, to), label)| (number(from), terms[label], number(to)))
                .collect_vec(),
            state_count: names.values().len(),
        };
        let root = tree.push(Term::Graph(graph));
        Ok(kleene_plan::pattern::language_source(tree, root, self.text(), &patterns))
    }

    /// The distinct patterns, and before them the index of each transition's.
    fn labels(&self) -> Result<(Vec<usize>, Vec<Pattern>)> {
        // Labels repeat, and a class such as `\w` is slow to read.
        let (mut known, mut patterns) = (Map::default(), Vec::new());
        let indices = all(self.transitions.iter().map(|(_, label, _)| {
            let text = pattern_of(label)?;
            if let Some(&index) = known.get(&text) {
                return Ok(index);
            }
            let pattern = Pattern::new(text.clone(), self.options.operand_syntax());
            patterns.push(pattern.map_err(|error| Error::new(label.span(), error))?);
            known.insert(text, patterns.len() - 1);
            Ok(patterns.len() - 1)
        }))?;
        Ok((indices, patterns))
    }

    /// A state that plays no part in the language is most likely a slip of the pen.
    fn check_states(&self) -> Result<()> {
        if self.starts.is_empty() {
            let message = "the automaton has no start state\nhelp: name one, as in `start q0;`";
            return Err(Error::new(Span::call_site(), message));
        }
        let connected = names(self.transitions.iter().flat_map(|(from, _, to)| [from, to]));
        let (starts, accepting) = (names(&self.starts), names(&self.accepting));
        // A lone start that accepts is the empty word, and one that does not is the empty language.
        let idle_starts = (self.starts.iter())
            .filter(|state| !accepting.contains(&state.name) && !self.transitions.is_empty());
        let idle_accepting = self.accepting.iter().filter(|state| !starts.contains(&state.name));
        let unknown = idle_starts.chain(idle_accepting).filter(|s| !connected.contains(&s.name));
        let fault = |State { name, span }: &State| {
            Err::<(), _>(Error::new(
                *span,
                format!("unknown state `{name}`: no transition mentions it"),
            ))
        };
        all(unknown.map(fault)).map(drop)
    }

    /// The body on one line, which `as_str` returns.
    fn text(&self) -> String {
        let list = |keyword, states: &[State]| {
            let names: Vec<&str> = states.iter().map(|state| &*state.name).collect_vec();
            (!names.is_empty()).then(|| format!("{keyword} {};", names.join(", ")))
        };
        let lists = [list("start", &self.starts), list("accept", &self.accepting)];
        let transitions = self.transitions.iter().map(|(from, label, to)| {
            format!("{} {} -> {};", from.name, label.to_token_stream(), to.name)
        });
        lists.into_iter().flatten().chain(transitions).collect_vec().join(" ")
    }
}

fn names<'s>(states: impl IntoIterator<Item = &'s State>) -> Interner<String> {
    states.into_iter().map(|state| state.name.clone()).collect()
}

fn is_at_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![;])
}

/// Reads a keyword, and the states after it.
fn list(input: ParseStream<'_>) -> Result<Vec<State>> {
    input.parse::<State>()?;
    let mut states = Vec::new();
    while !is_at_end(input) {
        states.push(input.parse()?);
        if !is_at_end(input) && input.parse::<Option<Token![,]>>()?.is_none() {
            return Err(input.error("expected `,` or `;`"));
        }
    }
    Ok(states)
}

fn transition(input: ParseStream<'_>) -> Result<(State, Lit, State)> {
    let from: State = input.parse()?;
    if !input.peek(Lit) && !literal::is_call(input) {
        let span = if is_at_end(input) { from.span } else { input.span() };
        return Err(Error::new(span, EXPECTED_LABEL));
    }
    let label = literal::parse(input)?;
    input.parse::<Token![->]>()?;
    Ok((from, label, input.parse()?))
}

const EXPECTED_LABEL: &str = "expected a label, as in `p 'a' -> q;`: \
    a char, a string that holds a pattern, or \"\" for an empty move";

fn pattern_of(label: &Lit) -> Result<String> {
    match label {
        Lit::Char(symbol) => Ok(format!(r"\x{{{:X}}}", u32::from(symbol.value()))),
        Lit::Str(pattern) => Ok(pattern.value()),
        _ => Err(Error::new(label.span(), EXPECTED_LABEL)),
    }
}
