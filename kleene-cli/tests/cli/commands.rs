//! What each command prints.

use std::process::{Command, Stdio};

use crate::{assert_language, assert_refused, kleene, output};

#[test]
fn show_prints_the_minimal_automaton() {
    let expected = "start q0;\naccept q1;\nq0 r\"[\\w.]\" -> q1;\nq1 r\"\\w\"    -> q1;\n";
    assert_eq!(output(&["show", r"[\w.]\w*"], ""), expected);
}

#[test]
fn every_stage_reads_back_as_text_and_as_jflap() {
    let patterns =
        ["(a|b)*baa", "", r"[^\s\S]", r##"["#]'\\<&|\[ \t\n\r"##, r"-?\d+\b,", "(?i)ßk{2,}"];
    for pattern in patterns {
        for stage in ["glushkov", "thompson", "dfa", "minimal"] {
            for format in ["text", "jff"] {
                let run = kleene(&["show", pattern, "--stage", stage, "--format", format], "");
                assert_eq!(run.err, "");
                assert_language(run.out, pattern);
            }
        }
    }
}

#[test]
fn jflap_output_keeps_what_xml_cannot_hold() {
    let run = kleene(&["show", "[^a]", "--format", "jff"], "");
    assert!(run.err.starts_with("warning: XML cannot hold"), "{run:?}");
    assert_language(run.out, "[^a]");
    assert_language(
        output(&["show", r"\x00\x1B+\x{FFFF}", "--format", "jff"], ""),
        r"\x00\x1B+\x{FFFF}",
    );
}

#[test]
fn each_method_gives_the_multiples_of_three() {
    let threes = "start 0; accept 0; 0 '0' -> 0; 0 '1' -> 1; 1 '0' -> 2; 1 '1' -> 0; 2 '0' -> 1; 2 '1' -> 2;";
    for method in ["eliminate", "arden", "mcnaughton-yamada"] {
        let line = output(&["regex", "--file", "-", "--method", method], threes);
        let regex =
            regex::Regex::new(&format!("^(?:{})$", line.strip_suffix('\n').unwrap())).unwrap();
        assert!((0..500).all(|n| regex.is_match(&format!("{n:b}")) == (n % 3 == 0)), "{line}");
    }
}

#[test]
fn regex_takes_the_shorter_way() {
    assert_eq!(output(&["regex", "(a*b*)*|ab"], ""), "[ab]*\n");
    assert_eq!(output(&["regex", "(a|b)*a(a|b){40}"], ""), "(b*a)+[ab]{40}\n");
    for counted in [r"\w{30}", r"(\d{1,3}\.){3}\d{1,3}", "a{0,100}b{0,100}"] {
        assert_eq!(output(&["regex", counted], "").trim_end(), counted);
    }
}

#[test]
fn equiv_names_a_shortest_word_and_its_side() {
    let run = kleene(&["equiv", "a{0,3}", "a*"], "");
    assert_eq!(
        (run.status, &*run.out),
        (1, "not equivalent: \"aaaa\" is accepted only by the second, a*\n")
    );
    let run = kleene(&["equiv", "--file", "version-8.jff", "a*"], "");
    assert_eq!(run.out, "not equivalent: \"\" is accepted only by the second, a*\n");
    let run = kleene(&["equiv", "a*", "--file", "version-8.jff"], "");
    assert_eq!(run.out, "not equivalent: \"\" is accepted only by the first, a*\n");
}

#[test]
fn explain_shows_every_step() {
    assert_eq!(output(&["explain", "(a|b)*baa"], ""), include_str!("../files/baa.explained.txt"));
}

#[test]
fn explain_summarizes_what_is_large() {
    let text = output(&["explain", "(a|b)*a(a|b){6}"], "");
    assert!(text.contains("and 88 more rows") && text.lines().count() < 300, "{text}");
    let text = output(&["explain", "(a|b)*a(a|b){40}", "--max-states", "99"], "");
    assert!(text.contains("It stops") && text.ends_with("(b*a)+[ab]{40}\n"), "{text}");
}

#[test]
fn bad_arguments_are_refused() {
    assert_refused(&["show", "(a"], "", "unclosed group");
    assert_refused(&["show"], "", "required");
    assert_refused(&["show", "--verbose"], "", "no such option");
    assert_refused(&["show", "a", "--file", "version-8.jff"], "", "cannot be used with");
    assert_refused(&["show", "--file", "absent.jff"], "", "absent.jff: cannot read it");
    assert_refused(&["explain", "a", "--html", "absent/a.html"], "", "a.html: cannot write it");
    assert_refused(&["equiv", "a"], "", "two operands");
    assert_refused(&["equiv", "--file", "-", "--file", "-"], "", "only one operand");
    assert_refused(&["show", "[ab]*a[ab]{9}", "--max-states", "9"], "", "9 states; --max-states");
    assert_refused(&["show", "a{200}", "--format", "svg"], "", "limit of 150 states");
    for command in ["show", "explain", "regex"] {
        assert_refused(&[command, "((a{1000}){1000}){1000}"], "", "limit");
    }
    assert_eq!(output(&["regex", "--", "--x"], ""), "--x\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
    let run = command.args(["show", "a"]).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((run.status.code(), &*run.stderr), (Some(0), &b""[..]));
}

#[test]
fn plan_describes_what_the_macros_make() {
    let plan = |pattern, bytes| {
        kleene_plan::describe(pattern, kleene_automata::pipeline::Syntax::new(bytes)).unwrap()
    };
    assert_eq!(output(&["plan", "-?([0-9]+)px"], ""), plan("-?([0-9]+)px", false));
    assert_eq!(output(&["plan", "--bytes", r"(?-u)\x89PNG"], ""), plan(r"(?-u)\x89PNG", true));
    assert_eq!(output(&["plan", "--notation", "textbook", "(a+b)*c"], ""), plan("(a|b)*c", false));
    assert_refused(&["plan", r"(?-u)\x89PNG"], "", "add --bytes");
}

#[test]
fn plan_reads_patterns_as_the_macros_options_do() {
    let plan = |arguments: &[&str]| output(&[&["plan"], arguments].concat(), "");
    assert_eq!(plan(&["--dialect", "oniguruma", r"\h{,3}x"]), plan(&["[0-9A-Fa-f]{0,3}x"]));
    assert_eq!(plan(&["--possessive", "[ab]++"]), plan(&["[ab]+(?![ab])"]));
    assert_refused(&["plan", r"\h"], "", "add `--dialect pcre`");
    assert_refused(&["plan", "--dialect", "perl", "a"], "", "pcre, oniguruma, python");
}

#[test]
fn plan_takes_a_file_as_a_set() {
    let set = ["plan", "--dialect", "pcre", "--set", "-"];
    let plan = output(&set, "error{\n\\hwarn\n");
    assert!(plan.starts_with("set! makes:\n  rules      2\n"), "{plan}");
    assert_eq!(output(&set, "\u{FEFF}error{\r\n\r\n\\hwarn"), plan);
    assert_refused(&set, "a\n\nb\\K\n", "1 of 2 patterns are refused\n-:3: `\\K` is not supported");
}

#[test]
fn regex_spares_itself_a_dense_position_automaton() {
    assert_eq!(output(&["regex", "(a?){1000}"], ""), "a{0,1000}\n");
}
