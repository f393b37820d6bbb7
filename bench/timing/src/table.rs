//! Markdown tables that also line up in a terminal, and the figures in their cells.

use std::fmt;

/// A table whose first column is text, and whose others are figures.
#[derive(Clone, Debug)]
pub struct Table {
    lines: Vec<Vec<String>>,
}

impl Table {
    /// A table with these headings and no rows.
    pub fn new(headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut table = Self { lines: Vec::new() };
        table.row(headings);
        table
    }

    /// Adds a row. Cells that it lacks are left blank.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.lines.push(cells.into_iter().map(|cell| cell.into().replace('|', "\\|")).collect());
    }

    fn width(&self, column: usize) -> usize {
        let cells = self.lines.iter().filter_map(|line| line.get(column));
        cells.map(|cell| cell.chars().count()).fold(3, usize::max)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths: Vec<usize> = (0..self.lines[0].len()).map(|i| self.width(i)).collect();
        let dashes = |(i, &width)| "-".repeat(width - 1) + if i == 0 { "-" } else { ":" };
        let rule: Vec<String> = widths.iter().enumerate().map(dashes).collect();
        for line in [&self.lines[0], &rule].into_iter().chain(&self.lines[1..]) {
            for (i, &width) in widths.iter().enumerate() {
                let cell = line.get(i).map_or("", String::as_str);
                if i == 0 {
                    write!(f, "| {cell:<width$} ")
                } else {
                    write!(f, "| {cell:>width$} ")
                }?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// The mean for ratios: twice as fast and half as fast cancel out. NaN for no values.
pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// A ratio, such as `2.31×`.
pub fn ratio(value: f64) -> String {
    three_digits(value) + "×"
}

/// A time in a fitting unit, such as `12.5 ms`.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / size))
}

fn three_digits(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}
