//! What students type on the command line gets the meaning that they had, or an error.

use std::process::Command;

use crate::{assert_refused, kleene, output};

#[test]
fn the_notation_is_chosen_by_a_flag_or_the_environment() {
    assert_eq!(output(&["regex", "-t", "b+a"], ""), "a+b\n");
    assert_eq!(output(&["-t", "regex", "b+a"], ""), "a+b\n");
    let with = |notation, args: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
        let run = command.env("KLEENE_NOTATION", notation).args(args).output().unwrap();
        String::from_utf8([run.stdout, run.stderr].concat()).unwrap()
    };
    assert_eq!(with("textbook", &["regex", "b+a"]), "a+b\n");
    assert_eq!(with("textbook", &["regex", "b+a", "--notation", "regex"]), "b+a\n");
    assert_eq!(with("regex", &["solve", "X = aX + ε + b"]), "X = a*b?\n");
    assert!(with("course", &["regex", "a"]).contains("not `course`"));
}

#[test]
fn the_alphabet_tells_letters_from_symbols() {
    let cases: [(&[&str], &str); 6] = [
        (&["solve", "X = aX + eps"], "X = a*\n"),
        (&["solve", "$E = aE + 1 + 0b$"], "E = a*\n"),
        (&["regex", "-t", "a(1+b) + 0"], "a(ε+b)\n"),
        (&["regex", "-t", "Σ* - Σ*bΣ*"], "a*\n"),
        (&["regex", "[^a]|[^ab]"], "b\n"),
        (&["test", "-t", "a*", "eps", "1"], "accepted: \"\"\naccepted: \"\"\n"),
    ];
    for (args, text) in cases {
        for alphabet in ["ab", "a b", "{a b}", "a, b,"] {
            assert_eq!(output(&[args, &["--alphabet", alphabet]].concat(), ""), text);
        }
    }
    assert_eq!(output(&["solve", "X = X0 + X1 + eps"], ""), "X = (0+1)*\n");
    assert_refused(&["show", "a", "--alphabet", "0,1,10"], "", "a letter is one character");
}

#[test]
fn a_letter_outside_the_alphabet_is_an_error() {
    let commands: [&[&str]; 6] = [
        &["regex", "[abc]"],
        &["regex", "-t", "[abc]"],
        &["regex", "a|c"],
        &["regex", "-t", "a+c"],
        &["regex", "-t", "a ∩ c"],
        &["solve", "X = cX"],
    ];
    for args in commands {
        assert_refused(&[args, &["--alphabet", "ab"]].concat(), "", "`c` is outside the alphabet");
    }
    let run = kleene(&["regex", "--file", "-", "--alphabet", "ab"], "start p; accept p; p c -> p;");
    assert!(run.status == 0 && run.err.contains("`c` is outside"), "{run:?}");
}

#[test]
fn a_minimal_answer_may_have_its_dead_state_or_not() {
    let trim = "start p; accept r; p a -> q; q b -> r; r a,b -> r;";
    let complete = format!("{trim} p b -> z; q a -> z; z a,b -> z;");
    let verdict = |answer: &str, pattern| {
        let args =
            ["equiv", "-t", "--by", "isomorphism", "--alphabet", "ab", "--file", "-", pattern];
        kleene(&args, answer).out
    };
    for answer in [trim, &complete] {
        assert_eq!(verdict(answer, "ab(a+b)*"), "isomorphic\n  p ↦ q0\n  r ↦ q2\n  q ↦ q1\n");
    }
    for more in ["p b -> y; q a -> z; y a,b -> z; z a,b -> z;", "lost a -> r;"] {
        let verdict = verdict(&format!("{trim} {more}"), "ab(a+b)*");
        assert_eq!(verdict, "not isomorphic, though equivalent\n");
    }
    assert_eq!(verdict("start z; z a,b -> z;", "∅"), "isomorphic\n");
}
