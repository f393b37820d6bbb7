//! The iterators that users hold: [`Lexer`] and [`SpannedIter`].

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut, Range};

use super::cursor::Cursor;
use super::{Kleene, Location, Locator, Source, Span};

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
    source: &'source Token::Source,
    cursor: Cursor<Token::__States>,
    locator: Locator<'source>,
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
        Lexer { source, cursor: Cursor::new(), locator: Locator::new(source), extras }
    }

    /// A lexer for a text of which only the beginning has arrived.
    ///
    /// Where more input could change the next token, the lexer yields `None` and stays before
    /// that token. Go on with a new lexer over the [`remainder`](Self::remainder) and what follows.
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
        Lexer { cursor: Cursor::partial(source.as_ref()), ..Self::with_extras(source, extras) }
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The bytes that the current token covers.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.cursor.end..self.source.len())
    }

    #[inline]
    fn text(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("tokens start and end on boundaries")
    }

    /// The line and column at which the current token starts.
    ///
    /// Nothing is counted until you ask, and asking for every token takes one pass in all.
    pub fn location(&mut self) -> Location {
        self.locator.locate(self.cursor.start)
    }

    /// The lines and columns of both ends of `span`, which may be that of any token.
    pub fn locate_span(&mut self, span: Span) -> Range<Location> {
        self.locator.locate_span(span)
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
        let end = self.cursor.end.saturating_add(bytes);
        assert!(
            self.source.is_boundary(end),
            "Invalid Lexer bump: past the end of the source, or inside a character"
        );
        self.cursor.end = end;
    }

    /// An iterator that yields each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Goes on from the current token with the rules of `Other`, converting the extras.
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
        let Lexer { source, cursor, locator, extras } = self;
        Lexer { source, cursor: cursor.morph(), locator, extras: convert(extras) }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __parts(&mut self) -> (&'source [u8], &mut Cursor<Token::__States>) {
        (self.source.as_ref(), &mut self.cursor)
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
        Lexer {
            source: self.source,
            cursor: self.cursor.clone(),
            locator: self.locator.clone(),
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

/// An iterator over tokens and their spans, made by [`Lexer::spanned`].
///
/// It dereferences to its [`Lexer`].
pub struct SpannedIter<'source, Token: Kleene<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Kleene<'source>> SpannedIter<'source, Token> {
    /// What [`next`](Iterator::next) would yield; see [`Lexer::peek`].
    #[inline]
    pub fn peek(&self) -> Option<(Result<Token, Token::Error>, Span)>
    where
        Token::Extras: Clone,
    {
        self.clone().next()
    }
}

impl<'source, Token: Kleene<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        Some((token, self.lexer.span()))
    }
}

impl<'source, Token: Kleene<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Kleene<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}

impl<'source, Token: Kleene<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token: Kleene<'source>> Debug for SpannedIter<'source, Token>
where
    Lexer<'source, Token>: Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.lexer).finish()
    }
}
