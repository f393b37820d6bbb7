//! DOT, Mermaid, SVG and the web page.

use roxmltree::{Document, ParsingOptions};

use crate::{assert_language, jflap, output, run, scratch};

const NAME: &str = r#"<b>"\n&amp;'"#;
const LEXER: &str = r#"if|else|while|return|[a-z_][a-z0-9_]*!|[0-9]+(\.[0-9]+)?|"([^"\\]|\\.)*"|[<>=]=?|/\*[^*]*\*/"#;

/// `show` of an automaton that has markup in a name and in a label.
fn awkward(format: &str) -> String {
    let name = NAME.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    let edge =
        |read| format!("<transition><from>0</from><to>1</to><read>{read}</read></transition>");
    let edges = ["&lt;", "&amp;", "\"", "\\", ""].map(edge).concat();
    let file = jflap(&format!(
        r#"<state id="0" name="{name}"><initial/></state><state id="1"><final/></state>{edges}"#
    ));
    output(&["show", "--file", "-", "--stage", "glushkov", "--format", format], file)
}

fn texts(svg: &str) -> Vec<String> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(svg, options).unwrap();
    let nodes = document.descendants().filter(|node| node.tag_name().name() == "text");
    let mut texts: Vec<String> = nodes.map(|node| node.text().unwrap().into()).collect();
    texts.sort();
    texts
}

#[test]
fn markup_stays_text() {
    assert_eq!(texts(&awkward("svg")), [NAME, r#"["&<\\], ε"#, "q1"]);
    assert_language(awkward("text"), r#"["&<\\]?"#);
    assert_language(awkward("jff"), r#"["&<\\]?"#);
    assert!(awkward("dot").contains(r#"0 [label="<b>\"\\n&amp;amp;'"];"#));
    let mermaid = r##"flowchart LR
    s0(("#60;b#62;#34;#92;n#38;amp#59;#39;"))
    start0[" "] --> s0
    style start0 fill:none,stroke:none
    s1((("q1")))
    s0 -->|"[#34;#38;#60;#92;#92;], ε"| s1
"##;
    assert_eq!(awkward("mermaid"), mermaid);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_the_same_text() {
    let lexer = |format: &str| output(&["show", LEXER, "--format", format], "");
    for show in [&awkward as &dyn Fn(&str) -> String, &lexer] {
        let graphviz = run("dot", &["-Tsvg"], show("dot").as_bytes());
        assert_eq!((graphviz.status, &*graphviz.err), (0, ""));
        assert_eq!(texts(&graphviz.out), texts(&show("svg")));
    }
}

#[test]
fn tikz_has_the_layout_of_the_svg() {
    let [svg, tikz] =
        ["svg", "tikz"].map(|format| output(&["show", "(a|b)*baa", "--format", format], ""));
    let number = |text: &str| text.parse::<f64>().unwrap();
    let states = regex::Regex::new(r"\\node\[state.* at \((.+),(.+)\) \{(.+)\}").unwrap();
    let svg = Document::parse(&svg).unwrap();
    let places = Vec::from_iter(states.captures_iter(&tikz).map(|found| {
        let text = svg.descendants().find(|node| node.text() == Some(&found[3])).unwrap();
        let [x, y] = ["x", "y"].map(|name| number(text.attribute(name).unwrap()));
        // Where the origin of the SVG lies on the page, in centimetres.
        (number(&found[1]) - 0.023 * x, number(&found[2]) + 0.023 * y)
    }));
    assert_eq!((places.len(), tikz.matches("\\draw[->]").count()), (4, 8));
    assert!(places.iter().all(|at| (at.0 - places[0].0).hypot(at.1 - places[0].1) < 0.02));
    assert!(tikz.contains("state, initial") && tikz.contains("state, accepting"));
}

#[test]
#[ignore = "needs pdflatex, TikZ and pdftotext"]
fn pdflatex_draws_the_same_text() {
    let name = r"\input{x}$&#^_%~--x";
    let file =
        jflap(&format!("<state id='0' name='{}'><initial/></state>", name.replace('&', "&amp;")));
    let pictures = [
        output(&["show", "--file", "-", "--stage", "written", "--format", "tikz"], file),
        awkward("tikz"),
        output(&["show", LEXER, "--format", "tikz"], ""),
        output(&["show", "é😀|αß", "--stage", "dfa", "--format", "tikz"], ""),
        output(&["show", "a{140}", "--format", "tikz"], ""),
    ];
    let preamble = r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}";
    let source = format!("{preamble}\\begin{{document}}\n{}\\end{{document}}", pictures.join("\n"));
    let folder = scratch("tikz").into_os_string().into_string().unwrap();
    let (tex, pdf) = (format!("{folder}/a.tex"), format!("{folder}/a.pdf"));
    std::fs::write(&tex, source).unwrap();
    let latex = run("pdflatex", &["-halt-on-error", "-output-directory", &folder, &tex], b"");
    assert_eq!(latex.status, 0, "{}", latex.out);
    let text = run("pdftotext", &[&pdf, "-"], b"").out;
    assert!([name, "U+1F600", "q140"].iter().all(|part| text.contains(part)), "{text}");
}

#[test]
fn no_text_overlaps_or_leaves_the_picture() {
    let float = r"[+-]?(\d+\.\d*|\.\d+)([eE][+-]?\d+)?";
    for (pattern, stage) in [("(a|b)*baa", "dfa"), (float, "glushkov"), (LEXER, "minimal")] {
        let svg = output(&["show", pattern, "--stage", stage, "--format", "svg"], "");
        let document = Document::parse(&svg).unwrap();
        let view = document.root_element().attribute("viewBox").unwrap().split(' ');
        let view: Vec<f64> = view.map(|number| number.parse().unwrap()).collect();
        let mut boxes: Vec<[f64; 4]> = Vec::new();
        for node in document.descendants().filter(|node| node.tag_name().name() == "text") {
            let [x, y] =
                ["x", "y"].map(|name| node.attribute(name).unwrap().parse::<f64>().unwrap());
            let half = 4.2 * node.text().unwrap().chars().count() as f64;
            let [left, top, right, bottom] = [x - half, y - 11.0, x + half, y + 3.0];
            assert!(view[0] < left && right < view[0] + view[2], "{node:?}");
            assert!(view[1] < top && bottom < view[1] + view[3], "{node:?}");
            let is_apart =
                |b: &[f64; 4]| right < b[0] || bottom < b[1] || b[2] < left || b[3] < top;
            assert!(boxes.iter().all(is_apart), "{node:?}");
            boxes.push([left, top, right, bottom]);
        }
        assert!(boxes.len() > 10);
    }
}

#[test]
fn the_page_is_self_contained() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/explained.html");
    output(&["explain", "<i>|&", "--html", path], "");
    let page = std::fs::read_to_string(path).unwrap();
    assert_eq!(page, output(&["explain", "<i>|&", "--html", "-"], ""));
    // Three automata, the generalized one, and what each of four eliminations leaves.
    assert_eq!(page.matches("<svg").count(), 8);
    assert!(page.contains("<h1>&lt;i&gt;|&amp;</h1>"));
    assert!(["<i>", "src=", "href=", "url(", "<script"].iter().all(|text| !page.contains(text)));
}
