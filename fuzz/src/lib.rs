//! What the targets that take a pattern share.

use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

/// The first line of an input is a pattern, and the rest a haystack.
pub fn split(input: &[u8]) -> Option<(&str, &[u8])> {
    let mut parts = input.splitn(2, |&byte| byte == b'\n');
    Some((str::from_utf8(parts.next()?).ok()?, parts.next().unwrap_or_default()))
}

/// The backtracker takes every `(?=` for an opener, miscounts the groups after `(x){0}`, and
/// knows only the plainest back-references.
pub fn suits_the_backtracker(pattern: &str) -> bool {
    let is_plain_class = |rest: &str| {
        let class = rest.split_once(']').map_or("", |parts| parts.0);
        !["", "^"].contains(&class) && !class.contains(['(', '\\']) && !rest.starts_with(']')
    };
    pattern.split('[').skip(1).all(is_plain_class)
        && ![r"\(", "[[", "#", "0}", "<_"].iter().any(|part| pattern.contains(part))
        && !pattern.split('\\').skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// regex-automata's plainest engine.
pub struct Oracle {
    preferred: PikeVM,
    longest: PikeVM,
}

impl Oracle {
    /// `None` if the pattern is malformed, or too large to fuzz quickly.
    pub fn new(pattern: &str, bytes: bool) -> Option<Self> {
        let preferred = PikeVM::builder()
            .syntax(syntax::Config::new().utf8(!bytes))
            .thompson(thompson::Config::new().utf8(!bytes).nfa_size_limit(Some(200_000)))
            .build(pattern)
            .ok()?;
        let all = PikeVM::config().match_kind(MatchKind::All);
        let longest = PikeVM::builder().configure(all).build_from_nfa(preferred.get_nfa().clone());
        Some(Self { longest: longest.ok()?, preferred })
    }

    /// Whether the whole of `text` is in the language.
    pub fn accepts(&self, text: &[u8]) -> bool {
        let input = Input::new(text).anchored(Anchored::Yes);
        let found = self.longest.find(&mut self.longest.create_cache(), input);
        found.is_some_and(|found| found.end() == text.len())
    }

    /// The groups of the preferred match that starts at `start`.
    pub fn groups_at(&self, text: &str, start: usize) -> Option<Vec<Option<Range<usize>>>> {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut captures = self.preferred.create_captures();
        self.preferred.captures(&mut self.preferred.create_cache(), input, &mut captures);
        captures.is_match().then(|| captures.iter().map(|span| span.map(Range::from)).collect())
    }
}
