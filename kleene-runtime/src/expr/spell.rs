//! The shortest spelling of a class: plain ranges, named sets, a negation or a difference.

use alloc::{format, string::String, vec::Vec};
use core::cmp::Reverse;
use core::fmt::{self, Write};

use super::class::Class;
use super::ranges::{Range, difference, intersection, is_subset, universe};
use kleene_engine::symbol::Symbols;

pub(super) const EMPTY: &str = r"[^\s\S]";

/// The most levels that a spelling adds to the syntax tree of `regex`.
pub(super) const MAX_CLASS_NESTING: u32 = 10;

/// How many names are tried on one class. The search is cubic in this number.
const MAX_NAMES: usize = 6;

/// A spelling of at most `GOOD_ENOUGH[n]` characters, with `n` nested differences, ends the search.
const GOOD_ENOUGH: [usize; 3] = [8, 40, usize::MAX];

impl fmt::Display for Class {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&spell(self))
    }
}

impl fmt::Debug for Class {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Class({self})")
    }
}

#[inline]
pub(super) fn spell(class: &Class) -> String {
    let set = class.ranges();
    let bytes = class.symbols() == Symbols::Bytes;
    let in_mode = |text: String| if bytes { format!("(?-u:{text})") } else { text };
    let mut speller = Speller { symbols: class.symbols(), names: Vec::new() };
    let Some(&(_, last)) = set.last() else { return EMPTY.into() };
    // ASCII means the same in both modes, so it needs no flag.
    let plain = |text: String| if last < 0x80 { text } else { in_mode(text) };

    if class.len() == 1 {
        let mut text = String::new();
        speller.push_symbol(&mut text, last, r"\.+*?()|[]{}^$");
        return plain(text);
    }
    let others = difference(universe(speller.symbols), set);
    match others[..] {
        [] => return if bytes { "(?s-u:.)" } else { r"[\s\S]" }.into(),
        [(0x0A, 0x0A)] => return in_mode(".".into()),
        _ => {}
    }

    let mut best = plain(format!("[{}]", speller.ranges(set, set)));
    speller.choose_names(class);
    if let Some((name, _)) = speller.names.iter().find(|(_, ranges)| ranges == set) {
        keep_shorter(&mut best, in_mode(name.clone()));
    }
    for (depth, good_enough) in GOOD_ENOUGH.into_iter().enumerate() {
        keep_shorter(&mut best, in_mode(format!("[{}]", speller.body(set, set, depth))));
        keep_shorter(&mut best, in_mode(format!("[^{}]", speller.body(&others, &others, depth))));
        if best.chars().count() <= good_enough {
            break;
        }
    }
    best
}

#[inline]
fn keep_shorter(best: &mut String, candidate: String) {
    if candidate.chars().count() < best.chars().count() {
        *best = candidate;
    }
}

/// Writes the insides of brackets. Each method spells some set that has all of `needed` and
/// nothing but `allowed`: that freedom is what lets `[\w--\d]` subtract the whole of `\d`.
struct Speller {
    symbols: Symbols,
    names: Vec<(String, Vec<Range>)>,
}

impl Speller {
    /// Takes the names that share the most boundaries with `class`, and their negations.
    #[inline]
    fn choose_names(&mut self, class: &Class) {
        let all = universe(self.symbols);
        let boundaries = |&(low, high): &Range| [low, high.saturating_add(1)];
        let ours: Vec<u32> = class.ranges().iter().flat_map(boundaries).collect();
        let mut ranked = Vec::new();
        for (name, ranges) in class.names.iter() {
            let theirs = ranges.iter().flat_map(boundaries);
            let shared = theirs.filter(|point| ours.binary_search(point).is_ok()).count();
            if shared > 0 {
                // Among equals, prefer the name that brings the fewest boundaries of its own.
                let key = (Reverse(shared), ranges.len());
                ranked.insert(ranked.partition_point(|(k, _, _)| *k <= key), (key, name, ranges));
            }
        }
        for (_, name, ranges) in ranked.into_iter().take(MAX_NAMES) {
            let ranges = intersection(ranges, all);
            let complement = difference(all, &ranges);
            self.names.extend([(name.into(), ranges), (negate(name), complement)]);
        }
    }

    /// A union, or a union less another body, nested at most `depth` times.
    #[inline]
    fn body(&self, needed: &[Range], allowed: &[Range], depth: usize) -> String {
        let mut best = self.union(needed, allowed);
        if depth == 0 || best.len() <= GOOD_ENOUGH[0] {
            return best;
        }
        let unneeded = difference(universe(self.symbols), needed);
        for (name, ranges) in &self.names {
            let (rest, excess) = (difference(needed, ranges), difference(ranges, allowed));
            if excess.is_empty() || rest == needed {
                continue;
            }
            let rest = self.union(&rest, allowed);
            let excess = self.body(&excess, &unneeded, depth - 1);
            // A literal `-` is always escaped, so two in a row are an operator, or `\--x`.
            let nested = excess.contains("--");
            let (open, close) = if nested { ("[", "]") } else { ("", "") };
            keep_shorter(&mut best, format!("{name}{rest}--{open}{excess}{close}"));
        }
        best
    }

    /// Names, taken greedily, and then ranges for what they leave.
    #[inline]
    fn union(&self, needed: &[Range], allowed: &[Range]) -> String {
        let usable: Vec<_> = self.names.iter().filter(|(_, set)| is_subset(set, allowed)).collect();
        let mut best = self.ranges(needed, allowed);
        let (mut names, mut needed) = (String::new(), needed.to_vec());
        while let Some((name, rest)) = usable
            .iter()
            .map(|(name, set)| (name, difference(&needed, set)))
            .filter(|(_, rest)| *rest != needed)
            .min_by_key(|(name, rest)| (hulls(rest, allowed).len(), name.len()))
        {
            names.push_str(name);
            needed = rest;
            keep_shorter(&mut best, format!("{names}{}", self.ranges(&needed, allowed)));
        }
        best
    }

    #[inline]
    fn ranges(&self, needed: &[Range], allowed: &[Range]) -> String {
        const SPECIAL: &str = r"\[]^-";
        let mut ranges = hulls(needed, allowed);
        ranges.dedup_by(|next, kept| {
            let only_surrogates_between = (kept.1, next.0) == (0xD7FF, 0xE000);
            if only_surrogates_between {
                kept.1 = next.1;
            }
            only_surrogates_between
        });
        let mut text = String::new();
        for (low, high) in ranges {
            self.push_symbol(&mut text, low, SPECIAL);
            // `<=>` is as short as `<->`, and plainer.
            let is_punctuation = u8::try_from(low + 1).is_ok_and(|c| c.is_ascii_punctuation());
            match high - low {
                0 | 1 => {}
                2 if is_punctuation && !SPECIAL.bytes().any(|c| u32::from(c) == low + 1) => {
                    self.push_symbol(&mut text, low + 1, SPECIAL);
                }
                _ => text.push('-'),
            }
            if high > low {
                self.push_symbol(&mut text, high, SPECIAL);
            }
        }
        text
    }

    #[inline]
    fn push_symbol(&self, text: &mut String, symbol: u32, special: &str) {
        let is_text = self.symbols == Symbols::Chars || symbol < 0x80;
        match char::from_u32(symbol).filter(|_| is_text) {
            Some('\t') => text.push_str(r"\t"),
            Some('\n') => text.push_str(r"\n"),
            Some('\r') => text.push_str(r"\r"),
            Some(c) if special.contains(c) => text.extend(['\\', c]),
            // `escape_debug` leaves alone exactly what is visible and stands by itself.
            Some(c) if c.is_ascii_graphic() || c.escape_debug().len() == 1 => text.push(c),
            _ if symbol <= 0xFF => _ = write!(text, r"\x{symbol:02X}"),
            _ => _ = write!(text, r"\x{{{symbol:X}}}"),
        }
    }
}

/// For each range of `allowed`, the smallest range that holds all that is needed of it.
#[inline]
fn hulls(needed: &[Range], allowed: &[Range]) -> Vec<Range> {
    let mut hulls = needed.to_vec();
    hulls.dedup_by(|next, kept| {
        let bridged = is_subset(&[(kept.1, next.0)], allowed);
        if bridged {
            kept.1 = next.1;
        }
        bridged
    });
    hulls
}

/// `\W` for `\w`, and `\P{Greek}` for `\p{Greek}`.
#[inline]
fn negate(name: &str) -> String {
    match name.as_bytes() {
        [b'\\', letter, ..] if b"dswpDSWP".contains(letter) => {
            format!(r"\{}{}", char::from(letter ^ 0x20), &name[2..])
        }
        _ => format!("[^{name}]"),
    }
}
