//! The head of the `impl`: which lifetime is the source's, and what stands for each type parameter.

use kleene_automata::pipeline::CollectVec;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, Error, GenericParam, Lifetime, Result};

use super::definition::Definition;
use crate::read::arguments::is_punct;

/// The parts of `impl<parameters> Kleene<source> for token`.
pub struct Head {
    pub parameters: TokenStream,
    pub source: Lifetime,
    pub token: TokenStream,
    /// The name of the enum, as a token of the derive's: it may then name a deprecated variant.
    pub name: Ident,
    /// The name for the enum of its modes.
    pub modes: Ident,
    /// Each type parameter, and what stands for it.
    types: Vec<(Ident, TokenStream)>,
    /// Whether no `lifetime` option is given, so that any lifetime in an option is the source's.
    implicit: bool,
}

impl Head {
    pub fn new(input: &DeriveInput, definition: &Definition) -> Result<Head> {
        let declared: Vec<&Lifetime> =
            input.generics.lifetimes().map(|p| &p.lifetime).collect_vec();
        let source = source_lifetime(&declared, definition.lifetime.as_ref())?;
        let fresh = (!declared.contains(&&source)).then_some(&source).into_iter();
        let lifetimes = input.generics.lifetimes();
        let mut own_name = input.ident.clone();
        own_name.set_span(own_name.span().resolved_at(Span::call_site()));
        let mut head = Head {
            parameters: quote!(#(#fresh,)* #(#lifetimes),*),
            source,
            token: TokenStream::new(),
            name: own_name,
            modes: format_ident!("{}Mode", input.ident),
            types: Vec::new(),
            implicit: definition.lifetime.is_none(),
        };

        for (index, (name, _)) in definition.types.iter().enumerate() {
            if !input.generics.type_params().any(|parameter| parameter.ident == *name) {
                let message = format!("`{name}` is not a type parameter of `{}`", input.ident);
                return Err(Error::new(name.span(), message));
            }
            if definition.types[..index].iter().any(|(earlier, _)| earlier == name) {
                return Err(Error::new(name.span(), format!("`type {name}` is given twice")));
            }
        }
        let arguments = input.generics.params.iter().map(|p| head.argument(p, definition));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        let name = &input.ident;
        head.token = quote!(#name<#(#arguments),*>);
        head.types = definition
            .types
            .iter()
            .map(|(name, ty)| (name.clone(), head.resolve(ty)))
            .collect_vec();
        Ok(head)
    }

    fn argument(&self, parameter: &GenericParam, definition: &Definition) -> Result<TokenStream> {
        match parameter {
            GenericParam::Lifetime(parameter) => Ok(parameter.lifetime.to_token_stream()),
            GenericParam::Type(parameter) => {
                let name = &parameter.ident;
                let concrete = definition.types.iter().find(|(other, _)| other == name);
                concrete.map(|(_, concrete)| self.resolve(concrete)).ok_or_else(|| {
                    let message = format!(
                        "`{name}` needs a concrete type: add `#[{}(type {name} = ...)]`",
                        definition.namespace
                    );
                    Error::new(name.span(), message)
                })
            }
            GenericParam::Const(_) => {
                Err(Error::new_spanned(parameter, "a lexer cannot have const parameters"))
            }
        }
    }

    /// A type from an option, with its lifetimes made valid inside the `impl`.
    pub fn resolve(&self, ty: &TokenStream) -> TokenStream {
        if self.implicit { self.rename_lifetimes(ty.clone()) } else { ty.clone() }
    }

    /// The type of a field, with what stands for each type parameter.
    pub fn substitute(&self, ty: TokenStream) -> TokenStream {
        let replace = |token| match &token {
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), self.substitute(group.stream()));
                copy.set_span(group.span());
                copy.into_token_stream()
            }
            TokenTree::Ident(name) => match self.types.iter().find(|(other, _)| other == name) {
                Some((_, concrete)) => concrete.clone(),
                None => token.into(),
            },
            _ => token.into(),
        };
        ty.into_iter().map(replace).collect()
    }

    /// Turns elided and named lifetimes, but for `'static`, into the source's.
    fn rename_lifetimes(&self, ty: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = ty.into_iter().collect_vec();
        // A function type binds lifetimes of its own.
        let binds = |name: String| matches!(&*name, "for" | "fn" | "Fn" | "FnMut" | "FnOnce");
        if tokens.iter().any(|token| matches!(token, TokenTree::Ident(i) if binds(i.to_string()))) {
            return tokens.into_iter().collect();
        }
        let mut renamed = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            let after_quote = index > 0 && is_punct(&tokens[index - 1], '\'');
            let before_quote = tokens.get(index + 1).is_some_and(|next| is_punct(next, '\''));
            match token {
                TokenTree::Ident(name) if after_quote && name != "static" => {
                    self.source.ident.to_tokens(&mut renamed);
                }
                TokenTree::Group(group) => {
                    let inside = self.rename_lifetimes(group.stream());
                    let mut copy = Group::new(group.delimiter(), inside);
                    copy.set_span(group.span());
                    copy.to_tokens(&mut renamed);
                }
                _ => token.to_tokens(&mut renamed),
            }
            if is_punct(token, '&') && !before_quote {
                self.source.to_tokens(&mut renamed);
            }
        }
        renamed
    }
}

fn source_lifetime(declared: &[&Lifetime], option: Option<&TokenStream>) -> Result<Lifetime> {
    match (option, declared) {
        (None, []) => Ok(fresh_lifetime(declared)),
        (None, [only]) => Ok((*only).clone()),
        (None, [first, second, ..]) => {
            let message = format!(
                "with several lifetimes, say which is the source's: \
                 `lifetime = {first}` on the enum, or `lifetime = none`"
            );
            Err(Error::new_spanned(second, message))
        }
        (Some(tokens), _) if tokens.to_string() == "none" => Ok(fresh_lifetime(declared)),
        (Some(tokens), _) => syn::parse2::<Lifetime>(tokens.clone())
            .ok()
            .filter(|lifetime| declared.contains(&lifetime))
            .ok_or_else(|| {
                Error::new_spanned(tokens, "expected a lifetime parameter of the enum, or `none`")
            }),
    }
}

/// `'s` if it is free, as in logos, where options and callbacks may mention it.
fn fresh_lifetime(declared: &[&Lifetime]) -> Lifetime {
    let mut name = String::from("'s");
    while declared.iter().any(|lifetime| lifetime.ident == name[1..]) {
        name.push('_');
    }
    Lifetime::new(&name, Span::call_site())
}
