//! The commands, with their options and their help.

use std::ops::Range;
use std::path::PathBuf;

use clap::{Args, Subcommand};
use kleene_automata::Class;
use kleene_automata::pipeline::Dialect;

use super::values::{self, Format, Listing, Method, Operation, Relation, Requirement, Stage, Step};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print one automaton, as text, as a picture or as code
    #[command(after_help = "\
Examples:
  kleene show '(a|b)*baa'
  kleene show '(a|b)*baa' --stage glushkov --format svg > glushkov.svg
  kleene show 'ab*' --alphabet ab --complete --format csv > table.csv
  kleene show --file nfa.jff --format jff > minimal.jff
  kleene show '\\w+@\\w+' --format dot | dot -Tpng > mail.png")]
    Show(Show),
    /// Walk from positions to the minimal DFA, and back to an expression
    #[command(after_help = "\
Examples:
  kleene explain '(a|b)*baa'
  kleene explain --notation textbook '(a+b)*ab' --steps thompson,epsilon,hopcroft
  kleene explain --file nfa.jff --order q1,q0 --html steps.html")]
    Explain(Explain),
    /// Print an equivalent expression
    #[command(after_help = "\
Examples:
  kleene regex --file threes.jff --notation textbook
  kleene regex '(a*b*)*' --method arden
  kleene regex '(ab)*c' --derivative a
  echo \"start p; accept p; p 'a' -> q; q 'b' -> p;\" | kleene regex --file -")]
    Regex(Regex),
    /// Tell whether two operands have the same language, or print a shortest word that only one has
    #[command(
        override_usage = "kleene equiv [OPTIONS] <PATTERN|--file <PATH>> <PATTERN|--file <PATH>>",
        after_help = "\
Examples:
  kleene equiv '(a|b)*' '(a*b*)*'
  kleene equiv --file homework.jff '(0|1)*01'
  kleene equiv --file homework.jff --file solution.jff --by isomorphism
  kleene equiv --notation textbook --by laws 'a(ε+b)' 'ab+a'

Exit status: 0 yes, 1 no, 2 bad input."
    )]
    Equiv(Equiv),
    /// Check answers against a reference, and print a row for each
    #[command(
        override_usage = "kleene grade [OPTIONS] <REFERENCE> <FILE>...",
        after_help = "\
Examples:
  kleene grade -t '(0+1)*01' answers/*
  kleene grade solution.jff answers/* --require deterministic,complete --format csv > marks.csv

Exit status: 0 all right, 1 some wrong or unreadable, 2 a bad reference."
    )]
    Grade(Grade),
    /// Tell which words are accepted
    #[command(
        override_usage = "kleene test [OPTIONS] <PATTERN|--file <PATH>> <WORD>...",
        after_help = "\
Examples:
  kleene test '(a|b)*baa' abaa ab ''
  kleene test --file homework.jff 0101 --trace

Exit status: 0 all accepted, 1 some rejected, 2 bad input."
    )]
    Test(Test),
    /// Print the automaton that an operation makes
    #[command(
        override_usage = "kleene op [OPTIONS] <NAME> <PATTERN|--file <PATH>> [PATTERN|--file <PATH>]",
        after_help = "\
Examples:
  kleene op intersect '(aa)*' '(aaa)*' | kleene regex --file -
  kleene op complement '.*ab.*' --alphabet ab --format svg > complement.svg
  kleene op morphism 'a*b' --map a=01 --map b=
  kleene op local --first a --last b --factors ab,ba"
    )]
    Op(Op),
    /// Tell whether a language is empty, finite or local, and count, list and pump its words
    #[command(after_help = "\
Examples:
  kleene info 'a(bc)*d'
  kleene info --file homework.jff --words 20 --length 8
  kleene info 'a*b*' --pump aabbb --within 2..4")]
    Info(Info),
    /// Solve a left- or right-linear system of equations, in the textbook's notation
    #[command(after_help = "\
Examples:
  kleene solve 'X = aX + bY' 'Y = cY + ε'
  kleene solve 'X = Xa + Yb + eps; Y = Xb' --steps")]
    Solve {
        /// An unknown, `=`, and a sum of terms; `;` parts several
        #[arg(value_name = "EQUATION", required = true)]
        equations: Vec<String>,
        /// Show each use of Arden's lemma, and each substitution
        #[arg(long)]
        steps: bool,
    },
    /// Tell what the macros make of a pattern: prefilter, automata, shapes and sizes
    #[command(after_help = "\
Examples:
  kleene plan '\\w+@\\w+\\.com'
  kleene plan --bytes '(?-u)\\x89PNG'
  kleene plan --dialect oniguruma '(?>\\h+)\\Z'
  kleene plan --dialect pcre --bytes --set firewall.txt")]
    Plan(Plan),
}

#[derive(Args)]
pub(crate) struct Plan {
    /// A pattern
    #[arg(
        value_name = "PATTERN",
        allow_hyphen_values = true,
        required_unless_present = "set",
        conflicts_with = "set"
    )]
    pub text: Option<String>,
    /// Plan a `set!` of the patterns in a file, one on each line; `-` is standard input
    #[arg(long, value_name = "FILE")]
    pub set: Option<PathBuf>,
    /// Match `&[u8]`, as the macros' option `bytes` does
    #[arg(long)]
    pub bytes: bool,
    /// Read `x++` and its like as possessive, as the macros' option does
    #[arg(long)]
    pub possessive: bool,
    /// Read patterns as another engine does
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = values::dialect())]
    pub dialect: Option<Dialect>,
}

#[derive(Args)]
pub(crate) struct Show {
    #[command(flatten)]
    operand: One,
    /// Which automaton. For a file, the first three are the one that it has [default: minimal]
    #[arg(long, value_enum)]
    pub stage: Option<Stage>,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Output {
    /// How to print it
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// Add the dead state, if a transition is missing
    #[arg(long)]
    pub complete: bool,
}

#[derive(Args)]
pub(crate) struct Explain {
    #[command(flatten)]
    operand: One,
    /// Also write one self-contained page, with pictures; `-` prints it in place of the text
    #[arg(long, value_name = "PATH")]
    pub html: Option<PathBuf>,
    /// Also show these constructions
    #[arg(long, value_enum, value_name = "STEP,…", value_delimiter = ',')]
    pub steps: Vec<Step>,
    /// Eliminate these states first: those of a file, or of the minimal DFA of a pattern
    #[arg(long, value_name = "STATE,…", value_delimiter = ',')]
    pub order: Vec<String>,
    /// Show the dead state at every step
    #[arg(long)]
    pub complete: bool,
}

#[derive(Args)]
pub(crate) struct Regex {
    #[command(flatten)]
    operand: One,
    /// How to get from the automaton to an expression
    #[arg(long, value_enum, default_value_t = Method::Eliminate)]
    pub method: Method,
    /// Eliminate these states first: those of a file, or of the minimal DFA of a pattern
    #[arg(long, value_name = "STATE,…", value_delimiter = ',')]
    pub order: Vec<String>,
    /// Print Brzozowski's derivative by this word
    #[arg(long, value_name = "WORD", conflicts_with_all = ["method", "order"])]
    pub derivative: Option<String>,
}

#[derive(Args)]
pub(crate) struct Equiv {
    #[command(flatten)]
    operands: Two,
    /// What to decide
    #[arg(long, value_enum, value_name = "RELATION", default_value_t = Relation::Language)]
    pub by: Relation,
}

#[derive(Args)]
pub(crate) struct Grade {
    /// The solution: a pattern, or a file
    #[arg(value_name = "REFERENCE", allow_hyphen_values = true)]
    pub lead: Option<String>,
    /// The answers: automata or expressions, one in each file
    #[arg(value_name = "FILE")]
    pub answers: Vec<PathBuf>,
    /// The file of the solution, in place of REFERENCE; `-` is standard input
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// What an answer must be, besides accepting the right words
    #[arg(long, value_enum, value_name = "FORM,…", value_delimiter = ',')]
    pub require: Vec<Requirement>,
    /// How to print the rows
    #[arg(long, value_enum, default_value_t = Listing::Text)]
    pub format: Listing,
}

#[derive(Args)]
pub(crate) struct Test {
    /// A pattern, or with --file the first word
    #[arg(value_name = "PATTERN", allow_hyphen_values = true)]
    pub lead: Option<String>,
    /// The words. The empty one is ''
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    pub words: Vec<String>,
    /// An automaton or an expression in a file, in place of a pattern; `-` is standard input
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// Also print the states that each word passes
    #[arg(long)]
    pub trace: bool,
    /// Which automaton to run [default: that of a file as it is written, or the minimal DFA]
    #[arg(long, value_enum)]
    pub stage: Option<Stage>,
}

#[derive(Args)]
pub(crate) struct Op {
    /// The operation
    #[arg(value_enum)]
    pub name: Operation,
    #[command(flatten)]
    operands: Two,
    /// What to make of the result
    #[arg(long, value_enum, default_value_t = Stage::Written, hide_possible_values = true)]
    #[arg(long_help = "The result as it is built (written), its subsets (dfa), or minimal")]
    pub stage: Stage,
    #[command(flatten)]
    pub output: Output,
    /// The image of a letter, for a morphism or a substitution
    #[arg(long, value_name = "LETTER=IMAGE", value_parser = values::image)]
    pub map: Vec<(char, String)>,
    #[command(flatten)]
    pub sets: LocalSets,
}

#[derive(Args)]
#[command(next_help_heading = "The sets of a local language")]
pub(crate) struct LocalSets {
    /// The letters that a word may start with
    #[arg(long, value_name = "LETTERS", value_parser = values::letters, requires = "last")]
    pub first: Option<Class>,
    /// The letters that a word may end with
    #[arg(long, value_name = "LETTERS", value_parser = values::letters, requires = "first")]
    pub last: Option<Class>,
    /// The pairs of letters that may be neighbours
    #[arg(long, value_name = "PAIR,…", value_parser = values::factor, value_delimiter = ',')]
    #[arg(requires = "first")]
    pub factors: Vec<(Class, Class)>,
    /// The language has the empty word
    #[arg(long, requires = "first")]
    pub empty_word: bool,
}

#[derive(Args)]
pub(crate) struct Info {
    #[command(flatten)]
    operand: One,
    /// List this many of the shortest words
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub words: usize,
    /// Count the words of this length
    #[arg(long, value_name = "N")]
    pub length: Option<usize>,
    /// Pump this word
    #[arg(long, value_name = "WORD")]
    pub pump: Option<String>,
    /// Keep the loop inside these letters of that word, counted from 0
    #[arg(long, value_name = "FROM..TO", value_parser = values::range, requires = "pump")]
    pub within: Option<Range<usize>>,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct One {
    /// A pattern
    #[arg(allow_hyphen_values = true)]
    pattern: Option<String>,
    /// An automaton or an expression in a file; `-` is standard input
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
}

#[derive(Args)]
struct Two {
    /// A pattern
    #[arg(value_name = "PATTERN", allow_hyphen_values = true)]
    pattern: Option<String>,
    /// Another pattern
    #[arg(value_name = "PATTERN", allow_hyphen_values = true)]
    second: Option<String>,
    /// An automaton or an expression in a file, in place of a pattern; `-` is standard input
    #[arg(long, value_name = "PATH")]
    file: Vec<PathBuf>,
}
