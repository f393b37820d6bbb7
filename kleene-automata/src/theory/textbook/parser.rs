//! From the text of a formula to its operations, in postfix order.

use super::spellings::Token;
use super::tokens::Tokens;
use crate::pipeline::MAX_LENGTH;
use crate::{Error, Expr, Limit};

const QUOTE_IT: &str = "the empty word is `ε`; an operator as a letter goes in quotes, as in `'+'`";

/// A step of a stack machine.
#[derive(Clone, Debug)]
pub(super) enum Op {
    Push(Expr),
    /// Only in an equation: an unknown, by the number of its own.
    Unknown(usize),
    /// Of this many operands, which may be none.
    Union(usize),
    Product(usize),
    Repeat(u32, Option<u32>),
    Intersection,
    Difference,
}

pub(super) fn parse(mut tokens: Tokens) -> Result<Vec<Op>, Error> {
    if tokens.rest().len() > MAX_LENGTH {
        return Err(Limit::PatternLength(MAX_LENGTH).into());
    }
    let mut parser = Parser { token: tokens.next()?, tokens, ops: Vec::new(), depth: 0 };
    // As a pattern, the empty text stands for the empty word.
    if parser.token == Token::End {
        return Ok(vec![Op::Push(Expr::epsilon())]);
    }
    parser.union()?;
    match parser.token {
        Token::End => Ok(parser.ops),
        _ => Err(parser.stray()),
    }
}

struct Parser<'t> {
    tokens: Tokens<'t>,
    /// The next token.
    token: Token,
    ops: Vec<Op>,
    /// The brackets that are open. Their limit bounds the recursion.
    depth: u32,
}

impl Parser<'_> {
    fn union(&mut self) -> Result<(), Error> {
        self.any_of(&Token::Union, Self::boolean)
    }

    /// The union of one or more `operand`s, with `separator` between them.
    fn any_of(
        &mut self,
        separator: &Token,
        operand: fn(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut count = 1;
        operand(self)?;
        while self.token == *separator {
            let is_plus = self.tokens.spelling() == "+";
            self.advance()?;
            if is_plus && !self.token.begins_operand() {
                let remedy = "`+` is union; one or more is `^+`, and the empty word is `ε`";
                return Err(self.missing_operand(remedy));
            }
            operand(self)?;
            count += 1;
        }
        self.ops.extend((count > 1).then_some(Op::Union(count)));
        Ok(())
    }

    fn boolean(&mut self) -> Result<(), Error> {
        self.product()?;
        loop {
            let op = match self.token {
                Token::Intersection => Op::Intersection,
                Token::Difference => Op::Difference,
                _ => return Ok(()),
            };
            self.advance()?;
            self.product()?;
            self.ops.push(op);
        }
    }

    fn product(&mut self) -> Result<(), Error> {
        let mut count = 1;
        self.power()?;
        while self.eat(&Token::Product)? || self.token.begins_operand() {
            self.power()?;
            count += 1;
        }
        self.ops.extend((count > 1).then_some(Op::Product(count)));
        Ok(())
    }

    fn power(&mut self) -> Result<(), Error> {
        let is_set = self.token == Token::Open('}');
        self.atom()?;
        if !is_set && self.token == Token::Open('}') && is_count(self.tokens.rest()) {
            let remedy = "write `^3` for a power, or put `·` before a set of words";
            return Err(self.fault("these braces could be a count or a set", remedy));
        }
        while let Token::Repeat(min, max) = self.token {
            self.ops.push(Op::Repeat(min, max));
            self.advance()?;
        }
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Error> {
        if let Token::Unknown(index) = self.token {
            self.ops.push(Op::Unknown(index));
            return self.advance();
        }
        let expr = match (&self.token, self.tokens.alphabet) {
            (Token::Symbols(expr), _) => expr.clone(),
            (Token::Epsilon, _) => Expr::epsilon(),
            (Token::Empty, _) => Expr::empty(),
            (Token::Sigma, Some(alphabet)) => Expr::class(alphabet.clone()),
            (Token::Sigma, None) => {
                let remedy = "declare the alphabet, or write its letters, as in `(a+b)`";
                return Err(self.fault("the alphabet is not declared", remedy));
            }
            (&Token::Open(close), _) => return self.group(close),
            _ => return Err(self.missing_operand(QUOTE_IT)),
        };
        self.ops.push(Op::Push(expr));
        self.advance()
    }

    fn group(&mut self, close: char) -> Result<(), Error> {
        if self.depth == Expr::MAX_NESTING {
            return Err(Limit::Nesting(Expr::MAX_NESTING as usize).into());
        }
        let open = self.tokens.span();
        self.depth += 1;
        self.advance()?;
        match close {
            '}' if self.token == Token::Close('}') => self.ops.push(Op::Union(0)),
            '}' => self.any_of(&Token::Comma, Self::union)?,
            _ => self.union()?,
        }
        self.depth -= 1;
        match self.token {
            Token::Close(found) if found == close => self.advance(),
            Token::Comma => Err(self.stray()),
            _ => Err(self.tokens.fault(open, "unclosed bracket", "close it, or put it in quotes")),
        }
    }

    /// The fault of a comma or a closing bracket that belongs to nothing.
    fn stray(&self) -> Error {
        match self.token {
            Token::Comma => self.fault(
                "a comma outside a set",
                "write `+` for union, `{a, b}` for a set, or `','` for the letter",
            ),
            _ => self.fault("unopened bracket", "as a letter it goes in quotes, as in `')'`"),
        }
    }

    fn missing_operand(&self, remedy: &'static str) -> Error {
        self.fault("an operand is missing here", remedy)
    }

    fn eat(&mut self, token: &Token) -> Result<bool, Error> {
        let found = self.token == *token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn advance(&mut self) -> Result<(), Error> {
        self.tokens.next().map(|token| self.token = token)
    }

    fn fault(&self, cause: &str, remedy: &'static str) -> Error {
        self.tokens.fault(self.tokens.span(), cause, remedy)
    }
}

/// Whether `text`, which follows a `{`, would be a count in a pattern. `{0,1}` is the exception:
/// a course writes it far more often for the two bits than for "optional".
fn is_count(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
    let inside = &text[..text.len() - after.len()];
    after.starts_with('}') && !matches!(inside, "" | "0,1") && inside.matches(',').count() <= 1
}
