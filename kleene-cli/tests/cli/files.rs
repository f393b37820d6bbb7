//! Files as people have them, and the ones that are refused.

use std::path::Path;

use crate::{assert_language, assert_refused, jflap, kleene, output};

const TEXT: &str = include_str!("../files/version-1.txt");
const TEXT_LANGUAGE: &str = r#"a*'([0-9]+|x)|é|A\.\d|"+|\t\\""#;
const JFLAP: &str = include_str!("../files/version-7.jff");
const JFLAP_LANGUAGE: &str = "([0-9]|a<)*é";
const SHOW: &[&str] = &["show", "--file", "-"];

fn one_edge(label: &str) -> String {
    jflap(&format!(
        "<state id='0'><initial/></state><state id='1'><final/></state>\n\
         <transition><from>0</from><to>1</to><read>{label}</read></transition>"
    ))
}

#[test]
fn the_pinned_samples_keep_their_meaning() {
    assert_language(TEXT, TEXT_LANGUAGE);
    assert_language(JFLAP, JFLAP_LANGUAGE);
    assert_language(include_str!("../files/version-8.jff"), "a+");
    // JFLAP 4 has no wrapper.
    assert_language(JFLAP.replace("<automaton>", "").replace("</automaton>", ""), JFLAP_LANGUAGE);
    assert_language("start q0;", r"[^\s\S]");
    assert_language("start q0; accept; q0 'a' -> q0;", r"[^\s\S]");
    assert_language("start q0; accept q0;", "");
}

#[test]
fn how_a_file_is_saved_changes_nothing() {
    let latin1 = |text: String| text.chars().map(|c| u8::try_from(c).unwrap()).collect::<Vec<_>>();
    assert_language(latin1(format!("// encoding: latin-1\n{TEXT}")), TEXT_LANGUAGE);
    assert_language(latin1(JFLAP.replace("UTF-8", "ISO-8859-1")), JFLAP_LANGUAGE);
    assert_language(JFLAP.replace("UTF-8", "UTF-16"), JFLAP_LANGUAGE);
    assert_language(
        format!("<!-- a -->\n{}", JFLAP.replace("a&lt;", "a<!-- b -->&lt;")),
        JFLAP_LANGUAGE,
    );
    assert_refused(SHOW, latin1(JFLAP.into()), ":4: the text is not valid UTF-8");

    for (text, language) in [(TEXT, TEXT_LANGUAGE), (JFLAP, JFLAP_LANGUAGE)] {
        for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
            assert_language(&text, language);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_language(text.encode_utf16().flat_map(order).collect::<Vec<_>>(), language);
            }
        }
        for ending in ["\r\n", "\r", "\n\n"] {
            assert_language(format!("\n{text}").replace('\n', ending), language);
        }
    }
}

#[test]
fn labels_mean_what_jflap_means() {
    let cases = [
        ("ab", "ab", ""),
        (" ", " ", ""),
        (",", ",", ""),
        ("a*", r"a\*", ""),
        ("[,-9]", "[,-9]", ""),
        ("x[a-cx-z]", "[a-c]", "range from 'a' to 'c'"),
        ("[^a]", r"[^\s\S]", "which is empty"),
        ("λ", "λ", "is a letter"),
        ("0,1", "0,1", "<stdin>:3: the label `0,1` is one word"),
    ];
    for (label, language, warning) in cases {
        let run = kleene(&["equiv", "--file", "-", language], one_edge(label));
        assert_eq!((run.status, run.err.is_empty()), (0, warning.is_empty()), "{label}: {run:?}");
        assert!(run.err.contains(warning), "{run:?}");
    }
    let run = kleene(&["regex", "--file", "-", "--comma-choice"], one_edge("a, [0-9],bc"));
    assert_eq!((&*run.out, &*run.err), ("[0-9a]|bc\n", ""));
}

#[test]
fn the_highest_initial_id_starts() {
    let states = "<state id='9'><initial/><final/></state><state id='1'><initial/></state>";
    assert_language(jflap(states), "");
}

#[test]
fn faults_in_jflap_files_are_named() {
    let entity = "<!DOCTYPE structure [<!ENTITY e 'a'>]>";
    let attributes: String = (0..100).map(|n| format!(" a{n}=''")).collect();
    let cases = [
        (JFLAP.replace(">fa<", ">pda<"), ":2: the file holds a pushdown automaton"),
        (JFLAP.replace(">fa<", ">turing<"), ":2: the file holds a Turing machine"),
        (JFLAP.replace("<initial/>", ""), "<stdin>: there is no start state"),
        (JFLAP.replace("<to>40", "<to>41"), ":10: unknown state: none has the id 41"),
        (JFLAP.replace("<to>40</to>", ""), ":10: <transition> has no <to>"),
        (JFLAP.replace("id=\"2\"", "id=\"7\""), ":5: two states have the id 7"),
        (JFLAP.replace("id=\"2\"", "id=\"q2\""), ":5: the id of a state is an integer"),
        (JFLAP.replace("a&lt;", "a<"), ":8: broken XML"),
        (JFLAP.replace("</structure>", ""), ":12: broken XML: the file ends too soon"),
        (one_edge("["), ":3: the label `[` is no range"),
        (format!("\n{entity}{}", one_edge("&e;")), ":2: a DOCTYPE is not allowed"),
        ("<html/>".into(), "not a JFLAP file"),
        (jflap(&("<a>".repeat(50_000) + &"</a>".repeat(50_000))), "limit of 64 levels"),
        (jflap(&format!("<a{attributes}/>")), "limit of 64 attributes"),
        (jflap(&" ".repeat(9 << 20)), "limit of 8 MiB"),
    ];
    for (file, message) in cases {
        assert_refused(SHOW, file, message);
    }
}

#[test]
fn faults_in_text_files_are_named() {
    let cases = [
        ("\n", "the file is empty"),
        ("p 'a' -> q;", "there is no start state"),
        ("start p;\naccept qq;\np 'a' -> q;", ":2: unknown state `qq`"),
        ("start p;\np 'a' -> q q;", ":2: expected `;`, found `q`"),
        ("start p;\nfinal q;\np 'a' -> q;", ":2: write `accept` in place of `final`"),
        ("initial p\np a -> q", ":1: write `start` in place of `initial`"),
        ("start p;\np -> q;", ":2: expected a label"),
        ("start p;\np 'a' q;", ":2: expected `->`"),
        ("start p;\np 'a' ->\n", ":2: expected the name of a state, found the end"),
        ("start p;\np 'ab' -> q;", ":2: single quotes hold one character"),
        ("start p;\np \"\\w\" -> q;", r#":2: unknown escape `\w`; a pattern goes in a raw string"#),
        ("start p;\np \"(a\" -> q;", ":2: unclosed group"),
        ("start p;\np r#\"a\" -> q;\n", ":2: this string is never closed"),
        ("start p;\n/* /* */\n", ":2: this comment is never closed"),
        ("start p;\np \"^a\" -> q;", ":2: an anchor or a word boundary in a label"),
        ("bytes;", ":1: `bytes` is for the macro only"),
        ("start 1st;", ":1: `1st` is neither an identifier nor a decimal integer"),
        ("# a note", ":1: unexpected `#`: a comment begins with `//`"),
    ];
    for (file, message) in cases {
        assert_refused(SHOW, file, message);
    }
}

#[test]
fn a_file_cut_anywhere_is_read_or_refused() {
    use kleene_cli::read::{Conventions, read};
    for file in [TEXT.as_bytes(), JFLAP.as_bytes()] {
        let readable =
            (0..=file.len()).filter(|&len| read(&file[..len], &Conventions::default()).is_ok());
        assert_eq!(readable.max(), Some(file.len()));
    }
}

#[test]
fn no_small_change_to_a_file_makes_a_reader_panic() {
    use kleene_cli::read::{Conventions, read};
    let seeds = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../fuzz/seeds/files"));
    let pieces =
        ["", ",", ";", "|", " ", "\t", "\n", "->", "→", "-", "*", "{", "}", "E", "final", "Σ"];
    for seed in seeds.unwrap() {
        let seed = std::fs::read_to_string(seed.unwrap().path()).unwrap();
        let mut rng = fastrand::Rng::with_seed(seed.len() as u64);
        for _ in 0..100 {
            let mut file = Vec::from_iter(seed.split_inclusive(|_| true));
            for _ in 0..rng.u8(1..6) {
                let at = rng.usize(..=file.len());
                file.splice(at..file.len().min(at + rng.usize(..12)), rng.choice(pieces));
            }
            if let Ok(description) = read(file.concat().as_bytes(), &Conventions::default()) {
                _ = description.to_nfa();
            }
        }
    }
}

#[test]
#[ignore = "needs the folder KLEENE_DATA"]
fn public_jflap_files_convert() {
    let data = std::env::var("KLEENE_DATA").expect("KLEENE_DATA");
    let mut converted = 0;
    for entry in std::fs::read_dir(Path::new(&data).join("jflap")).unwrap() {
        let path = entry.unwrap().path();
        let file = std::fs::read(&path).unwrap();
        match path.file_name().unwrap().to_str().unwrap() {
            "SOURCES.txt" => {}
            "not-fa-pda.jff" => assert_refused(SHOW, file, "pushdown"),
            "not-fa-turing.jff" => assert_refused(SHOW, file, "Turing"),
            "empty-automaton.jff" | "no-initial-state.jff" => {
                assert_refused(SHOW, file, "no start")
            }
            _ => {
                for method in ["eliminate", "arden", "mcnaughton-yamada"] {
                    let line = output(&["regex", "--file", "-", "--method", method], &file);
                    assert_language(&file, line.strip_suffix('\n').unwrap());
                }
                converted += 1;
            }
        }
    }
    assert_eq!(converted, 14);
}
