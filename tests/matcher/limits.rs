//! Large patterns that are within the limits, and haystacks that would be slow or deep elsewhere.
//! `tests/ui/matcher` and `.ci/limits` have the patterns that are refused.

use std::thread;

use kleene::kleene;

use crate::spans;

/// Runs `test` on an eighth of a thread's usual stack.
pub fn on_a_small_stack(test: fn()) {
    thread::Builder::new().stack_size(256 * 1024).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_language_whose_dfa_has_trillions_of_states() {
    on_a_small_stack(|| {
        let re = kleene!("(a|b)*a(a|b){40}");
        let text = format!("bba{}", "b".repeat(40));
        assert!(re.accepts(&text) && !re.accepts(&text[..42]));
        assert_eq!(re.captures(&text).unwrap().get(1).unwrap().range(), 1..2);
    });
}

#[test]
fn three_hundred_unicode_classes() {
    on_a_small_stack(|| {
        let re = kleene!(r"\w{300}");
        assert_eq!(re.state_count(), 301);
        assert_eq!(spans(&re, &"я".repeat(899)), [(0, 600), (600, 1200)]);
    });
}

#[test]
fn three_hundred_optional_groups() {
    on_a_small_stack(|| {
        let re = kleene!("(x?){300}");
        assert!(re.accepts(&"x".repeat(300)) && !re.accepts(&"x".repeat(301)));
        assert_eq!(re.captures("xxx").unwrap().get(1).unwrap().range(), 3..3);
    });
}

#[test]
fn a_hundred_nested_stars() {
    on_a_small_stack(|| {
        let re = kleene!(
            "((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((\
             ((((((((((((((((((((((((a)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)\
             *)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)\
             *)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*"
        );
        assert_eq!(re.state_count(), 1);
        let caps = re.captures("aaab").unwrap();
        assert_eq!((caps.len(), &caps[1], &caps[100]), (101, "aaa", "a"));
    });
}

#[test]
fn a_long_match_needs_no_more_stack() {
    on_a_small_stack(|| {
        let text = format!("\"{}\"", r"é\n".repeat(50_000));
        assert_eq!(&kleene!(r#""([^"\\]|\\.)*""#).captures(&text).unwrap()[1], r"\n");
        let simulated = kleene!(r#""([^"\\]|\\.)*""#, max_states = 0);
        assert_eq!(&simulated.captures(&text).unwrap()[1], r"\n");
    });
}

#[test]
fn bytecode_leaves_a_long_match_with_many_choices_to_the_simulation() {
    on_a_small_stack(|| {
        let re = kleene!("(?:(a)|(ab)|(b))*c", __force = bytecode);
        let text = "ab".repeat(20_000) + "c";
        let caps = re.captures(&text).unwrap();
        assert_eq!(
            (caps[0].len(), caps.get(2), caps.get(3).unwrap().start()),
            (40_001, None, 39_999)
        );
    });
}

/// Quadratic time would be twenty billion steps for each of these.
#[test]
fn iteration_is_linear_where_every_scan_overruns() {
    let text = "A".repeat(200_000);
    assert_eq!(kleene!(".*[^A-Z]|[A-Z]").find_iter(&text).count(), text.len());
    assert_eq!(kleene!(".*[^A-Z]|[A-Z]", max_states = 0).find_iter(&text).count(), text.len());
    assert_eq!(kleene!("((AA)*B)|(A)").captures_iter(&text).count(), text.len());
    assert!(kleene!("(A+)A(AA)*[^A]").captures(&text).is_none());
}
