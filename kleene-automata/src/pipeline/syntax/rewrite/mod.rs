//! Rewrites what the HIR lacks, until only look-around and `\G` are left of it.

mod atomic;
mod python;
mod references;
mod uses;

use super::Dialect;
use super::faults::Unsupported;
use super::node::{Node, within_limits};
use super::opening::Opening;
use super::parser::Parser;
use super::work::Work;
use crate::Error;
use crate::pipeline::Interner;

/// `node`, which `parser` has read, without back-references and atomic groups.
pub fn rewrite(node: Node, parser: &Parser<'_>) -> Result<Node, Error> {
    check_references(parser)?;
    let work = &mut Work::default();
    let mut node = references::resolve(node, &parser.captures, work, parser.pattern)?;
    if parser.is(Some(Dialect::Python)) {
        node = python::as_in_python(&node, work)?;
    }
    Ok(within_limits(atomic::expand(&node, Opening::ANY, work)?)?)
}

/// References are resolved by Perl's rule for a round that reads nothing. Where an engine has another,
/// this refuses a reference that could tell the two apart.
fn check_references(parser: &Parser<'_>) -> Result<(), Error> {
    let unsure: Interner<u32> = parser.captures.in_empty_rounds.iter().copied().collect();
    match parser.captures.references.iter().find(|it| unsure.contains(&it.group)) {
        Some(reference) => Err(parser.error(reference.span.clone(), Unsupported::EmptyReference)),
        None => Ok(()),
    }
}
