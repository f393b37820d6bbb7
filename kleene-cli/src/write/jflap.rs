//! JFLAP 7 files.

use std::collections::{BTreeSet, HashMap, HashSet};

use kleene_automata::draw::Diagram;
use kleene_automata::{Automaton, Class, ClassNames, MergedEdge, Nfa, Symbols};

use super::canvas::positions;
use super::xml::escape_xml;
use crate::named::Named;
use crate::read::MAX_FILE_SIZE;
use crate::sketch::{Point, Sketch};

/// A range of digits, or of up to this many characters, is written as one transition for each,
/// which all of JFLAP understands. Only its simulators understand a range.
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

/// The characters that XML cannot hold. They go by number into an element that JFLAP skips.
const OUTSIDE_XML: [(u32, u32); 4] = [(0, 8), (0xB, 0xC), (0xE, 0x1F), (0xFFFE, 0xFFFF)];

const NOT_IN_XML: &str = "XML cannot hold U+FFFE, U+FFFF or most control characters, so JFLAP does \
                          not see the transitions on them; `kleene` reads them back";
const NOT_IN_JFLAP: &str = "JFLAP cannot match a range of characters past U+FFFF, so there the \
                            file does not accept the words that have them";

/// The file, and the warnings if JFLAP will not see the whole language.
pub(crate) fn jflap(
    automaton: &Named,
    diagram: &Diagram,
) -> Result<(String, Vec<&'static str>), String> {
    let Named { nfa, sketch, .. } = automaton;
    let (nodes, starts) = (diagram.nodes(), nfa.start_states());
    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    for (id, (node, at)) in nodes.iter().zip(positions(diagram, sketch)).enumerate() {
        let label = sketch.labels.get(&id).or(node.caption.as_ref());
        let mut marks = String::new();
        marks.extend(label.map(|text| format!("<label>{}</label>", escape_xml(text))));
        marks.extend((starts == [id]).then_some("<initial/>"));
        marks.extend(node.is_accepting.then_some("<final/>"));
        xml += &state(id, &node.name, at, &marks);
    }
    // JFLAP has exactly one start.
    if starts.len() != 1 {
        xml += &state(nodes.len(), "start", Point { x: 40.0, y: 30.0 }, "<initial/>");
        xml.extend(starts.iter().map(|&start| transition(nodes.len(), "", start, sketch)));
    }

    let (mut warnings, mut landings) = (BTreeSet::new(), HashMap::new());
    let (mut written, mut room) = (HashSet::new(), MAX_FILE_SIZE);
    let outside_xml = Class::new(Symbols::Chars, OUTSIDE_XML);
    for MergedEdge { from, class, to } in nfa.merged_edges() {
        let hidden = class.as_ref().map(|class| class.intersection(&outside_xml));
        if let Some(hidden) = hidden.filter(|hidden| !hidden.is_empty()) {
            warnings.insert(NOT_IN_XML);
            let class = escape_xml(&hidden.with_names(&ClassNames::default()).to_string());
            xml += &format!(
                "\t\t<kleene-edge><from>{from}</from><to>{to}</to><class>{class}</class></kleene-edge>\n"
            );
        }
        for label in class.as_ref().map_or(vec![String::new()], labels) {
            if label.starts_with('[') && label.contains(|c| c > '\u{FFFF}') {
                warnings.insert(NOT_IN_JFLAP);
            }
            let targets: &[usize] = match label.starts_with('[') {
                true => landings.entry(to).or_insert_with(|| landings_of(nfa, to)),
                false => &[to],
            };
            let new = targets.iter().filter(|&&to| written.insert((from, label.clone(), to)));
            xml.extend(new.map(|&to| transition(from, &label, to, sketch)));
            room = room.saturating_sub(targets.len());
            if xml.len() > MAX_FILE_SIZE || room == 0 {
                break;
            }
        }
        if xml.len() > MAX_FILE_SIZE || room == 0 {
            let limit = MAX_FILE_SIZE >> 20;
            return Err(format!("the JFLAP file is past the limit of {limit} MiB"));
        }
    }
    for (text, at) in &sketch.notes {
        xml += &format!("\t\t<note><text>{}</text>{}</note>\n", escape_xml(text), position(*at));
    }
    let warnings = [NOT_IN_XML, NOT_IN_JFLAP].into_iter().filter(|&w| warnings.contains(w));
    Ok((xml + "\t</automaton>\n</structure>\n", warnings.collect()))
}

/// Where a range into `target` has to lead. JFLAP takes no empty move after one, so it also leads
/// to each state that those reach, if that accepts or reads a letter.
fn landings_of(nfa: &Nfa, target: usize) -> Vec<usize> {
    let (mut reached, mut pending) = (BTreeSet::from([target]), vec![target]);
    while let Some(state) = pending.pop() {
        let moves = nfa.edges(state).filter(|(class, _)| class.is_none());
        pending.extend(moves.map(|(_, to)| to).filter(|&to| reached.insert(to)));
    }
    let matters = |&q: &usize| nfa.is_accepting(q) || nfa.edges(q).any(|edge| edge.0.is_some());
    reached.into_iter().filter(|state| *state == target || matters(state)).collect()
}

fn labels(class: &Class) -> Vec<String> {
    let mut labels = Vec::new();
    for &(low, high) in class.ranges() {
        for (first, last) in PIECES {
            let (low, high) = (low.max(first.into()), high.min(last.into()));
            let Some((first, last)) = char::from_u32(low).zip(char::from_u32(high)) else {
                continue;
            };
            if high >= low + MAX_SPELLED_OUT && !(first..=last).all(char::is_numeric) {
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

fn state(id: usize, name: &str, at: Point, marks: &str) -> String {
    let (name, at) = (escape_xml(name), position(at));
    format!("\t\t<state id=\"{id}\" name=\"{name}\">{at}{marks}</state>\n")
}

fn position(Point { x, y }: Point) -> String {
    format!("<x>{x:?}</x><y>{y:?}</y>")
}

fn transition(from: usize, label: &str, to: usize, sketch: &Sketch) -> String {
    let bend = sketch.bends.get(&(from, to)).map_or(String::new(), |Point { x, y }| {
        format!("<controlx>{x:.0}</controlx><controly>{y:.0}</controly>")
    });
    let read = if label.is_empty() {
        "<read/>".into()
    } else {
        format!("<read>{}</read>", escape_xml(label))
    };
    format!("\t\t<transition><from>{from}</from><to>{to}</to>{bend}{read}</transition>\n")
}
