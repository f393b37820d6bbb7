//! Cells that a spreadsheet neither evaluates nor converts.

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

pub(crate) fn csv_row<const N: usize>(cells: [&str; N]) -> String {
    cells.map(cell).join(",") + "\n"
}

/// An apostrophe in front is how a spreadsheet is told that a cell is text.
pub(super) fn cell(text: &str) -> String {
    let lower = text.to_lowercase();
    let is_date = MONTHS.iter().any(|month| lower.starts_with(month));
    let is_plain_number = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    // A name such as `1a.jff` is a file's, and neither a number nor a date.
    let is_file =
        text.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic));
    let is_value = (text.starts_with(char::is_numeric) && !is_plain_number)
        || (is_date && text.contains(char::is_numeric))
        || matches!(&*lower, "true" | "false");
    let is_formula = text.starts_with(['=', '+', '-', '@', '\'']);
    let text = if (is_value && !is_file) || is_formula { format!("'{text}") } else { text.into() };
    if text.contains([',', ';', '"', '{', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
