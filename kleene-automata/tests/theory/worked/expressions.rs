//! The examples that start from expressions.

use kleene_automata::pipeline::{self, Budget, Encoding, Goal, Positions, Syntax, Tree};
use kleene_automata::{Equations, Error, Glushkov, LocalLanguage, MAX_STATES, Side};
use kleene_automata::{derivative, parse};

use super::*;

fn expr(value: &Value) -> Expr {
    parse(text(value)).unwrap()
}

fn nfa(value: &Value) -> Nfa {
    text(value).parse().unwrap()
}

pub fn locality(example: &Example<'_>) {
    let language = determinize(&nfa(&example.inputs["regex"]));
    let local = LocalLanguage::of(&language).unwrap();
    example.expect("nullable", local.is_nullable());
    assert_eq!(local.first(), alphabet(&texts(example.expected("first")).concat()));
    assert_eq!(local.last(), alphabet(&texts(example.expected("last")).concat()));
    let pairs = words(&example.symbols(), 2).into_iter().filter(|word| word.len() == 2);
    let (factors, forbidden): (Vec<_>, Vec<_>) =
        pairs.partition(|pair| local.allows(pair.as_bytes()[0], pair.as_bytes()[1]));
    example.expect("factors", factors);
    example.expect("forbidden", forbidden);
    example.expect("local", language.is_local().unwrap());
    match language.locality_witness().unwrap() {
        Some(witness) => example.expect("shortest_witness", witness.to_string()),
        None => {
            let expected = read_automaton(example.expected("local_automaton"), 0);
            assert!(local.automaton().is_isomorphic(&expected.to_dfa().unwrap()));
        }
    }
    if let Some(witness) = example.optional("witness").map(text) {
        assert!(local.automaton().accepts(witness) && !language.accepts(witness));
    }
}

pub fn local_from_sets(example: &Example<'_>) {
    let set = |key: &str| alphabet(&texts(&example.inputs[key]).concat());
    let factors: Vec<_> = (texts(&example.inputs["factors"]).iter())
        .map(|pair| (alphabet(&pair[..1]), alphabet(&pair[1..])))
        .collect();
    let nullable = example.inputs["nullable"].as_bool().unwrap();
    let local = LocalLanguage::new(nullable, &set("first"), &set("last"), &factors).unwrap();
    example.expect_language("regex", local.automaton());
}

fn positions(example: &Example<'_>) -> Glushkov {
    let glushkov = Glushkov::new(&expr(&example.inputs["regex"])).unwrap();
    let letters: Vec<_> = texts(example.expected("letters")).into_iter().map(alphabet).collect();
    assert_eq!(glushkov.letters(), letters);
    glushkov
}

pub fn linearization(example: &Example<'_>) {
    let glushkov = positions(example);
    example.expect("is_linear", glushkov.is_linear());
    // Printed as expressions, the two lose the same needless parentheses.
    let expected = expr(example.expected("linearized")).to_string();
    assert_eq!(glushkov.linearized(), expected);
}

pub fn glushkov(example: &Example<'_>) {
    let glushkov = positions(example);
    example.expect("nullable", glushkov.is_nullable());
    example.expect("first", states(&glushkov.first(), 0));
    example.expect("last", states(&glushkov.last(), 0));
    let follow: Vec<_> = (1..=glushkov.letters().len()).map(|p| glushkov.follow(p)).collect();
    example.expect("follow", sets(&follow, 0));
    let nfa = glushkov.to_nfa().unwrap();
    example.expect_count("states", nfa.state_count());
    example.expect("deterministic", nfa.is_deterministic());
    assert_same(&nfa, example.expected("automaton"), 0);
    example.expect_count("subsets_nonempty", determinize(&nfa).state_count());
    example.expect_minimal(&determinize(&nfa));
}

pub fn thompson(example: &Example<'_>) {
    let language = determinize(&Nfa::thompson(&expr(&example.inputs["regex"])).unwrap());
    assert_language(&language, example.input("regex"), SYMBOLS);
    if example.optional("equivalent_to").is_some() {
        example.expect_language("equivalent_to", &language);
    }
    example.expect_minimal(&language);
}

pub fn minimal_dfa(example: &Example<'_>) {
    example.expect_minimal(&determinize(&nfa(&example.inputs["regex"])));
    example.expect_minimal(&dfa(example.input("regex")));

    // The way of the macros, which `state_count` reports on.
    let mut tree = Tree::new(Encoding::Text);
    let root = tree.lower(&Syntax::new(false).parse(example.input("regex")).unwrap());
    let positions = Positions::new(&tree, &[root]).unwrap();
    let machine = pipeline::determinize(&positions, Goal::Whole, Budget::of_states(MAX_STATES));
    example.expect_count("states_trim", machine.unwrap().minimize().state_count());
}

pub fn equations(example: &Example<'_>) {
    let side = if example.input("side") == "left" { Side::Left } else { Side::Right };
    let mut system = Equations::new(side);
    for equation in list(&example.inputs["equations"]) {
        let unknown = text(&equation["var"]);
        system.add_constant(unknown, expr(&equation["constant"]));
        for term in list(&equation["terms"]) {
            system.add_term(unknown, expr(&term[0]), text(&term[1]));
        }
    }
    let solution = system.solve().unwrap();
    for (unknown, expected) in example.expected("least_solution").as_table().unwrap() {
        assert_denotes(solution.get(unknown).unwrap(), expected);
    }
    example.expect("unique", system.has_unique_solution());
    if let Some(starts) = example.inputs.get("start") {
        let values = texts(starts).into_iter().map(|start| solution.get(start).unwrap().clone());
        assert_denotes(&Expr::union(values), example.expected("regex"));
    }
    for other in example.optional("other_solutions").map_or(Vec::new(), texts) {
        let least = dfa(&solution.get("X").unwrap().to_string());
        assert!(least.is_subset(&dfa(other), MAX_STATES).unwrap());
        assert!(!dfa(other).is_subset(&least, MAX_STATES).unwrap());
    }
}

pub fn quotient(example: &Example<'_>) {
    let (language, word) = (dfa(example.input("regex")), example.input("word"));
    let quotients = if example.input("side") == "left" {
        let derivative = derivative(&expr(&example.inputs["regex"]), word).unwrap();
        assert_denotes(&derivative, example.expected("regex"));
        let by_language = language.left_quotient(&dfa(word), MAX_STATES).unwrap();
        [language.left_quotient_by_word(word), determinize(&by_language)]
    } else {
        let by_language = language.right_quotient(&dfa(word), MAX_STATES).unwrap();
        [language.right_quotient_by_word(word), by_language]
    };
    quotients.iter().for_each(|quotient| example.expect_language("regex", quotient));
}

pub fn all_quotients(example: &Example<'_>) {
    let minimal = dfa(example.input("regex")).with_alphabet(&alphabet(&example.symbols()));
    let complete = minimal.unwrap().complete().unwrap();
    let expected = list(example.expected("quotients"));
    assert_eq!(complete.state_count(), expected.len());
    for (state, quotient) in expected.iter().enumerate() {
        let word = complete.word_to(state).unwrap();
        assert_eq!(word, text(&quotient[0]));
        assert_language(&complete.left_quotient_by_word(word), text(&quotient[1]), SYMBOLS);
    }
}

pub fn equivalence(example: &Example<'_>) {
    let languages: Vec<Dfa> =
        list(&example.inputs["regexes"]).iter().map(|regex| determinize(&nfa(regex))).collect();
    let difference = languages.windows(2).find_map(|l| l[0].distinguishing_word(&l[1]).unwrap());
    example.expect("equivalent", difference.is_none());
    difference.into_iter().for_each(|word| example.expect("shortest_difference", word.to_string()));
}

pub fn decision(example: &Example<'_>) {
    example.expect("nullable", expr(&example.inputs["regex"]).is_nullable());
    let language = determinize(&nfa(&example.inputs["regex"]));
    let size = if language.is_finite() { "finite" } else { "infinite" };
    example.expect("size", if language.is_empty() { "empty" } else { size });
    let count = example.optional("words").map(|count| number(count) as u128);
    assert_eq!(language.count_words(), count.ok_or(Error::Infinite));
}

pub fn operation(example: &Example<'_>) {
    let symbols = alphabet(&example.symbols());
    let operands = list(&example.inputs["regexes"]);
    let nfa_at = |index: usize| nfa(&operands[index]).with_alphabet(&symbols).unwrap();
    let dfa_at = |index| determinize(&nfa_at(index));
    let images = example.inputs.get("images").and_then(Value::as_table).into_iter().flatten();
    let images: Vec<(char, _)> = images.map(|(c, image)| (c.parse().unwrap(), image)).collect();
    let words: Vec<_> =
        images.iter().map(|&(c, w)| (c, text(w).trim_start_matches("(?:)"))).collect();
    let languages: Vec<_> = images.iter().map(|&(symbol, image)| (symbol, nfa(image))).collect();
    let result = match example.input("operation") {
        "complement" => dfa_at(0).complement().unwrap(),
        "difference" => dfa_at(0).difference(&dfa_at(1), MAX_STATES).unwrap(),
        "intersection" => dfa_at(0).intersection(&dfa_at(1), MAX_STATES).unwrap(),
        "union" => dfa_at(0).union(&dfa_at(1), MAX_STATES).unwrap(),
        "inverse_morphism" => dfa_at(0).inverse_morphism(&words).unwrap(),
        "factors" => determinize(&nfa_at(0).factors()),
        "morphism" => determinize(&nfa_at(0).morphism(&words).unwrap()),
        "prefixes" => determinize(&nfa_at(0).prefixes()),
        "reversal" => determinize(&nfa_at(0).reverse()),
        "substitution" => determinize(&nfa_at(0).substitute(&languages).unwrap()),
        "suffixes" => determinize(&nfa_at(0).suffixes()),
        operation => panic!("no check for {operation}"),
    };
    example.expect_language("regex", &result);
    example.expect_minimal(&result);
}
