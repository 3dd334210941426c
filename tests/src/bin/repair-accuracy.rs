//! Prints the table of repair's accuracy. With `--missed`, also the texts that it got wrong.

use whilec_tests::accuracy::Trial;

const CASES: u64 = 10_000;
/// The costs were tuned on the seeds below this.
const FIRST_SEED: u64 = 10_000;

fn main() {
    let show_missed = std::env::args().any(|argument| argument == "--missed");
    println!("| Mistake | One report each | Panic mode | Tree restored |\n|---|--:|--:|--:|");
    for trial in Trial::ALL {
        let score = trial.run(FIRST_SEED..FIRST_SEED + CASES);
        let [counted, baseline, restored] =
            [score.counted, score.counted_by_panic_mode, score.restored]
                .map(|cases| 100.0 * cases as f64 / CASES as f64);
        let name = match trial {
            Trial::AnyToken => "Any one token deleted, inserted or replaced",
            Trial::Punctuation => "A brace, comma, `=` or statement's parenthesis deleted",
            Trial::Keyword => "A keyword misspelt or in the wrong case",
            Trial::ThreeMistakes => "Three of the first kind, in separate statements",
        };
        println!("| {name} | {counted:.1}% | {baseline:.1}% | {restored:.1}% |");
        for text in score.missed.iter().filter(|_| show_missed) {
            eprintln!("// ---- {trial:?}\n{text}");
        }
    }
}
