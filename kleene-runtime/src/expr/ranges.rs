//! Sets of symbols as sorted lists of inclusive ranges.

use alloc::vec::Vec;

use kleene_engine::symbol::Symbols;

pub(super) type Range = (u32, u32);

#[inline]
pub(super) fn universe(symbols: Symbols) -> &'static [Range] {
    match symbols {
        Symbols::Chars => &[(0, 0xD7FF), (0xE000, 0x10_FFFF)],
        Symbols::Bytes => &[(0, 0xFF)],
    }
}

/// Sorts ranges and joins those that touch. The functions below expect that form, and keep it.
#[inline]
pub(super) fn normalize(mut ranges: Vec<Range>) -> Vec<Range> {
    ranges.retain(|(low, high)| low <= high);
    ranges.sort_unstable();
    coalesce(ranges)
}

/// Joins the ranges that touch or overlap. They come in the order of their starts.
#[inline]
pub fn coalesce(mut ranges: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1.saturating_add(1);
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    ranges
}

#[inline]
pub(super) fn intersection(a: &[Range], b: &[Range]) -> Vec<Range> {
    let mut common = Vec::new();
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() {
        let (low, high) = (a[i].0.max(b[j].0), a[i].1.min(b[j].1));
        if low <= high {
            common.push((low, high));
        }
        if a[i].1 < b[j].1 { i += 1 } else { j += 1 }
    }
    common
}

/// The members of `a` that are not in `b`, which holds only symbols.
#[inline]
pub(super) fn difference(a: &[Range], b: &[Range]) -> Vec<Range> {
    let mut gaps = Vec::with_capacity(b.len() + 1);
    let mut next = 0;
    for &(low, high) in b {
        if next < low {
            gaps.push((next, low - 1));
        }
        next = high + 1;
    }
    gaps.push((next, u32::MAX));
    intersection(a, &gaps)
}

#[inline]
pub(super) fn is_subset(a: &[Range], b: &[Range]) -> bool {
    a.iter().all(|&(low, high)| {
        let index = b.partition_point(|range| range.1 < low);
        b.get(index).is_some_and(|range| range.0 <= low && high <= range.1)
    })
}
