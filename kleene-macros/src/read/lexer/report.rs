//! Puts the findings on rules and modes into words, at the places that they concern.

use kleene_automata::pipeline::{CollectVec, RuleId, SmallSet};
use kleene_plan::lexer::automaton::Automaton;
use kleene_plan::lexer::findings::{Findings, witness};
use kleene_plan::lexer::groups::Groups;
use kleene_plan::lexer::remedy::{Remedy, Rivals};
use proc_macro2::Ident;
use syn::spanned::Spanned;

use super::definition::Definition;
use super::modes::Change;
use super::pattern::Mode;
use super::rule::{Rule, Target};
use crate::read::{Errors, Warning, mentions};

/// Reports the errors in a mode, and returns the rules that never win in it, by their index
/// in the definition. Those mean something only if there is no error.
pub fn rules(mode: &Mode<'_>, automaton: &Automaton, errors: &mut Errors) -> Vec<(usize, Warning)> {
    let findings = Findings::new(&mode.patterns, automaton);
    for rule in findings.empty.iter().map(|rule| mode.rules[rule.index()]) {
        let help = match rule.change {
            Some(_) => {
                "to change the mode and read nothing, match what comes next and add `rewind`"
            }
            None => "make it match at least one character, as with `+` in place of `*`",
        };
        errors.push(rule.error(format!(
            "{} matches the empty text, so the lexer would never move on\nhelp: {help}",
            rule.describe()
        )));
    }
    let place = mode.name.map(|name| format!(" in mode `{name}`")).unwrap_or_default();
    let mut rivals = None;
    for &(first, second, state) in &findings.ties {
        let rivals = rivals.get_or_insert_with(|| Rivals::new(&mode.patterns, automaton));
        let priority = mode.patterns.rules[first.index()].priority;
        let (text, help) = (
            witness(automaton, state),
            help(rivals.remedy(first, second), mode.patterns.rules[first.index()].rank(), mode),
        );
        let (first, second) = (mode.rules[first.index()], mode.rules[second.index()]);
        for (this, other) in [(first, second), (second, first)] {
            errors.push(this.error(format!(
                "{} ties with {}{place}: both match {text} at priority {priority}\nhelp: {help}",
                this.describe(),
                other.describe(),
            )));
        }
    }
    let losers = mode.rules.iter().zip(&findings.winners_over).enumerate();
    losers
        .filter(|(index, (_, winners))| !winners.contains(&RuleId::new(*index)))
        .map(|(_, (rule, winners))| (rule.index, never_wins(rule, winners, &mode.rules, &place)))
        .collect_vec()
}

/// The warnings for the `losers` of all modes. A rule of every mode is a default, which some modes
/// may well override, so it must lose in all of them.
pub fn losers(definition: &Definition, losers: Vec<(usize, Warning)>) -> Vec<Warning> {
    let (count, mut losses) = (definition.modes.count(), vec![0; definition.rules.len()]);
    losers.iter().for_each(|&(rule, _)| losses[rule] += 1);
    let counts = |rule: usize| definition.rules[rule].modes.len() < count || losses[rule] == count;
    losers.into_iter().filter(|loser| counts(loser.0)).map(|loser| loser.1).collect_vec()
}

fn help(remedy: Remedy, (tied, has_context): (u64, bool), mode: &Mode<'_>) -> String {
    let Remedy::Set { winner, rule, priority } = remedy else {
        return match has_context {
            true => format!(
                "make their contexts exclude each other, or give the one that should win `priority = {}`",
                tied.saturating_add(1)
            ),
            false => "they match the same texts, so remove one of them".to_owned(),
        };
    };
    let verb = if priority > tied { "raise" } else { "lower" };
    let (rule, winner) = (mode.rules[rule.index()].describe(), mode.rules[winner.index()].name());
    format!("{verb} {rule} to `priority = {priority}`, so that the narrower rule, `{winner}`, wins")
}

fn never_wins(rule: &Rule, winners: &SmallSet<RuleId>, rules: &[&Rule], place: &str) -> Warning {
    let winners = winners.iter().map(|winner| rules[winner.index()].describe()).collect_vec();
    let cause = match &winners[..] {
        [] => "it matches no text".to_owned(),
        _ => {
            format!("it is hidden by {}; raise its `priority`, or remove it", winners.join(" and "))
        }
    };
    let message = format!("{} never wins{place}: {cause}", rule.describe());
    Warning::new(rule.pattern.span(), "rule", message).under(&rule.lints)
}

/// The fields that would misread their groups. `groups` has an entry for each rule of the definition.
pub fn fields(definition: &Definition, groups: &[Option<Groups>]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (rule, groups) in definition.rules.iter().zip(groups) {
        let (Target::Fields(_, fields), Some(groups)) = (&rule.target, groups) else { continue };
        for (field, usage) in fields.iter().zip(&groups.usages) {
            let message = field.lacks_radix(usage, field.shape(usage, false));
            let warning = |message| Warning::new(field.span, "rule", message).under(&rule.lints);
            warnings.extend(message.map(warning));
        }
    }
    warnings
}

/// The modes that no rule leads to from the first, and those that have no rule.
pub fn modes(definition: &Definition) -> Vec<Warning> {
    let names = &definition.modes.0;
    let rules_of = |mode| definition.rules.iter().filter(move |rule| rule.modes.contains(&mode));
    let (mut entered, mut pending) = (vec![false; definition.modes.count()], vec![0]);
    while let Some(mode) = pending.pop() {
        if std::mem::replace(&mut entered[mode], true) {
            continue;
        }
        for change in rules_of(mode).filter_map(|rule| rule.change) {
            if let Change::Push(target) | Change::Goto(target) = change {
                pending.push(target);
            }
        }
        let callbacks = rules_of(mode).flat_map(|rule| &rule.callback);
        for callback in callbacks.chain(&definition.error_callback) {
            let is_named = |&other: &usize| mentions(callback, &|name| *name == names[other]);
            pending.extend((0..names.len()).filter(is_named));
        }
    }
    let warning = |(mode, name): (usize, &Ident)| {
        let message = match (entered[mode], rules_of(mode).next()) {
            (false, _) => format!(
                "nothing enters mode `{name}`: give a rule `push = {name}` or `goto = {name}`; \
                 if a function enters it, write `#[allow(deprecated)]` on the enum"
            ),
            (true, None) => format!("mode `{name}` has no rule: give some `mode = {name}`"),
            (true, Some(_)) => return None,
        };
        Some(Warning::new(name.span(), "rule", message))
    };
    names.iter().enumerate().filter_map(warning).collect_vec()
}
