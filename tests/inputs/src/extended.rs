//! Random patterns with what `regex` lacks. They are small, and meant for short texts over `abc`.

use fastrand::Rng;

use crate::{looks_around, parse, pick};

const ATOMS: &[&str] = &["a", "a", "a", "b", "b", "c", "ab", "[ab]", "[bc]", "[^a]", "."];
/// What reads nothing.
const LOOKS: &[&str] = &["", "", r"\A", r"\b", "(?m:$)"];
const QUANTIFIERS: &[&str] = &["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];
/// The bodies of groups that match few texts.
const FEW: &[&str] = &["a", "[ab]", "[ab]", "a|b", "a|ab", "ab|a|c", "[ab]?", "a{1,2}?", "[ab]{2}"];

/// What a pattern from [`random_extended`] is sure to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    /// A capturing group in a look-around. One in a look-behind has a fixed length.
    GroupInLookAround,
    /// `(?>x)`.
    Atomic,
    /// `x*+` or its kin, in a pattern that `regex` refuses.
    Possessive,
    /// `\G`.
    SearchStart,
    /// A back-reference to an earlier group that matches few texts.
    BackReference,
}

impl Construct {
    /// Each of them.
    pub const ALL: [Self; 5] = [
        Self::GroupInLookAround,
        Self::Atomic,
        Self::Possessive,
        Self::SearchStart,
        Self::BackReference,
    ];
}

/// A pattern with `construct`, and perhaps with look-arounds and atomic groups besides.
pub fn random_extended(rng: &mut Rng, construct: Construct) -> String {
    loop {
        let size = rng.usize(3..12);
        let mut writer = Writer { rng, construct, groups: 0, few: Vec::new(), is_done: false };
        let pattern = writer.tangle(size);
        if writer.is_done && parse(&pattern, false).is_some_and(|hir| looks_around(&hir)) {
            return pattern;
        }
    }
}

struct Writer<'r> {
    rng: &'r mut Rng,
    construct: Construct,
    /// How many groups have been opened.
    groups: usize,
    /// Those of them that match few texts.
    few: Vec<usize>,
    /// Whether the construct has been written.
    is_done: bool,
}

impl Writer<'_> {
    fn tangle(&mut self, size: usize) -> String {
        if size <= 1 {
            return self.leaf();
        }
        let is_atomic = self.construct == Construct::Atomic;
        match self.rng.u8(..20) {
            0..5 => {
                let repeated =
                    self.group(|this| this.tangle(size - 1)) + pick(self.rng, QUANTIFIERS);
                let possessive = self.construct == Construct::Possessive && self.rng.bool();
                self.is_done |= possessive;
                repeated + if possessive { "+" } else { pick(self.rng, &["", "", "", "?"]) }
            }
            5..9 => self.group(|this| this.halves(size, "|")),
            9 => self.look_around(size),
            10..13 if self.construct == Construct::GroupInLookAround => self.look_around(size),
            choice @ 10..14 if is_atomic || choice == 13 => {
                self.is_done |= is_atomic;
                format!("(?>{})", self.tangle(size - 1))
            }
            _ => self.halves(size, ""),
        }
    }

    fn halves(&mut self, size: usize, between: &str) -> String {
        let split = self.rng.usize(1..size);
        self.tangle(split) + between + &self.tangle(size - split)
    }

    fn leaf(&mut self) -> String {
        match (self.construct, self.rng.u8(..10)) {
            (Construct::SearchStart, 0..3) => {
                self.is_done = true;
                r"\G".into()
            }
            (Construct::BackReference, 0..4) if !self.few.is_empty() => {
                self.is_done = true;
                format!(r"\{}", pick(self.rng, &self.few))
            }
            (Construct::BackReference, 0..5) if self.groups < 9 => {
                self.groups += 1;
                self.few.push(self.groups);
                format!("({})", pick(self.rng, FEW))
            }
            (_, 9) => pick(self.rng, LOOKS).into(),
            _ => pick(self.rng, ATOMS).into(),
        }
    }

    fn look_around(&mut self, size: usize) -> String {
        let (opener, before) = (pick(self.rng, &["=", "=", "=", "!", "<=", "<!"]), self.groups);
        let body = if opener.starts_with('<') {
            let atom = |this: &mut Self| this.group(|this| pick(this.rng, ATOMS).into());
            (0..size.min(3) - 1).map(|_| atom(self)).collect()
        } else {
            self.tangle(size - 1)
        };
        self.is_done |= self.construct == Construct::GroupInLookAround && self.groups > before;
        format!("(?{opener}{body})")
    }

    fn group(&mut self, body: impl FnOnce(&mut Self) -> String) -> String {
        let captures = self.rng.bool();
        self.groups += usize::from(captures);
        format!("({}{})", if captures { "" } else { "?:" }, body(self))
    }
}
