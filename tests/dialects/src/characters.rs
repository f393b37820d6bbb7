//! The characters on which the engines can be compared.

use std::sync::LazyLock;

use kleene_automata::pipeline::hir::{Class, ClassUnicode, HirKind};

use crate::Syntax;

/// Python 3.11 has Unicode 14. And Python folds `i` with the Turkish `İ` and `ı`, and Oniguruma
/// folds `ß` with `ss`, where kleene keeps to simple case folding.
static SHARED: LazyLock<ClassUnicode> = LazyLock::new(|| {
    let Ok(HirKind::Class(Class::Unicode(mut class))) =
        Syntax::new(false).parse(r"[\p{Age=14.0}--\p{Co}İı]").map(|hir| hir.into_kind())
    else {
        unreachable!("it is a class")
    };
    let has_long_case = |c: &char| c.to_uppercase().len() > 1 || c.to_lowercase().len() > 1;
    let long = ('\0'..='\u{FFFF}').filter(has_long_case).chain(['ẞ']);
    class.difference(&ClassUnicode::new(
        long.map(|c| kleene_automata::pipeline::hir::ClassUnicodeRange::new(c, c)),
    ));
    class
});

/// All of them, in order.
pub fn shared_characters() -> impl Iterator<Item = char> {
    SHARED.iter().flat_map(|range| range.start()..=range.end())
}

/// `text` with a `я` for each other character.
pub fn with_shared_characters(text: &[u8]) -> Vec<u8> {
    let is_shared = |c: char| {
        let range = SHARED.ranges().get(SHARED.ranges().partition_point(|range| range.end() < c));
        range.is_some_and(|range| range.start() <= c)
    };
    let text = String::from_utf8_lossy(text);
    text.chars().map(|c| if is_shared(c) { c } else { 'я' }).collect::<String>().into()
}
