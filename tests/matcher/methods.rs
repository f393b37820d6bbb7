//! Both forms of the macro, and the methods that need no groups.

use kleene::{Matcher, Pattern, Regex, kleene};

use crate::{jumble, spans};

kleene! {
    /// A year and a month.
    pub struct Month = "[0-9]{4}-[0-9]{2}";
    struct Png = r"(?-u)\x89PNG", bytes;
}

#[test]
fn accepts_the_whole_text_and_finds_a_part() {
    let re = kleene!("(a|b)*baa");
    assert!(re.accepts("abaa"));
    assert!(!re.accepts("baab"));
    assert!(re.is_match("baab"));
    assert_eq!(re.find("xbaa").unwrap().range(), 1..4);
    assert_eq!(re.as_str(), "(a|b)*baa");
}

#[test]
fn accepts_ignores_branch_order_and_laziness() {
    let re = kleene!("a|ab+?");
    assert!(re.accepts("abb"));
    assert_eq!(re.find("abb").unwrap().as_str(), "a");
}

#[test]
fn accepts_runs_while_compiling_in_every_shape() {
    macro_rules! decide {
        ($($options:tt)*) => {
            const {
                let re = kleene!(r"\w+\b [0-9]{4}(é|x)*", $($options)*);
                assert!(re.accepts("größe 2026éx") && !re.accepts("größe 202"));
            }
        };
    }
    decide!();
    decide!(max_states = 0);
    decide!(__force = code);
    decide!(__force = table);
    decide!(__force = packed);
    const { assert!(Month.accepts("2026-12") && Png.accepts(b"\x89PNG")) };
}

#[test]
fn a_matcher_has_no_size_and_goes_anywhere() {
    fn size<T: Copy + Send + Sync + std::fmt::Debug + 'static>(_: T) -> usize {
        size_of::<T>()
    }
    static MONTH: Month = Month;
    assert_eq!([size(MONTH), size(kleene!(r"\w+")), size(kleene!("a", max_states = 0))], [0; 3]);
    assert!(format!("{:?}", *MONTH).contains("[0-9]{4}-[0-9]{2}"));
}

#[test]
fn matchers_are_chosen_at_run_time_or_by_type() {
    static ANY: [&dyn Matcher; 2] = [&kleene!("x+"), &Month];
    assert_eq!(ANY.map(|re| re.accepts("xx")), [true, false]);
    assert_eq!(ANY.map(|re| re.is_match("in 2026-12")), [false, true]);
    assert_eq!(ANY[0].find("axx x").unwrap().range(), 1..3);
    assert_eq!(ANY[0].find_at("axx x", 3).unwrap().range(), 4..5);

    let binary: &dyn Matcher<[u8]> = &Png;
    assert_eq!(binary.find(b"\xFF\x89PNG").unwrap().as_bytes(), b"\x89PNG");

    fn count<P: Pattern<Haystack = str>>(re: &Regex<P>, text: &str) -> usize {
        re.find_iter(text).count()
    }
    assert_eq!(count(&Month, "2026-11 to 2026-12"), 2);
}

#[test]
fn a_match_counts_bytes_and_outlives_the_matcher() {
    let found = kleene!("é+").find("caféé!").unwrap();
    assert_eq!((found.start(), found.end(), found.len()), (3, 7, 4));
    assert_eq!(found.as_str(), "éé");
    assert!(!found.is_empty());
    assert!(kleene!("x*").find("a").unwrap().is_empty());
}

#[test]
fn find_at_sees_the_text_before_the_start() {
    assert_eq!(kleene!(r"\bchew\b").find_at("eschew", 2), None);
    assert_eq!(kleene!("^b").find_at("ab", 1), None);
    assert_eq!(kleene!("$").find_at("ab", 2).unwrap().range(), 2..2);
}

#[test]
#[should_panic = "past the end"]
fn find_at_panics_past_the_end() {
    let _ = Month.find_at("ab", 3);
}

#[test]
fn only_bytes_match_empty_inside_a_character() {
    assert_eq!(spans(&kleene!(""), "é"), [(0, 0), (2, 2)]);
    assert_eq!(spans(&kleene!("", bytes), "é".as_bytes()), [(0, 0), (1, 1), (2, 2)]);
}

#[test]
fn states_are_counted_over_characters() {
    assert_eq!(kleene!("(a|b)*baa").state_count(), 4);
    assert_eq!(kleene!(r"\w+").state_count(), 2);
    assert_eq!(kleene!(r"\w{20}").state_count(), 21);
    assert_eq!(kleene!(r"[\w.+-]+@[\w-]+\.[\w.-]+").state_count(), 6);
    assert_eq!(kleene!("[a&&b]").state_count(), 0);
    // A start and four positions, where the minimal DFA has eight states.
    assert_eq!(kleene!("[ab]*a[ab]{2}", max_states = 4).state_count(), 5);
}

#[test]
fn splits_as_regex_does() {
    fn compare<P: Pattern<Haystack = str>>(re: &Regex<P>) {
        let oracle = regex::Regex::new(re.as_str()).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let text = &jumble(&mut rng, &["a", "é", ",", " "], 7);
            let context = format!("{oracle} on {text:?}");
            assert!(re.split(text).eq(oracle.split(text)), "{context}");
            for limit in 0..5 {
                assert!(
                    re.splitn(text, limit).eq(oracle.splitn(text, limit)),
                    "{context}, {limit}"
                );
            }
        }
    }
    compare(&kleene!(", ?"));
    compare(&kleene!(""));
    compare(&kleene!("a*"));
    compare(&kleene!("^|$"));
    assert!(Png.split(b"a\x89PNG\xFF").eq([b"a", b"\xFF"]));
}

#[test]
fn a_cloned_iterator_goes_on_from_the_same_place() {
    let text = "A".repeat(500);
    let mut matches = kleene!(".*[^A-Z]|[A-Z]").find_iter(&text);
    assert_eq!(matches.nth(99).unwrap().range(), 99..100);
    assert_eq!(matches.clone().count(), 400);
    assert_eq!(matches.by_ref().count(), 400);
    assert_eq!(matches.next(), None);
}
