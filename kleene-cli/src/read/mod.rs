//! Automata from files: JFLAP's XML, or the text of an `automaton!` body.

mod decode;
mod jflap;
mod text;
mod tokens;
mod xml;

use kleene_automata::{Error, Expr, Nfa};

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 8 << 20;

/// The most nodes that the labels of a file may have, all together.
const MAX_LABEL_NODES: u64 = 1_000_000;

/// How to read a JFLAP label such as `0,1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Commas {
    /// As three characters, which is what JFLAP does.
    Literal,
    /// As `0` or `1`, which is often what the author meant.
    Choice,
}

/// An automaton as a file describes it: its states have names, and its labels are expressions.
#[derive(Debug, Default)]
pub struct Description {
    pub(crate) states: Vec<State>,
    pub(crate) edges: Vec<(usize, Expr, usize)>,
    pub(crate) warnings: Vec<Fault>,
    label_nodes: u64,
}

#[derive(Debug)]
pub(crate) struct State {
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
}

/// What is wrong with a file, or doubtful in it.
#[derive(Debug)]
pub struct Fault {
    line: Option<usize>,
    cause: String,
}

/// Reads a file in either format. Its content tells which, not its name.
pub fn read(bytes: &[u8], commas: Commas) -> Result<Description, Fault> {
    if bytes.len() > MAX_FILE_SIZE {
        let limit = MAX_FILE_SIZE >> 20;
        return Err(Fault::new(format!("the file is larger than the limit of {limit} MiB")));
    }
    let source = decode::decode(bytes)?;
    if source.trim().is_empty() {
        Err(Fault::new("the file is empty"))
    } else if is_xml(&source) {
        jflap::read(&source, commas)
    } else {
        text::read(&source)
    }
}

fn is_xml(source: &str) -> bool {
    source.trim_start().starts_with('<')
}

impl Description {
    /// The automaton. The file's states keep their numbers, and those inside labels follow.
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        let mut nfa = Nfa::new();
        for state in &self.states {
            let number = nfa.add_state();
            if state.is_start {
                nfa.set_start(number)?;
            }
            if state.is_accepting {
                nfa.set_accepting(number)?;
            }
        }
        for (from, label, to) in &self.edges {
            nfa.add_path(*from, label, *to)?;
        }
        Ok(nfa)
    }

    fn add_state(&mut self, name: String) -> usize {
        self.states.push(State { name, is_start: false, is_accepting: false });
        self.states.len() - 1
    }

    fn add_edge(&mut self, from: usize, label: Expr, to: usize) -> Result<(), Fault> {
        self.label_nodes += label.size();
        if self.label_nodes > MAX_LABEL_NODES {
            let cause =
                format!("the labels are past the limit of {MAX_LABEL_NODES} letters in all");
            return Err(Fault::new(cause));
        }
        self.edges.push((from, label, to));
        Ok(())
    }
}

impl Fault {
    fn new(cause: impl Into<String>) -> Fault {
        Fault { line: None, cause: cause.into() }
    }

    fn at(line: usize, cause: impl Into<String>) -> Fault {
        Fault { line: Some(line), cause: cause.into() }
    }

    /// The message, in the form that editors jump to: `file:line: cause`.
    pub(crate) fn in_file(&self, file: &str) -> String {
        match self.line {
            Some(line) => format!("{file}:{line}: {}", self.cause),
            None => format!("{file}: {}", self.cause),
        }
    }
}

/// A piece of a file, fit to stand in a message.
fn quoted(text: &str) -> String {
    format!("`{}`", crate::write::shorten(text, 60))
}
