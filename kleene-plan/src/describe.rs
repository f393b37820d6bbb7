//! A plan in plain words, for `kleene plan`.

use kleene_automata::pipeline::{CollectVec, Machine, Syntax};

use crate::build::around::{self, TooLarge};
use crate::build::backward::Backward;
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::matcher::{Capture, Form, Plan, Whole};
use crate::decide::prefilter::Prefilter;
use crate::decide::scanner::{Lookups, Probes};
use crate::decide::set;
use crate::decide::strategy::{Attempts, Determinized, FromEnd, Search};
use crate::decide::whole::{RowKind, Shape};
use crate::pattern::{Pattern, Source};
use crate::tuning::Tuning;

/// What `kleene!` makes of `pattern`, and where `regex!` differs. One line for each part.
pub fn describe(pattern: &str, syntax: impl Into<Syntax>) -> Result<String, String> {
    let source = Source::new(pattern.to_owned(), syntax.into(), Tuning::default());
    let source = source.map_err(|error| error.to_string())?;
    let [typed, plain] = [Form::Type, Form::Value]
        .map(|form| Plan::new(&source, form, Tuning::default()).map(|plan| lines(&plan)));
    let explain = |fault: TooLarge| fault.to_string();
    let (typed, mut plain) = (typed.map_err(explain)?, plain.map_err(explain)?);
    // The factors of a prefilter make sense only together.
    let is_factor = |line: &Line| matches!(line.0, "prefilter" | "and" | "or");
    let same_prefilter =
        typed.iter().filter(|l| is_factor(l)).eq(plain.iter().filter(|l| is_factor(l)));
    plain.retain(|line| {
        if is_factor(line) { !same_prefilter } else { line.0 != "accepts" && !typed.contains(line) }
    });
    let rest = if plain.is_empty() { ".\n" } else { ", and with:\n" };
    Ok(format!(
        "kleene! makes:\n{}regex! makes the same without accepts{rest}{}",
        show(&typed),
        show(&plain)
    ))
}

/// What `set!` makes of `rules`. A fault comes with the index of its rule, if one is to blame.
pub fn describe_set(rules: &[&Pattern], bytes: bool) -> Result<String, (String, Option<usize>)> {
    let plan = set::Plan::new(rules, bytes, Tuning::default());
    let plan = plan.map_err(|(fault, rule)| (fault.to_string(), rule))?;
    let mut lines = vec![("rules", rules.len().to_string())];
    lines.push(("alphabet", count(plan.alphabet.alphabet.letter_count(), "letter")));
    let scans = plan.literals.iter().map(|(scanner, _)| scan(&scanner.probes));
    lines.extend(scans.map(|scan| ("literals", scan + ", which picks the rules to run")));
    if !plan.shared.is_empty() {
        let machines = count(plan.shared.len(), "DFA");
        lines.push(("shared", format!("{machines} for rules without a literal")));
    }
    if !plan.others.is_empty() {
        lines.push(("alone", format!("{}, run on every text", count(plan.others.len(), "rule"))));
    }
    lines.push(("bytecode", count(plan.bytecode.instructions.len(), "instruction")));
    Ok(format!("set! makes:\n{}", show(&lines)))
}

fn show(lines: &[Line]) -> String {
    lines.iter().map(|(part, text)| format!("  {part:<10} {text}\n")).collect()
}

/// A part of a plan, and what it is.
type Line = (&'static str, String);

fn lines(plan: &Plan) -> Vec<Line> {
    let letters = plan.positions.alphabet.letter_count();
    let mut lines = vec![("alphabet", count(letters, "letter")), ("accepts", whole(plan))];
    search(plan, &mut lines);
    lines.extend(match &plan.capture {
        Capture::None | Capture::Around => None,
        Capture::Tagged(machine, _) => {
            Some(("groups", format!("a tagged DFA of {}, as code", states(machine))))
        }
        Capture::Bytecode => Some(("groups", bytecode(plan))),
    });
    lines
}

fn whole(plan: &Plan) -> String {
    match &plan.whole {
        Whole::Dfa(machine, shape) => {
            let shape = match shape {
                Shape::Code(_) => "code".to_owned(),
                Shape::Rows(RowKind::Packed, _) => "rows packed into words".to_owned(),
                Shape::Rows(RowKind::Pairs, _) => "rows for two letters at a time".to_owned(),
                Shape::Rows(RowKind::Cells, _) => "rows of bytes".to_owned(),
                Shape::Table => table(machine),
            };
            format!("the minimal DFA, of {}, as {shape}", states(machine))
        }
        Whole::Nfa => {
            let states = count(plan.positions.positions.len() + 1, "state");
            format!(
                "the DFA is past the budget, so the position automaton, of {states}, runs bit-parallel"
            )
        }
        Whole::Dictionary(dictionary) => {
            let (states, size) =
                (count(dictionary.whole.0, "state"), size(6 * dictionary.packed.cells.len()));
            format!("the minimal DFA of a dictionary, of {states}, as a sparse table of {size}")
        }
        Whole::Bytecode => bytecode(plan),
    }
}

fn search(plan: &Plan, lines: &mut Vec<Line>) {
    let Search { lengths, backward, prefilter, sweep, attempts } = &plan.search;
    lines.extend(match *lengths {
        (0, None) => None,
        (least, None) => Some(("lengths", format!("a text needs {}", count(least, "byte")))),
        (least, Some(most)) => Some(("lengths", format!("a text needs {least} to {most} bytes"))),
    });
    lines.extend(backward.as_ref().map(|backward| ("backward", from_end(backward))));
    let Some(attempts) = attempts else { return };
    let (Prefilter::All(factors) | Prefilter::Any(factors)) = prefilter;
    let further = if matches!(prefilter, Prefilter::Any(_)) { "or" } else { "and" };
    let parts = ["prefilter"].into_iter().chain(std::iter::repeat(further));
    lines.extend(parts.zip(factors.iter().map(factor)));
    if factors.is_empty() {
        lines.push(("prefilter", "none, so an attempt is made at each offset".to_owned()));
    }
    if let Some(sweep) = sweep {
        let pace = if sweep.by_pairs { ", two letters at a time" } else { "" };
        let text = format!(
            "an unanchored DFA of {}{pace}, where many attempts fail",
            states(&sweep.machine)
        );
        lines.push(("sweep", text));
        lines.extend(sweep.back.as_ref().map(|back| {
            ("sweep", format!("a DFA of {} reads back from where that stops", states(back)))
        }));
    }
    match attempts {
        Attempts::Dfa(dfa) => determinized(dfa, lines),
        Attempts::Around(around) => looking_around(around, lines),
        Attempts::Dictionary => {
            lines.push(("attempts", "the words that can win, in the same table".to_owned()))
        }
        Attempts::Bytecode => {
            lines.push(("attempts", bytecode(plan)));
            lines
                .push(("fallback", "Pike's machine, where backtracking takes too long".to_owned()));
        }
    }
}

fn from_end(backward: &FromEnd) -> String {
    match backward {
        FromEnd::Dfa(Backward { machine, stages, .. }) if stages.is_empty() => {
            format!("a DFA of {} reads from the end of the text", states(machine))
        }
        FromEnd::Dfa(Backward { machine, stages, .. }) => {
            let all = stages
                .iter()
                .map(|stage| &stage.machine)
                .chain([machine])
                .map(Machine::state_count)
                .sum();
            let (dfas, states) = (stages.len() + 1, count(all, "state"));
            format!("a cascade of {dfas} DFAs, of {states} in all, reads from the end of the text")
        }
        FromEnd::Walk(walk) => {
            let test = if walk.inner.is_some() { ", which must have a factor" } else { "" };
            format!("the DFA is past the budget, so a walk finds the last lines{test}")
        }
    }
}

fn determinized(
    Determinized { machine, code, overruns, .. }: &Determinized,
    lines: &mut Vec<Line>,
) {
    let shape = if code.is_some() { "code".to_owned() } else { table(machine) };
    lines.push(("attempts", format!("an anchored DFA of {}, as {shape}", states(machine))));
    if *overruns {
        lines.push((
            "fallback",
            "doomed states, where attempts read far past their matches".to_owned(),
        ));
    }
}

fn looking_around(search: &around::Search, lines: &mut Vec<Line>) {
    let around::Machines { machine, questions, behind, .. } = &search.machines;
    let shape = |is_code, table| if is_code { "code".to_owned() } else { table };
    if let Some(behind) = behind {
        lines.push((
            "behind",
            format!("a DFA of {} picks where an attempt starts", states(&behind.machine)),
        ));
    }
    let attempts = shape(search.code.is_some(), table(machine));
    lines.push(("attempts", format!("an anchored DFA of {}, as {attempts}", states(machine))));
    if questions.state_count() > 0 {
        let shape = shape(search.question_code.is_some(), table(questions));
        lines.push((
            "ahead",
            format!("a DFA of {} reads on after a match, as {shape}", states(questions)),
        ));
    }
    if search.facts > 0 {
        lines.push((
            "fallback",
            "known answers, where attempts read far past their matches".to_owned(),
        ));
    }
    if let Some(around::Groups { machine, flow, .. }) = &search.groups {
        let shape = shape(flow.is_some(), table(machine));
        lines.push(("groups", format!("a tagged DFA of {}, as {shape}", states(machine))));
    }
}

fn factor(Factor { kind, lead, prefix_bound }: &Factor) -> String {
    let scanner = match kind {
        FactorKind::Start => return "the start of the text".to_owned(),
        FactorKind::End => return "the end of the text".to_owned(),
        FactorKind::Back(_, machine) => {
            return format!("a DFA of {} that reads back from the end", states(machine));
        }
        FactorKind::Bytes(scanner) => scanner,
    };
    let scan = scan(&scanner.probes);
    match (lead, prefix_bound.is_empty()) {
        (0, true) => format!("{scan}, at the start of a match"),
        (_, true) => format!("{scan}, {} into a match", count(*lead, "byte")),
        (_, false) => format!("{scan}, inside a match, with a walk back to its start"),
    }
}

fn scan(probes: &Probes) -> String {
    match probes {
        Probes::Sets(tests, _) => format!("a vector test of {}", count(tests.len(), "byte")),
        Probes::Teddy(tests, _) => {
            format!("a vector test of {} for several literals", count(tests.len(), "byte"))
        }
        Probes::ClassRuns(class_runs) => {
            let lengths = class_runs.iter().map(|class_run| class_run.1.to_string()).collect_vec();
            format!("a vector test for {} bytes of a class in a row", lengths.join(" and "))
        }
        Probes::Lookups(Lookups::QGrams { prefix, table, .. }) => {
            format!("hashes of {} in a table of {}", count(*prefix, "byte"), size(table.len()))
        }
        Probes::Lookups(Lookups::Fdr { table, .. }) => {
            format!("pairs of bytes in a table of {}", size(table.len()))
        }
        Probes::Spelt(probes, ..) => format!("{}, then a look at whole characters", scan(probes)),
        Probes::Opened(probes, ..) => format!("{}, then a table of three bytes", scan(probes)),
        Probes::Confirmed(probes, _) => format!("{}, then a table of literals", scan(probes)),
    }
}

fn bytecode(plan: &Plan) -> String {
    let instructions = plan.bytecode.as_ref().map_or(0, |code| code.instructions.len());
    let tables = match plan.bytecode.as_ref().map_or(0, |code| code.tables.len()) {
        0 => String::new(),
        tables => format!(" and {}", count(tables, "DFA")),
    };
    format!("bytecode of {}, run by a backtracker{tables}", count(instructions, "instruction"))
}

fn states<O>(machine: &Machine<O>) -> String {
    count(machine.state_count(), "state")
}

fn table<O>(machine: &Machine<O>) -> String {
    let cells = (machine.state_count() + 1) * (machine.transitions.letter_count() + 1);
    format!("a table of {}", size(2 * cells))
}

fn size(bytes: usize) -> String {
    if bytes < 4096 { count(bytes, "byte") } else { format!("{} KiB", bytes.div_ceil(1024)) }
}

fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
