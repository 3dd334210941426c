use std::collections::HashSet;

use whilec_grammar::{Grammar, Rewrite, Structure};

use crate::grammars;
use crate::oracle::{Form, Oracle};

fn language(grammar: &Grammar) -> Vec<Form<'_>> {
    Oracle::new(grammar).sentences(4).into_keys().collect()
}

fn has_left_recursion(grammar: &Grammar) -> bool {
    !Structure::new(grammar).left_recursive().is_empty()
}

fn shares_first_symbol(grammar: &Grammar) -> bool {
    let mut seen = HashSet::new();
    !grammar.productions().iter().all(|p| seen.insert((p.head, p.body.first())))
}

fn has_useless_symbols(grammar: &Grammar) -> bool {
    let structure = Structure::new(grammar);
    !grammar.nonterminals().all(|n| structure.is_productive(n) && structure.is_reachable(n))
}

#[test]
fn transform_keeps_the_language_and_leaves_no_defect() {
    let (mut recursive, mut refused) = (0, 0);
    for grammar in grammars(1500) {
        let oracle = Oracle::new(&grammar);
        let result = match grammar.transform() {
            Ok(rewritten) => rewritten.grammar,
            Err(error) if error.code == "grammar-limit" => {
                refused += 1;
                continue;
            }
            Err(error) => {
                assert_eq!(
                    (error.code, oracle.productive.contains(oracle.start)),
                    ("empty-language", false)
                );
                continue;
            }
        };
        assert!(!has_left_recursion(&result), "{grammar}\n{result}");
        assert!(!shares_first_symbol(&result), "{grammar}\n{result}");
        assert!(!has_useless_symbols(&result), "{grammar}\n{result}");
        assert_eq!(language(&result), language(&grammar), "{grammar}\n{result}");
        crate::reading::assert_reads_back(&result);
        recursive += usize::from(has_left_recursion(&grammar));
    }
    assert!(recursive > 300 && refused == 0, "{recursive} {refused}");
}

#[test]
fn each_rewrite_alone_keeps_the_language_and_does_its_job() {
    let jobs = [
        (Rewrite::LeftRecursion, has_left_recursion as fn(&Grammar) -> bool),
        (Rewrite::LeftFactor, shares_first_symbol),
        (Rewrite::Useless, has_useless_symbols),
    ];
    for grammar in grammars(700).filter(|g| Structure::new(g).is_productive(g.start())) {
        for (rewrite, has_defect) in jobs {
            let result = grammar.rewrite(&[rewrite]).unwrap().grammar;
            assert!(!has_defect(&result), "{rewrite:?} on {grammar}\n{result}");
            assert_eq!(language(&result), language(&grammar), "{rewrite:?} on {grammar}\n{result}");
            if !has_defect(&grammar) && rewrite != Rewrite::LeftFactor {
                assert_eq!(result.to_string(), grammar.to_string());
            }
        }
    }
}
