//! Emits what becomes of a match: its change of mode, its fields, its callback and its token.
//!
//! This code stands in the user's scope, so every path is absolute and every name has a prefix.

use kleene_plan::lexer::groups::Groups;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::fill::blame;
use crate::emit::number;
use crate::read::lexer::definition::Definition;
use crate::read::lexer::generics::Head;
use crate::read::lexer::modes::Change;
use crate::read::lexer::rule::{Rule, Target};

/// What all actions of one lexer share.
pub struct Scope<'a> {
    pub definition: &'a Definition,
    pub head: &'a Head,
    /// The runtime's hidden module.
    pub runtime: &'a TokenStream,
    /// The variable that holds the lexer.
    pub lexer: &'a Ident,
    /// For each rule of the definition.
    pub groups: &'a [Option<Groups>],
}

impl Scope<'_> {
    /// An expression for what becomes of a match of `rule`.
    pub fn action(&self, rule: &Rule) -> TokenStream {
        let Self { runtime, lexer, .. } = self;
        let mode = |index: usize| {
            let (modes, name) = (&self.head.modes, &self.definition.modes.0[index]);
            quote!(#modes::#name)
        };
        let (wait, token) = (self.wait(rule), self.token(rule));
        let mut changes = match rule.change {
            None if wait.is_empty() => return token,
            None => return quote!({ #wait #token }),
            Some(Change::Pop) => quote!(#lexer.modes.pop()),
            Some(Change::Push(index)) => {
                let mode = mode(index);
                quote!(#lexer.modes.push(#mode))
            }
            Some(Change::Goto(index)) => {
                let mode = mode(index);
                quote!({ #lexer.modes.goto(#mode); true })
            }
        };
        let mut token = token;
        if rule.rewinds {
            let modes = number(self.definition.modes.count());
            changes = quote!(#lexer.__may_rewind(#lexer.modes.depth(), #modes) && #changes);
            token = quote!(#runtime::rewind(#token, #lexer));
        }
        quote!({
            #wait
            if #changes { #token } else { #runtime::FilterResult::Error(::core::option::Option::None) }
        })
    }

    /// The action for text that no rule matches.
    pub fn unmatched(&self) -> TokenStream {
        let runtime = self.runtime;
        let wait = self.definition.error_callback.as_ref().map(|_| self.wait_for_reader());
        quote!({ #wait #runtime::FilterResult::Error(::core::option::Option::None) })
    }

    /// An expression for the lexer's default error.
    pub fn default_error(&self) -> TokenStream {
        match &self.definition.error_callback {
            Some(callback) => {
                let error = self.call(callback);
                quote!(::core::convert::Into::into(#error))
            }
            None => quote!(::core::default::Default::default()),
        }
    }

    /// Where the action may look past the match, statements that wait until there is enough to see.
    fn wait(&self, rule: &Rule) -> TokenStream {
        let groups = self.groups[rule.index].as_ref();
        // An assertion may choose between groups by the next character.
        let asserts = groups.is_some_and(|groups| !groups.positions.looks.is_empty());
        let may_fail = groups.is_some() || rule.change.is_some();
        let calls = rule.callback.is_some() || may_fail && self.definition.error_callback.is_some();
        let character = asserts.then(|| self.wait_for_character());
        let reader = calls.then(|| self.wait_for_reader());
        quote!(#character #reader)
    }

    /// A statement that ends the step, if the character after the match has not arrived.
    pub fn wait_for_character(&self) -> TokenStream {
        let lexer = self.lexer;
        quote!(if #lexer.__waits_for_character() { return ::core::option::Option::None })
    }

    fn wait_for_reader(&self) -> TokenStream {
        let lexer = self.lexer;
        quote!(if #lexer.__waits_for_reader() { return ::core::option::Option::None })
    }

    fn token(&self, rule: &Rule) -> TokenStream {
        let Self { runtime, lexer, .. } = self;
        let returned = rule.callback.as_ref().map(|callback| self.call(callback));
        let by_callback = |variant: TokenStream, returned| {
            let action = quote!(#runtime::variant_action::<Self, _, _>(#variant, #returned));
            blame(&rule.callback, action)
        };
        let whole = |token: TokenStream| match &returned {
            Some(returned) => by_callback(quote!(|()| #token), returned),
            None => quote!(#runtime::FilterResult::Emit(#token)),
        };
        match (&rule.target, &returned) {
            (Target::Skip, None) => quote!(#runtime::FilterResult::Skip),
            (Target::Skip, Some(returned)) => {
                blame(&rule.callback, quote!(#runtime::skip_action::<Self, _>(#returned)))
            }
            (Target::Unit(variant), _) => whole(quote!(Self::#variant)),
            (Target::Field(variant), Some(returned)) => {
                by_callback(quote!(Self::#variant), returned)
            }
            (Target::Field(variant), None) => {
                let slice = blame(variant, quote!(#runtime::Lexer::slice(#lexer)));
                let text = blame(variant, quote!(#runtime::FromMatch::from_match(#slice)));
                whole(quote!(Self::#variant(#text)))
            }
            (Target::Fields(variant, fields), _) => {
                self.with_fields(rule.index, (variant, fields), &whole(quote!(__kleene_token)))
            }
        }
    }

    fn call(&self, callback: &TokenStream) -> TokenStream {
        let Self { runtime, lexer, .. } = self;
        // A function is called directly, so that it may take `&Lexer` too.
        let (function, arguments) = match syn::parse2::<syn::ExprPath>(callback.clone()) {
            Ok(_) => (callback.clone(), quote!((#lexer))),
            Err(_) => (quote!(#runtime::call), quote!((#lexer, #callback))),
        };
        blame(callback, quote!(#function #arguments))
    }
}

/// An expression for the unit variant that is paired with `__kleene_index`, which is among these.
/// The optimizer turns a `match` of nothing but constants into a lookup, where any other would be a
/// jump that is hard to predict.
pub fn constants(variants: &[(usize, &Ident)]) -> Option<TokenStream> {
    let ((_, last), others) = variants.split_last()?;
    let arms = others.iter().map(|&(index, variant)| {
        let index = number(index);
        quote!(#index => Self::#variant,)
    });
    Some(quote!(match __kleene_index { #(#arms)* _ => Self::#last }))
}
