//! Each kernel against the scalar test, at every length and alignment, between guard pages.

use std::vec::Vec;

use super::fingerprint::find_with;
use super::portable::Word;
use super::run::run_with;
use super::{BASELINE, ByteSet, Fingerprint, Hits, Lanes};

const SETS: [ByteSet; 5] = [
    ByteSet::Of(&[(0, b'a', b'a')]),
    ByteSet::Of(&[(0x20, b'a', b'z'), (0, b'0', b'9'), (0, 0x80, 0xFF)]),
    ByteSet::Of(&[(0, 0, 0xFF)]),
    ByteSet::Except(&[(0, b'"', b'"'), (0, 0x70, 0x90)]),
    ByteSet::Except(&[(0, 0, 0xFE)]),
];

/// Fingerprints, each with the distance of its last byte.
const PRINTS: [(Fingerprint, usize); 3] = [
    (Fingerprint::Sets(&[(0, SETS[0]), (1, SETS[1])]), 1),
    (Fingerprint::Sets(&[(3, SETS[3]), (37, SETS[0])]), 37),
    (
        Fingerprint::Buckets(&[
            (0, [1, 0x82, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x80], [0x87; 16]),
            (2, [0xFF; 16], [0, 0, 4, 1, 0, 0, 2, 0, 1, 0, 0, 0, 0, 0, 0, 0x80]),
        ]),
        2,
    ),
];

/// Calls `check` with texts of every length, which begin or end at every distance up to a vector
/// from the edges of a page.
fn for_each_text(mut check: impl FnMut(&[u8])) {
    let mut rng = fastrand::Rng::with_seed(1);
    let page = guarded::page();
    for len in 0..=170 {
        let common = rng.choice(*b"aZ\"\xFF").unwrap();
        for gap in 0..32 {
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

fn check_hits(find: impl Fn(Fingerprint, &[u8], usize) -> Hits) {
    for_each_text(|text| {
        for (print, reach) in PRINTS {
            let offsets = 0..text.len().saturating_sub(reach);
            let expected: Vec<_> = offsets.filter(|&at| print.starts(&text[at..])).collect();
            let (mut hits, mut found, mut from) = (Hits::default(), Vec::new(), 0);
            while let Some(hit) = hits.next_by(from, |at| find(print, text, at)) {
                found.push(hit);
                from = hit + 1;
            }
            assert_eq!(found, expected, "{print:?} {text:?}");
        }
    });
}

#[test]
fn portable() {
    check_lanes(Word);
    check_hits(|print, text, at| find_with(print, Word, Word, text, at));
}

#[test]
fn baseline() {
    check_lanes(BASELINE);
    check_hits(|print, text, at| find_with(print, BASELINE, Word, text, at));
}

#[test]
#[cfg(target_arch = "x86_64")]
fn avx2() {
    let Some(avx2) = super::x86::Avx2::detect() else {
        return std::eprintln!("not run: this processor has no AVX2");
    };
    check_lanes(avx2);
    check_hits(|print, text, at| avx2.find(print, text, at));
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
