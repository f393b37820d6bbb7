//! Reads `switch!`: a text, arms, and perhaps options among them.
//!
//! Guards and bodies are never parsed here. They reach rustc token for token, and all that has to
//! be found is where the next arm starts.

use kleene_automata::pipeline::{CollectVec, namesakes};
use kleene_plan::parse::Wanted;
use kleene_plan::parse::usage::Usage;
use kleene_plan::pattern::Pattern;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

use super::Case;
use crate::read::file::File;
use crate::read::options::Options;
use crate::read::scope::Scope;
use crate::read::{all, both, literal};

const OPTIONS: [&str; 5] = ["bytes", "dialect", "fragments", "max_states", "possessive"];
const EXPECTED_ARM: &str = "expected an arm: `\"pattern\" => value` or `_ => value`";

pub struct Switch {
    pub text: TokenStream,
    pub arms: Vec<Arm>,
    /// The patterns of all arms, in order. A `_` has none.
    pub cases: Vec<Case>,
    pub options: Options,
}

pub struct Arm {
    /// Where its pattern starts.
    pub span: Span,
    /// Its patterns, which `|` separates. A `_` has none.
    patterns: Vec<TokenStream>,
    pub variables: Vec<Variable>,
    pub guard: Option<TokenStream>,
    pub body: TokenStream,
}

/// A named group of an arm.
pub struct Variable {
    pub name: String,
    /// Names resolve as they do at this literal, so the arm's own code sees the variable.
    pub span: Span,
    pub is_required: bool,
    /// Whether rustc should warn if it is not used.
    pub is_offered: bool,
}

impl Switch {
    pub fn read(input: ParseStream<'_>, scope: &mut Scope) -> Result<Self> {
        let fragments = scope.define_leading(input);
        let switch = Self::split(input).and_then(|mut switch| {
            let arms = switch.arms.iter_mut().enumerate();
            let cases = all(arms.map(|(index, arm)| arm.cases(index, switch.options, scope)))?;
            Ok(Self { cases: cases.into_iter().flatten().collect_vec(), ..switch })
        });
        both(fragments, switch).map(|both| both.1)
    }

    fn split(input: ParseStream<'_>) -> Result<Self> {
        let (start, text) = (input.span(), expression(input)?);
        if text.is_empty() || input.is_empty() {
            return Err(Error::new(start, "expected `switch!(text, \"pattern\" => value, ...)`"));
        }
        let mut switch =
            Self { text, arms: Vec::new(), cases: Vec::new(), options: Options::default() };
        while !input.is_empty() {
            if is_option(input) {
                switch.options.parse_one(input)?;
                input.parse::<Option<Token![,]>>()?;
            } else {
                switch.arms.push(Arm::read(input)?);
            }
        }
        Ok(switch)
    }
}

impl Arm {
    pub fn is_wildcard(&self) -> bool {
        self.patterns.is_empty()
    }

    fn read(input: ParseStream<'_>) -> Result<Self> {
        let (span, mut patterns) = (input.span(), Vec::new());
        let ends_pattern =
            || input.peek(Token![|]) || input.peek(Token![if]) || input.peek(Token![,]);
        if input.parse::<Option<Token![_]>>()?.is_none() {
            input.parse::<Option<Token![|]>>()?;
            patterns.push(before_arrow(input, span, &ends_pattern)?);
            while input.parse::<Option<Token![|]>>()?.is_some() {
                patterns.push(before_arrow(input, span, &ends_pattern)?);
            }
        }
        let guard = input.parse::<Option<Token![if]>>()?;
        let guard = guard.map(|_| before_arrow(input, span, &|| false)).transpose()?;
        let arrow: Token![=>] = input.parse()?;
        let body = expression(input)?;
        if body.is_empty() {
            return Err(Error::new_spanned(arrow, "expected an expression after `=>`"));
        }
        Ok(Self { span, patterns, variables: Vec::new(), guard, body })
    }

    /// Reads its patterns, and makes a variable of each name in them.
    fn cases(&mut self, index: usize, options: Options, scope: &mut Scope) -> Result<Vec<Case>> {
        let read = |tokens: &TokenStream| Case::read(tokens.clone(), index, options, scope);
        let mut cases = all(self.patterns.iter().map(read))?;
        for case in &cases {
            for name in case.group_names() {
                if case.pattern().is_none() {
                    return Err(case.place.error(format!(
                        "operators have no groups, so `{name}` cannot be a variable\n\
                         help: join the patterns with `concat!`, or write `(?:...)`"
                    )));
                } else if self.variables.iter().all(|known| known.name != name) {
                    let (span, is_offered) = (case.place.span, case.offers(&name));
                    self.variables.push(Variable { name, span, is_required: true, is_offered });
                }
            }
        }
        for Variable { name, is_required, .. } in &mut self.variables {
            for case in &mut cases {
                let usage = |it: &Pattern| Usage::new(&it.hir, namesakes(&it.groups, name));
                let usage = case.pattern().map(usage).unwrap_or_default();
                *is_required &= usage.is_required;
                case.fields.push(Wanted { usage, is_list: false });
            }
        }
        Ok(cases)
    }
}

/// At least one token, up to `=>` or to where it `ends`. `arm` is where the arm starts.
fn before_arrow(input: ParseStream<'_>, arm: Span, ends: &dyn Fn() -> bool) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !(input.is_empty() || input.peek(Token![=>]) || ends()) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    if tokens.is_empty() || input.is_empty() {
        Err(Error::new(arm, EXPECTED_ARM))
    } else {
        Ok(tokens)
    }
}

/// The tokens up to the next arm or option, without the comma before that. Any other comma lies
/// between generic arguments or the parameters of a closure.
fn expression(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() {
        if input.peek(Token![=>]) {
            let help =
                "an arm starts with a pattern in a string literal or with `_`, after a comma";
            return Err(input.error(format!("unexpected `=>`\nnote: {help}")));
        }
        let token: TokenTree = input.parse()?;
        match &token {
            TokenTree::Punct(comma) if comma.as_char() == ',' && starts_item(input) => break,
            TokenTree::Group(block)
                if block.delimiter() == Delimiter::Brace && starts_item(input) =>
            {
                tokens.extend([token]);
                break;
            }
            _ => tokens.extend([token]),
        }
    }
    Ok(tokens)
}

/// Whether an arm, an option or the end comes next.
fn starts_item(input: ParseStream<'_>) -> bool {
    let is_wildcard = input.peek(Token![_]) && (input.peek2(Token![=>]) || input.peek2(Token![if]));
    input.is_empty() || is_wildcard || is_option(input) || starts_pattern(&input.fork())
}

fn starts_pattern(ahead: ParseStream<'_>) -> bool {
    while ahead.peek(Token![!]) || ahead.peek(Token![|]) {
        let _: Result<TokenTree> = ahead.parse();
    }
    let inside = |input: ParseStream<'_>| {
        let inside;
        syn::parenthesized!(inside in input);
        Ok::<_, Error>(starts_pattern(&inside))
    };
    ahead.peek(LitStr)
        || ahead.peek(syn::LitByteStr)
        || File::is_next(ahead)
        || (literal::is_call(ahead) && literal::parse(&ahead.fork()).is_ok())
        || inside(ahead).unwrap_or(false)
}

fn is_option(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<Ident>().is_ok_and(|name| OPTIONS.iter().any(|option| name == option))
        && (ahead.is_empty() || ahead.peek(Token![,]) || ahead.peek(Token![=]))
}
