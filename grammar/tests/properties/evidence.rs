use whilec_grammar::{Ambiguity, Analysis, Evidence, Grammar, Reason, Structure, Symbol, Terminal};

use crate::grammars;
use crate::oracle::{Oracle, names};

#[test]
fn each_example_uses_its_production_at_the_marked_point() {
    let mut checked = 0;
    for grammar in grammars(1200) {
        let (analysis, oracle) = (Analysis::ll1(&grammar), Oracle::new(&grammar));
        let structure = analysis.structure();
        let is_reduced = grammar.nonterminals().all(|n| structure.is_productive(n));
        let evidence = Evidence::new(structure);
        for conflict in analysis.conflicts() {
            let mut beginnings = Vec::new();
            for example in evidence.examples(&conflict) {
                let Some(sentence) = example.sentence else {
                    assert!(!is_reduced, "no example for {conflict} in {grammar}");
                    continue;
                };
                let ended = [&sentence[..], &[Terminal::END]].concat();
                assert_eq!(ended[example.choice], conflict.lookahead[0], "{conflict} in {grammar}");
                beginnings.push(ended[..=example.choice].to_vec());

                // Only a marked copy of the production can derive the mark.
                let (mut marked, mut words) = (oracle.clone(), names(&grammar, &sentence));
                let (head, body) = &oracle.rules[example.production];
                marked.rules.push((head, [&["•"], &body[..]].concat()));
                words.insert(example.choice, "•");
                assert!(marked.trees(&words) > 0, "{words:?} for {conflict} in {grammar}");
                assert_is_chain(
                    &grammar,
                    &example.reasons,
                    example.production,
                    conflict.lookahead[0],
                );
                checked += 1;
            }
            assert!(beginnings.windows(2).all(|two| two[0] == two[1]), "{conflict} in {grammar}");
        }
    }
    assert!(checked > 2000, "{checked}");
}

/// Each link is true of its production, is about the symbol that the link before it reached, and
/// the last one reaches the token.
fn assert_is_chain(grammar: &Grammar, reasons: &[Reason], first: usize, token: Terminal) {
    let structure = Structure::new(grammar);
    let vanishes = |symbols: &[Symbol]| symbols.iter().all(|&symbol| structure.is_nullable(symbol));
    let parts = |p: usize| {
        (Symbol::from(grammar.productions()[p].head), &grammar.productions()[p].body[..])
    };
    let begins = |body: &[Symbol], symbol| {
        (0..body.len()).any(|at| body[at] == symbol && vanishes(&body[..at]))
    };
    let any_rest = |p: usize, symbol, test: &dyn Fn(&[Symbol]) -> bool| {
        (0..parts(p).1.len()).any(|at| parts(p).1[at] == symbol && test(&parts(p).1[at + 1..]))
    };
    assert!(
        matches!(reasons[0], Reason::Begins { production, .. } | Reason::Vanishes { production } if production == first)
    );
    let mut reached = parts(first).0;
    for reason in reasons {
        let (from, holds, to) = match *reason {
            Reason::Begins { production: p, symbol } => {
                (parts(p).0, begins(parts(p).1, symbol), symbol)
            }
            Reason::Vanishes { production: p } => (parts(p).0, vanishes(parts(p).1), parts(p).0),
            Reason::Ends { production: p, symbol } => {
                (symbol, any_rest(p, symbol, &vanishes), parts(p).0)
            }
            Reason::Follows { production: p, symbol, next } => {
                (symbol, any_rest(p, symbol, &|rest| begins(rest, next)), next)
            }
            Reason::EndOfInput => (grammar.start().into(), true, Terminal::END.into()),
        };
        assert!(holds && from == std::mem::replace(&mut reached, to), "{reasons:?} in {grammar}");
    }
    assert_eq!(reached, token.into(), "{reasons:?} in {grammar}");
}

#[test]
fn a_shortest_ambiguous_sentence_is_found_with_two_trees() {
    let (mut found, mut clean) = (0, 0);
    for grammar in grammars(1000) {
        let (structure, oracle) = (Structure::new(&grammar), Oracle::new(&grammar));
        let ambiguous = oracle.sentences(5).into_iter().filter(|(_, trees)| *trees > 1);
        let shortest = ambiguous.map(|(sentence, _)| sentence.len()).min();
        match Evidence::new(&structure).ambiguity() {
            Ambiguity::Found { sentence, trees } => {
                assert_eq!(
                    Some(sentence.len()).filter(|&length| length <= 5),
                    shortest,
                    "{grammar}"
                );
                assert_eq!(oracle.trees(&names(&grammar, &sentence)), 2, "{grammar}");
                let trees = trees.unwrap();
                assert_ne!(trees[0], trees[1], "{grammar}");
                for tree in trees {
                    let mut form = vec![oracle.start];
                    for production in tree.derivation() {
                        let at = form
                            .iter()
                            .position(|name| grammar.nonterminal(name).is_some())
                            .unwrap();
                        let (head, body) = &oracle.rules[production];
                        assert_eq!(form.splice(at..=at, body.clone()).next(), Some(*head));
                    }
                    assert_eq!(form, names(&grammar, &sentence), "{grammar}");
                }
                found += 1;
            }
            Ambiguity::NoneShorterThan(length) => {
                assert!(shortest.is_none() && length > 5, "{grammar}");
                clean += 1;
            }
        }
    }
    assert!(found > 200 && clean > 200, "{found} {clean}");
}

#[test]
fn five_tokens_are_searched_even_with_many_terminals() {
    let letters: Vec<_> = (0..300).map(|n| format!("t{n}")).collect();
    let text = format!("S -> X X X X X | t7 t8 t9 X t299\nX -> {}", letters.join(" | "));
    let grammar: Grammar = text.parse().unwrap();
    let structure = Structure::new(&grammar);
    let Ambiguity::Found { sentence, .. } = Evidence::new(&structure).ambiguity() else {
        panic!("not found")
    };
    assert_eq!(grammar.show(&sentence), "t7 t8 t9 t7 t299");
}
