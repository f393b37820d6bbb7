//! Refuses a pattern whose classes would take too long to build.
//!
//! `regex-syntax` folds case by visiting every character of a class, again at each level of
//! brackets, and sorts a class anew for each part that it adds. So a pattern with many classes is
//! first built without folding, which is quick, to count the steps that the real thing would take.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::Limit;

/// Classes such as `\w` and `\pL`, each of which takes kilobytes.
pub const MAX_NAMED: usize = 5_000;
/// So few classes, of any kind, stay within the steps.
const FEW: usize = 40;
/// A step is the time in which one character is folded: under 100 ns, unoptimized.
pub const MAX_STEPS: usize = 100_000_000;
pub const STEPS_PER_RANGE: usize = 3;
/// A range that starts after this has no letter with a case, and is not visited.
const LAST_CASED: char = '\u{1E944}';
const CASED_LETTERS: usize = 3_000;
pub const STEPS_PER_CASED_LETTER: usize = 30;

/// The flags that bear on a class.
#[derive(Clone, Copy)]
pub struct ClassFlags {
    pub unicode: bool,
    pub ignore_case: bool,
}

/// Whether the classes of `ast` are within the limits, with `flags` at its start.
pub fn check_class_cost(ast: &Ast, flags: ClassFlags) -> Result<(), Limit> {
    if ast::visit(ast, Counter::default())? > FEW {
        ast::visit(ast, DryRun { flags, outer: Vec::new(), joined: Vec::new(), steps: 0 })?;
    }
    Ok(())
}

/// Counts classes, the parts of them that are classes too, and their operators.
#[derive(Default)]
struct Counter {
    named: usize,
    others: usize,
}

impl ast::Visitor for Counter {
    type Output = usize;
    type Err = Limit;

    fn finish(self) -> Result<usize, Limit> {
        if self.named > MAX_NAMED {
            return Err(Limit::UnicodeClasses(MAX_NAMED));
        }
        Ok(self.named + self.others)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Limit> {
        self.named += usize::from(matches!(ast, Ast::ClassPerl(_) | Ast::ClassUnicode(_)));
        self.others += usize::from(matches!(ast, Ast::ClassBracketed(_)));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Limit> {
        self.named += usize::from(matches!(item, ClassSetItem::Perl(_) | ClassSetItem::Unicode(_)));
        self.others +=
            usize::from(matches!(item, ClassSetItem::Ascii(_) | ClassSetItem::Bracketed(_)));
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), Limit> {
        self.others += 2;
        Ok(())
    }
}

/// A class as it is before any folding.
struct Set {
    class: ClassUnicode,
    /// The real one has been folded, and is not folded again.
    folded: bool,
}

/// Builds every class without folding, and counts the steps.
struct DryRun {
    flags: ClassFlags,
    /// The flags outside each open group.
    outer: Vec<ClassFlags>,
    /// For each open alternation, the union of its branches for as long as each is one class.
    joined: Vec<Option<Set>>,
    steps: usize,
}

impl ast::Visitor for DryRun {
    type Output = ();
    type Err = Limit;

    fn finish(self) -> Result<(), Limit> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Limit> {
        let set = match ast {
            Ast::Flags(set) => {
                self.set_flags(Some(&set.flags));
                return Ok(());
            }
            Ast::Group(group) => {
                self.outer.push(self.flags);
                self.set_flags(group.flags());
                return Ok(());
            }
            Ast::Alternation(_) => {
                self.joined.push(Some(Set::empty()));
                return Ok(());
            }
            Ast::Concat(_) | Ast::Repetition(_) => None,
            // A class of bytes has at most 128 ranges.
            _ if !self.flags.unicode => return Ok(()),
            Ast::ClassPerl(class) => Some(Set::named(Ast::class_perl((**class).clone()))),
            Ast::ClassUnicode(class) => Some(self.property(class)?),
            Ast::ClassBracketed(class) => Some(self.bracketed(class)?),
            _ => return Ok(()),
        };
        if let Some(joined) = self.joined.pop() {
            let joined = joined.zip(set).map(|(all, set)| self.union(all, set)).transpose()?;
            self.joined.push(joined);
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Limit> {
        match ast {
            Ast::Group(_) => self.flags = self.outer.pop().unwrap_or(self.flags),
            Ast::Alternation(_) => drop(self.joined.pop()),
            _ => {}
        }
        Ok(())
    }
}

// The parser's limit on nesting bounds these recursions.
impl DryRun {
    fn set_flags(&mut self, flags: Option<&ast::Flags>) {
        let state = |flag| flags.and_then(|flags| flags.flag_state(flag));
        self.flags.unicode = state(Flag::Unicode).unwrap_or(self.flags.unicode);
        self.flags.ignore_case = state(Flag::CaseInsensitive).unwrap_or(self.flags.ignore_case);
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> Result<Set, Limit> {
        let set = self.add_set(Set::empty(), &class.kind)?;
        self.fold(set, class.negated)
    }

    fn property(&mut self, class: &ast::ClassUnicode) -> Result<Set, Limit> {
        let positive =
            ast::ClassUnicode { negated: class.negated != class.is_negated(), ..class.clone() };
        self.fold(Set::named(Ast::class_unicode(positive)), class.is_negated())
    }

    fn add_set(&mut self, all: Set, set: &ClassSet) -> Result<Set, Limit> {
        let operation = match set {
            ClassSet::Item(item) => return self.add_item(all, item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let mut operand =
            |set| self.add_set(Set::empty(), set).and_then(|set| self.fold(set, false));
        let (mut left, right) = (operand(&operation.lhs)?, operand(&operation.rhs)?);
        self.spend(3 * STEPS_PER_RANGE * (left.class.ranges().len() + right.class.ranges().len()))?;
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.class.intersect(&right.class),
            ClassSetBinaryOpKind::Difference => left.class.difference(&right.class),
            ClassSetBinaryOpKind::SymmetricDifference => {
                left.class.symmetric_difference(&right.class)
            }
        }
        self.union(all, left)
    }

    fn add_item(&mut self, all: Set, item: &ClassSetItem) -> Result<Set, Limit> {
        let set = match item {
            ClassSetItem::Empty(_) => return Ok(all),
            ClassSetItem::Literal(literal) => return Ok(all.with(literal.c, literal.c)),
            ClassSetItem::Range(range) => return Ok(all.with(range.start.c, range.end.c)),
            ClassSetItem::Union(union) => {
                return union.items.iter().try_fold(all, |all, item| self.add_item(all, item));
            }
            // Whichever letters it has, it is as cheap to fold, and its negation as costly.
            ClassSetItem::Ascii(class) => self.fold(Set::empty().with('a', 'z'), class.negated)?,
            ClassSetItem::Perl(class) => Set::named(Ast::class_perl(class.clone())),
            ClassSetItem::Unicode(class) => self.property(class)?,
            ClassSetItem::Bracketed(class) => self.bracketed(class)?,
        };
        self.union(all, set)
    }

    fn union(&mut self, mut all: Set, set: Set) -> Result<Set, Limit> {
        // Twice, since this costs as much here as in the real translation.
        self.spend(2 * STEPS_PER_RANGE * (all.class.ranges().len() + set.class.ranges().len()))?;
        all.class.union(&set.class);
        Ok(Set { folded: all.folded && set.folded, ..all })
    }

    fn fold(&mut self, mut set: Set, negated: bool) -> Result<Set, Limit> {
        if self.flags.ignore_case && !set.folded {
            let ranges = set.class.ranges();
            let visited = ranges.iter().filter(|range| range.start() <= LAST_CASED);
            let visited: usize = visited.map(ClassUnicodeRange::len).sum();
            let sorted = visited.min(CASED_LETTERS) * STEPS_PER_CASED_LETTER;
            self.spend(visited + sorted + 2 * STEPS_PER_RANGE * ranges.len())?;
            set.folded = true;
        }
        if negated {
            set.class.negate();
        }
        Ok(set)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps += steps;
        if self.steps > MAX_STEPS { Err(Limit::ClassSteps(MAX_STEPS)) } else { Ok(()) }
    }
}

impl Set {
    fn empty() -> Self {
        Self { class: ClassUnicode::empty(), folded: true }
    }

    /// Empty if the name is unknown, which is for the real translation to report.
    fn named(ast: Ast) -> Self {
        match Translator::new().translate("", &ast).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => Self { class, folded: false },
            _ => Self::empty(),
        }
    }

    fn with(mut self, first: char, last: char) -> Self {
        self.class.push(ClassUnicodeRange::new(first, last));
        Self { folded: false, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::super::plain_ast;
    use super::{ClassFlags, check_class_cost};
    use crate::Limit;

    fn is_too_costly(pattern: &str) -> bool {
        let flags = ClassFlags { unicode: true, ignore_case: false };
        match check_class_cost(&plain_ast(pattern).unwrap(), flags) {
            Err(Limit::ClassSteps(_)) => true,
            other => other.map(|()| false).unwrap(),
        }
    }

    #[test]
    fn a_class_costs_what_folding_it_visits() {
        let nested = format!("{}[^b]{}", "[_".repeat(100), "]".repeat(100));
        let costly = [
            "[_[:^alpha:]]",
            "[_[^b]]",
            r"[\w\W]",
            r"\p{Any}",
            r"[_\P{Greek}]",
            r"[\x00-\x{10FFFF}]",
            r"[a&&[:^digit:]_]",
        ];
        for class in costly.map(|class| class.repeat(200)).into_iter().chain([nested.repeat(10)]) {
            assert!(is_too_costly(&format!("(?i){class}")), "{class:.20}");
            assert!(!is_too_costly(&format!("(?i:a){class}")), "{class:.20}");
        }
        for class in ["[^b]", "[[^b]]", "[a-z_]", r"[\W_]", r"\pL", r"\P{Greek}", "(?-u:[_[^b]])"] {
            assert!(!is_too_costly(&format!("(?i){}", class.repeat(200))), "{class}");
        }
    }
}
