//! The groups that fill the named fields of a variant.

use kleene_automata::pipeline::{self, hir::Hir};
use kleene_plan::lexer::groups::Groups;
use syn::{Attribute, Error, Fields, Result, Variant};

use crate::read::all;
use crate::read::fields::{Field, refuse_options};

/// The machine that finds a group for each of `fields` in a match of `hir`. `rule` describes the
/// rule, and `error` makes an error at its pattern.
pub fn groups(
    fields: &[Field],
    hir: Option<&Hir>,
    bytes: bool,
    rule: &str,
    error: &dyn Fn(String) -> Error,
) -> Result<Groups> {
    const REMEDY: &str = "make it one unnamed field and give it a callback";
    let hir = hir.ok_or_else(|| {
        error(format!(
            "operators have no groups, so they cannot fill fields\n\
             help: write one pattern, or {REMEDY}"
        ))
    })?;
    let groups = pipeline::groups(hir);
    let usages = all(fields.iter().map(|field| {
        let usage = field.usage(hir, &groups, rule)?;
        field.check_presence((&usage, field.shape(&usage, false)), rule, &|| None)?;
        Ok(usage)
    }))?;
    Groups::new(hir, usages, bytes).map_err(|limit| {
        error(format!("the groups of this rule are too hard to find: {limit}\nhelp: {REMEDY}"))
    })
}

/// Refuses `#[namespace(..)]` on a field that no group fills.
pub fn check_options(variant: &Variant, namespace: &str) -> Result<()> {
    let is_rule = |it: &Attribute| it.path().is_ident("regex") || it.path().is_ident("token");
    let cause = match variant.fields {
        _ if !variant.attrs.iter().any(is_rule) => "the variant has no rule",
        Fields::Named(_) => return Ok(()),
        _ => {
            "an unnamed field takes the whole token or a callback's value\n\
              help: name the field after a group"
        }
    };
    refuse_options(&variant.fields, namespace, cause)
}
