//! Constructions taken one step at a time, and what a run passes.

use kleene_automata::{Automaton, Equations, Glushkov, LocalLanguage, Nfa, Side, parse};

use crate::oracle::{determinize, dfa, words};
use crate::random;

#[test]
fn the_splitters_end_in_the_nerode_classes() {
    for mut rng in random::cases(500) {
        let dfa = random::dfa(&mut rng, 15);
        let mut steps = dfa.hopcroft_steps();
        for step in steps.by_ref() {
            let symbol = step.letter.ranges()[0].0;
            let enters =
                |&q: &usize| dfa.next(q, symbol).is_some_and(|to| step.splitter.contains(&to));
            assert_eq!(step.sources, Vec::from_iter((0..dfa.state_count()).filter(enters)));
        }
        assert_eq!(steps.blocks(), dfa.nerode_classes());
    }
}

#[test]
fn each_fragment_accepts_its_subexpression() {
    for mut rng in random::cases(100) {
        let expr = parse(&random::pattern(&mut rng, random::PLAIN, 7)).unwrap();
        let (mut fragments, is_merged) = (Vec::new(), rng.bool());
        let build = if is_merged { Nfa::thompson_with } else { Nfa::thompson_unmerged };
        let whole = build(&expr, |fragment| fragments.push(fragment)).unwrap();
        assert!(is_merged || whole.state_count() == 2 * fragments.len());
        assert_eq!(fragments.last().unwrap().states, 1..whole.state_count());
        for fragment in fragments {
            let end = fragment.states.end - 1;
            let mut part = Nfa::from_edges::<char>([fragment.start], [end], []).unwrap();
            for from in fragment.states.clone().chain([fragment.start]) {
                for (class, to) in whole.edges(from).filter(|e| fragment.states.contains(&e.1)) {
                    match class {
                        Some(class) => part.add_edge(from, class.clone(), to).unwrap(),
                        None => part.add_epsilon(from, to).unwrap(),
                    }
                }
            }
            assert_eq!(
                determinize(&part).is_equivalent(&dfa(&fragment.expr.to_string())),
                Ok(true)
            );
        }
    }
}

#[test]
fn equations_solved_by_hand_give_the_language() {
    for mut rng in random::cases(100) {
        let automaton = random::dfa(&mut rng, 5);
        let mut system = Equations::from_automaton(&automaton, Side::Right);
        for state in (0..automaton.state_count()).rev() {
            system.apply_arden(&format!("X{state}")).unwrap();
            for user in 0..state {
                system.substitute(&format!("X{state}"), &format!("X{user}")).unwrap();
            }
        }
        match Vec::from_iter(system.terms("X0"))[..] {
            [] => assert!(automaton.is_empty()),
            [(value, None)] => {
                assert_eq!(automaton.is_equivalent(&dfa(&value.to_string())), Ok(true))
            }
            _ => panic!("{system}"),
        }
    }
}

#[test]
fn a_long_factor_pumps() {
    for mut rng in random::cases(200) {
        let dfa = random::dfa(&mut rng, 6).minimize();
        assert_eq!(dfa.pumping().is_none(), dfa.is_finite());
        let Some(cut) = dfa.pumping() else { continue };
        let states = dfa.state_count();
        let word = format!("{}{}{}", cut.x, cut.y.to_string().repeat(2 * states), cut.z);
        let first = rng.usize(..=word.len() - states);
        let cut = dfa.pump_within(&word, first..first + states).unwrap();
        let [x, y, z] = [cut.x, cut.y, cut.z].map(|part| part.to_string());
        assert!(first <= x.len() && !y.is_empty() && x.len() + y.len() <= first + states);
        assert_eq!(format!("{x}{y}{z}"), word);
        assert!((0..4).all(|count| dfa.accepts(format!("{x}{}{z}", y.repeat(count)))));
        assert_eq!(dfa.pump_within(&word, first..=word.len()), None);
    }
    assert_eq!(dfa("é*ab").pump_within("ééab", 1..).unwrap().x, "é");
    assert_eq!(dfa("é*ab").pump_within("ééab", 2..), None);
}

#[test]
fn an_automaton_is_local_if_a_letter_has_one_target() {
    for mut rng in random::cases(300) {
        let nfa = random::nfa(&mut rng, 3);
        let edges = Vec::from_iter((0..nfa.state_count()).flat_map(|state| nfa.edges(state)));
        let has_one_target = |symbol: u8| {
            let reading = edges.iter().filter(|e| e.0.is_some_and(|c| c.contains(symbol.into())));
            Vec::from_iter(reading).windows(2).all(|pair| pair[0].1 == pair[1].1)
        };
        let expected = edges.iter().all(|e| e.0.is_some()) && "ab".bytes().all(has_one_target);
        assert_eq!(nfa.is_local_automaton(), expected);
        assert!(!expected || determinize(&nfa).is_local().unwrap());
        assert!(
            LocalLanguage::of(&determinize(&nfa))
                .unwrap()
                .automaton()
                .to_nfa()
                .is_local_automaton()
        );
    }
    assert!(
        Glushkov::new(&parse("a(b|c)*").unwrap()).unwrap().to_nfa().unwrap().is_local_automaton()
    );
}

#[test]
fn a_trace_passes_the_subsets() {
    for mut rng in random::cases(50) {
        let nfa = random::nfa(&mut rng, 6);
        let found = nfa.subsets(1000).unwrap();
        for word in words("ab", 3) {
            let subset =
                |len| found.dfa.run(&word[..len]).map_or(vec![], |q| found.subsets[q].clone());
            assert!(nfa.trace(&word).eq((0..=word.len()).map(subset)));
        }
    }
}
