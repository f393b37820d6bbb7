//! Writes the grammar of many keywords. With the feature `re2c`, it also translates
//! `src/grammars.rs` for re2c, and runs `re2rust` on that.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use proc_macro2::TokenTree;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};
use syn::{Attribute, ItemEnum, LitStr};

include!("src/keywords.rs");

fn main() {
    println!("cargo::rerun-if-changed=src/keywords.rs");
    write_keywords("Kleene", r"\b");
    println!("cargo::rerun-if-changed=src/grammars.rs");
    if env::var_os("CARGO_FEATURE_RE2C").is_none() {
        return;
    }
    let source = fs::read_to_string("src/grammars.rs")
        .unwrap()
        .replace("$derive", "D")
        .replace("$options", "o");
    let enums = source.split("#[derive(").skip(1).map(|item| {
        let end = item.find("\n        }").expect("the enum ends");
        syn::parse_str::<ItemEnum>(&format!("#[derive({} }}", &item[..end])).unwrap()
    });
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("re2c.re"), enums.map(|item| lexer(&item)).collect::<String>()).unwrap();
    let mut re2c = Command::new("re2rust");
    re2c.current_dir(folder).args(["--utf8", "--no-unsafe", "re2c.re", "-o", "re2c.rs"]);
    assert!(re2c.status().expect("`re2rust` is installed").success());
}

/// The function that digests a text, as `grammars!` defines it.
fn lexer(item: &ItemEnum) -> String {
    let (mut tokens, mut patterns, mut name) = (String::new(), String::new(), String::new());
    for (words, text) in item.attrs.iter().filter_map(arguments) {
        match &words[0][..] {
            "skip" => patterns += &format!("{} {{ continue 'tokens; }}\n", rule(&text, false)),
            _ => name = text,
        }
    }
    for (kind, variant) in item.variants.iter().enumerate() {
        let (words, text) = arguments(&variant.attrs[0]).unwrap();
        let ignore_case = words.iter().any(|word| word == "ignore");
        // re2c prefers the earlier rule, where the others prefer a token to a pattern.
        let (rules, pattern) = match variant.attrs[0].path().is_ident("token") {
            true => (&mut tokens, regex_syntax::escape(&text)),
            false => (&mut patterns, text.replace("(?&name)", &name)),
        };
        *rules += &format!("{} {{ break 'kind {kind}; }}\n", rule(&pattern, ignore_case));
    }
    let function = item.ident.to_string().to_lowercase();
    format!(
        "#[inline(never)]
        pub fn {function}(text: &str) -> usize {{
            let (text, mut at, mut marker, mut digest) = (text.as_bytes(), 0, 0, 0_usize);
            'tokens: loop {{
                let start = at;
                let kind: usize = 'kind: loop {{
                    /*!local:re2c
                    re2c:define:YYCTYPE = u8;
                    re2c:define:YYPEEK = \"text.get(at).copied().unwrap_or(0)\";
                    re2c:define:YYSKIP = \"at += 1;\";
                    re2c:define:YYBACKUP = \"marker = at;\";
                    re2c:define:YYRESTORE = \"at = marker;\";
                    re2c:define:YYLESSTHAN = \"at >= text.len()\";
                    re2c:yyfill:enable = 0;
                    re2c:eof = 0;
                    {tokens}{patterns}
                    $ {{ return digest; }}
                    * {{ break 'kind 255; }}
                    */
                }};
                digest = digest.wrapping_mul(3).wrapping_add(kind + start + 2 * at);
            }}
        }}\n"
    )
}

/// The identifiers in an attribute, and its string.
fn arguments(attribute: &Attribute) -> Option<(Vec<String>, String)> {
    let tokens = attribute.meta.require_list().ok()?.tokens.clone().into_iter();
    let words = tokens.clone().filter(|token| matches!(token, TokenTree::Ident(_)));
    let text = tokens.filter_map(|token| syn::parse2::<LitStr>(token.into()).ok()).next()?;
    Some((words.map(|word| word.to_string()).collect(), text.value()))
}

fn rule(pattern: &str, ignore_case: bool) -> String {
    translate(&ParserBuilder::new().case_insensitive(ignore_case).build().parse(pattern).unwrap())
}

fn translate(hir: &Hir) -> String {
    let escape = |c: char| format!("\\U{:08X}", c as u32);
    let join = |parts: &[Hir], sign| parts.iter().map(translate).collect::<Vec<_>>().join(sign);
    match hir.kind() {
        HirKind::Literal(text) => {
            format!(
                "\"{}\"",
                str::from_utf8(&text.0).unwrap().chars().map(escape).collect::<String>()
            )
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges =
                class.iter().map(|range| escape(range.start()) + "-" + &escape(range.end()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repeat) => {
            let max = repeat.max.map(|max| max.to_string()).unwrap_or_default();
            format!("({}){{{},{max}}}", translate(&repeat.sub), repeat.min)
        }
        HirKind::Capture(group) => translate(&group.sub),
        HirKind::Concat(parts) => format!("({})", join(parts, " ")),
        HirKind::Alternation(parts) => format!("({})", join(parts, " | ")),
        other => panic!("re2c has no form for {other:?}"),
    }
}
