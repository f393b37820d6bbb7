//! Every method of a matcher against the oracle, on one haystack after another.

use inputs::Haystacks;
use regex_syntax::hir::Hir;

use crate::Subject;
use crate::oracle::{Oracle, Prefixes};
use crate::searches::{Expected, offsets};
use crate::verdict::{Verdict, same, shrunk};

/// The oracle's iteration can be quadratic, so it is followed only this far.
const MOST_MATCHES: usize = 1_000;
/// Past these sizes, eliminating states and compiling the result take too long for a test.
const FEW_STATES: usize = 12;
const SHORT_EXPRESSION: usize = 300;

/// A matcher and its oracles.
#[derive(Debug)]
pub struct Comparison<'s> {
    subject: &'s Subject,
    hir: Hir,
    search: Oracle,
    whole: Oracle,
    prefixes: Option<Prefixes>,
    /// What `to_regex` printed, and its oracle.
    round_trip: Option<(String, Oracle)>,
}

impl<'s> Comparison<'s> {
    /// Builds the oracles. Fails if `to_regex` prints something that is no pattern.
    pub fn new(subject: &'s Subject) -> Result<Self, String> {
        let Subject { pattern, bytes, matcher, .. } = *subject;
        let hir = parse(pattern, bytes)?;
        let expression = (matcher.state_count() <= FEW_STATES).then(|| matcher.to_regex());
        let printed = expression.flatten().map(|expression| expression.to_string());
        let round_trip = match printed.filter(|printed| printed.len() <= SHORT_EXPRESSION) {
            Some(printed) => {
                Some((printed.clone(), Oracle::whole(&parse(&printed, bytes)?, bytes)))
            }
            None => None,
        };
        let (search, whole) = (Oracle::new(&hir, bytes), Oracle::whole(&hir, bytes));
        Ok(Self { subject, search, whole, prefixes: Prefixes::new(&hir), round_trip, hir })
    }

    /// Compares on `text`. A difference is reported on as little of it as still shows one.
    pub fn on(&self, text: &[u8]) -> Verdict {
        shrunk(text, self.subject.bytes, |text| {
            self.language(text)?;
            Expected::new(&self.search, text, MOST_MATCHES).check(self.subject.matcher)?;
            self.streams(text)
        })
    }

    fn language(&self, text: &[u8]) -> Verdict {
        let accepted = self.whole.is_match(text);
        same("accepts", self.subject.matcher.accepts(text), accepted)?;
        let Some((printed, oracle)) = &self.round_trip else { return Ok(()) };
        same(format_args!("to_regex's {printed:?}"), oracle.is_match(text), accepted)
    }

    fn streams(&self, text: &[u8]) -> Verdict {
        let matcher = self.subject.matcher;
        let accepted = self.whole.is_match(text);
        let first_dead = self.prefixes.as_ref().map(|prefixes| prefixes.first_dead(text));
        let bytewise: Vec<&[u8]> = [&[][..]].into_iter().chain(text.chunks(1)).collect();
        let verdicts = matcher.stream(&bytewise);
        for cut in offsets(text) {
            let (head, tail) = text.split_at(cut);
            let valid = self.subject.bytes || std::str::from_utf8(head).is_ok();
            let accepts = valid && self.whole.is_match(head);
            // With assertions, the oracle knows only the continuations that it has seen accepted.
            let can_accept = match first_dead {
                Some(first_dead) => first_dead.is_none_or(|length| cut < length),
                None => accepts || accepted || verdicts[cut].1,
            };
            same(format_args!("a stream of {cut} bytes"), verdicts[cut], (accepts, can_accept))?;
            let expected = [verdicts[cut], verdicts[text.len()]];
            same(
                format_args!("a stream cut at {cut}"),
                &matcher.stream(&[head, tail])[..],
                &expected,
            )?;
        }
        same("can_accept stays false", verdicts.is_sorted_by_key(|verdict| !verdict.1), true)
    }
}

/// Compares on haystacks that are made of the pattern's words: `rounds` of each short kind, and a
/// few long ones.
pub fn compare_on_own_words(subject: &Subject, seed: u64, rounds: usize) -> Verdict {
    let comparison = Comparison::new(subject)?;
    let mut haystacks = Haystacks::new(&comparison.hir, subject.bytes, seed);
    comparison.on(b"")?;
    for round in 0..rounds {
        comparison.on(&haystacks.word())?;
        comparison.on(&haystacks.near_miss())?;
        comparison.on(&haystacks.medley())?;
        // The stride is prime to every vector width.
        comparison.on(&haystacks.padded((seed as usize % 140 + 13 * round) % 140))?;
    }
    // The last outlasts a stretch of the unanchored DFA, so the search backs off and comes back.
    // The backtracker may be quadratic.
    let longest = if inputs::looks_around(&comparison.hir) { 1_500 } else { 6_000 };
    [100, 300, 600, longest].into_iter().try_for_each(|n| comparison.on(&haystacks.repetitive(n)))
}

pub(crate) fn parse(pattern: &str, bytes: bool) -> Result<Hir, String> {
    inputs::parse(pattern, bytes).ok_or_else(|| format!("regex does not take {pattern:?}"))
}
