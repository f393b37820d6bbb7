//! Mermaid flowcharts.

use super::{Arrow, Diagram};

impl Diagram {
    /// Source for Mermaid, which many sites draw from a `mermaid` block in Markdown.
    pub fn to_mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        for (index, node) in self.nodes.iter().enumerate() {
            let mut text = escape(&node.name);
            if let Some(caption) = &node.caption {
                text = format!("{text}<br>{}", escape(caption));
            }
            let (open, close) = if node.is_accepting { ("(((", ")))") } else { ("((", "))") };
            chart += &format!("    s{index}{open}\"{text}\"{close}\n");
            if node.is_start {
                chart += &format!("    start{index}[\" \"] --> s{index}\n");
                chart += &format!("    style start{index} fill:none,stroke:none\n");
            }
        }
        for Arrow { from, to, label } in &self.arrows {
            chart += &format!("    s{from} -->|\"{}\"| s{to}\n", escape(label));
        }
        chart
    }
}

/// Mermaid reads a label as Markdown and then as HTML, so most punctuation goes in by number.
fn escape(text: &str) -> String {
    if text.is_empty() {
        return " ".into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        // At the front, a hyphen would begin a list.
        let is_plain = "[]{},?^/=".contains(c) || (c == '-' && !escaped.is_empty());
        if c.is_ascii_punctuation() && !is_plain {
            escaped += &format!("#{};", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}
