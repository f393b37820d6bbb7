//! The tokens of the text format, which are Rust's but for labels without quotes.

use std::fmt;

use unicode_ident::{is_xid_continue, is_xid_start};

use super::cursor::Cursor;
use super::fault::Fault;
use crate::spell::quoted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'t> {
    /// An identifier or an integer.
    Name(&'t str),
    Char(char),
    String(String),
    Arrow,
    /// `∅`, where a run ends for want of a transition.
    Nowhere,
    Brace(char),
    Colon,
    Comma,
    Equals,
    Semicolon,
    End,
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Token::Name(name) => f.write_str(&quoted(name)),
            Token::Char(c) => write!(f, "the label {c:?}"),
            Token::String(_) => f.write_str("a string"),
            Token::Arrow => f.write_str("`->`"),
            Token::Nowhere => f.write_str("`∅`"),
            Token::Brace(brace) => write!(f, "`{brace}`"),
            Token::Colon => f.write_str("`:`"),
            Token::Comma => f.write_str("`,`"),
            Token::Equals => f.write_str("`=`"),
            Token::Semicolon => f.write_str("`;`"),
            Token::End => f.write_str("the end of the file"),
        }
    }
}

#[derive(Clone)]
pub(super) struct Tokens<'t>(Cursor<'t>);

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Self {
        Tokens(Cursor::new(text))
    }

    /// The line on which the last token ends.
    pub fn line(&self) -> usize {
        self.0.line
    }

    pub fn next(&mut self) -> Result<Token<'t>, Fault> {
        self.skip_blanks_and_comments()?;
        let line = self.line();
        self.token().map_err(|cause| Fault::at(line, cause))
    }

    /// The next token, and the line on which it begins.
    pub fn peek(&self) -> Result<(Token<'t>, usize), Fault> {
        let mut ahead = self.clone();
        ahead.skip_blanks_and_comments()?;
        let line = ahead.line();
        Ok((ahead.next()?, line))
    }

    /// Whether a quote comes next, be it a curly one, or a raw string.
    pub fn is_at_literal(&self) -> bool {
        let rest = self.ahead();
        let is_raw = |after: &str| after.trim_start_matches('#').starts_with('"');
        rest.starts_with(['\'', '"', '‘', '“']) || rest.strip_prefix('r').is_some_and(is_raw)
    }

    pub fn is_at_hyphen(&self) -> bool {
        self.ahead().starts_with('-')
    }

    /// Takes what stands before an arrow in this statement: the `a` of `a ->`, `-a->` or `--a-->`.
    pub fn bare_label(&mut self) -> Option<&'t str> {
        let rest = self.0.rest.trim_start_matches([' ', '\t']);
        // One character between `-` and `->` is a letter, whatever else it may be.
        let letter = rest.strip_prefix('-').and_then(|after| {
            let (letter, after) = after.split_at(after.chars().next()?.len_utf8());
            (after.starts_with("->") && letter != " ").then_some(letter)
        });
        let (len, label) = match letter {
            Some(letter) => (1 + letter.len(), letter),
            None => {
                let starts =
                    |at: usize, any: &[&str]| any.iter().any(|s| rest[at..].starts_with(s));
                let mut places = rest.char_indices().map(|(at, _)| at);
                let len = places.find(|&at| starts(at, &["->", "→", ";", "\n", "//", "/*"]))?;
                let label = Some(rest[..len].trim()).filter(|_| starts(len, &["->", "→"]))?;
                let shaft = label.strip_prefix('-').map(|label| label.trim_matches('-'));
                (len, shaft.or(label.strip_prefix(',')).unwrap_or(label).trim())
            }
        };
        self.0.advance(self.0.rest.len() - rest.len() + len);
        Some(label)
    }

    /// The text from the next token on.
    fn ahead(&self) -> &'t str {
        let mut ahead = self.clone();
        ahead.skip_blanks_and_comments().map_or("", |()| ahead.0.rest)
    }

    fn token(&mut self) -> Result<Token<'t>, String> {
        if let Some(after) = self.0.rest.strip_prefix('r') {
            let hashes = after.len() - after.trim_start_matches('#').len();
            if after[hashes..].starts_with('"') {
                return self.raw_string(hashes);
            } else if hashes == 1 && after[1..].starts_with(is_name_start) {
                self.0.advance("r#".len());
            }
        }
        if self.0.rest.starts_with(is_name_start) {
            return Ok(Token::Name(
                self.0.take_while(|c| is_xid_continue(c) || ('₀'..='₉').contains(&c)),
            ));
        }
        if self.0.rest.starts_with(|c: char| c.is_ascii_digit()) {
            return self.integer();
        }
        match self.0.bump() {
            None => Ok(Token::End),
            Some(',') => Ok(Token::Comma),
            Some(brace @ ('{' | '}')) => Ok(Token::Brace(brace)),
            Some(':') => Ok(Token::Colon),
            Some('∅') => Ok(Token::Nowhere),
            Some('→') => Ok(Token::Arrow),
            Some('=') => Ok(Token::Equals),
            Some(';') => Ok(Token::Semicolon),
            Some('-') if self.0.eat(">") => Ok(Token::Arrow),
            Some('"') => self.string(),
            Some('\'') => self.char(),
            Some(c @ ('‘' | '’' | '“' | '”')) => {
                Err(format!("unexpected {c}: use a straight quote"))
            }
            Some('#') => Err("unexpected `#`: a comment begins with `//`".into()),
            Some(c) => Err(format!("unexpected character {c:?}")),
        }
    }

    fn integer(&mut self) -> Result<Token<'t>, String> {
        let text = self.0.take_while(is_xid_continue);
        if !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(format!("{} is neither an identifier nor a decimal integer", quoted(text)));
        }
        let digits = text.trim_start_matches('0');
        Ok(Token::Name(if digits.is_empty() { "0" } else { digits }))
    }

    fn char(&mut self) -> Result<Token<'t>, String> {
        let c = match self.0.bump() {
            Some('\\') => Some(self.escape()?),
            Some('\'') => {
                return Err(r#"empty quotes: an empty move is "", and a quote '\''"#.into());
            }
            c => c.filter(|&c| c != '\n'),
        };
        c.filter(|_| self.0.eat("'")).map(Token::Char).ok_or_else(|| {
            "single quotes hold one character; a pattern goes in double quotes".into()
        })
    }

    fn string(&mut self) -> Result<Token<'t>, String> {
        let mut value = String::new();
        loop {
            match self.0.bump().ok_or("this string is never closed")? {
                '"' => return Ok(Token::String(value)),
                '\\' if self.0.eat("\n") => {
                    _ = self.0.take_while(|c| matches!(c, ' ' | '\t' | '\n'))
                }
                '\\' => value.push(self.escape()?),
                c => value.push(c),
            }
        }
    }

    fn raw_string(&mut self, hashes: usize) -> Result<Token<'t>, String> {
        self.0.advance(hashes + "r\"".len());
        let closing = format!("\"{}", "#".repeat(hashes));
        let value =
            self.0.advance(self.0.rest.find(&closing).ok_or("this string is never closed")?);
        self.0.advance(closing.len());
        Ok(Token::String(value.into()))
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<char, String> {
        let hex = |digits: &str| {
            let value = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
            char::from_u32(value?)
        };
        match self.0.bump().ok_or("the file ends in a backslash")? {
            'n' => Ok('\n'),
            'r' => Ok('\r'),
            't' => Ok('\t'),
            '0' => Ok('\0'),
            c @ ('\\' | '\'' | '"') => Ok(c),
            'x' => {
                let c = self.0.rest.get(..2).and_then(hex).filter(char::is_ascii);
                let c = c.ok_or(r"`\x` takes two hexadecimal digits, up to 7F")?;
                self.0.advance(2);
                Ok(c)
            }
            'u' => {
                let opened = self.0.eat("{");
                let digits = self.0.take_while(|c| c.is_ascii_hexdigit() || c == '_');
                let c = hex(&digits.replace('_', "")).filter(|_| opened && self.0.eat("}"));
                Ok(c.ok_or(r"`\u` takes the number of a character, as in `\u{e9}`")?)
            }
            c => Err(format!(
                r#"unknown escape `\{0}`; a pattern goes in a raw string, as in r"\{0}""#,
                c.escape_debug()
            )),
        }
    }

    fn skip_blanks_and_comments(&mut self) -> Result<(), Fault> {
        loop {
            self.0.take_while(char::is_whitespace);
            if self.0.eat("//") {
                self.0.take_while(|c| c != '\n');
            } else if self.0.eat("/*") {
                self.skip_block_comment()?;
            } else {
                return Ok(());
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<(), Fault> {
        let (line, mut depth) = (self.0.line, 1usize);
        while depth > 0 {
            if self.0.eat("/*") {
                depth += 1;
            } else if self.0.eat("*/") {
                depth -= 1;
            } else if self.0.bump().is_none() {
                return Err(Fault::at(line, "this comment is never closed"));
            }
        }
        Ok(())
    }
}

fn is_name_start(c: char) -> bool {
    is_xid_start(c) || c == '_'
}
