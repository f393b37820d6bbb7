//! One pattern, run by kleene and by a peer.

use std::collections::BTreeMap;

use inputs::{Groups, Haystacks};
use kleene_automata::pipeline::hir::Hir;
use loader::{Form, Loaded, Tuning};

use crate::characters::with_shared_characters;
use crate::{Peer, Syntax};

type Search = dyn Fn(&[u8], usize) -> Option<Groups>;

/// A pattern as kleene runs it.
pub struct Ours {
    hir: Hir,
    captures_at: Box<Search>,
}

impl Ours {
    /// What `regex!` makes of `pattern`, or its message. Each search is made without DFAs too.
    pub fn new(pattern: &str, syntax: Syntax) -> Result<Self, String> {
        let loaded = Loaded::new(pattern, syntax, Form::Value, Tuning::default())?;
        let no_dfa = Tuning { max_states: Some(0), ..Tuning::default() };
        let general = Loaded::new(pattern, syntax, Form::Value, no_dfa)?;
        macro_rules! spans {
            ($regex:expr, $text:expr, $start:expr) => {
                $regex.captures_at($text, $start)?.iter().map(|it| Some(it?.range())).collect()
            };
        }
        let search = move |loaded: Loaded, text: &[u8], start| match syntax.bytes {
            true => Some(spans!(loaded.bytes(), text, start)),
            false => Some(spans!(loaded.text(), str::from_utf8(text).unwrap(), start)),
        };
        let written = pattern.to_owned();
        let both = move |text: &[u8], start| {
            let found: Option<Groups> = search(loaded, text, start);
            assert_eq!(search(general, text, start), found, "{written} on {}", text.escape_ascii());
            found
        };
        Self::searching_by(both, pattern, syntax)
    }

    pub fn searching_by(
        captures_at: impl Fn(&[u8], usize) -> Option<Groups> + 'static,
        pattern: &str,
        syntax: Syntax,
    ) -> Result<Self, String> {
        let hir = syntax.parse(pattern).map_err(|error| error.to_string())?;
        Ok(Self { hir, captures_at: Box::new(captures_at) })
    }

    /// Texts that are made of matches of the pattern, near misses and noise.
    pub fn texts(&self, bytes: bool, count: usize) -> Vec<Vec<u8>> {
        let mut haystacks = Haystacks::new(&self.hir, bytes, 1);
        let text = |index| {
            let text = if index % 2 == 0 { haystacks.medley() } else { haystacks.word() };
            if bytes { text } else { with_shared_characters(&text) }
        };
        (0..count).map(text).collect()
    }
}

pub enum Verdict {
    /// With the number of matches that both found.
    Same(usize),
    /// The peer refuses the pattern, whatever kleene does.
    Invalid,
    /// Only kleene refuses it, with this message.
    Refused(String),
    Differs(String),
}

/// Searches each of `texts` from its start, from its second symbol, and after each match.
pub fn compare(
    peer: &mut Peer,
    pattern: &str,
    syntax: Syntax,
    texts: impl FnOnce(&Ours) -> Vec<Vec<u8>>,
) -> Verdict {
    compare_with(Ours::new(pattern, syntax), peer, pattern, syntax.bytes, texts)
}

/// As [`compare`], for a pattern that has been compiled or refused.
pub fn compare_with(
    ours: Result<Ours, String>,
    peer: &mut Peer,
    pattern: &str,
    bytes: bool,
    texts: impl FnOnce(&Ours) -> Vec<Vec<u8>>,
) -> Verdict {
    if peer.search(pattern, bytes, &[]).is_err() {
        return Verdict::Invalid;
    }
    let ours = match ours {
        Ok(ours) => ours,
        Err(message) => return Verdict::Refused(message),
    };
    let (texts, mut queries, mut found) = (texts(&ours), Vec::new(), Vec::new());
    for text in &texts {
        let is_boundary = |&at: &usize| bytes || text.get(at).is_none_or(|b| b & 0xC0 != 0x80);
        let mut start = Some(0);
        while let Some(at) = start {
            let groups = (ours.captures_at)(text, at);
            let end = groups.as_ref().and_then(|groups| groups[0].clone()).map(|span| span.end);
            let next = if at == 0 { Some(1) } else { end.map(|end| end.max(at + 1)) };
            start = next.and_then(|next| (next..=text.len()).find(is_boundary));
            queries.push((&text[..], at));
            found.push(groups);
        }
    }
    let Ok(answers) = peer.search(pattern, bytes, &queries) else { return Verdict::Invalid };
    for ((answer, found), (text, at)) in answers.iter().zip(&found).zip(queries) {
        if let Some(answer) = answer.as_ref().ok().filter(|&answer| answer != found) {
            let text =
                str::from_utf8(text).map_or(format!("{text:x?}"), |text| format!("{text:?}"));
            return Verdict::Differs(format!("on {text} from {at}: {found:?}, and not {answer:?}"));
        }
    }
    Verdict::Same(found.iter().flatten().count())
}

/// The verdicts on many patterns.
#[derive(Default)]
pub struct Tally {
    pub same: usize,
    /// Those of `same` that matched somewhere.
    pub matched: usize,
    pub invalid: usize,
    /// Each pattern, and the first line of its message.
    pub refused: Vec<(String, String)>,
    pub differences: Vec<String>,
}

impl Tally {
    pub fn add(&mut self, pattern: &str, verdict: Verdict) {
        match verdict {
            Verdict::Same(matches) => {
                self.same += 1;
                self.matched += usize::from(matches > 0);
            }
            Verdict::Invalid => self.invalid += 1,
            Verdict::Refused(message) => {
                self.refused.push((pattern.into(), message.lines().next().unwrap().into()));
            }
            Verdict::Differs(how) => self.differences.push(format!("{pattern:.300} {how}")),
        }
    }

    /// Fails on a difference, or on a refusal whose message has none of the words in `excuses`.
    pub fn check(mut self, title: &str, excuses: &[&str]) -> Self {
        let Self { same, matched, invalid, .. } = self;
        let (refused, differ) = (self.refused.len(), self.differences.len());
        println!(
            "{title}: {same} agree ({matched} with a match), {differ} differ, \
             kleene refuses {refused} and the peer {invalid}"
        );
        let mut causes = BTreeMap::new();
        self.refused.iter().for_each(|(_, why)| *causes.entry(why).or_insert(0) += 1);
        causes.iter().for_each(|(why, count)| println!("{count:>6}  {why}"));
        let unexcused =
            self.refused.iter().filter(|(_, why)| !excuses.iter().any(|e| why.contains(e)));
        self.differences.extend(unexcused.map(|(pattern, why)| format!("{pattern:.300}: {why}")));
        self.differences.sort_by_key(String::len);
        let shortest = &self.differences[..self.differences.len().min(25)];
        assert!(shortest.is_empty(), "{title}:\n{}", shortest.join("\n"));
        self
    }
}
