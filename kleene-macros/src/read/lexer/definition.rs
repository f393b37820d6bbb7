//! The enum and its attributes, as written.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::Parser;
use syn::{
    Attribute, Data, DeriveInput, Error, Fields, Lit, LitBool, LitInt, LitStr, Meta, Path, Result,
    Variant,
};

use super::kinds::Kind;
use super::modes::{DEFAULT_DEPTH, MAX_DEPTH, Modes};
use super::rule::{Notation, Rule, Target};
use crate::read::arguments::{Argument, set_once};
use crate::read::fragments::Library;
use crate::read::options::dialect;
use crate::read::{Errors, fields, lints, literal};

/// Everything that the attributes of one enum say.
#[derive(Default)]
pub struct Definition {
    /// The name of the enum.
    name: String,
    /// The name of the enum's attribute, and by default of the crate: `kleene` or `logos`.
    pub namespace: &'static str,
    pub modes: Modes,
    pub rules: Vec<Rule>,
    /// Each `subpattern name = literal`.
    pub subpatterns: Vec<(Ident, TokenStream)>,
    /// Each `fragments = "path"`.
    pub library: Library,
    /// Each `type T = Concrete`.
    pub types: Vec<(Ident, TokenStream)>,
    pub lifetime: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<TokenStream>,
    pub krate: Option<Path>,
    pub export_dir: Option<LitStr>,
    pub possessive: Option<()>,
    /// One for each variant, if the option `kinds` is given.
    pub kinds: Option<Vec<Kind>>,
    utf8: Option<bool>,
    max_depth: Option<usize>,
}

impl Definition {
    /// Reads all that can be read, so that one mistake does not hide the next.
    pub fn parse(input: &DeriveInput, namespace: &'static str, errors: &mut Errors) -> Definition {
        let mut definition =
            Definition { name: input.ident.to_string(), namespace, ..Definition::default() };
        let usage = format!("#[{namespace}(option, ...)]");
        let attributes =
            input.attrs.iter().filter(|attribute| attribute.path().is_ident(namespace));
        let options =
            attributes.filter_map(|attribute| errors.ok(Argument::of_attribute(attribute, &usage)));
        // Rules name modes, which may be declared after them.
        let (modes, others): (Vec<_>, Vec<_>) =
            options.flatten().partition(|option| option.starts_with("modes"));
        for option in modes.into_iter().chain(others) {
            errors.ok(definition.set_option(option));
        }
        match &input.data {
            Data::Enum(data) => {
                data.variants.iter().for_each(|variant| definition.add_variant(variant, errors));
            }
            _ => errors.push(Error::new(input.ident.span(), "a lexer is derived only for an enum")),
        }
        definition
    }

    /// Whether the source is `str` rather than `[u8]`.
    pub fn is_utf8(&self) -> bool {
        self.utf8.unwrap_or(true)
    }

    /// How many pushes the stack of modes has room for.
    pub fn max_depth(&self) -> usize {
        self.max_depth.unwrap_or(DEFAULT_DEPTH)
    }

    fn set_option(&mut self, mut argument: Argument) -> Result<()> {
        const OPTIONS: &str = "expected one of `skip`, `extras`, `error`, `subpattern`, `fragments`, `utf8`, \
                               `possessive`, `dialect`, `kinds`, `modes`, `max_depth`, `type`, `lifetime`, `crate`, `export_dir`";
        let is_flag = argument.is_word("possessive") || argument.is_word("kinds");
        let name = argument.take_name().ok_or_else(|| argument.error(OPTIONS))?;
        match name.to_string().as_str() {
            "skip" => self.add_skip(argument),
            "extras" => set_once(&mut self.extras, &name, ty(argument.assigned("extras = Type")?)?),
            "error" => self.set_error(&name, &argument),
            "subpattern" => {
                self.subpatterns.push(binding(argument, "subpattern name = \"pattern\"")?);
                Ok(())
            }
            "fragments" => {
                let path = argument.assigned("fragments = \"path\"")?;
                self.library.add(syn::parse2(quote!(#name = #path)));
                Ok(())
            }
            "type" => {
                let (parameter, concrete) = binding(argument, "type T = Type")?;
                self.types.push((parameter, ty(concrete)?));
                Ok(())
            }
            "utf8" => {
                let utf8: LitBool = syn::parse2(argument.assigned("utf8 = false")?)?;
                set_once(&mut self.utf8, &name, utf8.value)
            }
            "dialect" => {
                let dialect = dialect.parse2(argument.assigned("dialect = pcre")?)?;
                set_once(&mut self.library.dialect, &name, dialect)
            }
            "possessive" if is_flag => set_once(&mut self.possessive, &name, ()),
            "kinds" if is_flag => set_once(&mut self.kinds, &name, Vec::new()),
            "possessive" | "kinds" => {
                Err(Error::new(name.span(), format!("`{name}` takes no value")))
            }
            "modes" if self.modes.are_declared() => {
                Err(Error::new(name.span(), "`modes` is given twice"))
            }
            "modes" => Modes::parse(&argument).map(|modes| self.modes = modes),
            "max_depth" if self.modes.are_declared() => {
                let literal: LitInt = syn::parse2(argument.assigned("max_depth = 64")?)?;
                let depth = literal.base10_parse().ok().filter(|&depth| depth <= MAX_DEPTH);
                let message = format!("expected a depth from 0 to {MAX_DEPTH}");
                set_once(
                    &mut self.max_depth,
                    &name,
                    depth.ok_or_else(|| Error::new(literal.span(), message))?,
                )
            }
            "max_depth" => {
                Err(Error::new(name.span(), "`max_depth` needs `modes(First, Second, ...)`"))
            }
            "lifetime" => set_once(&mut self.lifetime, &name, argument.assigned("lifetime = 'a")?),
            "crate" => {
                let path = syn::parse2(argument.assigned("crate = path::to::kleene")?)?;
                set_once(&mut self.krate, &name, path)
            }
            "export_dir" => {
                set_once(&mut self.export_dir, &name, string(&argument, "export_dir = \"path\"")?)
            }
            "source" => Err(Error::new(
                name.span(),
                "there is no `source` option; write `utf8 = false` to lex `[u8]`",
            )),
            _ => Err(Error::new(name.span(), format!("unknown option `{name}`; {OPTIONS}"))),
        }
    }

    fn add_skip(&mut self, argument: Argument) -> Result<()> {
        let usage = "skip \"pattern\"";
        if argument.assigned(usage).is_ok() {
            return Err(argument.expected(usage));
        }
        let empty = argument.expected(usage);
        let mut arguments = argument.list().unwrap_or_else(|| vec![argument]).into_iter();
        let pattern = arguments.next().ok_or(empty)?;
        self.add_rule(Rule::parse(
            Target::Skip,
            Notation::Regex,
            &pattern,
            arguments,
            &self.modes,
        )?);
        Ok(())
    }

    fn set_error(&mut self, name: &Ident, argument: &Argument) -> Result<()> {
        let Some(mut list) = argument.list() else {
            return set_once(&mut self.error, name, ty(argument.assigned("error = Type")?)?);
        };
        let usage = "error(Type, callback)";
        let (error, callback) = match &mut list[..] {
            [error] => (error, None),
            [error, callback] if !callback.is_named() => (error, Some(callback.value(usage)?)),
            [error, callback] => match callback.take_name() {
                Some(name) if name == "callback" => (error, Some(callback.assigned(usage)?)),
                _ => return Err(argument.expected(usage)),
            },
            _ => return Err(argument.expected(usage)),
        };
        set_once(&mut self.error, name, ty(error.value(usage)?)?)?;
        self.error_callback = callback;
        Ok(())
    }

    fn add_variant(&mut self, variant: &Variant, errors: &mut Errors) {
        errors.ok(super::fields::check_options(variant, self.namespace));
        let (first_rule, mut label) = (self.rules.len(), None);
        for attribute in &variant.attrs {
            let Some(name) = attribute.path().get_ident() else { continue };
            let error = |message: &str| Err(Error::new_spanned(attribute, message));
            errors.ok(match name.to_string().as_str() {
                "token" => self.add_variant_rule(variant, attribute, Notation::Text),
                "regex" => self.add_variant_rule(variant, attribute, Notation::Regex),
                // With arguments, it is another derive's.
                "error" if matches!(attribute.meta, Meta::Path(_)) => error(&format!(
                    "there is no `#[error]` variant: the lexer yields `Result`s, \
                     with an `Err` for text that no rule matches\n\
                     help: remove `#[error]` and match on `Err(_)`, or keep the variant \
                     with `lexer.map(|token| token.unwrap_or({}::{}))`\n\
                     note: `#[{}(error = Type)]` on the enum sets the type of the error",
                    self.name, variant.ident, self.namespace
                )),
                name if name == self.namespace => self.set_label(attribute, &mut label),
                _ => Ok(()),
            });
        }
        if let Some(kinds) = &mut self.kinds {
            kinds.push(Kind::new(&variant.ident, label, &self.rules[first_rule..]));
        }
    }

    /// Reads `#[kleene(label = "text")]` on a variant.
    fn set_label(&self, attribute: &Attribute, label: &mut Option<String>) -> Result<()> {
        let (namespace, usage) = (self.namespace, "label = \"text\"");
        for mut argument in Argument::of_attribute(attribute, &format!("#[{namespace}({usage})]"))?
        {
            let Some(name) = argument.take_name().filter(|name| name == "label") else {
                let message = format!(
                    "this option belongs on the enum; \
                     a variant takes `#[token]`, `#[regex]` and `#[{namespace}({usage})]`"
                );
                return Err(Error::new_spanned(attribute, message));
            };
            if self.kinds.is_none() {
                let message =
                    format!("a `label` names a kind; add `#[{namespace}(kinds)]` to the enum");
                return Err(Error::new(name.span(), message));
            }
            set_once(label, &name, string(&argument, usage)?.value())?;
        }
        Ok(())
    }

    fn add_variant_rule(
        &mut self,
        variant: &Variant,
        attribute: &Attribute,
        notation: Notation,
    ) -> Result<()> {
        let name = variant.ident.clone();
        let target = match &variant.fields {
            Fields::Unit => Target::Unit(name),
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Target::Field(name),
            Fields::Named(_) => {
                Target::Fields(name, fields::read(&variant.fields, self.namespace)?)
            }
            fields => {
                let message = format!(
                    "a variant with a rule has one unnamed field at most, as in `{name}(T)`; \
                     to hold more, name the fields after groups of the pattern"
                );
                return Err(Error::new_spanned(fields, message));
            }
        };
        let usage = match notation {
            Notation::Text => "#[token(\"text\")]",
            Notation::Regex => "#[regex(\"pattern\")]",
        };
        let mut arguments = Argument::of_attribute(attribute, usage)?.into_iter();
        let pattern = arguments.next().expect("an attribute has at least one argument");
        let rule = Rule::parse(target, notation, &pattern, arguments, &self.modes)?;
        self.add_rule(Rule { lints: lints::levels(&variant.attrs), ..rule });
        Ok(())
    }

    fn add_rule(&mut self, rule: Rule) {
        self.rules.push(Rule { index: self.rules.len(), ..rule });
    }
}

/// Reads `name = value`.
fn binding(mut argument: Argument, usage: &str) -> Result<(Ident, TokenStream)> {
    let name = argument.take_name().ok_or_else(|| argument.expected(usage))?;
    Ok((name, argument.assigned(usage)?))
}

/// Reads `= "text"`.
fn string(argument: &Argument, usage: &str) -> Result<LitStr> {
    match literal::parse.parse2(argument.assigned(usage)?) {
        Ok(Lit::Str(text)) => Ok(text),
        _ => Err(argument.expected(usage)),
    }
}

/// Checks that `tokens` are a type, lest a half-typed one garble the whole `impl`.
fn ty(tokens: TokenStream) -> Result<TokenStream> {
    syn::parse2::<syn::Type>(tokens.clone()).map(|_| tokens)
}
