//! Declared alphabets, and their partition into the letters of a deterministic automaton.

use regex_syntax::utf8::Utf8Sequences;

use crate::pipeline::{Alphabet, Encoding, Letter, Parsed, Purpose, Syntax, named_sets};
use crate::{Class, ClassNames, Error, Symbols, Word};

/// The class of the characters in `symbols`, to declare as an alphabet.
///
/// ```
/// assert_eq!(kleene_automata::alphabet("10").to_string(), "[01]");
/// ```
pub fn alphabet(symbols: &str) -> Class {
    Class::new(Symbols::Chars, symbols.chars().map(|c| (c.into(), c.into())))
}

/// The letters outside `alphabet` that `label` names, most likely by mistake.
///
/// A class of ten letters or more stands for those of them that are in the alphabet, if any is. A
/// negated one names none.
///
/// ```
/// use kleene_automata::{alphabet, stray_letters};
///
/// assert_eq!(stray_letters(&alphabet("abc"), &alphabet("ab")), alphabet("c"));
/// assert!(stray_letters(&alphabet("0123456789"), &alphabet("01")).is_empty());
/// ```
pub fn stray_letters(label: &Class, alphabet: &Class) -> Class {
    let is_negated = label.contains(char::MAX.into());
    let is_range = label.len() >= 10 && !label.intersection(alphabet).is_empty();
    label.difference(if is_negated || is_range { label } else { alphabet })
}

pub(super) fn every(symbols: Symbols) -> Class {
    Class::new(symbols, []).complement()
}

pub(super) fn singleton(symbols: Symbols, symbol: u32) -> Class {
    Class::new(symbols, [(symbol, symbol)])
}

pub(super) fn union<'a>(symbols: Symbols, classes: impl IntoIterator<Item = &'a Class>) -> Class {
    Class::new(symbols, classes.into_iter().flat_map(Class::ranges).copied())
}

/// The alphabet of an operation on automata over `a` and `b`.
pub(super) fn joint_alphabet(a: &Class, b: &Class) -> Result<Class, Error> {
    if a.symbols() == b.symbols() {
        Ok(union(a.symbols(), [a, b]))
    } else {
        Err(Error::MixedSymbols)
    }
}

/// The members of `class` as bytes: a union of sequences of classes.
pub(super) fn byte_sequences(class: &Class) -> Vec<Vec<Class>> {
    if class.symbols() == Symbols::Bytes {
        return vec![vec![class.clone()]];
    }
    let bytes = |first: u8, last: u8| Class::new(Symbols::Bytes, [(first.into(), last.into())]);
    let ascii = class.ranges().iter().map(|&(first, last)| (first, last.min(0x7F)));
    let ascii = Class::new(Symbols::Bytes, ascii);
    let wide = (class.ranges().iter())
        .filter(|&&(_, last)| last >= 0x80)
        .filter_map(|&(first, last)| char::from_u32(first.max(0x80)).zip(char::from_u32(last)))
        .flat_map(|(first, last)| Utf8Sequences::new(first, last))
        .map(|sequence| sequence.as_slice().iter().map(|r| bytes(r.start, r.end)).collect());
    (!ascii.is_empty()).then(|| vec![ascii]).into_iter().chain(wide).collect()
}

pub(super) fn encoding(symbols: Symbols) -> Encoding {
    match symbols {
        Symbols::Chars => Encoding::Text,
        Symbols::Bytes => Encoding::Bytes,
    }
}

/// The meaning of a pattern that is matched as a whole.
pub(super) fn read_whole(pattern: &str, symbols: Symbols) -> Result<Parsed, Error> {
    Syntax { purpose: Purpose::Anchored, ..Syntax::new(symbols == Symbols::Bytes) }.read(pattern)
}

/// The names that the classes of a pattern are printed with.
pub(super) fn names_in(parsed: &Parsed, symbols: Symbols) -> ClassNames {
    let mut names = ClassNames::default();
    named_sets(&parsed.class_names, symbols)
        .iter()
        .for_each(|(name, ranges)| names.insert(name, ranges));
    names
}

/// A partition of all symbols, in which the declared alphabet is a union of letters.
#[derive(Clone, Debug)]
pub(super) struct Letters {
    pub declared: Class,
    pub names: ClassNames,
    pub partition: Alphabet,
    /// The symbols of each letter.
    pub classes: Vec<Class>,
}

impl Letters {
    /// The fewest letters that tell `labels` apart.
    pub fn new<'a>(
        declared: &'a Class,
        names: &ClassNames,
        labels: impl IntoIterator<Item = &'a Class>,
    ) -> Result<Self, Error> {
        let ranges: Vec<_> = labels.into_iter().chain([declared]).map(Class::ranges).collect();
        Ok(Self::of(Alphabet::new(encoding(declared.symbols()), &ranges)?, declared, names))
    }

    pub fn of(partition: Alphabet, declared: &Class, names: &ClassNames) -> Self {
        let class = |ranges| Class::new(declared.symbols(), ranges).with_names(names);
        let classes = partition.letter_ranges().into_iter().map(class).collect();
        Self { declared: declared.clone(), names: names.clone(), partition, classes }
    }

    pub fn symbols(&self) -> Symbols {
        self.declared.symbols()
    }

    pub fn count(&self) -> usize {
        self.classes.len()
    }

    pub fn class(&self, letter: Letter) -> &Class {
        &self.classes[letter.index()]
    }

    /// The letters that make up `label`, in order.
    pub fn within(&self, label: &Class) -> Vec<Letter> {
        self.partition.letters_in(label.ranges())
    }

    /// The symbols of each letter of the declared alphabet.
    pub fn declared_classes(&self) -> Vec<Class> {
        self.within(&self.declared).into_iter().map(|letter| self.class(letter).clone()).collect()
    }

    /// The letter that has `symbol`, if that is in the declared alphabet.
    pub fn of_symbol(&self, symbol: u32) -> Option<Letter> {
        self.declared.contains(symbol).then(|| self.partition.letter_of(symbol))
    }

    pub fn union(&self, letters: impl IntoIterator<Item = Letter>) -> Class {
        let classes = letters.into_iter().map(|letter| self.class(letter));
        union(self.symbols(), classes).with_names(&self.names)
    }

    /// A word with these letters.
    pub fn spell(&self, letters: &[Letter]) -> Word {
        Word::new(self.symbols(), letters.iter().map(|&l| self.partition.legible_symbol(l)))
    }
}
