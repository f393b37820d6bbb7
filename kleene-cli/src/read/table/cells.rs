//! What a cell of a transition table says: the marks and the name of a state, or a set of them.

use crate::read::marks::{says_end, says_start};

const STARTS: [&str; 10] = ["-->", "->", "=>", "–>", "—>", "→", "⟶", "⇒", "➔", ">"];
const ENDS: [&str; 5] = ["*", "∗", "★", "←", "<-"];
const BOTH: [&str; 2] = ["↔", "<->"];

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Marks {
    pub is_start: bool,
    pub is_accepting: bool,
    /// `S` is *sortie*, an exit, in a table that marks its start in another way, and else "start".
    pub has_s: bool,
}

impl Marks {
    /// Those of a cell that holds nothing else, such as `→*`, `E/S` or `start, final`.
    pub fn of(cell: &str) -> Option<Marks> {
        let mut marks = Marks::default();
        let words = marks.strip(cell).split([',', '/', ' ', '+', '&', '(', ')']);
        let words = Vec::from_iter(words.filter(|word| !is_nothing(word) && *word != "state"));
        words.into_iter().all(|word| marks.add_word(word)).then_some(marks)
    }

    /// Returns whether `word` is a mark.
    fn add_word(&mut self, word: &str) -> bool {
        let is_start = matches!(word, "E" | "I" | "ES" | "IF") || says_start(word);
        let is_accepting = matches!(word, "F" | "ES" | "IF" | "SF") || says_end(word);
        let has_s = matches!(word, "S" | "SF");
        self.add(Marks { is_start, is_accepting, has_s });
        is_start || is_accepting || has_s
    }

    pub fn add(&mut self, other: Marks) {
        self.is_start |= other.is_start;
        self.is_accepting |= other.is_accepting;
        self.has_s |= other.has_s;
    }

    /// As [`strip`](Self::strip), and takes marks that are spelled too: `E q0`, or `q1 (final)`.
    pub fn name<'c>(&mut self, cell: &'c str) -> &'c str {
        let cell = self.strip(cell);
        let is_short = |word: &str| word.len() <= 3 && word.starts_with(char::is_uppercase);
        let before = cell.split_once(' ').filter(|(word, _)| is_short(word));
        let after = cell.strip_suffix(')').and_then(|cell| cell.rsplit_once('('));
        for (word, name) in before.into_iter().chain(after.map(|(name, word)| (word, name))) {
            if let Some(marks) = Marks::of(word).filter(|_| !word.is_empty() && !name.is_empty()) {
                self.add(marks);
                return name.trim();
            }
        }
        cell
    }

    /// Takes the marks off the front of `cell`, and a star off its end.
    pub fn strip<'c>(&mut self, mut cell: &'c str) -> &'c str {
        let kinds = [(&BOTH[..], true, true), (&STARTS, true, false), (&ENDS, false, true)];
        while let Some((rest, is_start, is_accepting)) =
            kinds.iter().find_map(|&(marks, is_start, is_accepting)| {
                Some((marks.iter().find_map(|m| cell.strip_prefix(m))?, is_start, is_accepting))
            })
        {
            self.is_start |= is_start;
            self.is_accepting |= is_accepting;
            cell = rest.trim_start();
        }
        let name = cell.trim_end_matches(['*', '∗']);
        self.is_accepting |= name.len() < cell.len();
        name.trim_end()
    }
}

pub(super) fn without_marks(cell: &str) -> &str {
    Marks::default().strip(cell)
}

/// Whether a cell says that there is no transition.
pub(super) fn is_nothing(cell: &str) -> bool {
    matches!(
        cell,
        "" | "-" | "--" | "–" | "—" | "−" | "∅" | "Ø" | "ø" | "⌀" | "φ" | "ϕ" | "Φ" | "/"
    )
}

/// What a cell says under a heading such as `final`. A cross is a yes, unless others have ticks.
pub(super) fn yes_or_no(cell: &str, has_ticks: bool) -> Option<bool> {
    match &*cell.to_lowercase() {
        "x" | "×" | "✗" | "✘" => Some(!has_ticks),
        "1" | "+" | "y" | "yes" | "true" | "oui" | "vrai" | "ja" | "si" | "sí" | "•" => {
            Some(true)
        }
        "0" | "n" | "no" | "false" | "non" | "faux" | "nein" => Some(false),
        _ if is_nothing(cell) => Some(false),
        _ => (is_tick(cell) || Marks::of(cell).is_some()).then_some(true),
    }
}

pub(super) fn is_tick(cell: &str) -> bool {
    cell.starts_with(['✓', '✔', '✅'])
}

/// Whether `cell` is what stands over the names, and so is no letter.
pub(super) fn is_corner(cell: &str) -> bool {
    matches!(cell, "" | "δ" | "Δ" | "Q" | "q") || cell.chars().count() > 1
}

/// Whether a column with this heading is for people only, whatever it holds.
pub(super) fn is_remarks(heading: &str) -> bool {
    let known = ["comment", "description", "meaning", "note", "remark", "subset", "block"];
    known.iter().any(|word| word.eq_ignore_ascii_case(heading.trim_end_matches(['s', 'S'])))
}

/// The members of `{p, q}`, `p, q` or `p q`.
pub(super) fn members(cell: &str) -> Vec<&str> {
    let inside = braced(cell).unwrap_or(cell);
    let has_commas = inside.contains([',', ';']);
    let pieces = inside.split(|c: char| if has_commas { ",;".contains(c) } else { c == ' ' });
    pieces.map(str::trim).filter(|piece| !piece.is_empty()).collect()
}

/// A name, such that the sets of a subset construction are equal however they are spelled.
pub(super) fn key(name: &str) -> String {
    if braced(name).is_none() {
        return name.into();
    }
    let mut members = members(name);
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

fn braced(cell: &str) -> Option<&str> {
    cell.strip_prefix('{')?.strip_suffix('}')
}
