//! The parser for all that `regex` cannot read: branches, sequences and quantifiers.
//!
//! Its other methods are in the files beside this one. It takes a little more than each engine does,
//! where that has only one sensible meaning.

mod brackets;
mod cursor;
mod escapes;
mod flags;
mod parens;
mod sets;

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{ClassUnicode, Look};

use self::flags::Flags;
pub use self::parens::{Captures, Reference, no_such_group};
use self::sets::ClassBudget;
use super::Dialect::{Oniguruma, Pcre, Python};
use super::faults::{Unsupported, foreign};
use super::node::{Assertion, Kind, Node, Repeat, set_of, within_limits};
use super::rounds::{depends_on_code_size, has_optional_group};
use super::work::Work;
use super::{Dialect, MAX_NESTING, Syntax};
use crate::pipeline::Map;
use crate::pipeline::around::Side;
use crate::{Error, Limit};

pub type Result<T = Node> = std::result::Result<T, Error>;

pub struct Parser<'p> {
    pub syntax: Syntax,
    pub dialect: Option<Dialect>,
    pub pattern: &'p str,
    pub at: usize,
    pub flags: Flags,
    /// Whether it is between `\Q` and `\E`.
    pub is_quoting: bool,
    /// Whether the pattern ends in a comment that only a newline would close.
    pub ends_in_comment: bool,
    /// Whether it has met something that `regex` refuses or reads otherwise.
    pub is_extended: bool,
    /// The groups and brackets that are open, and the look-arounds among them.
    pub depth: u32,
    pub look_arounds: u32,
    /// Whether only flags have come since the start of the branch.
    pub opens_branch: bool,
    pub captures: Captures,
    /// The offset of each `(?&name)`, if those are fragments that are yet to be written out.
    pub calls: Option<Vec<usize>>,
    /// The classes such as `\w` that it has met, in the syntax of `regex`.
    pub class_names: Vec<String>,
    pub known_sets: Map<String, Option<ClassUnicode>>,
    pub budget: ClassBudget,
    /// What the checks of repetitions have cost.
    work: Work,
}

impl<'p> Parser<'p> {
    pub fn new(pattern: &'p str, syntax: Syntax) -> Self {
        Self {
            syntax,
            dialect: syntax.dialect,
            pattern,
            at: 0,
            flags: Flags::of(syntax),
            is_quoting: false,
            ends_in_comment: false,
            is_extended: false,
            depth: 0,
            look_arounds: 0,
            opens_branch: true,
            captures: Captures::default(),
            calls: None,
            class_names: Vec::new(),
            known_sets: Map::default(),
            budget: ClassBudget::default(),
            work: Work::default(),
        }
    }

    pub fn parse(&mut self) -> Result {
        let node = self.alternation(false)?;
        if self.eat(")") { self.fail(self.at - 1, ErrorKind::GroupUnopened) } else { Ok(node) }
    }

    /// Reads up to a `)` or the end. If `resets`, each branch numbers its groups from the same start.
    pub fn alternation(&mut self, resets: bool) -> Result {
        let (first, mut last) = (self.captures.count, self.captures.count);
        let mut branches = Vec::new();
        loop {
            branches.push(self.sequence()?);
            last = last.max(self.captures.count);
            if !self.eat("|") {
                self.captures.count = last;
                return Ok(within_limits(Node::union(branches))?);
            }
            self.captures.count = if resets { first } else { last };
        }
    }

    fn sequence(&mut self) -> Result {
        let mut parts = Vec::new();
        loop {
            self.skip_blanks()?;
            if self.peek().is_none_or(|c| !self.is_quoting && matches!(c, '|' | ')')) {
                return Ok(Node::concat(parts));
            }
            self.opens_branch = parts.is_empty();
            let closed = self.captures.closed.len();
            let atom = if self.sees("(") { self.paren()? } else { Some(self.atom()?) };
            if let Some(atom) = atom {
                parts.push(self.quantified(atom, closed)?);
            }
        }
    }

    fn atom(&mut self) -> Result {
        let start = self.at;
        if self.sees("{") && self.is(None) {
            return self.fail(start, foreign(ErrorKind::RepetitionMissing));
        }
        if self.quantifier()?.is_some() {
            return Err(self.error(start..start, ErrorKind::RepetitionMissing));
        }
        let Flags { multi_line, crlf, dot_all, .. } = self.flags;
        Ok(match self.next().expect("the pattern goes on") {
            c if self.is_quoting => self.literal(c, start)?,
            '\\' => self.escape(start)?,
            '[' if self.is(Some(Pcre)) && self.eat("[:<:]]") => Node::look(Look::WordStartAscii),
            '[' if self.is(Some(Pcre)) && self.eat("[:>:]]") => Node::look(Look::WordEndAscii),
            '[' => {
                let set = self.bracket(start)?;
                self.symbol(set, start)?
            }
            '.' if dot_all => self.any_but(&[], start)?,
            '.' => self.any_but(if crlf { &['\n', '\r'] } else { &['\n'] }, start)?,
            '^' if !multi_line => Node::look(Look::Start),
            '^' if matches!(self.dialect, Some(Pcre | Oniguruma)) => {
                Node::new(Kind::Assertion(Assertion::LineStart))
            }
            '^' => Node::look(if crlf { Look::StartCRLF } else { Look::StartLF }),
            '$' if multi_line => Node::look(if crlf { Look::EndCRLF } else { Look::EndLF }),
            '$' if self.is(None) => Node::look(Look::End),
            '$' => self.before_last_newline()?,
            c => self.literal(c, start)?,
        })
    }

    /// Perl's `$` and `\Z`.
    pub fn before_last_newline(&mut self) -> Result {
        let newline = self.symbol(set_of(&[('\n', '\n')]), self.at)?.times(0, Some(1));
        Ok(Node::around(Side::Ahead, false, newline.then(&Node::look(Look::End))))
    }

    /// `body` with the quantifiers that follow it. Before it, `closed` groups had been closed.
    fn quantified(&mut self, mut body: Node, closed: usize) -> Result {
        loop {
            self.skip_blanks()?;
            let (start, is_count) = (self.at, self.sees("{"));
            let Some((min, max)) = self.quantifier()? else { return Ok(body) };
            let is_reversed = max.is_some_and(|max| max < min);
            if is_reversed && !self.is(Some(Oniguruma)) {
                return self.fail(start, ErrorKind::RepetitionCountInvalid);
            }
            let (is_lazy, is_possessive) = match is_reversed {
                true => (false, true),
                false => self.suffix(is_count, !self.pattern[start..self.at].contains(','))?,
            };
            let (min, max) = (min.min(max.unwrap_or(min)), max.map(|max| max.max(min)));
            if is_possessive && self.is(Some(Python)) {
                // Python does not go back into an earlier round, even to reach the least count.
                body = Node::atomic(body);
            }
            let greedy = is_possessive || is_lazy == self.flags.swap_greed;
            let repeat = Repeat { body, min, max, greedy };
            self.check_rounds(&repeat, is_possessive, closed, start)?;
            body = within_limits(repeat.into())?;
            if is_possessive {
                body = Node::atomic(body);
            }
        }
    }

    /// Refuses a repetition on which the dialect's engine gives answers that no rule describes.
    fn check_rounds(
        &mut self,
        repeat: &Repeat,
        is_possessive: bool,
        closed: usize,
        start: usize,
    ) -> Result<()> {
        let Repeat { body, max, .. } = repeat;
        if matches!(self.dialect, None | Some(Pcre)) || matches!(max, Some(0 | 1)) {
            return Ok(());
        }
        let groups = &self.captures.closed[closed..];
        self.work.spend(body.facts().size + groups.len())?;
        if body.is_nullable() {
            self.captures.in_empty_rounds.extend_from_slice(groups);
        }
        match self.dialect {
            Some(Oniguruma) if depends_on_code_size(repeat) => {
                self.fail(start, Unsupported::EmptyRound)
            }
            Some(Python) if is_possessive && has_optional_group(body) => {
                self.fail(start, Unsupported::PossessiveGroup)
            }
            _ => Ok(()),
        }
    }

    /// Reads a `?` that makes a quantifier lazy, or a `+` that makes it possessive.
    fn suffix(&mut self, is_count: bool, has_no_comma: bool) -> Result<(bool, bool)> {
        if self.is(Some(Pcre)) || self.is(None) && is_count {
            self.skip_blanks()?;
        }
        // To Oniguruma, `x{2}?` is `(?:x{2})?` and `x{1,2}+` is `(?:x{1,2})+`.
        let is_plain_count = is_count && self.is(Some(Oniguruma));
        if !(is_plain_count && has_no_comma) && self.eat("?") {
            return Ok((true, false));
        }
        if self.is(None) {
            self.skip_blanks()?;
            if self.sees("+?") {
                return Ok((false, false));
            }
        }
        let is_possessive = (!is_plain_count || self.syntax.possessive) && self.eat("+");
        self.is_extended |= is_possessive && self.syntax.possessive;
        Ok((false, is_possessive))
    }

    /// Reads the least and the greatest count of a quantifier, if one comes next.
    fn quantifier(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        let signs = [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))];
        if let Some((_, counts)) = signs.into_iter().find(|(sign, _)| self.eat(sign)) {
            return Ok(Some(counts));
        }
        let start = self.at;
        if !self.eat("{") {
            return Ok(None);
        }
        let min = self.count()?;
        let has_comma = self.eat(",");
        let max = if has_comma { self.count()? } else { min };
        let is_count = match self.dialect {
            None => min.is_some(),
            Some(Python) => min.is_some() || has_comma,
            Some(Pcre | Oniguruma) => min.or(max).is_some(),
        };
        if is_count && self.eat("}") {
            return Ok(Some((min.unwrap_or(0), max)));
        }
        match self.dialect {
            None if is_count || self.peek().is_none() => {
                self.fail(start, foreign(ErrorKind::RepetitionCountUnclosed))
            }
            None => {
                let fault = foreign(ErrorKind::RepetitionCountDecimalEmpty);
                Err(self.error(start + 1..start + 1, fault))
            }
            // It is the character.
            Some(_) => {
                self.at = start;
                Ok(None)
            }
        }
    }

    fn count(&mut self) -> Result<Option<u32>> {
        self.skip_padding();
        let start = self.at;
        let digits = self.take_while(|c| c.is_ascii_digit());
        let Ok(count) = (!digits.is_empty()).then(|| digits.parse()).transpose() else {
            return self.fail(start, ErrorKind::DecimalInvalid);
        };
        self.skip_padding();
        Ok(count)
    }

    /// Counts a level of groups or brackets. The caller lowers `depth` again.
    pub fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            Err(Limit::Nesting(MAX_NESTING as usize).into())
        } else {
            Ok(())
        }
    }
}
