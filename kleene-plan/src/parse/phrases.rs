//! The classes of a pattern as an error message shows them: `':'`, `[0-9]`, `\w` or `[^"\s]`.

use std::fmt::Write;

use kleene_automata::pipeline::hir::{ClassUnicode, ClassUnicodeRange};
use kleene_automata::pipeline::{CollectVec, Letter, Positions, SymbolRange, sort_by_rank};

use super::trace::ranges;

/// A class with more ranges than this is cut short.
const MAX_RANGES: usize = 12;

/// A class that is shown by its name.
pub type Named = (String, Vec<SymbolRange>);

/// As the runtime's `Phrases`.
pub struct Phrases {
    pub lines: String,
    pub letters: Vec<usize>,
}

impl Phrases {
    pub fn new(positions: &Positions, names: &[Named]) -> Self {
        let alphabet = &positions.alphabet;
        let classes = positions.classes.iter().zip(&positions.class_letters);
        let mut classes = classes.map(|(class, letters)| (&class[..], &letters[..])).collect_vec();
        // An assertion can rule out a part of a class. The rest is then told letter by letter.
        let splits = !positions.looks.is_empty() || positions.looks_around();
        let parts = if splits { alphabet.letter_ranges() } else { Vec::new() };
        let letters: Vec<Letter> = alphabet.letters().collect_vec();
        classes
            .extend(parts.iter().zip(letters.chunks(1)).map(|(part, letter)| (&part[..], letter)));
        sort_by_rank(&mut classes, |class| letters.len() - class.1.len());

        let reads_chars = alphabet.encoding().reads_chars();
        let mut writer =
            Writer { last: if reads_chars { char::MAX } else { '\u{FF}' }, names: Vec::new() };
        writer.names =
            names.iter().map(|(name, class)| (&**name, writer.class(class))).collect_vec();
        let mut phrases = Self { lines: String::new(), letters: Vec::new() };
        let mut is_told = vec![false; letters.len()];
        for (class, letters) in classes {
            match letters {
                [] => continue,
                [only] if std::mem::replace(&mut is_told[only.index()], true) => continue,
                _ => {}
            }
            let ranges = ranges(letters);
            phrases.letters.push(ranges.len());
            phrases.letters.extend_from_slice(ranges.as_flattened());
            phrases.lines.extend([&writer.phrase(class), "\n"]);
        }
        phrases
    }
}

/// Bytes are held as the characters of their numbers.
struct Writer<'a> {
    /// The greatest symbol.
    last: char,
    names: Vec<(&'a str, ClassUnicode)>,
}

impl Writer<'_> {
    fn phrase(&self, symbols: &[SymbolRange]) -> String {
        let (mut text, mut class) = (String::new(), self.class(symbols));
        if matches!(class.ranges(), [only] if only.len() == 1) {
            self.write(&mut text, class.ranges()[0].start(), "'\\");
            return format!("'{text}'");
        }
        let is_negated = class.ranges().last().is_some_and(|range| range.end() == self.last);
        if is_negated {
            class.symmetric_difference(&self.class(&[(0, self.last.into())]));
        }
        let (whole, mut name_count) = (class.clone(), 0);
        for (name, named) in &self.names {
            if includes(&whole, named) {
                let before = class.clone();
                class.difference(named);
                if class != before {
                    name_count += 1;
                    text += name;
                }
            }
        }
        match (name_count, class.ranges(), is_negated) {
            (0, [], true) if self.last == char::MAX => return "any character".into(),
            (0, [], true) => return "any byte".into(),
            (1, [], false) => return text,
            (1, [], true) => return text[..2].to_uppercase() + &text[2..],
            _ => {}
        }
        for range in class.iter().take(MAX_RANGES) {
            self.write(&mut text, range.start(), r"\[]^-");
            if range.len() > 1 {
                text += if range.len() > 2 { "-" } else { "" };
                self.write(&mut text, range.end(), r"\[]^-");
            }
        }
        let more = if class.ranges().len() > MAX_RANGES { "…" } else { "" };
        format!("[{}{text}{more}]", if is_negated { "^" } else { "" })
    }

    fn class(&self, symbols: &[SymbolRange]) -> ClassUnicode {
        let range = |&(first, last): &SymbolRange| {
            let last = char::from_u32(last).map_or(self.last, |last| last.min(self.last));
            Some(ClassUnicodeRange::new(
                char::from_u32(first).filter(|&first| first <= last)?,
                last,
            ))
        };
        ClassUnicode::new(symbols.iter().filter_map(range).collect_vec())
    }

    /// Writes `symbol`, with a backslash if it is `special`, and as an escape if it cannot be seen.
    fn write(&self, text: &mut String, symbol: char, special: &str) {
        let written = match symbol {
            _ if special.contains(symbol) => write!(text, "\\{symbol}"),
            '\'' | '"' => text.write_char(symbol),
            '\u{80}'.. if self.last != char::MAX => write!(text, "\\x{:02X}", u32::from(symbol)),
            _ => write!(text, "{}", symbol.escape_debug()),
        };
        written.expect("a `String` takes any text");
    }
}

/// Whether `whole` has all of `part`. Most classes lack the first range of a name, and stop there.
fn includes(whole: &ClassUnicode, part: &ClassUnicode) -> bool {
    let mut ranges = whole.iter().peekable();
    part.iter().all(|own| {
        while ranges.next_if(|range| range.end() < own.end()).is_some() {}
        ranges.peek().is_some_and(|range| range.start() <= own.start())
    })
}
