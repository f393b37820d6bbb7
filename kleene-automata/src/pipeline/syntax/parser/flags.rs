//! The flags of each dialect, as in `(?i)`.

use regex_syntax::ast::ErrorKind;

use super::{Parser, Result};
use crate::pipeline::syntax::Dialect::{Oniguruma, Pcre, Python};
use crate::pipeline::syntax::Syntax;
use crate::pipeline::syntax::faults::{Unsupported, foreign};
use crate::pipeline::syntax::node::Case;

#[derive(Clone, Copy, Default)]
pub struct Flags {
    /// Symbols are characters, and not bytes.
    pub unicode: bool,
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub verbose: bool,
    /// PCRE2's `xx`: blanks in brackets mean nothing.
    pub verbose_brackets: bool,
    /// A group without a name does not capture.
    pub only_names: bool,
    /// Several groups may have one name.
    pub shared_names: bool,
    /// What keeps to ASCII, although symbols are characters.
    pub ascii_case: bool,
    pub ascii_word: bool,
    pub ascii_digit: bool,
    pub ascii_space: bool,
    pub ascii_posix: bool,
}

impl Flags {
    /// The flags at the start of a pattern.
    pub fn of(syntax: Syntax) -> Self {
        let is_oniguruma = syntax.dialect == Some(Oniguruma);
        Self {
            unicode: syntax.reads_chars(),
            ignore_case: syntax.ignore_case,
            multi_line: is_oniguruma,
            shared_names: is_oniguruma,
            ascii_posix: syntax.dialect == Some(Pcre),
            ..Self::default()
        }
    }

    pub fn case(self) -> Case {
        match self.ignore_case {
            false => Case::Exact,
            true if self.ascii_case || !self.unicode => Case::Ascii,
            true => Case::Unicode,
        }
    }
}

impl Parser<'_> {
    /// Reads and sets the flags after a `(?`, up to a `:` or a `)`.
    pub fn set_flags(&mut self) -> Result<()> {
        if self.is(Some(Pcre)) && self.eat("^") {
            let Flags { swap_greed, shared_names, .. } = self.flags;
            let initial = Flags::of(self.syntax);
            self.flags = Flags { ignore_case: false, swap_greed, shared_names, ..initial };
        }
        let mut on = true;
        while !self.sees(":") && !self.sees(")") {
            let start = self.at;
            let Some(letter) = self.next() else {
                return self.fail(start, ErrorKind::FlagUnexpectedEof);
            };
            let is_doubled = letter == 'x' && self.is(Some(Pcre)) && self.eat("x");
            let flags = &mut self.flags;
            match (self.dialect, letter) {
                (_, '-') if on => on = false,
                (_, 'i') => flags.ignore_case = on,
                (_, 'x') => (flags.verbose, flags.verbose_brackets) = (on, on && is_doubled),
                (Some(Oniguruma), 'm') | (None | Some(Pcre | Python), 's') => flags.dot_all = on,
                (_, 'm') => flags.multi_line = on,
                (None | Some(Pcre), 'U') => flags.swap_greed = on,
                (None, 'u') => flags.unicode = on,
                (None, 'R') => flags.crlf = on,
                (Some(Pcre), 'n') => flags.only_names = on,
                (Some(Pcre), 'J') => flags.shared_names = on,
                (Some(Oniguruma), 'W') => flags.ascii_word = on,
                (Some(Oniguruma), 'D') => flags.ascii_digit = on,
                (Some(Oniguruma), 'S') => flags.ascii_space = on,
                (Some(Oniguruma), 'P') => flags.ascii_posix = on,
                (Some(Python), 'a' | 'u') if on => {
                    (flags.ascii_posix, flags.ascii_case) = (letter == 'a', letter == 'a');
                }
                (Some(Pcre), 'a' | 'r')
                | (Some(Oniguruma), 'y' | 'C' | 'I' | 'L')
                | (Some(Python), 'L' | 't') => return self.fail(start, Unsupported::Flag),
                (None, 'a' | 'n' | 'J' | 'W' | 'D' | 'S' | 'P' | '^' | '|') => {
                    return self.fail(start, foreign(ErrorKind::FlagUnrecognized));
                }
                _ => return self.fail(start, ErrorKind::FlagUnrecognized),
            }
        }
        Ok(())
    }
}
