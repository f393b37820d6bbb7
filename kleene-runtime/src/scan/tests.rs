//! Each kernel against the scalar test, at every length and alignment, between guard pages.

use std::vec::Vec;

use super::portable::Word;
use super::run::run_with;
use super::{BASELINE, Block, ByteSet, Grams, Hits, Lanes, Probes, Tests, probes};

const SETS: [ByteSet; 5] = [
    ByteSet::Of(&[(0, b'a', b'a')]),
    ByteSet::Of(&[(0x20, b'a', b'z'), (0, b'0', b'9'), (0, 0x80, 0xFF)]),
    ByteSet::Of(&[(0, 0, 0xFF)]),
    ByteSet::Except(&[(0, b'"', b'"'), (0, 0x70, 0x90)]),
    ByteSet::Except(&[(0, 0, 0xFE)]),
];

const PROBES: [Probes; 3] = [
    Probes { tests: Tests::Sets(&[(0, SETS[0]), (1, SETS[1])]), eager: 2, reach: 1 },
    Probes { tests: Tests::Sets(&[(37, SETS[0]), (3, SETS[3])]), eager: 1, reach: 37 },
    Probes {
        tests: Tests::Buckets(&[
            (0, [1, 0x82, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x80], [0x87; 16]),
            (2, [0xFF; 16], [0, 0, 4, 1, 0, 0, 2, 0, 1, 0, 0, 0, 0, 0, 0, 0x80]),
        ]),
        eager: 1,
        reach: 2,
    },
];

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
}

fn all_hits(find: impl Fn(usize) -> Block) -> Vec<usize> {
    let (mut hits, mut found, mut from) = (Hits::default(), Vec::new(), 0);
    while let Some(hit) = hits.next_by(from, &find) {
        found.push(hit);
        from = hit + 1;
    }
    found
}

fn check_probes(wide: impl Lanes, narrow: impl Lanes) {
    for_each_text(|text| {
        for probes in PROBES {
            let offsets = 0..text.len().saturating_sub(probes.reach);
            let expected: Vec<_> = offsets.filter(|&at| probes.pass(&text[at..])).collect();
            let found = all_hits(|at| probes::find(|| probes, wide, narrow, text, at));
            assert_eq!(found, expected, "{probes:?} {text:?}");
        }
    });
}

#[test]
fn grams() {
    for len in [1, 3, 8] {
        let hash = |gram: &[u8]| {
            let word = gram.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            Grams::hash(word, len, 0x20, 64)
        };
        let table = std::vec![0; 64].leak();
        table[hash(&b"AAAAAAAA"[..len])] = 1;
        let grams = Grams { len, fold: 0x20, table };
        for_each_text(|text| {
            let hits =
                text.windows(len).enumerate().filter(|(_, gram)| grams.table[hash(gram)] == 1);
            let expected: Vec<_> = hits.map(|(at, _)| at).collect();
            assert_eq!(all_hits(|at| grams.find(text, at)), expected, "{len} {text:?}");
        });
    }
}

#[test]
fn portable() {
    check_lanes(Word);
    check_probes(Word, Word);
}

#[test]
fn baseline() {
    check_lanes(BASELINE);
    check_probes(BASELINE, Word);
}

#[test]
#[cfg(target_arch = "x86_64")]
fn avx2() {
    let Some(avx2) = super::x86::Avx2::detect() else {
        return std::eprintln!("not run: this processor has no AVX2");
    };
    check_lanes(avx2);
    avx2.enable(check_probes);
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
