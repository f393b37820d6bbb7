//! Reads the rows under a header: what each column is for, then the states, then the edges.

use std::collections::HashSet;

use kleene_automata::{Class, Expr, ExprKind, Symbols};

use super::Miss;
use super::cells::{Marks, is_nothing, is_remarks, is_tick, members, yes_or_no};
use super::grid::Grid;
use super::rows::Row;
use crate::read::Conventions;
use crate::read::description::Description;
use crate::read::fault::Fault;
use crate::spell::quoted;

/// What a column is for.
enum Column {
    Names,
    /// The transitions on these letters.
    Letters(Vec<Expr>),
    /// A yes or a no, under a heading that is a mark.
    Flags {
        marks: Marks,
        has_ticks: bool,
    },
    Marks,
    Remarks,
}

pub(super) struct Reader<'g> {
    grid: &'g Grid<'g>,
    /// The first row under the header. That of state 0.
    first: usize,
    /// Whether the names show both what starts and what accepts. A remark `end` is then no mark.
    has_marked_names: bool,
    columns: Vec<Column>,
    description: Description,
}

impl<'g> Reader<'g> {
    pub fn read(
        grid: &'g Grid<'g>,
        header: usize,
        conventions: &Conventions,
    ) -> Result<Description, Miss> {
        let description = Description::new(conventions);
        let (first, mut marks) = (header + 1, Marks::default());
        grid.rows[first..].iter().for_each(|row| _ = marks.name(row.cell(grid.name_column)));
        let has_marked_names = marks.is_start && marks.is_accepting;
        let mut reader = Reader { grid, first, has_marked_names, columns: Vec::new(), description };
        let body = reader.header().and_then(|()| reader.body());
        let (letters, mut table) = (reader.letters().count(), reader.description);
        body.map_err(|fault| Miss::new(fault, letters))?;
        let ends = table.settle_ends("put `→` or `->` before one");
        // With no transition and no start, nothing shows that these cells were a table.
        let is_whole = !table.edges.is_empty();
        ends.map_err(|fault| Miss { fault, letters: letters * usize::from(is_whole), is_whole })?;
        if is_whole {
            table.warn_if_none_accepts("put `*` before one");
        }
        Ok(table)
    }

    fn rows(&self) -> &'g [Row] {
        &self.grid.rows[self.first..]
    }

    fn letters(&self) -> impl Iterator<Item = &Expr> {
        self.columns.iter().flat_map(|column| match column {
            Column::Letters(letters) => &letters[..],
            _ => &[],
        })
    }

    fn header(&mut self) -> Result<(), Fault> {
        let header = &self.grid.rows[self.first - 1];
        let corner = self.grid.lacks_corner(self.first - 1).then_some("");
        // The columns are gathered once, since rows may differ widely in length.
        let headings = Vec::from_iter(corner.into_iter().chain(header.cells.iter().map(|h| &**h)));
        let mut below = vec![Vec::new(); headings.len().max(self.grid.name_column + 1)];
        for (column, cell) in self.rows().iter().flat_map(Row::filled) {
            below
                .get_mut(column)
                .filter(|_| !is_nothing(cell))
                .into_iter()
                .for_each(|b| b.push(cell));
        }
        let mut seen = HashSet::new();
        for (index, cells) in below.iter().enumerate() {
            let (heading, line) = (headings.get(index).copied().unwrap_or(""), header.line(index));
            let column = self.column(index, heading, cells, line)?;
            if matches!(column, Column::Letters(_)) && !seen.insert(heading) {
                return Err(Fault::at(line, format!("two columns are headed {}", quoted(heading))));
            }
            self.columns.push(column);
        }
        if self.letters().next().is_none() {
            return Err(Fault::at(header.line(0), "the table has no header with letters"));
        }
        let classes = self.letters().filter_map(|label| match label.kind() {
            ExprKind::Class(class) => Some(class.ranges()),
            _ => None,
        });
        self.description.alphabet = Some(Class::new(Symbols::Chars, classes.flatten().copied()));
        Ok(())
    }

    /// What the column with this `heading` and these `cells` is for.
    fn column(
        &mut self,
        index: usize,
        heading: &str,
        cells: &[&str],
        line: usize,
    ) -> Result<Column, Fault> {
        if index == self.grid.name_column {
            return Ok(Column::Names);
        } else if heading.is_empty() {
            return Ok(Column::Marks);
        } else if is_remarks(heading) {
            return Ok(Column::Remarks);
        }
        let is_right = index > self.grid.name_column;
        let letters = self.letters_of(heading, line)?.filter(|_| is_right || heading != "#");
        let targets = cells.iter().filter(|cell| self.grid.has_states(cell, self.first)).count();
        // The heading `F` is a letter over states, and else a mark.
        let is_letter = letters.is_some() && targets == cells.len();
        let is_flags = cells.iter().all(|cell| yes_or_no(cell, false).is_some());
        match (letters, Marks::of(heading).filter(|&marks| marks != Marks::default())) {
            (_, Some(marks)) if is_flags && !is_letter => {
                Ok(Column::Flags { marks, has_ticks: cells.iter().any(|cell| is_tick(cell)) })
            }
            (Some(letters), _) if is_right => Ok(Column::Letters(letters)),
            (Some(_), _) if targets > 0 => {
                let cause = "has states under it, but stands left of the names; put their column \
                             before all letters";
                Err(Fault::at(line, format!("the heading {} {cause}", quoted(heading))))
            }
            (None, Some(_)) if targets == 0 => {
                let cell = cells.iter().find(|cell| yes_or_no(cell, false).is_none());
                let (cell, heading) = (quoted(cell.unwrap_or(&"")), quoted(heading));
                Err(Fault::at(line, format!("{cell} under {heading} is neither `yes` nor `no`")))
            }
            _ if is_right && targets > 0 && 2 * targets >= cells.len() => {
                let cause = "is no letter, no class such as `[0-9]`, and not `ε`, but has states \
                             under it; a column headed `Notes` is skipped";
                Err(Fault::at(line, format!("the heading {} {cause}", quoted(heading))))
            }
            _ if cells.iter().all(|cell| Marks::of(cell).is_some()) && !self.has_marked_names => {
                Ok(Column::Marks)
            }
            _ => Ok(Column::Remarks),
        }
    }

    /// A letter, or a list of them.
    fn letters_of(&mut self, heading: &str, line: usize) -> Result<Option<Vec<Expr>>, Fault> {
        let conventions = &self.description.conventions;
        if let Some(alphabet) = conventions.alphabet.as_ref().filter(|_| heading == "Σ") {
            return Ok(Some(vec![Expr::class(alphabet.clone())]));
        } else if let Some(letter) = self.description.letter(heading, line)? {
            return Ok(Some(vec![letter]));
        }
        heading.split(',').map(|letter| self.description.letter(letter.trim(), line)).collect()
    }

    fn body(&mut self) -> Result<(), Fault> {
        let marks = self.rows().iter().map(|row| self.add_state(row));
        let marks = marks.collect::<Result<Vec<_>, _>>()?;
        let is_exit = marks.iter().any(|marks| marks.is_start);
        for (state, marks) in self.description.states.iter_mut().zip(&marks) {
            state.is_start = marks.is_start || (marks.has_s && !is_exit);
            state.is_accepting = marks.is_accepting || (marks.has_s && is_exit);
        }
        if is_exit && marks[0].has_s && !marks[0].is_start {
            let cause = "`S` is read as an exit (sortie) and `E` as an entry; for \"start\" and \
                         \"end\", write `->` and `*`";
            self.description.warnings.push(Fault::at(self.rows()[0].line(0), cause));
        }
        self.rows().iter().enumerate().try_for_each(|(state, row)| self.add_edges(state, row))
    }

    fn add_state(&mut self, row: &Row) -> Result<Marks, Fault> {
        let (mut marks, line) = (Marks::default(), row.line(self.grid.name_column));
        let name = marks.name(row.cell(self.grid.name_column));
        if name.is_empty() {
            return Err(Fault::at(line, "this row has no state in the column of the names"));
        }
        for (column, cell) in row.filled() {
            match *self.columns.get(column).unwrap_or(&Column::Marks) {
                Column::Flags { marks: flag, has_ticks }
                    if yes_or_no(cell, has_ticks) == Some(true) =>
                {
                    marks.add(flag);
                }
                Column::Marks => marks.add(Marks::of(cell).ok_or_else(|| {
                    let cause = "is under no letter; a set of states goes in braces, as in \
                                 `{p,q}`, and remarks go under a heading";
                    Fault::at(row.line(column), format!("{} {cause}", quoted(cell)))
                })?),
                _ => {}
            }
        }
        let own_row = self.first + self.description.add_state(name.into());
        match self.grid.row_of(name, self.first).filter(|&last| last != own_row) {
            Some(last) => {
                let line = self.grid.rows[last].line(self.grid.name_column);
                Err(Fault::at(line, format!("the state {} has two rows", quoted(name))))
            }
            None => Ok(marks),
        }
    }

    fn add_edges(&mut self, from: usize, row: &Row) -> Result<(), Fault> {
        for (column, cell) in row.filled() {
            let Some(Column::Letters(labels)) = self.columns.get(column) else { continue };
            for to in self.targets(cell).map_err(|cause| Fault::at(row.line(column), cause))? {
                labels.iter().try_for_each(|l| self.description.add_edge(from, l.clone(), to))?;
            }
        }
        Ok(())
    }

    fn targets(&self, cell: &str) -> Result<Vec<usize>, String> {
        let state = |name: &str| Some(self.grid.row_of(name, self.first)? - self.first);
        let member = |name: &str| {
            state(name).ok_or_else(|| format!("unknown state {}: it has no row", quoted(name)))
        };
        let set: Result<Vec<usize>, _> = members(cell).into_iter().map(member).collect();
        match (state(cell), set) {
            (Some(named), Ok(set)) if !set.is_empty() && set != [named] => Err(format!(
                "{} is both a state and a set of states; rename the state",
                quoted(cell)
            )),
            (Some(named), _) => Ok(vec![named]),
            (None, _) if is_nothing(cell) => Ok(Vec::new()),
            (None, set) => set,
        }
    }
}
