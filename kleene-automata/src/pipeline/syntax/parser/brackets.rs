//! Classes in brackets.
//!
//! | | Nested | `&&` | `--`, `~~` | `[:alpha:]` | Ignoring case folds |
//! |---|---|---|---|---|---|
//! | `regex` | yes | yes | yes | ASCII | each part, before it is negated |
//! | PCRE2 | | | | ASCII | characters and ranges |
//! | Oniguruma | yes | yes | | Unicode | the whole, before it is negated |
//! | Python | | | | | characters and ranges |

use regex_syntax::ast::{ClassAsciiKind, ErrorKind};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange};

use super::escapes::Item;
use super::{Parser, Result};
use crate::pipeline::syntax::Dialect::{Oniguruma, Pcre, Python};
use crate::pipeline::syntax::faults::Fault;
use crate::pipeline::syntax::node::set_of;

type Operator = fn(&mut ClassUnicode, &ClassUnicode);

const OPERATORS: [(&str, Operator); 3] = [
    ("&&", ClassUnicode::intersect),
    ("--", ClassUnicode::difference),
    ("~~", ClassUnicode::symmetric_difference),
];

impl<'p> Parser<'p> {
    /// Reads a class, after its `[` at `start`.
    pub fn bracket(&mut self, start: usize) -> Result<ClassUnicode> {
        let (mut set, negated) = self.unsigned_bracket(start)?;
        if self.is(Some(Oniguruma)) {
            set = self.fold(set)?;
        }
        Ok(self.signed(set, negated))
    }

    /// The members that a class lists, and whether it is negated.
    fn unsigned_bracket(&mut self, start: usize) -> Result<(ClassUnicode, bool)> {
        self.descend()?;
        self.skip_in_bracket();
        let negated = self.eat("^");
        let mut set = self.operand(start, true)?;
        while let Some(operator) = self.operator() {
            self.at += 2;
            let right = self.operand(start, false)?;
            self.budget.combine(&set, &right)?;
            operator(&mut set, &right);
        }
        (self.at, self.depth) = (self.at + 1, self.depth - 1);
        Ok((set, negated))
    }

    fn operator(&self) -> Option<Operator> {
        let known = match self.dialect {
            None => &OPERATORS[..],
            Some(Oniguruma) => &OPERATORS[..1],
            Some(Pcre | Python) => &[],
        };
        known.iter().find(|operator| self.sees(operator.0)).map(|operator| operator.1)
    }

    /// Reads members up to an operator or the `]`.
    fn operand(&mut self, start: usize, is_first: bool) -> Result<ClassUnicode> {
        let (mut ranges, mut sets) = (Vec::new(), ClassUnicode::empty());
        self.skip_in_bracket();
        // `regex` reads these as themselves, and not as the start of a range.
        while is_first && self.is(None) && (self.sees("-") || ranges.is_empty() && self.sees("]")) {
            ranges.extend(self.next().map(|c| ClassUnicodeRange::new(c, c)));
            self.skip_in_bracket();
        }
        let opening = if is_first && ranges.is_empty() { Some(self.at) } else { None };
        while !(self.sees("]") && Some(self.at) != opening || self.operator().is_some()) {
            let from = self.at;
            let first = self.member(start)?;
            let is_nested = self.pattern.as_bytes()[from] == b'[' && matches!(first, Item::Set(_));
            let may_range =
                !is_nested && !matches!((&first, self.dialect), (Item::Set(_), Some(Oniguruma)));
            let last =
                if may_range && self.eat_dash() { Some(self.range_end(start)?) } else { None };
            match (first, last) {
                (Item::Set(set), None) => {
                    self.budget.combine(&sets, &set)?;
                    sets.union(&set);
                }
                (first, last) => {
                    ranges.extend(self.range(&first, last.as_ref().unwrap_or(&first), from)?);
                }
            }
            self.skip_in_bracket();
        }
        let mut listed = ClassUnicode::new(ranges);
        if !self.is(Some(Oniguruma)) {
            listed = self.fold(listed)?;
        }
        self.budget.combine(&sets, &listed)?;
        sets.union(&listed);
        Ok(sets)
    }

    fn member(&mut self, start: usize) -> Result<Item> {
        let from = self.at;
        if let Some((name, negated)) = self.posix_name() {
            return self.posix(name, negated).map(Item::Set);
        }
        if matches!(self.dialect, None | Some(Oniguruma)) && self.eat("[") {
            let (mut set, negated) = self.unsigned_bracket(from)?;
            if negated
                && self.is(Some(Oniguruma))
                && opens_at_zero(&self.pattern[from..], &set)
                && self.flags.unicode
            {
                // Oniguruma then leaves out only ASCII, and real grammars count on that.
                set.intersect(&set_of(&[('\0', '\x7F')]));
            }
            return Ok(Item::Set(self.signed(set, negated)));
        }
        self.single(start)
    }

    fn range_end(&mut self, start: usize) -> Result<Item> {
        if self.is(None) { self.single(start) } else { self.member(start) }
    }

    /// Reads a character or an escape.
    fn single(&mut self, start: usize) -> Result<Item> {
        let from = self.at;
        match self.next() {
            None => Err(self.error(start..start + 1, ErrorKind::ClassUnclosed)),
            Some('\\') if !self.is_quoting => {
                let letter = self.letter(from)?;
                self.item(letter, from)
            }
            Some(c) => Ok(Item::Char(c)),
        }
    }

    /// Reads a `-` that makes a range.
    fn eat_dash(&mut self) -> bool {
        let before = (self.at, self.is_quoting);
        self.skip_in_bracket();
        if self.eat("-") {
            self.skip_in_bracket();
            let ends = match self.dialect {
                None => self.sees("-"),
                Some(_) => self.operator().is_some(),
            };
            if !ends && !self.sees("]") {
                return true;
            }
        }
        (self.at, self.is_quoting) = before;
        false
    }

    fn range(&self, first: &Item, last: &Item, from: usize) -> Result<Option<ClassUnicodeRange>> {
        let (low, mut high) = (self.bound(first, from)?, self.bound(last, from)?);
        if high < low {
            return self.fail(from, ErrorKind::ClassRangeInvalid);
        }
        if matches!(last, Item::Byte(_)) && self.flags.unicode {
            // To Oniguruma these are bytes. It is harmless to list one that starts no character.
            if self.syntax.bytes || low <= '\u{F4}' && high >= '\u{C0}' {
                let remedy = "write `\\x{HH}` for the character with that number";
                return self
                    .fail(from, Fault::new("a class cannot hold a part of a character", remedy));
            }
            high = '\x7F';
        }
        Ok((low <= high).then(|| ClassUnicodeRange::new(low, high)))
    }

    /// `item` as a symbol, where a range may start or end.
    fn bound(&self, item: &Item, from: usize) -> Result<char> {
        match *item {
            Item::Char('\u{80}'..) if self.is(None) && !self.flags.unicode => {
                self.fail(from, hir::ErrorKind::UnicodeNotAllowed)
            }
            Item::Char(c) => Ok(c),
            Item::Byte(byte) => Ok(byte.into()),
            Item::Set(_) => self.fail(from, ErrorKind::ClassRangeLiteral),
        }
    }

    /// Reads `[:name:]` or `[:^name:]`, if that comes next.
    fn posix_name(&mut self) -> Option<(&'p str, bool)> {
        let start = self.at;
        if !self.is(Some(Python)) && self.eat("[:") {
            let negated = self.eat("^");
            let name = self.take_while(|c| c.is_ascii_alphabetic());
            if ClassAsciiKind::from_name(name).is_some() && self.eat(":]") {
                return Some((name, negated));
            }
        }
        self.at = start;
        None
    }

    fn skip_in_bracket(&mut self) {
        loop {
            let start = self.at;
            self.skip_quote_marks();
            if self.is(None) {
                self.skip_layout();
            } else if self.flags.verbose_brackets && !self.is_quoting {
                self.take_while(|c| matches!(c, ' ' | '\t'));
            }
            if self.at == start {
                return;
            }
        }
    }
}

/// Whether the negated class that `text` starts with lists first a range from U+0000 to past ASCII.
fn opens_at_zero(text: &str, set: &ClassUnicode) -> bool {
    let digits =
        [r"[^\x{", r"[^\x", r"[^\u", r"[^\0"].iter().find_map(|zero| text.strip_prefix(zero));
    digits.is_some_and(|digits| digits.trim_start_matches(['0', '}']).starts_with('-'))
        && set.ranges().first().is_some_and(|range| !range.end().is_ascii())
}
