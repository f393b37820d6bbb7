//! The lines of a file of patterns, the same however an editor saved it.

use kleene_automata::pipeline::CollectVec;

/// The line in which a file is not UTF-8, if one is to blame, and what is wrong.
pub type Fault = (Option<usize>, String);

/// The lines that are not blank, each with its number.
pub fn numbered_lines(bytes: &[u8]) -> Result<Vec<(usize, String)>, Fault> {
    let advise = |(line, cause)| (line, format!("{cause}\nhelp: save the file as UTF-8"));
    let text = decode(bytes).map_err(advise)?;
    // Files that were joined have a byte-order mark at each seam.
    let lines = (1..).zip(lines(text).map(|line| line.trim_start_matches('\u{FEFF}')));
    let lines = lines.filter(|(_, line)| !line.trim_matches([' ', '\t']).is_empty());
    Ok(lines.map(|(number, line)| (number, line.to_owned())).collect_vec())
}

/// A warning about the first of `lines` whose pattern has a character that no editor shows: an
/// invisible one, or a blank at either end. `pattern_of` gives the part of a line that counts.
pub fn unseen(lines: &[(usize, String)], pattern_of: fn(&str) -> &str) -> Option<(usize, String)> {
    let mut doubtful = lines.iter().filter_map(|(number, line)| {
        let line = pattern_of(line);
        let hidden = line.chars().find(|&c| is_hidden(c)).map(|c| {
            let code = u32::from(c);
            format!("the invisible character U+{code:04X} is part of the pattern; remove it, or write `\\x{{{code:X}}}`")
        });
        Some((*number, hidden.or_else(|| outer_blank(line))?))
    });
    let (number, cause) = doubtful.next()?;
    Some(match doubtful.next() {
        Some((next, _)) => (number, format!("{cause} (line {next} is the next such line)")),
        None => (number, cause),
    })
}

/// Control characters, blanks outside ASCII, the soft hyphen, and marks of no width.
fn is_hidden(c: char) -> bool {
    (c.is_control() || c.is_whitespace()) && c != ' ' && c != '\t'
        || matches!(c, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

fn outer_blank(rule: &str) -> Option<String> {
    let (side, blank) = match rule.as_bytes() {
        [first @ (b' ' | b'\t'), ..] => ("start", first),
        [.., last] if trim_end(rule).len() < rule.len() => ("end", last),
        _ => return None,
    };
    let (name, spelling) = if *blank == b' ' { ("blank", "[ ]") } else { ("tab", "\\t") };
    Some(format!("the {name} at the {side} is part of the rule; remove it, or write `{spelling}`"))
}

/// `pattern` without the blanks at its end, but for one that is escaped.
pub fn trim_end(pattern: &str) -> &str {
    let bare = pattern.trim_end_matches([' ', '\t']);
    let is_escaped = (bare.len() - bare.trim_end_matches('\\').len()) % 2 == 1;
    &pattern[..pattern.len().min(bare.len() + usize::from(is_escaped))]
}

fn decode(bytes: &[u8]) -> Result<&str, Fault> {
    let marked = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        _ => None,
    };
    if let Some(encoding) = marked {
        return Err((None, format!("the file is encoded as {encoding}")));
    }
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok("") };
    let (text, line_after) = (chunk.valid(), |before| Some(lines(before).count()));
    // ASCII in UTF-16 with no mark is well-formed UTF-8 too.
    if let Some((before, _)) = text.split_once('\0') {
        let cause = "a zero byte, as in UTF-16; to match one, write `\\x00`";
        return Err((line_after(before), cause.into()));
    }
    match chunk.invalid() {
        [] => Ok(text),
        [byte, ..] => Err((line_after(text), format!("the byte 0x{byte:02X} is not UTF-8"))),
    }
}

/// A line ends in LF, CRLF or CR.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}
