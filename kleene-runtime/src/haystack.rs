//! The two kinds of text that can be searched.

use core::fmt::{self, Debug};
use core::ops::{Index, Range};

use kleene_engine::Text;

/// `str`, or `[u8]` for a pattern with the option `bytes`.
pub trait Haystack:
    AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + Eq + Sealed + 'static
{
}

impl Haystack for str {}
impl Haystack for [u8] {}

pub trait Sealed: Text {
    /// What `{:?}` of a match calls it.
    const KIND: &'static str;

    /// The text in quotes, as the `regex` crate shows it.
    fn quoted(&self) -> impl Debug;
}

impl Sealed for str {
    const KIND: &'static str = "string";

    #[inline]
    fn quoted(&self) -> impl Debug {
        self
    }
}

impl Sealed for [u8] {
    const KIND: &'static str = "bytes";

    #[inline]
    fn quoted(&self) -> impl Debug {
        Shown(|f| {
            f.write_str("\"")?;
            for chunk in self.utf8_chunks() {
                for c in chunk.valid().chars() {
                    match c {
                        '\x01'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x19' | '\x7F' => {
                            write!(f, "\\x{:02x}", c as u8)?;
                        }
                        _ => write!(f, "{}", c.escape_debug())?,
                    }
                }
                chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
            }
            f.write_str("\"")
        })
    }
}

/// Shows what a closure writes.
pub struct Shown<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result>(pub F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Debug for Shown<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}
