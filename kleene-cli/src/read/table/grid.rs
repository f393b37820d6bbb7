//! A grid of cells, with the column that names its states.

use std::collections::HashMap;
use std::iter::once;

use super::cells::{Marks, is_corner, is_nothing, key, members, without_marks, yes_or_no};
use super::rows::Row;
use crate::read::marks::{says_end, says_start};

/// The header is among this many rows at the top.
pub(super) const MAX_TITLES: usize = 20;

/// The names are among this many columns at the left, if no arrow shows where they are.
const MAX_LEADS: usize = 6;

pub(super) struct Grid<'r> {
    pub rows: &'r [Row],
    pub name_column: usize,
    /// The last row that has each name, by its [`key`].
    names: HashMap<String, usize>,
}

/// Whether `row` begins with an arrow.
pub(super) fn starts(row: &Row) -> bool {
    start_column(row.filled()).is_some()
}

/// The column of the first name in `cells`, if an arrow is before it.
fn start_column<'c>(mut cells: impl Iterator<Item = (usize, &'c str)>) -> Option<usize> {
    let mut marks = Marks::default();
    let (column, _) = cells.find(|(_, cell)| !marks.strip(cell).is_empty())?;
    marks.is_start.then_some(column)
}

impl<'r> Grid<'r> {
    /// The names are where an arrow points. With no arrow, they follow the columns of marks. Since a
    /// state may be called `S` or `F`, it is the column that the most cells refer to.
    pub fn new(rows: &'r [Row]) -> Self {
        let flags = Vec::from_iter((0..MAX_LEADS).filter(|&column| is_flags(rows, column)));
        let pointed = rows.iter().find_map(|row| {
            start_column(row.filled().filter(|(column, _)| !flags.contains(column)))
        });
        // Other columns may stand before the names, such as one that numbers the rows.
        let mut cells = rows.iter().flat_map(Row::filled);
        if let Some(column) = pointed.or_else(|| cells.find_map(|cell| start_column(once(cell)))) {
            return Grid::with_names(rows, column);
        }
        let leads = (0..MAX_LEADS).take_while(|&c| flags.contains(&c) || is_marks(rows, c)).count();
        let columns = (0..=leads).rev().filter(|column| !flags.contains(column));
        let grids = columns.map(|column| Grid::with_names(rows, column));
        let references = |grid: &Grid| {
            let cells = rows.iter().flat_map(|row| grid.transitions(row));
            (cells.filter(|cell| grid.has_states(cell, 0)).count(), !grid.names.is_empty())
        };
        grids.max_by_key(references).unwrap_or_else(|| Grid::with_names(rows, 0))
    }

    pub fn with_names(rows: &'r [Row], name_column: usize) -> Self {
        let name = |row: &Row| key(Marks::default().name(row.cell(name_column)));
        let names = rows.iter().map(name).zip(0..).filter(|(name, _)| !name.is_empty()).collect();
        Grid { rows, name_column, names }
    }

    /// Whether some transition leads to the state with this `name`.
    pub fn is_target(&self, name: &str) -> bool {
        self.rows.iter().any(|other| self.transitions(other).any(|cell| cell == name))
    }

    /// The filled cells to the right of the name.
    pub fn transitions<'c>(&self, row: &'c Row) -> impl Iterator<Item = &'c str> {
        let cells = row.filled().filter(|&(column, _)| column > self.name_column);
        cells.map(|(_, cell)| cell)
    }

    /// The row of the state with this name, if that is not above the row `first`.
    pub fn row_of(&self, name: &str, first: usize) -> Option<usize> {
        self.names.get(&key(Marks::default().name(name))).copied().filter(|&row| row >= first)
    }

    /// Whether `cell` is a state, or a set of them, from the row `first` on.
    pub fn has_states(&self, cell: &str, first: usize) -> bool {
        let is_state = |name: &str| self.row_of(name, first).is_some();
        !is_nothing(cell) && (is_state(cell) || members(cell).into_iter().all(is_state))
    }

    /// Whether the row `header` has nothing over the names, as people type it: `a,b`.
    pub fn lacks_corner(&self, header: usize) -> bool {
        let (row, below) = (&self.rows[header], &self.rows[header + 1..]);
        self.name_column == 0
            && !is_corner(row.cell(0))
            && below.iter().all(|other| other.width == row.width + 1)
            && below.iter().any(|other| other.cells.len() == other.width)
    }
}

/// Whether `column` has nothing but marks, under any titles and its heading.
fn is_marks(rows: &[Row], column: usize) -> bool {
    let is_mark = |row: &Row| Marks::of(row.cell(column)).is_some();
    let is_filled_mark = |row: &Row| is_mark(row) && !row.cell(column).is_empty();
    rows[rows.iter().position(is_filled_mark).unwrap_or(rows.len() - 1)..].iter().all(is_mark)
}

/// Whether `column` has a heading such as `final`, with a yes or a no in each row below it. A state
/// may be called that too, but then it has a mark or is a target.
fn is_flags(rows: &[Row], column: usize) -> bool {
    let is_heading = |row: &Row| says_start(row.cell(column)) || says_end(row.cell(column));
    rows.iter().take(MAX_TITLES).position(is_heading).is_some_and(|header| {
        let (heading, below) = (rows[header].cell(column), &rows[header + 1..]);
        let mut others = rows.iter().flat_map(Row::filled).filter(|cell| cell.0 > column);
        without_marks(heading) == heading
            && !below.is_empty()
            && below.iter().all(|row| yes_or_no(row.cell(column), false).is_some())
            && !others.any(|(_, cell)| cell == heading)
    })
}
