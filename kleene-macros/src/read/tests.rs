//! What is said of a faulty file of patterns.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use super::scope::Scope;
use super::{matcher, set};

/// The messages of `set!` and of `kleene!` on a file, with its path as `FILE`.
fn faults(name: &str, contents: Option<&[u8]>) -> [Vec<String>; 2] {
    faults_after(&quote!(file =), name, contents)
}

/// The same, where `before` and the path are the macro's input.
fn faults_after(before: &TokenStream, name: &str, contents: Option<&[u8]>) -> [Vec<String>; 2] {
    let path = std::env::temp_dir().join(format!("kleene-{}-{name}", std::process::id()));
    contents.inspect(|contents| std::fs::write(&path, contents).unwrap());
    let path = path.to_str().unwrap();
    let rules = |input: ParseStream<'_>| set::read(input, &mut Scope::new(input)).map(drop);
    let whole = |input: ParseStream<'_>| {
        matcher::expression(input, &mut Scope::new(input))?.source.map(drop)
    };
    let results = [rules.parse2(quote!(#before #path)), whole.parse2(quote!(#before #path))];
    contents.inspect(|_| std::fs::remove_file(path).unwrap());
    results.map(|result| {
        let errors = result.err().into_iter().flatten();
        errors.map(|error| error.to_string().replace(path, "FILE")).collect()
    })
}

#[test]
fn a_faulty_file_of_fragments_is_named_by_its_line() {
    for (contents, start) in [
        ("# a = (\n\nb\n", "FILE, line 3: expected `name = pattern`"),
        ("a = x\r\na = y", "FILE, line 2: `a` is defined twice"),
        ("a = x\nb = (?&a))", "FILE, line 2: unopened group"),
        ("a = (?&b)\nb = x", "FILE, line 1: fragment `b` is used before"),
        ("a =", "FILE, line 1: `a` has no pattern"),
    ] {
        let before = quote!("(?&a)", fragments =);
        for faults in faults_after(&before, "fragments", Some(contents.as_bytes())) {
            assert!(
                !faults.is_empty() && faults.iter().all(|f| f.starts_with(start)),
                "{faults:?}"
            );
        }
    }
}

#[test]
fn a_file_that_cannot_be_read_is_refused_with_the_cause() {
    for (contents, start) in [
        (None, "cannot read `FILE`: "),
        (Some(&b"\xFF\xFEa\0"[..]), "FILE: the file is encoded as UTF-16\nhelp: save"),
        (Some(b"\xFE\xFF\0a"), "FILE: the file is encoded as UTF-16"),
        (Some(b"\xFF\xFE\0\0a\0\0\0"), "FILE: the file is encoded as UTF-32"),
        (Some(b"a\0\xE9\0"), "FILE, line 1: a zero byte, as in UTF-16"),
        (Some(b"a\r\n\r\n\xE9t\xE9"), "FILE, line 3: the byte 0xE9 is not UTF-8"),
    ] {
        for faults in faults("encoding", contents) {
            assert!(matches!(&faults[..], [only] if only.starts_with(start)), "{faults:?}");
        }
    }
}

#[test]
fn a_fault_is_named_by_its_line() {
    for contents in ["a\n\nb)\nc\n", "\u{FEFF}a\r\n \r\nb)\r\nc", "a\r\rb)\rc"] {
        for faults in faults("line", Some(contents.as_bytes())) {
            assert!(faults[0].starts_with("FILE, line 3: unopened group"), "{faults:?}");
        }
    }
    for faults in faults("fragment", Some(b"a\n\n(?&b)")) {
        assert!(faults[0].starts_with("FILE, line 3: unknown fragment `b`"), "{faults:?}");
    }
}

#[test]
fn what_counts_but_cannot_be_seen_draws_a_warning() {
    let warning = |contents: &str, pattern_of| {
        let lines = kleene_plan::file::numbered_lines(contents.as_bytes()).unwrap();
        kleene_plan::file::unseen(&lines, pattern_of)
            .map(|(line, cause)| format!("{line}: {cause}"))
    };
    assert_eq!(warning("\u{FEFF}a b\r\n \n\u{FEFF}[ ]\na\\ \n", |line| line), None);
    assert_eq!(warning("# a\u{A0}b \n b = c \n", super::entries::pattern_of), None);
    for (contents, start) in [
        ("a\n\nb \n", "3: the blank at the end is part of the rule; remove it, or write `[ ]`"),
        ("\ta", "1: the tab at the start"),
        ("a\\\\ ", "1: the blank at the end"),
        ("a\u{A0}b", "1: the invisible character U+00A0 is part of the pattern; remove it, or"),
        ("a\nb\u{FEFF}c", "2: the invisible character U+FEFF"),
    ] {
        assert!(warning(contents, |line| line).unwrap().starts_with(start), "{contents:?}");
    }
}

#[test]
fn an_empty_file_is_an_empty_set_but_no_pattern() {
    assert_eq!(faults("empty", Some(b"\r\n")), [&[][..], &["FILE: the file holds no pattern"]]);
}

#[test]
fn the_faults_of_a_large_file_are_told_briefly() {
    let [rules, _] = faults("lines", Some("a)\n".repeat(10_000).as_bytes()));
    assert_eq!(rules[20..], ["FILE, line 21: another fault; later rules were not checked"]);
    let line = "word|".repeat(20_000) + ")" + &"|word".repeat(20_000);
    for faults in faults("words", Some(line.as_bytes())) {
        assert!(faults[0].starts_with("FILE, line 1: ") && faults[0].len() < 300);
    }
}

#[test]
fn a_word_list_is_too_long_for_a_set() {
    let [rules, _] = faults("list", Some("a\n".repeat(50_001).as_bytes()));
    assert!(rules[0].starts_with("FILE, line 50001: the set is too large"), "{rules:?}");
}
