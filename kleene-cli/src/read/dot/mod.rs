//! Automata in Graphviz's DOT, read by the conventions of their pictures.
//!
//! A double circle accepts, and an arrow from nowhere points at a start.

mod graph;
mod label;
mod tokens;

use std::collections::HashMap;

use kleene_automata::Expr;

use super::Conventions;
use super::description::Description;
use super::fault::Fault;
use super::marks::{says_end, says_start};
use crate::spell::{is_letter_list, shorten, sole_char};
use graph::{Edge, Graph, Look, Node, Parser};

pub(super) fn is_dot(source: &str) -> bool {
    Parser::open(source).is_some()
}

pub(super) fn read(source: &str, conventions: &Conventions) -> Result<Description, Fault> {
    let Some((parser, true)) = Parser::open(source) else {
        return Err(Fault::new("the graph has no directions; an automaton is a `digraph`"));
    };
    let mut graph = parser.finish()?;
    graph.edges.retain(|edge| edge.look.is_invisible != Some(true));
    graph.edges.iter_mut().try_for_each(orient)?;
    if graph.is_strict {
        refuse_parallels(&graph)?;
    }

    let mut description = Description::new(conventions);
    let is_anchor = anchors(&graph);
    let mut state = |(node, is_anchor): (&Node, bool)| {
        let state = (!is_anchor).then(|| description.add_state(name(node)))?;
        let is_double = node.look.shape.as_deref().is_some_and(|s| s.starts_with("double"));
        description.states[state].is_accepting = node.look.has_rings.unwrap_or(is_double);
        Some(state)
    };
    let states: Vec<_> = graph.nodes.iter().zip(is_anchor).map(&mut state).collect();
    let author = author(&graph);
    for edge in &graph.edges {
        match (states[edge.from], states[edge.to]) {
            (None, Some(start)) => description.states[start].is_start = true,
            (Some(end), None) => description.states[end].is_accepting = true,
            (None, None) => {}
            (Some(from), Some(to)) => {
                for label in labels(&mut description, edge, author)? {
                    description.add_edge(from, label, to)?;
                }
            }
        }
    }
    description.settle_ends("point an arrow at it, as in `start [shape=none]; start -> q0;`")?;
    if author == Author::Person {
        description.warn_if_none_accepts("give one `shape=doublecircle`");
    }
    Ok(description)
}

fn orient(edge: &mut Edge) -> Result<(), Fault> {
    match edge.look.dir.as_deref() {
        Some("back") => (edge.from, edge.to) = (edge.to, edge.from),
        Some("both" | "none") => {
            return Err(Fault::at(edge.line, "this edge has no one direction; write one for each"));
        }
        _ => {}
    }
    Ok(())
}

/// Graphviz draws only the last of them, which may or may not be what the author meant.
fn refuse_parallels(graph: &Graph) -> Result<(), Fault> {
    let mut labels = HashMap::new();
    for Edge { from, to, look, line } in &graph.edges {
        if labels.insert((from, to), &look.label).is_some_and(|other| *other != look.label) {
            let cause = "in a `strict` graph this edge replaces an earlier one; leave out `strict`";
            return Err(Fault::at(*line, cause));
        }
    }
    Ok(())
}

/// Which nodes are no states, but the free ends of the arrows that mark starts and ends.
fn anchors(graph: &Graph) -> Vec<bool> {
    #[derive(Clone, Default)]
    struct Edges {
        leave: bool,
        enter: bool,
        read: bool,
    }
    let mut all = vec![Edges::default(); graph.nodes.len()];
    for Edge { from, to, look, .. } in &graph.edges {
        (all[*from].leave, all[*to].enter) = (true, true);
        let is_mark = |text: &str| text.is_empty() || says_start(text) || says_end(text);
        if !look.label.as_deref().is_none_or(is_mark) {
            (all[*from].read, all[*to].read) = (true, true);
        }
    }
    let is_anchor = |(node, edges): (&Node, Edges)| {
        let text = node.look.label.as_deref().filter(|&text| text != r"\N").unwrap_or(&node.id);
        let says = |what: fn(&str) -> bool| what(&node.id) || what(text);
        let is_double = node.look.shape.as_deref() == Some("doublecircle");
        match edges {
            Edges { read: true, .. } | Edges { leave: true, enter: true, .. } => false,
            Edges { enter: true, .. } => is_bare(node) || says(says_end),
            _ => is_bare(node) || (!is_double && (text.trim().is_empty() || says(says_start))),
        }
    };
    graph.nodes.iter().zip(all).map(is_anchor).collect()
}

/// Whether `node` has no outline.
fn is_bare(node: &Node) -> bool {
    node.look.is_invisible == Some(true)
        || matches!(node.look.shape.as_deref(), Some("none" | "point" | "plain" | "plaintext"))
}

/// The first line of the label. The others are a caption.
fn name(node: &Node) -> String {
    let line = node.look.label.as_deref().and_then(|label| label.lines().next());
    // Any number of nodes may share one long label.
    shorten(line.filter(|line| !matches!(line.trim(), "" | r"\N")).unwrap_or(&node.id), 128)
}

/// Who wrote a graph. The labels that `kleene` writes are patterns, so its `.` is not the letter.
#[derive(Clone, Copy, PartialEq)]
enum Author {
    Person,
    /// Each label is a list of classes.
    Kleene,
    /// A step of state elimination, where a label is any expression.
    Elimination,
}

/// `kleene` is known by how it numbers and styles the arrow to a start. That outlasts a pass
/// through Graphviz, which drops comments.
fn author(graph: &Graph) -> Author {
    let mut ends = graph.edges.iter().map(|edge| (&graph.nodes[edge.from], &graph.nodes[edge.to]));
    let start = ends.find(|(from, to)| {
        let Look { label, shape, font, .. } = &from.look;
        from.id.strip_prefix("start") == Some(&to.id)
            && to.id.parse::<usize>().is_ok()
            && to.look.label.is_some()
            && [label, shape, font].map(Option::as_deref) == ["", "none", "monospace"].map(Some)
    });
    match start {
        None => Author::Person,
        Some((_, state)) if name(state) == "start" => Author::Elimination,
        Some(_) => Author::Kleene,
    }
}

fn labels(description: &mut Description, edge: &Edge, author: Author) -> Result<Vec<Expr>, Fault> {
    let Some(text) = edge.look.label.as_deref().filter(|text| !text.is_empty()) else {
        return Err(Fault::at(edge.line, "this edge has no label; an empty move is `ε`"));
    };
    // A list with no blanks has been typed into a graph that `kleene` wrote.
    if author == Author::Person
        || (author == Author::Kleene && is_letter_list(text) && !text.contains(' '))
    {
        return description.labels(text, edge.line);
    } else if text.split(", ").any(|piece| piece.ends_with('…')) && text.chars().count() > 120 {
        let cause = "this label was cut short for the picture; `--format text` keeps all of it";
        return Err(Fault::at(edge.line, cause));
    }
    let label = |piece: &str| match sole_char(piece) {
        Some('ε') => Ok(Expr::epsilon()),
        Some(c) if c != '.' => Ok(Expr::symbol(c)),
        _ => description.pattern(piece, edge.line),
    };
    text.split(", ").map(label).collect()
}
