//! Automata and expressions from files.

mod cursor;
mod decode;
mod description;
mod dot;
mod expression;
mod fault;
mod jflap;
mod labels;
mod marks;
mod table;
mod text;
mod tokens;
mod xml;

use kleene_automata::Class;

pub use crate::notation::Notation;
pub use description::Description;
pub(crate) use description::Expression;
pub use fault::Fault;
pub use jflap::Commas;

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 8 << 20;

const FORMATS: &str = "the file is in no known format: JFLAP's XML, DOT, a transition table, \
                       transitions such as `q0 a -> q1`, or one expression";

/// What the user has said about the files, where they do not say it themselves.
#[derive(Clone, Debug, Default)]
pub struct Conventions {
    pub commas: Commas,
    pub notation: Option<Notation>,
    pub alphabet: Option<Class>,
    /// The names of states, for a file that marks none.
    pub start: Vec<String>,
    pub accept: Vec<String>,
}

/// Reads a file in any format. Its content tells which, not its name.
pub fn read(bytes: &[u8], conventions: &Conventions) -> Result<Description, Fault> {
    if bytes.len() > MAX_FILE_SIZE {
        let limit = MAX_FILE_SIZE >> 20;
        return Err(Fault::new(format!("the file is larger than the limit of {limit} MiB")));
    }
    if let Some(cause) = binary_format(bytes) {
        return Err(Fault::new(cause));
    }
    let source = decode::decode(bytes)?;
    if source.trim().is_empty() {
        return Err(Fault::new("the file is empty"));
    } else if xml::is_xml(&source) {
        return jflap::read(&source, conventions);
    }
    // What is in the text format must stay so, whatever else it looks like.
    text::read(&source, conventions).or_else(|fault| {
        if dot::is_dot(&source) {
            dot::read(&source, conventions)
        } else if let Some(cause) = foreign_format(&source) {
            Err(Fault::new(cause).with_help(FORMATS))
        } else {
            match table::read(&source, conventions) {
                Some(Ok(table)) => Ok(table),
                _ if text::is_text(&source) => Err(fault),
                Some(refusal) => refusal,
                None => expression::read(&source, conventions)
                    .unwrap_or_else(|| Err(fault.with_help(FORMATS))),
            }
        }
    })
}

fn binary_format(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            "the file is a workbook, a document or an archive; save a table as CSV"
        }
        [b'%', b'P', b'D', b'F', ..] | [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] => {
            "the file is a picture or a PDF; give the file that it was made from"
        }
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            "the file is in UTF-32; save it as UTF-8"
        }
        _ => return None,
    })
}

fn foreign_format(source: &str) -> Option<&'static str> {
    let source = source.trim_start();
    let after_bracket = source.strip_prefix(['{', '[']).map(str::trim_start);
    if after_bracket.is_some_and(|rest| rest.starts_with(['"', '{']) && rest.contains("\":")) {
        Some("JSON is not read")
    } else if ["flowchart ", "stateDiagram", "graph LR"].iter().any(|s| source.starts_with(s)) {
        Some("Mermaid is written, but not read")
    } else {
        None
    }
}
