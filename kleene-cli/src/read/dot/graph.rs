//! The grammar of DOT: from its statements to nodes and edges, with the attributes that matter.

use std::collections::{BTreeSet, HashMap};
use std::mem;
use std::rc::Rc;

use super::label;
use super::tokens::{self, Token};
use crate::read::cursor::Cursor;
use crate::read::fault::Fault;

/// The deepest nesting of subgraphs.
const MAX_DEPTH: usize = 64;

/// The most edges. One statement between two subgraphs makes an edge for each pair. The nodes of a
/// subgraph count too, each time that it is opened again.
const MAX_EDGES: usize = 300_000;

/// The longest label, in bytes. A default one is shared by any number of nodes or edges.
const MAX_LABEL: usize = 1000;

#[derive(Default)]
pub(super) struct Graph {
    pub is_strict: bool,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub(super) struct Node {
    pub id: String,
    pub look: Look,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub look: Look,
    pub line: usize,
}

/// The attributes that bear on what a picture means. `None` is one that is not set.
#[derive(Clone, Default)]
pub(super) struct Look {
    pub label: Option<Rc<str>>,
    pub shape: Option<Rc<str>>,
    pub dir: Option<Rc<str>>,
    pub font: Option<Rc<str>>,
    /// The name of an edge. Those with one name and the same ends are one edge.
    key: Option<Rc<str>>,
    pub is_invisible: Option<bool>,
    pub has_rings: Option<bool>,
}

impl Look {
    /// These attributes, and those of `base` for the rest.
    fn over(&self, base: &Look) -> Look {
        let (own, base) = (self.clone(), base.clone());
        Look {
            label: own.label.or(base.label),
            shape: own.shape.or(base.shape),
            dir: own.dir.or(base.dir),
            font: own.font.or(base.font),
            key: own.key,
            is_invisible: own.is_invisible.or(base.is_invisible),
            has_rings: own.has_rings.or(base.has_rings),
        }
    }
}

/// What `node [...]` and `edge [...]` have set.
#[derive(Clone, Default)]
struct Defaults {
    node: Look,
    edge: Look,
}

/// A subgraph with a name can be opened again, and goes on with what it had.
#[derive(Default)]
struct Subgraph {
    defaults: Defaults,
    nodes: BTreeSet<usize>,
    children: HashMap<String, Subgraph>,
}

/// Where a statement stands: its subgraph, and what that inherits from those around it.
struct Scope {
    subgraph: Subgraph,
    inherited: Defaults,
    depth: usize,
}

impl Scope {
    fn defaults(&self) -> Defaults {
        let (own, inherited) = (&self.subgraph.defaults, &self.inherited);
        Defaults { node: own.node.over(&inherited.node), edge: own.edge.over(&inherited.edge) }
    }
}

pub(super) struct Parser<'t> {
    cursor: Cursor<'t>,
    /// The next token, and its line.
    token: Token,
    line: usize,
    graph: Graph,
    numbers: HashMap<String, usize>,
    /// The number of each edge that has a key, by its ends and that.
    keyed: HashMap<(usize, usize, Rc<str>), usize>,
    /// What is left of [`MAX_EDGES`].
    room: usize,
}

impl<'t> Parser<'t> {
    /// Reads up to the brace that opens the graph, and returns whether that is directed.
    pub fn open(text: &'t str) -> Option<(Self, bool)> {
        let (cursor, (graph, numbers, keyed)) = (Cursor::new(text), Default::default());
        let mut parser =
            Parser { cursor, token: Token::End, line: 1, graph, numbers, keyed, room: MAX_EDGES };
        parser.advance().ok()?;
        parser.graph.is_strict = parser.eat_keyword("strict").ok()?;
        let is_directed = parser.eat_keyword("digraph").ok()?;
        (is_directed || parser.eat_keyword("graph").ok()?).then_some(())?;
        if parser.token != Token::Mark('{') {
            parser.id().ok()?;
        }
        (parser.token == Token::Mark('{')).then_some((parser, is_directed))
    }

    pub fn finish(mut self) -> Result<Graph, Fault> {
        self.block(Scope {
            subgraph: Subgraph::default(),
            inherited: Defaults::default(),
            depth: 1,
        })?;
        self.eat(';')?;
        if self.token != Token::End {
            return Err(self.expected("the end of the file, after its one graph"));
        }
        Ok(self.graph)
    }

    /// Statements in braces.
    fn block(&mut self, mut scope: Scope) -> Result<Subgraph, Fault> {
        if scope.depth > MAX_DEPTH {
            let cause = format!("subgraphs are nested past the limit of {MAX_DEPTH} levels");
            return Err(Fault::at(self.line, cause));
        }
        self.require('{')?;
        while !self.eat('}')? {
            let defaults = &mut scope.subgraph.defaults;
            if self.token == Token::End {
                return Err(self.expected("`}`"));
            } else if self.eat_keyword("node")? {
                defaults.node = self.attributes()?.over(&defaults.node);
            } else if self.eat_keyword("edge")? {
                defaults.edge = self.attributes()?.over(&defaults.edge);
            } else if self.eat_keyword("graph")? {
                self.attributes()?;
            } else if !self.eat(';')? {
                self.statement(&mut scope)?;
            }
        }
        Ok(scope.subgraph)
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<(), Fault> {
        let line = self.line;
        let is_subgraph = self.is_at_subgraph();
        let mut ends = vec![self.end(scope)?];
        while self.token == Token::Arrow {
            self.advance()?;
            ends.push(self.end(scope)?);
        }
        let own = self.attributes()?;
        if ends.len() == 1 && !is_subgraph {
            for &node in &ends[0] {
                self.graph.nodes[node].look = own.over(&self.graph.nodes[node].look);
            }
        }
        let defaults = scope.defaults().edge;
        for pair in ends.windows(2) {
            self.spend(pair[0].len().saturating_mul(pair[1].len()))?;
            for (&from, &to) in pair[0].iter().flat_map(|p| pair[1].iter().map(move |q| (p, q))) {
                let edges = &mut self.graph.edges;
                let number = match own.key.clone() {
                    Some(key) => *self.keyed.entry((from, to, key)).or_insert(edges.len()),
                    None => edges.len(),
                };
                match edges.get_mut(number) {
                    Some(edge) => (edge.look, edge.line) = (own.over(&edge.look), line),
                    None => edges.push(Edge { from, to, look: own.over(&defaults), line }),
                }
            }
        }
        scope.subgraph.nodes.extend(ends.concat());
        Ok(())
    }

    /// The nodes at one end of an edge. A setting such as `rankdir=LR` has none.
    fn end(&mut self, scope: &mut Scope) -> Result<Vec<usize>, Fault> {
        if self.is_at_subgraph() {
            return self.subgraph(scope);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.id()?;
            if self.eat('=')? {
                return self.id().map(|_| nodes);
            }
            nodes.push(*self.numbers.entry(id).or_insert_with_key(|id| {
                self.graph.nodes.push(Node { id: id.clone(), look: scope.defaults().node });
                self.graph.nodes.len() - 1
            }));
            // A port only says where an edge is attached.
            while self.eat(':')? {
                self.id()?;
            }
            if !self.eat(',')? {
                return Ok(nodes);
            }
        }
    }

    /// Returns all its nodes, those from when it was open before too.
    fn subgraph(&mut self, parent: &mut Scope) -> Result<Vec<usize>, Fault> {
        let has_name = self.eat_keyword("subgraph")? && self.token != Token::Mark('{');
        let name = has_name.then(|| self.id()).transpose()?;
        let known = name.as_ref().and_then(|name| parent.subgraph.children.remove(name));
        let subgraph = known.unwrap_or_default();
        self.spend(subgraph.nodes.len())?;
        let scope = Scope { subgraph, inherited: parent.defaults(), depth: parent.depth + 1 };
        let subgraph = self.block(scope)?;
        let nodes = subgraph.nodes.iter().copied().collect();
        parent.subgraph.children.extend(name.map(|name| (name, subgraph)));
        Ok(nodes)
    }

    fn spend(&mut self, edges: usize) -> Result<(), Fault> {
        let cause = || Fault::at(self.line, format!("more than the limit of {MAX_EDGES} edges"));
        self.room = self.room.checked_sub(edges).ok_or_else(cause)?;
        Ok(())
    }

    fn attributes(&mut self) -> Result<Look, Fault> {
        let mut look = Look::default();
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.id()?;
                self.require('=')?;
                let (is_html, line) = (matches!(self.token, Token::Html(_)), self.line);
                let value = self.id()?;
                match &*key {
                    "label" => {
                        let text = if is_html { label::html(&value) } else { label::plain(&value) };
                        if text.len() > MAX_LABEL {
                            let cause = format!("a label is past the limit of {MAX_LABEL} bytes");
                            return Err(Fault::at(line, cause));
                        }
                        look.label = Some(text.into());
                    }
                    "shape" => look.shape = Some(value.to_ascii_lowercase().into()),
                    "fontname" => look.font = Some(value.into()),
                    "key" => look.key = Some(value.into()),
                    "dir" => look.dir = Some(value.into()),
                    "style" => look.is_invisible = Some(value.contains("invis")),
                    "peripheries" => look.has_rings = value.parse().ok().map(|n: u32| n > 1),
                    _ => {}
                }
                _ = self.eat(',')? || self.eat(';')?;
            }
        }
        Ok(look)
    }

    fn id(&mut self) -> Result<String, Fault> {
        let (Token::Word(id) | Token::Quoted(id) | Token::Html(id)) = &mut self.token else {
            return Err(self.expected("a name"));
        };
        let mut id = mem::take(id);
        self.advance()?;
        while self.eat('+')? {
            let Token::Quoted(more) = &self.token else { return Err(self.expected("a string")) };
            id += more;
            self.advance()?;
        }
        Ok(id)
    }

    fn is_at_subgraph(&self) -> bool {
        self.token == Token::Mark('{') || self.token.is_keyword("subgraph")
    }

    fn require(&mut self, mark: char) -> Result<(), Fault> {
        if self.eat(mark)? { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    fn eat(&mut self, mark: char) -> Result<bool, Fault> {
        self.advance_if(self.token == Token::Mark(mark))
    }

    fn eat_keyword(&mut self, keyword: &str) -> Result<bool, Fault> {
        self.advance_if(self.token.is_keyword(keyword))
    }

    fn advance_if(&mut self, found: bool) -> Result<bool, Fault> {
        if found { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn advance(&mut self) -> Result<(), Fault> {
        tokens::next(&mut self.cursor).map(|next| (self.token, self.line) = next)
    }

    fn expected(&self, what: &str) -> Fault {
        Fault::at(self.line, format!("broken DOT: expected {what}, found {}", self.token))
    }
}
