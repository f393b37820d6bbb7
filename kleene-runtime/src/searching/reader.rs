//! The search of a text that comes from an [`io::Read`].

use core::borrow::Borrow;
use core::fmt;
use std::io::{self, Read, Write};

use super::{Chunks, Found};
use crate::incoming::Rest;
use crate::matcher::{Plain, Replaceable};
use crate::sets::SetReplacer;
use crate::{Grouping, Regex, Replacer, Set};

/// The first read is short, so that a short input takes little memory. Each that is filled is
/// followed by a longer one, up to a size at which the start of a round no longer counts.
const FIRST_READ: usize = 8 << 10;
const LONGEST_READ: usize = 512 << 10;

/// The search of an input. It buffers by itself, and reads only when it has no match to give.
///
/// ```
/// let mut search = kleene::regex!(r"id=(\d+)").find_reader("a\nid=7\n".as_bytes());
/// while let Some(found) = search.next_match()? {
///     assert_eq!((found.range(), found.line(), &found.captures()[1]), (2..6, 2, "7"));
/// }
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<R, G: Grouping + ?Sized = str> {
    input: R,
    chunks: Chunks<G>,
    read_size: usize,
}

impl<R: Read, G: Grouping + ?Sized> Reader<R, G> {
    fn new(input: R, chunks: Chunks<G>) -> Self {
        Self { input, chunks, read_size: FIRST_READ }
    }

    /// As [`Chunks::with_limit`].
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { chunks: self.chunks.with_limit(bytes), ..self }
    }

    /// The next match, or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// Each holds a [`ReadError`](super::ReadError) with its offset, and all matches before it come
    /// first. One of the input keeps its kind, and the next call reads again. Invalid UTF-8 in a
    /// `str`, and more undecided text than the limit, are `InvalidData`.
    pub fn next_match(&mut self) -> io::Result<Option<Found<'_, G>>> {
        loop {
            if let Some(hit) = self.chunks.next_hit()? {
                return Ok(self.chunks.found(hit));
            }
            if self.chunks.text.rest() == Rest::Nothing {
                return Ok(None);
            }
            self.read()?;
        }
    }

    /// Reads once, and tells whether the input had as much as was asked for.
    fn read(&mut self) -> io::Result<bool> {
        self.chunks.drop_decided();
        let most = self.read_size.min(self.chunks.room());
        let count = self.chunks.text.read_any(&mut self.input, most)?;
        self.chunks.note_arrival(count);
        if count == self.read_size {
            self.read_size = LONGEST_READ.min(2 * count);
        }
        Ok(count == most)
    }
}

impl<R: Read, H: Replaceable + ?Sized, G: Grouping<Text = H> + ?Sized> Reader<R, G> {
    /// Writes the rest of the input to `output`, with its matches replaced. It flushes before each
    /// read. Where matches overlap, each gets its replacement.
    ///
    /// # Errors
    ///
    /// Those of [`Reader::next_match`] and of `output`. What has been written by then is the start
    /// of the right result.
    pub fn replace_all<Kind>(
        mut self,
        mut output: impl Write,
        mut replacer: impl SetReplacer<H, Kind>,
    ) -> io::Result<()> {
        let mut write = |text: H::Owned, flushes| {
            output.write_all(text.borrow().as_ref())?;
            if flushes { output.flush() } else { Ok(()) }
        };
        let (mut ready, mut is_plentiful) = (H::Owned::default(), true);
        loop {
            let outcome = self.chunks.next_match();
            if let Ok(Some(found)) = &outcome {
                found.before().append_to(&mut ready);
                replacer.replace_append(found.rule(), &found.captures().to_plain(), &mut ready);
                if ready.borrow().as_ref().len() > LONGEST_READ {
                    write(core::mem::take(&mut ready), false)?;
                }
                continue;
            }
            let error = outcome.err();
            // After a short read the next may wait, so nothing is left for later.
            if !is_plentiful || error.is_some() {
                self.chunks.settle();
            }
            self.chunks.take_decided().append_to(&mut ready);
            write(core::mem::take(&mut ready), true)?;
            match error {
                Some(error) => return Err(error.into()),
                None if self.chunks.text.rest() == Rest::Nothing => return Ok(()),
                None => is_plentiful = self.read()?,
            }
        }
    }
}

impl<R, G: Grouping + ?Sized> fmt::Debug for Reader<R, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("chunks", &self.chunks).finish_non_exhaustive()
    }
}

impl<G: Grouping + ?Sized> Regex<G> {
    /// The matches of [`Regex::find_iter`], in an input of any size.
    pub fn find_reader<R: Read>(&self, input: R) -> Reader<R, G> {
        Reader::new(input, self.find_chunks())
    }
}

impl<H: Replaceable + ?Sized, G: Grouping<Text = H> + ?Sized> Regex<G> {
    /// Copies `input` to `output` with every match replaced. See [`Reader::replace_all`].
    pub fn replace_all_reader(
        &self,
        input: impl Read,
        output: impl Write,
        replacer: impl Replacer<H>,
    ) -> io::Result<()> {
        self.find_reader(input).replace_all::<()>(output, replacer)
    }
}

impl<const N: usize, H: Plain + ?Sized> Set<N, H> {
    /// The matches of [`Set::find_iter`], in an input of any size.
    pub fn find_reader<R: Read>(&self, input: R) -> Reader<R, H> {
        Reader::new(input, self.find_chunks())
    }

    /// The matches of [`Set::all_matches`], in an input of any size.
    pub fn all_matches_reader<R: Read>(&self, input: R) -> Reader<R, H> {
        Reader::new(input, self.all_matches_chunks())
    }
}

impl<const N: usize, H: Replaceable + ?Sized> Set<N, H> {
    /// Copies `input` to `output` with every match of [`Set::find_iter`] replaced. See
    /// [`Reader::replace_all`].
    pub fn replace_all_reader<Kind>(
        &self,
        input: impl Read,
        output: impl Write,
        replacer: impl SetReplacer<H, Kind>,
    ) -> io::Result<()> {
        self.find_reader(input).replace_all(output, replacer)
    }
}
