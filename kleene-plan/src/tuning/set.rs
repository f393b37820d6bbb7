//! How a set narrows down the rules that a text can match.

/// Rules. In a set with no more, each gets the prefilter that it would have alone.
pub const FEW_RULES: usize = 32;
/// Rules. In a larger set, a rule that is searched by itself has no prefilter: rustc would take too
/// long over them all.
pub const MAX_FILTERED_RULES: usize = 2_000;
/// Positions. A larger rule without a literal gets only the prefilter of its start.
pub const MAX_PLANNED_POSITIONS: usize = 2_000;
/// Bytes before a rule's literal. The scan of an iteration runs at most so far ahead of the search.
pub const MAX_NEAR_PREFIX: usize = 1_024;
/// Rules without a literal that get a DFA each, for short texts. More take too long to build.
pub const MAX_OWN_DFAS: usize = 64;
/// States of a DFA for several rules without a literal, beside two for each position.
pub const SHARED_STATES: usize = 2_000;
/// States, beside four for each position. A rule that needs more would multiply those of the others.
pub const TAME_STATES: usize = 32;
/// Positions. A larger rule most likely counts a gap, and is not even tried for a shared DFA.
pub const TAME_POSITIONS: usize = 100;
/// A chance. A rule's literal that is likelier narrows nothing down.
pub const MAX_RULE_CHANCE: f64 = 0.02;
/// A chance. However rare a literal looks, it is in a rule because texts have it.
pub const MIN_RULE_CHANCE: f64 = 1e-5;
/// Rules that are taken to name a literal which is too short to count them.
pub const SHORT_POPULARITY: usize = 8;
