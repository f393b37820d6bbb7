//! Matchers that are chosen at run time.

use core::fmt;

use super::{Match, Pattern, Regex};
use crate::Haystack;

/// Any matcher, chosen at run time: `&dyn Matcher`, or `&dyn Matcher<[u8]>` for bytes.
///
/// Among patterns that are known while compiling, a [`Regex`] does more. This trait lets them stand
/// beside those of another engine, which makes its results with [`Match::new`].
pub trait Matcher<H: Haystack + ?Sized = str>: Send + Sync {
    /// As [`Regex::accepts`].
    fn accepts(&self, text: &H) -> bool;

    /// As [`Regex::find_at`].
    fn find_at<'h>(&self, text: &'h H, start: usize) -> Option<Match<'h, H>>;

    /// As [`Regex::find`].
    fn find<'h>(&self, text: &'h H) -> Option<Match<'h, H>> {
        self.find_at(text, 0)
    }

    /// As [`Regex::is_match`].
    fn is_match(&self, text: &H) -> bool {
        self.find(text).is_some()
    }

    /// How `{:?}` shows it as a `dyn Matcher`.
    #[doc(hidden)]
    fn __debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Matcher")
    }
}

impl<P: Pattern> Matcher<P::Haystack> for P {
    #[inline]
    fn accepts(&self, text: &P::Haystack) -> bool {
        Regex::<P>::get().accepts(text)
    }

    #[inline]
    #[track_caller]
    fn find_at<'h>(&self, text: &'h P::Haystack, start: usize) -> Option<Match<'h, P::Haystack>> {
        Regex::<P>::get().find_at(text, start)
    }

    #[inline]
    fn is_match(&self, text: &P::Haystack) -> bool {
        Regex::<P>::get().is_match(text)
    }

    fn __debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(Regex::<P>::get(), f)
    }
}

macro_rules! plain_matchers {
    ($($text:ty),*) => {$(
        impl Matcher<$text> for Regex<$text> {
            #[inline]
            fn accepts(&self, text: &$text) -> bool {
                Regex::accepts(self, text)
            }

            #[inline]
            #[track_caller]
            fn find_at<'h>(&self, text: &'h $text, start: usize) -> Option<Match<'h, $text>> {
                Regex::find_at(self, text, start)
            }

            #[inline]
            fn is_match(&self, text: &$text) -> bool {
                Regex::is_match(self, text)
            }

            fn __debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self, f)
            }
        }
    )*};
}
plain_matchers!(str, [u8]);

impl<H: Haystack + ?Sized> fmt::Debug for dyn Matcher<H> + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.__debug(f)
    }
}
