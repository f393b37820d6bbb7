//! Emits `switch!` as plain `match`es, so that `return`, `?` and `break` mean in an arm what they
//! mean around it.
//!
//! One function picks among the arms up to the first guard, and gives a variant with that arm's
//! variables. If the guard fails, the `_` of its `match` goes on to the next such function.

use kleene_automata::pipeline::CollectVec;
use kleene_plan::parse::Grammar;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Result;

use super::stages;
use crate::emit::fields::field;
use crate::emit::letters::letters;
use crate::emit::{Runtime, haystack, number};
use crate::read::parse::switch::{Arm, Switch};

/// The inside of a block whose value is that of the arm which is taken.
pub fn switch(runtime: &Runtime, switch: &Switch, grammar: &Grammar) -> Result<TokenStream> {
    let Switch { text: given, arms, options, .. } = switch;
    let (text, haystack) =
        (Ident::new("__kleene_text", Span::mixed_site()), haystack(options.bytes));
    let numbered = arms.iter().enumerate().collect_vec();
    let (mut pickers, mut code) = (Vec::new(), quote!(::core::unreachable!()));
    for run in numbered.split_inclusive(|(_, arm)| arm.guard.is_some() || arm.is_wildcard()).rev() {
        let pick = format_ident!("pick{}", run[0].0);
        pickers.push(picker(&pick, run, switch, grammar)?);
        let arms = run.iter().map(|&(index, arm)| self::arm(index, arm));
        code = quote!(match __kleene::#pick(#text) { #(#arms)* _ => #code });
    }
    let variants = arms.iter().enumerate().map(|(index, arm)| {
        let types = arm.variables.iter().map(|variable| match variable.is_required {
            true => quote!(&'t #haystack),
            false => quote!(Option<&'t #haystack>),
        });
        let variant = variant(index);
        quote!(#variant(#(#types),*))
    });
    let letters = letters(&grammar.positions);
    let module = runtime.module(&quote! {
        #letters
        pub enum Picked<'t> { #(#variants,)* Missed(&'t #haystack) }
        #(#pickers)*
    });
    Ok(quote!(#module match &(#given)[..] { #text => #code }))
}

fn variant(arm: usize) -> Ident {
    format_ident!("Arm{arm}")
}

/// The function `name`, which picks one of the arms in `run`.
fn picker(
    name: &Ident,
    run: &[(usize, &Arm)],
    Switch { cases, arms, options, .. }: &Switch,
    grammar: &Grammar,
) -> Result<TokenStream> {
    let (first, (last, last_arm)) = (run[0].0, run[run.len() - 1]);
    let rules =
        cases.partition_point(|it| it.owner < first)..cases.partition_point(|it| it.owner <= last);
    let otherwise = match (last_arm.is_wildcard(), variant(last)) {
        (true, wildcard) => quote!(Picked::#wildcard()),
        (false, _) => quote!(Picked::Missed(text)),
    };
    let haystack = haystack(options.bytes);
    let head = quote!(#[inline] pub fn #name(text: &#haystack) -> Picked<'_>);
    if rules.is_empty() {
        return Ok(quote!(#head { #otherwise }));
    }
    let picks = rules.clone().map(|rule| {
        let owner = cases[rule].owner;
        let values = arms[owner].variables.iter().enumerate().map(|(index, variable)| {
            let read =
                if variable.is_required { quote!(required_group) } else { quote!(optional_group) };
            quote!(#read(text, &slots, #index))
        });
        let (rule, variant) = (number(rule), variant(owner));
        quote!(#rule => Picked::#variant(#(#values),*),)
    });
    let find = format_ident!("find{first}");
    let finder = stages::find(&find, rules, cases, grammar)?;
    Ok(quote! {
        #finder
        #head {
            let (rule, slots) = #find(text);
            match rule { #(#picks)* _ => #otherwise }
        }
    })
}

fn arm(index: usize, Arm { variables, guard, body, .. }: &Arm) -> TokenStream {
    let (mut names, mut unasked) = (Vec::new(), Vec::new());
    for variable in variables {
        let name = field(&variable.name, variable.span);
        unasked.extend(name.clone().filter(|_| !variable.is_offered));
        names.push(name.map_or(quote!(_), |name| quote!(#name)));
    }
    let (variant, guard) = (variant(index), guard.iter());
    let body =
        if unasked.is_empty() { body.clone() } else { quote!({ #(let _ = #unasked;)* #body }) };
    quote!(__kleene::Picked::#variant(#(#names),*) #(if #guard)* => #body,)
}
