//! A stack in an array that is not cleared first, which would take longer than a short search.

use core::mem::MaybeUninit;

/// `items[..len]` are initialized. `A` is an array, or a slice once it is borrowed.
pub(crate) struct Stack<A: ?Sized> {
    len: usize,
    items: A,
}

impl<T, const N: usize> Stack<[MaybeUninit<T>; N]> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { len: 0, items: [const { MaybeUninit::uninit() }; N] }
    }
}

impl<T: Copy> Stack<[MaybeUninit<T>]> {
    #[inline(always)]
    pub const fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub const fn is_full(&self) -> bool {
        self.len >= self.items.len()
    }

    /// Panics if it is full.
    #[inline(always)]
    pub const fn push(&mut self, item: T) {
        self.items[self.len] = MaybeUninit::new(item);
        self.len += 1;
    }

    /// Takes the last item, unless only `base` are left.
    #[inline(always)]
    pub const fn pop_above(&mut self, base: usize) -> Option<T> {
        if self.len <= base {
            return None;
        }
        self.len -= 1;
        // SAFETY: it lay below `len`.
        Some(unsafe { self.items[self.len].assume_init() })
    }

    /// Keeps the first `base` items, and those of the others that `stays`.
    #[inline]
    pub fn retain_above(&mut self, base: usize, stays: impl Fn(&T) -> bool) {
        let len = self.len;
        self.len = len.min(base);
        for index in base..len {
            // SAFETY: it lay below `len`, and only items before it have been overwritten.
            let item = unsafe { self.items[index].assume_init() };
            if stays(&item) {
                self.push(item);
            }
        }
    }
}
