//! From HIR to terms: characters and bytes become the symbols of one encoding.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::around::{Side, is_search_start, look_around};
use super::{CollectVec, Encoding, SymbolRange, Term, TermId, Tree};

/// A Unicode class takes up to about a thousand terms as bytes.
const MAX_SPELLED_TERMS: usize = 300_000;

/// The encoding with the fewest letters in which all of `patterns` can be matched.
pub fn encoding_for<'a>(patterns: impl IntoIterator<Item = &'a Hir>, bytes: bool) -> Encoding {
    let (mut names_bytes, mut tests_words) = (false, false);
    for hir in patterns {
        names_bytes |= !hir.properties().is_utf8();
        tests_words |= hir.properties().look_set().contains_word_unicode();
    }
    match (bytes, names_bytes, tests_words) {
        (false, _, _) => Encoding::Text,
        (true, false, _) => Encoding::Utf8,
        (true, true, false) => Encoding::Bytes,
        (true, true, true) => Encoding::BytesInContext,
    }
}

fn has_groups(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(group) if group.index > 0)
        || hir.kind().subs().iter().any(has_groups)
}

pub(super) fn char_ranges(class: &ClassUnicode) -> Vec<SymbolRange> {
    class.ranges().iter().map(|range| (range.start() as u32, range.end() as u32)).collect_vec()
}

impl Tree {
    /// Adds `hir`. The parser's nesting limit bounds the recursion.
    pub fn lower(&mut self, hir: &Hir) -> TermId {
        let term = match hir.kind() {
            HirKind::Empty => Term::Concat(Vec::new()),
            HirKind::Literal(literal) => Term::Concat(self.literal(&literal.0)),
            HirKind::Class(Class::Unicode(class)) => return self.chars(&char_ranges(class)),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                return self.bytes(&ranges.collect_vec());
            }
            HirKind::Look(look) => Term::Look(*look),
            HirKind::Capture(group) if is_search_start(group) => return self.origin(),
            HirKind::Capture(group) => match (look_around(group), group.sub.kind()) {
                // The groups are those of the first branch that matches, however long it is.
                (Some((Side::Behind, false)), HirKind::Alternation(branches))
                    if has_groups(&group.sub) =>
                {
                    let bodies = self.lower_all(branches).into_iter();
                    Term::Union(
                        bodies
                            .map(|body| self.look_around(Side::Behind, false, body))
                            .collect_vec(),
                    )
                }
                (Some((side, negated)), _) => {
                    let body = self.lower(&group.sub);
                    return self.look_around(side, negated, body);
                }
                (None, _) => Term::Group(group.index as usize, self.lower(&group.sub)),
            },
            HirKind::Concat(subs) => Term::Concat(self.lower_all(subs)),
            HirKind::Alternation(subs) => Term::Union(self.lower_all(subs)),
            HirKind::Repetition(repeat) => Term::Repeat {
                body: self.lower(&repeat.sub),
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
            },
        };
        self.push(term)
    }

    /// Adds a class of characters, given as ascending ranges.
    pub fn chars(&mut self, ranges: &[SymbolRange]) -> TermId {
        if self.encoding.reads_chars() {
            return self.symbols(ranges);
        }
        if let Some(&term) = self.spelled.get(ranges) {
            return term;
        }
        if self.terms.len() > MAX_SPELLED_TERMS {
            // Too large already. Glushkov's construction refuses this, without writing it out.
            let body = self.bytes(&[(0, 0)]);
            return self.push(Term::Repeat { body, min: u32::MAX, max: None, greedy: true });
        }
        let sequences: Vec<Utf8Sequence> = (ranges.iter())
            .filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)))
            .flat_map(|(first, last)| Utf8Sequences::new(first, last))
            .collect_vec();
        let term = self.utf8_trie(&sequences, 0);
        self.spelled.insert(ranges.to_vec(), term);
        term
    }

    /// Adds a class of bytes, given as ascending ranges. If symbols are characters, it is ASCII.
    pub fn bytes(&mut self, ranges: &[SymbolRange]) -> TermId {
        let mut symbols = ranges.to_vec();
        if self.encoding == Encoding::BytesInContext {
            for shift in (0x80..self.encoding.symbol_count() - 0x80).step_by(0x80) {
                let high = ranges.iter().filter(|&&(_, last)| last >= 0x80);
                symbols.extend(high.map(|&(first, last)| (first.max(0x80) + shift, last + shift)));
            }
        }
        self.symbols(&symbols)
    }

    pub(super) fn symbols(&mut self, ranges: &[SymbolRange]) -> TermId {
        let class = self.distinguish(ranges);
        self.push(Term::Class(class))
    }

    fn lower_all(&mut self, subs: &[Hir]) -> Vec<TermId> {
        subs.iter().map(|sub| self.lower(sub)).collect_vec()
    }

    fn literal(&mut self, literal: &[u8]) -> Vec<TermId> {
        match std::str::from_utf8(literal) {
            Ok(text) if self.encoding.reads_chars() => {
                text.chars().map(|c| self.symbols(&[(c as u32, c as u32)])).collect_vec()
            }
            _ => {
                literal.iter().map(|&byte| self.bytes(&[(byte.into(), byte.into())])).collect_vec()
            }
        }
    }

    /// The union of `sequences` from byte `depth` on, with equal first ranges shared.
    fn utf8_trie(&mut self, sequences: &[Utf8Sequence], depth: usize) -> TermId {
        let range = |sequence: &Utf8Sequence| {
            let Utf8Range { start, end } = sequence.as_slice()[depth];
            (start.into(), end.into())
        };
        let (mut final_bytes, mut branches) = (Vec::new(), Vec::new());
        for group in sequences.chunk_by(|a, b| range(a) == range(b)) {
            if group[0].len() == depth + 1 {
                final_bytes.push(range(&group[0]));
            } else {
                let steps = vec![self.bytes(&[range(&group[0])]), self.utf8_trie(group, depth + 1)];
                branches.push(self.push(Term::Concat(steps)));
            }
        }
        if !final_bytes.is_empty() {
            branches.push(self.bytes(&final_bytes));
        }
        self.push(Term::Union(branches))
    }
}
