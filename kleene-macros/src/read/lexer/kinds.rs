//! What a parser's messages call each variant, under the option `kinds`.

use kleene_automata::pipeline::{CollectVec, Interner};
use proc_macro2::Ident;
use syn::Lit;
use syn::ext::IdentExt;
use syn::parse::Parser;

use super::rule::{Notation, Rule};
use crate::read::literal;

/// A variant, and its name in messages.
pub struct Kind {
    pub variant: Ident,
    pub name: String,
}

impl Kind {
    /// The name is the `label`, or else the texts of `rules` that are all `#[token]`, or else the
    /// variant's own.
    pub fn new(variant: &Ident, label: Option<String>, rules: &[Rule]) -> Kind {
        let name =
            label.or_else(|| spellings(rules)).unwrap_or_else(|| variant.unraw().to_string());
        Kind { variant: variant.clone(), name }
    }
}

/// Such as `` `!=` or `<>` ``.
fn spellings(rules: &[Rule]) -> Option<String> {
    let mut texts = Interner::<String>::default();
    for rule in rules {
        let text = match (rule.notation, literal::parse.parse2(rule.pattern.clone()).ok()?) {
            (Notation::Text, Lit::Str(text)) => legible(text.value().as_bytes()),
            (Notation::Text, Lit::ByteStr(bytes)) => legible(&bytes.value()),
            _ => return None,
        };
        texts.intern(&text);
    }
    let quoted = texts.values().iter().map(|text| format!("`{text}`")).collect_vec();
    (!quoted.is_empty()).then(|| quoted.join(" or "))
}

/// `bytes` with escapes for all that would not show, such as a line break.
fn legible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '"' | '\'' | '\\' => text.push(c),
                _ => text.extend(c.escape_debug()),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}
