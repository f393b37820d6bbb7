//! Probes: a few bytes at fixed distances, tested at many offsets at once.

use super::lanes::{Lanes, each};

/// Two tables of sixteen entries, for a byte's low nibble and for its high one. The byte has the
/// bits that both give.
pub type Nibbles = &'static [u8; 32];

/// `(distance, fold, first, extent)`: with the bits of `fold` set, the byte there is from `first`
/// to `first + extent`.
#[derive(Clone, Copy, Debug)]
pub struct Within(pub u8, pub u8, pub u8, pub u8);

impl Within {
    /// Whether only one byte passes.
    #[inline(always)]
    pub const fn is_exact(&self) -> bool {
        self.1 | self.3 == 0
    }
}

/// `(distance, tables)`: the byte there has no bit.
#[derive(Clone, Copy, Debug)]
pub struct Among(pub u8, pub Nibbles);

/// `(distance, length, tables)`: as [`Among`], for that many bytes in a row.
#[derive(Clone, Copy, Debug)]
pub struct ClassRun(pub u8, pub u8, pub Nibbles);

/// `(distance, tables)`: the buckets of the byte there, one bit each.
#[derive(Clone, Copy, Debug)]
pub struct TeddyMask(pub u8, pub Nibbles);

/// Tests that must all hold.
pub type Sets = (&'static [Within], &'static [Among]);

/// The bytes that are tested.
///
/// Of two lists, the first is *eager*, and made everywhere. The second only confirms a block that
/// has passed it, which saves the scan where the first bytes are commoner than the planner guessed.
#[derive(Clone, Copy, Debug)]
pub enum Tests {
    /// Each one holds.
    Sets(Sets, Sets),
    /// The bytes have a bucket in common.
    Teddy(&'static [TeddyMask], &'static [TeddyMask]),
    /// Each one holds.
    ClassRuns(&'static [ClassRun]),
}

/// A test of some bytes after an offset.
#[derive(Clone, Copy, Debug)]
pub struct Probes {
    /// The tests.
    pub tests: Tests,
    /// The greatest distance, at most [`Probes::MAX_REACH`].
    pub reach: usize,
}

impl Probes {
    /// The greatest distance that a scan can test.
    pub const MAX_REACH: usize = 32;
}

/// Gives probes, and has no size: a scan for it is compiled with the constants in place.
pub trait Known: Fn() -> &'static Probes + Copy {}

impl<F: Fn() -> &'static Probes + Copy> Known for F {}

/// The offsets of `N` vectors, with all the bytes that their tests read.
pub(super) struct Window<'t, L, const N: usize> {
    pub lanes: L,
    pub bytes: &'t [u8],
    /// From one vector to the next. They overlap if this is less than their width.
    pub stride: usize,
}

impl<L: Lanes, const N: usize> Window<'_, L, N> {
    /// The bytes at `distance` from the offsets of vector `index`.
    #[inline(always)]
    pub fn load(&self, index: usize, distance: u8) -> L::Vector {
        self.lanes.load(self.bytes, distance as usize + index * self.stride)
    }
}

/// Adds what it finds to a *tally* for each offset: the buckets that are left, or else any faults.
pub(super) trait Test<L: Lanes> {
    const OF_BUCKETS: bool;

    fn apply<const N: usize>(&self, window: &Window<L, N>, tally: &mut [L::Vector; N]);

    /// The tally of this test alone.
    #[inline(always)]
    fn tally<const N: usize>(&self, window: &Window<L, N>) -> [L::Vector; N] {
        let mut tally = [window.lanes.splat(if Self::OF_BUCKETS { 0xFF } else { 0 }); N];
        self.apply(window, &mut tally);
        tally
    }

    /// Flags the lanes that have passed.
    #[inline(always)]
    fn passed(lanes: L, tally: L::Vector) -> L::Vector {
        let is_zero = lanes.equal(tally, lanes.splat(0));
        if Self::OF_BUCKETS { lanes.not(is_zero) } else { is_zero }
    }

    /// Whether any lane has passed.
    #[inline(always)]
    fn any<const N: usize>(lanes: L, tally: &[L::Vector; N]) -> bool {
        let mut best = tally[0];
        each!(index in 1..N => {
            let next = tally[index];
            best = if Self::OF_BUCKETS { lanes.or(best, next) } else { lanes.zero_if_either(best, next) };
        });
        lanes.summary(Self::passed(lanes, best)) != 0
    }
}

/// A test as data, which has to be put into vectors before it is made.
pub(super) trait Probe<L: Lanes>: Copy {
    type Ready: Test<L> + Copy;

    fn ready(self, lanes: L) -> Self::Ready;
}

/// The first `K` of `probes`, to be kept in registers.
#[inline(always)]
pub(super) fn ready<const K: usize, L: Lanes, P: Probe<L>>(
    lanes: L,
    probes: &[P],
) -> [P::Ready; K] {
    let mut ready = [probes[0].ready(lanes); K];
    each!(index in 1..K => ready[index] = probes[index].ready(lanes));
    ready
}

/// A [`Within`] in vectors. If it is `EXACT`, it has no fold and no extent.
#[derive(Clone, Copy)]
pub(super) struct Compare<V, const EXACT: bool>(u8, [V; 3]);

impl<V: Copy> Compare<V, false> {
    #[inline(always)]
    pub fn exact<const K: usize>(all: [Self; K]) -> [Compare<V, true>; K] {
        let mut exact = [Compare(all[0].0, all[0].1); K];
        each!(index in 1..K => exact[index] = Compare(all[index].0, all[index].1));
        exact
    }
}

impl<L: Lanes> Probe<L> for Within {
    type Ready = Compare<L::Vector, false>;

    #[inline(always)]
    fn ready(self, lanes: L) -> Self::Ready {
        Compare(self.0, [lanes.splat(self.1), lanes.splat(self.2), lanes.splat(self.3)])
    }
}

impl<L: Lanes, const EXACT: bool> Test<L> for Compare<L::Vector, EXACT> {
    const OF_BUCKETS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<const N: usize>(&self, window: &Window<L, N>, faults: &mut [L::Vector; N]) {
        let found = self.tally(window);
        each!(index in 0..N => faults[index] = window.lanes.or(faults[index], found[index]));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tally<const N: usize>(&self, window: &Window<L, N>) -> [L::Vector; N] {
        let (lanes, [fold, first, extent]) = (window.lanes, &self.1);
        let mut faults = [*first; N];
        each!(index in rev 0..N => {
            let bytes = window.load(index, self.0);
            faults[index] = if EXACT {
                lanes.xor(bytes, *first)
            } else {
                lanes.beyond(lanes.or(bytes, *fold), *first, *extent)
            };
        });
        faults
    }
}

/// An [`Among`] or a [`TeddyMask`] in vectors.
#[derive(Clone, Copy)]
pub(super) struct LookUp<T, const OF_BUCKETS: bool>(u8, T);

impl<L: Lanes> Probe<L> for Among {
    type Ready = LookUp<L::Tables, false>;

    #[inline(always)]
    fn ready(self, lanes: L) -> Self::Ready {
        LookUp(self.0, lanes.tables(self.1))
    }
}

impl<L: Lanes> Probe<L> for TeddyMask {
    type Ready = LookUp<L::Tables, true>;

    #[inline(always)]
    fn ready(self, lanes: L) -> Self::Ready {
        LookUp(self.0, lanes.tables(self.1))
    }
}

impl<L: Lanes, const OF_BUCKETS: bool> Test<L> for LookUp<L::Tables, OF_BUCKETS> {
    const OF_BUCKETS: bool = OF_BUCKETS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<const N: usize>(&self, window: &Window<L, N>, tally: &mut [L::Vector; N]) {
        let lanes = window.lanes;
        each!(index in rev 0..N => {
            let (so_far, bits) = (tally[index], lanes.by_nibbles(window.load(index, self.0), &self.1));
            tally[index] = if OF_BUCKETS { lanes.and(so_far, bits) } else { lanes.or(so_far, bits) };
        });
    }
}

impl<L: Lanes> Probe<L> for ClassRun {
    type Ready = Self;

    #[inline(always)]
    fn ready(self, _: L) -> Self {
        self
    }
}

impl<L: Lanes> Test<L> for ClassRun {
    const OF_BUCKETS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<const N: usize>(&self, window: &Window<L, N>, faults: &mut [L::Vector; N]) {
        let (first, tables) = (self.0, window.lanes.tables(self.2));
        each!(distance in first..first + self.1 => {
            LookUp::<_, false>(distance, tables).apply(window, faults);
        });
    }
}

/// Any number of probes, which are read again for each window.
impl<L: Lanes, P: Probe<L>> Test<L> for &[P] {
    const OF_BUCKETS: bool = P::Ready::OF_BUCKETS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<const N: usize>(&self, window: &Window<L, N>, tally: &mut [L::Vector; N]) {
        let mut probes = *self;
        while let [probe, rest @ ..] = probes {
            probe.ready(window.lanes).apply(window, tally);
            probes = rest;
        }
    }
}

impl<L: Lanes, T: Test<L>, const K: usize> Test<L> for [T; K] {
    const OF_BUCKETS: bool = T::OF_BUCKETS;

    #[inline(always)]
    fn apply<const N: usize>(&self, window: &Window<L, N>, tally: &mut [L::Vector; N]) {
        each!(index in 0..K => self[index].apply(window, tally));
    }

    #[inline(always)]
    fn tally<const N: usize>(&self, window: &Window<L, N>) -> [L::Vector; N] {
        let mut tally = self[0].tally(window);
        each!(index in 1..K => self[index].apply(window, &mut tally));
        tally
    }
}

impl<L: Lanes, A: Test<L>, B: Test<L>> Test<L> for (A, B) {
    const OF_BUCKETS: bool = A::OF_BUCKETS;

    #[inline(always)]
    fn apply<const N: usize>(&self, window: &Window<L, N>, tally: &mut [L::Vector; N]) {
        self.0.apply(window, tally);
        self.1.apply(window, tally);
    }
}
