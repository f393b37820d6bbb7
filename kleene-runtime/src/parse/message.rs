//! What the error of a conversion says, kept without its type.

use core::fmt::{self, Display, Write};

/// The text of an error. Without an allocator it is cut to what fits in place.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Message(Text);

#[cfg(feature = "alloc")]
type Text = alloc::string::String;

impl Message {
    #[inline]
    pub fn of(cause: &dyn Display) -> Self {
        let mut text = Text::default();
        // Writing fails only where the rest is to be dropped.
        let _: fmt::Result = write!(text, "{cause}");
        Self(text)
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

#[cfg(not(feature = "alloc"))]
use short::Text;

#[cfg(not(feature = "alloc"))]
mod short {
    use core::fmt;

    /// It holds each message of `core`'s `FromStr`s, and keeps an `Error` under 128 bytes.
    const CAPACITY: usize = 54;
    const CUT: &str = "...";

    #[derive(Clone, PartialEq, Eq)]
    pub struct Text {
        bytes: [u8; CAPACITY],
        len: u8,
    }

    impl Default for Text {
        #[inline]
        fn default() -> Self {
            Self { bytes: [0; CAPACITY], len: 0 }
        }
    }

    impl Text {
        #[inline]
        pub fn as_str(&self) -> &str {
            core::str::from_utf8(&self.bytes[..self.len.into()]).unwrap_or_default()
        }

        #[inline]
        fn push(&mut self, text: &str) {
            self.bytes[self.len.into()..][..text.len()].copy_from_slice(text.as_bytes());
            self.len += text.len() as u8;
        }
    }

    impl fmt::Write for Text {
        #[inline]
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for char in text.chars() {
                if usize::from(self.len) + char.len_utf8() > CAPACITY - CUT.len() {
                    if !self.as_str().ends_with(CUT) {
                        self.push(CUT);
                    }
                    return Err(fmt::Error);
                }
                self.push(char.encode_utf8(&mut [0; 4]));
            }
            Ok(())
        }
    }
}

#[cfg(test)]
#[test]
fn a_long_message_is_cut_between_characters_only_without_an_allocator() {
    let long = "é".repeat(40);
    let kept = if cfg!(feature = "alloc") { long.clone() } else { "é".repeat(25) + "..." };
    assert_eq!(Message::of(&long).as_str(), kept);
    assert!(size_of::<super::Error>() < 128);
}
