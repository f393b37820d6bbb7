//! Recognizing a pattern that is only words, with `|` between them and flags before them.

use kleene_automata::pipeline::hir::{ClassUnicode, ClassUnicodeRange};
use kleene_automata::pipeline::{CollectVec, Encoding, Map, Syntax, Tree};

use crate::tuning::limits::MAX_DICTIONARY;

/// A table's cells name a letter in 16 bits.
const MAX_CLASSES: usize = 60_000;

pub struct Words {
    /// Each as the indices of its classes.
    pub words: Vec<Vec<u16>>,
    /// The fewest bytes of a match.
    pub least_length: usize,
}

impl Words {
    /// The words of `pattern` if it has `fewest` at least, and a tree that has only their classes.
    pub fn read(pattern: &str, syntax: Syntax, fewest: usize) -> Option<(Self, Tree)> {
        if pattern.len() > MAX_DICTIONARY || pattern.len() + 1 < 2 * fewest {
            return None;
        }
        let (syntax, pattern) = flags(pattern, Syntax { unicode: syntax.reads_chars(), ..syntax })?;
        let spelled =
            split(pattern).or_else(|| split(pattern.strip_prefix("(?:")?.strip_suffix(')')?))?;
        if spelled.len() < fewest {
            return None;
        }

        let mut tree = Tree::new(if syntax.bytes { Encoding::Utf8 } else { Encoding::Text });
        // The class and the least width of each character. ASCII has no need of hashing.
        let (mut narrow, mut wide) = ([None; 128], Map::default());
        let (mut words, mut least_length) = (Vec::new(), usize::MAX);
        for spelling in spelled {
            let (mut word, mut length) = (Vec::with_capacity(spelling.len()), 0);
            for c in spelling {
                let known = if c.is_ascii() {
                    &mut narrow[c as usize]
                } else {
                    wide.get_or_insert_with(c, || None)
                };
                let (class, width) = *known.get_or_insert_with(|| {
                    let class = cases(c, syntax);
                    let ranges =
                        class.iter().map(|range| (range.start() as u32, range.end() as u32));
                    (
                        tree.distinguish(&ranges.collect_vec()).index(),
                        class.ranges()[0].start().len_utf8(),
                    )
                });
                word.push(Some(class).filter(|&class| class < MAX_CLASSES)? as u16);
                length += width;
            }
            words.push(word);
            least_length = least_length.min(length);
        }
        Some((Self { words, least_length }, tree))
    }
}

/// The characters that `c` matches.
fn cases(c: char, syntax: Syntax) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    if syntax.ignore_case && syntax.unicode {
        class.case_fold_simple();
    } else if syntax.ignore_case {
        for other in [c.to_ascii_lowercase(), c.to_ascii_uppercase()] {
            class.push(ClassUnicodeRange::new(other, other));
        }
    }
    class
}

/// The syntax after the groups of flags that `pattern` opens with, and the rest of it.
fn flags(mut pattern: &str, mut syntax: Syntax) -> Option<(Syntax, &str)> {
    while !pattern.starts_with("(?:") {
        let Some(rest) = pattern.strip_prefix("(?") else { break };
        let flags;
        (flags, pattern) = rest.split_once(')')?;
        (syntax.ignore_case, syntax.unicode) = match flags {
            "i" => (true, syntax.unicode),
            _ if syntax.dialect.is_some() => return None,
            "u" => (syntax.ignore_case, true),
            "-u" => (syntax.ignore_case, false),
            "iu" | "ui" => (true, true),
            "i-u" => (true, false),
            _ => return None,
        };
    }
    Some((syntax, pattern))
}

/// The words between bars, each of which may stand in `(?:` and `)`. None is empty.
fn split(mut rest: &str) -> Option<Vec<Vec<char>>> {
    let mut words = Vec::new();
    loop {
        let inside = rest.strip_prefix("(?:");
        let (mut chars, mut word) = (inside.unwrap_or(rest).chars(), Vec::new());
        let mut end = loop {
            word.push(match chars.next() {
                end @ (None | Some('|' | ')')) => break end,
                Some('.' | '+' | '*' | '?' | '(' | '[' | '{' | '^' | '$') => return None,
                Some('\\') => chars.next().filter(|&c| is_escapable(c))?,
                Some(c) => c,
            });
        };
        if word.is_empty() || inside.is_some() != (end == Some(')')) {
            return None;
        }
        if inside.is_some() {
            end = chars.next();
        }
        words.push(word);
        match end {
            None => return Some(words),
            Some('|') => rest = chars.as_str(),
            Some(_) => return None,
        }
    }
}

/// Whether `\c` is just `c`.
fn is_escapable(c: char) -> bool {
    c == ' ' || (c.is_ascii_punctuation() && !matches!(c, '<' | '>'))
}
