//! The fields that groups fill, in a lexer or in a type that is `Parse`.

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{CollectVec, Group, namesakes};
use kleene_plan::parse::usage::Usage;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Fields, GenericArgument, LitInt, Member, PathArguments, Result, Type};

use super::all;
use super::arguments::Argument;

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub struct Field {
    pub member: Member,
    pub span: Span,
    /// Its type, without the `Option` if it has one.
    inner: TokenStream,
    /// `T`, if that is `Vec<T>`.
    element: Option<TokenStream>,
    pub is_optional: bool,
    pub conversion: Conversion,
}

/// How a text becomes a value.
pub enum Conversion {
    /// As its type has it.
    Plain,
    Radix(u32),
    With(TokenStream),
}

/// What a field takes of its group.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// The last round.
    One,
    /// Whether it took part.
    Flag,
    /// Every round.
    List,
}

/// Reads `fields`, whose options stand in `#[attribute(..)]`.
pub fn read(fields: &Fields, attribute: &str) -> Result<Vec<Field>> {
    all(fields.iter().zip(fields.members()).map(|(field, member)| {
        let option = argument_of("Option", &field.ty);
        let inner = option.unwrap_or(&field.ty);
        Ok(Field {
            span: field.ident.as_ref().map_or(field.ty.span(), |name| name.span()),
            member,
            inner: inner.to_token_stream(),
            element: argument_of("Vec", inner).map(Type::to_token_stream),
            is_optional: option.is_some(),
            conversion: conversion(&field.attrs, attribute)?,
        })
    }))
}

/// Refuses each `#[attribute(..)]` on `fields`, which no group fills.
pub fn refuse_options(fields: &Fields, attribute: &str, cause: &str) -> Result<()> {
    let attributes = fields.iter().flat_map(|field| &field.attrs);
    let message = format!("`#[{attribute}]` means nothing here: {cause}");
    let refuse = |found| Err::<(), _>(Error::new_spanned(found, &message));
    all(attributes.filter(|found| found.path().is_ident(attribute)).map(refuse)).map(drop)
}

fn conversion(attributes: &[Attribute], attribute: &str) -> Result<Conversion> {
    const OPTIONS: &str = "a field takes `radix = 16` or `with = function`";
    let mut conversion = Conversion::Plain;
    for found in attributes {
        if found.path().is_ident("regex") || found.path().is_ident("token") {
            let message = "a field has no pattern of its own: a group fills it";
            return Err(Error::new_spanned(found, message));
        } else if !found.path().is_ident(attribute) {
            continue;
        }
        for mut argument in Argument::of_attribute(found, &format!("#[{attribute}(radix = 16)]"))? {
            let name = argument.take_name().ok_or_else(|| argument.error(OPTIONS))?;
            let fault = |message: String| Err(Error::new(name.span(), message));
            conversion = match (name.to_string().as_str(), conversion) {
                ("radix", Conversion::Plain) => radix(argument.assigned("radix = 16")?)?,
                ("with", Conversion::Plain) => {
                    Conversion::With(argument.assigned("with = function")?)
                }
                ("radix" | "with", _) => return fault(format!("{OPTIONS}, and only one of them")),
                _ => return fault(format!("unknown option `{name}`; {OPTIONS}")),
            };
        }
    }
    Ok(conversion)
}

fn radix(tokens: TokenStream) -> Result<Conversion> {
    let radix = syn::parse2::<LitInt>(tokens.clone()).and_then(|radix| radix.base10_parse());
    match radix {
        Ok(radix @ 2..=36) => Ok(Conversion::Radix(radix)),
        _ => Err(Error::new_spanned(tokens, "expected a radix from 2 to 36")),
    }
}

/// `T`, if `ty` is spelled `wrapper<T>`.
fn argument_of<'t>(wrapper: &str, ty: &'t Type) -> Option<&'t Type> {
    let last = match ty {
        Type::Group(inside) => return argument_of(wrapper, &inside.elem),
        Type::Paren(inside) => return argument_of(wrapper, &inside.elem),
        Type::Path(path) => path.path.segments.last().filter(|last| last.ident == wrapper)?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(inner) if arguments.args.len() == 1 => Some(inner),
        _ => None,
    }
}

/// Whether `ty` is spelled as one of `names`, perhaps after a path.
fn is_called(ty: &TokenStream, names: &[&str]) -> bool {
    let path = syn::parse2::<syn::Path>(ty.clone());
    let last = path.iter().filter_map(|path| path.segments.last()).next();
    last.is_some_and(|last| names.iter().any(|name| last.ident == name))
}

impl Field {
    /// Its name, or in a tuple its index.
    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }

    /// How `hir`, which has these `groups`, uses its own. `owner` describes the variant or the struct.
    pub fn usage(&self, hir: &Hir, groups: &[Group], owner: &str) -> Result<Usage> {
        let name = self.name();
        let own = match &self.member {
            Member::Named(_) => namesakes(groups, &name),
            Member::Unnamed(index) => {
                (1..groups.len()).nth(index.index as usize).into_iter().collect_vec()
            }
        };
        if !own.is_empty() {
            return Ok(Usage::new(hir, own));
        }
        let help = match self.member {
            Member::Named(_) => format!("write `(?<{name}>...)` around the part that fills it"),
            Member::Unnamed(_) => "write a `(...)` for each field of a tuple, in order".into(),
        };
        Err(self.error(format!("the field `{name}` has no group in {owner}\nhelp: {help}")))
    }

    /// In a lexer, which has no `lists`, a `Vec` is a type like any other.
    pub fn shape(&self, usage: &Usage, lists: bool) -> Shape {
        let is_plain = matches!(self.conversion, Conversion::Plain);
        // A group that is not repeated can make a whole `Vec`: by a function, or as its bytes.
        let is_whole = |element| match self.conversion {
            Conversion::Plain => is_called(element, &["u8"]),
            Conversion::Radix(_) => false,
            Conversion::With(_) => true,
        };
        match &self.element {
            Some(element) if lists && (usage.repeats || !is_whole(element)) => Shape::List,
            _ if usage.is_required || self.is_optional => Shape::One,
            _ if is_plain && is_called(&self.inner, &["bool"]) => Shape::Flag,
            _ => Shape::One,
        }
    }

    /// The type that one text becomes.
    pub fn value_type(&self, shape: Shape) -> &TokenStream {
        self.element.as_ref().filter(|_| shape == Shape::List).unwrap_or(&self.inner)
    }

    /// Fails if some match of `owner` gives it no value. `example` looks for such a text.
    pub fn check_presence(
        &self,
        (usage, shape): (&Usage, Shape),
        owner: &str,
        example: &dyn Fn() -> Option<String>,
    ) -> Result<()> {
        if shape != Shape::One || usage.is_required || self.is_optional {
            return Ok(());
        }
        let example = example().map(|text| format!(", as it is from {text}")).unwrap_or_default();
        Err(self.error(format!(
            "{} may be absent from a match of {owner}{example}\nhelp: make the field an `Option`",
            self.group()
        )))
    }

    /// A warning, if hexadecimal digits would be read as decimal ones.
    pub fn lacks_radix(&self, usage: &Usage, shape: Shape) -> Option<String> {
        let is_decimal = matches!(self.conversion, Conversion::Plain)
            && is_called(self.value_type(shape), &INTEGERS);
        (usage.is_hex && is_decimal).then(|| {
            format!(
                "{} has hexadecimal digits, but its field reads decimal ones, so \"10\" would be \
                 ten; give the field `#[kleene(radix = 16)]`",
                self.group()
            )
        })
    }

    /// Its group, as a message names it.
    pub fn group(&self) -> String {
        match &self.member {
            Member::Named(_) => format!("the group `{}`", self.name()),
            Member::Unnamed(index) => format!("group {}", index.index + 1),
        }
    }

    pub fn error(&self, message: String) -> Error {
        Error::new(self.span, message)
    }
}
