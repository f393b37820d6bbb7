//! The oracle: longest match by trying every rule at every length, with regex-automata or,
//! where a rule looks around, with a backtracker.

use std::fmt::Debug;

use inputs::Backtracker;
use kleene::Kleene;
use kleene::lexing::OwnedToken;
use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::{Anchored, Input, MatchKind};

use crate::input::{compare_edited, compare_readers, compare_resumed};

/// A rule as data. Each is named after its variant.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub name: &'static str,
    pub pattern: &'static str,
    pub priority: u32,
    pub lazy: bool,
    pub followed_by: Option<&'static str>,
    pub not_followed_by: Option<&'static str>,
    /// The modes of its lexer, as they are declared.
    pub declared: &'static [&'static str],
    /// Its options for modes, as they are written.
    pub options: &'static str,
}

/// What [`rules!`] sets `max_depth` to.
const MAX_DEPTH: usize = 3;

impl Rule {
    /// What follows `name =` in its options.
    fn option(&self, name: &str) -> Option<&'static str> {
        let mut options =
            self.options.split(',').filter_map(|option| option.trim().strip_prefix(name));
        Some(options.next()?.trim_start_matches([' ', '=']))
    }

    /// `stack` ends in the current mode. It is empty in a lexer without modes.
    fn is_tried(&self, stack: &[&str]) -> bool {
        let Some(current) = stack.last() else { return true };
        let modes = self.option("mode").unwrap_or(self.declared[0]);
        modes.split('|').any(|mode| mode.trim() == *current)
    }

    /// Makes its change of mode, and tells whether the stack had room for that.
    fn changes(&self, stack: &mut Vec<&'static str>) -> bool {
        match (self.option("push"), self.option("goto"), self.option("pop")) {
            (.., Some(_)) if stack.len() == 1 => return false,
            (Some(mode), ..) => stack.push(mode),
            (_, Some(mode), _) => *stack.last_mut().unwrap() = mode,
            (.., Some(_)) => stack.truncate(stack.len() - 1),
            _ => {}
        }
        self.option("push").is_none() || stack.len() <= MAX_DEPTH + 1
    }
}

enum Pattern {
    Plain(Box<(PikeVM, Cache)>),
    Around(Backtracker, MatchKind),
}

impl Pattern {
    fn new(pattern: &str, kind: MatchKind) -> Pattern {
        let hir = inputs::parse(pattern, false).unwrap();
        if inputs::looks_around(&hir) {
            return Pattern::Around(Backtracker::new(&hir, false), kind);
        }
        let config = PikeVM::config().match_kind(kind);
        let vm = PikeVM::builder().configure(config).build(pattern).unwrap();
        let cache = vm.create_cache();
        Pattern::Plain(Box::new((vm, cache)))
    }

    /// Where a match from `start` ends, at `limit` or before. Assertions see the whole text.
    fn end(&mut self, text: &str, start: usize, limit: usize) -> Option<usize> {
        match self {
            Pattern::Plain(plain) => {
                let input = Input::new(text).range(start..limit).anchored(Anchored::Yes);
                plain.0.find(&mut plain.1, input).map(|found| found.end())
            }
            Pattern::Around(backtracker, kind) => {
                let ends = backtracker.ends(text.as_bytes(), start).into_iter();
                let mut ends = ends.filter(|&end| end <= limit);
                if *kind == MatchKind::All { ends.max() } else { ends.next() }
            }
        }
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
            limit = end.checked_sub(1).filter(|&limit| limit >= start)?;
        }
    }
}

/// Checks `Token` against `rules` on random texts made of `pieces`, whole, in pieces and edited.
pub fn compare<Token>(rules: &[Rule], pieces: &[&str], texts: u64)
where
    Token: for<'s> Kleene<'s, Source = str, Extras = (), Error = ()> + Debug + PartialEq,
    Token: OwnedToken<Text = str, OwnedExtras = (), OwnedError = ()>,
{
    let mut compiled: Vec<Compiled> = rules.iter().map(Compiled::new).collect();
    for seed in 0..inputs::sample(texts) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let text = random_text(&mut rng, pieces);
        let cut = (0..=rng.usize(..=text.len())).rfind(|&cut| text.is_char_boundary(cut)).unwrap();
        let edited = text[..cut].to_owned() + &random_text(&mut rng, pieces);
        compare_readers::<Token>(&*text, &rules);
        compare_resumed::<Token>(&text, &mut rng, &rules);
        compare_edited::<Token>(&text, &edited, &rules);

        let tokens: Vec<_> = Token::lexer(&text).spanned().collect();
        let (mut at, mut rest) = (0, tokens.iter());
        let mut stack: Vec<&str> = rules[0].declared.iter().take(1).copied().collect();
        // Past this depth, a lexer may have no room for the way back.
        while stack.len() <= MAX_DEPTH + 13 {
            let tried = compiled.iter_mut().filter(|rule| rule.rule.is_tried(&stack));
            let matches = tried.filter_map(|rule| Some((rule.longest(&text, at)?, rule.rule)));
            let best = matches.max_by_key(|(end, rule)| (*end, rule.priority));
            let is_end = at == text.len();
            let expected = match best {
                Some((end, rule)) => {
                    Some((rule.changes(&mut stack).then(|| rule.name.to_owned()), at..end))
                }
                // Where an error ends is compared with logos.
                None if !is_end => Some((None, at..rest.clone().next().unwrap().1.end)),
                None => None,
            };
            let name =
                |token: &Result<Token, ()>| token.as_ref().ok().map(|token| format!("{token:?}"));
            let found = rest.next().map(|(token, span)| (name(token), span.clone()));
            assert_eq!(found, expected, "at {at} of {text:?}, by {rules:#?}");
            let Some((_, span)) = found.filter(|_| !is_end) else {
                assert_eq!(rest.next(), None, "after the end of {text:?}");
                break;
            };
            assert!(span.end > at && text.is_char_boundary(span.end));
            at = span.end;
        }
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

/// Declares `enum Token` and `RULES` from `modes(A, B);`, if there are any, and lines of the form
/// `Name "pattern" priority [lazy] + "followed by" ! "not followed by" {mode = A, push = B};`.
#[macro_export]
macro_rules! rules {
    (modes($($mode:ident),*); $($rules:tt)*) => {
        $crate::rules!(@ #[kleene(modes($($mode),*), max_depth = 3)] &[$(stringify!($mode)),*]; $($rules)*);
    };
    (@ $(#[$attribute:meta])? &$declared:expr; $(
        $name:ident $pattern:literal $priority:literal $([$lazy:ident])?
        $(+ $followed_by:literal)? $(! $not_followed_by:literal)? $({$($option:tt)*})?;
    )*) => {
        #[derive(kleene::Kleene, Debug, PartialEq)]
        $(#[$attribute])?
        enum Token {$(
            #[regex(
                $pattern, priority = $priority
                $(, followed_by = $followed_by)? $(, not_followed_by = $not_followed_by)?
                $(, $($option)*)?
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
            declared: &$declared,
            options: stringify!($($($option)*)?),
        }),*];
    };
    ($($rules:tt)*) => {
        $crate::rules!(@ &[]; $($rules)*);
    };
}
