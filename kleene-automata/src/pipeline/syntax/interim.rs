//! Refuses what the parser reads and no engine runs. It goes once the engines take all of it.

use regex_syntax::hir::{Hir, HirKind};

use super::faults::Fault;
use crate::Error;
use crate::pipeline::around::is_search_start;

/// Whether the engines can run `hir`, which was read from `pattern`.
pub fn check_runnable(pattern: &str, hir: &Hir) -> Result<(), Error> {
    let fault = Fault::new("no engine runs `\\G`, or a group in a look-around", "drop it");
    if is_runnable(hir, false) { Ok(()) } else { Err(fault.at(pattern, 0..pattern.len())) }
}

fn is_runnable(hir: &Hir, inside: bool) -> bool {
    match hir.kind() {
        HirKind::Capture(group) if is_search_start(group) || inside && group.index > 0 => false,
        HirKind::Capture(group) => is_runnable(&group.sub, inside || group.index == 0),
        kind => kind.subs().iter().all(|sub| is_runnable(sub, inside)),
    }
}
