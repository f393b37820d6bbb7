//! `export_dir`: the lexer's automaton as Graphviz and Mermaid files.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use kleene_automata::draw::Diagram;
use kleene_automata::pipeline::{CollectVec, Machine, SmallSet, StateId, SymbolRange};
use kleene_runtime::{Automaton as Drawable, Label, Symbols};
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Error, LitStr, Result};

use super::automaton::{Automaton, Outcome};
use super::lookahead::Verdict;
use super::pattern::Patterns;
use super::rule::Rule;

/// Writes the files that `target` asks for.
pub fn export(
    target: &LitStr,
    name: &Ident,
    rules: &[Rule],
    patterns: &Patterns,
    automaton: &Automaton,
) -> Result<()> {
    let picture = Picture {
        machine: automaton.minimal(|rule| rule),
        ranges: automaton.positions.alphabet.letter_ranges(),
        reads_chars: automaton.positions.alphabet.encoding().reads_chars(),
        patterns,
    };
    let diagram = Diagram::new(&picture).with_captions(|state| {
        let outcomes: SmallSet<_> = picture.outcomes(state).collect();
        let names: Vec<String> =
            outcomes.iter().map(|&o| caption(o, rules, automaton)).collect_vec();
        (!names.is_empty()).then(|| names.join(" or "))
    });

    // The compiler runs in the workspace's root, or wherever an editor likes.
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let path = package.join(target.value());
    let stem = name.unraw().to_string().to_lowercase();
    let files = match path.extension().and_then(|extension| extension.to_str()) {
        Some("dot") => vec![(path, diagram.to_dot())],
        Some("mmd") => vec![(path, diagram.to_mermaid())],
        _ => vec![
            (path.join(format!("{stem}.dot")), diagram.to_dot()),
            (path.join(format!("{stem}.mmd")), diagram.to_mermaid()),
        ],
    };
    files.iter().try_for_each(|(path, text)| {
        write(path, text).map_err(|cause| {
            Error::new(target.span(), format!("cannot write {}: {cause}", path.display()))
        })
    })
}

/// Leaves an equal file alone, so that nothing that watches it starts another build.
fn write(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}

fn caption(outcome: Outcome, rules: &[Rule], automaton: &Automaton) -> String {
    match outcome {
        Outcome::Rule(rule) => rules[rule.index()].name(),
        Outcome::Lookahead(index) => {
            let verdicts = automaton.lookaheads[index].verdicts();
            let names = verdicts.iter().filter_map(|verdict| match verdict {
                Verdict::Winner(rule) => Some(rules[rule.index()].name()),
                _ => None,
            });
            names.collect_vec().join(" or ") + " (by context)"
        }
    }
}

struct Picture<'a> {
    machine: Machine<Outcome>,
    /// The symbols of each letter.
    ranges: Vec<Vec<SymbolRange>>,
    reads_chars: bool,
    patterns: &'a Patterns,
}

impl Picture<'_> {
    fn outcomes(&self, state: usize) -> impl Iterator<Item = Outcome> {
        self.machine.outputs(StateId::new(state)).iter().flatten().copied()
    }
}

impl Drawable for Picture<'_> {
    fn symbols(&self) -> Symbols {
        if self.reads_chars { Symbols::Chars } else { Symbols::Bytes }
    }

    fn state_count(&self) -> usize {
        self.machine.state_count()
    }

    fn is_start(&self, state: usize) -> bool {
        self.machine.starts.contains(&StateId::new(state))
    }

    fn is_accepting(&self, state: usize) -> bool {
        self.outcomes(state).next().is_some()
    }

    fn for_each_edge(&self, state: usize, visit: &mut dyn FnMut(Label<'_>, usize)) {
        for &(letter, target) in self.machine.transitions.edges(StateId::new(state)) {
            visit(Label::Ranges(&self.ranges[letter.index()]), target.index());
        }
    }

    fn for_each_named_set(&self, visit: &mut dyn FnMut(&str, &[SymbolRange])) {
        let sets = self.patterns.named_sets.iter().filter(|_| self.reads_chars);
        sets.for_each(|(name, ranges)| visit(name, ranges));
    }
}
