//! Rewrites what the HIR lacks, until only look-around and `\G` are left of it.

mod atomic;
mod references;
mod rounds;
mod uses;
mod work;

pub use self::rounds::needs_perls_rule;
use self::work::Work;
use super::Dialect;
use super::node::{Node, within_limits};
use super::opening::Opening;
use super::parser::Parser;
use crate::Error;

/// `node`, which `parser` has read, without back-references and atomic groups.
pub fn rewrite(node: Node, parser: &Parser<'_>) -> Result<Node, Error> {
    let work = &mut Work::default();
    let mut node = references::resolve(node, &parser.captures, work, parser.pattern)?;
    if parser.is(Some(Dialect::Python)) {
        node = rounds::as_in_python(&node, work)?;
    }
    Ok(within_limits(atomic::expand(&node, Opening::ANY, work)?)?)
}
