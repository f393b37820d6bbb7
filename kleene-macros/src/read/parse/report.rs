//! The checks on patterns that match whole texts, put into words.

use kleene_automata::pipeline::CollectVec;
use kleene_plan::parse::evidence::Coverage;
use kleene_plan::parse::{Grammar, Wanted};
use proc_macro2::Span;
use syn::{Error, Result};

use super::Case;
use super::definition::{Definition, Variant};
use super::switch::Switch;
use crate::read::fields::Shape;
use crate::read::{Errors, Warning};

/// Reports the errors in a type, and returns its warnings.
pub fn definition(
    Definition { variants, cases, .. }: &Definition,
    grammar: &Grammar,
    errors: &mut Errors,
) -> Vec<Warning> {
    let mut warnings = variants.iter().map(|_| Vec::new()).collect_vec();
    let describe = |rule: usize| variants[cases[rule].owner].describe();
    for (rule, case) in cases.iter().enumerate() {
        let (variant, warnings) = (&variants[case.owner], &mut warnings[case.owner]);
        fields(variant, (rule, case), grammar, warnings, errors);
        warnings.extend(untaken_groups(variant, case));
        let is_alone = cases.iter().filter(|other| other.owner == case.owner).count() == 1;
        let subject =
            format!("{}{}", if is_alone { "" } else { "this pattern of " }, describe(rule));
        let message = unreached(grammar, rule, &(0..rule).collect_vec(), &subject, &describe);
        warnings.extend(message.map(|message| Warning::new(case.place.span, "pattern", message)));
    }
    for (index, variant) in variants.iter().enumerate() {
        if cases.iter().all(|case| case.owner != index) {
            let message = format!("{} is never reached: it has no `#[regex]`", variant.describe());
            warnings[index].push(Warning::new(variant.name.span(), "variant", message));
        }
    }
    let each = variants.iter().zip(warnings);
    each.flat_map(|(variant, own)| own.into_iter().map(|it| it.under(&variant.lints))).collect_vec()
}

fn fields(
    variant: &Variant,
    (rule, case): (usize, &Case),
    grammar: &Grammar,
    warnings: &mut Vec<Warning>,
    errors: &mut Errors,
) {
    for (index, (field, Wanted { usage, .. })) in
        variant.fields.iter().zip(&case.fields).enumerate()
    {
        let shape = field.shape(usage, true);
        let example = || Some(grammar.spell(&grammar.text_with_rounds(rule, index, 0)?));
        errors.ok(field.check_presence((usage, shape), &variant.describe(), &example));
        if shape == Shape::List && (usage.peeks || grammar.loosened[rule].is_some()) {
            let cause = match grammar.loosened[rule] {
                Some(limit) => format!("with the look-arounds of this pattern, {limit}"),
                None => "it lies in a look-around".into(),
            };
            errors.push(field.error(format!(
                "the rounds of {} cannot be collected: {cause}\n\
                 help: put one group around all rounds, and parse that as a type of its own",
                field.group()
            )));
        }
        if shape == Shape::One && usage.repeats && !usage.has_rivals() {
            let remedy = "make the field a `Vec`, or put the group around the repetition";
            let message = last_round(grammar, (rule, index), &field.group(), "its field", remedy);
            warnings.push(Warning::new(field.span, "field", message));
        }
        warnings.extend(
            field.lacks_radix(usage, shape).map(|it| Warning::new(field.span, "field", it)),
        );
    }
}

fn untaken_groups(variant: &Variant, case: &Case) -> Vec<Warning> {
    let taken = case.fields.iter().filter_map(|field| case.group_name(field)).collect_vec();
    let names = case.group_names().into_iter();
    let untaken = names.filter(|name| case.offers(name) && !taken.contains(&name)).map(|name| {
        let owner = variant.describe();
        let message = format!(
            "no field of {owner} takes the group `{name}`; add one, or write `(?:...)` or `(?<_{name}>...)`"
        );
        Warning::new(case.place.span, "pattern", message)
    });
    untaken.collect_vec()
}

/// Fails if the arms may miss a text, and else returns the warnings.
pub fn switch(Switch { arms, cases, .. }: &Switch, grammar: &Grammar) -> Result<Vec<Warning>> {
    let describe = |rule: usize| format!("arm {}", cases[rule].owner + 1);
    // The patterns so far that have no guard, and whether a `_` without one has come.
    let (mut certain, mut is_closed, mut warnings) = (Vec::new(), false, Vec::new());
    for (index, arm) in arms.iter().enumerate() {
        if is_closed {
            warnings.push(Warning::new(
                arm.span,
                "arm",
                "this arm is never reached: a `_` comes before it".into(),
            ));
        } else if arm.is_wildcard() {
            is_closed = arm.guard.is_none();
            // A `_` is the remedy for coverage that cannot be shown, so only a proof counts here.
            if matches!(grammar.coverage(None, &certain), Coverage::Complete) {
                let message = "this arm is never reached: those before it take every text";
                warnings.push(Warning::new(arm.span, "arm", message.into()));
            }
        }
        for (rule, case) in cases.iter().enumerate().filter(|it| it.1.owner == index && !is_closed)
        {
            let message = unreached(grammar, rule, &certain, "this pattern", &describe);
            warnings.extend(message.map(|message| Warning::new(case.place.span, "arm", message)));
            certain.extend(arm.guard.is_none().then_some(rule));
            for (field, variable) in arm.variables.iter().enumerate() {
                if case.fields[field].usage.repeats && variable.is_offered {
                    let group = format!("the group `{}`", variable.name);
                    let remedy = "put the group around the repetition";
                    let message =
                        last_round(grammar, (rule, field), &group, "its variable", remedy);
                    warnings.push(Warning::new(case.place.span, "arm", message));
                }
            }
        }
    }
    let cause = match if is_closed { Coverage::Complete } else { grammar.coverage(None, &certain) }
    {
        Coverage::Complete => return Ok(warnings),
        Coverage::Misses(text) => {
            let guards = arms.iter().any(|arm| arm.guard.is_some());
            let arms = if guards { "the arms without a guard" } else { "the arms" };
            format!("{arms} do not cover every text: they miss {}", grammar.spell(&text))
        }
        Coverage::Unknown(limit) => format!("cannot show that the arms cover every text: {limit}"),
    };
    Err(Error::new(Span::call_site(), format!("{cause}\nhelp: add an arm `_ => ...`")))
}

/// What is to be said if the rules in `earlier` may leave no text to `rule`, which is the `subject`.
fn unreached(
    grammar: &Grammar,
    rule: usize,
    earlier: &[usize],
    subject: &str,
    describe: &dyn Fn(usize) -> String,
) -> Option<String> {
    let cause = match grammar.coverage(Some(rule), earlier) {
        Coverage::Misses(_) => return None,
        Coverage::Unknown(limit) => {
            return Some(format!("cannot check whether {subject} is ever reached: {limit}"));
        }
        Coverage::Complete => match grammar.shortest(rule) {
            None => "it matches no text".to_owned(),
            Some(text) => {
                let winner = grammar.winner(earlier, &text).map(describe).unwrap_or_default();
                let text = grammar.spell(&text);
                format!("earlier patterns take all of its texts, as {winner} takes {text}")
            }
        },
    };
    Some(format!("{subject} is never reached: {cause}"))
}

fn last_round(
    grammar: &Grammar,
    (rule, field): (usize, usize),
    group: &str,
    holder: &str,
    remedy: &str,
) -> String {
    let example = grammar.text_with_rounds(rule, field, 2);
    let example =
        example.map(|text| format!(", as in {}", grammar.spell(&text))).unwrap_or_default();
    format!("{group} can repeat{example}, and {holder} keeps only the last round; {remedy}")
}
