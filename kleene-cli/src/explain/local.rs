//! The three sets of a language, and whether they define it.

use kleene_automata::{Class, Dfa, Error, LocalLanguage};

use super::report::Report;
use super::tables::{Names, edges};

pub(super) fn explain(report: &mut Report, minimal: &Dfa, name: Names) -> Result<(), Error> {
    let (local, notation) = (LocalLanguage::of(minimal)?, report.notation);
    report.paragraph(format!(
        "A language is local if three sets define it: the letters that its words start with, those \
         that they end with, and their factors of two letters. The empty word is {}in the language.",
        if local.is_nullable() { "" } else { "not " }
    ));
    let letters =
        |class: &Class| if class.is_empty() { "∅".into() } else { notation.label(class) };
    let ends = [("first", local.first()), ("last", local.last())];
    report.table(&["set", "letters"], ends.iter().map(|end| vec![end.0.into(), letters(&end.1)]));
    let (factors, used) = (local.factors(), minimal.to_nfa().used_symbols());
    let row = |(letter, next): &(Class, Class)| {
        [letter, next, &used.difference(next)].map(letters).to_vec()
    };
    report.table(&["letter", "followed by", "never by"], factors.iter().map(row));
    report.paragraph(format!(
        "The local automaton accepts what the sets allow. It starts in {}, and each other state \
         stands for the letter last read.",
        name(0)
    ));
    edges(report, &local.automaton().to_nfa(), name);
    report.paragraph(match minimal.locality_witness()? {
        None => "It accepts just the language, which is therefore local.".into(),
        Some(word) => {
            format!("It accepts {word:?}, so the language, which lacks that, is not local.")
        }
    });
    Ok(())
}
