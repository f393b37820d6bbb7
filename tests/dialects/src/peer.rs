//! PCRE2, Oniguruma and Python's `re`, behind one method.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use inputs::Groups;
use onig::{MatchParam, RegexOptions, Region, SearchOptions};
use serde_json::{Value, json};

use crate::Dialect;

/// A text, and the offset at which the search starts.
pub type Query<'t> = (&'t [u8], usize);
/// The groups of the leftmost match, if there is one. An engine may also give up.
type Answer = Result<Option<Groups>, ()>;

/// The engine that a dialect is named after.
pub enum Peer {
    Pcre,
    Oniguruma,
    Python(Child, BufReader<ChildStdout>),
}

impl Peer {
    /// Python is `KLEENE_PYTHON`, or else `python3.11`.
    pub fn of(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Pcre => Self::Pcre,
            Dialect::Oniguruma => Self::Oniguruma,
            Dialect::Python => {
                let python = std::env::var("KLEENE_PYTHON").unwrap_or("python3.11".into());
                let mut command = Command::new(python);
                command.args(["-c", include_str!("peer.py")]);
                let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
                let mut child = child.expect("Python 3.11 is installed");
                let output = BufReader::new(child.stdout.take().unwrap());
                Self::Python(child, output)
            }
        }
    }

    /// An answer for each query, unless it refuses the pattern.
    pub fn search(
        &mut self,
        pattern: &str,
        bytes: bool,
        queries: &[Query<'_>],
    ) -> Result<Vec<Answer>, String> {
        match self {
            Self::Pcre => pcre(pattern, bytes, queries).map_err(|error| error.to_string()),
            Self::Oniguruma => oniguruma(pattern, queries).map_err(|error| error.to_string()),
            Self::Python(child, output) => {
                let latin1 = |text: &[u8]| text.iter().copied().map(char::from).collect::<String>();
                let queries: Vec<_> =
                    queries.iter().map(|&(text, at)| (latin1(text), at)).collect();
                let request = format!("{}\n", json!([pattern, bytes, queries]));
                child.stdin.as_mut().unwrap().write_all(request.as_bytes()).unwrap();
                let line = output.lines().next().expect("Python answers").unwrap();
                match serde_json::from_str(&line).unwrap() {
                    Value::Array(answers) => Ok(answers.iter().map(|a| Ok(groups(a))).collect()),
                    refusal => Err(refusal.to_string()),
                }
            }
        }
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        if let Self::Python(child, _) = self {
            // That closes its input, at which it ends.
            drop(child.wait());
        }
    }
}

fn pcre(pattern: &str, bytes: bool, queries: &[Query<'_>]) -> Result<Vec<Answer>, pcre2::Error> {
    // These optimizations are meant to change no answer, but do so in a few corners.
    let pattern = format!("(*LF)(*NO_AUTO_POSSESS)(*NO_START_OPT)(*NO_DOTSTAR_ANCHOR){pattern}");
    let regex = pcre2::bytes::RegexBuilder::new().utf(!bytes).build(&pattern)?;
    let mut spans = regex.capture_locations();
    let answer = |&(text, start): &Query<'_>| {
        let found = regex.captures_read_at(&mut spans, text, start).map_err(drop)?;
        let span = |group| spans.get(group).map(|(start, end)| start..end);
        Ok(found.map(|_| (0..spans.len()).map(span).collect()))
    };
    Ok(queries.iter().map(answer).collect())
}

fn oniguruma(pattern: &str, queries: &[Query<'_>]) -> Result<Vec<Answer>, onig::Error> {
    let options = RegexOptions::REGEX_OPTION_CAPTURE_GROUP;
    let regex = onig::Regex::with_options(pattern, options, onig::Syntax::oniguruma())?;
    let answer = |&(text, start): &Query<'_>| {
        let (text, mut spans) = (str::from_utf8(text).map_err(drop)?, Region::new());
        let (options, limits) = (SearchOptions::SEARCH_OPTION_NONE, MatchParam::default());
        let found =
            regex.search_with_param(text, start, text.len(), options, Some(&mut spans), limits);
        let span = |group| spans.pos(group).map(|(start, end)| start..end);
        Ok(found.map_err(drop)?.map(|_| (0..spans.len()).map(span).collect()))
    };
    Ok(queries.iter().map(answer).collect())
}

fn groups(answer: &Value) -> Option<Groups> {
    let span = |span: &Value| Some(span[0].as_u64()? as usize..span[1].as_u64()? as usize);
    Some(answer.as_array()?.iter().map(span).collect())
}
