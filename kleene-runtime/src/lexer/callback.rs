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

/// Calls a closure that is a `match` of constants. Alone, that becomes a lookup in a table. Inlined,
/// it would become a jump to the caller's code for each constant, which is hard to predict.
#[inline(never)]
pub fn look_up<T>(index: usize, table: impl FnOnce(usize) -> T) -> T {
    table(index)
}

/// What becomes of a match. An error of `None` stands for the lexer's default error.
pub type Action<'source, Token> = FilterResult<Token, Option<<Token as Kleene<'source>>::Error>>;

/// Passes on the `action` of a rule with `rewind`. Unless it is an error, the match is read again.
#[inline]
pub fn rewind<'source, Token: Kleene<'source>>(
    action: Action<'source, Token>,
    lexer: &mut Lexer<'source, Token>,
) -> Action<'source, Token> {
    if !matches!(action, FilterResult::Error(_)) {
        lexer.cursor.rewind();
    }
    action
}

/// The error that a callback returns, for a lexer whose error is `Error`.
#[diagnostic::on_unimplemented(
    message = "the callback's error `{Self}` does not convert into the lexer's error `{Error}`",
    label = "fails with `{Self}`",
    note = "call `.ok()` on the result, to yield the default error",
    note = "or name a type with `error = Type` on the enum, and implement `From<{Self}>` for it"
)]
pub trait CallbackError<Error> {
    /// As `Into::into`.
    fn convert(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<E: Into<Error>, Error> CallbackError<Error> for E {
    #[inline]
    fn convert(self) -> Error {
        self.into()
    }
}

/// The field of a variant without a callback, which takes the `Slice` that was matched.
#[diagnostic::on_unimplemented(
    message = "a variant that holds `{Self}` needs a callback, since the match is a `{Slice}`",
    label = "has no callback",
    note = "add one after the pattern, such as `|lex| lex.slice().to_owned()` or `|lex| lex.slice().parse().ok()`",
    note = "or name the field, and put a group of that name around its text: `(?<name>...)`"
)]
pub trait FromMatch<Slice> {
    /// The slice itself.
    fn from_match(slice: Slice) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'field, 'source: 'field, S: ?Sized> FromMatch<&'source S> for &'field S {
    #[inline(always)]
    fn from_match(slice: &'source S) -> Self {
        slice
    }
}

/// What the callback of a variant may return. A unit variant has the field `()`.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{Field}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return the field, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "for a unit variant, `bool`, `Skip` or a whole token will also do"
)]
pub trait VariantReturn<'source, Field, Token: Kleene<'source>> {
    /// What it fails with. That is converted apart, so that a missing `From` has its own message.
    type Error;

    /// Decides what becomes of the match, given the constructor of its variant.
    fn action(
        variant: impl FnOnce(Field) -> Token,
        returned: Self,
    ) -> FilterResult<Token, Option<Self::Error>>;
}

/// What the callback of a `skip` rule may return.
#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` rule cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipReturn<'source, Token: Kleene<'source>> {
    /// As [`VariantReturn::Error`].
    type Error;

    /// The error, if there is one.
    fn error(self) -> Option<Self::Error>;
}

/// What becomes of a match whose callback has `returned` this. The constructor of its `variant`
/// comes first, so that rustc knows the field when it looks at what was returned.
#[inline]
pub fn variant_action<'source, Token: Kleene<'source>, Field, Returned>(
    variant: impl FnOnce(Field) -> Token,
    returned: Returned,
) -> Action<'source, Token>
where
    Returned: VariantReturn<'source, Field, Token, Error: CallbackError<Token::Error>>,
{
    match Returned::action(variant, returned) {
        FilterResult::Emit(token) => FilterResult::Emit(token),
        FilterResult::Skip => FilterResult::Skip,
        FilterResult::Error(error) => FilterResult::Error(error.map(CallbackError::convert)),
    }
}

/// What becomes of a match of a `skip` rule whose callback has `returned` this.
#[inline]
pub fn skip_action<'source, Token: Kleene<'source>, Returned>(
    returned: Returned,
) -> Action<'source, Token>
where
    Returned: SkipReturn<'source, Token, Error: CallbackError<Token::Error>>,
{
    returned.error().map_or(FilterResult::Skip, |error| fail(error.convert()))
}

/// Implements [`VariantReturn`] for each `[generics] type, field, error => |value, variant| action`.
macro_rules! variant_returns {
    ($(
        [$($generics:tt)*] $type:ty, $field:ty, $error:ty =>
            |$value:pat_param, $variant:pat_param| $action:expr;
    )*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'source, Token: Kleene<'source>, $($generics)*>
            VariantReturn<'source, $field, Token> for $type
        {
            type Error = $error;

            #[inline]
            fn action(
                $variant: impl FnOnce($field) -> Token,
                $value: Self,
            ) -> FilterResult<Token, Option<$error>> {
                $action
            }
        }
    )*};
}

variant_returns! {
    [T] T, T, Token::Error =>
        |field, variant| FilterResult::Emit(variant(field));
    [T] Option<T>, T, Token::Error =>
        |field, variant| emit_some(field.map(variant));
    [T, E] Result<T, E>, T, E =>
        |field, variant| field.map(variant).map_or_else(fail, FilterResult::Emit);
    [T] Filter<T>, T, Token::Error =>
        |field, variant| filter(field, variant);
    [T, E] FilterResult<T, E>, T, E =>
        |field, variant| filter_result(field, variant);

    [] bool, (), Token::Error =>
        |keep, variant| emit_some(keep.then(|| variant(())));
    [] Skip, (), Token::Error =>
        |_, _| FilterResult::Skip;
    [E] Result<Skip, E>, (), E =>
        |result, _| result.map_or_else(fail, |_| FilterResult::Skip);

    [] Token, (), Token::Error =>
        |token, _| FilterResult::Emit(token);
    [E] Result<Token, E>, (), E =>
        |token, _| token.map_or_else(fail, FilterResult::Emit);
    [] Filter<Token>, (), Token::Error =>
        |token, _| filter(token, identity);
    [E] FilterResult<Token, E>, (), E =>
        |token, _| filter_result(token, identity);
}

/// Implements [`SkipReturn`] for each type, and for a `Result` of it.
macro_rules! skip_returns {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'source, Token: Kleene<'source>> SkipReturn<'source, Token> for $type {
            type Error = Token::Error;

            #[inline]
            fn error(self) -> Option<Token::Error> {
                None
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'source, Token: Kleene<'source>, E> SkipReturn<'source, Token> for Result<$type, E> {
            type Error = E;

            #[inline]
            fn error(self) -> Option<E> {
                self.err()
            }
        }
    )*};
}

skip_returns!((), Skip);

#[inline]
fn emit_some<Token, E>(token: Option<Token>) -> FilterResult<Token, Option<E>> {
    token.map_or(FilterResult::Error(None), FilterResult::Emit)
}

#[inline]
fn fail<Token, E>(error: E) -> FilterResult<Token, Option<E>> {
    FilterResult::Error(Some(error))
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
    value: FilterResult<T, E>,
    emit: impl FnOnce(T) -> Token,
) -> FilterResult<Token, Option<E>> {
    match value {
        FilterResult::Emit(value) => FilterResult::Emit(emit(value)),
        FilterResult::Skip => FilterResult::Skip,
        FilterResult::Error(error) => fail(error),
    }
}
