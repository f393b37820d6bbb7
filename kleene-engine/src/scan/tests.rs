//! Each kernel against the scalar test, at every length and alignment, between guard pages.

use std::vec::Vec;

use super::gap::{gap_back_with, gap_with};
use super::lanes::{Lanes, width};
use super::probes::Sets;
use super::run::run_with;
use super::word::{self, Word};
use super::{
    Among, Beginnings, Block, ByteSet, Characters, ClassRun, Hits, Probes, QGrams, TeddyMask,
    Tests, Within, after_blanks, native, run_brief,
};
use crate::symbol::Encoding;
use crate::utf8::is_continuation;

const SETS: [ByteSet; 5] = [
    ByteSet::Of(&[(0, b'a', b'a')]),
    ByteSet::Of(&[(0x20, b'a', b'z'), (0, b'0', b'9'), (0, 0x80, 0xFF)]),
    ByteSet::Of(&[(0, 0, 0xFF)]),
    ByteSet::Except(&[(0, b'"', b'"'), (0, 0x70, 0x90)]),
    ByteSet::Except(&[(0, 0, 0xFE)]),
];

/// These give a bit to every byte but `a`, `Z`, 0xFF and a few more.
const OUTSIDE: &[u8; 32] = b"\x07\x06\x07\x07\x07\x07\x06\x07\x07\x07\x05\x07\x07\x07\x07\x03\
                             \x07\x07\x07\x07\x00\x02\x01\x07\x07\x07\x07\x07\x07\x07\x07\x04";
const LEFT: &[u8; 32] = b"\x01\x82\x04\0\0\0\0\0\0\0\0\0\0\0\0\x80\x87\x87\x87\x87\x87\x87\x87\x87\0\0\0\0\x87\x87\0\x87";
const RIGHT: &[u8; 32] = b"\xFF\xFF\xFF\xFF\0\0\0\0\xFF\xFF\xFF\xFF\xFF\xFF\0\xFF\0\0\x04\x01\0\0\x02\0\x01\0\0\0\0\0\0\x80";

const A: [Within; 4] =
    [Within(32, 0, b'a', 0), Within(0, 0, b'a', 0), Within(9, 0, b'a', 0), Within(4, 0, b'a', 0)];
const RANGES: [Within; 5] = [
    Within(5, 0x20, b'a', 25),
    Within(0, 0, b'Z', 0xA5),
    Within(17, 0, 0, 0xFF),
    Within(1, 0x01, b'#', 0x5D),
    Within(2, 0x20, b'z', 0),
];
const TABLES: [Among; 4] =
    [Among(1, OUTSIDE), Among(6, OUTSIDE), Among(0, OUTSIDE), Among(20, OUTSIDE)];
const BUCKETS: [TeddyMask; 5] = [
    TeddyMask(0, LEFT),
    TeddyMask(2, RIGHT),
    TeddyMask(3, LEFT),
    TeddyMask(11, RIGHT),
    TeddyMask(1, RIGHT),
];

/// Every shape of block scan, with and without tests that confirm it.
fn all_probes() -> Vec<Probes> {
    let mut tests = std::vec![
        Tests::ClassRuns(&[]),
        Tests::ClassRuns(&[ClassRun(7, 5, OUTSIDE), ClassRun(1, 1, OUTSIDE)]),
    ];
    for length in [2, 3, 8, 13, 32, 33] {
        tests.push(Tests::ClassRuns(std::vec![ClassRun(0, length, OUTSIDE)].leak()));
    }
    for count in 1..=5 {
        tests.push(Tests::Teddy(&BUCKETS[..count], &BUCKETS[count..]));
        tests.push(Tests::Sets((&A[..count.min(4)], &[]), (&[], &TABLES[..count % 2])));
    }
    for (ranges, tables) in (0..=5).flat_map(|ranges| (0..=3).map(move |tables| (ranges, tables))) {
        let more = (&RANGES[ranges..][..(5 - ranges) % 2], &TABLES[tables..][..tables % 2]);
        tests.push(Tests::Sets((&RANGES[..ranges], &TABLES[..tables]), more));
    }
    let reach = |tests| distances(tests).into_iter().max().unwrap_or(0).into();
    tests.into_iter().map(|tests| Probes { tests, reach: reach(tests) }).collect()
}

fn distances(tests: Tests) -> Vec<u8> {
    let of_sets =
        |(ranges, tables): Sets| ranges.iter().map(|r| r.0).chain(tables.iter().map(|t| t.0));
    match tests {
        Tests::Sets(eager, more) => of_sets(eager).chain(of_sets(more)).collect(),
        Tests::Teddy(eager, more) => eager.iter().chain(more).map(|test| test.0).collect(),
        Tests::ClassRuns(all) => {
            all.iter().map(|class_run| class_run.0 + class_run.1 - 1).collect()
        }
    }
}

/// What `tests` mean, one byte at a time.
fn passes(tests: Tests, bytes: &[u8]) -> bool {
    let bits = |at: u8, tables: &[u8; 32]| {
        let byte = usize::from(bytes[usize::from(at)]);
        tables[byte % 16] & tables[16 + byte / 16]
    };
    let within = |&Within(at, fold, first, extent): &Within| {
        (first..=first + extent).contains(&(bytes[usize::from(at)] | fold))
    };
    let hold = |(ranges, tables): Sets| {
        ranges.iter().all(within) && tables.iter().all(|test| bits(test.0, test.1) == 0)
    };
    match tests {
        Tests::Sets(eager, more) => hold(eager) && hold(more),
        Tests::Teddy(eager, more) => {
            eager.iter().chain(more).fold(0xFF, |all, test| all & bits(test.0, test.1)) != 0
        }
        Tests::ClassRuns(tests) => tests.iter().all(|&ClassRun(first, length, tables)| {
            (first..first + length).all(|at| bits(at, tables) == 0)
        }),
    }
}

/// Calls `check` with texts of every length, which begin or end at every distance up to a vector
/// from the edges of a page.
fn for_each_text(mut check: impl FnMut(&[u8])) {
    let mut rng = fastrand::Rng::with_seed(1);
    let page = guarded::page();
    for len in 0..=260 {
        let common = rng.choice(*b"aZ\"\xFF").unwrap();
        for gap in (0..32).filter(|gap| len < 100 || (len + gap) % 8 == 0 || *gap == 0) {
            let start = if (len + gap) % 2 == 0 { gap } else { page.len() - len - gap };
            for start in [start, 0, page.len() - len].into_iter().take(if gap == 0 { 3 } else { 1 })
            {
                let text = &mut page[start..start + len];
                text.fill_with(|| if rng.u8(..40) > gap as u8 / 2 { common } else { rng.u8(..) });
                check(text);
            }
        }
    }
}

fn check_lanes(lanes: impl Lanes) {
    for set in SETS {
        for byte in 0..=255 {
            let expected = if set.contains(byte) { 64 } else { 0 };
            assert_eq!(run_with(lanes, &[byte; 64], 0, &set), expected, "{set:?} {byte}");
        }
    }
    for_each_text(|text| {
        for (set, at) in SETS.iter().zip([0, text.len() / 2, 0, text.len() / 3, text.len()]) {
            let expected = at + text[at..].iter().take_while(|&&byte| set.contains(byte)).count();
            assert_eq!(run_with(lanes, text, at, set), expected, "{set:?} {text:?}");
        }
    });
    for (len, stop) in (250..420).flat_map(|len| [(len, len), (len, len - 1), (420, len)]) {
        let text: Vec<u8> =
            (0..len).map(|at| if at == stop { b'7' } else { at as u8 | 0x40 }).collect();
        assert_eq!(run_with(lanes, &text, len % 3, &ByteSet::Except(&[(0, b'0', b'9')])), stop);
    }
    check_gaps(lanes);
}

/// With the characters that a gap leaves to its caller, it ends where a plain count does.
fn check_gaps(lanes: impl Lanes) {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3_000 {
        let (len, most) = (rng.usize(..60), rng.choice([0, 1, 9, 16, 17, 40, usize::MAX]).unwrap());
        let mut pick =
            |_| if rng.u8(..40) == 0 { '\n' } else { ['a', 'я', '水', '🦀'][rng.usize(..4)] };
        let text: std::string::String = (0..len).map(&mut pick).collect();
        let (bytes, is_open) = (text.as_bytes(), |c: &char| *c != '\n');

        let forward = |at: usize, most| -> usize {
            at + text[at..]
                .chars()
                .take(most)
                .take_while(is_open)
                .map(char::len_utf8)
                .sum::<usize>()
        };
        for encoding in [Encoding::Text, Encoding::Utf8] {
            let (at, left) = gap_with(lanes, (bytes, encoding), (0, bytes.len()), b'\n', most);
            assert_eq!(most - left, text[..at].chars().count(), "{text:?} {most}");
            assert_eq!(forward(at, left), forward(0, most), "{text:?} {most}");
            let is_done = forward(at, left) == at || bytes.len() - at < width(lanes);
            assert!(is_done || encoding == Encoding::Utf8 && bytes[at] >= 0x80);
        }

        let back = |mut len: usize, mut most: usize| {
            while most > 0 && len > 0 && bytes[len - 1] != b'\n' {
                (len, most) = (len - 1, most - usize::from(!is_continuation(bytes[len - 1])));
            }
            len
        };
        let (rest, left) = gap_back_with(lanes, bytes, b'\n', most);
        assert_eq!(back(rest.len(), left), back(bytes.len(), most), "{text:?} {most}");
        assert!(back(rest.len(), left) == rest.len() || rest.len() < width(lanes));
    }
}

fn all_hits(find: impl Fn(usize) -> Block) -> Vec<usize> {
    let (mut hits, mut found, mut from) = (Hits::default(), Vec::new(), 0);
    while let Some(hit) = hits.next_by(from, &find) {
        found.push(hit);
        from = hit + 1;
    }
    found
}

fn check_probes(find: impl Fn(&'static Probes, &[u8], usize) -> Block) {
    let all: &'static [Probes] = all_probes().leak();
    let (mut hits, mut turn) = (std::vec![0; all.len()], 0);
    for_each_text(|text| {
        turn += 1;
        for index in (turn % 7..all.len()).step_by(7) {
            let Probes { tests, reach } = all[index];
            let offsets = 0..text.len().saturating_sub(reach);
            let expected: Vec<_> = offsets.filter(|&at| passes(tests, &text[at..])).collect();
            let find = |at| find(&all[index], text, at);
            assert_eq!(all_hits(find), expected, "{tests:?} {text:?}");
            let from = turn % (text.len() + 2);
            let next = expected.iter().copied().find(|&at| at >= from);
            assert_eq!(Hits::default().next_by(from, find), next, "{tests:?} {text:?} {from}");
            hits[index] += expected.len();
        }
    });
    assert!(hits.iter().all(|&count| count > 50), "{hits:?}");
}

#[test]
fn grams() {
    for (len, prefix, stride) in [(1, 1, 1), (3, 3, 1), (2, 3, 2), (1, 6, 4), (6, 13, 4)] {
        let hash = |gram: &[u8]| {
            let word = gram[..len].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            QGrams::hash(word, len, 0x20, 64)
        };
        let table = std::vec![(0xFF00_u16 >> (prefix - len + 1)) as u8; 64].leak();
        table[hash(b"AAAAAAAA")] = 0;
        let grams = QGrams { len, prefix, stride, fold: 0x20, table };
        let passes = |gram: &[u8]| grams.table[hash(gram)] == 0;
        for_each_text(|text| {
            // Which of its grams are looked up depends on where a block starts.
            let hits = all_hits(|at| grams.find(text, at, None));
            for (at, bytes) in text.windows(prefix).enumerate() {
                let (some, all) = (bytes.windows(len).any(passes), bytes.windows(len).all(passes));
                assert!(if hits.contains(&at) { some } else { !all }, "{len} {at} {text:?}");
            }
            assert!(hits.iter().all(|at| at + prefix <= text.len()));
        });
    }
}

#[test]
fn a_word_is_dropped_just_if_it_is_too_short() {
    for (count, letters) in
        (1..=Characters::MAX_COUNT).flat_map(|count| (1..20).map(move |n| (count, n)))
    {
        let characters = Characters {
            distance: 0,
            beginnings: Beginnings(&[0xFF; 512]),
            count,
            separator: b' ',
        };
        for start in [0, 1, 30, 33, 63] {
            let text = std::format!("{:start$}{}{:99}", "", "я".repeat(letters), "");
            let kept = characters.confirm(text.as_bytes(), Block { end: 64, bits: 1 << start });
            assert_eq!(kept != 0, letters >= count, "{count} {text:?}");
        }
    }
}

#[test]
fn words() {
    check_lanes(Word);
    check_probes(word::find);
}

#[test]
fn native() {
    check_lanes(native::BASELINE);
    check_probes(native::find);
}

/// A debug build passes over whole stretches that lack the first byte.
#[test]
fn a_lone_hit_in_a_long_text() {
    let tests = Tests::Sets((&[Within(2, 0, b'c', 0), Within(0, 0, b'a', 0)], &[]), (&[], &[]));
    for hit in 0..1_100 {
        let mut text = std::vec![b'-'; 1_102];
        text[hit / 3] = b'c';
        text[hit..hit + 3].copy_from_slice(b"abc");
        assert_eq!(all_hits(|at| native::find(&Probes { tests, reach: 2 }, &text, at)), [hit]);
    }
}

#[test]
fn a_patterns_own() {
    check_probes(|probes, text, at| native::find_known(|| probes, text, at));
}

#[test]
fn brief_runs() {
    let tables = SETS.map(|set| core::array::from_fn(|byte| set.contains(byte as u8).into()));
    for_each_text(|text| {
        let starts = [0, text.len() / 2, 0, text.len() / 3, text.len()];
        for ((set, members), at) in SETS.iter().zip(&tables).zip(starts) {
            let outside = (at..text.len()).find(|&at| !set.contains(text[at]));
            assert_eq!(after_blanks(text, at, set, members), outside, "{set:?} {text:?}");
            assert_eq!(run_brief(text, at, set, members), outside.unwrap_or(text.len()));
        }
    });
}

#[test]
#[cfg(all(target_arch = "x86_64", not(kleene_lanes = "8")))]
fn x86_without_avx2() {
    check_probes(super::x86::find_plainly::<[u8]>);
    check_probes(super::x86::plain::by_bytes);
}

#[test]
#[cfg(all(target_arch = "x86_64", not(kleene_lanes = "8")))]
fn x86_features() {
    use super::x86::{Avx2, Sse};
    let may_use = cfg!(any(feature = "std", target_feature = "avx2")) && !cfg!(kleene_lanes = "16");
    let has_avx2 = may_use && std::is_x86_feature_detected!("avx2");
    assert_eq!(Avx2::detect().is_some(), has_avx2);
    assert_eq!(Sse::detect().is_some(), std::is_x86_feature_detected!("ssse3"));
    if let Some(lanes) = Sse::detect() {
        check_probes(|probes, text, at| {
            super::block_scan::find::<_, 4>((lanes, lanes), probes, text, at)
        });
    }
}

#[allow(unsafe_code)]
mod guarded {
    /// A page between two that fault when they are read. It is never unmapped.
    #[cfg(unix)]
    pub fn page() -> &'static mut [u8] {
        use libc::{MAP_ANONYMOUS, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};
        // SAFETY: the mapping is new and checked, and only its middle page is handed out, once.
        unsafe {
            let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let flags = MAP_PRIVATE | MAP_ANONYMOUS;
            let pages = libc::mmap(core::ptr::null_mut(), 3 * size, PROT_NONE, flags, -1, 0);
            assert_ne!(pages, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(pages.add(size), size, PROT_READ | PROT_WRITE), 0);
            core::slice::from_raw_parts_mut(pages.add(size).cast(), size)
        }
    }

    #[cfg(not(unix))]
    pub fn page() -> &'static mut [u8] {
        std::vec![0; 4096].leak()
    }
}
