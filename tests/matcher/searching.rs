//! Searching a stream. The package `emitted` compares generated patterns in random pieces.

use std::error::Error;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use kleene::searching::{Chunks, ReadError, Reader};
use kleene::{Captures, Grouping, Match, Regex, Set, kleene, regex, set};

/// An input that gives one result for each read, and then ends.
struct Script(std::vec::IntoIter<io::Result<Vec<u8>>>);

fn script<const N: usize>(reads: [io::Result<&[u8]>; N]) -> Script {
    Script(Vec::from(reads.map(|read| read.map(Vec::from))).into_iter())
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(Vec::new()))?.as_slice().read(buffer)
    }
}

/// The matches up to the end or the first error.
fn drain<G: Grouping + ?Sized>(
    search: &mut Reader<impl Read, G>,
) -> (Vec<Range<u64>>, Option<io::Error>) {
    let mut ranges = Vec::new();
    loop {
        match search.next_match() {
            Ok(Some(found)) => ranges.push(found.range()),
            end => return (ranges, end.err()),
        }
    }
}

/// The starts and ends of the matches that `piece` decides.
fn after<G: Grouping + ?Sized>(search: &mut Chunks<G>, piece: &str) -> Vec<(u64, u64)> {
    search.push(piece);
    let next =
        || search.next_match().unwrap().map(|found| (found.range().start, found.range().end));
    std::iter::from_fn(next).collect()
}

fn offset(error: io::Error) -> u64 {
    error.downcast::<ReadError>().unwrap().stream_offset()
}

#[test]
fn a_match_comes_as_soon_as_nothing_could_change_it() {
    let mut search = kleene!("ab+c").find_chunks();
    assert_eq!(
        ["xab", "bc", "x"].map(|piece| after(&mut search, piece)),
        [vec![], vec![(1, 5)], vec![]]
    );
    let mut search = regex!(r"\bid\d+\b(?! ok)").find_chunks();
    assert_eq!(
        ["id1", "2 o", "h"].map(|piece| after(&mut search, piece)),
        [vec![], vec![], vec![(0, 4)]]
    );
    let mut search = regex!("(?m)^error.*$").find_chunks();
    assert_eq!(["error: x", "\n"].map(|piece| after(&mut search, piece)), [vec![], vec![(0, 8)]]);
    let mut search = regex!("cat|category|ca", __force = dictionary).find_chunks();
    assert_eq!(
        ["ca", "t", " ca", "b"].map(|piece| after(&mut search, piece)),
        [vec![], vec![(0, 3)], vec![], vec![(4, 6)]]
    );
}

#[test]
fn a_long_match_in_single_bytes_still_comes_with_its_last() {
    let mut search = regex!(r"<(?:x\dy|x\dz)*>").find_chunks();
    let text = format!("<{}", "x1zx2y".repeat(3_000));
    assert!((0..text.len()).all(|at| after(&mut search, &text[at..=at]).is_empty()));
    assert_eq!(after(&mut search, ">"), [(0, 18_002)]);
}

#[test]
fn an_undecided_rule_holds_back_only_later_matches() {
    let mut search = set![r"\d", r"\(.*\)"].all_matches_chunks();
    assert_eq!(after(&mut search, "1 (2"), [(0, 1)]);
    assert_eq!(after(&mut search, ") 3\n"), [(2, 5), (3, 4), (6, 7)]);
}

#[test]
fn a_typed_pattern_has_its_fields_and_lines() {
    let input = script([Ok(b"a\nk=\xC3"), Ok(b"\xA9\n\nq=1")]);
    let mut search = kleene!(r"(?<key>\w)=(?<value>\w)").find_reader(input);
    let found = search.next_match().unwrap().unwrap();
    assert_eq!((found.captures().value, found.line(), found.group_range(2)), ("é", 2, Some(4..6)));
    let found = search.next_match().unwrap().unwrap();
    assert_eq!((found.captures().key, found.line(), found.rule()), ("q", 4, 0));
    assert!(search.next_match().unwrap().is_none());
}

#[test]
fn a_long_input_passes_under_a_small_limit() {
    let input = io::repeat(b'\n').take(3 << 20).chain(&b"key=7"[..]);
    let mut search = regex!(r"(?<=key=)\d").find_reader(input).with_limit(1_000);
    let found = search.next_match().unwrap().unwrap();
    assert_eq!((found.range().start, found.line()), ((3 << 20) + 4, (3 << 20) + 1));
}

#[test]
fn past_the_limit_is_an_error_and_nothing_is_lost() {
    let text = format!("'a' '{}' 'b'", "x".repeat(100));
    let mut search = regex!("'[^']*'").find_reader(text.as_bytes()).with_limit(50);
    let (ranges, error) = drain(&mut search);
    let error = error.unwrap();
    assert_eq!((ranges.len(), error.kind()), (1, ErrorKind::InvalidData));
    assert!(
        error
            .to_string()
            .starts_with("whether a match starts at byte 4 depends on more than the limit of 50")
    );
    assert_eq!(drain(&mut search.with_limit(101)).0, [4..106, 107..110]);

    let mut output = Vec::new();
    let search = regex!("'[^']*'").find_reader(text.as_bytes()).with_limit(50);
    assert_eq!(offset(search.replace_all(&mut output, "_").unwrap_err()), 4);
    assert_eq!(output, b"_ ");
}

#[test]
fn what_look_behind_needs_counts_against_the_limit() {
    let text = format!("a{}b", "-".repeat(100_000));
    let search =
        |limit| drain(&mut regex!("(?<=a-*)b").find_reader(text.as_bytes()).with_limit(limit));
    assert!(matches!(search(20_000), (ranges, Some(_)) if ranges.is_empty()));
    assert!(matches!(search(200_000), (ranges, None) if ranges[0].start == 100_001));
}

#[test]
fn a_failed_read_keeps_its_kind_and_can_be_repeated() {
    let fault = |kind: ErrorKind| Err(kind.into());
    let reads =
        [Ok(&b"1 2"[..]), fault(ErrorKind::Interrupted), fault(ErrorKind::WouldBlock), Ok(b"3 4")];
    let mut search = regex!(r"\d+").find_reader(script(reads));
    let (ranges, error) = drain(&mut search);
    let error = error.unwrap();
    assert_eq!((ranges.len(), error.kind()), (1, ErrorKind::WouldBlock));
    assert!(error.get_ref().and_then(Error::source).is_some_and(|source| source.is::<io::Error>()));
    assert_eq!((offset(error), drain(&mut search).0), (3, vec![2..4, 5..6]));
}

#[test]
fn invalid_utf8_follows_the_matches_before_it() {
    let run = |re: Regex, text: &[u8]| {
        let (ranges, error) = drain(&mut re.find_reader(text));
        (ranges.len(), offset(error.unwrap()))
    };
    assert_eq!(run(regex!(r"\w+"), b"a caf\xE9s b"), (2, 5));
    assert_eq!(run(regex!(r"\w+"), b"a caf\xC3"), (2, 5));
    // The text does not end there.
    assert_eq!(run(regex!(r"\w+$"), b"a caf\xE9s"), (0, 5));
    assert_eq!(run(regex!(r"(?m)^.*$"), b"a\ncaf\xE9s"), (1, 5));
    assert_eq!(run(regex!(r"\S+(?= |$)"), b"a caf\xE9s"), (1, 5));
    // No class has the bad bytes, so a match stops before them, as a token does.
    assert_eq!(run(regex!(r#""[^"]*"|\w"#), b"\"a bc\xE9\""), (3, 5));
    for mut search in [regex!(r"\b(\S+)").find_chunks(), set![r"(\S+)", "^b"].all_matches_chunks()]
    {
        search.push(b"a caf\xE9s b");
        assert_eq!(search.next_match().unwrap().unwrap().text(), "a");
        assert_eq!(&search.next_match().unwrap().unwrap().captures()[1], "caf");
        assert!((0..2).all(|_| search.next_match().unwrap_err().offset() == 5));
    }
    let mut bytes = regex!(r"(?-u)\S+", bytes).find_reader(&b"a caf\xE9s"[..]);
    assert_eq!(drain(&mut bytes).0, [0..1, 2..7]);
}

#[test]
fn the_matches_before_invalid_utf8_are_those_of_a_search_of_bytes() {
    for re in [regex!(r"\b(\S+)"), regex!(r#""[^"]*"|\w"#), regex!(r"[^a ]*")] {
        let oracle = regex::bytes::Regex::new(re.as_str()).unwrap();
        for mut rng in (0..200).map(fastrand::Rng::with_seed) {
            let text: String =
                (0..rng.usize(..9)).map(|_| ['a', 'b', ' ', '"'][rng.usize(..4)]).collect();
            let bytes = [text.as_bytes(), b"\xFFa\""].concat();
            let whole = oracle.find_iter(&bytes).take_while(|found| found.end() <= text.len());
            let whole = Vec::from_iter(whole.map(|found| found.start() as u64..found.end() as u64));
            let (first, rest) = bytes.split_at(rng.usize(..=bytes.len()));
            assert_eq!(
                drain(&mut re.find_reader(first.chain(rest))).0,
                whole,
                "{re:?} in {text:?}"
            );
        }
    }
}

#[test]
fn a_stream_is_replaced_as_its_whole_text_is() {
    let text = "ann@home, 7 é bob@work\n".repeat(3_000);
    let mut output = Vec::new();
    let re = kleene!(r"(\w+)@\w+");
    re.replace_all_reader(text.as_bytes(), &mut output, "$1@…").unwrap();
    assert_eq!(output, re.replace_all(&text, "$1@…").as_bytes());

    let (rules, mut output) = (set![r"\d*", r"(\w+)@\w+"], Vec::new());
    let tag = |rule: usize, found: &Captures| format!("<{rule}:{}>", found[0].len());
    rules.replace_all_reader(text.as_bytes(), &mut output, tag).unwrap();
    assert_eq!(output, rules.replace_all(&text, tag).as_bytes());
}

#[test]
fn a_decided_line_is_written_before_the_next_read() {
    let input = script([Ok(b"pin 12\nand 3"), Err(ErrorKind::TimedOut.into())]);
    let mut output = Vec::new();
    let outcome = set![r"\d+", r"(?s)<.{0,99}>"].replace_all_reader(input, &mut output, "#");
    assert_eq!(
        (outcome.unwrap_err().kind(), &output[..]),
        (ErrorKind::TimedOut, &b"pin #\nand "[..])
    );
}

#[test]
fn a_search_can_move_to_another_thread() {
    let mut search = Set::<0>::default().all_matches_reader(io::empty());
    assert!(std::thread::spawn(move || search.next_match().unwrap().is_none()).join().unwrap());
}

#[test]
fn what_borrows_a_text_is_covariant_in_its_lifetime() {
    struct Hit<'t>(Captures<'t>, Match<'t>, kleene::Matches<'t>, kleene::CaptureMatches<'t>);
    struct Parts<'t>(kleene::Split<'t>, kleene::SplitN<'t>, kleene::sets::RuleCaptures<'t>);
    fn shorten<'short>(long: (Hit<'static>, Parts<'static>)) -> (Hit<'short>, Parts<'short>) {
        long
    }
    let (re, text): (Regex, _) = (regex!("b"), "abc");
    let hit = Hit(
        re.captures(text).unwrap(),
        re.find(text).unwrap(),
        re.find_iter(text),
        re.captures_iter(text),
    );
    let parts = Parts(re.split(text), re.splitn(text, 1), set!["b"].all_matches(text));
    let (hit, parts) = shorten((hit, parts));
    assert_eq!([hit.0.len(), hit.1.len(), hit.2.count(), hit.3.count()], [1; 4]);
    assert_eq!([parts.0.count(), parts.1.count(), parts.2.count()], [2, 1, 1]);
}
