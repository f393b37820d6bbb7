//! Files of named patterns, with a `name = pattern` in each line.

use kleene_automata::pipeline::Interner;
use kleene_plan::file::trim_end;
use syn::Result;

use super::file::File;
use super::text::Text;

/// A pattern that has a name.
pub struct Entry {
    pub name: String,
    pub text: Text,
}

/// The entries of `file`, in order. A line that opens with `#` is a comment.
pub fn entries(file: File) -> Result<Vec<Entry>> {
    let (mut entries, mut names) = (Vec::new(), Interner::<String>::default());
    for Text { value: line, place } in file.rules() {
        let line = line.trim_start();
        if line.starts_with('#') {
            continue;
        }
        let (name, pattern) = split(line).map_err(|cause| place.error(cause))?;
        if names.intern(name) < entries.len() {
            return Err(place.error(format!("`{name}` is defined twice")));
        }
        let text = Text { value: pattern.to_owned(), place };
        entries.push(Entry { name: name.to_owned(), text });
    }
    Ok(entries)
}

/// The pattern of `line`, which is empty if that is no entry.
pub fn pattern_of(line: &str) -> &str {
    split(line.trim_start()).map_or("", |(_, pattern)| pattern)
}

/// The name and the pattern of a line, without the blanks around them.
fn split(line: &str) -> std::result::Result<(&str, &str), String> {
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-.:/".contains(c))
    };
    let parts = line.split_once('=').map(|(name, rest)| (name.trim_end(), rest.trim_start()));
    let Some((name, rest)) = parts.filter(|(name, _)| is_name(name)) else {
        return Err("expected `name = pattern`, or a comment that opens with `#`".into());
    };
    // Any blank at the end is dropped, also a no-break space, unless it is escaped.
    let pattern = if rest.trim_end().ends_with('\\') { trim_end(rest) } else { rest.trim_end() };
    if pattern.is_empty() {
        return Err(format!("`{name}` has no pattern; write `(?:)` for the empty one"));
    }
    Ok((name, pattern))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_splits_at_its_first_equals_sign() {
        for (line, name, pattern) in [
            ("pair=a=b", "pair", "a=b"),
            ("aws-key\t=\t#[0-9] \t", "aws-key", "#[0-9]"),
            ("word\u{A0}=\u{A0}a\u{A0}", "word", "a"),
            (r"gap = a\  ", "gap", r"a\ "),
            (r"slash = a\\ ", "slash", r"a\\"),
        ] {
            assert_eq!(split(line), Ok((name, pattern)));
        }
        for line in ["[0-9]+", "(?=a)b", "= a", "two words = a", "empty = "] {
            assert!(split(line).is_err(), "{line}");
        }
    }
}
