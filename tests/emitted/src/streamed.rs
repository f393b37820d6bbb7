//! Searches of a text that comes in random pieces, against those of the whole text.

use std::ops::Range;

use fastrand::Rng;
use kleene::searching::Chunks;
use kleene::{Captures, Grouping};

use crate::Groups;
use crate::searches::same_items;
use crate::subject::groups;
use crate::verdict::{Verdict, same};

/// A rule, a line and groups.
type Item = (usize, u64, Groups);

/// Checks that a `search` gives the matches of the `whole` text, and hands out all text between them.
pub fn compare_in_pieces<'t, G: Grouping + ?Sized>(
    search: &dyn Fn() -> Chunks<G>,
    whole: impl Iterator<Item = (usize, Captures<'t, G>)>,
    text: &[u8],
    seed: u64,
) -> Verdict {
    let line = |at: usize| 1 + text[..at].iter().filter(|&&byte| byte == b'\n').count() as u64;
    let expected: Vec<Item> = whole
        .map(|(rule, found)| (rule, line(found.get_match().start()), groups(&found)))
        .collect();
    let mut unmatched = vec![true; text.len()];
    expected
        .iter()
        .filter_map(|item| item.2[0].clone())
        .for_each(|span| unmatched[span].fill(false));
    let unmatched: Vec<u8> =
        text.iter().zip(unmatched).filter_map(|(&byte, is)| is.then_some(byte)).collect();

    let rng = &mut Rng::with_seed(seed);
    for longest in [1, 5, text.len() / 2 + 1] {
        let (mut run, mut at, pause) = (Run::new(search()), 0, rng.usize(..=text.len()));
        while at < text.len() {
            let end = text.len().min(at + rng.usize(1..=longest));
            run.push(Some(&text[at..end]))?;
            if (at..end).contains(&pause) {
                // What is decided does not depend on how the text came.
                let mut at_once = Run::new(search());
                at_once.push(Some(&text[..end]))?;
                same(
                    format_args!("matches by {end}, in pieces of {longest}"),
                    &run.items,
                    &at_once.items,
                )?;
            }
            at = end;
        }
        run.push(None)?;
        same_items(&format!("in pieces of {longest}"), &run.items, &expected)?;
        same(format_args!("unmatched, in pieces of {longest}"), &run.unmatched, &unmatched)?;
    }
    Ok(())
}

struct Run<G: Grouping + ?Sized> {
    search: Chunks<G>,
    items: Vec<Item>,
    unmatched: Vec<u8>,
}

impl<G: Grouping + ?Sized> Run<G> {
    fn new(search: Chunks<G>) -> Self {
        Self { search, items: Vec::new(), unmatched: Vec::new() }
    }

    fn push(&mut self, piece: Option<&[u8]>) -> Verdict {
        match piece {
            Some(piece) => self.search.push(piece),
            None => self.search.finish(),
        }
        while let Some(found) = self.search.next_match().map_err(|error| error.to_string())? {
            let narrow = |span: Range<u64>| span.start as usize..span.end as usize;
            let groups =
                (0..found.captures().len()).map(|group| found.group_range(group).map(narrow));
            self.items.push((found.rule(), found.line(), groups.collect()));
            self.unmatched.extend(found.before().as_ref());
        }
        self.unmatched.extend(self.search.unmatched().as_ref());
        Ok(())
    }
}
