//! What would be misread or lost in silence.

use std::collections::BTreeSet;

use roxmltree::{Document, Node};

use crate::{assert_language, assert_refused, jflap, kleene, output, scratch};

const VERSION_8: &str = include_str!("../files/version-8.jff");

#[test]
fn the_notation_of_a_course_draws_a_warning() {
    let course = ["(a+b)*", "0+1", "a|ε", "λ", "a·b", "∅", "a^3", "(ab)^+", r"a* \ b", "a ∩ b"];
    for pattern in course.into_iter().chain(["a* | b", "a.b", "a|eps", "a*-(aa)*", "$a*$"]) {
        let run = kleene(&["regex", pattern], "");
        assert!(run.status == 0 && run.err.contains("--notation textbook"), "{run:?}");
        let chosen = kleene(&["regex", pattern, "--notation", "regex"], "");
        assert_eq!((chosen.out, &*chosen.err), (run.out, ""));
    }
    let plain = ["a+b+", "[a-z]+1", r"\d+x", "(a+)*", "colou+r", "^1", "[^3ε]", "καλό", "a.+b"];
    for pattern in plain.into_iter().chain([".*ab.*", "a{1,2}", "-?1*", "(hello|good day)"]) {
        assert_eq!(kleene(&["regex", pattern], "").err, "", "{pattern}");
    }
    assert_eq!(kleene(&["equiv", "(a+b)*", "(a|b)*"], "").status, 1);
    assert!(kleene(&["test", "a*", "ε"], "").err.contains("--notation textbook"));
}

#[test]
fn a_path_as_a_pattern_draws_a_warning() {
    for path in ["version-7.jff", "absent/homework.JFF", "table.csv", "-"] {
        let run = kleene(&["regex", path], "");
        assert!(run.status == 0 && run.err.contains("--file"), "{run:?}");
    }
    assert_eq!(kleene(&["regex", r".*\.jff"], "").err, "");
}

#[test]
fn the_page_never_overwrites_the_input() {
    let folder = scratch("overwrite");
    let path = |name: &str| folder.join(name).into_os_string().into_string().unwrap();
    let input = path("x.jff");
    std::fs::write(&input, VERSION_8).unwrap();
    std::fs::hard_link(&input, path("hard")).unwrap();
    let mut spellings = vec![input.clone(), path("../overwrite/./x.jff"), path("hard")];
    #[cfg(unix)]
    spellings.extend(std::os::unix::fs::symlink(&input, path("soft")).map(|()| path("soft")));
    for page in &spellings {
        assert_refused(&["explain", "--file", &input, "--html", page], "", "would overwrite");
    }
    assert_refused(&["explain", &input, "--html", &input], "", "would overwrite");
    let redirected = std::process::Command::new(env!("CARGO_BIN_EXE_kleene"))
        .args(["explain", "--file", "-", "--html", &input])
        .stdin(std::fs::File::open(&input).unwrap())
        .output();
    assert_eq!(redirected.unwrap().status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(&input).unwrap(), VERSION_8);
}

fn field<'d>(node: Node<'d, '_>, name: &str) -> Option<&'d str> {
    node.children().find(|child| child.has_tag_name(name)).map(|child| child.text().unwrap_or(""))
}

/// Runs `word` as JFLAP 7.1 does, which takes empty moves after a letter but not after a range.
fn jflap_accepts(file: &Document, word: &str) -> bool {
    let all = |name| file.descendants().filter(move |node| node.has_tag_name(name));
    let marked = |mark| all("state").filter(move |&state| field(state, mark).is_some());
    let marked = |mark| BTreeSet::from_iter(marked(mark).filter_map(|state| state.attribute("id")));
    let edges: Vec<[&str; 3]> =
        all("transition").map(|n| ["from", "read", "to"].map(|f| field(n, f).unwrap())).collect();
    let targets = |states: &BTreeSet<&str>, reads: &dyn Fn(&str) -> bool| {
        let taken = edges.iter().filter(|[from, label, _]| states.contains(from) && reads(label));
        BTreeSet::from_iter(taken.map(|edge| edge[2]))
    };
    let closure = |states| {
        edges
            .iter()
            .fold(states, |states: BTreeSet<_>, _| &states | &targets(&states, &str::is_empty))
    };
    let ends = word.bytes().fold(closure(marked("initial")), |states, byte| {
        let in_range = |label: &str| {
            matches!(label.as_bytes(), &[b'[', low, _, high, _] if (low..=high).contains(&byte))
        };
        &closure(targets(&states, &|label| label.as_bytes() == [byte])) | &targets(&states, &in_range)
    });
    !ends.is_disjoint(&marked("final"))
}

#[test]
fn jflap_accepts_the_same_words_after_a_range() {
    for pattern in ["[a-z]+1", r"([a-z]|1)*\[?", r"(\[|[a-m][a-z]?)*1?"] {
        let file = output(&["show", pattern, "--stage", "thompson", "--format", "jff"], "");
        let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for word in ["", "a", "1", "a1", "az1", "1a", "[", "[[1", "a[", "zz", "a11"] {
            let is_accepted = jflap_accepts(&Document::parse(&file).unwrap(), word);
            assert_eq!(is_accepted, regex.is_match(word), "{pattern} on {word}");
        }
        assert_language(file, pattern);
    }
}

#[test]
fn a_range_that_jflap_cannot_match_draws_a_warning() {
    let warning = |pattern| kleene(&["show", pattern, "--format", "jff"], "").err;
    assert!(warning("[😀-😏]").contains("JFLAP cannot match a range"));
    assert_eq!(warning("[😀-😃a-z]"), "");
}

#[test]
fn a_mistake_is_named_with_its_remedy() {
    let cases: [(&[&str], &str); 12] = [
        (&["show", "--verbose", "a*"], "no such option as `--verbose`"),
        (&["test", "-v", "a*", "aa"], "no such option as `-v`"),
        (&["equiv", "--alphabett=ab", "a", "b"], "did you mean `--alphabet`"),
        (&["regex", "--format", "svg", "a"], "regex has no such option as `--format`"),
        (&["minimize", "a*"], "`kleene op minimize`"),
        (&["show", "-t", "(ab)+"], "one or more is `^+`"),
        (&["show", "{a,b}*"], "--notation textbook"),
        (&["show", "a", "--accept", "q0"], "go with --file"),
        (&["solve", "X1 = aX2 + b"], "`X2` has no equation"),
        (&["solve", "X = aX2 + b"], "`X2` has no equation"),
        (&["solve", "X = aX1", "--alphabet", "ab"], "`X1` has no equation"),
        (&["solve", "q0 = a q1 + b"], "`q1` has no equation"),
    ];
    for (args, message) in cases {
        assert_refused(args, "", message);
    }
}

#[test]
fn help_has_only_what_a_command_uses() {
    let solve = output(&["solve", "-h"], "");
    assert!(solve.contains("[default: textbook]") && solve.contains("--alphabet"), "{solve}");
    for help in [solve, output(&["plan", "-h"], "")] {
        assert!(["--comma-choice", "--start", "--max-states"].iter().all(|o| !help.contains(o)));
    }
    for command in ["help", "show", "explain", "regex", "equiv", "grade", "test", "op", "info"] {
        let args = if command == "help" { &["--help"][..] } else { &[command, "--help"] };
        assert!(!output(args, "").contains("automaton!"));
    }
}

#[test]
fn version_8_has_no_ranges() {
    assert_language(VERSION_8.replace(">a<", ">[<"), r"\[+");
    assert_language(VERSION_8.replace(">a<", ">[a-c]<"), r"(\[a-c\])+");
}

#[test]
fn epsilon_as_a_label_draws_a_warning() {
    for label in ["'ε'", "\"ε\""] {
        let run = kleene(&["regex", "--file", "-"], format!("start p; accept q;\np {label} -> q;"));
        assert!(run.out == "ε\n" && run.err.contains(":2: `ε` is a letter"), "{run:?}");
    }
}

#[test]
fn advice_works_in_the_command() {
    for command in ["show", "explain", "regex", "info"] {
        assert_refused(&[command, r"(?-u:\xff)"], "", "help: automata read characters here");
    }
    assert_refused(&["show", "--file", "-"], r#"p r"(?-u:\xff)" -> q;"#, "leave out `(?-u)`");
    assert_refused(&["show", "--notation", "textbook", "Σ*"], "", "--alphabet ab");
}

#[test]
fn what_is_drawn_in_jflap_is_kept() {
    let file = jflap(
        "<state id='5' name='p'><x>12.25</x><y>340.0</y><label>even &amp; odd</label><initial/></state>
         <state id='3' name='q'><x>500</x><y>7.5</y><final/></state>
         <transition><from>5</from><to>3</to><controlx>9</controlx><controly>8</controly><read>a</read></transition>
         <transition><from>3</from><to>3</to><read>bc</read></transition>
         <note><text>Due Monday</text><x>1.0</x><y>2.0</y></note>",
    );
    let written = output(&["show", "--file", "-", "--stage", "glushkov", "--format", "jff"], file);
    let kept = [
        r#""p"><x>12.25</x><y>340.0</y><label>even &amp; odd</label>"#,
        r#""q"><x>500.0</x><y>7.5</y>"#,
        r#""_1"><x>100.0</x><y>440.0</y>"#,
        "<controlx>9</controlx><controly>8</controly><read>a</read>",
        "<note><text>Due Monday</text><x>1.0</x><y>2.0</y></note>",
    ];
    assert!(kept.iter().all(|part| written.contains(part)), "{written}");
    assert!(!output(&["show", "--file", "-", "--format", "jff"], written).contains("12.25"));
    let placed =
        VERSION_8.replace("0</state></", "0</state><point><x>46.0</x><y>5.0</y></point></");
    let written = output(&["show", "--file", "-", "--stage", "written", "--format", "jff"], placed);
    assert!(written.contains(r#""q0"><x>46.0</x><y>5.0</y>"#), "{written}");
}

#[test]
fn a_file_in_no_known_format_is_named_so() {
    let cases: [(&[u8], _); 5] = [
        (b"PK\x03\x04\xFF\0", "save a table as CSV"),
        (b"%PDF-1.7", "a PDF"),
        (b"{ \"states\": [\"a\", \"b\"] }", "JSON is not read"),
        (b"flowchart LR\n  a --> b", "Mermaid"),
        (b"Dear reader,\nthis is not an automaton.\n", "in no known format"),
    ];
    for (file, message) in cases {
        assert_refused(&["show", "--file", "-"], file, message);
    }
}
