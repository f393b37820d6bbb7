//! A set as a table of rules, against a plain loop over its rules' oracles.

use std::ops::Range;

use inputs::Haystacks;
use kleene::Set;
use regex_syntax::hir::Hir;

use crate::compare::parse;
use crate::oracle::Oracle;
use crate::searches::{Expected, offsets, same_items, span, starts_at};
use crate::subject::groups;
use crate::verdict::{Verdict, same, shrunk};
use crate::{Groups, Plain, Searches, SetSubject, Text, compare_in_pieces};

/// The methods of a set. With no `start`, each is the one without `_at`.
#[allow(missing_docs, reason = "each is the set's method of the same name")]
pub trait EmittedSet: Sync {
    fn patterns(&self) -> &'static [&'static str];
    fn get(&self, rule: usize) -> Option<Plain>;
    fn is_match(&self, text: &[u8], start: Option<usize>) -> bool;
    fn matches(&self, text: &[u8], start: Option<usize>) -> Vec<usize>;
    fn first_match(&self, text: &[u8], start: Option<usize>) -> Option<(usize, Groups)>;
    fn find_iter(&self, text: &[u8]) -> Vec<(usize, Range<usize>)>;
    fn captures_iter(&self, text: &[u8]) -> Vec<(usize, Groups)>;
    fn all_matches(&self, text: &[u8]) -> Vec<(usize, Groups)>;
    fn first_match_anchored(&self, text: &[u8], start: usize) -> Option<(usize, Groups)>;
    /// Compares its searches of a stream with those of the whole text.
    fn compare_in_pieces(&self, text: &[u8]) -> Verdict;
}

macro_rules! emitted_set {
    ($haystack:ty, $plain:path) => {
        impl<const N: usize> EmittedSet for Set<N, $haystack> {
            fn patterns(&self) -> &'static [&'static str] {
                self.patterns()
            }

            fn get(&self, rule: usize) -> Option<Plain> {
                self.get(rule).map($plain)
            }

            fn is_match(&self, text: &[u8], start: Option<usize>) -> bool {
                let text = Text::from_bytes(text);
                start.map_or_else(|| self.is_match(text), |start| self.is_match_at(text, start))
            }

            fn matches(&self, text: &[u8], start: Option<usize>) -> Vec<usize> {
                let text = Text::from_bytes(text);
                let rules =
                    start.map_or_else(|| self.matches(text), |at| self.matches_at(text, at));
                rules.iter().collect()
            }

            fn first_match(&self, text: &[u8], start: Option<usize>) -> Option<(usize, Groups)> {
                let text = Text::from_bytes(text);
                let (rule, captures) = match start {
                    Some(start) => self.first_match_at(text, start)?,
                    None => self.first_match(text)?,
                };
                Some((rule, groups(&captures)))
            }

            fn find_iter(&self, text: &[u8]) -> Vec<(usize, Range<usize>)> {
                let matches = self.find_iter(Text::from_bytes(text));
                matches.map(|(rule, found)| (rule, found.range())).collect()
            }

            fn captures_iter(&self, text: &[u8]) -> Vec<(usize, Groups)> {
                let matches = self.captures_iter(Text::from_bytes(text));
                matches.map(|(rule, found)| (rule, groups(&found))).collect()
            }

            fn all_matches(&self, text: &[u8]) -> Vec<(usize, Groups)> {
                let matches = self.all_matches(Text::from_bytes(text));
                matches.map(|(rule, found)| (rule, groups(&found))).collect()
            }

            fn compare_in_pieces(&self, text: &[u8]) -> Verdict {
                let (whole, seed) = (Text::from_bytes(text), text.len() as u64);
                compare_in_pieces(&|| self.find_chunks(), self.captures_iter(whole), text, seed)?;
                compare_in_pieces(
                    &|| self.all_matches_chunks(),
                    self.all_matches(whole),
                    text,
                    seed,
                )
            }

            fn first_match_anchored(&self, text: &[u8], start: usize) -> Option<(usize, Groups)> {
                let (rule, captures) = self.first_match_anchored(Text::from_bytes(text), start)?;
                Some((rule, groups(&captures)))
            }
        }
    };
}
emitted_set!(str, Plain::Str);
emitted_set!([u8], Plain::Bytes);

/// Compares each rule by itself on its own words, and the set on a few times `rounds` haystacks
/// that are made of all rules' words.
pub fn compare_set_on_own_words(subject: &SetSubject, seed: u64, rounds: usize) -> Verdict {
    SetComparison::new(subject)?.on_own_words(seed, 4 * rounds)
}

/// A set, and an oracle for each of its rules.
#[derive(Debug)]
pub struct SetComparison<'s> {
    subject: &'s SetSubject,
    hirs: Vec<Hir>,
    oracles: Vec<Oracle>,
}

impl<'s> SetComparison<'s> {
    /// Builds the oracles.
    pub fn new(subject: &'s SetSubject) -> Result<Self, String> {
        let SetSubject { set, bytes, .. } = *subject;
        let hirs = set.patterns().iter().map(|pattern| parse(pattern, bytes));
        let hirs = hirs.collect::<Result<Vec<Hir>, _>>()?;
        let oracles = hirs.iter().map(|hir| Oracle::new(hir, bytes)).collect();
        same("get, past the last rule", set.get(hirs.len()).is_some(), false)?;
        Ok(Self { subject, hirs, oracles })
    }

    fn on_own_words(&self, seed: u64, rounds: usize) -> Verdict {
        let bytes = self.subject.bytes;
        for (rule, hir) in self.hirs.iter().enumerate() {
            let mut haystacks = Haystacks::new(hir, bytes, seed + rule as u64);
            let word = haystacks.word();
            shrunk(&[haystacks.near_miss(), word.clone()].concat(), bytes, |text| {
                let expected = Expected::new(&self.oracles[rule], text, usize::MAX);
                expected.check(&self.rule(rule)?).map_err(|cause| self.blame(rule, &cause))
            })?;
            // The scan for literals must not overlook this rule.
            shrunk(&word, bytes, |text| {
                let found = self.subject.set.matches(text, None).contains(&rule);
                same("matches", found, self.oracles[rule].is_match(text))
                    .map_err(|cause| self.blame(rule, &cause))
            })?;
        }

        let any = Hir::alternation(self.hirs.clone());
        let mut haystacks = Haystacks::new(&any, bytes, seed);
        let mut texts = vec![Vec::new(), haystacks.repetitive(800)];
        texts.push((0..12).flat_map(|index| haystacks.padded(13 * index)).collect());
        for _ in 0..rounds {
            texts.extend([haystacks.word(), haystacks.medley()]);
        }
        texts.iter().try_for_each(|text| {
            shrunk(text, bytes, |text| {
                self.whole(text)?;
                // With many rules, every offset would take too long.
                let stride = 1 + self.hirs.len() / 10;
                let mut starts = offsets(text).skip(1).step_by(stride);
                starts.try_for_each(|at| self.lookups(text, Some(at), &self.search(text, at)))
            })
        })
    }

    /// Compares every method that takes no offset on `text`, and each rule's own groups.
    pub fn on(&self, text: &[u8]) -> Verdict {
        shrunk(text, self.subject.bytes, |text| {
            for (rule, expected) in self.whole(text)?.into_iter().enumerate() {
                same("captures", self.rule(rule)?.captures_at(text, 0), expected)
                    .map_err(|cause| self.blame(rule, &cause))?;
            }
            Ok(())
        })
    }

    /// Compares the methods that take no offset, and gives each rule's first match.
    fn whole(&self, text: &[u8]) -> Result<Vec<Option<Groups>>, String> {
        let firsts = self.search(text, 0);
        self.lookups(text, None, &firsts)?;
        let (set, apart) = (self.subject.set, self.iterate(text, &firsts));
        let spans = apart.iter().filter_map(|(rule, groups)| Some((*rule, span(groups)?)));
        same_items("find_iter", set.find_iter(text), spans)?;
        same_items("captures_iter", set.captures_iter(text), apart)?;
        let own = |(rule, oracle): (usize, &Oracle)| {
            Vec::from_iter(oracle.captures_iter(text).map(|groups| (rule, groups)))
        };
        let mut all: Vec<_> = self.oracles.iter().enumerate().flat_map(own).collect();
        all.sort_by_key(|(rule, groups)| (span(groups).map(|span| span.start), *rule));
        same_items("all_matches", set.all_matches(text), all)?;
        // A piece costs a look at each rule.
        if text.len() * self.hirs.len() <= 10_000 {
            set.compare_in_pieces(text)?;
        }
        Ok(firsts)
    }

    fn lookups(&self, text: &[u8], start: Option<usize>, firsts: &[Option<Groups>]) -> Verdict {
        let set = self.subject.set;
        let matching: Vec<usize> = (0..firsts.len()).filter(|&i| firsts[i].is_some()).collect();
        let first = matching.first().and_then(|&rule| Some((rule, firsts[rule].clone()?)));
        same(format_args!("is_match at {start:?}"), set.is_match(text, start), first.is_some())?;
        same(format_args!("first_match at {start:?}"), set.first_match(text, start), first)?;
        let at = start.unwrap_or(0);
        let anchored = |&rule: &usize| {
            Some((rule, firsts[rule].clone().filter(|groups| starts_at(groups, at))?))
        };
        same(
            format_args!("first_match_anchored {at}"),
            set.first_match_anchored(text, at),
            matching.iter().find_map(anchored),
        )?;
        same(format_args!("matches at {start:?}"), set.matches(text, start), matching)
    }

    fn search(&self, text: &[u8], start: usize) -> Vec<Option<Groups>> {
        self.oracles.iter().map(|oracle| oracle.captures_at(text, start)).collect()
    }

    /// The matches of the alternation: the least start wins, and there the least rule.
    fn iterate(&self, text: &[u8], firsts: &[Option<Groups>]) -> Vec<(usize, Groups)> {
        let (mut pending, mut matches, mut last_end) = (firsts.to_vec(), Vec::new(), None);
        let patterns = self.subject.set.patterns();
        loop {
            let spans = pending
                .iter()
                .enumerate()
                .filter_map(|(rule, next)| Some((rule, span(next.as_ref()?)?)));
            let Some((rule, found)) = spans.min_by_key(|entry| entry.1.start) else {
                return matches;
            };
            // An empty match where the last one ended is passed over.
            let adjoins = last_end.replace(found.end) == Some(found.end);
            let at = found.end + usize::from(adjoins);
            matches.extend(pending[rule].clone().filter(|_| !adjoins).map(|groups| (rule, groups)));
            for (rule, next) in pending.iter_mut().enumerate() {
                if patterns[rule].contains(r"\G")
                    || next.as_ref().and_then(span).is_some_and(|next| next.start < at)
                {
                    *next = (at <= text.len())
                        .then(|| self.oracles[rule].captures_at(text, at))
                        .flatten();
                }
            }
        }
    }

    fn rule(&self, rule: usize) -> Result<Plain, String> {
        self.subject.set.get(rule).ok_or_else(|| format!("get({rule}) gives nothing"))
    }

    fn blame(&self, rule: usize, cause: &str) -> String {
        format!("rule {rule}, {:?}: {cause}", self.subject.set.patterns()[rule])
    }
}
