//! The oracle: longest match by trying every rule at every length, with regex-automata.

use std::fmt::Debug;

use kleene::{Kleene, Lexer};
use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::{Anchored, Input, MatchKind};

/// A rule as data. Each is named after its variant.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub name: &'static str,
    pub pattern: &'static str,
    pub priority: u32,
    pub lazy: bool,
    pub followed_by: Option<&'static str>,
    pub not_followed_by: Option<&'static str>,
}

struct Pattern(PikeVM, Cache);

impl Pattern {
    fn new(pattern: &str, kind: MatchKind) -> Pattern {
        let config = PikeVM::config().match_kind(kind);
        let vm = PikeVM::builder().configure(config).build(pattern).unwrap();
        let cache = vm.create_cache();
        Pattern(vm, cache)
    }

    /// Where a match from `start` ends, at `limit` or before. Assertions see the whole text.
    fn end(&mut self, text: &str, start: usize, limit: usize) -> Option<usize> {
        let input = Input::new(text).range(start..limit).anchored(Anchored::Yes);
        self.0.find(&mut self.1, input).map(|found| found.end())
    }
}

struct Compiled {
    rule: Rule,
    pattern: Pattern,
    /// Each context, and whether it must match.
    contexts: Vec<(Pattern, bool)>,
}

impl Compiled {
    fn new(&rule: &Rule) -> Compiled {
        let kind = if rule.lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let contexts = [(rule.followed_by, true), (rule.not_followed_by, false)]
            .into_iter()
            .filter_map(|(context, wanted)| Some((Pattern::new(context?, MatchKind::All), wanted)));
        Compiled { rule, pattern: Pattern::new(rule.pattern, kind), contexts: contexts.collect() }
    }

    fn longest(&mut self, text: &str, start: usize) -> Option<usize> {
        let mut limit = text.len();
        loop {
            let end = self.pattern.end(text, start, limit)?;
            let mut contexts = self.contexts.iter_mut();
            if contexts.all(|(c, wanted)| c.end(text, end, text.len()).is_some() == *wanted) {
                return Some(end);
            }
            limit = end - 1;
        }
    }
}

/// Checks `Token` against `rules` on random texts made of `pieces`, whole and cut short.
pub fn compare<Token>(rules: &[Rule], pieces: &[&str], texts: u64)
where
    Token: for<'s> Kleene<'s, Source = str, Extras = (), Error = ()> + Debug + PartialEq,
{
    let mut compiled: Vec<Compiled> = rules.iter().map(Compiled::new).collect();
    for seed in 0..texts {
        let mut rng = fastrand::Rng::with_seed(seed);
        let text = random_text(&mut rng, pieces);
        let tokens: Vec<_> = Token::lexer(&text).spanned().collect();
        let mut at = 0;
        for (token, span) in &tokens {
            let matches = compiled.iter_mut().filter_map(|rule| {
                Some((rule.longest(&text, at)?, rule.rule.priority, rule.rule.name.to_owned()))
            });
            let expected = matches.max().map(|(end, _, name)| (name, end));
            let found = token.as_ref().ok().map(|token| (format!("{token:?}"), span.end));
            assert_eq!(found, expected, "at {at} of {text:?}, by {rules:#?}");
            assert!(span.start == at && span.end > at && text.is_char_boundary(span.end));
            at = span.end;
        }
        assert_eq!(at, text.len(), "the tokens cover {text:?}");

        let cut = (0..=rng.usize(..=text.len())).rfind(|&cut| text.is_char_boundary(cut)).unwrap();
        let partial: Vec<_> = Lexer::<Token>::new_partial(&text[..cut]).spanned().collect();
        assert!(tokens.starts_with(&partial), "{text:?} cut at {cut}, by {rules:#?}");
    }
}

/// Pieces are now and then repeated, to cross the width of a vector and to force long overruns.
pub fn random_text(rng: &mut fastrand::Rng, pieces: &[&str]) -> String {
    let count = rng.usize(..14);
    let piece = |_| {
        let times = if rng.u8(..12) == 0 { rng.usize(..90) } else { 1 };
        pieces[rng.usize(..pieces.len())].repeat(times)
    };
    (0..count).map(piece).collect()
}

/// Declares `enum Token` and `RULES` from lines of the form
/// `Name "pattern" priority [lazy] + "followed by" ! "not followed by";`.
#[macro_export]
macro_rules! rules {
    ($(
        $name:ident $pattern:literal $priority:literal $([$lazy:ident])?
        $(+ $followed_by:literal)? $(! $not_followed_by:literal)?;
    )*) => {
        #[derive(kleene::Kleene, Debug, PartialEq)]
        enum Token {$(
            #[regex(
                $pattern, priority = $priority
                $(, followed_by = $followed_by)? $(, not_followed_by = $not_followed_by)?
            )]
            $name,
        )*}
        const RULES: &[$crate::naive::Rule] = &[$($crate::naive::Rule {
            name: stringify!($name),
            pattern: $pattern,
            priority: $priority,
            lazy: !stringify!($($lazy)?).is_empty(),
            followed_by: [$(Some($followed_by),)? None][0],
            not_followed_by: [$(Some($not_followed_by),)? None][0],
        }),*];
    };
}
