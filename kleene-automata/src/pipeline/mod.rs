//! The constructions that the macros and the library share. Not part of the public API.
//!
//! ```text
//! pattern ─parse→ Hir ─lower→ Tree ─glushkov→ Positions ─subsets→ Machine ─hopcroft→ Machine
//! ```

mod alphabet;
pub mod around;
mod boolean;
mod explore;
mod glushkov;
mod hopcroft;
mod index;
mod interner;
mod lean;
mod lists;
mod look;
mod lower;
mod machine;
mod prune;
mod step;
mod subsets;
mod syntax;
mod tagged;
mod transitions;
mod tree;
mod walk;
mod whole;
mod witness;

pub use alphabet::{Alphabet, SymbolRange};
pub use around::has_look_around;
pub use boolean::Witness;
pub use explore::{Budget, Explored, explore};
pub use glushkov::{Edge, Mark, Position, Positions, Target};
pub use hopcroft::hopcroft;
pub use index::{
    AroundId, ClassId, Condition, ContextId, FollowId, Letter, MarkId, NodeId, OutputId,
    PositionId, RuleId, StateId, TermId, TestId,
};
pub use interner::{Interner, Map};
pub use kleene_engine::symbol::{Encoding, Guard, Kind, Sides};
pub use lean::{CollectVec, SmallSet, rank_of, sort_by_rank};
pub use look::word_class;
pub use lower::encoding_for;
pub use machine::Machine;
pub use regex_syntax::hir;
pub use subsets::{Goal, Preference, determinize};
pub use syntax::{
    Dialect, Group, Parsed, Purpose, Syntax, fragment_calls, fragment_group, groups, named_sets,
    namesakes,
};
#[cfg(feature = "theory")]
pub(crate) use syntax::{MAX_LENGTH, plain_ast};
pub use tagged::{Register, Source, TaggedStep, determinize_tagged};
pub use transitions::Transitions;
pub use tree::{Graph, Term, Tree};
pub use walk::{Count, MAX_NODES, MAX_POSITIONS, Node, Walk};
pub use whole::{Move, Past, RuleStep, WholeNfa, WholeState};
pub use witness::Trail;
