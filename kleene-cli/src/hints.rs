//! Advice on a pattern that is refused, or was most likely meant as something else.

use std::collections::BTreeSet;
use std::path::Path;

use kleene_automata::Error;

use crate::notation::Notation;
use crate::spell::{is_letter_list, quoted};

pub(crate) const INVALID_UTF8: &str = "pattern can match invalid UTF-8";

const EXTENSIONS: [&str; 8] = ["jff", "jflap", "dot", "gv", "csv", "tsv", "txt", "md"];

const LATEX: [&str; 7] =
    [r"\cup", r"\cap", r"\cdot", r"\mid", r"\epsilon", r"\varepsilon", r"\Sigma"];

const DIALECTS: &str = "respell it, since only `plan` and the macros take a dialect";

const PLUS: &str = "`+` means one or more";

/// The message of `error`, with the command's remedy where the library has one for other users.
pub(crate) fn advise(error: &Error) -> String {
    let remedy =
        r"automata read characters here; leave out `(?-u)`, and `\xff` is the character U+00FF";
    let message = with_remedy(error.to_string(), INVALID_UTF8, remedy);
    let message = message.replace("add `dialect = pcre`, `oniguruma` or `python`", DIALECTS);
    with_remedy(message, "the alphabet is not declared", "declare it, as in `--alphabet ab`")
}

/// `message` with another `remedy`, if it is about this `cause`.
pub(crate) fn with_remedy(message: String, cause: &str, remedy: &str) -> String {
    match message.rsplit_once("\nhelp: ") {
        Some((fault, _)) if fault.starts_with(cause) => format!("{fault}\nhelp: {remedy}"),
        _ => message,
    }
}

/// Whether `text` is a file, or ends as the name of one does.
pub(crate) fn names_file(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(stem, extension)| {
        stem.ends_with(char::is_alphanumeric)
            && !stem.contains(['*', '+', '?', '|', '[', '(', '{'])
            && EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension))
    });
    has_extension || text == "-" || Path::new(text).is_file()
}

pub(crate) fn is_path(pattern: &str) -> Option<String> {
    names_file(pattern).then(|| {
        format!("{} is read as a pattern; to read a file, put --file before it", quoted(pattern))
    })
}

/// A label in double quotes is a pattern of `regex` in any notation, since the file may be stored.
pub(crate) fn in_label(label: &str, notation: Option<Notation>) -> Option<String> {
    let is_sum = notation == Some(Notation::Textbook) && is_infix(&outside_classes(label), '+');
    let reading = if is_letter_list(label) {
        "it is one word, commas included".into()
    } else {
        textbook_sign(label).or(is_sum.then(|| PLUS.into()))?
    };
    let items = Vec::from_iter(label.split([',', '+']).map(str::trim));
    let choice = Some(items.join("|")).filter(|_| items.len() > 1 && !items.contains(&""));
    (notation != Some(Notation::Regex)).then(|| {
        format!(
            "the label {} is a pattern of the regex crate in any notation, so {reading}; a choice \
             is {}",
            quoted(label),
            quoted(&format!("{:?}", choice.as_deref().unwrap_or("a|b")))
        )
    })
}

pub(crate) fn is_textbook(pattern: &str) -> Option<String> {
    let sign = textbook_sign(pattern)?;
    Some(format!(
        "in {}, {sign}; --notation textbook reads it as a course does, and --notation regex \
         turns this warning off",
        quoted(pattern)
    ))
}

fn textbook_sign(pattern: &str) -> Option<String> {
    let bare = outside_classes(pattern);
    let is_greek = pattern.chars().any(|c| ('Ά'..='ώ').contains(&c) && !"ελΛΣ".contains(c));
    let is_symbol = |c: &char| "∅·⋅∪∩∖∗⁺ϵ".contains(*c) || (!is_greek && "ελΛΣ".contains(*c));
    if let Some(symbol) = bare.chars().find(is_symbol) {
        return Some(format!("`{symbol}` is a letter"));
    }
    let is_exponent = |(at, _): (usize, _)| {
        bare[..at].ends_with(|c: char| c.is_alphanumeric() || ")]*".contains(c))
            && bare[at + 1..].starts_with(|c: char| c.is_ascii_digit() || "*+{".contains(c))
    };
    if !pattern.contains("(?") && bare.match_indices('^').any(is_exponent) {
        return Some("`^` is the start of the text".into());
    }
    if pattern.contains(r" \ ") {
        return Some(r"`\ ` is a blank".into());
    }
    if let Some(command) = LATEX.iter().find(|command| pattern.contains(**command)) {
        return Some(format!("`{command}` is no command"));
    }
    // After `$`, only the end of the text can follow.
    if pattern.len() > 2 && pattern.starts_with('$') && pattern.ends_with('$') {
        return Some("`$` is the end of the text".into());
    }
    let is_set = |(at, _): (usize, _)| {
        let inside = bare[at + 1..].split_once('}').map_or("", |(inside, _)| inside);
        let has_operand = !bare[..at].is_empty() && !bare[..at].ends_with(['(', '|']);
        inside.contains(',') && (!has_operand || inside.contains(char::is_alphabetic))
    };
    if bare.match_indices('{').take(10).any(is_set) {
        return Some("braces are a count".into());
    }
    ascii_sign(pattern).map(String::from)
}

/// What is read otherwise than in a course, if `pattern` has nothing but what a course types.
fn ascii_sign(pattern: &str) -> Option<&'static str> {
    let is_course = pattern.chars().all(|c| c.is_alphanumeric() || "()*+.|&- ".contains(c));
    let words = || pattern.split(|c: char| !c.is_alphanumeric());
    // A course has few letters, unlike `colou+r`.
    let letters = BTreeSet::from_iter(words().filter(|&word| word != "eps").flat_map(str::chars));
    let is_small = letters.len() <= 4;
    let is_infix = |sign| is_infix(pattern, sign);
    let is_sum = is_small || pattern.contains(['(', '*']) || pattern.contains(" + ");
    let has_operator = pattern.contains(['*', '|', '(', '+']);
    if !is_course {
        None
    } else if is_infix('+') && !pattern.contains(".+") && is_sum {
        Some(PLUS)
    } else if !is_small {
        None
    } else if is_infix('.') {
        Some("`.` is any character")
    } else if has_operator && pattern.contains(' ') {
        Some("a blank is a letter")
    } else if has_operator && words().any(|word| word == "eps") {
        Some("`eps` is three letters")
    } else if pattern.contains('*') && (is_infix('-') || is_infix('&')) {
        Some("`-` and `&` are letters")
    } else {
        None
    }
}

/// Whether `pattern` has `sign`, and each time before an operand.
fn is_infix(pattern: &str, sign: char) -> bool {
    let begins_operand = |after: &str| after.trim_start().starts_with(|c| !")*+.|?".contains(c));
    !pattern.starts_with(sign)
        && pattern.contains(sign)
        && pattern.split(sign).skip(1).all(begins_operand)
}

/// `pattern` without its escapes, and with nothing between its square brackets.
fn outside_classes(pattern: &str) -> String {
    let (mut bare, mut depth) = (String::new(), 0usize);
    let mut chars = pattern.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        bare.extend((depth == 0).then_some(c));
    }
    bare
}
