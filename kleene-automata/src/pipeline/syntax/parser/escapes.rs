//! What follows a backslash.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{ClassUnicode, Look};

use super::sets::{HORIZONTAL, VERTICAL};
use super::{Parser, Result};
use crate::pipeline::syntax::Dialect::{Oniguruma, Pcre, Python};
use crate::pipeline::syntax::Purpose;
use crate::pipeline::syntax::faults::{Fault, Unsupported, foreign};
use crate::pipeline::syntax::node::{Assertion, Kind, Node, set_of};

/// What stands for symbols, inside brackets or outside.
pub enum Item {
    /// A character, or a byte if the pattern is read as bytes.
    Char(char),
    /// A byte above 0x7F, where the pattern is read as characters.
    Byte(u8),
    Set(ClassUnicode),
}

impl Parser<'_> {
    /// Reads an escape outside brackets, after its backslash at `start`.
    pub fn escape(&mut self, start: usize) -> Result {
        let letter = self.letter(start)?;
        if let Some(node) = self.assertion(letter, start)? {
            return Ok(node);
        }
        if let Some(node) = self.back_reference(letter, start)? {
            return Ok(node);
        }
        let item = match (letter, self.dialect) {
            ('R', None | Some(Pcre | Oniguruma)) => return self.line_break(start),
            ('N', Some(dialect @ (Pcre | Oniguruma))) if dialect != Pcre || !self.sees("{U+") => {
                return self.any_but(&['\n'], start);
            }
            ('O', Some(Oniguruma)) => return self.any_but(&[], start),
            ('K', _) => return self.fail(start, Unsupported::Keep),
            ('X', _) | ('y' | 'Y', Some(Oniguruma)) => {
                return self.fail(start, Unsupported::Grapheme);
            }
            ('C', Some(Pcre)) if self.reads_bytes() => return self.any_but(&[], start),
            ('C', Some(Pcre)) => return self.fail(start, Unsupported::CodeUnit),
            ('w' | 'W', _) => Item::Set(self.bare_word(letter == 'W')?),
            ('p' | 'P', Some(Oniguruma)) if self.eat("{Word}") || self.eat("{word}") => {
                Item::Set(self.bare_word(letter == 'P')?)
            }
            _ => self.item(letter, start)?,
        };
        match item {
            Item::Char(c) => self.literal(c, start),
            Item::Byte(byte) => self.byte(byte, start),
            Item::Set(set) => self.symbol(set, start),
        }
    }

    /// Reads the character after the backslash at `start`.
    pub fn letter(&mut self, start: usize) -> Result<char> {
        self.next().map_or_else(|| self.fail(start, ErrorKind::EscapeUnexpectedEof), Ok)
    }

    fn assertion(&mut self, letter: char, start: usize) -> Result<Option<Node>> {
        let pick = |unicode, ascii| Node::look(if self.flags.unicode { unicode } else { ascii });
        let word_start = pick(Look::WordStartUnicode, Look::WordStartAscii);
        let word_end = pick(Look::WordEndUnicode, Look::WordEndAscii);
        Ok(Some(match (letter, self.dialect) {
            ('A', _) => Node::look(Look::Start),
            ('z', _) | ('Z', Some(Python)) => Node::look(Look::End),
            ('Z', _) => {
                self.is_extended = true;
                self.before_last_newline()?
            }
            ('G', _) => self.search_start(start)?,
            ('<', None) => word_start,
            ('>', None) => word_end,
            ('b', None) if matches!(self.rest(), [b'{', b'A'..=b'Z' | b'a'..=b'z' | b'-', ..]) => {
                let halves = (
                    pick(Look::WordStartHalfUnicode, Look::WordStartHalfAscii),
                    pick(Look::WordEndHalfUnicode, Look::WordEndHalfAscii),
                );
                match self.braced(start)? {
                    "start" => word_start,
                    "end" => word_end,
                    "start-half" => halves.0,
                    "end-half" => halves.1,
                    _ => return self.fail(start, ErrorKind::SpecialWordBoundaryUnrecognized),
                }
            }
            ('b' | 'B', _) => self.boundary(letter == 'B')?,
            _ => return Ok(None),
        }))
    }

    fn search_start(&mut self, start: usize) -> Result {
        self.is_extended = true;
        match self.syntax.purpose {
            Purpose::Search => Ok(Node::new(Kind::Assertion(Assertion::SearchStart))),
            Purpose::Whole => Ok(Node::look(Look::Start)),
            Purpose::Anchored if self.opens_branch && self.depth == 0 => Ok(Node::empty()),
            _ => self.fail(start, Unsupported::SearchStartInDfa),
        }
    }

    fn boundary(&mut self, negated: bool) -> Result {
        let pick = |plain, opposite| Node::look(if negated { opposite } else { plain });
        let boundary = if self.has_ascii_words() {
            pick(Look::WordAscii, Look::WordAsciiNegate)
        } else if self.is(None) {
            pick(Look::WordUnicode, Look::WordUnicodeNegate)
        } else {
            // The dialect has other word characters than `regex`.
            let word = self.bare_word(false)?;
            let word = self.symbol(word, self.at)?;
            Node::new(Kind::Assertion(Assertion::Boundary { word, negated }))
        };
        if negated && self.is(Some(Python)) {
            // Python's `\B` never matches in an empty text.
            let is_empty_text = Node::look(Look::Start).then(&Node::look(Look::End));
            return Ok(boundary.then(&Node::not_before(is_empty_text)));
        }
        Ok(boundary)
    }

    /// `\R`.
    fn line_break(&mut self, start: usize) -> Result {
        self.is_extended = true;
        let pair = self.literal('\r', start)?.then(&self.literal('\n', start)?);
        let is_ascii = !self.flags.unicode && !self.is(Some(Pcre));
        let one = self.within_symbols(set_of(if is_ascii { &VERTICAL[..1] } else { VERTICAL }));
        Ok(Node::atomic(Node::union(vec![pair, self.symbol(one, start)?])))
    }

    fn back_reference(&mut self, letter: char, start: usize) -> Result<Option<Node>> {
        let after_letter = self.at;
        let closers = [("<", ">"), ("'", "'"), ("{", "}")];
        let node = match letter {
            'g' if self.sees("<") || self.sees("'") => {
                return self.fail(start, Unsupported::Recursion);
            }
            'g' if matches!(self.dialect, None | Some(Pcre)) => match self.eat("{") {
                true => self.reference(start, "}")?,
                false => {
                    let _ = self.eat("-") || self.eat("+");
                    self.take_while(|c| c.is_ascii_digit());
                    self.numbered_reference(&self.pattern[after_letter..self.at], start)?
                }
            },
            'k' => {
                let known = &closers[..if self.is(Some(Oniguruma)) { 2 } else { 3 }];
                let Some((_, closer)) = known.iter().find(|pair| self.eat(pair.0)) else {
                    return Ok(None);
                };
                self.reference(start, closer)?
            }
            '1'..='9' => {
                self.take_while(|c| c.is_ascii_digit());
                let digits = &self.pattern[start + 1..self.at];
                let Some(length) = self.digits_of_reference(digits) else {
                    self.at = after_letter;
                    return Ok(None);
                };
                self.at = start + 1 + length;
                self.numbered_reference(&digits[..length], start)?
            }
            _ => return Ok(None),
        };
        Ok(Some(node))
    }

    /// How many of the `digits` after a backslash name a group, unless they are a character in octal.
    fn digits_of_reference(&self, digits: &str) -> Option<usize> {
        if self.is(Some(Python)) {
            let is_octal = digits.bytes().take(3).filter(|&digit| digit < b'8').count() == 3;
            return (!is_octal).then_some(digits.len().min(2));
        }
        let is_known = digits.parse().is_ok_and(|number: u32| number <= self.captures.count.max(9));
        let is_decimal = digits.starts_with(['8', '9']) && !self.is(Some(Oniguruma));
        (is_known || is_decimal).then_some(digits.len())
    }

    /// Reads an escape that may stand in brackets too, after its `letter`.
    pub fn item(&mut self, letter: char, start: usize) -> Result<Item> {
        let negated = letter.is_ascii_uppercase();
        let code = match (letter, self.dialect) {
            ('d' | 'D' | 's' | 'S' | 'w' | 'W', _) => {
                return self.perl_class(letter).map(Item::Set);
            }
            ('h' | 'H', Some(Oniguruma)) => return self.posix("xdigit", negated).map(Item::Set),
            ('h' | 'H', Some(Pcre)) => {
                return Ok(Item::Set(self.signed(set_of(HORIZONTAL), negated)));
            }
            ('v' | 'V', Some(Pcre)) => {
                return Ok(Item::Set(self.signed(set_of(VERTICAL), negated)));
            }
            ('p' | 'P', Some(Oniguruma)) if !self.sees("{") => letter.into(),
            ('p' | 'P', None | Some(Pcre | Oniguruma)) => {
                let name = match self.sees("{") {
                    true => self.braced(start)?.to_owned(),
                    false => self.letter(start)?.into(),
                };
                return self.property(&name, negated, start).map(Item::Set);
            }
            ('a', _) => 0x07,
            ('b', Some(_)) => 0x08,
            ('t', _) => 0x09,
            ('n', _) => 0x0A,
            ('v', _) => 0x0B,
            ('f', _) => 0x0C,
            ('r', _) => 0x0D,
            ('e', None | Some(Pcre | Oniguruma)) => {
                self.is_extended = true;
                0x1B
            }
            ('c', Some(Pcre)) => u32::from(self.letter(start)?.to_ascii_uppercase()) ^ 0x40,
            ('c', Some(Oniguruma)) => self.control(start)?,
            ('C', Some(Oniguruma)) if self.eat("-") => self.control(start)?,
            ('M', Some(Oniguruma)) if self.eat("-") => self.controlled(start)? & 0xFF | 0x80,
            ('N', Some(Pcre)) if self.sees("{U+") => {
                self.at += 3;
                self.braced_number(16, start)?
            }
            ('N', Some(Python)) => return self.fail(start, Unsupported::CharacterName),
            ('o', Some(Pcre | Oniguruma)) if self.eat("{") => self.braced_number(8, start)?,
            ('x', Some(Pcre | Oniguruma)) | ('x' | 'u' | 'U', None) if self.eat("{") => {
                self.braced_number(16, start)?
            }
            ('u', None | Some(Oniguruma | Python)) => self.number(16, 4..=4, start)?,
            ('U', None | Some(Python)) => self.number(16, 8..=8, start)?,
            ('x' | '0'..='7', _) => return self.raw(letter, start),
            ('8' | '9' | 'g' | 'k', Some(Pcre)) | (_, Some(Oniguruma)) => letter.into(),
            ('<' | '>' | '\u{80}'.., None) => {
                return self.fail(start, foreign(ErrorKind::EscapeUnrecognized));
            }
            _ if !letter.is_ascii_alphanumeric() => letter.into(),
            ('A' | 'B' | 'z', None) => return self.fail(start, ErrorKind::ClassEscapeInvalid),
            (_, None) => return self.fail(start, foreign(ErrorKind::EscapeUnrecognized)),
            _ => return self.fail(start, ErrorKind::EscapeUnrecognized),
        };
        self.character(code, start)
    }

    fn character(&self, code: u32, start: usize) -> Result<Item> {
        match char::from_u32(code) {
            Some('\u{100}'..) if self.reads_bytes() => {
                let remedy = "write its bytes one by one, or drop the option `bytes`";
                self.fail(start, Fault::new("this character does not fit in a byte", remedy))
            }
            Some(c) => Ok(Item::Char(c)),
            None => self.fail(start, ErrorKind::EscapeHexInvalid),
        }
    }

    /// Reads `\xHH` or an octal escape, which in some dialects is a byte.
    fn raw(&mut self, letter: char, start: usize) -> Result<Item> {
        let code = self.raw_code(letter, start)?;
        let is_byte = match self.dialect {
            None => !self.flags.unicode,
            Some(dialect) => dialect == Oniguruma && self.flags.unicode,
        };
        let Some(first) = u8::try_from(code).ok().filter(|byte| is_byte && !byte.is_ascii()) else {
            return self.character(code, start);
        };
        // To Oniguruma, the bytes of a character in a row are that character.
        let (after_first, mut bytes) = (self.at, vec![first]);
        while let (Some(Oniguruma), 1..4, [b'\\', letter @ (b'x' | b'2'), b'0'..=b'z', ..]) =
            (self.dialect, bytes.len(), self.rest())
        {
            self.at += 2;
            bytes.push(self.raw_code(char::from(*letter), start)? as u8);
            if let Some(c) = std::str::from_utf8(&bytes).ok().and_then(|text| text.chars().next()) {
                return Ok(Item::Char(c));
            }
        }
        self.at = after_first;
        Ok(Item::Byte(first))
    }

    fn raw_code(&mut self, letter: char, start: usize) -> Result<u32> {
        if letter != 'x' {
            (self.at, self.is_extended) = (self.at - 1, true);
            return self.number(8, 1..=3, start);
        }
        let fewest = match self.dialect {
            Some(Oniguruma) => 0,
            Some(Pcre) => 1,
            None | Some(Python) => 2,
        };
        self.number(16, fewest..=2, start)
    }

    /// Oniguruma's `\cx`.
    fn control(&mut self, start: usize) -> Result<u32> {
        if self.eat("?") { Ok(0x7F) } else { Ok(self.controlled(start)? & 0x9F) }
    }

    /// The character after Oniguruma's `\c` or `\M-`, which may be an escape again.
    fn controlled(&mut self, start: usize) -> Result<u32> {
        let letter = self.letter(start)?;
        if letter != '\\' {
            return Ok(letter.into());
        }
        self.descend()?;
        let letter = self.letter(start)?;
        let is_special = "abtnvfrecCM".contains(letter);
        let item = if is_special { self.item(letter, start)? } else { Item::Char(letter) };
        self.depth -= 1;
        Ok(if let Item::Char(c) = item { c } else { letter }.into())
    }

    fn number(
        &mut self,
        radix: u32,
        digits: std::ops::RangeInclusive<usize>,
        start: usize,
    ) -> Result<u32> {
        let mut number = 0u32;
        for count in 0..*digits.end() {
            if self.is(None) && radix == 16 {
                self.skip_layout();
            }
            match self.peek().map(|c| c.to_digit(radix)) {
                Some(Some(digit)) => number = number.saturating_mul(radix).saturating_add(digit),
                _ if digits.contains(&count) => break,
                Some(None) => {
                    return Err(self.error(self.at..self.at + 1, ErrorKind::EscapeHexInvalidDigit));
                }
                None => return self.fail(start, ErrorKind::EscapeUnexpectedEof),
            }
            self.at += 1;
        }
        Ok(number)
    }

    /// Reads a number after a `{`, and the `}`.
    fn braced_number(&mut self, radix: u32, start: usize) -> Result<u32> {
        self.skip_padding();
        let number = self.number(radix, 1..=usize::MAX, start)?;
        self.skip_padding();
        match self.letter(start)? {
            '}' => Ok(number),
            _ => self.fail(self.at - 1, ErrorKind::EscapeHexInvalidDigit),
        }
    }

    /// Reads from a `{` through the next `}`, and gives what is between.
    fn braced(&mut self, start: usize) -> Result<&str> {
        self.at += 1;
        let inside = self.take_while(|c| c != '}');
        self.letter(start).map(|_| inside)
    }
}
