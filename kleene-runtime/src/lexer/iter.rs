//! The iterator that users hold.

use core::fmt::{self, Debug};
use core::ops::Range;

use kleene_engine::rarely;

use super::cursor::Cursor;
use super::location::Place;
use super::memory::Memos;
use super::source::Sealed;
use super::supply::{After, Need, Window};
use super::{Kleene, Location, Source, Span, SpannedIter};

pub(super) const ON_BOUNDARIES: &str = "tokens start and end on boundaries";

/// An iterator over the tokens of a text. It never allocates.
///
/// Input that no rule matches yields an `Err`, and lexing goes on after it.
///
/// ```
/// use kleene::Kleene;
///
/// #[derive(Kleene, Debug, PartialEq)]
/// #[kleene(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("so\n  weit?");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span()), ("weit", 5..9));
/// assert_eq!(lexer.location().to_string(), "2:3");
/// assert_eq!(lexer.peek(), Some(Err(())));
/// ```
pub struct Lexer<'source, Token: Kleene<'source>> {
    pub(super) source: &'source Token::Source,
    pub(super) cursor: Cursor<'source>,
    pub(super) place: Place,
    pub(super) memory: Token::__Memory,
    /// The mode and [those to return to](super::lexing::Modes), or `()` for an enum without modes.
    pub modes: Token::Modes,
    /// The state that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Kleene<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, whose callbacks start from `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at(source, Cursor::new(&Window::ALL, 0, After::End), extras)
    }

    #[inline]
    fn at(source: &'source Token::Source, cursor: Cursor<'source>, extras: Token::Extras) -> Self {
        Lexer {
            source,
            cursor,
            place: Place::START,
            memory: Default::default(),
            modes: Default::default(),
            extras,
        }
    }

    /// A lexer for a text of which only the beginning has arrived.
    ///
    /// Where more input could change the next token, the lexer yields `None` and stays before
    /// that token. Once more has come, a new lexer can [`resume`](Self::resume) from its
    /// [`checkpoint`](Self::checkpoint).
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with callbacks that start from `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at(source, Cursor::new(&Window::ALL, 0, After::More), extras)
    }

    /// The whole text.
    ///
    /// A [reader](crate::Kleene::reader) has it only up to its limit, and only if a callback asks
    /// for it from the first tokens on. Otherwise it yields an error in place of the token.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.look_ahead(Need::Source).0
    }

    /// The text at hand, with what a reader adds for this `need`, and what comes after that.
    #[inline]
    fn look_ahead(&self, need: Need) -> (&'source Token::Source, After) {
        self.cursor.note_look_ahead();
        let Cursor { window, end, after, .. } = self.cursor;
        let Some(reader) = window.reader else { return (self.source, after) };
        let (text, after) = reader.text(need, end);
        (Sealed::from_any(text).expect("a reader and its lexers have one type of source"), after)
    }

    /// Tries to have a text of `length` bytes at hand, where it is shorter now.
    #[inline]
    fn extend_to(&mut self, length: usize) {
        if self.cursor.is_open() {
            (self.source, self.cursor.after) = self.look_ahead(Need::Length(length));
        }
    }

    /// After a step without a token: whether another step may find one.
    #[inline]
    pub(super) fn goes_on(&mut self) -> bool {
        self.cursor.has_skipped() || self.reads_on()
    }

    /// For a lexer that a callback runs: whether its reader has more text, or has found the end.
    #[inline]
    fn reads_on(&mut self) -> bool {
        let before = (self.source.len(), self.cursor.after);
        self.cursor.window.reader.is_some() && {
            self.extend_to(before.0 + 1);
            before != (self.source.len(), self.cursor.after)
        }
    }

    /// The bytes that the current token covers.
    #[inline]
    pub fn span(&self) -> Span {
        let Cursor { start, end, window, .. } = self.cursor;
        window.offset + start..window.offset + end
    }

    /// logos has this name too.
    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.cursor.start..self.cursor.end).expect(ON_BOUNDARIES)
    }

    /// The text after the current token.
    ///
    /// In a callback, a [reader](crate::Kleene::reader) first reads as far as a token may reach.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        let (text, _) = self.look_ahead(Need::Remainder);
        text.slice(self.cursor.end..text.len()).expect(ON_BOUNDARIES)
    }

    /// The line and column at which the current token starts.
    ///
    /// Nothing is counted until you ask, and asking for every token takes one pass in all.
    pub fn location(&mut self) -> Location {
        self.locate(self.span().start)
    }

    /// The lines and columns of both ends of `span`, which may be that of any token.
    pub fn locate_span(&mut self, span: Span) -> Range<Location> {
        self.locate(span.start)..self.locate(span.end)
    }

    fn locate(&mut self, offset: usize) -> Location {
        let window = self.cursor.window;
        let at = offset.saturating_sub(window.offset);
        let origin = window.reader.map_or(Location::START, |reader| reader.origin());
        self.place.locate(self.source.as_ref(), at).after(origin)
    }

    /// What [`next`](Iterator::next) would yield, with the lexer left as it is.
    ///
    /// The token is read by a copy of the lexer, so its callback works on a clone of the extras,
    /// and runs again for `next`. You are free to [`bump`](Self::bump) or [`morph`](Self::morph)
    /// in between. Where extras are costly to clone, use [`Iterator::peekable`].
    #[inline]
    pub fn peek(&self) -> Option<Result<Token, Token::Error>>
    where
        Token::Extras: Clone,
    {
        self.clone().next()
    }

    /// Extends the current token by `bytes`.
    ///
    /// # Panics
    ///
    /// If the token would end past the end of the source, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        self.cursor.note_look_ahead();
        let mut end = self.cursor.end.saturating_add(bytes);
        if end > self.source.len() {
            rarely();
            self.extend_to(end);
            // A reader that has not got so far yields an error in place of this token.
            if self.cursor.is_open() && self.cursor.window.reader.is_some() {
                end = end.min(self.source.len());
            }
        }
        assert!(
            self.source.is_boundary(end),
            "Invalid Lexer bump: past the end of the source, or inside a character"
        );
        self.cursor.end = end;
    }

    /// Shortens the current token by `bytes`, which are then read again.
    ///
    /// ```
    /// use kleene::Kleene;
    ///
    /// #[derive(Kleene, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// lexer.give_back(1);
    /// assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    ///
    /// If nothing of the token would be left, since the lexer might then never move on, or if it
    /// would end inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, bytes: usize) {
        let end = self.cursor.end.saturating_sub(bytes);
        assert!(
            (bytes == 0 || end > self.cursor.start) && self.source.is_boundary(end),
            "cannot give back the whole token, or a part of a character"
        );
        self.cursor.end = end;
    }

    /// An iterator that yields each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Goes on from the current token in the first mode of `Other`, converting the extras.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Kleene<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Kleene<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Kleene<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`morph`](Self::morph), with the extras that `convert` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Kleene<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        Lexer { place: self.place, ..Lexer::at(self.source, self.cursor, convert(self.extras)) }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __parts(&mut self) -> (&'source [u8], &mut Cursor<'source>, &mut Token::__Memory) {
        (self.source.as_ref(), &mut self.cursor, &mut self.memory)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __waits_for_character(&mut self) -> bool {
        self.cursor.waits_for_character(self.source.as_ref())
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __waits_for_reader(&mut self) -> bool {
        self.cursor.waits_for_reader()
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __may_rewind(&mut self, depth: usize, mode_count: u32) -> bool {
        let at = self.cursor.start;
        self.memory.rewinds().is_some_and(|rewinds| rewinds.allow(at, depth, mode_count))
    }

    /// The text of a group, unless it took no part in the match.
    #[doc(hidden)]
    #[inline]
    pub fn __group(
        &self,
        start: usize,
        end: usize,
    ) -> Option<<Token::Source as Source>::Slice<'source>> {
        self.source.slice(start..end)
    }
}

impl<'source, Token: Kleene<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Kleene<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        // The copy can read on.
        self.cursor.note_look_ahead();
        Lexer {
            source: self.source,
            cursor: self.cursor.clone(),
            place: self.place,
            memory: self.memory.clone(),
            modes: self.modes.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<'source, Token> Debug for Lexer<'source, Token>
where
    Token: Kleene<'source, Source: Debug, Extras: Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
