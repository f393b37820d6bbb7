//! JFLAP's finite automata and expressions: the schema of versions 4 to 7, and that of version 8.

use std::collections::BTreeMap;

use kleene_automata::textbook::Formula;
use kleene_automata::{Class, Expr, Symbols};
use roxmltree::Node;

use super::Conventions;
use super::description::{Description, Expression};
use super::fault::Fault;
use super::xml::{self, Xml, child, children, text};
use crate::sketch::Point;
use crate::spell::{is_epsilon, quoted};

/// How to read a JFLAP label such as `0,1`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Commas {
    /// As three characters, which is what JFLAP does.
    #[default]
    Literal,
    /// As `0` or `1`, which is often what the author meant.
    Choice,
}

pub(super) fn read(source: &str, conventions: &Conventions) -> Result<Description, Fault> {
    let source = xml::without_declaration(source);
    let xml = Xml::parse(&source)?;
    let root = xml.document.root_element();
    if root.tag_name().name() != "structure" {
        let name = quoted(root.tag_name().name());
        return Err(
            xml.fault(root, format!("not a JFLAP file: its root is {name}, not `structure`"))
        );
    }
    let (description, commas) = (Description::new(conventions), conventions.commas);
    let kind = child(root, "type");
    let has_ranges = kind.is_some();
    let mut reader = Reader { xml: &xml, commas, has_ranges, ids: BTreeMap::new(), description };
    match kind {
        Some(kind) if text(kind).trim() == "re" => {
            reader.expression(reader.required(root, "expression")?)?;
            return Ok(reader.description);
        }
        Some(kind) => {
            reader.require_finite(kind, text(kind).trim())?;
            reader.version_7(child(root, "automaton").unwrap_or(root))?;
        }
        None => reader.version_8(root)?,
    }
    reader.description.settle_ends("in JFLAP, mark one state as Initial")?;
    Ok(reader.description)
}

struct Reader<'x> {
    xml: &'x Xml<'x>,
    commas: Commas,
    /// Version 8 has none.
    has_ranges: bool,
    /// The number of the state that has each of the file's ids.
    ids: BTreeMap<i64, usize>,
    description: Description,
}

impl Reader<'_> {
    fn require_finite(&self, node: Node, kind: &str) -> Result<(), Fault> {
        let what = match kind {
            "fa" | "fsa" => return Ok(()),
            "pda" => "a pushdown automaton",
            "turing" | "turingbb" | "tm" => "a Turing machine",
            "mealy" => "a Mealy machine",
            "moore" => "a Moore machine",
            "re" | "regex" => "a regular expression of JFLAP 8",
            "grammar" => "a grammar",
            "lsystem" => "an L-system",
            _ => "something else",
        };
        let cause =
            format!("the file holds {what} (type {}), not a finite automaton", quoted(kind));
        Err(self.xml.fault(node, cause))
    }

    /// `+` is union, `!` the empty word, and anything else but `*` and parentheses a letter.
    fn expression(&mut self, node: Node) -> Result<(), Fault> {
        let written = text(node);
        // JFLAP's field has one line, so a break is from whatever laid out the XML.
        let written = if written.contains('\n') { written.trim() } else { &written };
        let mut spelled = String::new();
        for c in written.chars() {
            match c {
                '!' | 'λ' | 'ε' => spelled.push('ε'),
                '+' | '*' | '(' | ')' => spelled.push(c),
                // In quotes, these letters cannot spell `eps` or `lambda`.
                _ if c.is_ascii_alphanumeric() && !"eElL".contains(c) => spelled.push(c),
                _ => spelled.extend(['\'', c, '\'']),
            }
        }
        for c in "|∪·?^[ ∅ø".chars().filter(|&c| written.contains(c)) {
            self.warn(node, format!("{c:?} is a letter to JFLAP, whose operators are `+` and `*`"));
        }
        let formula = Formula::parse(&spelled, None).map_err(|error| {
            let message = error.to_string();
            // The remedies are those of the textbook's notation.
            self.xml.fault(node, message.split("\nhelp: ").next().unwrap_or_default())
        })?;
        self.description.expression = Some(Expression::Formula(formula));
        Ok(())
    }

    fn version_7(&mut self, automaton: Node) -> Result<(), Fault> {
        let mut starts = BTreeMap::new();
        for node in children(automaton, "state") {
            let id =
                node.attribute("id").ok_or_else(|| self.xml.fault(node, "a state has no id"))?;
            let id = self.id(node, id)?;
            let name = child(node, "name").map(text).or(node.attribute("name").map(String::from));
            let state = self.add_state(node, id, name)?;
            self.description.states[state].is_accepting = child(node, "final").is_some();
            let sketch = &mut self.description.sketch;
            sketch.positions.extend(point(node, ["x", "y"]).map(|at| (state, at)));
            sketch.labels.extend(child(node, "label").map(|label| (state, text(label))));
            if child(node, "initial").is_some() {
                starts.insert(id, (state, node));
            }
        }
        if let Some((_, (state, node))) = starts.pop_last() {
            self.description.states[state].is_start = true;
            if !starts.is_empty() {
                self.warn(node, "several states are initial; as in JFLAP, only this one counts");
            }
        }
        let note = |node| Some((text(child(node, "text")?), point(node, ["x", "y"])?));
        self.description.sketch.notes.extend(children(automaton, "note").filter_map(note));
        children(automaton, "transition").try_for_each(|node| self.add_transition(node, "read"))?;
        children(automaton, "kleene-edge").try_for_each(|node| self.add_own_edge(node))
    }

    /// How `kleene` writes a transition on characters that XML cannot hold: as a class of `regex`.
    fn add_own_edge(&mut self, node: Node) -> Result<(), Fault> {
        let (from, to) = self.ends(node)?;
        let class = text(self.required(node, "class")?);
        let label = self.description.pattern(&class, self.xml.line(node))?;
        self.description.add_edge(from, label, to)
    }

    fn ends(&self, node: Node) -> Result<(usize, usize), Fault> {
        Ok((self.state(self.required(node, "from")?)?, self.state(self.required(node, "to")?)?))
    }

    /// Every part is a `structure` with a `type`, and the automaton may be wrapped in others.
    fn version_8(&mut self, root: Node) -> Result<(), Fault> {
        let mut automaton = root;
        while let Some("editor_panel" | "transition_graph") = automaton.attribute("type")
            && let Some(inner) = child(automaton, "structure")
        {
            automaton = inner;
        }
        let kind = automaton.attribute("type");
        let kind =
            kind.ok_or_else(|| self.xml.fault(root, "not a JFLAP file: it has no <type>"))?;
        self.require_finite(automaton, kind)?;
        let members = |part: &'static str, name| {
            let parts = children(automaton, "structure");
            let parts = parts.filter(move |node| node.attribute("type") == Some(part));
            parts.flat_map(move |node| children(node, name))
        };
        for node in members("state_set", "state") {
            let id = self.id(node, &text(self.required(node, "id")?))?;
            self.add_state(node, id, child(node, "name").map(text))?;
        }
        for node in members("start_state", "state") {
            let state = self.state(node)?;
            self.description.states[state].is_start = true;
        }
        for node in members("final_states", "state") {
            let state = self.state(node)?;
            self.description.states[state].is_accepting = true;
        }
        let map = automaton.parent().and_then(|graph| child(graph, "state_point_map"));
        for node in map.into_iter().flat_map(|map| children(map, "state_point")) {
            let state = child(node, "state").and_then(|state| self.state(state).ok());
            let at = child(node, "point").and_then(|at| point(at, ["x", "y"]));
            self.description.sketch.positions.extend(state.zip(at));
        }
        members("transition_set", "fsa_trans")
            .try_for_each(|node| self.add_transition(node, "input"))
    }

    fn add_state(&mut self, node: Node, id: i64, name: Option<String>) -> Result<usize, Fault> {
        let name = name.filter(|name| !name.is_empty()).unwrap_or_else(|| format!("q{id}"));
        let state = self.description.add_state(name);
        match self.ids.insert(id, state) {
            Some(_) => Err(self.xml.fault(node, format!("two states have the id {id}"))),
            None => Ok(state),
        }
    }

    fn add_transition(&mut self, node: Node, label: &'static str) -> Result<(), Fault> {
        let (from, to) = self.ends(node)?;
        let bend = point(node, ["controlx", "controly"]);
        self.description.sketch.bends.extend(bend.map(|at| ((from, to), at)));
        let (node, label) = child(node, label).map_or((node, String::new()), |n| (n, text(n)));

        let mut choices: Vec<&str> = label.split(',').map(str::trim).collect();
        let is_list =
            choices.len() > 1 && !choices.contains(&"") && !(self.has_ranges && is_range(&label));
        if !is_list || self.commas == Commas::Literal {
            choices = vec![&label];
        }
        if is_list && self.commas == Commas::Literal {
            let cause =
                "is one word to JFLAP, commas included; --comma-choice reads it as a choice";
            self.warn(node, format!("the label {} {cause}", quoted(&label)));
        }
        for choice in choices {
            let label = self.label(node, choice)?;
            self.description.add_edge(from, label, to)?;
        }
        Ok(())
    }

    /// A label is a word, unless it has a `[` before version 8: then it is a range, whatever else it has.
    fn label(&mut self, node: Node, label: &str) -> Result<Expr, Fault> {
        let Some((_, after)) = label.split_once('[').filter(|_| self.has_ranges) else {
            if is_epsilon(label) {
                self.warn(
                    node,
                    format!("`{label}` is a letter to JFLAP; an empty move has no label"),
                );
            }
            return Ok(Expr::word(label));
        };
        let mut after = after.chars();
        let (Some(low), Some(high)) = (after.next(), after.nth(1)) else {
            let cause = "is no range such as `[0-9]`, which is what `[` begins in JFLAP";
            return Err(self.xml.fault(node, format!("the label {} {cause}", quoted(label))));
        };
        if !is_range(label) || low > high {
            let effect = if low > high { ", which is empty" } else { "" };
            let cause = format!("is the range from {low:?} to {high:?} to JFLAP{effect}");
            self.warn(node, format!("the label {} {cause}", quoted(label)));
        }
        Ok(Expr::class(Class::new(Symbols::Chars, [(low.into(), high.into())])))
    }

    /// The state that `node` refers to, by an id that is its text or, in version 8, its child.
    fn state(&self, node: Node) -> Result<usize, Fault> {
        let id = self.id(node, &text(child(node, "id").unwrap_or(node)))?;
        let unknown = || self.xml.fault(node, format!("unknown state: none has the id {id}"));
        self.ids.get(&id).copied().ok_or_else(unknown)
    }

    fn id(&self, node: Node, id: &str) -> Result<i64, Fault> {
        let cause = || format!("the id of a state is an integer, not {}", quoted(id));
        id.trim().parse().map_err(|_| self.xml.fault(node, cause()))
    }

    fn required<'a, 't>(
        &self,
        node: Node<'a, 't>,
        name: &'static str,
    ) -> Result<Node<'a, 't>, Fault> {
        let cause = || format!("<{}> has no <{name}>", node.tag_name().name());
        child(node, name).ok_or_else(|| self.xml.fault(node, cause()))
    }

    fn warn(&mut self, node: Node, cause: impl Into<String>) {
        self.description.warnings.push(self.xml.fault(node, cause));
    }
}

/// The point whose coordinates are the children of `node` with these names.
fn point(node: Node, names: [&'static str; 2]) -> Option<Point> {
    let [x, y] = names.map(|name| text(child(node, name)?).trim().parse::<f64>().ok());
    Some(Point { x: x?, y: y? }).filter(|at| at.x.abs() < 1e9 && at.y.abs() < 1e9)
}

/// Whether `label` is exactly a range, such as `[0-9]`.
fn is_range(label: &str) -> bool {
    matches!(label.chars().take(6).collect::<Vec<_>>()[..], ['[', _, '-', _, ']'])
}
