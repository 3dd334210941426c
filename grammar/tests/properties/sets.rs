use whilec_grammar::{Analysis, Grammar, LeastK, Structure, Terminal};

use crate::grammars;
use crate::oracle::{Forms, Oracle, closure, names};

fn named<'g, 's>(grammar: &'g Grammar, set: impl Iterator<Item = &'s [Terminal]>) -> Forms<'g> {
    set.map(|string| names(grammar, string)).collect()
}

#[test]
fn nonterminals_are_classed_as_enumeration_classes_them() {
    let mut cyclic = 0;
    for grammar in grammars(2000) {
        let (oracle, structure) = (Oracle::new(&grammar), Structure::new(&grammar));
        let reachable =
            closure(vec![oracle.start], |head| oracle.bodies(head).flatten().copied().collect());
        for n in grammar.nonterminals() {
            let name = grammar.name(n);
            assert_eq!(structure.is_nullable(n), oracle.nullable.contains(name), "{grammar}");
            assert_eq!(structure.is_productive(n), oracle.productive.contains(name), "{grammar}");
            assert_eq!(structure.is_reachable(n), reachable.contains(name), "{grammar}");
            let recurs = (structure.left_recursive().contains(&n), structure.cyclic().contains(&n));
            assert_eq!(recurs, oracle.recurs(name), "{name} in {grammar}");
        }
        cyclic += structure.cyclic().len();
    }
    assert!(cyclic > 200, "{cyclic}");
}

#[test]
fn sets_tables_and_verdicts_are_what_enumeration_finds() {
    let (mut strong, mut neither) = (0, 0);
    for (grammar, k) in grammars(2400).zip([1, 2, 1, 2, 3].into_iter().cycle()) {
        let (analysis, whole) = (Analysis::new(&grammar, k).unwrap(), Oracle::new(&grammar));
        let oracle = if k == 1 { whole.clone() } else { whole.pruned() };
        let places = oracle.places(k);
        let follow = |name: &str| {
            places
                .iter()
                .filter(|place| place.0 == name)
                .flat_map(|place| place.1.clone())
                .collect::<Forms>()
        };
        for n in grammar.nonterminals() {
            let name = grammar.name(n);
            assert_eq!(
                named(&grammar, analysis.first(n)),
                oracle.first(&[name], k),
                "FIRST{k}({name}) in {grammar}"
            );
            assert_eq!(
                named(&grammar, analysis.follow(n)),
                follow(name),
                "FOLLOW{k}({name}) in {grammar}"
            );
        }
        for (number, (head, body)) in
            whole.rules.iter().enumerate().filter(|(_, rule)| k == 1 || whole.completes(&rule.1))
        {
            assert_eq!(
                named(&grammar, analysis.body_first(number)),
                oracle.first(body, k),
                "{grammar}"
            );
            assert_eq!(
                named(&grammar, analysis.predict(number)),
                oracle.first_before(body, &follow(head), k),
                "{grammar}"
            );
        }

        let decides = |head: &str, follow: &Forms| {
            let predicted: Vec<_> =
                oracle.bodies(head).flat_map(|body| oracle.first_before(body, follow, k)).collect();
            predicted.len() == predicted.iter().cloned().collect::<Forms>().len()
        };
        let is_fit = whole.productive.contains(whole.start)
            && !whole.rules.iter().any(|rule| whole.recurs(rule.0).0);
        let is_strong = is_fit && places.iter().all(|(head, _)| decides(head, &follow(head)));
        let is_full = is_fit && places.iter().all(|(head, local)| decides(head, local));
        assert_eq!(analysis.is_strong_ll(), is_strong, "k = {k} in {grammar}");
        assert_eq!(
            analysis.is_ll(),
            if k == 1 { is_strong } else { is_full },
            "k = {k} in {grammar}"
        );
        strong += usize::from(is_strong);
        neither += usize::from(is_fit && !is_full);
    }
    assert!(strong > 300 && neither > 200, "{strong} {neither}");
}

#[test]
fn the_last_round_holds_the_final_sets() {
    for (grammar, k) in grammars(600).zip([1, 2].into_iter().cycle()) {
        let analysis = Analysis::new(&grammar, k).unwrap();
        let rounds = analysis.rounds().unwrap();
        for n in grammar.nonterminals() {
            let [first, follow] = [&rounds.first, &rounds.follow].map(|rounds| {
                rounds
                    .iter()
                    .flatten()
                    .rfind(|(grown, _)| *grown == n)
                    .map_or(vec![], |(_, set)| set.clone())
            });
            assert_eq!(first, analysis.first(n).collect::<Vec<_>>(), "{grammar}");
            assert_eq!(follow, analysis.follow(n).collect::<Vec<_>>(), "{grammar}");
            assert_eq!(rounds.nullable.concat().contains(&n), analysis.structure().is_nullable(n));
        }
    }
}

#[test]
fn least_k_is_found_up_to_the_limit_and_never_claimed_past_the_bound() {
    for k in 1..=8 {
        let grammar: Grammar = format!("S -> {0} b | {0} c", "a ".repeat(k - 1)).parse().unwrap();
        assert_eq!(grammar.least_k(100), LeastK::Found(k));
        assert_eq!(grammar.least_k(k - 1), LeastK::NoneUpTo(k - 1));
    }
    let never: Grammar = "S -> A b | A c\nA -> a A | ε".parse().unwrap();
    assert_eq!(never.least_k(100), LeastK::NoneUpTo(8));
}
