//! One `#[token(...)]`, `#[regex(...)]` or `skip(...)`, as written.

use proc_macro2::{Ident, TokenStream};
use syn::{Error, LitBool, LitInt, Result};

use super::modes::{Change, Modes};
use crate::read::arguments::{Argument, MODE_FLAGS, RULE_OPTIONS, set_once};
use crate::read::fields::Field;

/// What a rule does with its match.
pub enum Target {
    Skip,
    /// Yields a variant without a field.
    Unit(Ident),
    /// Yields a variant with one unnamed field.
    Field(Ident),
    /// Yields a variant whose named fields are filled by groups.
    Fields(Ident, Vec<Field>),
}

/// What the literals of a rule hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// The very text to match, as in `#[token]`.
    Text,
    /// A regular expression.
    Regex,
}

/// A rule, with its patterns still as tokens, so that errors can point at them.
pub struct Rule {
    /// Its place among the rules of the enum.
    pub index: usize,
    pub target: Target,
    pub notation: Notation,
    /// A literal, or several with operators between them.
    pub pattern: TokenStream,
    pub callback: Option<TokenStream>,
    pub priority: Option<u64>,
    pub ignore_case: bool,
    pub followed_by: Option<TokenStream>,
    pub not_followed_by: Option<TokenStream>,
    /// The modes in which it is tried.
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    /// Whether its match is read again, in the mode that it changes to.
    pub rewinds: bool,
    /// The lint levels of its variant.
    pub lints: TokenStream,
}

impl Rule {
    /// Reads a pattern, perhaps a callback, and options.
    pub fn parse(
        target: Target,
        notation: Notation,
        pattern: &Argument,
        rest: impl Iterator<Item = Argument>,
        modes: &Modes,
    ) -> Result<Rule> {
        let mut rule = Rule {
            index: 0,
            target,
            notation,
            pattern: pattern.value("\"pattern\"")?,
            callback: None,
            priority: None,
            ignore_case: false,
            followed_by: None,
            not_followed_by: None,
            modes: Vec::new(),
            change: None,
            rewinds: false,
            lints: TokenStream::new(),
        };
        for (index, mut argument) in rest.enumerate() {
            let flag = MODE_FLAGS.into_iter().find(|flag| argument.is_word(flag));
            if flag == Some("pop") && modes.are_declared() {
                rule.set_change(Change::Pop, &argument)?;
            } else if flag.is_some() && modes.are_declared() {
                rule.rewinds = true;
            } else if index == 0 && !argument.is_named() {
                rule.callback = Some(argument.value("|lex| ...")?);
            } else if let Some(name) = argument.is_named().then(|| argument.take_name()).flatten() {
                rule.set_option(&name, &argument, modes)?;
            } else if let Some(flag) = flag {
                return Err(argument.error(&format!(
                    "`{flag}` needs modes; declare them on the enum: `modes(First, Second)`"
                )));
            } else {
                return Err(argument.error(
                    "expected an option such as `priority = 3`; \
                     a callback comes right after the pattern, or is written `callback = ...`",
                ));
            }
        }
        if rule.rewinds && rule.change.is_none() {
            return Err(rule.error(
                "`rewind` needs `push`, `pop` or `goto`, or this rule would match for ever",
            ));
        }
        if rule.modes.is_empty() {
            rule.modes.push(0);
        }
        Ok(rule)
    }

    fn set_change(&mut self, change: Change, argument: &Argument) -> Result<()> {
        match self.change.replace(change) {
            Some(_) => Err(argument.error("a rule takes only one of `push`, `pop` and `goto`")),
            None => Ok(()),
        }
    }

    fn set_option(&mut self, name: &Ident, argument: &Argument, modes: &Modes) -> Result<()> {
        match name.to_string().as_str() {
            "priority" => {
                let priority: LitInt = syn::parse2(argument.assigned("priority = 3")?)?;
                let message = "expected a priority from 0 up, which fits in 64 bits";
                let priority =
                    priority.base10_parse().map_err(|_| Error::new_spanned(&priority, message))?;
                set_once(&mut self.priority, name, priority)
            }
            "callback" => set_once(&mut self.callback, name, argument.assigned("callback = ...")?),
            "ignore" => {
                let flags = argument.list().filter(|flags| !flags.is_empty());
                for flag in flags.ok_or_else(|| argument.expected("ignore(case)"))? {
                    check_ignore_flag(&flag)?;
                }
                self.ignore_case = true;
                Ok(())
            }
            "followed_by" => {
                let context = argument.assigned("followed_by = \"pattern\"")?;
                set_once(&mut self.followed_by, name, context)
            }
            "not_followed_by" => {
                let context = argument.assigned("not_followed_by = \"pattern\"")?;
                set_once(&mut self.not_followed_by, name, context)
            }
            "mode" if self.modes.is_empty() => {
                self.modes = modes.several(argument.assigned("mode = Mode")?)?;
                Ok(())
            }
            "mode" => Err(Error::new(name.span(), "`mode` is given twice; write `mode = A | B`")),
            "push" => self
                .set_change(Change::Push(modes.one(argument.assigned("push = Mode")?)?), argument),
            "goto" => self
                .set_change(Change::Goto(modes.one(argument.assigned("goto = Mode")?)?), argument),
            flag if MODE_FLAGS.contains(&flag) && modes.are_declared() => {
                Err(argument.expected(flag))
            }
            // logos wants this beside `.*`. Here no rule makes lexing quadratic.
            "allow_greedy" => {
                syn::parse2::<LitBool>(argument.assigned("allow_greedy = true")?).map(drop)
            }
            _ => {
                let options = RULE_OPTIONS.join("`, `");
                let message = format!("unknown option `{name}`; expected one of `{options}`");
                Err(Error::new(name.span(), message))
            }
        }
    }

    /// The variant that the rule yields.
    pub fn variant(&self) -> Option<&Ident> {
        match &self.target {
            Target::Skip => None,
            Target::Unit(name) | Target::Field(name) | Target::Fields(name, _) => Some(name),
        }
    }

    /// That variant, if it has no fields and the rule has nothing else to do.
    pub fn constant(&self) -> Option<&Ident> {
        match self {
            Rule { target: Target::Unit(variant), callback: None, change: None, .. } => {
                Some(variant)
            }
            _ => None,
        }
    }

    /// The name of that variant, or `skip`.
    pub fn name(&self) -> String {
        self.variant().map_or_else(|| "skip".to_owned(), Ident::to_string)
    }

    /// The rule as a message names it: `` `Name` ("[a-z]+") ``.
    pub fn describe(&self) -> String {
        const LONGEST: usize = 60;
        let mut pattern = self.pattern.to_string();
        if let Some((cut, _)) = pattern.char_indices().nth(LONGEST) {
            pattern.replace_range(cut.., "...");
        }
        format!("`{}` ({pattern})", self.name())
    }

    /// An error that points at the rule's pattern.
    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(&self.pattern, message)
    }
}

fn check_ignore_flag(flag: &Argument) -> Result<()> {
    match flag.value("ignore(case)")?.to_string().as_str() {
        "case" => Ok(()),
        "ascii_case" => Err(flag.error(
            "there is no `ascii_case`; write `ignore(case)`, \
             with a byte string to fold ASCII letters only",
        )),
        _ => Err(flag.expected("ignore(case)")),
    }
}
