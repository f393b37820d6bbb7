//! What users call on a matcher. Nothing here depends on the pattern but through [`Program`].
//!
//! [`Program`]: crate::program::Program

mod captures;
mod edges;
mod matches;
mod regex;
#[cfg(feature = "alloc")]
mod replace;
mod set;
mod split;
mod stream;

pub use captures::{CaptureMatches, Captures, Grouping};
pub use matches::{Match, Matches};
pub use regex::{Matcher, Pattern, Regex};
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer};
pub use set::{Part, Set, SetMatches, SetMatchesIter, SetProgram};
pub use split::{Split, SplitN};
pub use stream::Stream;

/// Implements `Debug` and `Clone` for a type that is generic over a pattern, without the bounds
/// that deriving would put on its hidden parts. `Debug` shows the fields before the semicolon.
macro_rules! debug_and_clone {
    ($name:ident $(<$life:lifetime>)?: $($shown:ident),*; $($hidden:ident),*) => {
        impl<$($life,)? P: crate::Pattern> core::fmt::Debug for $name<$($life,)? P> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name))
                    $(.field(stringify!($shown), &self.$shown))*
                    .finish_non_exhaustive()
            }
        }

        impl<$($life,)? P: crate::Pattern> Clone for $name<$($life,)? P> {
            fn clone(&self) -> Self {
                Self { $($shown: Clone::clone(&self.$shown),)* $($hidden: self.$hidden.clone(),)* }
            }
        }
    };
}
use debug_and_clone;
