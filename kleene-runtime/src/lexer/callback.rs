//! What a callback may return, and what the lexer then does.

use core::convert::identity;

use super::{Kleene, Lexer};

/// Returned by a callback to drop the match and go on to the next token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token.
///
/// ```
/// use kleene::{Filter, Kleene};
///
/// #[derive(Kleene, Debug, PartialEq)]
/// #[kleene(skip " ")]
/// enum Token {
///     #[regex("[a-z]+", |lex| match lex.slice().len() {
///         ..3 => Filter::Skip,
///         letters => Filter::Emit(letters),
///     })]
///     LongWord(usize),
/// }
/// assert!(Token::lexer("a long way to go").eq([4, 3].map(Token::LongWord).map(Ok)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error, which covers the match.
    Error(E),
}

/// A callback that drops its match: `#[regex(" +", kleene::skip)]`.
#[inline]
pub fn skip<'source, Token: Kleene<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Calls a closure. Passing it through here is what tells rustc the type of its parameter.
#[inline(always)]
pub fn call<'a, 'source, Token: Kleene<'source>, R>(
    lexer: &'a mut Lexer<'source, Token>,
    callback: impl FnOnce(&'a mut Lexer<'source, Token>) -> R,
) -> R {
    callback(lexer)
}

/// What becomes of a match. An error of `None` stands for the lexer's default error.
pub type Action<'source, Token> = FilterResult<Token, Option<<Token as Kleene<'source>>::Error>>;

/// What the callback of a variant may return. A unit variant has the field `()`.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{Field}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return the field, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "for a unit variant, `bool`, `Skip` or a whole token will also do"
)]
pub trait VariantReturn<'source, Field, Token: Kleene<'source>> {
    /// Decides what becomes of the match, given the constructor of its variant. That comes first,
    /// so that rustc knows the field when it looks at what was returned.
    fn action(variant: impl FnOnce(Field) -> Token, returned: Self) -> Action<'source, Token>;
}

/// What the callback of a `skip` rule may return.
#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` rule cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipReturn<'source, Token: Kleene<'source>> {
    /// Decides what becomes of the match.
    fn action(self) -> Action<'source, Token>;
}

/// Implements [`VariantReturn`] for each `[generics] type, field => |value, variant| action`.
macro_rules! variant_returns {
    ($(
        [$($generics:tt)*] $type:ty, $field:ty =>
            |$value:pat_param, $variant:pat_param| $action:expr;
    )*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'source, Token: Kleene<'source>, $($generics)*>
            VariantReturn<'source, $field, Token> for $type
        {
            #[inline]
            fn action(
                $variant: impl FnOnce($field) -> Token,
                $value: Self,
            ) -> Action<'source, Token> {
                $action
            }
        }
    )*};
}

variant_returns! {
    [T] T, T =>
        |field, variant| FilterResult::Emit(variant(field));
    [T] Option<T>, T =>
        |field, variant| emit_some(field.map(variant));
    [T, E: Into<Token::Error>] Result<T, E>, T =>
        |field, variant| field.map(variant).map_or_else(fail, FilterResult::Emit);
    [T] Filter<T>, T =>
        |field, variant| filter(field, variant);
    [T, E: Into<Token::Error>] FilterResult<T, E>, T =>
        |field, variant| filter_result(field, variant);

    [] bool, () =>
        |keep, variant| emit_some(keep.then(|| variant(())));
    [] Skip, () =>
        |_, _| FilterResult::Skip;
    [E: Into<Token::Error>] Result<Skip, E>, () =>
        |result, _| result.map_or_else(fail, |_| FilterResult::Skip);

    [] Token, () =>
        |token, _| FilterResult::Emit(token);
    [E: Into<Token::Error>] Result<Token, E>, () =>
        |token, _| token.map_or_else(fail, FilterResult::Emit);
    [] Filter<Token>, () =>
        |token, _| filter(token, identity);
    [E: Into<Token::Error>] FilterResult<Token, E>, () =>
        |token, _| filter_result(token, identity);
}

#[diagnostic::do_not_recommend]
impl<'source, Token: Kleene<'source>> SkipReturn<'source, Token> for () {
    #[inline]
    fn action(self) -> Action<'source, Token> {
        FilterResult::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'source, Token: Kleene<'source>> SkipReturn<'source, Token> for Skip {
    #[inline]
    fn action(self) -> Action<'source, Token> {
        FilterResult::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'source, Token, E> SkipReturn<'source, Token> for Result<(), E>
where
    Token: Kleene<'source>,
    E: Into<Token::Error>,
{
    #[inline]
    fn action(self) -> Action<'source, Token> {
        self.map_or_else(fail, |()| FilterResult::Skip)
    }
}

#[diagnostic::do_not_recommend]
impl<'source, Token, E> SkipReturn<'source, Token> for Result<Skip, E>
where
    Token: Kleene<'source>,
    E: Into<Token::Error>,
{
    #[inline]
    fn action(self) -> Action<'source, Token> {
        self.map_or_else(fail, |Skip| FilterResult::Skip)
    }
}

#[inline]
fn emit_some<Token, E>(token: Option<Token>) -> FilterResult<Token, Option<E>> {
    token.map_or(FilterResult::Error(None), FilterResult::Emit)
}

#[inline]
fn fail<Token, E>(error: impl Into<E>) -> FilterResult<Token, Option<E>> {
    FilterResult::Error(Some(error.into()))
}

#[inline]
fn filter<T, Token, E>(value: Filter<T>, emit: impl FnOnce(T) -> Token) -> FilterResult<Token, E> {
    match value {
        Filter::Emit(value) => FilterResult::Emit(emit(value)),
        Filter::Skip => FilterResult::Skip,
    }
}

#[inline]
fn filter_result<T, Token, E>(
    value: FilterResult<T, impl Into<E>>,
    emit: impl FnOnce(T) -> Token,
) -> FilterResult<Token, Option<E>> {
    match value {
        FilterResult::Emit(value) => FilterResult::Emit(emit(value)),
        FilterResult::Skip => FilterResult::Skip,
        FilterResult::Error(error) => fail(error),
    }
}
