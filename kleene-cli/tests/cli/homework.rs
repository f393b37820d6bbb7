//! Files as students type them: loose transitions, expressions, and states that are not marked.

use crate::{assert_language, assert_refused, jflap, kleene, output};

const REGEX: &[&str] = &["regex", "--file", "-"];

#[test]
fn transitions_need_no_quotes_and_no_semicolons() {
    let files = [
        "start p; accept r; p a,b -> p; p a -> q; q b -> r;",
        "start: p\naccept: s\np -a|b-> p -a-> q // so far a\nq --b--> r\nr -ε-> s",
        "start p\naccept r\np, a → p\np 'a', 'b' -> p\np -a->q\nq eps -> s\ns b->r",
        "start {q₀}\naccept r s\nq₀ a + b -> q₀ -a-> q₁ -b-> r\ns a -> r",
        "start start; accept accept; start a-b -> start; start a -> 0; 0 b -> accept",
    ];
    for file in files {
        assert_language(file, "[ab]*ab");
    }
}

#[test]
fn a_trace_reads_back() {
    let word = "a-;>. ε'\"\\,→";
    let run = kleene(&["test", "--trace", "--", &regex::escape(word), &format!("{word}x")], "");
    let trace = run.out.lines().nth(1).unwrap();
    let args = ["equiv", "--file", "-", "--start", "q0", "--accept", "q12", &regex::escape(word)];
    assert_eq!(output(&args, trace), "equivalent\n");
}

#[test]
fn a_stored_label_keeps_its_meaning_and_says_so() {
    for (label, pattern, reading) in [("a+b", "a+b", "one or more"), ("a,b", "a,b", "one word")] {
        let file = format!("start p; accept q; p \"{label}\" -> q;");
        let run = kleene(&["regex", "-t", "--file", "-"], &file);
        assert!(run.err.contains(reading) && run.err.contains(r#"`"a|b"`"#), "{run:?}");
        let run = kleene(&["equiv", "--file", "-", pattern, "--notation", "regex"], &file);
        assert_eq!((run.status, &*run.err), (0, ""));
    }
}

#[test]
fn a_file_may_hold_an_expression() {
    let files = [
        "(a+b)*ab",
        "\u{FEFF}{a, b}* a b\r\n\r\n",
        "// Exercise 3\nL = (a|b)^*ab",
        "Exercise 3, Jane Doe\n\n$(a \\cup b)^{*} \\cdot ab$\n",
    ];
    for file in files {
        let run = kleene(&["equiv", "-t", "--file", "-", "(a+b)*ab"], file);
        assert_eq!((&*run.out, &*run.err), ("equivalent\n", ""), "{file}");
    }
    assert_language("(a|b)*ab\n", "[ab]*ab");
    assert_language("aba", "aba");
    assert!(kleene(REGEX, "(a+b)*").err.contains(":1: in `(a+b)*`, `+` means one or more"));
    assert_refused(REGEX, "(a|b", "unclosed group");
    for file in ["I don't know (sorry)", "garbage", "a*\nb*", "X = aX + b"] {
        assert_refused(REGEX, file, "in no known format");
    }
}

#[test]
fn options_name_the_states_that_a_file_does_not_mark() {
    let files = [
        "digraph { p -> q [label=a]; q -> q [label=b] }".into(),
        "state,a,b\np,q,\nq,,q".into(),
        "δ p q\na q -\nb - q".into(),
        "p a -> q\nq b -> q".into(),
        jflap(
            "<state id='0' name='p'/><state id='1' name='q'/>
             <transition><from>0</from><to>1</to><read>a</read></transition>
             <transition><from>1</from><to>1</to><read>b</read></transition>",
        ),
    ];
    for file in &files {
        let run = kleene(&[REGEX, &["--start", "p", "--accept", "q"]].concat(), file);
        assert_eq!((&*run.out, &*run.err), ("ab*\n", ""), "{file}");
        assert_refused(
            &[REGEX, &["--start", "x"]].concat(),
            file,
            "`x` is none of the states: p, q",
        );
    }
    assert_refused(REGEX, &files[0], "`--start p`");
    let run = kleene(&[REGEX, &["--start", "q"]].concat(), "start p; accept q; p a -> q;");
    assert!(run.out == "a\n" && run.err.contains("--start gives way"), "{run:?}");
}

#[test]
fn show_says_when_it_is_not_the_automaton_of_the_file() {
    let note = |args: &[&str]| kleene(&[&["show", "--file", "table.csv"], args].concat(), "").err;
    assert!(note(&[]).contains("the minimal DFA; `--stage written`"));
    assert_eq!(note(&["--stage", "minimal"]) + &note(&["--stage", "written"]), "");
}
