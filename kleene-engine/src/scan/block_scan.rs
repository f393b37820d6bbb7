//! The scan for probes, which are data, so that one copy of it can serve every pattern.
//!
//! A *block scan* makes the eager tests on 64 offsets at a time, and only asks whether any passes. The
//! other tests and the mask, which is dear on some processors, wait for a block where one does.
//! Each common shape of block scan has a loop of its own, with every operand in a register.

use super::Block;
use super::lanes::{Lanes, each};
use super::probes::{
    ClassRun, Compare, Probes, Sets, TeddyMask, Test, Tests, Window, Within, ready,
};

/// How far ahead the text is asked for. A processor's own guesses stop at the end of each page.
const AHEAD: usize = 2048;

/// The first block from `at` on that has a hit. `N` vectors of `wide` have 64 lanes, and `narrow`
/// serves texts too short for one of them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find<W: Lanes, const N: usize>(
    (wide, narrow): (W, impl Lanes),
    probes: &Probes,
    text: &[u8],
    at: usize,
) -> Block {
    const { assert!(N * W::WIDTH == 64) };
    let reach = probes.reach;
    if text.len() < reach || text.len() - reach <= at {
        return Block { end: at, bits: 0 };
    }
    let scan = Scan::<W, N> { lanes: wide, text, reach, end: text.len() - reach };
    match &probes.tests {
        Tests::Sets(eager, more) if scan.end < 64 => scan.short(narrow, (eager, more), at),
        Tests::Teddy(eager, more) if scan.end < 64 => scan.short(narrow, (eager, more), at),
        Tests::Sets((ranges @ [first, ..], tables), more)
            if cfg!(debug_assertions) && first.is_exact() =>
        {
            let exact = ranges.iter().take(3).take_while(|range| range.is_exact()).count();
            let (few, others) = ranges.split_at(exact);
            scan.confirm(|at| scan.sift_by_stretches(few, at), &((others, *tables), *more), at)
        }
        Tests::Sets(eager, more) => scan.confirm(
            #[inline(always)]
            |at| scan.sift_sets(eager, at),
            more,
            at,
        ),
        Tests::Teddy(eager, more) => scan.confirm(
            #[inline(always)]
            |at| scan.sift_buckets(eager, at),
            more,
            at,
        ),
        Tests::ClassRuns(class_runs) => scan.class_runs(class_runs, at),
    }
}

/// As [`find`], where the probes are constants. Each pattern gets a copy of this, so it has little
/// code: the optimizer fits the general loop to the constants, and the shortest texts, which need
/// padding, are left to the `shared` scan.
#[inline(always)]
pub(super) fn find_known<W: Lanes, S: Lanes, const N: usize>(
    (wide, narrow): (W, S),
    probes: &Probes,
    text: &[u8],
    at: usize,
    shared: fn(&Probes, &[u8], usize) -> Block,
) -> Block {
    let reach = probes.reach;
    let end = text.len().saturating_sub(reach);
    if at >= end {
        return Block { end: at, bits: 0 };
    }
    let scan = Scan::<W, N> { lanes: wide, text, reach, end };
    match &probes.tests {
        Tests::ClassRuns(class_runs) => scan.class_runs(class_runs, at),
        _ if end < S::WIDTH => shared(probes, text, at),
        Tests::Sets(eager, more) if end < 64 => {
            Block::from(at, 0, hits_by_pairs(narrow, (eager, more), text, end))
        }
        Tests::Teddy(eager, more) if end < 64 => {
            Block::from(at, 0, hits_by_pairs(narrow, (eager, more), text, end))
        }
        Tests::Sets(eager, more) => scan.confirm(
            #[inline(always)]
            |at| scan.sift(eager, at),
            more,
            at,
        ),
        Tests::Teddy(eager, more) => scan.confirm(
            #[inline(always)]
            |at| scan.sift(eager, at),
            more,
            at,
        ),
    }
}

/// A search among the offsets before `end`.
struct Scan<'t, L, const N: usize> {
    lanes: L,
    text: &'t [u8],
    reach: usize,
    end: usize,
}

/// What *sifting* finds: the start and the tally of the first block that passes the eager tests.
type Sifted<L, const N: usize> = Option<(usize, [<L as Lanes>::Vector; N])>;

impl<L: Lanes, const N: usize> Scan<'_, L, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sift_sets(&self, sets: &Sets, at: usize) -> Sifted<L, N> {
        let (lanes, (ranges, tables)) = (self.lanes, *sets);
        macro_rules! ready {
            ($count:literal of $probes:ident) => {
                ready::<$count, L, _>(lanes, $probes)
            };
        }
        match (ranges, tables.len()) {
            ([a], 0) if a.is_exact() => self.sift(&Compare::exact(ready!(1 of ranges)), at),
            ([a, b], 0) if a.is_exact() & b.is_exact() => {
                self.sift(&Compare::exact(ready!(2 of ranges)), at)
            }
            ([a, b, c], 0) if a.is_exact() & b.is_exact() & c.is_exact() => {
                self.sift(&Compare::exact(ready!(3 of ranges)), at)
            }
            ([_], 0) => self.sift(&ready!(1 of ranges), at),
            ([_, _], 0) => self.sift(&ready!(2 of ranges), at),
            ([_, _, _], 0) => self.sift(&ready!(3 of ranges), at),
            ([_, _, _, _], 0) => self.sift(&ready!(4 of ranges), at),
            ([], 1) => self.sift(&ready!(1 of tables), at),
            ([], 2) => self.sift(&ready!(2 of tables), at),
            ([], 3) => self.sift(&ready!(3 of tables), at),
            ([_], 1) => self.sift(&(ready!(1 of ranges), ready!(1 of tables)), at),
            ([_], 2) => self.sift(&(ready!(1 of ranges), ready!(2 of tables)), at),
            ([_, _], 1) => self.sift(&(ready!(2 of ranges), ready!(1 of tables)), at),
            _ => self.sift(sets, at),
        }
    }

    /// For a debug build, where vectors are slow. It sifts by a `few` exact bytes, and only the
    /// stretches that have the first. `core` looks for that, and is optimized in any build.
    #[inline]
    fn sift_by_stretches(&self, few: &'static [Within], mut at: usize) -> Sifted<L, N> {
        const STRETCH: usize = 256;
        let Within(distance, _, byte, _) = few[0];
        let bytes = &self.text[distance as usize..];
        while at < self.end {
            while STRETCH < self.end - at && !bytes[at..at + STRETCH].contains(&byte) {
                at += STRETCH;
            }
            let end = self.end.min(at + 2 * STRETCH);
            if let found @ Some(_) = (Self { end, ..*self }).sift_sets(&(few, &[]), at) {
                return found;
            }
            at = end;
        }
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sift_buckets(&self, buckets: &[TeddyMask], at: usize) -> Sifted<L, N> {
        match buckets.len() {
            2 => self.sift(&ready::<2, L, _>(self.lanes, buckets), at),
            3 => self.sift(&ready::<3, L, _>(self.lanes, buckets), at),
            4 => self.sift(&ready::<4, L, _>(self.lanes, buckets), at),
            _ => self.sift(&buckets, at),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sift<T: Test<L>>(&self, block_scan: &T, at: usize) -> Sifted<L, N> {
        self.first_block(
            at,
            #[inline(always)]
            |window| {
                let tally = block_scan.tally(window);
                if T::any(self.lanes, &tally) { Some(tally) } else { None }
            },
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn class_runs(&self, class_runs: &[ClassRun], at: usize) -> Block {
        // A short text is read as the start of one block.
        let mut padded = None;
        let (lanes, mut text, reach, end) = (self.lanes, self.text, self.reach, self.end);
        if end < 64 {
            let padded = padded.insert([0; 64 + Probes::MAX_REACH]);
            padded[..text.len()].copy_from_slice(text);
            text = padded;
        }
        let found = Scan::<L, N> { lanes, text, reach, end: end.max(64) }.first_block(
            at,
            #[inline(always)]
            |window| match hits_of_class_runs(class_runs, window) {
                0 => None,
                bits => Some(bits),
            },
        );
        let (start, bits) = found.unwrap_or((at, 0));
        Block::from(at, start, if end < 64 { bits & !(u64::MAX << end) } else { bits })
    }

    /// The first block that `sift` gives and that passes `more` too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn confirm<T: Test<L>>(
        &self,
        sift: impl Fn(usize) -> Sifted<L, N>,
        more: &T,
        mut at: usize,
    ) -> Block {
        while let Some((start, mut tally)) = sift(at) {
            more.apply(&self.window(start), &mut tally);
            each!(index in 0..N => tally[index] = T::passed(self.lanes, tally[index]));
            let block = Block::from(at, start, self.lanes.mask(&tally));
            if block.bits != 0 || block.end >= self.end {
                return block;
            }
            at = block.end;
        }
        Block { end: at, bits: 0 }
    }

    /// The start of the first block that `test` finds something in, and what. The last block
    /// overlaps the one before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_block<T>(
        &self,
        mut at: usize,
        test: impl Fn(&Window<L, N>) -> Option<T>,
    ) -> Option<(usize, T)> {
        let last = self.end - 64;
        // After a shorter first step, no load of the farthest byte crosses a cache line.
        let mut step = 64 - self.text.as_ptr().addr().wrapping_add(at + self.reach) % L::WIDTH;
        loop {
            while at <= last {
                self.lanes.prefetch(self.text, at.wrapping_add(AHEAD));
                if let Some(found) = test(&self.window(at)) {
                    return Some((at, found));
                }
                (at, step) = (at + step, 64);
            }
            if at >= self.end {
                return None;
            }
            (at, step) = (last, 64);
        }
    }

    #[inline(always)]
    fn window(&self, start: usize) -> Window<'_, L, N> {
        let bytes = &self.text[start..start + 64 + self.reach];
        Window { lanes: self.lanes, bytes, stride: L::WIDTH }
    }

    /// For a text with fewer than 64 offsets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn short<S: Lanes, T: Test<L> + Test<S>>(
        &self,
        narrow: S,
        tests: (&T, &T),
        at: usize,
    ) -> Block {
        let bits = if L::WIDTH > S::WIDTH && self.end >= L::WIDTH {
            hits_by_pairs(self.lanes, tests, self.text, self.end)
        } else {
            let (mut text, mut end, mut padded) = (self.text, self.end, None);
            if end < S::WIDTH {
                let padded = padded.insert([0; 16 + Probes::MAX_REACH]);
                padded[..text.len()].copy_from_slice(text);
                (text, end) = (padded, S::WIDTH);
            }
            hits_by_pairs(narrow, tests, text, end) & !(u64::MAX << self.end)
        };
        Block::from(at, 0, bits)
    }
}

/// The hits among the offsets before `end`, which fill a vector. Vectors may overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn hits_by_pairs<L: Lanes, T: Test<L>>(
    lanes: L,
    (eager, more): (&T, &T),
    text: &[u8],
    end: usize,
) -> u64 {
    let (mut at, mut bits, last) = (0, 0, end - L::WIDTH);
    while at < end {
        let start = at.min(last);
        let window = Window { lanes, bytes: &text[start..], stride: (last - start).min(L::WIDTH) };
        let mut tally: [_; 2] = eager.tally(&window);
        if T::any(lanes, &tally) {
            more.apply(&window, &mut tally);
            each!(index in 0..2 => {
                let mask = lanes.mask(&[T::passed(lanes, tally[index])]);
                bits |= mask << (start + index * window.stride);
            });
        }
        at += 2 * L::WIDTH;
    }
    bits
}

/// Each byte is looked up once for a whole class run, and the rest is done with its bit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn hits_of_class_runs<L: Lanes, const N: usize>(
    mut class_runs: &[ClassRun],
    window: &Window<L, N>,
) -> u64 {
    let (lanes, mut bits) = (window.lanes, u64::MAX);
    while let &[ClassRun(distance, length, tables), ref rest @ ..] = class_runs {
        let (tables, mut flags) = (lanes.tables(tables), [lanes.splat(0); N]);
        macro_rules! members {
            ($from:expr, $vectors:expr) => {{
                each!(index in rev 0..$vectors => {
                    let faults = lanes.by_nibbles(window.load(index, $from), &tables);
                    flags[index] = ClassRun::passed(lanes, faults);
                });
                lanes.mask(&flags)
            }};
        }
        let mut low = members!(distance, N);
        if length > 1 {
            // The 32 bytes that end with the last one tested, less those just seen.
            let beyond = (members!(distance + length + 31, N / 2) as u32 as u64) >> (33 - length);
            // Each half of the offsets has a word, since a shift across two is dear.
            let mut high = low >> 32 | beyond << 32;
            // A bit stands for `done` bytes in a row, which doubles for as long as it can.
            let mut done = 1;
            let mut extend = |more: u8| (low, high) = (low & low >> more, high & high >> more);
            each!(step in 0..5 => if 2 << step <= length {
                extend(1 << step);
                done = 2 << step;
            });
            if done < length {
                extend(length - done);
            }
            low = low & 0xFFFF_FFFF | high << 32;
        }
        (bits, class_runs) = (bits & low, rest);
        if bits == 0 {
            break;
        }
    }
    bits
}
