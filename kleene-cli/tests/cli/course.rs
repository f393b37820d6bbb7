//! The rest of the course: its notation, its operations and its verdicts.

use crate::{assert_language, assert_refused, kleene, output, run, scratch};

/// Ends in `ab`, with an empty move and a useless state.
pub const NFA: &str = "start p; accept r;
    p \"[ab]\" -> p; p 'a' -> q; q \"\" -> s; s 'b' -> r; r 'a' -> u;";

pub fn textbook(args: &[&str]) -> String {
    output(&[args, &["--notation", "textbook"]].concat(), "")
}

#[test]
fn the_textbook_notation_goes_in_and_out() {
    let pairs = [
        ("(a+b)*", "(a|b)*"),
        ("a|ε", "a?"),
        ("a·b^3 + ∅", "abbb"),
        (r"a* \ (aa)* ∩ a^+", "a(aa)*"),
    ];
    for (text, pattern) in pairs {
        for stage in ["written", "glushkov", "thompson", "dfa", "minimal"] {
            assert_language(textbook(&["show", text, "--stage", stage]), pattern);
        }
        assert!(textbook(&["explain", text, "--steps", "all"]).contains("The expression is"));
    }
    assert_eq!(textbook(&["regex", "(a*b*)*(c+λ)"]), "(a+b)*(ε+c)\n");
    assert_eq!(textbook(&["regex", "a ∩ b"]), "∅\n");
    assert_eq!(textbook(&["regex", r"Σ* \ Σ*abΣ*", "--alphabet", "{a, b}"]), "b*a*\n");
    assert!(textbook(&["show", "a+b", "--format", "mermaid"]).contains(r#"|"a, b"|"#));
}

#[test]
fn jflap_expressions_open() {
    let file =
        |text| format!("<structure><type>re</type><expression>{text}</expression></structure>");
    for (text, pattern) in [("(a+b)*(!+c)", "[ab]*c?"), ("", ""), ("λ+a.&lt;'", r"(a\.<')?")] {
        assert_language(file(text), pattern);
    }
    assert!(output(&["explain", "--file", "-"], file("a+b")).contains("a₁|b₂"));
    assert!(kleene(&["regex", "--file", "-"], file("a|b")).err.contains("'|' is a letter"));
    assert_refused(&["show", "--file", "-"], file("(a+"), ":1: an operand is missing");
}

#[test]
fn an_alphabet_bounds_the_dead_state() {
    let expected =
        "start q0;\naccept q0;\nq0 'a'    -> q0;\nq0 'b'    -> q1;\nq1 \"[ab]\" -> q1;\n";
    for alphabet in ["ab", "a,b", "[a-b]"] {
        assert_eq!(output(&["show", "a*", "--complete", "--alphabet", alphabet], ""), expected);
    }
    assert_eq!(output(&["equiv", ".*", "[01]*", "--alphabet", "01"], ""), "equivalent\n");
    assert!(kleene(&["show", "a*", "--complete"], "").err.contains("--alphabet"));
    assert!(kleene(&["show", "a|c", "--alphabet", "ab"], "").err.contains("`c` is outside"));
    assert_refused(&["show", "a", "--alphabet", "a-z"], "", "[a-z]");
}

#[test]
fn test_gives_a_verdict_for_each_word() {
    let run = kleene(&["test", "-?(a|1)b", "ab", "", "-1", "--trace"], "");
    let expected = "accepted: \"ab\"\n  q0 -a-> q2 -b-> q3\nrejected: \"\"\n  q0\n\
                    rejected: \"-1\"\n  q0 ---> q1 -1-> q2\n";
    assert_eq!((run.status, &*run.out), (1, expected));
    let expected = "accepted: \"ab\"\n  {p} -a-> {p, q, s} -b-> {p, r}\n";
    assert_eq!(output(&["test", "--trace", "--file", "-", "ab"], NFA), expected);
    assert_eq!(textbook(&["test", "a*", "ε", "aa"]), "accepted: \"\"\naccepted: \"aa\"\n");
    for empty in ["ϵ", "𝜖", "λ", "Λ"] {
        assert_eq!(textbook(&["test", empty, empty]), "accepted: \"\"\n");
    }
    output(&["test", "(a|b)*a(a|b){30}", &"a".repeat(31), "--max-states", "99"], "");
    assert_refused(&["test", "a"], "", "a word or more");
}

#[test]
fn each_operation_gives_its_language() {
    let cases: [(&[&str], &str); 19] = [
        (&["union", "a+", "b|aa"], "a+|b"),
        (&["intersect", "(aa)*", "(aaa)*"], "(a{6})*"),
        (&["minus", "[ab]*b", "--file", "-"], "b|[ab]*bb"),
        (&["minus", "--file", "-", "[ab]*b"], r"[^\s\S]"),
        (&["concat", "a*", "--file", "-"], "[ab]*ab"),
        (&["left-quotient", "a*bc", "aab?"], "a*bc|c"),
        (&["right-quotient", "a*bc", "b?c"], "a*b?"),
        (&["complement", "--file", "-", "--alphabet", "ab"], "b?|[ab]*(a|bb)"),
        (&["star", "ab"], "(ab)*"),
        (&["reverse", "--file", "-"], "ba[ab]*"),
        (&["prefixes", "abc"], "|a|ab|abc"),
        (&["suffixes", "abc"], "|c|bc|abc"),
        (&["factors", "abc"], "|a|b|c|ab|bc|abc"),
        (&["subwords", "abc"], "a?b?c?"),
        (&["morphism", "a*bc", "--map", "a=01", "--map", "b="], "(01)*c"),
        (&["inverse-morphism", "(ab)*", "--map", "x=aba", "--map", "y=b"], "(xy)*"),
        (&["substitute", "aba", "--map", "a=0|1+"], "(0|1+)b(0|1+)"),
        (&["local", "aba"], "a(ba)*"),
        (&["local", "--first", "a", "--last", "b", "--factors", "ab,ba", "--empty-word"], "(ab)*"),
    ];
    for (args, pattern) in cases {
        assert_language(output(&[&["op"], args].concat(), NFA), pattern);
    }
    assert_refused(&["op", "union", "a"], "", "union takes two operands");
    assert_refused(&["op", "star", "a", "b"], "", "star takes one operand");
    assert_refused(&["op", "morphism", "a"], "", "--map");
}

#[test]
fn each_normal_form_is_one() {
    let forms = [
        ("trim", "trim: yes"),
        ("complete", "complete: yes"),
        ("standardize", "standard: yes"),
        ("remove-epsilons", "states: 5"),
        ("determinize", "deterministic: yes"),
        ("minimize", "states: 3"),
        ("moore", "states: 3"),
        ("brzozowski", "states: 3"),
    ];
    for (name, line) in forms {
        let result = output(&["op", name, "--file", "-", "--alphabet", "ab"], NFA);
        assert!(output(&["info", "--file", "-"], &result).contains(line), "{name}: {result}");
        assert!(name != "remove-epsilons" || !result.contains("\"\""));
        assert_language(result, "[ab]*ab");
    }
}

#[test]
fn info_decides_counts_and_pumps() {
    let expected = "empty: no\nfinite: no\nlocal: yes\nhas the empty word: no\n\
                    words: infinitely many\nwords of length 6: 1\nshortest: \"ad\", \"abcd\", …\n\
                    pumping: x = \"a\", y = \"bc\", z = \"d\"\nletters: [a-d]\n\
                    minimal DFA: 4 states, with no dead one\nlinear expression: yes\n";
    assert_eq!(output(&["info", "a(bc)*d", "--words", "2", "--length", "6"], ""), expected);
    let cases: [(&[&str], &str); 6] = [
        (&["a|[bc]{2}"], "words: 5\nshortest: \"a\", \"bb\", \"bc\", \"cb\", \"cc\"\n"),
        (&[r"[^\s\S]"], "empty: yes\nfinite: yes"),
        (&["aa"], "local: no, since \"a\""),
        (&[".{9}"], "words: unknown, because there are too many"),
        (&["a*b*", "--pump", "aabbb", "--within", "2..4"], r#"x = "aab", y = "b", z = "b""#),
        (&["--file", "-"], "trim: no\nstandard: no\nlocal automaton: no\n"),
    ];
    for (args, lines) in cases {
        let text = output(&[&["info"], args].concat(), NFA);
        assert!(text.contains(lines), "{text}");
    }
}

#[test]
fn equiv_decides_other_relations() {
    let cases = [
        ("laws", "(∅+a(ε+b))*", "(ab+a)*", 0, "the same by the laws\n"),
        ("laws", "ε+a*a", "a*", 1, "not the same by the laws, though equivalent\n"),
        ("inclusion", "aa", "a*", 0, "included: the second accepts every word of the first\n"),
        ("inclusion", "a*", "ε", 1, "not included: \"a\" is accepted only by the first, a*\n"),
        ("isomorphism", "a*a", "aa*", 0, "isomorphic\n  q0 ↦ q0\n  q1 ↦ q1\n"),
    ];
    for (by, first, second, status, line) in cases {
        let run = kleene(&["equiv", "--notation", "textbook", "--by", by, first, second], "");
        assert_eq!((run.status, &*run.out), (status, line));
    }
    let by_form = ["equiv", "--by", "isomorphism", "--file", "-", "a*"];
    let run = kleene(&by_form, "start p; accept p, q; p 'a' -> q; q 'a' -> p;");
    assert_eq!(run.out, "not isomorphic, though equivalent\n");
    assert_refused(&by_form, NFA, "not deterministic at state p");
}

#[test]
fn expressions_are_derived_simplified_and_solved_for() {
    assert_eq!(output(&["regex", "(ab)*c", "--derivative", "a"], ""), "b(ab)*c\n");
    assert_eq!(textbook(&["regex", "(∅+a*)*ε", "--method", "simplify"]), "a*\n");
    assert_eq!(output(&["regex", "(ab)*a", "--order", "q0,q1"], ""), "a(ba)*\n");
    assert_eq!(
        output(&["solve", "X = aX + bX1", "X1 = c(X1 + d)"], ""),
        "X = a*bc^+d\nX1 = c^+d\n"
    );
    assert_eq!(output(&["solve", "X = Xa + b; Y = X"], ""), "X = ba*\nY = ba*\n");
    assert!(output(&["solve", "X = X + a"], "").contains("not the only one"));
    assert!(kleene(&["solve", "X = aY"], "").err.contains("`Y` has no equation"));
    for (system, message) in [("X = aXb + ε", "not linear"), ("X = a; X = b", "two"), ("a", "`=`")]
    {
        assert_refused(&["solve", system], "", message);
    }
}

#[test]
fn no_unknown_is_found_inside_another_symbol() {
    for (system, solution) in [
        (r"S = a\Sigma S + b", "S = (a[Sab])*b\n"),
        (r"p = a\cdotp \cup \epsilon", "p = a*\n"),
        ("S = a'S' + b", "S = aS|b\n"),
        ("S = [a(b + S)]", "S = a+b\n"),
    ] {
        let run = kleene(&["solve", system, "--alphabet", "abS", "--notation", "regex"], "");
        assert_eq!((&*run.out, &*run.err), (solution, ""));
    }
    for system in ["A = [A-Z]A + ε", "Z = [A-Z]Z + ε", "X = [aX] + b", "X = [^X]X + b"] {
        assert_refused(&["solve", system], "", "part of a class");
    }
}

#[test]
fn the_rust_machine_compiles_and_agrees() {
    let patterns = ["(a|b)*baa", "", r"[^\s\S]", r#"\w+|"[^"]*"|'\\"#, "(?s).[^ac]?", "a{0,3}é"];
    let words =
        ["", "a", "baa", "abaa", "aé", "\"a\n\"", "'\\", "ac", "ab", "𝔞\u{10FFFF}", "aaaaé"];
    let mut program = String::from("#![deny(warnings)]\n");
    let mut checks = String::new();
    for (index, pattern) in patterns.iter().enumerate() {
        let code = output(&["show", pattern, "--format", "rust", "--stage", "dfa"], "");
        program += &format!("mod m{index} {{\n{code}}}\n");
        let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for word in words {
            checks +=
                &format!("assert_eq!(m{index}::accepts({word:?}), {});\n", regex.is_match(word));
        }
    }
    let binary = scratch("rust").join("machines").into_os_string().into_string().unwrap();
    let rustc = std::env::var("RUSTC").unwrap_or("rustc".into());
    let source = format!("{program}fn main() {{\n{checks}}}");
    let compiled = run(&rustc, &["--edition=2021", "-o", &binary, "-"], source.as_bytes());
    assert_eq!((compiled.status, &*compiled.err), (0, ""));
    assert_eq!(run(&binary, &[], b"").err, "");
    assert_refused(&["show", "a|ab", "--stage", "glushkov", "--format", "rust"], "", "--stage dfa");
}
