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
//! `guesses` and `habits` propose, applies the best, and the run goes on.

mod dialect;
mod edits;
mod guesses;
mod habits;
mod layout;
mod lexical;
mod mistake;
mod recogniser;
mod run;
mod search;
mod tape;
mod words;

use whilec_ast::{ErrorKind, Goal};
use whilec_lexer::{Span, TokenKind};

use lexical::Findings;
pub use mistake::{Edit, Mistake, apply};
use run::Run;
use search::{Candidate, Search};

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
    let (mut lexical, mut found) = (scan.mistakes, Vec::new());
    let mut run = Run::new(source, scan.tokens, goal);
    // After a repair that was a guess, the rest of its statement cannot be judged.
    let mut in_doubt = None;
    while found.len() < limit && run.advance_to_error() {
        // A scan that was cut short has no true end to complain of.
        if run.lookahead().kind == TokenKind::End && !scan.is_whole {
            break;
        }
        let best = Search::new(&run).best();
        let is_echo = in_doubt == Some(run.recogniser.statement) && !run.recogniser.is_complete();
        let mistake = words::describe(&run, best.as_ref());
        let is_sure = |best: &Candidate| best.is_habit() || removes_only(&run, &best.splices);
        if mistake.fix.is_empty() && !best.as_ref().is_some_and(is_sure) {
            in_doubt = Some(run.recogniser.statement);
        }
        if !is_explained(&run, best.as_ref(), &mut lexical) && !is_echo {
            found.push(mistake);
        }
        let Some(best) = best else { break };
        run.apply(&best.splices);
    }
    found.extend(lexical.into_values());
    if found.is_empty() {
        found.push(words::first_error(source, first));
    }
    found.sort_by_key(|mistake| mistake.error.map_or(mistake.span(), |e| e.found.span).start);
    found.truncate(limit);
    found
}

/// The first `limit` mistakes that the scanner alone can see.
pub fn lexical_mistakes(source: &str, limit: usize) -> Vec<Mistake> {
    lexical::scan(source, limit).mistakes.into_values().take(limit).collect()
}

/// Whether the syntax error only echoes a lexical mistake. Either way, of the lexical mistakes
/// that its repair touches, none is left to be reported a second time or to be mended wrongly.
fn is_explained(run: &Run, repair: Option<&Candidate>, lexical: &mut Findings) -> bool {
    let (tape, found) = (&run.tape, run.lookahead().span);
    let within = |span: Span| lexical.range(span.start..span.end.max(span.start));
    let statement = Span::new(tape.get(run.recogniser.statement).span.start, found.end);
    let is_open_string = |mistake: &Mistake| mistake.code == "unclosed-string";
    if within(statement).next_back().is_some_and(|(_, m)| is_open_string(m) && m.fix.is_empty()) {
        return true;
    }

    let splices = repair.map_or(&[][..], |repair| &repair.splices);
    let is_habit = repair.is_some_and(Candidate::is_habit);
    let mut touched: Vec<u32> = (splices.iter().map(|splice| tape.span(splice.tokens.clone())))
        .chain((!is_habit).then_some(found))
        .flat_map(|span| within(span).map(|(&start, _)| start))
        .collect();
    touched.sort_unstable();
    touched.dedup();

    let cause = touched.first().copied().filter(|&start| !is_habit && start < found.end);
    for start in touched {
        match lexical.get_mut(&start) {
            // Removing a stray character is its fix, if that is all that the place needs.
            Some(_) if Some(start) == cause && removes_only(run, splices) => {}
            Some(mistake) if Some(start) == cause => mistake.fix.clear(),
            _ => _ = lexical.remove(&start),
        }
    }
    cause.is_some()
}

fn removes_only(run: &Run, splices: &[tape::Splice]) -> bool {
    run.lookahead().kind == TokenKind::Invalid
        && matches!(splices, [splice] if splice.text.is_empty() && splice.tokens == (run.at()..run.at() + 1))
}
