//! JFLAP's finite automata: the schema of versions 4 to 7, and that of version 8.

use std::collections::BTreeMap;

use kleene_automata::{Class, Expr, Symbols};
use roxmltree::Node;

use super::xml::{self, Xml, child, children, text};
use super::{Commas, Description, Fault, quoted};

pub(super) fn read(source: &str, commas: Commas) -> Result<Description, Fault> {
    let source = xml::without_declaration(source);
    let xml = Xml::parse(&source)?;
    let root = xml.document.root_element();
    if root.tag_name().name() != "structure" {
        let name = quoted(root.tag_name().name());
        return Err(
            xml.fault(root, format!("not a JFLAP file: its root is {name}, not `structure`"))
        );
    }
    let description = Description::default();
    let mut reader = Reader { xml: &xml, commas, ids: BTreeMap::new(), description };
    match child(root, "type") {
        Some(kind) => {
            reader.require_finite(kind, text(kind).trim())?;
            reader.version_7(child(root, "automaton").unwrap_or(root))?;
        }
        None => reader.version_8(root)?,
    }
    if !reader.description.states.iter().any(|state| state.is_start) {
        return Err(Fault::new("there is no start state; in JFLAP, mark one state as Initial"));
    }
    Ok(reader.description)
}

struct Reader<'x> {
    xml: &'x Xml<'x>,
    commas: Commas,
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
            "re" | "regex" => "a regular expression",
            "grammar" => "a grammar",
            "lsystem" => "an L-system",
            _ => "something else",
        };
        let cause =
            format!("the file holds {what} (type {}), not a finite automaton", quoted(kind));
        Err(self.xml.fault(node, cause))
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
        children(automaton, "transition").try_for_each(|node| self.add_transition(node, "read"))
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
        let from = self.state(self.required(node, "from")?)?;
        let to = self.state(self.required(node, "to")?)?;
        let (node, label) = child(node, label).map_or((node, String::new()), |n| (n, text(n)));

        let mut choices: Vec<&str> = label.split(',').map(str::trim).collect();
        let is_list = choices.len() > 1 && !choices.contains(&"") && !is_range(&label);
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

    /// A label is a word, unless it has a `[`: then it is a range, whatever else it has.
    fn label(&mut self, node: Node, label: &str) -> Result<Expr, Fault> {
        let Some((_, after)) = label.split_once('[') else {
            if matches!(label, "λ" | "ε" | "ϵ") {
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

/// Whether `label` is exactly a range, such as `[0-9]`.
fn is_range(label: &str) -> bool {
    matches!(label.chars().take(6).collect::<Vec<_>>()[..], ['[', _, '-', _, ']'])
}
