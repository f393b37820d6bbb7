//! From a pattern to the expression that it spells.
//!
//! This reads the syntax tree, because the HIR merges `a|b` into one class and so has other
//! positions than the textbook's. Only the leaves are translated, under the flags around them.

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, HirKind, translate::TranslatorBuilder};

use super::plain::class_as_bytes;
use crate::pipeline::{MAX_NODES, MAX_POSITIONS, plain_ast};
use crate::theory::letters::{names_in, read_whole};
use crate::theory::word::decode;
use crate::{Automaton, Class, ClassNames, Dfa, Error, Expr, ExprKind, Limit, MAX_STATES, Symbols};

/// The expression for the texts that `pattern` matches as a whole, in the syntax of `regex`.
///
/// The tree is the one that is written, with nothing simplified. Groups, laziness, a leading `^`
/// and a trailing `$` make no difference to the language, and are dropped. An expression has no
/// other assertions, so a pattern with one gives an equivalent expression, by way of its [`Dfa`].
///
/// ```
/// use kleene_automata::parse;
///
/// let expr = parse("^(?<x>a|b)*?(c?)$")?;
/// assert_eq!(expr.to_string(), "(a|b)*c?");
/// assert!(expr.is_nullable());
/// assert_eq!(parse(r"a\b[a-]")?.to_string(), "a-");
/// # Ok::<(), kleene_automata::Error>(())
/// ```
///
/// # Errors
///
/// If the pattern is malformed or too large.
pub fn parse(pattern: &str) -> Result<Expr, Error> {
    read(pattern, Symbols::Chars)
}

/// As [`parse`], for a pattern of `regex::bytes`. The expression reads bytes.
///
/// # Errors
///
/// If the pattern is malformed or too large.
pub fn parse_bytes(pattern: &str) -> Result<Expr, Error> {
    read(pattern, Symbols::Bytes)
}

fn read(pattern: &str, symbols: Symbols) -> Result<Expr, Error> {
    let names = names_in(&read_whole(pattern, symbols)?, symbols);
    let mut flags = TranslatorBuilder::new();
    flags.utf8(false);
    let mut reader = Reader { pattern, symbols, names, flags, nodes: 0 };
    let ast = plain_ast(pattern).map_err(|_| Stop::Assertion);
    match ast.and_then(|ast| reader.read(&ast, Place { at_start: true, at_end: true })) {
        Ok(expr) => Ok(expr),
        Err(Stop::Assertion) => Ok(Dfa::from_syntax(pattern, symbols, MAX_STATES)?.try_to_regex()?),
        Err(Stop::TooLarge) => Err(Limit::Positions(MAX_POSITIONS).into()),
    }
}

/// Why a pattern is not read as it is written.
enum Stop {
    /// It has an assertion that may fail, or something else that `regex` lacks.
    Assertion,
    TooLarge,
}

struct Reader<'p> {
    pattern: &'p str,
    symbols: Symbols,
    names: ClassNames,
    flags: TranslatorBuilder,
    /// The size of the leaves so far. In bytes, one `\w` has thousands of nodes.
    nodes: u64,
}

/// Whether a subexpression is sure to start and to end where the text does.
#[derive(Clone, Copy, Default)]
struct Place {
    at_start: bool,
    at_end: bool,
}

impl Reader<'_> {
    /// The parser's nesting limit bounds the recursion.
    fn read(&mut self, ast: &Ast, place: Place) -> Result<Expr, Stop> {
        let kind = match ast {
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                ExprKind::Epsilon
            }
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::StartText if place.at_start => {
                    ExprKind::Epsilon
                }
                AssertionKind::EndLine | AssertionKind::EndText if place.at_end => {
                    ExprKind::Epsilon
                }
                _ => return Err(Stop::Assertion),
            },
            Ast::Group(group) => {
                let outer = self.flags.clone();
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
                let body = self.read(&group.ast, place);
                self.flags = outer;
                return body;
            }
            Ast::Repetition(repeat) => {
                repetition(&repeat.op.kind, self.read(&repeat.ast, Place::default())?)
            }
            Ast::Alternation(union) => ExprKind::Union(
                union.asts.iter().map(|ast| self.read(ast, place)).collect::<Result<_, _>>()?,
            ),
            Ast::Concat(concat) => ExprKind::Concat(self.read_in_turn(&concat.asts, place)?),
            _ => {
                let leaf = self.leaf(ast).expect("the whole pattern translates, so each leaf does");
                self.nodes += leaf.size();
                return if self.nodes > MAX_NODES as u64 { Err(Stop::TooLarge) } else { Ok(leaf) };
            }
        };
        Ok(Expr::new(kind))
    }

    fn read_in_turn(&mut self, asts: &[Ast], place: Place) -> Result<Vec<Expr>, Stop> {
        let reads = |ast: &Ast| !matches!(ast, Ast::Flags(_) | Ast::Assertion(_));
        let (first, last) = (asts.iter().position(reads), asts.iter().rposition(reads));
        let mut parts = Vec::new();
        for (index, ast) in asts.iter().enumerate() {
            let at_start = place.at_start && first.is_none_or(|first| index <= first);
            let at_end = place.at_end && last.is_none_or(|last| index >= last);
            let part = self.read(ast, Place { at_start, at_end })?;
            parts.extend(reads(ast).then_some(part));
        }
        Ok(parts)
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        type Setter = fn(&mut TranslatorBuilder, bool) -> &mut TranslatorBuilder;
        let setters: [(Flag, Setter); 4] = [
            (Flag::CaseInsensitive, TranslatorBuilder::case_insensitive),
            (Flag::DotMatchesNewLine, TranslatorBuilder::dot_matches_new_line),
            (Flag::CRLF, TranslatorBuilder::crlf),
            (Flag::Unicode, TranslatorBuilder::unicode),
        ];
        for (flag, set) in setters {
            if let Some(on) = flags.flag_state(flag) {
                set(&mut self.flags, on);
            }
        }
    }

    fn leaf(&self, ast: &Ast) -> Option<Expr> {
        let class =
            |ranges: Vec<_>| Expr::class(Class::new(self.symbols, ranges).with_names(&self.names));
        Some(match self.flags.build().translate(self.pattern, ast).ok()?.kind() {
            HirKind::Literal(literal) => {
                let symbols = decode(self.symbols, &literal.0)?.into_iter();
                Expr::new(ExprKind::Concat(symbols.map(|s| class(vec![(s, s)])).collect()))
            }
            HirKind::Class(hir::Class::Bytes(set)) => {
                class(set.iter().map(|range| (range.start().into(), range.end().into())).collect())
            }
            HirKind::Class(hir::Class::Unicode(set)) => {
                let ranges = set.iter().map(|range| (range.start().into(), range.end().into()));
                match self.symbols {
                    Symbols::Chars => class(ranges.collect()),
                    Symbols::Bytes => class_as_bytes(&Class::new(Symbols::Chars, ranges)),
                }
            }
            _ => Expr::epsilon(),
        })
    }
}

fn repetition(kind: &RepetitionKind, body: Expr) -> ExprKind {
    let counted = |body, min, max| ExprKind::Repeat { body, min, max };
    match *kind {
        RepetitionKind::ZeroOrOne => ExprKind::Optional(body),
        RepetitionKind::ZeroOrMore => ExprKind::Star(body),
        RepetitionKind::OneOrMore => ExprKind::Plus(body),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => counted(body, count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => counted(body, min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => counted(body, min, Some(max)),
    }
}
