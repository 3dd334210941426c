//! Times reading a grammar and analysing it for k = 1: `cargo bench -p whilec-grammar`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use whilec_grammar::{Analysis, Grammar};

const RUNS: usize = 11;

/// The rule at one level of a grammar, and the number of productions in it.
type Shape = (&'static str, usize, fn(usize) -> String);

const SHAPES: [Shape; 4] = [
    // FIRST flows up the whole chain, and FOLLOW down it.
    ("chain", 2, |n| format!("N{n} -> N{} | t{n} N{n}", n + 1)),
    // One priority of operators at each level, so that the FOLLOW sets grow all the way down.
    ("priorities", 3, |n| format!("N{n} -> N{0} R{n}\nR{n} -> t{n} N{0} R{n} | ε", n + 1)),
    // Nullable from the bottom up, with a conflict in most cells.
    ("nullable", 2, |n| format!("N{n} -> N{0} N{0} | t{n}", n + 1)),
    // Rules that refer to each other at random, over 100 terminals.
    ("tangle", 4, |n| {
        let mut rng = fastrand::Rng::with_seed(n as u64);
        let mut symbol = || {
            if rng.bool() { format!("t{}", rng.u8(..100)) } else { format!("N{}", rng.usize(..=n)) }
        };
        let mut body = || [symbol(), symbol(), symbol()].join(" ");
        format!("N{n} -> t0 N{} | {} | {} | {}", n + 1, body(), body(), body())
    }),
];

/// Everything that `analyze` needs for its verdict, its sets and its table.
fn analyse(text: &str) -> usize {
    let grammar: Grammar = text.parse().expect("the grammar is well formed");
    let analysis = Analysis::ll1(&grammar);
    let structure = analysis.structure();
    black_box((
        analysis.is_ll(),
        analysis.conflict_count(),
        structure.left_recursive(),
        structure.cyclic(),
    ));
    grammar.productions().len()
}

fn median_time(rules: &[String]) -> Duration {
    let text = format!("%start N0\n{}", rules.join("\n"));
    let mut times = [(); RUNS].map(|()| {
        let start = Instant::now();
        black_box(analyse(black_box(&text)));
        start.elapsed()
    });
    times.sort();
    times[RUNS / 2]
}

fn main() {
    println!("| Grammar | Productions | Top down | Bottom up | Shuffled |\n|---|--:|--:|--:|--:|");
    for size in [1_000usize, 10_000] {
        for (name, productions, rule) in SHAPES {
            let levels = size.div_ceil(productions);
            let mut rules: Vec<_> = (0..levels).map(rule).collect();
            rules.push(format!(
                "N{levels} -> ( N0 ) | {}",
                if name == "nullable" { "ε" } else { "id" }
            ));
            let productions = analyse(&rules.join("\n"));
            let top_down = median_time(&rules);
            rules.reverse();
            let bottom_up = median_time(&rules);
            fastrand::Rng::with_seed(0).shuffle(&mut rules);
            let times = [top_down, bottom_up, median_time(&rules)];
            let times = times.map(|time| format!("{:.1} ms", time.as_secs_f64() * 1e3));
            println!("| {name} | {productions} | {} |", times.join(" | "));
        }
    }
}
