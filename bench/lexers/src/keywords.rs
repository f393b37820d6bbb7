// A grammar too long to write out. Both build scripts include this, and so does the benchmark.

/// 900 words of two or three syllables.
fn keywords() -> Vec<String> {
    let syllables = "al be con dis ex for gra hy in jo ke lo mo non op pre quo re sub ta un ver \
                     with xe yo ze cur dec end fil";
    let syllables: Vec<&str> = syllables.split_whitespace().collect();
    let word =
        |n: usize| [syllables[n / 30], syllables[n % 30], ["", "s", "ing"][n % 7 % 3]].concat();
    (0..900).map(word).collect()
}

/// Writes `keywords.rs` for a build script: an enum of those words, each with a `boundary` after it.
#[allow(dead_code, reason = "the benchmark itself needs only the words")]
fn write_keywords(derive: &str, boundary: &str) {
    let rule = |(n, word)| format!("#[regex(r\"{word}{boundary}\")] Keyword{n},\n");
    let (rules, options): (String, _) =
        (keywords().iter().enumerate().map(rule).collect(), derive.to_lowercase());
    let source = format!(
        r#"#[derive({derive}, Clone, Copy, Debug)]
        #[{options}(skip r"[ \t\r\n]+")]
        pub enum Keywords {{
            {rules}
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
            #[regex("[0-9]+")] Number,
            #[regex("[-+*/<>=!(),.;']")] Mark,
        }}"#
    );
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join("keywords.rs"), source).unwrap();
}
