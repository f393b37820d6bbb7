//! Reading the text of a pattern, and passing over what stands for nothing in it.

use std::ops::Range;

use regex_syntax::ast::ErrorKind;

use super::{Parser, Result};
use crate::Error;
use crate::pipeline::syntax::Dialect::{self, Oniguruma, Pcre, Python};
use crate::pipeline::syntax::faults::Fault;

impl<'p> Parser<'p> {
    pub fn is(&self, dialect: Option<Dialect>) -> bool {
        self.dialect == dialect
    }

    /// Whether the pattern itself is read byte by byte, so that `é` is two symbols.
    pub fn reads_bytes(&self) -> bool {
        self.dialect.is_some() && !self.flags.unicode
    }

    pub fn rest(&self) -> &'p [u8] {
        &self.pattern.as_bytes()[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        let &byte = self.rest().first()?;
        let is_symbol = byte.is_ascii() || self.reads_bytes();
        if is_symbol { Some(byte.into()) } else { self.pattern[self.at..].chars().next() }
    }

    pub fn next(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += if self.reads_bytes() { 1 } else { c.len_utf8() };
        Some(c)
    }

    /// Whether `text` comes next, and is not quoted.
    pub fn sees(&self, text: &str) -> bool {
        let (rest, text) = (self.rest(), text.as_bytes());
        !rest.is_empty() && rest[0] == text[0] && !self.is_quoting && rest.starts_with(text)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let sees = self.sees(text);
        self.at += if sees { text.len() } else { 0 };
        sees
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'p str {
        let start = self.at;
        while self.peek().is_some_and(&wanted) {
            self.next();
        }
        self.pattern.get(start..self.at).unwrap_or_default()
    }

    /// Passes the blanks that may stand inside braces.
    pub fn skip_padding(&mut self) {
        match self.dialect {
            None => self.take_while(char::is_whitespace),
            Some(Pcre) => self.take_while(|c| matches!(c, ' ' | '\t')),
            Some(Oniguruma | Python) => "",
        };
    }

    /// Passes all that stands for nothing: comments, `\Q`, `\E`, and blanks under the flag `x`.
    pub fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let start = self.at;
            self.skip_quote_marks();
            self.skip_layout();
            if self.eat("(?#") {
                self.is_extended = true;
                while !self.eat(")") {
                    let is_escape = self.sees("\\") && !matches!(self.dialect, None | Some(Pcre));
                    self.at += usize::from(is_escape);
                    if self.next().is_none() {
                        return Err(self.error(start..start + 1, ErrorKind::GroupUnclosed));
                    }
                }
            }
            if self.at == start {
                return Ok(());
            }
        }
    }

    pub fn skip_quote_marks(&mut self) {
        while matches!(self.dialect, None | Some(Pcre)) {
            self.is_quoting = match self.rest() {
                [b'\\', b'Q', ..] if !self.is_quoting => true,
                [b'\\', b'E', ..] if self.is_quoting || self.is(Some(Pcre)) => false,
                _ => return,
            };
            (self.at, self.is_extended) = (self.at + 2, true);
        }
    }

    /// Under the flag `x`, passes blanks and what a `#` comments out.
    pub fn skip_layout(&mut self) {
        let dialect = self.dialect;
        let is_blank = |c: char| match dialect {
            None => c.is_whitespace(),
            Some(Pcre) => matches!(
                c,
                ' ' | '\t'..='\r' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}'
            ),
            Some(Oniguruma) => c.is_ascii_whitespace(),
            Some(Python) => matches!(c, ' ' | '\t'..='\r'),
        };
        while self.flags.verbose && !self.is_quoting {
            self.take_while(is_blank);
            if !self.eat("#") {
                return;
            }
            self.take_while(|c| c != '\n');
            self.ends_in_comment = self.peek().is_none();
        }
    }

    pub fn error(&self, span: Range<usize>, fault: impl Into<Fault>) -> Error {
        fault.into().at(self.pattern, span)
    }

    /// An error in what has been read since `start`.
    pub fn fail<T>(&self, start: usize, fault: impl Into<Fault>) -> Result<T> {
        Err(self.error(start..self.at, fault))
    }
}
