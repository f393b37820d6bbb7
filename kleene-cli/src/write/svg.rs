//! SVG pictures. They refer to nothing outside themselves, so any number fit in one page.

use kleene_automata::draw::{Diagram, Node};

use super::figure::{ARROWHEAD, Curve, Figure};
use super::layout::{FONT_SIZE, START_ARROW, Shape, Waypoint};
use super::xml::escape_xml;
use crate::sketch::Point;

const INK: &str = "#1f2328";
const LINE: &str = "#57606a";
const LABEL: &str = "#0550ae";

pub(crate) fn svg(diagram: &Diagram) -> Result<String, String> {
    let Figure { shapes, edges, corners: [low, high] } = Figure::new(diagram)?;
    let mut canvas = Canvas::default();
    for edge in &edges {
        canvas.arrow(&edge.curve);
        canvas.text(edge.at, LABEL, edge.label);
    }
    for (node, &shape) in diagram.nodes().iter().zip(&shapes) {
        canvas.state(node, shape);
    }

    let (x, y) = (low.x.floor(), low.y.floor());
    let (width, height) = ((high.x - x).ceil(), (high.y - y).ceil());
    let Canvas { lines, texts } = canvas;
    // The white card keeps the picture legible on a dark page.
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">
<title>A finite automaton</title>
<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="8" fill="#fff"/>
<g fill="none" stroke="{LINE}" stroke-width="1.3">
{lines}</g>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="{FONT_SIZE}" text-anchor="middle" style="white-space: pre; font-variant-ligatures: none">
{texts}</g>
</svg>
"##
    ))
}

/// Two layers, so that no line is drawn over text.
#[derive(Default)]
struct Canvas {
    lines: String,
    texts: String,
}

impl Canvas {
    fn state(&mut self, node: &Node, shape: Shape) {
        let Point { x, y } = shape.centre;
        self.ring(shape, shape.radius, if node.is_accepting { "#dafbe1" } else { "#f6f8fa" });
        if node.is_accepting {
            self.ring(shape, shape.radius - 4.0, "none");
        }
        if node.is_start {
            let rim = x - shape.stretch - shape.radius;
            let ends = [rim - START_ARROW, rim];
            self.arrow(&Curve::through(
                &ends.map(|x| Waypoint { at: Point { x, y }, heading: 0.0 }),
            ));
        }
        self.text(shape.name_at(), INK, &node.name);
        if let Some(caption) = &node.caption {
            self.text(shape.caption_at(), LINE, caption);
        }
    }

    fn ring(&mut self, Shape { centre: Point { x, y }, stretch, .. }: Shape, r: f64, fill: &str) {
        let outline = if stretch == 0.0 {
            format!(r#"circle cx="{x:.1}" cy="{y:.1}" r="{r:.1}""#)
        } else {
            let (x, y, width, height) = (x - stretch - r, y - r, 2.0 * (stretch + r), 2.0 * r);
            format!(r#"rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" rx="{r}""#)
        };
        self.lines += &format!("<{outline} fill=\"{fill}\" stroke=\"{INK}\"/>\n");
    }

    fn arrow(&mut self, &Curve { start, ref pieces, tip }: &Curve) {
        let pieces = String::from_iter(pieces.iter().map(|[a, b, end]| format!("C{a} {b} {end}")));
        self.lines += &format!("<path d=\"M{start}{pieces}\"/>\n");
        let barb =
            |turn: f64| Waypoint { heading: tip.heading + turn, ..tip }.ahead(-ARROWHEAD - 1.0);
        let corners = format!("{} {} {}", tip.at, barb(0.36), barb(-0.36));
        self.lines += &format!("<polygon points=\"{corners}\" fill=\"{LINE}\" stroke=\"none\"/>\n");
    }

    fn text(&mut self, Point { x, y }: Point, colour: &str, text: &str) {
        let text = escape_xml(text);
        self.texts += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{colour}\">{text}</text>\n");
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}
