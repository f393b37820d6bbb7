//! The timed loops. Every engine goes through the same ones.

use std::ops::Range;

use crate::input::Input;

/// A digest of all that an engine found, cheap enough to compute while it is timed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Answer {
    pub matches: usize,
    checksum: usize,
}

impl Answer {
    #[inline]
    pub fn note(&mut self, span: Range<usize>) {
        self.checksum = self.checksum.rotate_left(7).wrapping_add(span.start ^ (span.end << 24));
    }
}

#[inline]
pub fn validate(input: &Input, mut accepts: impl FnMut(&str) -> bool) -> Answer {
    let mut answer = Answer::default();
    for item in &input.items {
        let accepted = usize::from(accepts(item));
        answer.matches += accepted;
        answer.note(0..accepted);
    }
    answer
}

#[inline]
pub fn search(spans: impl Iterator<Item = Range<usize>>) -> Answer {
    let mut answer = Answer::default();
    for span in spans {
        answer.matches += 1;
        answer.note(span);
    }
    answer
}

/// A macro, because the engines' `Captures` have methods in common but no trait.
macro_rules! captures {
    ($input:expr, $re:expr) => {{
        let mut answer = $crate::work::Answer::default();
        for groups in $input.items.iter().filter_map(|line| $re.captures(line)) {
            answer.matches += 1;
            for group in groups.iter() {
                answer.note(group.map_or(usize::MAX..usize::MAX, |group| group.range()));
            }
        }
        answer
    }};
}
pub(crate) use captures;
