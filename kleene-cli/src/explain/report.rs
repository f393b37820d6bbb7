//! An explanation as plain data, and its two forms: for a terminal, and as a web page.

use std::fmt::Display;

use kleene_automata::draw::Diagram;
use kleene_automata::{Error, Expr};
use unicode_width::UnicodeWidthStr;

use crate::notation::Notation;
use crate::spell::{count, pad, shorten};
use crate::write::{escape_xml, svg};

/// The most rows of a table that are shown, and the most characters of a cell or an expression.
const MAX_ROWS: usize = 40;
const MAX_CELL: usize = 200;
const MAX_CODE: usize = 2000;

/// The most states of an automaton that gets a picture.
const MAX_PICTURED: usize = 60;

pub(crate) struct Report {
    subject: String,
    pub(super) notation: Notation,
    blocks: Vec<Block>,
}

enum Block {
    Heading(String),
    Paragraph(String),
    Code(String),
    /// The first row is the header.
    Table(Vec<Vec<String>>),
    Picture(Option<Diagram>),
}

impl Report {
    pub(super) fn new(subject: &str, notation: Notation) -> Report {
        Report { subject: shorten(subject, MAX_CELL), notation, blocks: Vec::new() }
    }

    pub(super) fn heading(&mut self, title: &str) {
        let number =
            1 + self.blocks.iter().filter(|block| matches!(block, Block::Heading(_))).count();
        self.blocks.push(Block::Heading(format!("{number}. {title}")));
    }

    pub(super) fn paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph(shorten(&text.into(), MAX_CODE)));
    }

    /// Says why a construction could not go on.
    pub(super) fn stop(&mut self, error: impl Display) {
        self.paragraph(format!("It stops, because {error}."));
    }

    /// Shows the expression that a construction ends in, and returns whether there is one.
    pub(super) fn conclude(&mut self, result: Result<Expr, Error>) -> bool {
        let text = result.and_then(|expr| self.notation.expr(&expr));
        match &text {
            Ok(text) => {
                self.paragraph("The expression is:");
                self.code(text);
            }
            Err(error) => self.stop(error),
        }
        text.is_ok()
    }

    pub(super) fn code(&mut self, code: &str) {
        self.blocks.push(Block::Code(shorten(code, MAX_CODE)));
    }

    /// A table of the first few `rows`. The others are counted, but never computed.
    pub(super) fn table(
        &mut self,
        header: &[impl AsRef<str>],
        rows: impl ExactSizeIterator<Item = Vec<String>>,
    ) {
        let hidden = rows.len().saturating_sub(MAX_ROWS);
        self.whole_table(header, rows.take(MAX_ROWS));
        if hidden > 0 {
            self.paragraph(format!("… and {}.", count(hidden, "more row")));
        }
    }

    pub(super) fn whole_table(
        &mut self,
        header: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let mut table = vec![header.iter().map(|cell| cell.as_ref().to_owned()).collect()];
        table.extend(rows);
        table.iter_mut().flatten().for_each(|cell: &mut String| *cell = shorten(cell, MAX_CELL));
        self.blocks.push(Block::Table(table));
    }

    /// A picture, which only the web page shows, and only if there are few `states`.
    pub(super) fn picture(&mut self, states: usize, diagram: impl FnOnce() -> Diagram) {
        if states > 0 {
            self.blocks.push(Block::Picture((states <= MAX_PICTURED).then(diagram)));
        }
    }

    pub(crate) fn to_text(&self) -> String {
        let mut blocks = Vec::new();
        for block in &self.blocks {
            blocks.push(match block {
                Block::Heading(title) => format!("{title}\n{}\n", "=".repeat(title.width())),
                Block::Paragraph(text) => wrap(text),
                Block::Code(code) => format!("    {code}\n"),
                Block::Table(rows) => align(rows),
                Block::Picture(_) => continue,
            });
        }
        blocks.join("\n")
    }

    pub(crate) fn to_html(&self) -> String {
        let (subject, style) = (escape_xml(&self.subject), include_str!("page.css"));
        let mut page = format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{subject}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{subject}</h1>\n"
        );
        for block in &self.blocks {
            page += &match block {
                Block::Heading(title) => element("h2", title),
                Block::Paragraph(text) => element("p", text),
                Block::Code(code) => element("pre", code),
                Block::Table(rows) => html_table(rows),
                Block::Picture(diagram) => match diagram.as_ref().map(svg) {
                    Some(Ok(svg)) => format!("<figure>\n{svg}</figure>"),
                    _ => element("p", "This automaton is too large for a picture."),
                },
            };
            page.push('\n');
        }
        page + "</body>\n</html>\n"
    }
}

fn wrap(text: &str) -> String {
    const COLUMNS: usize = 80;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < COLUMNS => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n") + "\n"
}

fn align(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let mut widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    // Nothing is aligned after the last column, so one long cell need not stretch its rule.
    widths.last_mut().into_iter().for_each(|last| *last = (*last).min(60));
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<String> =
            row.iter().zip(&widths).map(|(cell, &width)| pad(cell, width)).collect();
        format!("    {}\n", cells.join("  ").trim_end())
    };
    [&rows[0], &rule].into_iter().chain(&rows[1..]).map(line).collect()
}

fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>", escape_xml(text))
}

fn html_table(rows: &[Vec<String>]) -> String {
    /// On paper, a cell with more characters than this may be broken anywhere. A name never is.
    const SHORT: usize = 5;
    let row = |tag: &str, row: &[String]| {
        let cell = |text: &String| match text.width() {
            0..=SHORT => element(tag, text),
            _ => format!("<{tag} class=\"long\">{}</{tag}>", escape_xml(text)),
        };
        format!("<tr>{}</tr>\n", String::from_iter(row.iter().map(cell)))
    };
    let body = String::from_iter(rows[1..].iter().map(|cells| row("td", cells)));
    format!("<table>\n<thead>{}</thead>\n{body}</table>", row("th", &rows[0]))
}
