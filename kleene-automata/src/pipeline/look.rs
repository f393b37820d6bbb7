//! Assertions, as sets of contexts. A context is the kind of character behind an offset, and the
//! kind ahead of it: `\b` holds between a word character and any other.

use kleene_engine::symbol::INVALID;
use regex_syntax::hir::{Class, HirKind, Look, LookSet};

use super::{CollectVec, Encoding, Guard, Kind, Sides, SymbolRange};

/// The contexts in which `look` holds.
pub(super) fn guard(look: Look) -> Guard {
    guard_where(|behind, ahead| holds(look, behind, ahead))
}

/// The contexts, as the kinds behind and ahead, that pass a test.
pub(super) fn guard_where(holds: impl Fn(Kind, Kind) -> bool) -> Guard {
    let mut bits = 0;
    for behind in Kind::ALL {
        for ahead in Kind::ALL.into_iter().filter(|&ahead| holds(behind, ahead)) {
            bits |= Guard::only(behind, ahead).0;
        }
    }
    Guard(bits)
}

fn holds(look: Look, behind: Kind, ahead: Kind) -> bool {
    use Kind::*;
    let ascii = |kind| kind == AsciiWord;
    let word = |kind| matches!(kind, AsciiWord | WideWord);
    // A Unicode assertion that asks for no word character still asks for valid UTF-8.
    let gap = |kind| !word(kind) && kind != Invalid;
    let inside_crlf = (behind, ahead) == (Return, LineFeed);
    match look {
        Look::Start => behind == Edge,
        Look::End => ahead == Edge,
        Look::StartLF => matches!(behind, Edge | LineFeed),
        Look::EndLF => matches!(ahead, Edge | LineFeed),
        Look::StartCRLF => matches!(behind, Edge | LineFeed | Return) && !inside_crlf,
        Look::EndCRLF => matches!(ahead, Edge | LineFeed | Return) && !inside_crlf,
        Look::WordAscii => ascii(behind) != ascii(ahead),
        Look::WordAsciiNegate => ascii(behind) == ascii(ahead),
        Look::WordStartAscii => !ascii(behind) && ascii(ahead),
        Look::WordEndAscii => ascii(behind) && !ascii(ahead),
        Look::WordStartHalfAscii => !ascii(behind),
        Look::WordEndHalfAscii => !ascii(ahead),
        Look::WordUnicode => word(behind) != word(ahead),
        Look::WordUnicodeNegate => (word(behind) && word(ahead)) || (gap(behind) && gap(ahead)),
        Look::WordStartUnicode => !word(behind) && word(ahead),
        Look::WordEndUnicode => word(behind) && !word(ahead),
        Look::WordStartHalfUnicode => gap(behind),
        Look::WordEndHalfUnicode => gap(ahead),
    }
}

/// The classes that an alphabet must respect, so that `looks` treat each letter as one.
pub(super) fn classes(looks: LookSet, encoding: Encoding) -> Vec<Vec<SymbolRange>> {
    let ascii =
        |ranges: &[(u8, u8)]| ranges.iter().map(|&(a, b)| (a.into(), b.into())).collect_vec();
    let mut classes = Vec::new();
    if looks.contains_anchor_line() {
        classes.push(ascii(&[(b'\n', b'\n')]));
    }
    if looks.contains_anchor_crlf() {
        classes.push(ascii(&[(b'\r', b'\r')]));
    }
    if looks.contains_word_ascii() || (looks.contains_word() && !encoding.reads_chars()) {
        classes.push(ascii(&[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]));
    }
    match encoding {
        _ if !looks.contains_word_unicode() => {}
        Encoding::Text => classes.push(word_class()),
        Encoding::Utf8 => classes.extend([word_class(), vec![(INVALID, INVALID)]]),
        Encoding::Bytes | Encoding::BytesInContext => {
            let planes = (0x80..encoding.symbol_count()).step_by(0x80);
            classes.extend(planes.map(|first| vec![(first, first + 0x7F)]));
        }
    }
    classes
}

/// The characters of `\w`.
pub fn word_class() -> Vec<SymbolRange> {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => super::lower::char_ranges(&class),
        _ => unreachable!("`\\w` is a Unicode class"),
    }
}

/// What assertions see of `symbol`.
pub(super) fn sides(symbol: u32, encoding: Encoding) -> Sides {
    Sides::both(match (encoding, char::from_u32(symbol)) {
        _ if symbol < 0x80 => Kind::of_ascii(symbol as u8),
        (Encoding::BytesInContext, _) => return Sides::of_symbol(symbol),
        (Encoding::Bytes, _) => Kind::Other,
        (_, None) => Kind::Invalid,
        (_, Some(c)) if regex_syntax::is_word_character(c) => Kind::WideWord,
        (_, Some(_)) => Kind::Other,
    })
}

/// A symbol that shows `kind` to the offset before it, where the encoding has one. The edge of the
/// haystack is no symbol.
pub(super) fn example(kind: Kind, encoding: Encoding) -> Option<u32> {
    Some(match (kind, encoding) {
        (Kind::Edge, _) => return None,
        (Kind::AsciiWord, _) => 'a'.into(),
        (Kind::LineFeed, _) => '\n'.into(),
        (Kind::Return, _) => '\r'.into(),
        (_, Encoding::BytesInContext) => Sides::both(kind).symbol(0x80),
        (Kind::Invalid, Encoding::Utf8) => INVALID,
        (Kind::WideWord, _) => 'é'.into(),
        (Kind::Other | Kind::Invalid, _) => ' '.into(),
    })
}
