//! DOT as input.

use crate::{assert_language, assert_refused, kleene, output, run};

const GRAPH: &str = include_str!("../files/graph.dot");
const SHOW: &[&str] = &["show", "--file", "-"];
const AWKWARD: [&str; 5] =
    ["(a|b)*baa", "", r"[^\s\S]", r#"\.?.ε? ,?\\N["&]&amp;\n"#, r"(\w|[, ])+\p{Greek}\\"];

#[test]
fn the_conventions_of_pictures_are_read() {
    assert_language(GRAPH, "[ab]*(ab|[0-9])");
    let graphs = [
        r#"digraph { "" [shape=none]; "" -> p; p -> q [label="+, ."]; q [peripheries=2] }"#,
        r#"strict DiGraph g { start -> 0; 0:e -> -1.5 [label=<<b>+</b>|.>]; -1.5 [shape="doublecircle"] }"#,
        r#"digraph { { node [style=invis] i f } i -> p [label=Start]; p -> q [label="+\n."]; q -> f }"#,
        r#"# 1
           digraph { /* } */ __start0 [label=""]; __start0 -> p; subgraph s { node [shape=doublecircle]; q, r }
           edge [label="+"]; p -> { q r }; r -> p [dir=back, label="" + "."]; q -> p [style=invis] }"#,
    ];
    for graph in graphs {
        assert_language(graph, "[+.]");
    }
    assert_language(
        b"digraph { charset=latin1; start -> p; p -> p [label=\"\xE9\"]; p [peripheries=2] }",
        "é*",
    );
    let run = kleene(&["regex", "--file", "-"], GRAPH.replace("label=a", "label=aa"));
    assert!(run.err.contains(":9: `aa` is read as a word"), "{run:?}");
}

/// Graphs whose meaning hangs on a rule of Graphviz, with their languages.
const SUBTLE: [(&str, &str); 6] = [
    ("subgraph s { node [shape=doublecircle] } subgraph s { q } p -> q [label=a]", "a"),
    ("subgraph s { q [peripheries=2] } p -> subgraph s { r } [label=a]", "a"),
    ("subgraph s { } node [shape=doublecircle] subgraph s { q } p -> q [label=a]", "a"),
    ("{ subgraph s { node [shape=doublecircle] r } } subgraph s { q } p -> q -> r [label=a]", "aa"),
    ("q [peripheries=2] p -> q [key=k, label=a] p -> q [key=k, label=b] p -> q [label=c]", "b|c"),
    (
        "q [peripheries=2] p -> q [key=k, label=a] edge [label=b] p -> q [key=k] q -> q [key=k]",
        "ab*",
    ),
];

#[test]
fn subgraphs_and_keys_are_read_as_graphviz_does() {
    for (statements, pattern) in SUBTLE {
        assert_language(format!("digraph {{ start -> p; {statements} }}"), pattern);
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_agrees_on_subgraphs_and_keys() {
    // This format has every node with its shape, and every edge with its label.
    for (statements, pattern) in SUBTLE {
        let graph = format!("digraph {{ start -> p; {statements} }}");
        let graph = graph.replace("peripheries=2", "shape=doublecircle");
        let mut flat = String::new();
        for line in run("dot", &["-Tplain"], graph.as_bytes()).out.lines() {
            match Vec::from_iter(line.split(' '))[..] {
                ["node", name, .., shape, _, _] => flat += &format!("{name} [shape={shape}];"),
                ["edge", "start", to, ..] => flat += &format!("start -> {to};"),
                ["edge", from, to, .., label, _, _, _, _] => {
                    flat += &format!("{from} -> {to} [label={label}];");
                }
                _ => {}
            }
        }
        assert_language(format!("digraph {{ {flat} }}"), pattern);
    }
}

#[test]
fn a_graph_is_read_by_what_it_has_and_not_by_its_name() {
    let theirs = r#"digraph automaton { start0 [shape=none, label=""]; start0 -> 0;
        0 [label=q0, shape=doublecircle]; 0 -> 0 [label="a,b,."] }"#;
    assert_language(theirs, "[ab.]*");
    let ours = output(&["show", ".", "--format", "dot"], "");
    assert_language(ours.replace("automaton", "renamed"), ".");
    assert_language(ours.replace(r#""."]"#, r#""a,b"]"#), "a|b");
    assert_language("digraph { initial -> 0; 0 -> 1 [label=a]; 1 -> final; 0 -> final }", "a?");
}

#[test]
fn sigma_is_the_alphabet() {
    let graph = r#"digraph { start -> p; p -> p [label="Σ"]; p -> q [label="Σ \ {a}"];
        q -> r [label=<&Sigma; - b>]; r [peripheries=2] }"#;
    output(&["equiv", "--file", "-", "[ab]*ba", "--alphabet", "ab"], graph);
    assert_refused(SHOW, graph, "--alphabet ab");
    assert_language(output(&["show", "Σ", "--format", "dot"], ""), "Σ");
}

#[test]
fn its_own_graphs_read_back() {
    for pattern in AWKWARD {
        for stage in ["thompson", "dfa", "minimal"] {
            assert_language(
                output(&["show", pattern, "--stage", stage, "--format", "dot"], ""),
                pattern,
            );
        }
    }
    let course =
        output(&["show", "--notation", "textbook", "--format", "dot", "'.'+','+' '+'+'+'ε'"], "");
    assert_language(course, "[., +ε]");
    let again = ["show", "--file", "-", "--stage", "written", "--format", "dot"];
    let once = output(&again, GRAPH);
    assert_eq!(output(&again, &once), once);
}

#[test]
#[ignore = "needs Graphviz"]
fn what_graphviz_has_laid_out_reads_back() {
    for pattern in AWKWARD {
        let source = output(&["show", pattern, "--stage", "thompson", "--format", "dot"], "");
        assert_language(run("dot", &["-Tdot"], source.as_bytes()).out, pattern);
    }
}

#[test]
fn faults_in_graphs_are_named() {
    let nodes = String::from_iter((0..1001).map(|n| format!("n{n} ")));
    let long = String::from_iter(('一'..'侀').step_by(2));
    let cases = [
        (GRAPH.replace("entry -> q0;", ""), "there is no start state; point an arrow"),
        (GRAPH.replace(" [label=a]", ""), ":9: this edge has no label"),
        (GRAPH.replace("a, b", "a*b"), ":8: the label `a*b` could be a word or an expression"),
        (GRAPH.replace("label=a", "label=a, dir=both"), ":9: this edge has no one direction"),
        (GRAPH.replace("digraph", "graph"), "an automaton is a `digraph`"),
        (GRAPH.replace("q0 -> q1", "q0 -- q1"), ":9: `--` has no direction"),
        (GRAPH.replace("}", ""), "expected `}`, found the end of the file"),
        (GRAPH.replace("\"0-9\"", "\"0-9"), ":12: this string is never closed"),
        (GRAPH.repeat(2), ":15: broken DOT: expected the end of the file"),
        (GRAPH.replace("digraph", "strict digraph").replace("q0 -> q1", "q0 -> q0"), "`strict`"),
        (format!("digraph {}", "{".repeat(100_000)), "limit of 64 levels"),
        (format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}"), "limit of 300000 edges"),
        (GRAPH.replace("a, b", &"a".repeat(2000)), "limit of 1000 bytes"),
        (output(&["show", &format!("[{long}]"), "--format", "dot"], ""), "was cut short"),
    ];
    for (graph, message) in cases {
        assert_refused(SHOW, graph, message);
    }
}
