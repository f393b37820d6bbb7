//! The output formats that the library does not have.

mod jflap;
mod layout;
mod place;
mod svg;
mod text;

use unicode_width::UnicodeWidthStr;

pub(crate) use jflap::jflap;
pub(crate) use svg::svg;
pub(crate) use text::text;

/// Whether XML can hold `c` at all, be it as a reference.
fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// `text` as the content of an element or of an attribute, in XML or in HTML.
pub(crate) fn escape_xml(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ if !is_xml_char(c) => escaped.extend(c.escape_default()),
            _ if c.is_control() => escaped += &format!("&#{};", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// `text` with blanks after it, up to `width` columns of a terminal.
pub(crate) fn pad(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// `text` on one line, cut after `limit` characters.
pub(crate) fn shorten(text: &str, limit: usize) -> String {
    let mut short = String::new();
    let mut chars = text.chars();
    for c in chars.by_ref().take(limit) {
        if c.is_control() { short.extend(c.escape_default()) } else { short.push(c) }
    }
    short.extend(chars.next().map(|_| '…'));
    short
}
