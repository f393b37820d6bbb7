//! Sets of symbols: the named classes of each dialect, and case folding.
//!
//! A set of bytes is kept as one of the characters below U+0100, until it becomes a node.

use std::sync::LazyLock;

use regex_syntax::hir::{
    self, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, HirKind,
};

use super::flags::Flags;
use super::{Parser, Result};
use crate::Limit;
use crate::pipeline::syntax::Dialect::{Oniguruma, Pcre, Python};
use crate::pipeline::syntax::class_cost::{
    MAX_NAMED, MAX_STEPS, STEPS_PER_CASED_LETTER, STEPS_PER_RANGE,
};
use crate::pipeline::syntax::node::{Case, Node, set_of};

type Ranges = &'static [(char, char)];

/// Perl's `\h`.
pub const HORIZONTAL: Ranges = &[
    ('\t', '\t'),
    (' ', ' '),
    ('\u{A0}', '\u{A0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{180E}', '\u{180E}'),
    ('\u{2000}', '\u{200A}'),
    ('\u{202F}', '\u{202F}'),
    ('\u{205F}', '\u{205F}'),
    ('\u{3000}', '\u{3000}'),
];
/// Perl's `\v`.
pub const VERTICAL: Ranges = &[('\n', '\r'), ('\u{85}', '\u{85}'), ('\u{2028}', '\u{2029}')];

/// Oniguruma's POSIX classes, which are properties too, in the syntax of `regex`.
const ONIGURUMA: [(&str, &str); 14] = [
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("alpha", r"\p{Alphabetic}"),
    ("ascii", "[[:ascii:]]"),
    ("blank", r"[\t\p{Zs}]"),
    ("cntrl", r"\p{Cc}"),
    ("digit", r"\d"),
    ("graph", r"[^\s\p{Cc}\p{Cn}]"),
    ("lower", r"\p{Lowercase}"),
    ("print", r"[^\p{Cc}\p{Cn}\p{Zl}\p{Zp}]"),
    ("punct", r"[\p{P}\p{S}]"),
    ("space", r"\s"),
    ("upper", r"\p{Uppercase}"),
    ("word", r"[\w--\u200C\u200D]"),
    ("xdigit", "[[:xdigit:]]"),
];
/// PCRE2's own properties.
const PCRE: [(&str, &str); 6] = [
    ("l&", r"\p{LC}"),
    ("xan", r"[\pL\pN]"),
    ("xps", r"[\s\u180E]"),
    ("xsp", r"[\s\u180E]"),
    ("xuc", r"[$@`\xA0-\x{10FFFF}]"),
    ("xwd", r"[\pL\pN\p{Mn}\p{Pc}]"),
];

/// Every character that has another case, and a few more.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| spelled(r"\p{Changes_When_Casemapped}"));

/// What the classes of one pattern have cost, within the limits of `class_cost.rs`.
#[derive(Default)]
pub struct ClassBudget {
    named: usize,
    steps: usize,
}

impl ClassBudget {
    /// Pays for a union or the like.
    pub fn combine(&mut self, left: &ClassUnicode, right: &ClassUnicode) -> Result<()> {
        self.spend(STEPS_PER_RANGE * (left.ranges().len() + right.ranges().len()))
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        if self.steps > MAX_STEPS { Err(Limit::ClassSteps(MAX_STEPS).into()) } else { Ok(()) }
    }

    fn name(&mut self) -> Result<()> {
        self.named += 1;
        if self.named > MAX_NAMED { Err(Limit::UnicodeClasses(MAX_NAMED).into()) } else { Ok(()) }
    }
}

impl Parser<'_> {
    /// The node that reads one member of `set`, which was written from `start` on.
    pub fn symbol(&self, set: ClassUnicode, start: usize) -> Result {
        if self.flags.unicode {
            return Ok(Node::symbol(Class::Unicode(set)));
        }
        let ranges =
            set.iter().map(|range| ClassBytesRange::new(range.start() as u8, range.end() as u8));
        self.bytes(ClassBytes::new(ranges), start)
    }

    pub fn byte(&self, byte: u8, start: usize) -> Result {
        self.bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)]), start)
    }

    fn bytes(&self, set: ClassBytes, start: usize) -> Result {
        if !self.syntax.bytes && !set.is_ascii() {
            return self.fail(start, hir::ErrorKind::InvalidUtf8);
        }
        Ok(Node::symbol(Class::Bytes(set)))
    }

    pub fn literal(&mut self, c: char, start: usize) -> Result {
        let set = set_of(&[(c, c)]);
        if !self.flags.unicode && !self.reads_bytes() && !c.is_ascii() {
            return Ok(Node::symbol(Class::Unicode(set)));
        }
        let set = self.fold(set)?;
        self.symbol(set, start)
    }

    pub fn any_but(&self, excluded: &[char], start: usize) -> Result {
        let excluded = ClassUnicode::new(excluded.iter().map(|&c| ClassUnicodeRange::new(c, c)));
        self.symbol(self.signed(excluded, true), start)
    }

    /// `set`, or all other symbols if `negated`.
    pub fn signed(&self, mut set: ClassUnicode, negated: bool) -> ClassUnicode {
        if negated {
            set.negate();
        }
        self.within_symbols(set)
    }

    pub fn within_symbols(&self, mut set: ClassUnicode) -> ClassUnicode {
        if !self.flags.unicode {
            set.intersect(&set_of(&[('\0', '\u{FF}')]));
        }
        set
    }

    /// `set` with the other cases of its members, if case is ignored.
    pub fn fold(&mut self, mut set: ClassUnicode) -> Result<ClassUnicode> {
        let case = self.flags.case();
        if case == Case::Exact {
            return Ok(set);
        }
        // Folding visits every character that it is given.
        let mut letters = set.clone();
        if case == Case::Ascii {
            letters.intersect(&set_of(&[('A', 'Z'), ('a', 'z')]));
        } else if set.ranges().len() > 1 || size(&set) > 1 {
            letters.intersect(&CASED);
            if letters == *CASED {
                return Ok(set);
            }
        }
        self.budget.spend(size(&letters) * STEPS_PER_CASED_LETTER)?;
        letters.case_fold_simple();
        if case == Case::Ascii {
            letters.intersect(&set_of(&[('\0', '\x7F')]));
        }
        set.union(&letters);
        Ok(set)
    }

    pub fn has_ascii_words(&self) -> bool {
        self.flags.ascii_word || self.flags.ascii_posix || !self.flags.unicode
    }

    /// `\d`, `\s`, `\w` or their negations.
    pub fn perl_class(&mut self, letter: char) -> Result<ClassUnicode> {
        let Flags { ascii_digit, ascii_space, ascii_posix, unicode, .. } = self.flags;
        let is_ascii = ascii_posix || !unicode;
        let spelling = match (letter.to_ascii_lowercase(), self.dialect) {
            ('d', _) if is_ascii || ascii_digit => "[0-9]",
            ('s', _) if is_ascii || ascii_space => "[[:space:]]",
            ('w', _) if self.has_ascii_words() => "[[:word:]]",
            ('d', _) => r"\d",
            ('s', Some(Python)) => r"[\s\x1C-\x1F]",
            ('s', _) => r"\s",
            (_, Some(Python)) => r"[\pL\pN_]",
            (_, Some(Oniguruma)) => look_up(&ONIGURUMA, "word").unwrap_or_default(),
            _ => r"\w",
        };
        self.class_names.push(format!(r"\{}", letter.to_ascii_lowercase()));
        let set = self.named(spelling)?.expect("it is spelled right");
        Ok(self.signed(set, letter.is_ascii_uppercase()))
    }

    /// `\w` or `\W` outside brackets, where Oniguruma counts the numbers of Latin-1 too.
    pub fn bare_word(&mut self, negated: bool) -> Result<ClassUnicode> {
        let mut word = self.perl_class('w')?;
        if self.is(Some(Oniguruma)) && !self.has_ascii_words() {
            word.union(&set_of(&[('²', '³'), ('¹', '¹'), ('¼', '¾')]));
        }
        Ok(self.signed(word, negated))
    }

    /// `[:name:]`, where `name` is one that POSIX or Perl has.
    pub fn posix(&mut self, name: &str, negated: bool) -> Result<ClassUnicode> {
        let set = match (name, self.dialect) {
            ("digit" | "space" | "word", Some(Oniguruma)) => {
                self.perl_class(char::from(name.as_bytes()[0]))?
            }
            (_, Some(Oniguruma)) if self.flags.unicode && !self.flags.ascii_posix => {
                self.named(look_up(&ONIGURUMA, name).unwrap_or_default())?.expect("it is listed")
            }
            (_, Some(Oniguruma)) => spelled(&format!("[[:{name}:]]")),
            ("lower" | "upper", Some(Pcre)) if self.flags.ignore_case => spelled("[A-Za-z]"),
            (_, Some(_)) => spelled(&format!("[[:{name}:]]")),
            (_, None) => self.fold(spelled(&format!("[[:{name}:]]")))?,
        };
        Ok(self.signed(set, negated))
    }

    /// `\p{name}`.
    pub fn property(&mut self, name: &str, negated: bool, start: usize) -> Result<ClassUnicode> {
        if self.is(None) && !self.flags.unicode {
            return self.fail(start, hir::ErrorKind::UnicodeNotAllowed);
        }
        let (name, negated) = match (name.trim_start().strip_prefix('^'), name.split_once("!=")) {
            (Some(name), _) if self.dialect.is_some() => (name.to_owned(), !negated),
            (_, Some((name, value))) => (format!("{name}={value}"), !negated),
            _ => (name.to_owned(), negated),
        };
        let plain = match name.as_str() {
            letter if letter.len() == 1 => format!(r"\p{letter}"),
            name => format!(r"\p{{{name}}}"),
        };
        let loose = name.replace([' ', '-', '_'], "").to_ascii_lowercase();
        let own = match (self.dialect, loose.as_str()) {
            // Text holds no surrogates.
            (Some(_), "cs" | "surrogate") => Some(ClassUnicode::empty()),
            (Some(Pcre), "lu" | "ll" | "lt") if self.flags.ignore_case => self.named(r"\p{LC}")?,
            (Some(Pcre), _) => {
                self.named(look_up(&PCRE, &loose).unwrap_or(&format!(r"\p{{scx={name}}}")))?
            }
            (Some(Oniguruma), "punct") => self.named(r"\p{P}")?,
            (Some(Oniguruma), "posixpunct") => Some(self.posix("punct", false)?),
            (Some(Oniguruma), name) if look_up(&ONIGURUMA, name).is_some() => {
                Some(self.posix(name, false)?)
            }
            _ => None,
        };
        let Some(mut set) = own.map_or_else(|| self.named(&plain), |own| Ok(Some(own)))? else {
            return self.fail(start, hir::ErrorKind::UnicodePropertyNotFound);
        };
        if self.is(None) {
            set = self.fold(set)?;
        }
        self.class_names.push(plain);
        Ok(self.signed(set, negated))
    }

    fn named(&mut self, spelling: &str) -> Result<Option<ClassUnicode>> {
        let set = self.known_sets.get_or_insert_with(spelling.to_owned(), || try_spelled(spelling));
        if set.as_ref().is_some_and(|set| !set.is_ascii()) {
            self.budget.name()?;
        }
        Ok(set.clone())
    }
}

fn look_up(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

fn size(set: &ClassUnicode) -> usize {
    set.iter().map(ClassUnicodeRange::len).sum()
}

fn spelled(class: &str) -> ClassUnicode {
    try_spelled(class).expect("it is spelled right")
}

/// The members of a class in the syntax of `regex`.
fn try_spelled(class: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(class).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        HirKind::Class(Class::Bytes(set)) => set.to_unicode_class(),
        HirKind::Literal(literal) => {
            let c = std::str::from_utf8(&literal.0).ok()?.chars().next()?;
            Some(set_of(&[(c, c)]))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_outside_the_cased_ones_has_another_case() {
        let mut others = set_of(&[('\0', '\u{1FFFF}')]);
        others.difference(&CASED);
        for c in others.iter().flat_map(|range| range.start()..=range.end()) {
            let mut alone = set_of(&[(c, c)]);
            alone.case_fold_simple();
            assert_eq!(size(&alone), 1, "{c:?}");
        }
    }
}
