//! Sets of bytes that a few comparisons can test.

use super::lanes::Lanes;

/// The bytes `b` for which `b | fold` lies in `first..=last`, written `(fold, first, last)`.
///
/// With `fold` 0x20, one span has both cases of some letters.
pub type Span = (u8, u8, u8);

/// A set of bytes that vector instructions can test.
#[derive(Clone, Copy, Debug)]
pub enum ByteSet {
    /// The bytes in any of these spans.
    Of(&'static [Span]),
    /// The bytes in none of them.
    Except(&'static [Span]),
}

impl ByteSet {
    /// Whether `byte` is in the set.
    #[inline(always)]
    pub const fn contains(self, byte: u8) -> bool {
        let (Self::Of(mut spans) | Self::Except(mut spans)) = self;
        while let [(fold, first, last), rest @ ..] = spans {
            if *first <= byte | *fold && byte | *fold <= *last {
                return matches!(self, Self::Of(_));
            }
            spans = rest;
        }
        matches!(self, Self::Except(_))
    }

    /// Flags the lanes of `bytes` that are in the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn test<L: Lanes>(self, lanes: L, bytes: L::Vector) -> L::Vector {
        let (Self::Of(mut spans) | Self::Except(mut spans)) = self;
        let mut flags = lanes.splat(0);
        while let &[(fold, first, last), ref rest @ ..] = spans {
            let folded = if fold == 0 { bytes } else { lanes.or(bytes, lanes.splat(fold)) };
            let inside = match (first, last) {
                (0, 0xFF) => lanes.splat(0xFF),
                _ if first == last => lanes.equal(folded, lanes.splat(first)),
                _ => lanes.within(folded, first, last),
            };
            (flags, spans) = (lanes.or(flags, inside), rest);
        }
        if matches!(self, Self::Of(_)) { flags } else { lanes.not(flags) }
    }
}
