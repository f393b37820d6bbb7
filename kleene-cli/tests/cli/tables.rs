//! Transition tables, in and out.

use crate::{assert_language, assert_refused, jflap, kleene, output};

const TABLE: &str = include_str!("../files/table.csv");
const SHOW: &[&str] = &["show", "--file", "-"];

#[test]
fn tables_are_read_as_people_write_them() {
    let tables = [
        TABLE,
        "Q;a;b;Ε;Notes\n→p;p q;p;;* so far\nq;;r\nr;;;s\n*s;;;;done",
        ",a,b\n->q0,{q0, q1},q0\nq1,{},q2\n*q2,∅,\n",
        "a,b\n>p,{p,q},p\nq,-,r\nr*,-,-",
        "sep=;\nState;a;b\r\n;;\r\n→ 0;0,1;0\r\n1;;2\r\n* 2\r\n",
        "Homework 3, Jane, 2024\nState\tInput\t\n\ta\tb\n*2\t–\t–\n1\t–\t2\n'->0\t{0 1}\t0\n",
        "Title,,,,\n,,,,\n,,state,'a',b\n,→,p,\"{p,q}\",p\n,,q,,*r\n,*,r,,\n\n→ marks the start\n",
        "Sheet 1, part b, 2024\nδ,0,a,b\n→{0},∅,{1,0},{0}\n{0,1},∅,{0,1},{0,2}\n*{0,2},,{0,1},{0}\n∅,∅,∅,∅",
        "\"\",\"a,b\",a,b,\n\"→p\",p,q,,\nq,,,r,\nr,,,,*\n",
    ];
    for table in tables {
        assert_language(table, "[ab]*ab");
    }
    assert_language(",[0-9],a-c,\",\",\\s\n↔p,p,p,p,p", r"[0-9a-c,\s]*");
    assert_language(TABLE.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "[ab]*ab");
    assert_language(b"# encoding: windows-1252\n;\xE9\n->*p;p\n", "é*");
}

#[test]
fn any_layout_and_any_marks_are_read() {
    let tables = [
        // Markdown
        "| δ | a | b |\n|---|:-:|---|\n| → p | {p, q} | p |\n| q | | r |\n| * r | | |",
        "# Sheet 2\n\nMy answer:\n\nState | `a` | `b`\n--- | --- | ---\n$\\to p$ | $\\{p, q\\}$ | p\n\
         **q** | $\\emptyset$ | r\n\\*r | - | -\n\nThat is all.",
        // Blanks
        "state a b\n->p {p, q} p\nq - r\n*r - -",
        "a b\n-> p p,q p\nq - r\n* r - -",
        "Exercise 3\n\n       a      b\n→ p    p, q   p\n  q           r\n* r\n\n* marks the end",
        " δ  | a     b\n----+--------\n→ 0 | {0,1} 0\n  1 |       2\n* 2 | ∅     ∅",
        "    state  a      b  What it means\n→   p      {p,q}  p  so far nothing\n    q             r  an a\n \
         *  r",
        // Letters down the side
        "δ,→p,q,*r\na,{p,q},-,-\nb,p,r,-",
        "Exercise 3\n;0;1;2\na;0 1;;\nb;0;2;\ninitial;x;;\nfinal;;;x",
        "   →p     q  *r\na  {p,q}  -  -\nb  p      r  -",
        "|   | →p | q | *r |\n|-|-|-|-|\n| a | p,q | | |\n| b | p | r | |",
        // Columns of marks
        "state,a,b,initial,final\np,{p,q},p,yes,no\nq,,r,no,no\nr,,,no,yes",
        "Start?,Accepting,State,a,b\n1,0,0,{0,1},0\n0,0,1,,2\n0,1,2,,",
        "state,a,b,start,F\n2,,,✗,✓\n1,,2,✗,✗\n0,{0,1},0,✓,✗",
        "initial final state a b\nx - p {p,q} p\n- - q - r\n- x r - -",
        ";état;a;b\nE;0;0,1;0\n;1;;2\nS;2;;",
        "état,a,b,\nE,{E,S},E,E\nS,,F,\nF,,,S",
        "   état a   b\nE  0    0,1 0\n   1    -   2\nS  2    -   -",
        ",a,b\nE 0,{0,1},0\n1,,2\n2 (S),,",
        "type,name,a,b\nS,p,{p,q},p\n,q,,r\nF,r,,",
        "state,a,b\n→start,{start,mid},start\nmid,,end\n*end,,",
        // Remarks
        "state,a,b,Why?\n→p,{p,q},p,anything\nq,,r,a\n*r,,,\"a, b\"",
        "state,a,b,so far\n→p,{p,q},p,start\nq,,r,end\n*r,,,end",
        "No.,state,Bemerkung,a,b\n1,→p,Anfang,{p,q},p\n2,q,,,r\n3,*r,Ende,,",
    ];
    for table in tables {
        let run = kleene(&["equiv", "--file", "-", "[ab]*ab"], table);
        assert_eq!((&*run.out, &*run.err), ("equivalent\n", ""), "{table}");
    }
    assert_language("state,a\n->q0,q1\n*q1,q1\n-> * q2,", "a*");
    assert_language(",,a\nE/S,0,0", "a*");
    let run = kleene(&["regex", "--file", "-"], ",,a\nS,0,1\nE,1,1");
    assert!(run.err.contains("`S` is read as an exit"), "{run:?}");
}

#[test]
fn the_header_declares_the_alphabet() {
    let run = kleene(&["op", "complement", "--file", "-"], ",a,b\n→*p,p,-\n");
    assert_eq!(run.err, "");
    assert_language(run.out, "a*b[ab]*");
}

#[test]
fn faults_in_tables_are_named() {
    let cases = [
        (",a,b\np,p,q\n*q,q,q", "no start state; put `→`"),
        (",a,b\n→p,p,q\n*r,r,r", ":2: unknown state `q`"),
        (",a\n→p,p\np,p", ":3: the state `p` has two rows"),
        (",a,a\n→p,p,p", ":1: two columns are headed `a`"),
        (",a,b\n→p,p,p,q\nq,q,q", ":2: `q` is under no letter"),
        (",a\n→p,p\n,p", ":3: this row has no state"),
        ("→p,p,q\n*q,q,q", ":1: the table has no header"),
        ("state,coin,push\n→p,p,p", ":1: the heading `coin` is no letter"),
        ("state,coin,push\n0,1,2\n→1,1,2\n*2,2,2", ":1: the heading `coin` is no letter"),
        (",a\n→p,{p,q}\nq,p\n{p,q},p", ":2: `{p,q}` is both a state and a set"),
        (",[e\u{301}]\n→p,p", "has an accent as a character of its own"),
        ("state coin push\n0 1 2\n→1 1 2\n*2 2 2", ":1: the heading `coin` is no letter"),
        ("state,a,b\nq,x,y\n→*p,p,p", ":2: unknown state `x`"),
        ("δ,→p,*q\na,p,q\nb,q,x", ":3: unknown state `x`"),
        ("| | a |\n|-|-|\n| →p | x |", ":3: unknown state `x`"),
        ("state a b\n→p p x\n*q q q", ":2: unknown state `x`"),
        ("δ a b\n→*even even", ":2: `→*even` is under no one heading"),
        ("a,state,b\np,→p,p", ":1: the heading `a` has states under it"),
        ("state a b\n→q0 q1 q0\n*q1 q1", ":3: `q1` shares its column"),
        (",a,final\n→p,p,maybe", "`maybe` under `final` is neither"),
        (",[z-a]\n→p,p", ":1: invalid character class range"),
    ];
    for (table, message) in cases {
        assert_refused(SHOW, table, message);
    }
    assert_refused(SHOW, ",".repeat(2_100_000), "limit of 2000000 cells");
}

#[test]
fn every_stage_reads_back() {
    let patterns =
        ["(a|b)*baa", "", r"[^\s\S]", r##"[=+\-@,;"'{}*→ελ \t\n\\\[]x?"##, r"\w+.\d", "(?s)."];
    for pattern in patterns {
        for stage in ["thompson", "dfa", "minimal"] {
            assert_language(
                output(&["show", pattern, "--stage", stage, "--format", "csv"], ""),
                pattern,
            );
        }
    }
}

#[test]
fn what_is_written_stays_text() {
    let names = ["=cmd()", "007", "1e5", "MAR1", "true", "-", "q'", "12"];
    let state = |(id, name)| format!("<state id='{id}' name=\"{name}\"><initial/><final/></state>");
    let edge = |id| format!("<transition><from>7</from><to>{id}</to><read>=</read></transition>");
    let states = String::from_iter(names.into_iter().enumerate().map(state));
    let file = jflap(&(states + &edge(1)));
    let table = output(&["show", "--file", "-", "--stage", "written", "--format", "csv"], file);
    let expected =
        "\u{FEFF}state,[=]\n*s0,∅\n*007,∅\n*1e5,∅\n*MAR1,∅\n*true,∅\n*s1,∅\n*q',∅\n→*12,'007\n";
    assert_eq!(table, expected);
    assert_language(table, "=?");
}

#[test]
fn the_names_may_stand_right_of_all_letters() {
    for table in [
        "a,b,state\nq1,q0,->q0\nq1,q1,*q1\n",
        "Has an a\na;b;\n1;1;*1\n1;0;->0\n",
        "a,b,state,mark\nq1,q0,q0,start\nq1,q1,q1,final\n",
        "a   b   state\nq1  q0  ->q0\nq1  q1  *q1\n",
        "|a|b|state|\n|-|-|-|\n|q1|q0|->q0|\n|q1|q1|*q1|\n",
    ] {
        assert_language(table, "b*a[ab]*");
    }
    let show = ["show", "--file", "-"];
    assert_refused(&show, "a,b,state\nq1,q0,q0\nq1,q1,q1\n", "there is no start state");
    assert_refused(&show, "a,state,b\nq1,->q0,q0\nq1,*q1,q1\n", "stands left of the names");
}
