//! Arrays whose length the macro chooses, and sets of states in them.

/// Whether bit `index` is set.
#[inline(always)]
pub const fn has(words: &[u64], index: usize) -> bool {
    words[index / 64] >> (index % 64) & 1 != 0
}

/// Whether none is.
#[inline]
pub fn is_clear(words: &[u64]) -> bool {
    words.iter().fold(0, |any, word| any | word) == 0
}

/// `[T; N]` for some `N`. A generic function cannot take `N` from an associated constant.
pub trait Array<T>: Copy + AsRef<[T]> + AsMut<[T]> + Send + Sync + 'static {
    /// The array with `value` everywhere.
    fn filled(value: T) -> Self;
}

impl<T: Copy + Send + Sync + 'static, const N: usize> Array<T> for [T; N] {
    #[inline]
    fn filled(value: T) -> Self {
        [value; N]
    }
}

/// A set of states, one bit each.
pub trait StateSet: Array<u64> {
    /// The empty set.
    #[inline]
    fn empty() -> Self {
        Self::filled(0)
    }

    /// Whether there is no state in the set.
    #[inline]
    fn is_clear(&self) -> bool {
        is_clear(self.as_ref())
    }

    /// Whether `state` is in the set.
    #[inline]
    fn has(&self, state: usize) -> bool {
        has(self.as_ref(), state)
    }

    /// Puts `state` in the set.
    #[inline]
    fn add(&mut self, state: usize) {
        self.as_mut()[state / 64] |= 1 << (state % 64);
    }

    /// Calls `visit` with each state in the set.
    #[inline]
    fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (index, &word) in self.as_ref().iter().enumerate() {
            let mut bits = word;
            while bits != 0 {
                visit(64 * index + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }
}

impl<A: Array<u64>> StateSet for A {}
