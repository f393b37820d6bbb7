//! What may follow a pattern: `bytes`, `possessive`, `dialect = name`, `fragments = "path"` and
//! `max_states = N`.

use kleene_automata::pipeline::{Dialect, Purpose, Syntax};
use kleene_plan::tuning::Tuning;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitInt, Result, Token};

use super::argument;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub bytes: bool,
    pub possessive: bool,
    pub dialect: Option<Dialect>,
    pub tuning: Tuning,
}

impl Options {
    /// How patterns are read.
    pub fn syntax(&self) -> Syntax {
        Syntax { possessive: self.possessive, dialect: self.dialect, ..Syntax::new(self.bytes) }
    }

    /// How patterns are read that are only parts of an automaton.
    pub fn operand_syntax(&self) -> Syntax {
        Syntax { purpose: Purpose::Operand, ..self.syntax() }
    }

    /// Reads options, each after a comma, up to a semicolon or the end.
    pub fn parse_rest(&mut self, input: ParseStream<'_>) -> Result<()> {
        let is_done = || input.is_empty() || input.peek(Token![;]);
        while !is_done() {
            input.parse::<Token![,]>()?;
            if !is_done() {
                self.parse_one(input)?;
            }
        }
        Ok(())
    }

    /// Whether an option comes next, and not an attempt at a pattern.
    pub fn is_next(input: ParseStream<'_>) -> bool {
        let is_flag = |name: Ident| name == "bytes" || name == "possessive";
        input.peek2(Token![=]) || input.fork().parse().is_ok_and(is_flag)
    }

    pub fn parse_one(&mut self, input: ParseStream<'_>) -> Result<()> {
        let unknown = |span| {
            let options = "`bytes`, `possessive`, `dialect = name`, \
                           `fragments = \"path\"` or `max_states = N`";
            Error::new(span, format!("expected the option {options}"))
        };
        let name: Ident = input.parse().map_err(|error| unknown(error.span()))?;
        let repeated = match name.to_string().as_str() {
            "bytes" => std::mem::replace(&mut self.bytes, true),
            "possessive" => std::mem::replace(&mut self.possessive, true),
            "dialect" => {
                input.parse::<Token![=]>()?;
                self.dialect.replace(dialect(input)?).is_some()
            }
            "max_states" => {
                input.parse::<Token![=]>()?;
                let count = input.parse::<LitInt>().and_then(|count| count.base10_parse());
                let count = count.map_err(|e| Error::new(e.span(), "expected a number of states"));
                self.tuning.max_states.replace(count?).is_some()
            }
            // The scope has read the file, or has its fault.
            "fragments" => {
                input.parse::<Token![=]>()?;
                argument(input).map(|_| false)?
            }
            "__force" => {
                input.parse::<Token![=]>()?;
                let way: Ident = input.parse()?;
                let forced = self.tuning.forcing(&way.to_string());
                self.tuning = forced.ok_or_else(|| Error::new(way.span(), "no such path"))?;
                false
            }
            _ => return Err(unknown(name.span())),
        };
        if repeated {
            Err(Error::new(name.span(), format!("`{name}` is given twice")))
        } else {
            Ok(())
        }
    }
}

/// Reads the name of a dialect.
pub fn dialect(input: ParseStream<'_>) -> Result<Dialect> {
    let span = input.span();
    let dialect = input.parse().ok().and_then(|name: Ident| Dialect::named(&name.to_string()));
    dialect.ok_or_else(|| Error::new(span, "expected the dialect `pcre`, `oniguruma` or `python`"))
}
