//! Pictures for LaTeX, laid out as the SVG is. They need TikZ's library `automata` and nothing else.

use kleene_automata::draw::Diagram;

use super::figure::{Edge, Figure};
use super::layout::START_ARROW;
use crate::sketch::Point;

/// The centimetres of a pixel, at which the room that is left for text fits a 10 pt typewriter.
const UNIT: f64 = 0.023;

/// A picture that is wider or taller than this, in centimetres, is scaled down to fit a page.
const PAGE: Point = Point { x: 15.0, y: 19.0 };

/// TeX has no length past about 575 cm.
const MAX_LENGTH: f64 = 560.0;

#[rustfmt::skip]
const GREEK: [(char, &str); 35] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"),
    ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"), ('ϵ', "epsilon"), ('ϕ', "phi"),
];

const SYMBOLS: [(char, &str); 6] =
    [('∅', "emptyset"), ('…', "ldots"), ('·', "cdot"), ('×', "times"), ('÷', "div"), ('→', "to")];

pub(crate) fn tikz(diagram: &Diagram) -> Result<String, String> {
    let Figure { shapes, edges, corners: [low, high] } = Figure::new(diagram)?;
    let (width, height) = ((high.x - low.x) * UNIT, (high.y - low.y) * UNIT);
    if width.max(height) > MAX_LENGTH {
        return Err(format!(
            "the picture is past TeX's limit of {MAX_LENGTH} cm; use `--format svg`"
        ));
    }
    let scale = (PAGE.x / width).min(PAGE.y / height).min(1.0);
    let place = |at: Point| format!("({:.2},{:.2})", (at.x - low.x) * UNIT, (high.y - at.y) * UNIT);
    let text = |at: Point, text: &str| format!("node[words] at {} {{{}}}", place(at), escape(text));

    let mut picture = format!(
        "% In the preamble: \\usepackage{{tikz}} \\usetikzlibrary{{automata}}\n\
         \\begin{{tikzpicture}}[scale={scale:.3}, transform shape, >=stealth, initial text={{}},\n    \
         initial distance={:.2}cm, font=\\fontsize{{10}}{{12}}\\ttfamily, inner sep=0pt,\n    \
         line width={:.2}pt, words/.style={{anchor=base}}]\n",
        START_ARROW * UNIT,
        0.5 * scale.sqrt()
    );
    for (index, (node, shape)) in diagram.nodes().iter().zip(&shapes).enumerate() {
        let mut style = String::from("state");
        style.extend(node.is_start.then_some(", initial"));
        style.extend(node.is_accepting.then_some(", accepting"));
        let (radius, stretch) = (shape.radius * UNIT, shape.stretch * UNIT);
        style += &format!(", minimum size={:.2}cm", 2.0 * radius);
        if stretch > 0.0 {
            let width = 2.0 * (radius + stretch);
            let corners = radius * scale;
            style +=
                &format!(", rectangle, rounded corners={corners:.2}cm, minimum width={width:.2}cm");
        }
        let (at, name) = (place(shape.centre), escape(&node.name));
        picture += &format!("  \\node[{style}] (s{index}) at {at} {{{name}}};\n");
        if let Some(caption) = &node.caption {
            picture += &format!("  \\{};\n", text(shape.caption_at(), caption));
        }
    }
    for Edge { curve, label, at } in &edges {
        picture += &format!("  \\draw[->] {}", place(curve.start));
        for [a, b, end] in curve.pieces.iter().map(|piece| piece.map(place)) {
            picture += &format!("\n    .. controls {a} and {b} .. {end}");
        }
        picture += &format!(" -- {}\n    {};\n", place(curve.tip.at), text(*at, label));
    }
    Ok(picture + "\\end{tikzpicture}\n")
}

/// `text` for pdfLaTeX's typewriter font. A character that it lacks is shown by its number.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let command = GREEK.iter().chain(&SYMBOLS).find(|known| known.0 == c);
        escaped += &match c {
            _ if let Some((_, name)) = command => format!("$\\{name}$"),
            '#' | '$' | '%' | '&' => format!("\\{c}"),
            // LaTeX's own commands for these leave the font, and babel makes commands of the last.
            '\\' | '{' | '}' | '_' | '^' | '~' | '"' => format!("\\symbol{{{}}}", u32::from(c)),
            ' ' if escaped.is_empty() || escaped.ends_with(' ') || chars.peek().is_none() => {
                "\\ ".into()
            }
            // Such pairs are ligatures.
            '-' | ',' | '<' | '>' | '\'' | '`' | '!' | '?'
                if chars.peek().is_some_and(|&next| next == c || next == '`') =>
            {
                format!("{c}\\kern0pt{{}}")
            }
            '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
            ' '..='~' | 'À'..='ÿ' if !"ÐÞðþ".contains(c) => c.into(),
            _ => format!("{{\\tiny U+{:04X}}}", u32::from(c)),
        };
    }
    escaped
}
