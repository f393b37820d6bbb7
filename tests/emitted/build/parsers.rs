//! Enums that derive `Parse`, from generated patterns.

use std::iter::repeat_with;

use fastrand::Rng;
use inputs::Construct::{Atomic, BackReference, Possessive, SearchStart};
use inputs::{random_extended, random_look_around, random_pattern, small_look_arounds};
use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{Syntax, groups};

/// Each shows a way in which the preferred match, its rounds or its offset could go wrong.
const CHOSEN: [&[&str]; 9] = [
    &["(a+?)(a*?)", "(?:(a)|(b))*"],
    &["(a*){3}(|b)+"],
    &["((a)|(ab))+((c)|(bc))?"],
    &["(a*)ab|(a*)(b)"],
    &[r"(\w+)\b(.)?", r"a\bb(c)"],
    &["(?:([ab]),?)*a([ab]{14})"],
    &["([ab]*)a([ab]{14})", "(a)(b)", "(b+)"],
    &["(?:(?!ab)([ab]))+", "([ab]+)(?<=bb)(c?)"],
    &["a[a&&b]", "(é+)(è)"],
];

/// The chosen patterns, `count` random ones, and a part of those up to `size` that look around.
pub fn parsers(size: usize, seed: u64, count: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut lists: Vec<Vec<String>> =
        CHOSEN.iter().map(|patterns| patterns.iter().map(|&it| it.into()).collect()).collect();
    for index in 0..count {
        let rules = [1, 1, 2, 3][index as usize % 4];
        lists.push((0..rules).map(|_| pattern(&mut rng)).collect());
    }
    let small = small_look_arounds(size + 2);
    lists.extend((0..count / 4).map(|_| vec![small[rng.usize(..small.len())].clone()]));

    let parsers = lists.iter().enumerate().map(|(index, patterns)| parser(index, patterns));
    let parsers = parsers.collect::<Vec<_>>().join(",\n");
    format!("static PARSERS: &[emitted::Parser] = &[{parsers}];\nconst SEED: u64 = {seed};\n")
}

fn pattern(rng: &mut Rng) -> String {
    let construct = [Atomic, Possessive, SearchStart, BackReference][rng.usize(..4)];
    match rng.u8(..7) {
        0 => return random_look_around(rng, false),
        1 => {
            return repeat_with(|| random_extended(rng, construct))
                .find(|it| suits(it))
                .expect("endless");
        }
        _ => {}
    }
    // The parser drops the groups in `x{0}`, and a field would then have none.
    let pattern = random_pattern(rng, false).replace("{0}", "{1}");
    pattern.replacen("(?:", "(", rng.usize(..4))
}

/// Some back-references are refused, and a `Vec` cannot take a group in a look-around.
fn suits(pattern: &str) -> bool {
    fn peeks(hir: &Hir) -> bool {
        match hir.kind() {
            HirKind::Capture(group) if group.index == 0 => groups(hir).len() > 1,
            kind => kind.subs().iter().any(peeks),
        }
    }
    Syntax::new(false).parse(pattern).is_ok_and(|hir| !peeks(&hir))
}

/// A `Parser` with a variant for each pattern, and in that a field for each group.
fn parser(index: usize, patterns: &[String]) -> String {
    let (mut variants, mut arms) = (String::new(), String::new());
    for (rule, pattern) in patterns.iter().enumerate() {
        let groups = 0..group_count(&inputs::parse(pattern, false).expect("a valid pattern"));
        let kind = |group: usize| if (group + index) % 3 == 2 { "Option" } else { "Vec" };
        let kind = |group| if index % 5 == 4 { "Option" } else { kind(group) };
        let types: String = groups.clone().map(|it| format!("{}<&'s str>, ", kind(it))).collect();
        let names: String = groups.clone().map(|group| format!("g{group}, ")).collect();
        let taken: String = groups.map(|group| format!("g{group}.into(), ")).collect();
        variants += &format!("#[regex({pattern:?})] V{rule}({types}),\n");
        arms += &format!("Type::V{rule}({names}) => ({rule}, vec![{taken}]),\n");
    }
    let options = if index % 7 == 6 { "#[kleene(max_states = 0)]" } else { "" };
    let check = match patterns {
        [only] if index % 4 < 2 && !only.contains(r"\G") => {
            format!("Some(|text| kleene::kleene!({only:?}).check(text))")
        }
        _ => "None".into(),
    };
    format!(
        "emitted::Parser {{ patterns: &{patterns:?}, check: {check}, parse: |text| {{
            #[derive(kleene::Parse)]
            #[allow(deprecated, dead_code)] {options}
            enum Type<'s> {{ {variants} Never(&'s str) }}
            Ok(match <Type as kleene::Parse>::parse(text)? {{ {arms} Type::Never(_) => unreachable!() }})
        }} }}"
    )
}

/// The oracle spells a look-around as a group with a name.
fn group_count(hir: &Hir) -> usize {
    let is_group = matches!(hir.kind(), HirKind::Capture(it) if it.name.is_none());
    usize::from(is_group) + hir.kind().subs().iter().map(group_count).sum::<usize>()
}
