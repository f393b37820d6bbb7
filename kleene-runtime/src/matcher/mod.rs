//! What users call on a matcher. Nothing here depends on the pattern but through [`Program`].
//!
//! [`Program`]: crate::program::Program

mod captures;
mod dynamic;
mod edges;
mod grouping;
mod matches;
mod regex;
#[cfg(feature = "alloc")]
mod replace;
mod set;
mod set_iter;
mod set_matches;
mod split;
mod stream;

pub use captures::{CaptureMatches, Captures};
pub use dynamic::Matcher;
pub use grouping::Grouping;
#[cfg(feature = "alloc")]
pub(crate) use grouping::Plain;
pub use matches::{Match, Matches};
pub use regex::{Pattern, Regex};
#[cfg(feature = "std")]
pub(crate) use replace::Replaceable;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, SetReplacer};
pub use set::{ANY_LENGTH, CompiledSet, Length, Set};
pub use set_iter::{RuleCaptures, RuleMatches};
pub use set_matches::{SetMatches, SetMatchesIter};
pub use split::{Split, SplitN};
pub use stream::Stream;

/// Implements `Debug` and `Clone` for a type that is generic over a pattern, without the bounds
/// that deriving would put on its hidden parts. `Debug` shows the fields before the semicolon.
macro_rules! debug_and_clone {
    ($name:ident<'h>: $($fields:tt)*) => {
        debug_and_clone!(['h, G: crate::Grouping + ?Sized] $name<'h, G>: $($fields)*);
    };
    ([$($generics:tt)*] $name:ident<$($parameter:tt),*>: $($shown:ident),*; $($hidden:ident),*) => {
        impl<$($generics)*> core::fmt::Debug for $name<$($parameter),*> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name))
                    $(.field(stringify!($shown), &self.$shown))*
                    .finish_non_exhaustive()
            }
        }

        impl<$($generics)*> Clone for $name<$($parameter),*> {
            fn clone(&self) -> Self {
                Self { $($shown: Clone::clone(&self.$shown),)* $($hidden: Clone::clone(&self.$hidden),)* }
            }
        }
    };
}
use debug_and_clone;
