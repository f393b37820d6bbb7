//! Patterns from public reports that a DFA cannot hold, and texts that are hard on a backtracker.
//! Where a text is long, quadratic time would be billions of steps.

use kleene::{Regex, kleene, regex, set};

use crate::limits::on_a_small_stack;

/// The start and end of each group of each match.
fn groups(re: Regex, text: &str) -> Vec<Vec<(usize, usize)>> {
    let span = |group: kleene::Match<'_>| (group.start(), group.end());
    re.captures_iter(text).map(|found| found.iter().flatten().map(span).collect()).collect()
}

#[test]
fn look_around_needs_no_dfa() {
    let secret = regex!(r"(?i)[\w.-]{0,50}?(?:token|secret|key)[\w.-]{0,20}=(?!null)(\w{10,40})");
    assert_eq!(
        groups(secret, "db_key=nullnullnull app_token=abcdefgh1234"),
        [[(20, 42), (30, 42)]]
    );
    let host = regex!(r"^(?=.{1,253}$)(?:[a-z0-9-]{1,63}\.){1,8}[a-z]{2,63}$");
    assert_eq!(groups(host, "www.shop.test"), [[(0, 13)]]);
    assert_eq!(groups(regex!(r"(?<=:.{15})\w"), ":abcdefghijklmnopq"), [[(16, 17)]]);
    let thousands = regex!(r"\d(?=(\d{3})+(?!\d))");
    assert_eq!(groups(thousands, "7654321"), [[(0, 1), (4, 7)], [(3, 4), (4, 7)]]);
    let rules = set![r"error.{0,80}disk.{0,80}full", r"warn(?!ing)"];
    assert!(rules.matches("error: disk is full; warn").iter().eq([0, 1]));
}

#[test]
fn a_long_count_needs_none_either() {
    assert_eq!(groups(regex!("<a>[ -~]{0,17000}</a>"), "<a>x</a>"), [[(0, 8)]]);
}

#[test]
fn the_iteration_of_a_set_is_linear() {
    let text = "a,".repeat(50_000);
    assert_eq!(set![r"a(?:(?:.*,){8}x)?"].find_iter(&text).count(), 50_000);
    let (rules, text) = (set!["word", ".*[^A-Z]|[A-Z]", "A(?=A*b)"], "A".repeat(100_000));
    assert_eq!([rules.find_iter(&text).count(), rules.all_matches(&text).count()], [100_000; 2]);
}

/// Each attempt reads to the end of the text, in states that an earlier one has failed in.
#[test]
fn a_small_dfa_remembers_where_it_has_failed() {
    const PAIRS: usize = 35_000;
    let text = "xy".repeat(PAIRS) + "yx;";
    assert!(kleene!("x(?:[xy]{2})*;").is_match(&text));
    assert_eq!(regex!("x(?:[xy]{2})*;").find(&text).unwrap().as_str(), "x;");

    let re = regex!("(?:[aé]{7})+b|a");
    let text = "aé".repeat(PAIRS) + "-aaaaaaaab";
    let end = 3 * PAIRS;
    let expected = (0..end).step_by(3).map(|at| at..at + 1);
    let expected = Vec::from_iter(expected.chain([end + 1..end + 2, end + 2..end + 10]));
    assert!(re.find_iter(&text).map(|found| found.range()).eq(expected.clone()));

    let (mut search, mut streamed) = (re.find_reader(text.as_bytes()), Vec::new());
    while let Some(found) = search.next_match().unwrap() {
        streamed.push(found.range().start as usize..found.range().end as usize);
    }
    assert!(streamed == expected);
}

#[test]
fn the_groups_of_a_look_ahead_are_not_read_again_for_each_match() {
    let digits = "7".repeat(9_001);
    let all = groups(regex!(r"\d(?=(\d{3})+(?!\d))"), &digits);
    assert_eq!(all, Vec::from_iter((0..3_000).map(|n| [(3 * n, 3 * n + 1), (8_998, 9_001)])));
}

#[test]
fn nor_are_those_of_any_other_look_around() {
    const LEN: usize = 20_000;
    let text = "a".repeat(LEN);
    let check = |re, expected: &dyn Fn(usize) -> Vec<(usize, usize)>| {
        let matches = (1..LEN).map(|at| [vec![(at, at + 1)], expected(at)].concat());
        assert!(groups(re, &text).into_iter().eq(matches), "{re}");
    };
    check(regex!(r"(?<=(a+))a"), &|at| vec![(0, at)]);
    check(regex!(r"\B(?=(?:aa)*(a?))(?=(a+))a"), &|at| vec![(LEN - at % 2, LEN), (at, LEN)]);
    check(regex!(r"(?<=(a)(?=(a+)))a"), &|at| vec![(at - 1, at), (at, LEN)]);
}

#[test]
fn a_moving_start_does_not_make_look_arounds_read_again() {
    let text = "a".repeat(50_000) + "b";
    assert_eq!(regex!(r"\G(?<!bb)a(?=a*b)").find_iter(&text).count(), 50_000);
}

#[test]
fn no_text_takes_more_stack() {
    on_a_small_stack(|| {
        let rules = set![r"(?:\w|%[0-9a-f]{2}){1,500}\."];
        assert!(rules.first_match(&"a".repeat(1_500)).is_none());
        let fields = regex!(
            "(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?),(.{0,80}?);"
        );
        let lengths: Vec<_> = groups(fields, &(",".repeat(600) + ";"))[0]
            .iter()
            .map(|span| span.1 - span.0)
            .collect();
        assert_eq!(lengths, [601, 33, 80, 80, 80, 80, 80, 80, 80]);
    });
}

#[test]
fn a_rule_is_tried_again_where_an_empty_match_has_moved_the_start_of_the_search() {
    let found = set![r"\Gb", r"\b"].find_iter(" b").map(|(rule, found)| (rule, found.range()));
    assert!(found.eq([(1, 1..1), (0, 1..2)]));
}

#[test]
fn a_loop_that_reads_nothing_comes_back_to_a_lazy_count() {
    const PATTERN: &str = "(?:(?:((?:€){0,2}?)?)+?)$";
    let found = regex!("(?:(?:((?:€){0,2}?)?)+?)$", __force = simulation).captures("€€").unwrap();
    let expected = regex::Regex::new(PATTERN).unwrap().captures("€€").unwrap();
    let spans = expected.iter().map(|group| group.map(|group| group.range()));
    assert!(found.iter().map(|group| group.map(|group| group.range())).eq(spans));
}
