//! Small pieces of text that messages, tables and pictures share.

use kleene_automata::{ExprKind, textbook};
use unicode_width::UnicodeWidthStr;

/// The most members of a set that are shown.
pub(crate) const MAX_MEMBERS: usize = 30;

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

/// A piece of the input, fit to stand in a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shorten(text, 60))
}

/// The first few of `members`, in braces.
pub(crate) fn set(members: &[usize], name: impl Fn(usize) -> String) -> String {
    format!("{{{}}}", list(members, ", ", |&member| name(member)))
}

/// The first few of `items`.
pub(crate) fn list<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    let shown = items.iter().take(MAX_MEMBERS).map(show);
    shown.chain((items.len() > MAX_MEMBERS).then(|| "…".into())).collect::<Vec<_>>().join(separator)
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The character that `text` is, if it is just one.
pub(crate) fn sole_char(text: &str) -> Option<char> {
    text.parse().ok()
}

/// Whether `text` is a letter that courses write for the empty word.
pub(crate) fn is_epsilon(text: &str) -> bool {
    sole_char(text).is_some_and(|c| !c.is_ascii())
        && textbook::parse(text).is_ok_and(|expr| *expr.kind() == ExprKind::Epsilon)
}

/// Whether `text` is two letters or digits or more, with commas between them.
pub(crate) fn is_letter_list(text: &str) -> bool {
    let is_letter = |item: &str| sole_char(item.trim()).is_some_and(char::is_alphanumeric);
    text.contains(',') && text.split(',').all(is_letter)
}
