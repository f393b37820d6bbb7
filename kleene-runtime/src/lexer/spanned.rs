//! A lexer that yields each token with its span.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use super::{Kleene, Lexer, Span};

/// An iterator over tokens and their spans, made by [`Lexer::spanned`].
///
/// It dereferences to its [`Lexer`].
pub struct SpannedIter<'source, Token: Kleene<'source>> {
    pub(super) lexer: Lexer<'source, Token>,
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
