//! Tables that are aligned with blanks. An empty cell shows only by where the others stand.

use std::collections::HashSet;
use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::cells::{Marks, is_corner, without_marks};
use super::rows::{MAX_CELLS, Row, is_comment, is_rule};
use crate::read::fault::Fault;
use crate::read::marks::{says_end, says_start};
use crate::spell::quoted;

const TAB_STOP: usize = 8;

pub(super) struct Line {
    number: usize,
    words: Vec<Word>,
}

impl Line {
    /// How many of its words after the first are one character, as letters are.
    pub fn letters(&self) -> usize {
        self.words[1..].iter().filter(|word| word.text.chars().count() == 1).count()
    }

    /// Whether it has several words, or is a lone letter.
    pub fn could_be_header(&self) -> bool {
        self.words.len() > 1 || !is_corner(&self.words[0].text)
    }

    pub fn has_arrow(&self) -> bool {
        let mut marks = Marks::default();
        !marks.strip(&self.words[0].text).is_empty() && marks.is_start && self.words.len() > 1
    }

    /// Whether it is a row of states, to judge by the lines `above` and `below` it.
    pub fn is_row(&self, above: &Line, below: &Line) -> bool {
        let is_named = !is_corner(&self.words[0].text) || above.letters() > 1;
        above.has_arrow()
            || (is_named
                && self.words[0].span.start < below.words[0].span.end
                && self.words.len().abs_diff(above.words.len()) <= 1)
    }

    /// Whether it is a sentence such as `* marks an accepting state`, with none of these `names`.
    fn is_legend(&self, names: &HashSet<String>) -> bool {
        let [first, .., last] = &self.words[..] else { return false };
        (without_marks(&first.text) != first.text || last.text.ends_with('.'))
            && last.text.chars().filter(char::is_ascii_lowercase).count() > 2
            && !self.words[1..].iter().any(|word| names.contains(without_marks(&word.text)))
    }
}

#[derive(Clone)]
struct Word {
    text: String,
    /// Its columns on the screen.
    span: Range<usize>,
}

/// The lines that have words, but for comments and legends. `None` if there are too many words.
pub(super) fn lines(text: &str) -> Option<Vec<Line>> {
    let (mut lines, mut room) = (Vec::new(), MAX_CELLS);
    for (number, line) in (1..).zip(text.lines()) {
        let words = words(line);
        room = room.checked_sub(words.len())?;
        if !words.is_empty() && !is_rule(line) && !is_comment(line.trim_start()) {
            lines.push(Line { number, words });
        }
    }
    let names = lines.iter().filter_map(|line| {
        line.words.iter().map(|word| without_marks(&word.text)).find(|name| !name.is_empty())
    });
    let names = names.map(String::from).collect();
    while lines.pop_if(|line| line.is_legend(&names)).is_some() {}
    Some(lines)
}

/// A blank parts words, except in a set, after a comma, and between a mark and the first name. A
/// bar is a blank.
fn words(line: &str) -> Vec<Word> {
    let (mut words, mut at, mut is_in_set) = (Vec::<Word>::new(), 0, false);
    for c in line.chars() {
        let width = if c == '\t' { TAB_STOP - at % TAB_STOP } else { c.width().unwrap_or(0) };
        let is_first = words.len() == 1;
        let goes_on = |word: &Word| match at - word.span.end {
            0 => true,
            1 if is_first && is_marks(&word.text) && without_marks(&word.text).is_empty() => true,
            _ => is_in_set || word.text.ends_with(','),
        };
        match words.last_mut() {
            _ if c.is_whitespace() || "|│".contains(c) => {}
            Some(word) if goes_on(word) => {
                word.text.extend((word.span.end < at).then_some(' '));
                word.text.push(c);
                word.span.end = at + width;
            }
            _ => words.push(Word { text: c.into(), span: at..at + width }),
        }
        is_in_set = c == '{' || (is_in_set && c != '}');
        at += width;
    }
    words
}

fn is_marks(text: &str) -> bool {
    /// Marks are joined to what follows, so without a bound a row of them would take long.
    const LONGEST: usize = 20;
    text.len() <= LONGEST && Marks::of(text).is_some()
}

/// The rows of a table whose header is the first of `lines`. What stands to the left of the first
/// heading is a column too.
pub(super) fn rows(lines: &[Line]) -> Result<Vec<Row>, Fault> {
    let is_even = lines.iter().all(|line| line.words.len() == lines[0].words.len());
    let headings = if is_even { lines[0].words.clone() } else { headings(&lines[0]) };
    let header = [String::new()].into_iter().chain(headings.iter().map(|word| word.text.clone()));
    let mut rows = vec![Row::new(lines[0].number, header.collect())];
    let mut room = MAX_CELLS;
    for line in &lines[1..] {
        room = room.checked_sub(headings.len()).ok_or_else(super::too_large)?;
        rows.push(Row::new(line.number, cells(line, &headings)?));
    }
    Ok(rows)
}

/// Words with one blank between them are one heading, as in `What it means`.
fn headings(line: &Line) -> Vec<Word> {
    let mut headings = Vec::<Word>::new();
    for word in &line.words {
        match headings.last_mut() {
            Some(last)
                if last.span.end + 1 == word.span.start && is_phrase(last) && is_phrase(word) =>
            {
                last.text = format!("{} {}", last.text, word.text);
                last.span.end = word.span.end;
            }
            _ => headings.push(word.clone()),
        }
    }
    headings
}

/// Whether a heading is no letter, and not that of the starts or the accepting states.
fn is_phrase(Word { text, .. }: &Word) -> bool {
    let is_epsilon =
        ["eps", "epsilon", "lambda"].iter().any(|name| name.eq_ignore_ascii_case(text));
    text.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
        && !(is_epsilon || says_start(text) || says_end(text))
}

fn cells(line: &Line, headings: &[Word]) -> Result<Vec<String>, Fault> {
    let (mut words, first, last) = (&line.words[..], &headings[0], &headings[headings.len() - 1]);
    let mut lead = words.iter().take_while(|word| word.span.end <= first.span.start).count();
    // Where nothing is aligned, a word too many is a mark, or a name with no heading over it.
    let is_mark = is_marks(&words[0].text);
    if lead == 0 && words.len() == headings.len() + 1 && (is_mark || !is_corner(&first.text)) {
        lead = 1;
    }
    let join = |words: &[Word]| Vec::from_iter(words.iter().map(|word| &*word.text)).join(" ");
    let mut cells = vec![join(&words[..lead])];
    words = &words[lead..];
    let is_aligned = |word: &Word| headings.iter().any(|over| over.span.start == word.span.start);
    if words.len() == headings.len() && !(is_phrase(last) && words[1..].iter().any(is_aligned)) {
        cells.extend(words.iter().map(|word| word.text.clone()));
        return Ok(cells);
    }
    cells.resize(headings.len() + 2, String::new());
    for word in words {
        let column = 1 + column(word, headings).ok_or_else(|| {
            let cause = "is under no one heading; align the columns, or write `-` in an empty cell";
            Fault::at(line.number, format!("{} {cause}", quoted(&word.text)))
        })?;
        let is_text = match column {
            1 => is_marks(&cells[1]),
            _ => headings.get(column - 1).is_none_or(is_phrase),
        };
        if !cells[column].is_empty() && !is_text {
            let cause = "shares its column; write `-` in an empty cell, and a set as `{p,q}`";
            return Err(Fault::at(line.number, format!("{} {cause}", quoted(&word.text))));
        }
        let blank = if cells[column].is_empty() { "" } else { " " };
        cells[column].extend([blank, &word.text]);
    }
    Ok(cells)
}

/// The heading that `word` stands under, or one past the last. Remarks run on past theirs.
fn column(word: &Word, headings: &[Word]) -> Option<usize> {
    let under = |start: usize, end: usize| {
        headings.partition_point(|over| over.span.end <= start)
            ..headings.partition_point(|over| over.span.start < end)
    };
    let Range { start, end } = word.span;
    let (exact, near) = (under(start, end), under(start.saturating_sub(1), end + 1));
    match (exact.len(), exact.start) {
        (1, column) => Some(column),
        (0, after @ 1..) if is_phrase(&headings[after - 1]) => Some(after - 1),
        (0, _) if near.len() == 1 => Some(near.start),
        (0, after) if after == headings.len() => Some(after),
        _ => None,
    }
}
