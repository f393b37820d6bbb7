//! Stopping a lexer and going on later: when more text has come, or after an edit.

use kleene_engine::{Lookback, utf8};

use super::memory::{Memos, States};
use super::modes::Rewinds;
use super::supply::After;
use super::{Kleene, Lexer, Source};

/// The [`Checkpoint`] of a type of tokens. For one that borrows, write `Token<'static>`.
pub type CheckpointOf<Token> = Checkpoint<
    <Token as Kleene<'static>>::Modes,
    <<Token as Kleene<'static>>::__Memory as Memos>::Lookbehinds,
>;

/// All that a lexer needs to go on from an offset, but for its text and its extras: the modes,
/// what look-behinds have seen, and whether the end has been lexed.
///
/// It is made by [`Lexer::checkpoint`], borrows nothing and never allocates. Name its type with
/// [`CheckpointOf`]. The default is the start of a text.
///
/// Two lexers whose checkpoints are equal, and which have the same text ahead, yield the same
/// tokens from there on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint<Modes, Lookbehinds> {
    offset: usize,
    modes: Modes,
    history: History<Lookbehinds>,
    /// The character before the offset, which assertions such as `\b` look at, and its length.
    last: ([u8; 4], u8),
    end_is_lexed: bool,
}

impl<Modes, Lookbehinds> Checkpoint<Modes, Lookbehinds> {
    /// Where the next token starts, or a skip before it.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Changes the offset, for a text that has grown or shrunk before it.
    pub fn move_to(&mut self, offset: usize) {
        self.offset = offset;
    }

    /// How many bytes at the start of the text are no longer needed: all before the offset, but for
    /// the last character. You must remove them, since the checkpoint now counts without them.
    #[must_use = "so many bytes must be removed from the text"]
    pub fn drop_consumed(&mut self) -> usize {
        let consumed = self.offset.saturating_sub(self.last.1.into());
        self.offset -= consumed;
        consumed
    }
}

impl<Modes: Default, Lookbehinds: States> Default for Checkpoint<Modes, Lookbehinds> {
    fn default() -> Self {
        let history = History { lookbehinds: Lookbehinds::UNKNOWN, rewinds: Rewinds::default() };
        let modes = Modes::default();
        Checkpoint { offset: 0, modes, history, last: ([0; 4], 0), end_is_lexed: false }
    }
}

/// The part of a lexer's memory that cannot be learnt again from the text after an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct History<Lookbehinds> {
    lookbehinds: Lookbehinds,
    rewinds: Rewinds,
}

impl<Lookbehinds: States> History<Lookbehinds> {
    /// That of `text[..at]`.
    pub fn new(memory: &mut impl Memos<Lookbehinds = Lookbehinds>, text: &[u8], at: usize) -> Self {
        let mut lookbehinds = Lookbehinds::UNKNOWN;
        let mut states = lookbehinds.as_mut().iter_mut();
        memory.each_mode(&mut |rules, memo| {
            let Some((behind, last)) = rules.behind().zip(memo.lookback()) else { return };
            if let Some(state) = states.next() {
                *state = behind.state_at(last, text, at) as u16;
            }
        });
        let rewinds = memory.rewinds().map_or(Rewinds::default(), |rewinds| rewinds.moved(at, 0));
        History { lookbehinds, rewinds }
    }

    /// The memory of a lexer that has this history at the offset `at`.
    pub fn memory<Memory: Memos<Lookbehinds = Lookbehinds>>(self, at: usize) -> Memory {
        let mut memory = Memory::default();
        self.set_lookbehinds(&mut memory, at);
        if let Some(rewinds) = memory.rewinds() {
            *rewinds = self.rewinds.moved(0, at);
        }
        memory
    }

    pub fn set_lookbehinds(mut self, memory: &mut impl Memos, at: usize) {
        let mut states = self.lookbehinds.as_mut().iter();
        memory.each_mode(&mut |rules, memo| {
            let Some(last) = rules.behind().and(memo.lookback()) else { return };
            if let Some(&state) = states.next() {
                *last = Lookback { state: state.into(), at };
            }
        });
    }
}

/// Where the character before `at` starts, or 0 at the start of `text`.
pub(super) fn last_character(text: &[u8], at: usize) -> usize {
    if at == 0 { 0 } else { utf8::last_start(text, at) }
}

impl<'source, Token: Kleene<'source>> Lexer<'source, Token> {
    /// All that another lexer needs to [go on](Self::resume) after the current token.
    pub fn checkpoint(
        &mut self,
    ) -> Checkpoint<Token::Modes, <Token::__Memory as Memos>::Lookbehinds> {
        let (text, at) = (self.source.as_ref(), self.cursor.end);
        let (character, mut bytes) = (&text[last_character(text, at)..at], [0; 4]);
        bytes[..character.len()].copy_from_slice(character);
        Checkpoint {
            offset: self.span().end,
            modes: self.modes.clone(),
            history: History::new(&mut self.memory, text, at),
            last: (bytes, character.len() as u8),
            end_is_lexed: self.cursor.after == After::Nothing && at == text.len(),
        }
    }

    /// Goes on from `checkpoint`, which may come from a lexer of another text. The character before
    /// its offset must be the same in both. The extras stay as they are.
    ///
    /// # Panics
    ///
    /// If its offset is past the end of the source, or inside a character of a `str`.
    #[track_caller]
    pub fn resume(
        &mut self,
        checkpoint: &Checkpoint<Token::Modes, <Token::__Memory as Memos>::Lookbehinds>,
    ) {
        let at = checkpoint.offset.wrapping_sub(self.cursor.window.offset);
        assert!(
            self.source.is_boundary(at),
            "cannot resume past the end of the source, or inside a character"
        );
        (self.cursor.start, self.cursor.end) = (at, at);
        (self.modes, self.memory) = (checkpoint.modes.clone(), checkpoint.history.memory(at));
        if self.cursor.after != After::More {
            let is_lexed = checkpoint.end_is_lexed && at == self.source.len();
            self.cursor.after = if is_lexed { After::Nothing } else { After::End };
        }
    }

    /// As [`next`](Iterator::next), with the *look-ahead* of the token: how many bytes after its
    /// end were looked at to find it, or the skips before it. An edit further on cannot change it.
    ///
    /// The count may be too high, but never too low. The end of the text counts as one more byte,
    /// so a token that has seen it depends on whatever is appended. So does one whose callback has
    /// looked at the [`remainder`](Self::remainder), or has bumped.
    pub fn next_with_lookahead(&mut self) -> Option<(Result<Token, Token::Error>, usize)> {
        let mut seen = 0;
        *self.cursor.has_looked_ahead.get_mut() = false;
        loop {
            // The derived code does not tell how far it reads, so the tables read the same again.
            let (rules, mut memory) = (Token::__rules(&self.modes), self.memory.clone());
            let (from, token) = (self.cursor.end, Token::__step(self));
            let (text, to) = (self.source.as_ref(), self.cursor.start);
            memory.each_mode(&mut |mode, memo| {
                if core::ptr::eq(mode, rules) {
                    seen = rules.seen(memo, text, from..=to).max(seen);
                }
            });
            if let Some(token) = token {
                if *self.cursor.has_looked_ahead.get_mut() {
                    seen = text.len() + 1;
                }
                return Some((token, seen.saturating_sub(self.cursor.end)));
            }
            if !self.goes_on() {
                return None;
            }
        }
    }
}
