//! Sets of symbols, and the names that they may be spelled with.

use alloc::{string::String, vec::Vec};
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::Shared;
use super::ranges::{Range, difference, intersection, is_subset, normalize, universe};
use kleene_engine::symbol::Symbols;

/// A set of characters or of bytes.
///
/// `Display` prints the shortest spelling that it finds, with the help of the class's
/// [names](ClassNames). Names take no part in comparisons.
///
/// ```
/// # use kleene_runtime::{Class, Symbols};
/// assert_eq!(Class::new(Symbols::Chars, [(0x61, 0x7A), (0x5F, 0x5F)]).to_string(), "[_a-z]");
/// assert_eq!(Class::from('\n').complement().to_string(), ".");
/// assert_eq!(Class::new(Symbols::Bytes, [(0xFF, 0xFF)]).to_string(), r"(?-u:\xFF)");
/// ```
#[derive(Clone)]
pub struct Class {
    symbols: Symbols,
    ranges: Shared<[Range]>,
    pub(super) names: ClassNames,
}

impl Class {
    /// The symbols in these inclusive ranges, which may come in any order and overlap.
    /// Numbers that are no symbol are left out.
    pub fn new(symbols: Symbols, ranges: impl IntoIterator<Item = (u32, u32)>) -> Class {
        Class::from_vec(symbols, ranges.into_iter().collect())
    }

    #[inline]
    fn from_vec(symbols: Symbols, ranges: Vec<Range>) -> Class {
        let ranges = intersection(&normalize(ranges), universe(symbols)).into();
        Class { symbols, ranges, names: ClassNames::default() }
    }

    /// The same set, to be printed with the help of `names`.
    #[inline]
    pub fn with_names(mut self, names: &ClassNames) -> Class {
        self.names = names.clone();
        self
    }

    /// The names that the class is printed with.
    #[inline]
    pub fn names(&self) -> &ClassNames {
        &self.names
    }

    /// Whether the members are characters or bytes.
    #[inline]
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// The members, as ascending inclusive ranges that do not touch and hold no surrogate.
    #[inline]
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// The number of members.
    #[inline]
    pub fn len(&self) -> u32 {
        self.ranges.iter().map(|(low, high)| high - low + 1).sum()
    }

    /// Whether there is no member.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `symbol` is a member.
    #[inline]
    pub fn contains(&self, symbol: u32) -> bool {
        is_subset(&[(symbol, symbol)], &self.ranges)
    }

    /// Every other character, or every other byte.
    #[inline]
    pub fn complement(&self) -> Class {
        self.with_ranges(difference(universe(self.symbols), &self.ranges))
    }

    /// The members of either class, unless one holds characters and the other bytes.
    #[inline]
    pub(super) fn union(&self, other: &Class) -> Option<Class> {
        (self.symbols == other.symbols).then(|| {
            let mut class = self.with_ranges(normalize([self.ranges(), other.ranges()].concat()));
            class.names.extend(&other.names);
            class
        })
    }

    /// The members whose numbers are in `other` too.
    #[inline]
    pub fn intersection(&self, other: &Class) -> Class {
        let common = intersection(&self.ranges, &other.ranges);
        if *common == *self.ranges { self.clone() } else { self.with_ranges(common) }
    }

    /// The members whose numbers are not in `other`.
    #[inline]
    pub fn difference(&self, other: &Class) -> Class {
        self.with_ranges(difference(&self.ranges, &other.ranges))
    }

    #[inline]
    pub(super) fn is_subset(&self, other: &Class) -> bool {
        self.symbols == other.symbols && is_subset(&self.ranges, &other.ranges)
    }

    #[inline]
    fn with_ranges(&self, ranges: Vec<Range>) -> Class {
        Class { symbols: self.symbols, ranges: ranges.into(), names: self.names.clone() }
    }

    #[inline]
    fn key(&self) -> (Symbols, &[Range]) {
        (self.symbols, &self.ranges)
    }
}

impl From<char> for Class {
    #[inline]
    fn from(symbol: char) -> Class {
        Class::new(Symbols::Chars, [(symbol.into(), symbol.into())])
    }
}

impl PartialEq for Class {
    #[inline]
    fn eq(&self, other: &Class) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Class {}

impl Ord for Class {
    #[inline]
    fn cmp(&self, other: &Class) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Class {
    #[inline]
    fn partial_cmp(&self, other: &Class) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// Sets such as `\w` and `\p{Greek}`, with which a [`Class`] is printed. Cheap to clone.
///
/// They come from the automaton or the parser, so that the runtime needs no Unicode tables.
#[derive(Clone, Default)]
pub struct ClassNames(Option<Shared<Vec<NamedSet>>>);

#[derive(Clone)]
struct NamedSet {
    name: String,
    ranges: Shared<[Range]>,
}

impl ClassNames {
    /// Adds a set, unless its name is taken.
    ///
    /// `name` must mean `ranges` both alone and between brackets; for a class of bytes, under
    /// `(?-u)`.
    #[inline]
    pub fn insert(&mut self, name: &str, ranges: &[(u32, u32)]) {
        if self.iter().all(|(known, _)| known != name) {
            let set = NamedSet { name: name.into(), ranges: normalize(ranges.to_vec()).into() };
            Shared::make_mut(self.0.get_or_insert_default()).push(set);
        }
    }

    /// Adds the sets of `other` whose names are not taken.
    #[inline]
    pub fn extend(&mut self, other: &ClassNames) {
        match (&self.0, &other.0) {
            (None, _) => *self = other.clone(),
            (Some(ours), Some(theirs)) if Shared::ptr_eq(ours, theirs) => {}
            _ => other.iter().for_each(|(name, ranges)| self.insert(name, ranges)),
        }
    }

    /// Each name with its ranges, in the order of insertion.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&str, &[(u32, u32)])> {
        self.0.iter().flat_map(|sets| sets.iter()).map(|set| (&*set.name, &*set.ranges))
    }
}

impl fmt::Debug for ClassNames {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(|(name, _)| name)).finish()
    }
}
