//! The memory that few searches come to need, and that is cleared only when one does.
//!
//! An iterator keeps the words of a simulation from one match to the next. A single search takes
//! them from the stack for as long as the simulation runs. With `alloc`, either takes more than
//! 2 KiB from the heap. Without it, a pattern that needs too many is refused while compiling.

use super::FactorCursor;
use crate::SmallDoomed;

/// The words that are at hand without the heap.
const FEW_WORDS: usize = 4 * usize::BITS as usize;
/// Without `alloc`: the most words that a search takes from the stack.
const MOST_WORDS: usize = if usize::BITS < 32 { 512 } else { 4096 };
/// The words in an iterator of a plain `Regex` or `Set`. Small targets have small stacks.
pub const PLAIN_WORDS: usize = match usize::BITS {
    _ if cfg!(feature = "alloc") => FEW_WORDS,
    64 => 2048,
    bits => 12 * bits as usize,
};

/// The most words that the simulation of a pattern takes.
#[derive(Clone, Copy, Debug)]
pub struct RoomNeeds {
    /// While it runs.
    pub passing: u32,
    /// From one match to the next, for an iteration to be linear.
    pub kept: u32,
}

impl RoomNeeds {
    /// The words in an iterator of the pattern's own. It refuses more than the stack should hold.
    pub const fn words(self) -> usize {
        assert!(
            cfg!(feature = "alloc") || self.passing <= MOST_WORDS as u32,
            "this pattern needs more memory than kleene takes from the stack; \
             turn on its feature `alloc` to allow the heap"
        );
        if cfg!(feature = "alloc") || self.kept <= FEW_WORDS as u32 {
            FEW_WORDS
        } else {
            self.kept as usize
        }
    }

    /// Refuses a pattern that is too large for the iterator that all patterns share.
    pub const fn check_plain(self) {
        assert!(
            self.words() <= PLAIN_WORDS || self.kept <= PLAIN_WORDS as u32,
            "this pattern needs more memory than a plain `Regex` or a `Set` holds; \
             turn on kleene's feature `alloc` to allow the heap, or use `kleene!`"
        );
    }
}

/// Memory that a search can ask for. `()` has none.
pub trait Room: Send + Sync + 'static {
    /// One for each factor of a prefilter, for a search that has come to `at`.
    fn cursors(&mut self, _at: usize) -> &mut [FactorCursor] {
        &mut []
    }

    /// The doomed states of a small DFA.
    fn doomed(&mut self) -> Option<&mut SmallDoomed> {
        None
    }

    /// At least so many words, and about as many as are wanted. They are as the last call left
    /// them, or else zero.
    fn words(&mut self, _least: usize, _wanted: usize) -> Option<&mut [u64]> {
        None
    }
}

impl Room for () {}

#[cfg(feature = "alloc")]
impl Room for alloc::vec::Vec<u64> {
    fn words(&mut self, least: usize, wanted: usize) -> Option<&mut [u64]> {
        if self.len() < least.max(wanted) {
            *self = alloc::vec![0; least.max(wanted)];
        }
        Some(self)
    }
}

/// `N` words in place.
#[derive(Clone, Debug, Default)]
pub struct Words<const N: usize> {
    few: Option<[u64; N]>,
    #[cfg(feature = "alloc")]
    many: alloc::vec::Vec<u64>,
}

impl<const N: usize> Room for Words<N> {
    fn words(&mut self, least: usize, wanted: usize) -> Option<&mut [u64]> {
        // A third of the words that are wanted cost only another pass or two.
        #[cfg(feature = "alloc")]
        if N < least.max(wanted / 3) || !self.many.is_empty() {
            return self.many.words(least, wanted);
        }
        let _ = wanted;
        if N < least {
            return None;
        }
        if self.few.is_none() {
            self.few = Some([0; N]);
        }
        self.few.as_mut().map(|words| &mut words[..])
    }
}

/// The words `W`, doomed states, and cursors for a prefilter with several `FACTORS`.
#[derive(Clone, Debug, Default)]
pub struct Memory<W, const FACTORS: usize> {
    words: W,
    doomed: Option<SmallDoomed>,
    cursors: Option<[FactorCursor; FACTORS]>,
}

impl<W: Room, const FACTORS: usize> Room for Memory<W, FACTORS> {
    fn cursors(&mut self, at: usize) -> &mut [FactorCursor] {
        self.cursors.get_or_insert_with(|| core::array::from_fn(|_| FactorCursor::new(at)))
    }

    fn doomed(&mut self) -> Option<&mut SmallDoomed> {
        Some(self.doomed.get_or_insert_default())
    }

    fn words(&mut self, least: usize, wanted: usize) -> Option<&mut [u64]> {
        self.words.words(least, wanted)
    }
}

/// Calls `work` with the words of `room`, or else with some that last only as long as the call.
/// Tells whether they were those of `room`.
pub(crate) fn with_room(
    room: &mut dyn Room,
    (least, wanted): (usize, usize),
    work: &mut dyn FnMut(&mut [u64]),
) -> bool {
    #[inline(never)]
    fn on_the_stack(work: &mut dyn FnMut(&mut [u64])) {
        work(&mut [0; MOST_WORDS]);
    }
    if let Some(words) = room.words(least, wanted) {
        work(words);
        return true;
    }
    match Words::<FEW_WORDS>::default().words(least, wanted) {
        Some(words) => work(words),
        None if cfg!(feature = "alloc") => unreachable!("the heap has room"),
        None => on_the_stack(work),
    }
    false
}
