//! Local languages: those that a window of two symbols can check.

use std::collections::BTreeSet;

use super::letters::{Letters, every};
use super::limits::Work;
use crate::pipeline::{Letter, StateId, Transitions};
use crate::{Automaton, Class, ClassNames, Dfa, Error, Word};

/// The words that start with one of some symbols, end with one of some others, and have only
/// certain pairs of neighbours.
///
/// The language of a linear expression is local, which is why [`Glushkov`](crate::Glushkov)'s
/// construction works.
///
/// ```
/// use kleene_automata::{Dfa, LocalLanguage};
///
/// let dfa: Dfa = "ba*bc*b".parse()?;
/// let local = LocalLanguage::of(&dfa)?;
/// assert_eq!(local.first().to_string(), "b");
/// assert!(local.allows('a', 'b') && !local.allows('a', 'c'));
///
/// // Pairs cannot count to three.
/// assert_eq!(dfa.locality_witness()?.unwrap(), "b");
/// assert!("a*bc*".parse::<Dfa>()?.is_local()?);
/// # Ok::<(), kleene_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LocalLanguage {
    automaton: Dfa,
    /// The letter that enters each state after the start.
    letters: Vec<Letter>,
}

/// The definition of a local language, letter by letter.
#[derive(Default)]
struct Sets {
    nullable: bool,
    first: BTreeSet<Letter>,
    last: BTreeSet<Letter>,
    factors: BTreeSet<(Letter, Letter)>,
    work: Work,
}

impl Sets {
    fn allow(&mut self, before: &[Letter], after: &[Letter]) -> Result<(), Error> {
        /// Adding to an ordered set takes about as long as this many plain steps.
        const INSERT_STEPS: usize = 4;
        self.work.spend(before.len().saturating_mul(after.len() * INSERT_STEPS))?;
        self.factors.extend(before.iter().flat_map(|&a| after.iter().map(move |&b| (a, b))));
        Ok(())
    }
}

impl LocalLanguage {
    /// The local language with these sets. `nullable` says whether it has the empty word, and a
    /// factor `(a, b)` lets each symbol of `b` follow each one of `a`.
    ///
    /// # Errors
    ///
    /// If characters are mixed with bytes, or there are too many factors.
    pub fn new(
        nullable: bool,
        first: &Class,
        last: &Class,
        factors: &[(Class, Class)],
    ) -> Result<Self, Error> {
        let classes = || factors.iter().flat_map(|(a, b)| [a, b]).chain([first, last]);
        if classes().any(|class| class.symbols() != first.symbols()) {
            return Err(Error::MixedSymbols);
        }
        let mut names = ClassNames::default();
        classes().for_each(|class| names.extend(class.names()));
        let letters = Letters::new(&every(first.symbols()), &names, classes())?;
        let mut sets = Sets { nullable, ..Sets::default() };
        sets.first.extend(letters.within(first));
        sets.last.extend(letters.within(last));
        for (before, after) in factors {
            sets.allow(&letters.within(before), &letters.within(after))?;
        }
        Ok(Self::from_sets(letters, &sets))
    }

    /// The least local language that has every word of `dfa`: the one with the same three sets.
    ///
    /// # Errors
    ///
    /// If there are too many factors.
    pub fn of(dfa: &Dfa) -> Result<Self, Error> {
        let dfa = dfa.trim();
        let mut entering = vec![BTreeSet::new(); dfa.state_count()];
        for (_, letter, to) in dfa.all_edges() {
            entering[to].insert(letter);
        }
        let mut sets = Sets { nullable: dfa.is_final(dfa.start), ..Sets::default() };
        sets.first.extend(letters_from(&dfa, dfa.start));
        let mut neighbours = BTreeSet::new();
        for (state, entering) in dfa.transitions.states().zip(entering) {
            if dfa.is_final(state) {
                sets.last.extend(&entering);
            }
            neighbours
                .insert((Vec::from_iter(entering), Vec::from_iter(letters_from(&dfa, state))));
        }
        for (before, after) in neighbours {
            sets.allow(&before, &after)?;
        }
        Ok(Self::from_sets(Letters::clone(&dfa.letters), &sets))
    }

    fn from_sets(letters: Letters, sets: &Sets) -> Self {
        let mut used = &sets.first | &sets.last;
        used.extend(sets.factors.iter().flat_map(|&(a, b)| [a, b]));
        let used = Vec::from_iter(used);
        let edge = |letter| (letter, StateId::new(used.partition_point(|&other| other <= letter)));

        let mut transitions = Transitions::new(letters.count());
        let start = transitions.push_state(sets.first.iter().copied().map(edge));
        let mut accepting = vec![sets.nullable];
        for &letter in &used {
            let later = sets.factors.range((letter, Letter::new(0))..);
            transitions
                .push_state(later.take_while(|pair| pair.0 == letter).map(|pair| edge(pair.1)));
            accepting.push(sets.last.contains(&letter));
        }
        Self { automaton: Dfa::new(letters, start, transitions, accepting), letters: used }
    }

    /// Whether the empty word is in the language.
    pub fn is_nullable(&self) -> bool {
        self.automaton.is_final(self.automaton.start)
    }

    /// The symbols that a word may start with.
    pub fn first(&self) -> Class {
        self.automaton.letters.union(letters_from(&self.automaton, self.automaton.start))
    }

    /// The symbols that a word may end with.
    pub fn last(&self) -> Class {
        let last = self.states().filter(|&(state, _)| self.automaton.is_final(state));
        self.automaton.letters.union(last.map(|(_, letter)| letter))
    }

    /// The factors of length two: disjoint classes in order, each with what may follow it.
    pub fn factors(&self) -> Vec<(Class, Class)> {
        let letters = &self.automaton.letters;
        let factors = self.states().map(|(state, letter)| {
            (letters.class(letter).clone(), letters.union(letters_from(&self.automaton, state)))
        });
        factors.filter(|(_, after)| !after.is_empty()).collect()
    }

    /// Whether `second` may come right after `first`. Each is a `char` or a `u8`.
    pub fn allows(&self, first: impl Into<u32>, second: impl Into<u32>) -> bool {
        let letter = self.automaton.letters.of_symbol(first.into());
        let index = letter.and_then(|letter| self.letters.binary_search(&letter).ok());
        index.is_some_and(|index| self.automaton.next(index + 1, second).is_some())
    }

    /// The local automaton. State 0 is the start, and each other state is the letter last read.
    pub fn automaton(&self) -> &Dfa {
        &self.automaton
    }

    fn states(&self) -> impl Iterator<Item = (StateId, Letter)> {
        (1..).map(StateId::new).zip(self.letters.iter().copied())
    }
}

fn letters_from(dfa: &Dfa, state: StateId) -> impl Iterator<Item = Letter> {
    dfa.transitions.edges(state).iter().map(|&(letter, _)| letter)
}

impl Dfa {
    /// Whether the language is a [`LocalLanguage`].
    ///
    /// # Errors
    ///
    /// If it has too many factors.
    pub fn is_local(&self) -> Result<bool, Error> {
        Ok(self.locality_witness()?.is_none())
    }

    /// A shortest word that has the right first symbol, last symbol and factors, and yet is not in
    /// the language. `None` if the language is local.
    ///
    /// # Errors
    ///
    /// If it has too many factors.
    pub fn locality_witness(&self) -> Result<Option<Word>, Error> {
        LocalLanguage::of(self)?.automaton.distinguishing_word(self)
    }
}
