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
