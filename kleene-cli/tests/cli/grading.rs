//! `kleene grade`.

use crate::{Run, assert_refused, kleene, scratch};

const TRIM: &str = "start p; accept r; p a -> q; q b -> r; r a,b -> r;";
const COMPLETE: &str = ",a,b\n→p,q,z\nq,z,r\n*r,r,r\nz,z,z";

/// Grades files with these names and contents. The output has the names without their folder.
fn grade(folder: &str, args: &[&str], files: &[(&str, &str)]) -> Run {
    let folder = format!("{}{}", scratch(folder).display(), std::path::MAIN_SEPARATOR);
    let paths = Vec::from_iter(files.iter().map(|(name, _)| format!("{folder}{name}")));
    paths.iter().zip(files).for_each(|(path, file)| std::fs::write(path, file.1).unwrap());
    let paths = Vec::from_iter(paths.iter().map(String::as_str));
    let run = kleene(&[&["grade", "-t"], args, &paths].concat(), "");
    Run { out: run.out.replace(&folder, ""), ..run }
}

#[test]
fn each_answer_is_a_row() {
    let files = [
        ("ann", TRIM),
        ("bob", "start p; accept p; p a -> ;"),
        ("cal", "a*b"),
        ("dee", "start p; accept q; p ab -> q; q a,b,c -> q;"),
        ("eve", COMPLETE),
    ];
    let run = grade("rows", &["ab(a+b)*", "--alphabet", "ab"], &files);
    let rows = "ann  right\n\
                bob  unreadable  line 1: expected the name of a state, found `;`\n\
                cal  wrong       misses \"aba\"; wrongly accepts \"b\"\n\
                dee  wrong       wrongly accepts \"abc\"\n\
                eve  right\n";
    assert_eq!((run.status, &*run.out), (1, rows));
    assert!(run.err.contains("2 right, 2 wrong, 1 unreadable"), "{run:?}");
}

#[test]
fn the_reference_may_be_a_file() {
    let run = grade("file", &[], &[("solution", COMPLETE), ("ann", TRIM), ("bob", "abΣ*")]);
    assert_eq!((run.status, &*run.out), (0, "ann  right\nbob  right\n"));
    let run = kleene(&["grade", "--file", "table.csv", "graph.dot", "absent", "."], "");
    let verdicts =
        Vec::from_iter(run.out.lines().map(|row| row.split_whitespace().nth(1).unwrap()));
    assert_eq!(verdicts, ["wrong", "unreadable", "unreadable"]);
    assert_refused(&["grade", "absent.jff", "table.csv"], "", "absent.jff: cannot read it");
    assert_refused(&["grade", "a*"], "", "the files of the answers");
}

#[test]
fn a_form_can_be_required() {
    let files = [
        ("a", COMPLETE),
        ("b", TRIM),
        ("c", &format!("{TRIM} p a -> z;")),
        ("d", &format!("{COMPLETE}\nlost,z,r")),
        ("e", ",a,b\n→p,q,y\nq,z,r\n*r,r,r\nz,z,z\ny,z,z"),
        ("f", "ab(a+b)*"),
    ];
    let run = grade("forms", &["ab(a+b)*", "--require", "deterministic,complete,minimal"], &files);
    let rows = "a  right\n\
                b  wrong       not complete: p lacks 'b'\n\
                c  wrong       not deterministic at p; not complete: p lacks 'b'\n\
                d  wrong       not minimal: 1 state too many\n\
                e  wrong       not minimal: 1 state too many\n\
                f  wrong       an expression, not an automaton\n";
    assert_eq!(run.out, rows);
    assert_eq!(grade("minimal", &["ab(a+b)*", "--require", "minimal"], &files[..2]).status, 0);
}

#[test]
fn a_spreadsheet_keeps_the_words_as_they_are() {
    let files = [("a", "=1"), ("b", "ε+007+10"), ("c", "(0")];
    let run = grade("csv", &["ε+007", "--format", "csv"], &files);
    let rows = "\u{FEFF}file,verdict,misses,wrongly accepts,remarks\n\
                a,wrong,ε,'=1,\n\
                b,wrong,,10,\n\
                c,unreadable,,,\"line 1: unclosed bracket; help: close it, or put it in quotes\"\n";
    assert_eq!(run.out, rows);
    assert!(grade("zeros", &["007", "--format", "csv"], &files[..1]).out.contains(",'007,"));
}
