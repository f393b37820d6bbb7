//! From a label as DOT has it to the text that Graphviz draws.

const ENTITIES: [(&str, char); 10] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Sigma", 'Σ'),
    ("empty", '∅'),
];

/// A quoted label. `\N`, the name of the node, stays as it is if it is the whole label.
pub(super) fn plain(label: &str) -> String {
    // In LaTeX, as `dot2tex` takes it, a backslash begins a command.
    let command = label.trim_matches('$');
    if matches!(command, r"\N" | r"\epsilon" | r"\varepsilon" | r"\lambda" | r"\Sigma") {
        return command.into();
    }
    let mut text = String::new();
    let mut chars = label.chars();
    while let Some(c) = chars.next() {
        text.push(match (c == '\\').then(|| chars.next()).flatten() {
            Some('n' | 'l' | 'r') => '\n',
            // Graphviz drops this backslash, but its writer meant `Σ \ {a}`.
            Some(' ' | '{') if text.trim_end() == "Σ" => {
                return format!("Σ\\{}", label.split_once('\\').unwrap_or_default().1);
            }
            escaped => escaped.unwrap_or(c),
        });
    }
    without_entities(&text)
}

/// A label in angle brackets, without its tags.
pub(super) fn html(label: &str) -> String {
    let mut pieces = label.split('<');
    let mut text = String::from(pieces.next().unwrap_or_default());
    for (tag, after) in pieces.filter_map(|piece| piece.split_once('>')) {
        text.extend(tag.get(..2).filter(|name| name.eq_ignore_ascii_case("br")).map(|_| '\n'));
        text += after;
    }
    without_entities(text.trim())
}

fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, after)| Some((entity(name)?, after)));
        let (c, after) = known.unwrap_or(('&', piece));
        decoded.push(c);
        decoded += after;
    }
    decoded
}

fn entity(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        return ENTITIES.iter().find(|entity| entity.0 == name).map(|entity| entity.1);
    };
    char::from_u32(match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16).ok()?,
        None => number.parse().ok()?,
    })
}
