//! The struct or the enum of `#[derive(Parse)]`, and its attributes.

use kleene_plan::parse::Wanted;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Meta, Path, Result, Token};

use super::Case;
use crate::read::fields::{self, Field, Shape};
use crate::read::file::Dependency;
use crate::read::fragments::Library;
use crate::read::options::Options;
use crate::read::scope::{Binding, Scope};
use crate::read::text::Text;
use crate::read::{Errors, all, argument, lints, literal};

/// Everything that the attributes of one type say.
pub struct Definition {
    pub krate: Option<Path>,
    /// The variants, or the struct alone.
    pub variants: Vec<Variant>,
    /// The patterns, in order.
    pub cases: Vec<Case>,
    pub options: Options,
    pub files: Vec<Dependency>,
}

pub struct Variant {
    pub name: Ident,
    pub fields: Vec<Field>,
    /// Its lint levels.
    pub lints: TokenStream,
}

impl Definition {
    /// Reads all that can be read, so that one mistake does not hide the next.
    pub fn read(input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut definition = Self {
            krate: None,
            variants: Vec::new(),
            cases: Vec::new(),
            options: Options::default(),
            files: Vec::new(),
        };
        let (mut library, mut bindings) = (Library::default(), Vec::new());
        for attribute in named(&input.attrs, "kleene") {
            let options = |input: ParseStream<'_>| {
                definition.read_options(input, &mut library, &mut bindings)
            };
            errors.ok(attribute.parse_args_with(options));
        }
        library.dialect = definition.options.dialect;
        let scope =
            &mut Scope::of(library, "subpattern", |it| format!("subpattern {it} = \"...\""));
        errors.ok(scope.define(bindings));

        let name = &input.ident;
        match &input.data {
            Data::Struct(data) => definition.add(name, &input.attrs, &data.fields, scope, errors),
            Data::Enum(data) => {
                refuse(&input.attrs, "regex", "`#[regex]` belongs on each variant", errors);
                for syn::Variant { ident, attrs, fields, .. } in &data.variants {
                    let message = "`#[kleene]` belongs on the enum or on a field";
                    refuse(attrs, "kleene", message, errors);
                    definition.add(ident, attrs, fields, scope, errors);
                }
            }
            Data::Union(_) => {
                errors.push(Error::new(name.span(), "`Parse` is derived for a struct or an enum"));
            }
        }
        if definition.cases.is_empty() && errors.are_none() {
            let place = if matches!(input.data, Data::Enum(_)) { "each variant" } else { "it" };
            let message =
                format!("`{name}` has no pattern\nhelp: write `#[regex(\"pattern\")]` on {place}");
            errors.push(Error::new(name.span(), message));
        }
        definition.files = std::mem::take(&mut scope.files);
        definition
    }

    fn read_options(
        &mut self,
        input: ParseStream<'_>,
        library: &mut Library,
        bindings: &mut Vec<Result<Binding>>,
    ) -> Result<()> {
        const OPTIONS: &str = "expected one of `subpattern`, `fragments`, `dialect`, \
                               `possessive`, `max_states`, `crate`";
        while !input.is_empty() {
            let name = Ident::parse_any(&input.fork()).map_err(|_| input.error(OPTIONS))?;
            match name.to_string().as_str() {
                "fragments" => library.add(input.parse()),
                "dialect" | "possessive" | "max_states" => self.options.parse_one(input)?,
                "crate" => {
                    let _: (Token![crate], Token![=]) = (input.parse()?, input.parse()?);
                    if self.krate.replace(input.parse()?).is_some() {
                        return Err(Error::new(name.span(), "`crate` is given twice"));
                    }
                }
                "subpattern" => {
                    let usage = "expected `subpattern name = \"pattern\"`";
                    let head = (input.parse::<Ident>(), input.parse(), input.parse::<Token![=]>());
                    let (_, Ok(name), Ok(_)) = head else {
                        return Err(Error::new(name.span(), usage));
                    };
                    bindings.push(Ok(Binding { name, text: Text::of(&literal::parse(input)?) }));
                }
                _ => {
                    let message = format!("unknown option `{name}`; {OPTIONS}");
                    return Err(Error::new(name.span(), message));
                }
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    /// Adds a variant or the struct, with a case for each `#[regex]`.
    fn add(
        &mut self,
        name: &Ident,
        attributes: &[Attribute],
        fields: &Fields,
        scope: &mut Scope,
        errors: &mut Errors,
    ) {
        if named(attributes, "regex").next().is_none() {
            errors.ok(fields::refuse_options(fields, "kleene", "the variant has no `#[regex]`"));
        }
        let fields = errors.ok(fields::read(fields, "kleene")).unwrap_or_default();
        let variant = Variant { name: name.clone(), fields, lints: lints::levels(attributes) };
        for attribute in named(attributes, "regex") {
            let case = pattern(attribute).and_then(|tokens| {
                let mut case = Case::read(tokens, self.variants.len(), self.options, scope)?;
                variant.bind(&mut case).map(|()| case)
            });
            self.cases.extend(errors.ok(case));
        }
        self.variants.push(variant);
    }
}

impl Variant {
    /// As a message names it.
    pub fn describe(&self) -> String {
        format!("`{}`", self.name.unraw())
    }

    /// Finds the group of each field.
    fn bind(&self, case: &mut Case) -> Result<()> {
        case.fields = all(self.fields.iter().map(|field| {
            let pattern = case.pattern().ok_or_else(|| {
                let help = "help: write one pattern, or join its parts with `concat!`";
                case.place
                    .error(format!("operators have no groups, so they cannot fill fields\n{help}"))
            })?;
            let usage = field.usage(&pattern.hir, &pattern.groups, &self.describe())?;
            let is_list = field.shape(&usage, true) == Shape::List;
            Ok(Wanted { usage, is_list })
        }))?;
        Ok(())
    }
}

/// The inside of `#[regex(pattern)]`.
fn pattern(attribute: &Attribute) -> Result<TokenStream> {
    let Meta::List(list) = &attribute.meta else {
        return Err(Error::new_spanned(attribute, "expected `#[regex(\"pattern\")]`"));
    };
    let parser = |input: ParseStream<'_>| {
        let pattern = argument(input)?;
        input.parse::<Option<Token![,]>>()?;
        match (pattern.is_empty(), input.is_empty()) {
            (true, _) => Err(Error::new_spanned(quote!(#list), "expected `#[regex(\"pattern\")]`")),
            (_, false) => Err(input.error("options go in `#[kleene(..)]`, on the type or a field")),
            _ => Ok(pattern),
        }
    };
    parser.parse2(list.tokens.clone())
}

fn named<'a>(attributes: &'a [Attribute], name: &'a str) -> impl Iterator<Item = &'a Attribute> {
    attributes.iter().filter(move |attribute| attribute.path().is_ident(name))
}

fn refuse(attributes: &[Attribute], name: &str, message: &str, errors: &mut Errors) {
    named(attributes, name).for_each(|found| errors.push(Error::new_spanned(found, message)));
}
