//! The stack of modes.

use core::fmt::{self, Debug};

/// Room for modes past the depth. Nesting that repeats every 1, 2, 3, 4, 6 or 12 levels fits in it
/// however deep it goes.
const SPARE: usize = 12;

/// The mode of a lexer, and up to `DEPTH` modes to return to. It never allocates.
///
/// An enum `Token` with `#[kleene(modes(..))]` gets an enum `TokenMode`, and its lexer holds one of
/// these in the field `modes`. A callback may return what [`push`](Self::push) or
/// [`pop`](Self::pop) returns, so that a failure becomes an error token.
///
/// ```
/// use kleene::Kleene;
///
/// #[derive(Kleene, Debug, PartialEq)]
/// #[kleene(modes(Outside, Inside))]
/// enum Token {
///     #[token("(", |lex| lex.modes.push(TokenMode::Inside), mode = Outside | Inside)]
///     Open,
///     #[token(")", mode = Inside, pop)]
///     Close,
/// }
///
/// let mut lexer = Token::lexer("(()");
/// assert!(lexer.by_ref().eq([Token::Open, Token::Open, Token::Close].map(Ok)));
/// assert_eq!((lexer.modes.current(), lexer.modes.depth()), (TokenMode::Inside, 1));
/// ```
#[derive(Clone)]
pub struct Modes<Mode, const DEPTH: usize> {
    current: Mode,
    /// How many pushes are open. Those past `DEPTH` have found no room in `below`.
    depth: u32,
    below: [Mode; DEPTH],
    /// The modes that the first pushes past `DEPTH` have left.
    spare: [Mode; SPARE],
    /// How many of the open pushes left a mode that is known: one that is stored, or that is the
    /// same as `SPARE` levels further out.
    known: u32,
}

impl<Mode: Copy + PartialEq, const DEPTH: usize> Modes<Mode, DEPTH> {
    /// The mode whose rules read the next token.
    #[inline]
    pub fn current(&self) -> Mode {
        self.current
    }

    /// How many pushes have not been popped.
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    /// Replaces the current mode.
    #[inline]
    pub fn goto(&mut self, mode: Mode) {
        self.current = mode;
    }

    /// Enters `mode` until the matching [`pop`](Self::pop).
    ///
    /// If the stack is full, it returns `false`. The mode is entered and the push is counted all the
    /// same, so that its `pop` does not end an outer mode.
    #[inline]
    #[must_use = "the stack may be full"]
    pub fn push(&mut self, mode: Mode) -> bool {
        let depth = self.depth();
        let is_known = match self.below.get_mut(depth) {
            Some(slot) => {
                *slot = self.current;
                true
            }
            None => self.keep_spare(depth - DEPTH),
        };
        (self.current, self.depth) = (mode, self.depth.saturating_add(1));
        if is_known {
            self.known = self.depth;
        }
        depth < DEPTH
    }

    /// Whether the current mode can be restored after a push that is `excess` past the depth.
    #[inline]
    fn keep_spare(&mut self, excess: usize) -> bool {
        if let Some(slot) = self.spare.get_mut(excess) {
            *slot = self.current;
        }
        self.known == self.depth && self.spare[excess % SPARE] == self.current
    }

    /// Returns to the mode before the last [`push`](Self::push). If there is none, it changes
    /// nothing and returns `false`.
    ///
    /// It also returns `false` if that push failed, and found no room at all for the mode that it
    /// left. The push is undone then, but the current mode stays.
    #[inline]
    #[must_use = "the stack may be empty"]
    pub fn pop(&mut self) -> bool {
        let Some(depth) = self.depth.checked_sub(1) else { return false };
        self.depth = depth;
        if depth >= self.known {
            return false;
        }
        self.known = depth;
        let depth = depth as usize;
        self.current =
            *self.below.get(depth).unwrap_or_else(|| &self.spare[(depth - DEPTH) % SPARE]);
        true
    }
}

impl<Mode, const DEPTH: usize> Modes<Mode, DEPTH> {
    /// The modes that are stored, from the outermost to the current one.
    fn stored(&self) -> impl Iterator<Item = &Mode> {
        self.below.iter().chain(&self.spare).take(self.depth as usize).chain([&self.current])
    }
}

/// The first mode, with nothing to return to.
impl<Mode: Copy + Default, const DEPTH: usize> Default for Modes<Mode, DEPTH> {
    #[inline]
    fn default() -> Self {
        let first = Mode::default();
        Modes { current: first, depth: 0, below: [first; DEPTH], spare: [first; SPARE], known: 0 }
    }
}

impl<Mode: PartialEq, const DEPTH: usize> PartialEq for Modes<Mode, DEPTH> {
    fn eq(&self, other: &Self) -> bool {
        (self.depth, self.known) == (other.depth, other.known) && self.stored().eq(other.stored())
    }
}

impl<Mode: Eq, const DEPTH: usize> Eq for Modes<Mode, DEPTH> {}

/// The modes from the outermost to the current one.
impl<Mode: Debug, const DEPTH: usize> Debug for Modes<Mode, DEPTH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.stored()).finish()
    }
}

/// Keeps rules with `rewind` from taking turns for ever at one offset.
///
/// At one offset, a mode always picks the same rule. So if more rules rewind there than there are
/// modes, some mode has come round again, and will go on doing so. The exception is a run of pops,
/// which ends with the stack; each that goes lower than any before starts the count afresh.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rewinds {
    at: usize,
    count: u32,
    least_depth: u32,
}

impl Rewinds {
    /// Counts a rewind at `at`, with `depth` pushes open, unless it would be part of a loop.
    #[inline]
    pub(super) fn allow(&mut self, at: usize, depth: usize, mode_count: u32) -> bool {
        let depth = depth as u32;
        if self.count == 0 || at != self.at || depth < self.least_depth {
            *self = Rewinds { at, count: 0, least_depth: depth };
        }
        self.count += 1;
        self.count <= mode_count
    }

    /// What counts at `at`, for a text in which that offset is `new_at`.
    pub(super) fn moved(self, at: usize, new_at: usize) -> Self {
        if self.count > 0 && self.at == at { Self { at: new_at, ..self } } else { Self::default() }
    }
}
