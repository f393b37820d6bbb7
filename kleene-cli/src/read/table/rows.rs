//! From the text of a table to its rows and cells.

use std::rc::Rc;

use super::cells::without_marks;
use crate::read::cursor::Cursor;

pub(super) const MAX_CELLS: usize = 2_000_000;

#[derive(Clone)]
pub(super) struct Row {
    /// The line of each cell. The last one stands for all the rest.
    lines: Rc<[usize]>,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
    /// How many cells are written, empty or not.
    pub width: usize,
}

impl Row {
    pub fn new(line: usize, cells: Vec<String>) -> Row {
        Row::on_lines([line].into(), cells)
    }

    fn on_lines(lines: Rc<[usize]>, mut cells: Vec<String>) -> Row {
        let width = cells.len();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        Row { lines, cells, width }
    }

    pub fn line(&self, column: usize) -> usize {
        self.lines[column.min(self.lines.len() - 1)]
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The row with the cell of `column` in front. A title stays as it is.
    pub fn with_first(&self, column: usize) -> Row {
        let mut cells = self.cells.clone();
        if cells.len() > 1 || self.width > column {
            cells.resize(cells.len().max(column + 1), String::new());
            cells[..=column].rotate_right(1);
        }
        Row::on_lines(self.lines.clone(), cells)
    }

    /// The cells that hold something, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(String::as_str).enumerate().filter(|(_, cell)| !cell.is_empty())
    }

    /// Whether it is empty, or a title, a legend or a comment, which may stand anywhere.
    fn is_prose(&self) -> bool {
        let mut cells = self.filled().map(|(_, cell)| cell);
        let Some(first) = cells.next() else { return true };
        let words = |text: &str| text.split_whitespace().count();
        let is_sentence = words(first) > 2 && words(without_marks(first)) > 1;
        is_comment(first) || (is_sentence && !first.contains('{') && cells.next().is_none())
    }
}

pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with("# ") || line.starts_with("//")
}

/// Whether `line` is only drawn: a rule, a border, or the fence of a block of code.
pub(super) fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=_`".contains(c) || ('─'..='╿').contains(&c);
    line.chars().all(|c| is_stroke(c) || "+|: \t".contains(c)) && line.contains(is_stroke)
}

/// The rows that are not prose. `None` if there are too many cells.
pub(super) fn delimited(text: &str, delimiter: char) -> Option<Vec<Row>> {
    let (mut cursor, mut rows, mut room) = (Cursor::new(text), Vec::new(), MAX_CELLS);
    while !cursor.rest.is_empty() {
        let (line, mut cells) = (cursor.line, vec![cell(&mut cursor, delimiter)]);
        while cursor.bump() == Some(delimiter) {
            room = room.checked_sub(1)?;
            cells.push(cell(&mut cursor, delimiter));
        }
        let row = Row::new(line, cells);
        if !row.is_prose() {
            room = room.checked_sub(1)?;
            rows.push(row);
        }
    }
    Some(rows)
}

/// The rows of a table in Markdown, without the text around it.
pub(super) fn markdown(text: &str) -> Option<Vec<Row>> {
    let is_row = |line: &str| line.contains(['|', '│']) && !is_rule(line);
    let lines = text.lines().map(|line| if is_row(line) { line } else { "" });
    let text = Vec::from_iter(lines).join("\n").replace('│', "|").replace(r"\|", r"[\x7C]");
    let mut rows = delimited(&text, '|')?;
    rows.iter_mut().flat_map(|row| &mut row.cells).for_each(|cell| *cell = without_markup(cell));
    Some(rows)
}

fn without_markup(cell: &str) -> String {
    const ESCAPES: [(&str, &str); 9] = [
        (r"\*", "∗"),
        (r"\ast", "∗"),
        (r"\{", "{"),
        (r"\}", "}"),
        (r"\rightarrow", "→"),
        (r"\to", "→"),
        ("&rarr;", "→"),
        (r"\emptyset", "∅"),
        (r"\varnothing", "∅"),
    ];
    if cell == r"\*" {
        return "*".into();
    }
    let mut cell = ESCAPES.iter().fold(cell.to_owned(), |cell, (from, to)| cell.replace(from, to));
    // A lone star marks an accepting state, and a pair of them is emphasis.
    for pair in ["`", "$", "**", "*"] {
        if cell.matches(pair).count() % 2 == 0 {
            cell = cell.replace(pair, "");
        }
    }
    cell.trim().into()
}

/// The columns of `rows` as rows, for a table with its letters down the side. `None` if there are
/// too many cells.
pub(super) fn transposed(rows: &[Row]) -> Option<Vec<Row>> {
    let width = rows.iter().map(|row| row.cells.len()).max()?;
    // A title is one cell at the left.
    let rows = &rows[rows.iter().position(|row| row.cells.len() > 1)?..];
    let lines: Rc<[usize]> = rows.iter().map(|row| row.line(0)).collect();
    let column = |column| {
        Row::on_lines(lines.clone(), rows.iter().map(|row| row.cell(column).into()).collect())
    };
    let columns = (0..width).map(column).filter(|row| !row.cells.is_empty());
    (width.saturating_mul(rows.len()) <= MAX_CELLS).then(|| columns.collect())
}

fn cell(cursor: &mut Cursor, delimiter: char) -> String {
    let is_inside = |c| c != delimiter && c != '\n';
    cursor.take_while(|c| is_inside(c) && c.is_whitespace());
    let mut text = quoted(cursor, delimiter).unwrap_or_default();
    let rest = cursor.take_while(is_inside);
    text += rest;
    // By hand, `{p,q}` is written without quotes.
    if rest.rfind('{') > rest.rfind('}') && rest.trim() != "{" && !rest.starts_with('[') {
        let end = cursor.rest.find(['{', '}', '\n']);
        if let Some(end) = end.filter(|&end| cursor.rest[end..].starts_with('}')) {
            text += cursor.advance(end);
            text += cursor.take_while(is_inside);
        }
    }
    // An apostrophe in front is how a spreadsheet is told that a cell is text.
    let text = text.trim();
    let is_literal = text.chars().count() == 3 && text.ends_with('\'');
    text.strip_prefix('\'').filter(|rest| !rest.is_empty() && !is_literal).unwrap_or(text).into()
}

/// A cell in double quotes. A quote that is not closed at the end of a cell is a letter.
fn quoted(cursor: &mut Cursor, delimiter: char) -> Option<String> {
    let inside = cursor.rest.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let after = inside[end + 1..].trim_start_matches(' ');
    (after.is_empty() || after.starts_with([delimiter, '\n'])).then(|| {
        cursor.advance(end + 2);
        inside[..end].replace("\"\"", "\"")
    })
}
