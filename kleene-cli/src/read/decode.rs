//! From the bytes of a file to its text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::fault::Fault;
use super::xml::is_xml;

/// The text of `bytes`, with `\n` for every line ending.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Fault> {
    // A byte-order mark overrules the encoding.
    let (text, encoding, is_malformed) = declared(bytes).unwrap_or(UTF_8).decode(bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if let Some((before, _)) = text.split_once('\u{FFFD}').filter(|_| is_malformed) {
        let example = match is_xml(&text) {
            true => r#"<?xml version="1.0" encoding="windows-1252"?>"#,
            false => "// encoding: windows-1252",
        };
        let cause = format!(
            "the text is not valid {}; save it as UTF-8, or declare its encoding on the first \
             line, as in {example}",
            encoding.name()
        );
        return Err(Fault::at(1 + before.matches('\n').count(), cause));
    }
    // Some tools add a second mark, and DOS ends a file with Ctrl-Z.
    Ok(text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A').to_owned())
}

/// The encoding that the file shows: in an XML declaration, in a comment on its first two lines, by
/// DOT's `charset`, or as UTF-16 does, by the zero in its first character.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = match bytes {
        [1..=0xFF, 0, ..] => return Some(UTF_16LE),
        [0, 1..=0xFF, ..] => return Some(UTF_16BE),
        _ => String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]),
    };
    let label = match head.split_once("<?xml") {
        Some((_, rest)) if is_xml(&head) => value_of("encoding", rest.split("?>").next()?),
        _ => {
            let lines = head.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
            let charset = || value_of("charset", head.split_once("digraph")?.1);
            lines.take(2).find_map(label_in_comment).or_else(charset)
        }
    }?;
    // Python's names, such as `latin-1` and `iso_8859_1`, differ from the web's in their hyphens.
    let names = [label.replace('_', "-"), label.replace(['-', '_'], "")];
    let encoding = names.iter().find_map(|it| Encoding::for_label_no_replacement(it.as_bytes()))?;
    // The declaration was legible as ASCII, so a claim of UTF-16 is left from an earlier save.
    Some(encoding.output_encoding())
}

/// Only a comment that begins with the word counts, so that prose about encodings declares none.
fn label_in_comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches('"');
    let comment = line.strip_prefix("//").or(line.strip_prefix('#'))?;
    let comment = comment.trim_start_matches([' ', '-', '*']);
    value_of("coding", comment).filter(|_| comment.trim_start_matches("en").starts_with("coding"))
}

fn value_of<'t>(key: &str, text: &'t str) -> Option<&'t str> {
    let (_, rest) = text.split_once(key)?;
    let rest = rest.trim_start().strip_prefix([':', '='])?.trim_start_matches([' ', '"', '\'']);
    rest.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).next()
}
