//! Why a text was refused.

use core::fmt::{self, Debug, Display, Formatter};

use super::expected::{Expected, Few, write_choices};
use super::message::Message;

/// A message lists so many variants, and else none.
const MAX_SHOWN_VARIANTS: usize = 4;

/// Why a text does not match, or why a part of it does not convert into its field.
///
/// It borrows nothing. It prints as a sentence, which leaves the line and the column to the caller.
///
/// ```
/// let error = kleene::kleene!("[0-9]{2}:[0-9]{2}").check("12-30").unwrap_err();
/// assert_eq!((error.offset(), error.is_incomplete()), (2, false));
/// assert_eq!(error.to_string(), "expected ':' at byte 2, found '-'");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    pub(super) offset: usize,
    pub(super) field: Option<&'static str>,
    /// The name of each variant, and those that got this far.
    pub(super) variants: (&'static [&'static str], Few),
    pub(super) cause: Cause,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Cause {
    /// The pattern cannot go on with what it found.
    Mismatch(Expected, Found),
    /// Bytes end within a character that could still match.
    InCharacter,
    /// A look-around fails that is too large for the NFA, so what it expects is not known.
    LookAround,
    /// A conversion failed. Its error may have had nothing to say.
    Invalid(Message),
}

/// What stands at the offset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Found {
    Char(char),
    Byte(u8),
    End,
    /// The end of a group that is parsed as a type of its own, before the end of the text.
    FieldEnd,
}

impl Found {
    /// The start of `rest`, as a character if it `reads_chars`.
    #[inline]
    pub(super) fn at(rest: &[u8], reads_chars: bool) -> Self {
        let Some(chunk) = rest[..rest.len().min(4)].utf8_chunks().next() else { return Self::End };
        let char = chunk.valid().chars().next().filter(|char| reads_chars || char.is_ascii());
        char.map_or(Self::Byte(rest[0]), Self::Char)
    }
}

impl Error {
    /// The length in bytes of the longest prefix that could still become a match. After a failed
    /// conversion, the start of its group.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the text merely ended too soon: all of it could still become a match.
    #[inline]
    pub fn is_incomplete(&self) -> bool {
        match self.cause {
            Cause::Mismatch(expected, Found::End) => !expected.is_empty(),
            _ => self.cause == Cause::InCharacter,
        }
    }

    /// The field, or for `check` the named group, in which the text went wrong. Of several that
    /// lie in each other, it is the innermost.
    #[inline]
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }

    /// The variants of an enum that got as far as [`Error::offset`], in order. Of several enums that
    /// lie in each other, they are those of the outermost.
    #[inline]
    pub fn variants(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        let (names, furthest) = self.variants;
        furthest.iter().filter_map(move |index| names.get(index).copied())
    }

    /// What could have come at [`Error::offset`], such as `':'`, `[0-9]`, `\w` and `the end`. It is
    /// nothing after a failed conversion.
    #[inline]
    pub fn expected(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        match self.cause {
            Cause::Mismatch(expected, _) => expected.phrases(),
            _ => Expected::NOTHING.phrases(),
        }
    }

    /// A failed conversion, which has no place yet.
    #[inline]
    pub(super) fn invalid(cause: &dyn Display) -> Self {
        let cause = Cause::Invalid(Message::of(cause));
        Self { offset: 0, field: None, variants: (&[], Few::EMPTY), cause }
    }

    #[inline]
    fn write_place(&self, f: &mut Formatter<'_>, field: Option<&str>) -> fmt::Result {
        // At the start, no variant has got further than another.
        let has_begun = self.offset > 0 || matches!(self.cause, Cause::Invalid(_));
        let shows = has_begun && (1..=MAX_SHOWN_VARIANTS).contains(&self.variants().count());
        if !shows {
            return field.map_or(Ok(()), |field| write!(f, " (field `{field}`)"));
        }
        f.write_str(" (variant ")?;
        write_choices(f, &mut self.variants(), "`")?;
        field.map_or(Ok(()), |field| write!(f, ", field `{field}`"))?;
        f.write_str(")")
    }
}

impl Display for Error {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (offset, mut field) = (self.offset, self.field);
        match &self.cause {
            Cause::Mismatch(expected, found) if expected.is_empty() => {
                write!(f, "no match can go on at byte {offset}, found {found}")?;
            }
            Cause::Mismatch(expected, found) => {
                f.write_str("expected ")?;
                write_choices(f, &mut expected.phrases(), "")?;
                write!(f, " at byte {offset}, found {found}")?;
            }
            Cause::InCharacter => write!(f, "the text ends within a character at byte {offset}")?,
            Cause::LookAround => write!(f, "a look-around fails at byte {offset}")?,
            Cause::Invalid(message) => {
                write!(f, "invalid `{}` at byte {offset}", field.take().unwrap_or_default())?;
                if !message.as_str().is_empty() {
                    write!(f, ": {}", message.as_str())?;
                }
            }
        }
        self.write_place(f, field)
    }
}

impl Display for Found {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(char) => Debug::fmt(char, f),
            Self::Byte(byte) => write!(f, "'\\x{byte:02X}'"),
            Self::End => f.write_str("the end"),
            Self::FieldEnd => f.write_str("the end of the field"),
        }
    }
}

/// It shows the message, which is what a reader of a panic or of `main`'s error needs.
impl Debug for Error {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Error").field(&format_args!("{self}")).finish()
    }
}

impl core::error::Error for Error {}
