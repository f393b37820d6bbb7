//! `kleene explain`: the report, as text and as a page.

use std::path::Path;

use same_file::Handle;

use crate::args::{Explain, Options, Source};
use crate::explain::explain;
use crate::operand::{Operand, is_standard};
use crate::tell::Failure;

pub(super) fn run(
    source: &Source,
    operand: &Operand,
    args: &Explain,
    options: &Options,
) -> Result<String, Failure> {
    let page = args.html.as_deref().filter(|path| !is_standard(path));
    if let Some(path) = page.filter(|path| is_input(path, source)) {
        let path = path.display();
        return Err(format!("{path}: --html would overwrite the input; give it another path"));
    }
    let report = explain(operand, args, options.notation())?;
    match page {
        Some(path) => std::fs::write(path, report.to_html())
            .map_err(|error| format!("{}: cannot write it: {error}", path.display()))?,
        None if args.html.is_some() => return Ok(report.to_html()),
        None => {}
    }
    Ok(report.to_text())
}

/// Whether `path` is the file of `source`, be it through a link or a redirection.
fn is_input(path: &Path, source: &Source) -> bool {
    // To open a pipe would be to wait for it.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = match source {
        Source::File(file) if is_standard(file) => Handle::stdin().ok(),
        Source::File(file) => open(file),
        // With `--file` forgotten, this is still someone's work.
        Source::Pattern(pattern) => open(pattern.as_ref()),
    };
    input.is_some() && input == open(path)
}
