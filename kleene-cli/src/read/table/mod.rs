//! Transition tables: a row for each state and a column for each letter, or the other way round.
//!
//! A text does not say how its cells are parted, or where its titles end. So it is cut into a grid
//! in each way, and each of the first rows is tried as the header. Only a true table has a state
//! with a row of its own in every cell. If no reading works, the one that came closest is blamed.

mod aligned;
mod cells;
mod grid;
mod reader;
mod rows;

use std::cmp::Reverse;
use std::iter::once_with;

use super::Conventions;
use super::description::Description;
use super::fault::Fault;
use aligned::Line;
use cells::{Marks, is_corner};
use grid::{Grid, MAX_TITLES};
use reader::Reader;
use rows::{MAX_CELLS, Row};

const DELIMITERS: [(char, &str); 3] = [(',', "commas"), (';', "semicolons"), ('\t', "tabs")];

/// A reading that failed, and how close it came.
struct Miss {
    fault: Fault,
    /// How many letters its header has.
    letters: usize,
    /// Whether all the cells were read, and only the start is wanting.
    is_whole: bool,
}

impl Miss {
    fn new(fault: Fault, letters: usize) -> Miss {
        Miss { fault, letters, is_whole: false }
    }
}

/// `None` if the cells are nothing like a table.
type Reading = Option<Result<Description, Miss>>;

/// `None` if the text is nothing like a table.
pub(super) fn read(text: &str, conventions: &Conventions) -> Option<Result<Description, Fault>> {
    let (mut tables, mut misses) = (Vec::new(), Vec::new());
    for (delimiter, name) in DELIMITERS {
        let Some(rows) = rows::delimited(text, delimiter) else { return Some(Err(too_large())) };
        match either_way(&rows, MAX_TITLES, conventions) {
            Some(Ok(table)) => tables.push((table, name)),
            miss => misses.push((parted(&rows), miss)),
        }
    }
    if let [(_, one), (_, other), ..] = tables[..] {
        let cause = format!("the table could be parted by {one} or by {other}; quote its cells");
        return Some(Err(Fault::new(cause)));
    } else if let Some((table, _)) = tables.pop() {
        return Some(Ok(table));
    }
    // The right delimiter is the one that parts the most rows.
    misses.sort_by_key(|&(parted, _)| Reverse(parted));
    let markdown = once_with(|| either_way(&rows::markdown(text)?, MAX_TITLES, conventions));
    let aligned = once_with(|| aligned(&aligned::lines(text)?, conventions));
    let readings = misses.into_iter().map(|(_, miss)| miss).chain(markdown).chain(aligned);
    Some(best(readings, |miss| miss.letters.min(1))?.map_err(|miss| miss.fault))
}

fn too_large() -> Fault {
    Fault::new(format!("more than the limit of {MAX_CELLS} cells"))
}

/// The first of `readings` that works, or else the first with the greatest `closeness`.
fn best(readings: impl Iterator<Item = Reading>, closeness: fn(&Miss) -> usize) -> Reading {
    let mut misses = Vec::new();
    for reading in readings.flatten() {
        match reading {
            Ok(table) => return Some(Ok(table)),
            Err(miss) => misses.push(miss),
        }
    }
    misses.into_iter().min_by_key(|miss| Reverse((miss.is_whole, closeness(miss)))).map(Err)
}

fn parted(rows: &[Row]) -> usize {
    rows.iter().filter(|row| row.cells.len() > 1).count()
}

/// With the letters in one of the first few rows, `titles`, or else down the side.
fn either_way(rows: &[Row], titles: usize, conventions: &Conventions) -> Reading {
    let has_start = rows.iter().any(|row| row.width > 1 && grid::starts(row));
    if !has_start && (parted(rows) < 2 || 2 * parted(rows) <= rows.len()) {
        return None;
    }
    let across = Some(under_titles(&Grid::new(rows), titles, conventions));
    let down = once_with(|| {
        let rows = rows::transposed(rows)?;
        // Its faults would mislead, unless the mark of a start shows that the table was meant so.
        let is_start = |cell: &String| Marks::of(cell).is_some_and(|marks| marks.is_start);
        let has_start = |row: &Row| grid::starts(row) || row.cells.iter().any(is_start);
        let is_meant = rows[1..].iter().any(has_start);
        let table = under_titles(&Grid::new(&rows), MAX_TITLES, conventions);
        (is_meant || table.as_ref().err().is_none_or(|miss| miss.is_whole)).then_some(table)
    });
    let last = once_with(|| with_names_last(rows, titles, conventions));
    best([across].into_iter().chain(down).chain(last), |miss| miss.letters.min(1))
}

/// With the names to the right of all transitions. Only a few columns of marks may follow them.
fn with_names_last(rows: &[Row], titles: usize, conventions: &Conventions) -> Reading {
    let width = rows.iter().map(|row| row.cells.len()).max()?;
    if rows.iter().any(grid::starts) || width.saturating_mul(rows.len()) > MAX_CELLS {
        return None;
    }
    // The last column of a faulty table must not pass for that of the names.
    let is_headed = |&column: &usize| {
        let mut top = rows.iter().take(titles).filter(|row| row.cells.len() > 1);
        top.any(|row| is_heading(row.cell(column)) || row.cell(column) == "Q")
    };
    (1..width).rev().take(4).filter(is_headed).find_map(|column| {
        let grid = Grid::with_names(rows, column);
        if rows.iter().flat_map(|row| grid.transitions(row)).any(|cell| grid.has_states(cell, 0)) {
            return None;
        }
        let rows = Vec::from_iter(rows.iter().map(|row| row.with_first(column)));
        let table = under_titles(&Grid::with_names(&rows, 0), titles, conventions);
        table.as_ref().err().is_none_or(|miss| miss.is_whole).then_some(table)
    })
}

/// With blanks between the cells. Here the header decides where the columns are.
fn aligned(lines: &[Line], conventions: &Conventions) -> Reading {
    // Below a faulty header, a row of states could pass for a good one.
    let is_row = |at: usize| at > 0 && lines[at].is_row(&lines[at - 1], &lines[at + 1]);
    let headers = (0..lines.len().saturating_sub(1).min(MAX_TITLES)).take_while(|&at| !is_row(at));
    let readings = headers.filter(|&at| lines[at].could_be_header()).map(|header| {
        match aligned::rows(&lines[header..]) {
            Ok(rows) => either_way(&rows, 1, conventions),
            Err(fault) => Some(Err(Miss::new(fault, lines[header].letters()))),
        }
    });
    // Any prose has blanks, so a fault counts only in what looks like a table.
    let least = if lines.iter().any(Line::has_arrow) { 0 } else { 2 };
    best(readings, |miss| miss.letters).filter(|reading| {
        reading.as_ref().err().is_none_or(|miss| miss.is_whole || miss.letters >= least)
    })
}

/// Reads the table under the first of the top rows, `titles`, that works as a header.
fn under_titles(
    grid: &Grid,
    titles: usize,
    conventions: &Conventions,
) -> Result<Description, Miss> {
    let mut closest: Option<Miss> = None;
    let mut widest = 0;
    for (index, row) in grid.rows.iter().enumerate().take(titles.min(grid.rows.len() - 1)) {
        let filled = grid.transitions(row).count();
        // Below a faulty header, a row of states that are called `0` or `p` can look like a
        // good one. To take it would be to drop a state.
        let is_covered = closest.as_ref().is_some_and(|miss| miss.letters >= filled.max(1));
        let name = row.cell(grid.name_column);
        let mut marks = Marks::default();
        marks.strip(name);
        let is_start = grid::starts(row) || marks.is_start;
        let is_state = (!is_corner(name) || grid.is_target(name))
            && grid.transitions(row).any(|cell| grid.has_states(cell, index));
        if is_start || (is_covered && !is_heading(name)) || (is_state && widest > 0) {
            break;
        } else if filled > 0 || grid.lacks_corner(index) {
            let miss = match Reader::read(grid, index, conventions) {
                Err(miss) if !miss.is_whole => miss,
                table => return table,
            };
            let closeness = |letters| (letters, filled > widest);
            if closest.as_ref().is_none_or(|c| (c.letters, false) < closeness(miss.letters)) {
                closest = Some(miss);
            }
            widest = widest.max(filled);
        }
    }
    Err(closest.unwrap_or_else(|| {
        let row = grid.rows.iter().find(|row| grid::starts(row)).unwrap_or(&grid.rows[0]);
        let cause = "the table has no header with letters above this";
        Miss::new(Fault::at(row.line(grid.name_column), cause), 0)
    }))
}

/// Whether `name` is what headers have over the names. A title above one may look like letters.
fn is_heading(name: &str) -> bool {
    matches!(&*name.to_lowercase(), "" | "δ" | "state" | "état")
}
