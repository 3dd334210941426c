//! Finds every mistake in a text, with the edit that mends it.
//!
//! ```
//! use whilec_ast::Goal;
//! use whilec_parser_table::repair::{apply, mistakes};
//!
//! let text = "whle (n = 0) n++";
//! let found = mistakes(text, Goal::Program, 20);
//! assert_eq!(found[0].message, "`whle` looks like a misspelt `while`");
//! assert_eq!(apply(text, &found), "while (n == 0) n = n + 1");
//! ```
//!
//! A lenient scan (`lexical`) reads bad characters as what they were meant to be. The LL(1) stack
//! (`recogniser`) then runs over the tokens (`tape`). At each error, `search` tries edits that
//! `guesses` and `habits` propose, applies the best, and the run goes on. The `ledger` keeps one
//! report for each mistake.

mod dialect;
mod edits;
mod guesses;
mod habits;
mod layout;
mod ledger;
mod lexical;
mod mistake;
mod recogniser;
mod run;
mod search;
mod tape;
mod words;

use whilec_ast::{ErrorKind, Goal};
use whilec_lexer::TokenKind;

use ledger::Ledger;
pub use mistake::{Edit, Mistake, apply};
use run::Run;
use search::Search;

/// The first `limit` mistakes of `source`, in the order in which a parser notices them.
/// There is one if and only if the text does not parse.
pub fn mistakes(source: &str, goal: Goal, limit: usize) -> Vec<Mistake> {
    let Err(first) = crate::parse(source, goal) else { return Vec::new() };
    if matches!(first.kind, ErrorKind::TooDeep | ErrorKind::TooLarge) {
        return vec![words::first_error(source, first)];
    }
    if let Some(mistake) = dialect::recognise(source, first).filter(|_| goal == Goal::Program) {
        return vec![mistake];
    }

    let scan = lexical::scan(source, limit);
    let mut ledger = Ledger::new(scan.mistakes);
    let mut run = Run::new(source, scan.tokens, goal);
    while ledger.settled() < limit && run.advance_to_error() {
        // A scan that was cut short has no true end to complain of.
        if run.lookahead().kind == TokenKind::End && !scan.is_whole {
            break;
        }
        let best = Search::new(&run).best();
        ledger.enter(&run, best.as_ref());
        let Some(best) = best else { break };
        run.apply(&best.splices);
    }
    let mut found = ledger.finish();
    if found.is_empty() {
        found.push(words::first_error(source, first));
    }
    found.sort_by_key(|mistake| mistake.error.map_or(mistake.span(), |e| e.found.span).start);
    found.truncate(limit);
    edits::keep_all_apart(source, &mut found);
    found
}

/// The first `limit` mistakes that the scanner alone can see.
pub fn lexical_mistakes(source: &str, limit: usize) -> Vec<Mistake> {
    lexical::scan(source, limit).mistakes.into_values().take(limit).collect()
}
