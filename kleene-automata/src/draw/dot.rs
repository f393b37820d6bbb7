//! The DOT language of Graphviz.

use super::{Arrow, Diagram};

impl Diagram {
    /// Source for Graphviz: `dot -Tsvg` draws it.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from(
            "digraph automaton {\n    rankdir=LR;\n    \
             node [shape=circle, fontname=\"monospace\"];\n    edge [fontname=\"monospace\"];\n",
        );
        for (index, node) in self.nodes.iter().enumerate() {
            let name = escape(&node.name);
            let shape = if node.is_accepting { ", shape=doublecircle" } else { "" };
            dot += &match node.caption.as_deref().map(escape) {
                Some(caption) => format!("    {index} [label=\"{name}\\n{caption}\"{shape}];\n"),
                None => format!("    {index} [label=\"{name}\"{shape}];\n"),
            };
            if node.is_start {
                dot += &format!("    start{index} [shape=none, label=\"\", width=0, height=0];\n");
                dot += &format!("    start{index} -> {index};\n");
            }
        }
        for Arrow { from, to, label } in &self.arrows {
            dot += &format!("    {from} -> {to} [label=\"{}\"];\n", escape(label));
        }
        dot + "}\n"
    }
}

/// Graphviz reads both backslash escapes and HTML entities in a quoted label.
fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
