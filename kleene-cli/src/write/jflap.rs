//! JFLAP 7 files.

use kleene_automata::draw::Diagram;
use kleene_automata::{Class, MergedEdge};

use super::layout::layout;
use super::place::Point;
use super::{escape_xml, is_xml_char};
use crate::read::MAX_FILE_SIZE;

/// A range of up to this many characters is written as one transition for each, which all of
/// JFLAP understands. Only its simulators understand a range.
const MAX_SPELLED_OUT: u32 = 10;

/// Where a range is cut, so that both ends of each piece are in XML. JFLAP reads UTF-16 units, so
/// what is past U+FFFF has a piece to itself, which matches nothing there.
const PIECES: [(char, char); 5] = [
    ('\t', '\n'),
    ('\r', '\r'),
    (' ', '\u{D7FF}'),
    ('\u{E000}', '\u{FFFD}'),
    ('\u{10000}', char::MAX),
];

/// The file, and a warning if it cannot hold the whole language. `diagram` gives the states, and
/// `edges` their exact labels.
pub(crate) fn jflap(
    diagram: &Diagram,
    edges: &[MergedEdge],
) -> Result<(String, Option<String>), String> {
    let nodes = diagram.nodes();
    let starts: Vec<usize> = (0..nodes.len()).filter(|&state| nodes[state].is_start).collect();
    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    for (id, (node, at)) in nodes.iter().zip(positions(diagram)).enumerate() {
        let mut marks = String::new();
        marks
            .extend(node.caption.iter().map(|text| format!("<label>{}</label>", escape_xml(text))));
        marks.extend((starts == [id]).then_some("<initial/>"));
        marks.extend(node.is_accepting.then_some("<final/>"));
        xml += &state(id, &node.name, at, &marks);
    }
    // JFLAP has exactly one start.
    if starts.len() != 1 {
        xml += &state(nodes.len(), "start", Point { x: 40.0, y: 30.0 }, "<initial/>");
        xml.extend(starts.iter().map(|&start| transition(nodes.len(), "", start)));
    }

    let mut is_exact = true;
    for MergedEdge { from, class, to } in edges {
        match class {
            None => xml += &transition(*from, "", *to),
            Some(class) => {
                let mut lost =
                    ('\0'..' ').chain('\u{FFFE}'..='\u{FFFF}').filter(|&c| !is_xml_char(c));
                is_exact &= !lost.any(|c| class.contains(c.into()));
                xml.extend(labels(class).iter().map(|label| transition(*from, label, *to)));
            }
        }
        if xml.len() > MAX_FILE_SIZE {
            return Err(format!("the JFLAP file is past the limit of {} MiB", MAX_FILE_SIZE >> 20));
        }
    }
    let warning = "XML cannot hold U+FFFE, U+FFFF or most control characters, so the JFLAP file \
                   does not accept the words that have them";
    Ok((xml + "\t</automaton>\n</structure>\n", (!is_exact).then(|| warning.into())))
}

fn positions(diagram: &Diagram) -> Vec<Point> {
    let Ok(layout) = layout(diagram) else {
        let count = diagram.nodes().len();
        let cell = |index: usize| 100.0 + 120.0 * index as f64;
        let side = count.isqrt().max(1);
        return (0..count).map(|q| Point { x: cell(q % side), y: cell(q / side) }).collect();
    };
    let [corner, _] = layout.corners;
    let shifted = |Point { x, y }| Point { x: x - corner.x + 60.0, y: y - corner.y + 60.0 };
    layout.shapes.iter().map(|shape| shifted(shape.centre)).collect()
}

fn labels(class: &Class) -> Vec<String> {
    let mut labels = Vec::new();
    for &(low, high) in class.ranges() {
        for (first, last) in PIECES {
            let (low, high) = (low.max(first.into()), high.min(last.into()));
            let Some((first, last)) = char::from_u32(low).zip(char::from_u32(high)) else {
                continue;
            };
            if high >= low + MAX_SPELLED_OUT {
                labels.push(format!("[{first}-{last}]"));
            } else {
                // A lone `[` would begin a range.
                labels.extend(
                    (first..=last).map(|c| if c == '[' { "[[-[]".into() } else { c.into() }),
                );
            }
        }
    }
    labels
}

fn state(id: usize, name: &str, Point { x, y }: Point, marks: &str) -> String {
    let name = escape_xml(name);
    format!("\t\t<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{marks}</state>\n")
}

fn transition(from: usize, label: &str, to: usize) -> String {
    let read = if label.is_empty() {
        "<read/>".into()
    } else {
        format!("<read>{}</read>", escape_xml(label))
    };
    format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>\n")
}
