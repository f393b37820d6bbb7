//! Draws the ratios in the benchmarks' Markdown tables as bars on a logarithmic scale.
//!
//! ```text
//! cargo run -p chart < ../docs/benchmarks.md > ../docs/benchmarks.svg
//! ```

use std::error::Error;
use std::io;

const COLUMNS: usize = 3;
const COLUMN_WIDTH: f64 = 330.0;
const LINE: f64 = 17.0;
/// Where a ratio of 1 lies in a column, and how long a doubling is.
const AXIS: f64 = 160.0;
const DOUBLING: f64 = 24.0;
/// Bars are cut off at these ratios. Their labels are not.
const SCALE: [f64; 7] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0];

/// A table that has a column `vs regex` or `vs logos`, under its heading.
#[derive(Debug, PartialEq)]
struct Panel {
    title: String,
    bars: Vec<(String, f64)>,
}

impl Panel {
    fn height(&self) -> f64 {
        LINE * (self.bars.len() + 3) as f64
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let panels = read(&io::read_to_string(io::stdin())?);
    if panels.is_empty() {
        return Err("standard input has no table with a column `vs regex` or `vs logos`".into());
    }
    print!("{}", draw(&panels));
    Ok(())
}

fn read(markdown: &str) -> Vec<Panel> {
    let (mut panels, mut heading, mut column) = (Vec::<Panel>::new(), "", None);
    for line in markdown.lines() {
        let cells: Vec<&str> = line.split('|').skip(1).map(str::trim).collect();
        if !line.starts_with('|') {
            column = None;
            if line.starts_with('#') {
                heading = line.trim_start_matches(['#', ' ']);
            }
        } else if let Some(index) = cells.iter().position(|c| ["vs regex", "vs logos"].contains(c))
        {
            column = Some(index);
            panels.push(Panel { title: format!("{heading}, {}", cells[index]), bars: Vec::new() });
        } else if let Some((index, panel)) = column.zip(panels.last_mut()) {
            let ratio = cells.get(index).and_then(|cell| cell.strip_suffix('×')?.parse().ok());
            panel.bars.extend(ratio.map(|ratio| (cells[0].replace('`', ""), ratio)));
        }
    }
    panels
}

/// Each panel goes to the column that is shortest so far.
fn draw(panels: &[Panel]) -> String {
    let (mut heights, mut body) = ([2.5 * LINE; COLUMNS], String::new());
    for panel in panels {
        let column = (0..COLUMNS).min_by(|&a, &b| heights[a].total_cmp(&heights[b])).unwrap_or(0);
        let (x, y) = (column as f64 * COLUMN_WIDTH, heights[column]);
        body += &format!("<g transform=\"translate({x} {y})\">\n{}</g>\n", draw_panel(panel));
        heights[column] += panel.height();
    }
    let (width, height) = (COLUMNS as f64 * COLUMN_WIDTH, heights.into_iter().fold(0.0, f64::max));
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="11" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="22" font-size="15" font-weight="bold">How many times as fast kleene is</text>
{body}</svg>
"##
    )
}

fn draw_panel(panel: &Panel) -> String {
    let place = |ratio: f64| AXIS + DOUBLING * ratio.clamp(SCALE[0], SCALE[SCALE.len() - 1]).log2();
    let text = |x: f64, y: f64, style: &str, text: &str| {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        format!("<text x=\"{x:.1}\" y=\"{y}\" {style}>{text}</text>\n")
    };
    let mut svg = text(12.0, 12.0, r#"font-size="12" font-weight="bold""#, &panel.title);
    let bottom = LINE * (panel.bars.len() + 1) as f64;
    for tick in SCALE {
        let (x, stroke) = (place(tick), if tick == 1.0 { "#57606a" } else { "#e4e7eb" });
        svg += &format!("<path d=\"M{x} {LINE}V{bottom}\" stroke=\"{stroke}\"/>\n");
        let style = r##"text-anchor="middle" font-size="9" fill="#57606a""##;
        svg += &text(x, bottom + 11.0, style, &format!("{tick}×"));
    }
    for ((name, ratio), line) in panel.bars.iter().zip(1..) {
        let (y, end) = (LINE * f64::from(line) + 3.0, place(*ratio));
        let (left, width) = (end.min(AXIS), (end - AXIS).abs());
        let fill = if *ratio < 1.0 { "#d9730d" } else { "#2f6fb5" };
        svg += &text(place(0.0) - 6.0, y + 9.0, r#"text-anchor="end""#, name);
        svg += &format!(
            "<rect x=\"{left:.1}\" y=\"{y}\" width=\"{width:.1}\" height=\"11\" fill=\"{fill}\"/>\n"
        );
        svg += &text(end.max(AXIS) + 4.0, y + 9.0, r#"font-size="10""#, &format!("{ratio}×"));
    }
    svg
}

#[test]
fn reads_only_the_ratios_against_the_main_peer() {
    let markdown = "### search\n\n| row | vs regex | vs other |\n|---|--:|--:|\n\
                    | `a` | 2.5× | 9× |\n| b | not run |\n\n| row | growth |\n| c | 10× |\n";
    let expected = Panel { title: "search, vs regex".into(), bars: vec![("a".into(), 2.5)] };
    assert_eq!(read(markdown), [expected]);
}
