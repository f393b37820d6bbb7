//! The named classes that a pattern mentions, with which its automata are printed.

use std::convert::Infallible;

use kleene_runtime::Symbols;
use regex_syntax::ast::{self, Ast, ClassPerl, ClassPerlKind, ClassSetItem, ClassUnicodeKind};
use regex_syntax::hir::{Class, HirKind};

use super::Syntax;
use crate::pipeline::lower::char_ranges;
use crate::pipeline::{CollectVec, Interner, SymbolRange};

/// Each of `\w`, `\d`, `\s` and `\p{..}` that `ast` mentions, negated or not.
pub fn mentioned(ast: &Ast) -> Vec<String> {
    let mut names = Interner::default();
    let Ok(()) = ast::visit(ast, Mentions(&mut names));
    names.into_values()
}

/// The symbols of each of `names`, which are among `\w`, `\d`, `\s` and `\p{..}`.
///
/// Over bytes, the first three mean what they do under `(?-u)`, and the last means nothing.
pub fn named_sets<'a>(
    names: impl IntoIterator<Item = &'a String>,
    symbols: Symbols,
) -> Vec<(String, Vec<SymbolRange>)> {
    let names: Interner<String> = names.into_iter().cloned().collect();
    let syntax = Syntax { unicode: symbols == Symbols::Chars, ..Syntax::new(true) };
    let resolve = |name: String| {
        let ranges = match syntax.parse(&name).ok()?.kind() {
            HirKind::Class(Class::Unicode(class)) => char_ranges(class),
            HirKind::Class(Class::Bytes(class)) => {
                class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec()
            }
            _ => return None,
        };
        Some((name, ranges))
    };
    names.into_values().into_iter().filter_map(resolve).collect_vec()
}

struct Mentions<'a>(&'a mut Interner<String>);

impl Mentions<'_> {
    fn perl(&mut self, class: &ClassPerl) {
        self.0.intern(match class.kind {
            ClassPerlKind::Digit => r"\d",
            ClassPerlKind::Space => r"\s",
            ClassPerlKind::Word => r"\w",
        });
    }

    fn unicode(&mut self, class: &ClassUnicodeKind) {
        self.0.intern(&match class {
            ClassUnicodeKind::OneLetter(letter) => format!(r"\p{letter}"),
            ClassUnicodeKind::Named(name) => format!(r"\p{{{name}}}"),
            ClassUnicodeKind::NamedValue { name, value, .. } => format!(r"\p{{{name}={value}}}"),
        });
    }
}

impl ast::Visitor for Mentions<'_> {
    type Output = ();
    type Err = Infallible;

    fn finish(self) -> Result<(), Infallible> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::ClassPerl(class) => self.perl(class),
            Ast::ClassUnicode(class) => self.unicode(&class.kind),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Perl(class) => self.perl(class),
            ClassSetItem::Unicode(class) => self.unicode(&class.kind),
            _ => {}
        }
        Ok(())
    }
}
