//! Pictures of automata, as Graphviz and Mermaid source.

mod dot;
mod mermaid;

use kleene_runtime::{Automaton, Gnfa, Vertex};

use crate::pipeline::{CollectVec, Map, SmallSet};

/// The longest label or name, in characters. A longer one ends in `…`.
const MAX_TEXT: usize = 120;

/// What a picture of an automaton shows, with no layout yet.
///
/// Parallel edges are merged into one, labelled by a class in the syntax of `regex`. An empty move
/// is `ε`.
///
/// ```
/// # use kleene_automata::draw::Diagram;
/// # use kleene_runtime::Automaton;
/// fn picture(automaton: &impl Automaton) -> String {
///     Diagram::new(automaton).with_names(|state| format!("q{state}")).to_dot()
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    nodes: Vec<Node>,
    arrows: Vec<Arrow>,
}

/// A circle in a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The state that it stands for. The fresh start and end of a [`Gnfa`] have none.
    pub state: Option<usize>,
    /// The text in the circle.
    pub name: String,
    /// More text, such as the lexer rule that accepts here.
    pub caption: Option<String>,
    /// Whether an arrow from nowhere points at it.
    pub is_start: bool,
    /// Whether the circle is double.
    pub is_accepting: bool,
}

/// An edge in a [`Diagram`]. There is at most one from a node to a node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arrow {
    /// The source, as an index into [`Diagram::nodes`].
    pub from: usize,
    /// The target, likewise.
    pub to: usize,
    /// What the edge reads.
    pub label: String,
}

impl Diagram {
    /// The diagram of `automaton`, with each state named by its number.
    pub fn new<A: Automaton + ?Sized>(automaton: &A) -> Diagram {
        let node = |state| Node {
            is_start: automaton.is_start(state),
            is_accepting: automaton.is_accepting(state),
            ..Node::new(Vertex::State(state))
        };
        // Spelling a large class is a search, and an automaton has few distinct ones.
        let mut labels = Map::default();
        let mut arrows = Vec::<Arrow>::new();
        for edge in automaton.merged_edges() {
            let label = labels.get_or_insert_with(edge.class.clone(), || match &edge.class {
                Some(class) => label(&class.to_string()),
                None => "ε".into(),
            });
            match arrows.last_mut() {
                Some(last) if (last.from, last.to) == (edge.from, edge.to) => {
                    last.label = format!("{}, {label}", last.label);
                }
                _ => arrows.push(Arrow { from: edge.from, to: edge.to, label: label.clone() }),
            }
        }
        Diagram { nodes: (0..automaton.state_count()).map(node).collect_vec(), arrows }
    }

    /// The diagram of a step of state elimination, whose edges are labelled by expressions.
    #[inline] // The macros never call it, and so need not compile it.
    pub fn generalized(gnfa: &Gnfa) -> Diagram {
        let sources = gnfa.edges().map(|(from, _, _)| from);
        let vertices: SmallSet<_> = sources.chain([Vertex::Start, Vertex::End]).collect();
        let index = |vertex| vertices.partition_point(|&other| other < vertex);
        let arrows = gnfa.edges().map(|(from, expr, to)| Arrow {
            from: index(from),
            to: index(to),
            label: label(&format!("{expr:.*}", MAX_TEXT + 1)),
        });
        Diagram {
            arrows: arrows.collect(),
            nodes: vertices.iter().copied().map(Node::new).collect(),
        }
    }

    /// Names each state by `name`.
    pub fn with_names(mut self, mut name: impl FnMut(usize) -> String) -> Diagram {
        for node in &mut self.nodes {
            if let Some(state) = node.state {
                node.name = visible(&name(state));
            }
        }
        self
    }

    /// Names the fresh start and end of a [`generalized`](Self::generalized) diagram.
    pub fn with_ends(mut self, start: &str, end: &str) -> Diagram {
        for node in self.nodes.iter_mut().filter(|node| node.state.is_none()) {
            node.name = visible(if node.is_start { start } else { end });
        }
        self
    }

    /// Adds a caption to each state for which `caption` gives one.
    pub fn with_captions(mut self, mut caption: impl FnMut(usize) -> Option<String>) -> Diagram {
        for node in &mut self.nodes {
            node.caption = node.state.and_then(&mut caption).as_deref().map(visible);
        }
        self
    }

    /// Labels each edge by `label`, in the order of [`arrows`](Self::arrows).
    pub fn with_labels(mut self, mut label: impl FnMut(&Arrow) -> String) -> Diagram {
        for arrow in &mut self.arrows {
            arrow.label = visible(&label(arrow));
        }
        self
    }

    /// The circles.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The edges, by source and then by target.
    pub fn arrows(&self) -> &[Arrow] {
        &self.arrows
    }
}

impl Node {
    fn new(vertex: Vertex) -> Node {
        let (state, name) = match vertex {
            Vertex::Start => (None, "start".into()),
            Vertex::State(state) => (Some(state), state.to_string()),
            Vertex::End => (None, "end".into()),
        };
        let (is_start, is_accepting) = (vertex == Vertex::Start, vertex == Vertex::End);
        Node { state, name, caption: None, is_start, is_accepting }
    }
}

/// A pattern as a label. Brackets show a blank, and tell the letter `ε` from an empty move.
fn label(pattern: &str) -> String {
    match pattern {
        "(?:)" => "ε".into(),
        " " | "ε" => format!("[{pattern}]"),
        _ => visible(pattern),
    }
}

/// `text` on one line, of bounded length, and with nothing that XML cannot hold.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    let mut chars = text.chars();
    for c in chars.by_ref().take(MAX_TEXT) {
        if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown.extend(chars.next().map(|_| '…'));
    shown
}
