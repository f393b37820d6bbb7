//! `kleene op`: the closure properties and the normal forms.

use kleene_automata::{Automaton, Dfa, Error, LocalLanguage, Nfa};

use super::show;
use crate::args::{LocalSets, Op, Operation, Options, Source, Stage};
use crate::named::Named;
use crate::operand::{Operand, warn_of_open_alphabet};
use crate::tell::Failure;

/// The most states of a product that are captioned with their pairs. Each takes a search.
const MAX_CAPTIONED: usize = 1000;

/// Moore's refinement may read this many states, over all its rounds.
const MOORE_WORK: usize = 20_000_000;

pub(super) fn run(operands: &[Operand], args: &Op, options: &Options) -> Result<String, Failure> {
    use Operation::{InverseMorphism, Morphism, Substitute};
    if matches!(args.name, Morphism | InverseMorphism | Substitute) == args.map.is_empty() {
        return Err("morphism, inverse-morphism and substitute take --map, as in `--map a=01`, \
                    and no other operation does"
            .into());
    }
    let result = match operands {
        [] => local(&args.sets, options).map_err(|error| error.to_string())?,
        [operand] if args.map.is_empty() => {
            unary(args.name, operand).map_err(|error| operand.fault(error))?
        }
        [operand] => mapped(args, operand, options)?,
        [first, second, ..] => binary(args.name, first, second)?,
    };
    let result = Operand::from_automaton(result, options.max_states);
    show::run(&result, Some(args.stage), args.output, options)
}

fn unary(operation: Operation, operand: &Operand) -> Result<Named, Error> {
    let max_states = operand.max_states;
    let in_place = |construct: fn(&Nfa) -> Nfa| Ok(operand.written()?.map(construct));
    match operation {
        Operation::Complement => {
            let automaton = operand.familiar()?.deterministic(max_states)?;
            warn_of_open_alphabet(&automaton.nfa);
            let automaton = automaton.complete();
            Ok(Named { nfa: automaton.nfa.to_dfa()?.complement()?.to_nfa(), ..automaton })
        }
        Operation::Complete => {
            let automaton = operand.familiar()?;
            warn_of_open_alphabet(&automaton.nfa);
            Ok(automaton.complete())
        }
        Operation::Star => in_place(Nfa::star),
        Operation::Reverse => in_place(Nfa::reverse),
        Operation::Prefixes => in_place(Nfa::prefixes),
        Operation::Suffixes => in_place(Nfa::suffixes),
        Operation::Factors => in_place(Nfa::factors),
        Operation::Subwords => in_place(Nfa::subwords),
        Operation::Standardize => in_place(Nfa::standardize),
        Operation::Trim => {
            let automaton = operand.written()?;
            automaton.only(&automaton.nfa.useful_states())
        }
        // The position automaton has no empty moves to remove.
        Operation::RemoveEpsilons => {
            let automaton = operand.stage(Stage::Thompson)?;
            Ok(Named { nfa: automaton.nfa.remove_epsilons()?, ..automaton })
        }
        Operation::Determinize => operand.written()?.subsets(max_states),
        Operation::Moore => {
            let dfa = operand.written()?.nfa.determinize(max_states)?;
            Ok(dfa.minimize_moore(MOORE_WORK / dfa.state_count().max(1))?.into())
        }
        Operation::Brzozowski => Ok(operand.written()?.nfa.minimize_brzozowski(max_states)?.into()),
        Operation::Local => Ok(LocalLanguage::of(&operand.minimal()?)?.automaton().to_nfa().into()),
        _ => Ok(operand.minimal()?.into()),
    }
}

fn binary(operation: Operation, first: &Operand, second: &Operand) -> Result<Named, Failure> {
    let max_states = first.max_states;
    let prepare = |operand: &Operand| {
        let automaton = match operation {
            Operation::Concat => operand.written(),
            _ => operand.familiar().and_then(|automaton| automaton.deterministic(max_states)),
        };
        automaton.map_err(|error| operand.fault(error))
    };
    let sides = [prepare(first)?, prepare(second)?];
    combine(operation, sides, max_states).map_err(|error| first.fault(error))
}

fn combine(operation: Operation, sides: [Named; 2], max_states: usize) -> Result<Named, Error> {
    if operation == Operation::Concat {
        return Ok(sides[0].nfa.concat(&sides[1].nfa)?.into());
    }
    let (left, right) = (sides[0].nfa.to_dfa()?, sides[1].nfa.to_dfa()?);
    let product = match operation {
        Operation::Union => left.union(&right, max_states)?,
        Operation::Intersect => left.intersection(&right, max_states)?,
        Operation::Minus => left.difference(&right, max_states)?,
        _ => {
            let nfa = match operation {
                Operation::LeftQuotient => left.left_quotient(&right, max_states)?,
                _ => left.right_quotient(&right, max_states)?.to_nfa(),
            };
            let [divided, _] = sides;
            return Ok(Named { nfa, ..divided });
        }
    };
    let pair = |state| {
        let word = product.word_to(state)?;
        let name = |dfa: &Dfa, side: &Named| dfa.run(&word).map_or("∅".into(), |q| side.name(q));
        Some(format!("({}, {})", name(&left, &sides[0]), name(&right, &sides[1])))
    };
    let captioned = Some(product.state_count()).filter(|&count| count <= MAX_CAPTIONED);
    let captions = (0..captioned.unwrap_or(0)).map_while(pair).collect();
    Ok(Named { captions, ..product.into() })
}

fn mapped(args: &Op, operand: &Operand, options: &Options) -> Result<Named, Failure> {
    let mut words: Vec<_> = args.map.iter().map(|(c, image)| (*c, options.word(image))).collect();
    words.sort_unstable();
    if let Some(pair) = words.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(format!("--map gives {:?} two images", pair[0].0));
    }
    let nfa = match args.name {
        Operation::Morphism => operand.written().and_then(|a| a.nfa.morphism(&words)),
        Operation::InverseMorphism => {
            operand.minimal().and_then(|dfa| Ok(dfa.inverse_morphism(&words)?.to_nfa()))
        }
        _ => {
            // The images have letters of their own.
            let options = Options { alphabet: None, ..options.clone() };
            let mut images = Vec::new();
            for (letter, pattern) in &args.map {
                let image = Operand::new(&Source::Pattern(pattern.clone()), &options)?;
                images.push((*letter, image.written().map_err(|error| image.fault(error))?.nfa));
            }
            operand.written().and_then(|automaton| automaton.nfa.substitute(&images))
        }
    };
    Ok(nfa.map_err(|error| operand.fault(error))?.into())
}

fn local(sets: &LocalSets, options: &Options) -> Result<Named, Error> {
    let letters = |class: &Option<_>| class.clone().unwrap_or(kleene_automata::alphabet(""));
    let (first, last) = (letters(&sets.first), letters(&sets.last));
    let language = LocalLanguage::new(sets.empty_word, &first, &last, &sets.factors)?;
    let nfa = language.automaton().to_nfa();
    Ok(nfa.with_alphabet(options.alphabet.as_ref().unwrap_or(nfa.alphabet()))?.into())
}
