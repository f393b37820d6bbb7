//! What a command works on, and the automata that come from it.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use kleene_automata::{
    Automaton, Class, Dfa, Error, Expr, ExprKind, Glushkov, Limit, Nfa, parse, restrict,
    stray_letters,
};

use crate::args::{Options, Source, Stage};
use crate::hints::{self, advise};
use crate::named::Named;
use crate::notation::{MAX_SPELLED_OUT, members};
use crate::read::Expression::{Formula, Pattern};
use crate::read::{self, Description, Expression, MAX_FILE_SIZE};
use crate::tell::{Failure, warn};

/// The most warnings that are shown for one file.
const MAX_WARNINGS: usize = 20;

pub(crate) struct Operand {
    /// The pattern, or the path.
    pub title: String,
    is_file: bool,
    body: Body,
    /// From the option, or from the header of a table.
    pub alphabet: Option<Class>,
    pub max_states: usize,
}

enum Body {
    Expression(Expression),
    Automaton(Box<Named>),
}

impl Operand {
    /// Reads a file, and prints the warnings.
    pub fn new(source: &Source, options: &Options) -> Result<Operand, Failure> {
        let operand = match source {
            Source::Pattern(pattern) => Operand::from_pattern(pattern, options)?,
            Source::File(path) => Operand::from_file(path, options)?,
        };
        operand.check_letters(options)?;
        Ok(operand)
    }

    /// A letter outside the alphabet is a mistake in an expression. An automaton may have more
    /// letters than are of interest.
    pub fn check_letters(&self, options: &Options) -> Result<(), Failure> {
        if let Some(label) = self.stray_labels().first() {
            let cause = format!("`{}` is outside the alphabet", options.notation().label(label));
            if !self.is_automaton() {
                let help = "declare it too, if it is a letter; --notation textbook reads `ε`, \
                            `eps` and `1` as the empty word, and skips blanks";
                return Err(self.blame(format!("{cause}\nhelp: {help}")));
            }
            warn(&self.blame(cause + ", so no word has it"));
        }
        Ok(())
    }

    fn from_pattern(pattern: &str, options: &Options) -> Result<Operand, Failure> {
        let is_textbook = || hints::is_textbook(pattern).filter(|_| options.notation.is_none());
        hints::is_path(pattern).or_else(is_textbook).inspect(|hint| warn(hint));
        let (alphabet, max_states) = (options.alphabet.clone(), options.max_states);
        let expression = Expression::new(pattern, options.notation(), alphabet.as_ref());
        let body = Body::Expression(expression.map_err(|error| advise(&error))?);
        Ok(Operand { title: pattern.into(), is_file: false, body, alphabet, max_states })
    }

    /// Unlike [`new`](Self::new), this has nothing to say of letters outside the alphabet.
    pub fn from_file(file: &Path, options: &Options) -> Result<Operand, Failure> {
        let path = if is_standard(file) { "<stdin>".into() } else { file.display().to_string() };
        let bytes = contents(file).map_err(|error| format!("{path}: cannot read it: {error}"))?;
        let description =
            read::read(&bytes, &options.conventions()).map_err(|fault| fault.in_file(&path))?;
        for warning in description.warnings.iter().take(MAX_WARNINGS) {
            warn(&warning.in_file(&path));
        }
        if let Some(hidden @ 1..) = description.warnings.len().checked_sub(MAX_WARNINGS) {
            warn(&format!("{path}: and {hidden} more"));
        }
        let alphabet = options.alphabet.clone().or(description.alphabet.clone());
        let body = Body::of(description).map_err(|error| format!("{path}: {error}"))?;
        Ok(Operand { title: path, is_file: true, body, alphabet, max_states: options.max_states })
    }

    /// An automaton that a command has made.
    pub fn from_automaton(automaton: Named, max_states: usize) -> Operand {
        let body = Body::Automaton(automaton.into());
        Operand { title: String::new(), is_file: false, body, alphabet: None, max_states }
    }

    pub fn is_automaton(&self) -> bool {
        matches!(self.body, Body::Automaton(_))
    }

    /// The expression as it is typed, unless that was in JFLAP's notation.
    pub fn pattern(&self) -> Option<&str> {
        match &self.body {
            Body::Expression(Pattern(pattern)) => Some(pattern),
            _ => (!self.is_file).then_some(&self.title),
        }
    }

    /// Whether it is an expression with no intersection and no difference.
    pub fn is_plain_expression(&self) -> bool {
        match &self.body {
            Body::Expression(Pattern(_)) => true,
            Body::Expression(Formula(formula)) => formula.is_plain(),
            Body::Automaton(_) => false,
        }
    }

    /// The expression as it is written, or one for the automaton.
    pub fn expr(&self) -> Result<Expr, Error> {
        let expr = self.unrestricted_expr()?;
        Ok(match &self.alphabet {
            Some(alphabet) => restrict(&expr, alphabet),
            None => expr,
        })
    }

    fn unrestricted_expr(&self) -> Result<Expr, Error> {
        match &self.body {
            Body::Expression(Pattern(pattern)) => parse(pattern),
            Body::Expression(Formula(formula)) => formula.to_expr(self.max_states),
            Body::Automaton(automaton) => Ok(automaton.nfa.try_to_regex()?),
        }
    }

    /// The automaton of a file, or the position automaton of an expression. An intersection or a
    /// difference has no positions, and gives its own automaton.
    pub fn written(&self) -> Result<Named, Error> {
        let automaton = match &self.body {
            Body::Automaton(automaton) => Named::clone(automaton),
            Body::Expression(Formula(formula)) if !formula.is_plain() => {
                formula.to_nfa(self.max_states)?.into()
            }
            _ => Glushkov::new(&self.expr()?)?.to_nfa()?.into(),
        };
        Ok(Named { nfa: self.declare(automaton.nfa)?, ..automaton })
    }

    pub fn minimal(&self) -> Result<Dfa, Error> {
        self.minimal_within(self.max_states)
    }

    pub fn minimal_within(&self, max_states: usize) -> Result<Dfa, Error> {
        let nfa = match (&self.body, &self.alphabet) {
            (Body::Expression(Pattern(pattern)), None) => {
                return Dfa::from_pattern(pattern, max_states);
            }
            (Body::Expression(Pattern(pattern)), Some(_)) => {
                Dfa::from_pattern(pattern, max_states)?.to_nfa()
            }
            (Body::Expression(Formula(formula)), _) => formula.to_nfa(self.max_states)?,
            (Body::Automaton(automaton), _) => automaton.nfa.clone(),
        };
        Ok(self.declare(nfa)?.determinize(max_states)?.minimize())
    }

    pub fn stage(&self, stage: Stage) -> Result<Named, Error> {
        match stage {
            Stage::Minimal => Ok(self.minimal()?.into()),
            Stage::Dfa => self.written()?.subsets(self.max_states),
            Stage::Thompson if !self.is_automaton() => {
                Ok(self.declare(Nfa::thompson_unmerged(&self.expr()?, |_| {})?)?.into())
            }
            Stage::Glushkov if !self.is_automaton() => {
                Ok(self.declare(Glushkov::new(&self.expr()?)?.to_nfa()?)?.into())
            }
            Stage::Written | Stage::Thompson | Stage::Glushkov => self.written(),
        }
    }

    /// The automaton whose states a user knows by name: that of a file, or the minimal one.
    pub fn familiar(&self) -> Result<Named, Error> {
        self.stage(if self.is_automaton() { Stage::Written } else { Stage::Minimal })
    }

    fn declare(&self, nfa: Nfa) -> Result<Nfa, Error> {
        match &self.alphabet {
            Some(alphabet) => nfa.with_alphabet(alphabet),
            None => Ok(nfa),
        }
    }

    /// The letters outside the alphabet that some label names.
    pub fn stray_labels(&self) -> Vec<Class> {
        let Some(alphabet) = &self.alphabet else { return Vec::new() };
        let mut labels = Vec::new();
        match &self.body {
            Body::Automaton(automaton) => {
                let edges = (0..automaton.nfa.state_count()).flat_map(|q| automaton.nfa.edges(q));
                labels.extend(BTreeSet::from_iter(edges.filter_map(|e| e.0)).into_iter().cloned());
            }
            // A formula with an intersection has been checked as it was read.
            _ if self.is_plain_expression() => self.unrestricted_expr().iter().for_each(|expr| {
                expr.fold(|expr, _| {
                    if let ExprKind::Class(class) = expr.kind() {
                        labels.push(class.clone());
                    }
                });
            }),
            Body::Expression(_) => {}
        }
        // Under `(?i)`, a class has letters that nobody typed.
        let is_typed =
            |c: char| self.pattern().is_none_or(|text| !text.contains("(?i") || text.contains(c));
        let strays = labels.iter().map(|label| stray_letters(label, alphabet));
        strays.filter(|strays| members(strays).any(is_typed)).collect()
    }

    /// The message for an `error` that this operand caused.
    pub fn blame(&self, error: impl Display) -> Failure {
        if self.is_file { format!("{}: {error}", self.title) } else { error.to_string() }
    }

    /// As [`blame`](Self::blame), with the advice that works in this command.
    pub fn fault(&self, error: Error) -> Failure {
        let is_ours = error == Error::Limit(Limit::States(self.max_states));
        self.blame(advise(&error)) + if is_ours { "; --max-states raises it" } else { "" }
    }
}

impl Body {
    fn of(description: Description) -> Result<Body, Error> {
        if let Some(expression) = description.expression {
            return Ok(Body::Expression(expression));
        }
        let nfa = description.to_nfa()?;
        let names = Some(description.states.into_iter().map(|state| state.name).collect());
        Ok(Body::Automaton(Named { names, sketch: description.sketch, ..nfa.into() }.into()))
    }
}

/// The dead state of a small alphabet that is not declared reads far more than its author expects.
pub(crate) fn warn_of_open_alphabet(nfa: &Nfa) {
    if nfa.alphabet().complement().is_empty() && nfa.used_symbols().len() <= MAX_SPELLED_OUT {
        warn("the alphabet is every character; --alphabet declares another, as in `--alphabet ab`");
    }
}

/// Whether `path` stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Stops one byte past the limit, so an endless stream is refused too.
pub(crate) fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let input: Box<dyn Read> =
        if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    input.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
