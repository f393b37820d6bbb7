//! Which required factors a prefilter looks for.

/// Cycles for each byte. A factor that costs less is not worth splitting the pattern for.
pub const CHEAP: f64 = 0.5;
/// A factor for each branch must cost less than this share of one for the whole pattern.
pub const SPLIT_SHARE: f64 = 0.8;
/// Cycles for each byte. A split that costs more is no better than an unanchored DFA.
pub const DEAR: f64 = 15.0;
/// A chance. A likelier factor weeds out too little.
pub const COMMON: f64 = 0.2;
/// A table of three bytes must leave less than this share of a scanner's hits.
pub const FEWER: f64 = 0.7;

/// Inner cuts that get a closer look.
pub const MAX_CUTS: usize = 8;
/// A chance. A likelier start of a match is not worth a scan.
pub const MAX_CHANCE: f64 = 0.9;
/// A chance. An inner factor must be rarer, as each hit costs a walk back too.
pub const MAX_INNER_CHANCE: f64 = 0.15;
/// A chance. A rarer literal at the start ends most attempts at once.
pub const MAX_OPENING_CHANCE: f64 = 0.01;
/// Cycles for a byte of the walk back from a factor, with its attempt.
pub const STEP_BACK: f64 = 6.0;
/// Bytes. A walk that is likely to be longer counts as far.
pub const LONG_WALK: f64 = 12.0;
/// Stretches of such a walk. Any further ones are joined.
pub const MAX_STRETCHES: usize = 5;

/// Branches of an alternation that is split. Each costs an automaton.
pub const MAX_BRANCHES: usize = 10_000;
/// Parts on each side of a choice that are copied into its branches, to lengthen their literals.
pub const NEAR_PARTS: usize = 4;
/// How often a branch is split again, if the chance of its literals is above `WEAK_LITERAL`.
pub const MAX_SPLITS: usize = 2;
pub const WEAK_LITERAL: f64 = 0.01;
/// Literals. A scan for no more has few false hits, and needs no table to confirm them.
pub const FEW_LITERALS: usize = 4;
/// Inner literals. More do not fit one quick scan.
pub const MAX_SHARING: usize = 16;
/// An inner literal must be so many times cheaper than a prefix, as it lengthens the walk of others.
pub const INNER_PENALTY: f64 = 8.0;
/// A chance. A rarer prefix is good enough.
pub const RARE_PREFIX: f64 = 2e-6;
/// A share of ASCII text. A scan past text where no look-behind holds must stop at less than this.
pub const MAX_STOPS: f64 = 0.1;
