//! From the text of a formula to its tokens.

use std::ops::Range;

use super::spellings::{
    COMMANDS, EPSILON_NAMES, GROUPING, STAR, SUPERSCRIPTS, TYPESETTING, Token, begins_operand,
    operator, stand_in,
};
use crate::theory::limits::Work;
use crate::{Class, Error, Expr, ExprKind, SyntaxError, parse, stray_letters};

#[derive(Clone)]
pub(super) struct Tokens<'t> {
    text: &'t str,
    pub alphabet: Option<&'t Class>,
    unknowns: &'t [&'t str],
    /// Where the last token lies.
    span: Range<usize>,
    is_after_operand: bool,
    /// Whether the text has LaTeX's `$…$`. A lone `$` is a letter, such as an end marker.
    is_in_dollars: bool,
    /// Whether the text has LaTeX's `\}`. Without one, `\{a}` takes a set away.
    has_escaped_braces: bool,
    work: Work,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str, alphabet: Option<&'t Class>) -> Self {
        Self {
            text,
            alphabet,
            unknowns: &[],
            span: 0..0,
            is_after_operand: false,
            is_in_dollars: (text.trim().starts_with('$') || text.trim().ends_with('$'))
                && text.matches('$').count() > 1,
            has_escaped_braces: text.contains(r"\}"),
            work: Work::default(),
        }
    }

    /// For the right side of an equation, which begins at `offset`.
    pub fn with_unknowns(self, unknowns: &'t [&'t str], offset: usize) -> Self {
        Self { unknowns, span: offset..offset, ..self }
    }

    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The text after the last token.
    pub fn rest(&self) -> &'t str {
        &self.text[self.span.end..]
    }

    /// The text of the last token.
    pub fn spelling(&self) -> &'t str {
        &self.text[self.span()]
    }

    pub fn fault(&self, span: Range<usize>, cause: &str, remedy: &'static str) -> Error {
        let (pattern, cause) = (self.text.into(), cause.into());
        Error::Syntax(SyntaxError { pattern, span, cause, remedy: Some(remedy) })
    }

    pub fn next(&mut self) -> Result<Token, Error> {
        self.skip_typesetting();
        self.span.start = self.span.end;
        let token = self.name().map_or_else(|| self.symbol(), Ok)?;
        self.is_after_operand = token.ends_operand();
        Ok(token)
    }

    /// Skips blanks, and what LaTeX needs around the symbols.
    fn skip_typesetting(&mut self) {
        let is_math = self.is_in_dollars && !self.is_declared('$');
        while !self.take_while(|c| c.is_whitespace() || (is_math && c == '$')).is_empty()
            || TYPESETTING.iter().any(|command| self.eat(command))
        {}
    }

    fn is_declared(&self, c: char) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.contains(c.into()))
    }

    /// An unknown, or a name for the empty word. The longest wins, so `X1` is not `X` and `1`.
    fn name(&mut self) -> Option<Token> {
        let rest = Some(self.rest()).filter(|rest| rest.starts_with(char::is_alphabetic))?;
        let epsilons = EPSILON_NAMES.iter().filter(|name| self.is_at_epsilon(name));
        let unknowns =
            self.unknowns.iter().enumerate().filter(|(_, name)| rest.starts_with(**name));
        let (len, token) = (epsilons.map(|name| (name.len(), Token::Epsilon)))
            .chain(unknowns.map(|(index, name)| (name.len(), Token::Unknown(index))))
            .max_by_key(|&(len, _)| len)?;
        self.span.end += len;
        Some(token)
    }

    /// Whether `name` comes next, and is no word: the alphabet cannot spell it or, if there is no
    /// alphabet to go by, no letter is beside it.
    fn is_at_epsilon(&self, name: &str) -> bool {
        let (before, rest) = self.text.split_at(self.span.end);
        let word = rest.get(..name.len()).filter(|word| word.eq_ignore_ascii_case(name));
        word.is_some_and(|word| match self.alphabet {
            Some(_) => !word.chars().all(|c| self.is_declared(c)),
            None => {
                !before.ends_with(char::is_alphabetic)
                    && !rest[name.len()..].starts_with(char::is_alphabetic)
            }
        })
    }

    fn symbol(&mut self) -> Result<Token, Error> {
        let superscript = self.take_while(|c| SUPERSCRIPTS.contains(&c));
        if !superscript.is_empty() {
            let digit = |c| SUPERSCRIPTS.iter().zip('0'..='9').find(|pair| *pair.0 == c);
            let digits: String = superscript.chars().filter_map(digit).map(|pair| pair.1).collect();
            return self.power(&digits);
        }
        match self.bump() {
            None => Ok(Token::End),
            Some('^') => self.exponent(),
            Some('\'') => self.quoted(),
            Some('[') => self.bracket(),
            Some('\\') => self.backslash(),
            Some(c) => operator(c).or_else(|| self.stand_in(c)).map_or_else(|| self.letter(c), Ok),
        }
    }

    /// What `c` means, if it could be a letter but is not one here.
    fn stand_in(&mut self, c: char) -> Option<Token> {
        match c {
            _ if self.is_declared(c) => None,
            '0' => self.alphabet.map(|_| Token::Empty),
            '1' => self.alphabet.map(|_| Token::Epsilon),
            '-' => (self.is_after_operand && self.is_before_operand()).then_some(Token::Difference),
            _ => stand_in(c),
        }
    }

    fn is_before_operand(&self) -> bool {
        let mut ahead = self.clone();
        ahead.skip_typesetting();
        ahead.rest().starts_with(|c| begins_operand(c) || c == '\\')
    }

    fn letter(&self, c: char) -> Result<Token, Error> {
        self.symbols(Expr::symbol(c))
    }

    /// A letter or a class, which must name no letter outside the alphabet.
    fn symbols(&self, expr: Expr) -> Result<Token, Error> {
        if let (ExprKind::Class(class), Some(alphabet)) = (expr.kind(), self.alphabet) {
            let strays = stray_letters(class, alphabet);
            if !strays.is_empty() {
                let name =
                    if class.len() == 1 { self.spelling().into() } else { strays.to_string() };
                let remedy = "declare it too, if it is a letter; the empty word is `ε` or `eps`";
                return Err(self.fault(
                    self.span(),
                    &format!("`{name}` is outside the alphabet"),
                    remedy,
                ));
            }
        }
        Ok(Token::Symbols(expr))
    }

    /// A command of LaTeX, or a difference.
    fn backslash(&mut self) -> Result<Token, Error> {
        if self.has_escaped_braces && self.rest().starts_with(['{', '}']) {
            return self.symbol();
        } else if let Some((_, token)) = COMMANDS.into_iter().find(|(name, _)| self.eat(name)) {
            return Ok(token);
        }
        // To take away a word with a letter that is nowhere else would change nothing.
        let before = &self.text[..self.span.end];
        let word = self.clone().take_while(|c| c.is_ascii_alphabetic());
        if word.len() > 1 && !word.chars().all(|c| self.is_declared(c) || before.contains(c)) {
            let span = self.span.start..self.span.end + word.len();
            let remedy = r"for a difference, put a blank after the `\`";
            return Err(self.fault(span, "this command of LaTeX is not known", remedy));
        }
        Ok(Token::Difference)
    }

    fn exponent(&mut self) -> Result<Token, Error> {
        self.take_while(char::is_whitespace);
        let is_braced = self.eat("{");
        self.take_while(char::is_whitespace);
        let token = match self.take_while(|c| c.is_ascii_digit()) {
            "" if self.eat("+") => Some(Token::Repeat(1, None)),
            "" if self.eat(r"\ast") || self.eat(r"\star") => Some(STAR),
            "" => self.bump().and_then(operator).filter(|token| *token == STAR),
            digits => Some(self.power(digits)?),
        };
        if is_braced {
            self.take_while(char::is_whitespace);
        }
        token.filter(|_| !is_braced || self.eat("}")).ok_or_else(|| {
            self.fault(
                self.span(),
                "malformed exponent",
                "write `^*`, `^+` or a number, as in `^3`",
            )
        })
    }

    fn power(&self, digits: &str) -> Result<Token, Error> {
        let remedy = "an exponent takes every digit after it; a blank or `·` ends it";
        let count =
            digits.parse().map_err(|_| self.fault(self.span(), "exponent too large", remedy))?;
        Ok(Token::Repeat(count, Some(count)))
    }

    fn quoted(&mut self) -> Result<Token, Error> {
        let letter = self.bump().filter(|_| self.eat("'"));
        self.letter(letter.ok_or_else(|| {
            self.fault(self.span(), "unclosed quote", "quotes hold one letter, as in `'+'`")
        })?)
    }

    /// What `[` begins: a class of `regex`, or a group.
    fn bracket(&mut self) -> Result<Token, Error> {
        /// Building one range of a class takes about as long as this many plain steps.
        const RANGE_STEPS: usize = 5;
        let rest = self.rest();
        let Some(Brackets { len, has_operator, has_hyphen }) = Brackets::scan(rest) else {
            return Ok(Token::Open(']'));
        };
        let whole = self.span.start..self.span.end + len;
        if has_operator && !rest.starts_with('^') {
            if !has_hyphen {
                return Ok(Token::Open(']'));
            }
            let remedy = r"group with parentheses; in a class, write `\+` for `+`";
            return Err(self.fault(whole, "these brackets could be a class or a group", remedy));
        }
        self.span = whole;
        if self.unknowns.iter().any(|name| self.spelling().contains(name)) {
            let remedy = "group with parentheses, or give the unknown another name";
            return Err(self.fault(
                self.span(),
                "the name of an unknown is part of a class",
                remedy,
            ));
        }
        let class = match parse(self.spelling()) {
            Err(Error::Syntax(error)) => {
                let remedy = "square brackets hold a class of the `regex` crate, such as `[0-9]`";
                return Err(self.fault(self.span(), &error.cause, remedy));
            }
            class => class?,
        };
        if let ExprKind::Class(class) = class.kind() {
            self.work.spend(RANGE_STEPS * class.ranges().len())?;
        }
        self.symbols(class)
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.span.end += c.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest().strip_prefix(prefix).inspect(|_| self.span.end += prefix.len()).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let len = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.span.end += len;
        &rest[..len]
    }
}

/// What lies between a `[` and its `]`.
#[derive(Default)]
struct Brackets {
    /// With the `]`.
    len: usize,
    has_operator: bool,
    has_hyphen: bool,
}

impl Brackets {
    /// `text` begins after the `[`. `None` if that is never closed.
    fn scan(text: &str) -> Option<Self> {
        let (mut found, mut depth) = (Self::default(), 0_usize);
        let mut chars = text.char_indices();
        loop {
            match chars.next()? {
                (at, ']') if depth == 0 => return Some(Self { len: at + 1, ..found }),
                (_, ']') => depth -= 1,
                (_, '[') => depth += 1,
                (_, '\\') => _ = chars.next(),
                (_, '-') => found.has_hyphen |= depth == 0,
                (_, c) => found.has_operator |= GROUPING.contains(&c),
            }
        }
    }
}
