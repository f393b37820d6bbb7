//! The text format: the body of an `automaton!`, and the looser ways in which people type one.
//! Stored files must keep their meaning, so the grammar may grow but never change.

use std::collections::HashMap;

use kleene_automata::Expr;

use super::Conventions;
use super::description::Description;
use super::fault::Fault;
use super::marks::{says_end, says_start};
use super::tokens::{Token, Tokens};
use crate::hints;
use crate::spell::{is_epsilon, quoted};

/// Whether `source` was meant to be in this format: it has a `start q;` or a transition.
pub(super) fn is_text(source: &str) -> bool {
    let has_list = |line: &str| {
        let list = line.strip_prefix("start ").or(line.strip_prefix("accept "));
        // In a table, a delimiter is followed by a cell.
        list.and_then(|list| list.split_once(';'))
            .is_some_and(|(_, rest)| rest.is_empty() || rest.starts_with(' '))
    };
    // In a table, an arrow is the first thing in its cell.
    let has_arrow = |line: &str| {
        line.split_once("-> ").is_some_and(|(before, after)| {
            let is_in_cell = before.trim_end().ends_with([',', ';', '|']) || before.ends_with('\t');
            let words = before.split_whitespace().count();
            words > 1 && !is_in_cell && after.split([';', '/']).next().is_some_and(is_run)
        })
    };
    fn is_run(text: &str) -> bool {
        text.split_whitespace().count() == 1 || text.contains("->")
    }
    source.lines().any(|line| {
        has_list(line.trim()) || has_arrow(line) || line.contains("' ->") || line.contains("\" ->")
    })
}

pub(super) fn read(text: &str, conventions: &Conventions) -> Result<Description, Fault> {
    let mut parser = Parser {
        tokens: Tokens::new(text),
        description: Description::new(conventions),
        states: HashMap::new(),
        listed: Vec::new(),
    };
    while parser.tokens.peek()?.0 != Token::End {
        parser.statement()?;
    }
    parser.finish()
}

struct Parser<'t> {
    tokens: Tokens<'t>,
    description: Description,
    states: HashMap<&'t str, usize>,
    /// Each state that `start` or `accept` names, with the line.
    listed: Vec<(usize, usize)>,
}

impl<'t> Parser<'t> {
    fn statement(&mut self) -> Result<(), Fault> {
        if self.eat(&Token::Semicolon)? {
            return Ok(());
        }
        let first = self.name("`start`, `accept` or a transition such as `q0 'a' -> q1;`")?;
        let fault = |cause: &str| Err(Fault::at(self.tokens.line(), cause));
        match first {
            _ if self.is_at_label() => self.transitions(first)?,
            "start" | "accept" => self.list(first == "start")?,
            // The macro's options. Its state budget makes no difference to the language.
            "max_states" if self.tokens.peek()?.0 == Token::Equals => {
                self.tokens.next()?;
                self.name("a number")?;
            }
            "bytes" => {
                return fault("`bytes` is for the macro only: this command reads characters");
            }
            _ if says_start(first) || says_end(first) => {
                let keyword = if says_start(first) { "start" } else { "accept" };
                return fault(&format!("write `{keyword}` in place of {}", quoted(first)));
            }
            _ => return Err(self.expected("a label and `->`, as in `q0 'a' -> q1`")),
        }
        if self.is_at_end()? { Ok(()) } else { Err(self.expected("`;`")) }
    }

    /// Whether a statement may end here: before a semicolon, or with its line.
    fn is_at_end(&self) -> Result<bool, Fault> {
        let (token, line) = self.tokens.peek()?;
        Ok(matches!(token, Token::Semicolon | Token::End) || line > self.tokens.line())
    }

    fn is_at_label(&self) -> bool {
        self.tokens.is_at_literal() || self.tokens.clone().bare_label().is_some()
    }

    fn list(&mut self, is_start: bool) -> Result<(), Fault> {
        _ = self.eat(&Token::Colon)? || self.eat(&Token::Equals)?;
        let is_set = self.eat(&Token::Brace('{'))?;
        while !matches!(self.tokens.peek()?.0, Token::Semicolon | Token::End | Token::Brace('}')) {
            let name = self.name("the name of a state")?;
            let state = self.state(name);
            self.listed.push((state, self.tokens.line()));
            let state = &mut self.description.states[state];
            *(if is_start { &mut state.is_start } else { &mut state.is_accepting }) = true;
            if !self.eat(&Token::Comma)? && self.is_at_end()? {
                break;
            }
        }
        if is_set && !self.eat(&Token::Brace('}'))? { Err(self.expected("`}`")) } else { Ok(()) }
    }

    /// One transition, or a run of them as `--trace` prints it: `q0 -a-> q1 -b-> ∅`.
    fn transitions(&mut self, from: &'t str) -> Result<(), Fault> {
        let mut from = self.state(from);
        loop {
            let labels = self.labels()?;
            if !self.eat(&Token::Arrow)? {
                return Err(self.expected("`->`"));
            } else if self.eat(&Token::Nowhere)? {
                return Ok(());
            }
            let to = self.name("the name of a state")?;
            let to = self.state(to);
            labels.into_iter().try_for_each(|label| self.description.add_edge(from, label, to))?;
            if !self.tokens.is_at_hyphen() {
                return Ok(());
            }
            from = to;
        }
    }

    fn labels(&mut self) -> Result<Vec<Expr>, Fault> {
        if !self.tokens.is_at_literal() {
            return match self.tokens.bare_label().filter(|label| !label.is_empty()) {
                Some(label) => self.description.labels(label, self.tokens.line()),
                None => Err(self.expected("a label, as in `q0 'a' -> q1`")),
            };
        }
        let mut labels = vec![self.literal()?];
        while self.eat(&Token::Comma)? {
            labels.push(self.literal()?);
        }
        Ok(labels)
    }

    fn literal(&mut self) -> Result<Expr, Fault> {
        let (label, text, line) = match self.tokens.peek()? {
            (Token::Char(symbol), line) => (Expr::symbol(symbol), symbol.into(), line),
            (Token::String(text), line) => (self.description.pattern(&text, line)?, text, line),
            _ => return Err(self.expected(r#"a label such as 'a' or "[a-z]""#)),
        };
        let is_string = matches!(self.tokens.next()?, Token::String(_));
        let doubt = if is_epsilon(&text) {
            Some(format!(r#"`{text}` is a letter here; an empty move has the label """#))
        } else {
            hints::in_label(&text, self.description.conventions.notation).filter(|_| is_string)
        };
        self.description.warnings.extend(doubt.map(|cause| Fault::at(line, cause)));
        Ok(label)
    }

    fn finish(mut self) -> Result<Description, Fault> {
        self.description.settle_ends("add a line such as `start q0;`")?;
        // A state that is only listed does nothing, so its name is most likely misspelt.
        let Description { states, edges, .. } = &self.description;
        let mut is_known: Vec<bool> =
            states.iter().map(|q| q.is_start && (q.is_accepting || edges.is_empty())).collect();
        edges.iter().flat_map(|edge| [edge.0, edge.2]).for_each(|state| is_known[state] = true);
        if let Some(&(state, line)) = self.listed.iter().find(|&&(state, _)| !is_known[state]) {
            let name = quoted(&states[state].name);
            return Err(Fault::at(
                line,
                format!("unknown state {name}: no transition mentions it"),
            ));
        }
        Ok(self.description)
    }

    fn state(&mut self, name: &'t str) -> usize {
        *self.states.entry(name).or_insert_with(|| self.description.add_state(name.into()))
    }

    fn name(&mut self, expected: &str) -> Result<&'t str, Fault> {
        let (Token::Name(name), _) = self.tokens.peek()? else {
            return Err(self.expected(expected));
        };
        self.tokens.next().map(|_| name)
    }

    fn eat(&mut self, token: &Token) -> Result<bool, Fault> {
        let found = self.tokens.peek()?.0 == *token;
        if found {
            self.tokens.next()?;
        }
        Ok(found)
    }

    fn expected(&self, what: &str) -> Fault {
        self.tokens.peek().map_or_else(
            |fault| fault,
            |(token, line)| {
                let line = if token == Token::End { self.tokens.line() } else { line };
                Fault::at(line, format!("expected {what}, found {token}"))
            },
        )
    }
}
