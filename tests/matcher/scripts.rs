//! Broad classes on texts that mix scripts, where scans and runs go by more than single bytes.

use kleene::kleene;

use crate::spans;

/// Letters, signs and digits of each length. Some share their first two bytes with another kind.
const PIECES: [&str; 32] = [
    "и", "ри", "его", "Я", "ё", "҂", "×", "é", "λ", "Σ", "一", "不是", "中文", "䷀", "䶿", "가",
    "ꯀ", "。", "—", "ℂ", "☃", "５", "𝛃", "😀", "a", "Zq", "7", " ", " ", ",", "\n", "-",
];

/// Texts of a few pieces each, so that long words of one script are common.
fn texts(rng: &mut fastrand::Rng) -> impl Iterator<Item = String> {
    (0..400).map(|_| {
        let count = rng.usize(2..12);
        let pieces = rng.choose_multiple(PIECES, count);
        crate::jumble(rng, &pieces, 200)
    })
}

macro_rules! agree {
    ($($pattern:literal),*) => {$({
        let (oracle, mut found) = (regex::bytes::Regex::new($pattern).unwrap(), 0);
        let expect = |text: &[u8]| -> Vec<_> {
            oracle.find_iter(text).map(|found| (found.start(), found.end())).collect()
        };
        for (index, text) in texts(&mut fastrand::Rng::with_seed(1)).enumerate() {
            let expected = expect(text.as_bytes());
            assert_eq!(spans(&kleene!($pattern), &text), expected, "{} {text}", $pattern);
            assert_eq!(spans(&kleene!($pattern, __force = shifts), &text), expected, "{} {text}", $pattern);
            found += expected.len();

            let mut torn = text.into_bytes();
            torn.drain(index.min(torn.len())..torn.len().min(index + 2));
            assert_eq!(spans(&kleene!($pattern, bytes), &torn), expect(&torn), "{} {torn:?}", $pattern);
        }
        assert!(found > 20, "{} has only {found} matches", $pattern);
    })*};
}

#[test]
fn a_first_character_is_told_by_two_bytes() {
    agree!(r"\pL", r"\p{Lu}\p{Ll}+", r"(?m)^\p{Lu}", r"\p{Sm}|\d\pL");
}

#[test]
fn words_are_counted_in_characters() {
    agree!(r"\pL{3}", r"\pL{8,13}", r"\w{17}", r"[\w-]{5},", r"\p{Lu}\pL{4} \w");
}

#[test]
fn a_run_of_han_or_hangul_ends_at_a_sign_that_starts_alike() {
    agree!(r"\pL+", r"\p{Han}+", r"7[\p{Hangul}\p{Cyrillic}]*");
}
