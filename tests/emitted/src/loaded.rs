//! Patterns and sets that are loaded while the test runs, against the oracle. No rustc is involved,
//! so a run gets through thousands, and a fuzzer can make them.

use fastrand::Rng;
use inputs::{
    Construct, Haystacks, random_extended, random_look_around, random_pattern, random_rules,
};
use loader::{Form, Loaded, LoadedSet, Syntax, Tuning};

use crate::compare::parse;
use crate::oracle::Oracle;
use crate::searches::Expected;
use crate::verdict::{Verdict, same, shrunk};
use crate::{EmittedSet, Plain, SetSubject, compare_set_on_own_words};

/// The planner's own choice, and each way that it can be forced to take.
pub const WAYS: [&str; 11] = [
    "",
    "",
    "",
    "unfiltered",
    "split",
    "shifts",
    "unanchored",
    "loose",
    "bytecode",
    "simulation",
    "simulation",
];

/// The oracle's iteration can be quadratic, so it is followed only this far.
const MOST_MATCHES: usize = 400;

/// Patterns, and how they are planned.
#[derive(Debug)]
pub struct Case {
    /// One, unless it is a set.
    pub patterns: Vec<String>,
    /// Whether it is.
    pub is_set: bool,
    /// Whether it has the option `bytes`.
    pub bytes: bool,
    /// One of [`WAYS`].
    pub way: &'static str,
    /// Whether it is planned as by `kleene!`.
    pub is_type: bool,
    /// What its texts are made from.
    pub seed: u64,
}

impl Case {
    /// The case of this seed. One in twenty is a set.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (bytes, is_set) = (rng.u8(..4) == 0, rng.u8(..20) == 0);
        let pattern = |rng: &mut Rng| match rng.u8(..10) {
            0..5 => random_pattern(rng, bytes),
            5 => format!("(?:{})$", random_pattern(rng, bytes)),
            6..8 => random_look_around(rng, bytes),
            _ => {
                let construct = Construct::ALL[rng.usize(..Construct::ALL.len())];
                // Some back-references are refused.
                Some(random_extended(rng, construct))
                    .filter(|text| Syntax::new(bytes).parse(text).is_ok())
                    .unwrap_or_default()
            }
        };
        let count = if is_set { rng.usize(..7) } else { 1 };
        let mut patterns: Vec<String> = (0..count).map(|_| pattern(rng)).collect();
        if is_set {
            let count = [0, 1, 3, 40][rng.usize(..4)];
            patterns.extend(random_rules(rng, count, bytes));
            rng.shuffle(&mut patterns);
        }
        Self {
            patterns,
            is_set,
            bytes,
            way: WAYS[rng.usize(..WAYS.len())],
            is_type: rng.bool(),
            seed,
        }
    }

    fn refers_back(&self) -> bool {
        let is_reference = |escape: &str| escape.starts_with(|c| matches!(c, '1'..='9' | 'k'));
        self.patterns[0].split('\\').skip(1).any(is_reference)
    }

    fn tuning(&self) -> Tuning {
        Tuning::default().forcing(self.way).unwrap_or_default()
    }

    /// Compares on texts that are made of the patterns' words.
    pub fn compare(&self) -> Verdict {
        if self.is_set {
            let set = LoadedSet::new(&self.patterns, Syntax::new(self.bytes), self.tuning())?;
            let set: Box<dyn EmittedSet> =
                if self.bytes { Box::new(set.bytes()) } else { Box::new(set.text()) };
            return compare_set_on_own_words(
                &SetSubject { bytes: self.bytes, path: self.way, set: Box::leak(set) },
                self.seed,
                1,
            );
        }
        let hir = parse(&self.patterns[0], self.bytes)?;
        let mut haystacks = Haystacks::new(&hir, self.bytes, self.seed);
        let mut texts = vec![Vec::new(), haystacks.padded(self.seed as usize % 140)];
        texts.extend([
            haystacks.word(),
            haystacks.near_miss(),
            haystacks.medley(),
            haystacks.medley(),
        ]);
        texts.extend([100, 700].map(|length| haystacks.repetitive(length)));
        if self.refers_back() {
            // The oracle's memo then holds every group.
            texts.retain(|text| text.len() < 60);
        }
        self.compare_on(&texts)
    }

    /// Compares its first pattern on these texts.
    pub fn compare_on(&self, texts: &[Vec<u8>]) -> Verdict {
        let (pattern, bytes) = (&self.patterns[0], self.bytes);
        let form = if self.is_type { Form::Type } else { Form::Value };
        let loaded = Loaded::new(pattern, Syntax::new(bytes), form, self.tuning())?;
        let matcher = if bytes { Plain::Bytes(loaded.bytes()) } else { Plain::Str(loaded.text()) };
        let hir = parse(pattern, bytes)?;
        let (search, whole) = (Oracle::new(&hir, bytes), Oracle::whole(&hir, bytes));
        texts.iter().try_for_each(|text| {
            shrunk(text, bytes, |text| {
                same("accepts", matcher.accepts(text), whole.is_match(text))?;
                Expected::new(&search, text, MOST_MATCHES).check(&matcher)?;
                matcher.compare_in_pieces(text, self.seed)
            })
        })
    }
}
