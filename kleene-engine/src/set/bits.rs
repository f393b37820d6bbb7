//! A bit for each rule of a set.

/// Without `alloc`, the bits of any set are held in place.
const MOST_WORDS: usize = 2 * usize::BITS as usize;

/// Some of `len` rules. With `alloc`, they move to the heap once one does not fit `WORDS` words.
#[derive(Clone, Debug)]
pub struct RuleBits<const WORDS: usize> {
    len: usize,
    #[cfg(feature = "alloc")]
    words: Store<WORDS>,
    #[cfg(not(feature = "alloc"))]
    words: [u64; MOST_WORDS],
}

#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
enum Store<const WORDS: usize> {
    Few([u64; WORDS]),
    Many(alloc::boxed::Box<[u64]>),
}

impl<const WORDS: usize> RuleBits<WORDS> {
    /// The most rules that there is room for.
    pub const CAPACITY: usize = if cfg!(feature = "alloc") { usize::MAX } else { 64 * MOST_WORDS };

    /// None of `len` rules.
    #[inline]
    pub(super) const fn new(len: usize) -> Self {
        #[cfg(feature = "alloc")]
        let words = Store::Few([0; WORDS]);
        #[cfg(not(feature = "alloc"))]
        let words = [0; MOST_WORDS];
        Self { len, words }
    }

    /// How many rules the set has.
    #[inline]
    pub const fn rule_count(&self) -> usize {
        self.len
    }

    /// The words so far. Any others are zero.
    #[inline]
    fn words(&self) -> &[u64] {
        #[cfg(feature = "alloc")]
        return match &self.words {
            Store::Few(words) => words,
            Store::Many(words) => words,
        };
        #[cfg(not(feature = "alloc"))]
        &self.words[..self.len.div_ceil(64)]
    }

    #[inline]
    fn word_mut(&mut self, index: usize) -> &mut u64 {
        #[cfg(feature = "alloc")]
        {
            if let (Store::Few(few), true) = (&self.words, index >= WORDS) {
                let mut many = alloc::vec![0; self.len.div_ceil(64)];
                many[..WORDS].copy_from_slice(few);
                self.words = Store::Many(many.into_boxed_slice());
            }
            match &mut self.words {
                Store::Few(words) => &mut words[index],
                Store::Many(words) => &mut words[index],
            }
        }
        #[cfg(not(feature = "alloc"))]
        &mut self.words[index]
    }

    /// Adds `rule`, and tells whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, rule: usize) -> bool {
        let (word, bit) = (self.word_mut(rule / 64), 1 << (rule % 64));
        core::mem::replace(word, *word | bit) & bit == 0
    }

    /// Whether it has `rule`.
    #[inline]
    pub fn contains(&self, rule: usize) -> bool {
        self.words().get(rule / 64).is_some_and(|word| word >> (rule % 64) & 1 != 0)
    }

    /// Its first rule from `rule` on.
    #[inline]
    pub fn first_from(&self, rule: usize) -> Option<usize> {
        let mut mask = u64::MAX << (rule % 64);
        self.words().iter().enumerate().skip(rule / 64).find_map(|(index, word)| {
            let bits = word & core::mem::replace(&mut mask, u64::MAX);
            (bits != 0).then(|| 64 * index + bits.trailing_zeros() as usize)
        })
    }
}
