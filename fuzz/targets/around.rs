//! The machines of a pattern with look-around give a backtracker's answers.

#![no_main]

#[path = "../../kleene-automata/tests/pipeline/machines.rs"]
mod machines;

use kleene_automata::pipeline::{Dialect, Purpose, Syntax, groups, has_look_around};
use kleene_fuzz::{split, suits_the_backtracker};
use machines::Machines;

/// The check searches from every offset.
const LONGEST_TEXT: usize = 64;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((pattern, haystack)) = split(input) {
        compare(pattern, haystack);
    }
});

fn compare(pattern: &str, haystack: &[u8]) -> Option<()> {
    // A malformed pattern goes this far, so that its message is printed too.
    let possessive = Syntax { possessive: true, ..Syntax::new(false) };
    drop(possessive.parse(pattern).map_err(|error| error.to_string()));
    for (_, dialect) in Dialect::ALL {
        let syntax = Syntax { dialect: Some(dialect), ..Syntax::new(haystack.len() % 2 == 1) };
        drop(syntax.parse(pattern).map_err(|error| error.to_string()));
    }
    let text = str::from_utf8(haystack).ok().filter(|text| text.len() <= LONGEST_TEXT)?;
    // Without look-around, an empty round of a loop counts as in `regex`, and not as in Perl.
    let parsed = Syntax { purpose: Purpose::Operand, ..Syntax::new(false) }.read(pattern).ok()?;
    // These machines run no `\G` and no group in a look-around, which an operand lacks.
    let has_all_groups = groups(&parsed.hir).len() == parsed.groups.len()
        && parsed.hir == Syntax::new(false).parse(pattern).ok()?;
    if suits_the_backtracker(pattern) && has_all_groups && has_look_around(&parsed.hir) {
        Machines::new(pattern)?.check(pattern, text);
    }
    Some(())
}
