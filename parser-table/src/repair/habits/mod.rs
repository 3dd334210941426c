//! Slips that people make again and again: misspelt keywords, and the syntax of other languages.
//!
//! A habit is only a candidate. It is dropped unless the text then parses further, so a variable
//! may well be called `int` or `and`.

mod assignments;
mod spelling;
mod statements;

use std::ops::Range;

use whilec_lexer::{TokenKind, TokenKind::*};

use super::guesses::is_operator;
use super::search::{Candidate, Reason};
use super::tape::Splice;
use super::{Mistake, Run};

/// The cost of a habit that is hard to mistake. Any guess costs 10 or more.
const LIKELY: u32 = 1;

/// How many tokens a habit may enclose.
const REACH: usize = 200;

/// The habits that the tokens from `at` on match.
pub fn at<'a>(run: &'a Run<'a>, at: usize) -> impl Iterator<Item = Candidate> {
    let habits = [
        Place::other_spelling,
        Place::misspelt_keyword,
        Place::equals,
        Place::increment,
        Place::compound_assignment,
        Place::declaration,
        Place::bare_condition,
        Place::misplaced_else,
        Place::println_arguments,
        Place::missing_feature,
    ];
    habits.into_iter().filter_map(move |habit| habit(&Place { run, at }))
}

type Splices<'a, const N: usize> = [(Range<usize>, &'a str); N];

/// A position on the tape. Its methods count tokens from there.
struct Place<'a> {
    run: &'a Run<'a>,
    at: usize,
}

impl Place<'_> {
    /// The `)` on the same line that closes the `(` at `open`.
    fn closing_parenthesis(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        (open..REACH).take_while(|&i| i == open || !self.starts_line(i)).find(|&i| {
            depth += i32::from(self.kind(i) == LeftParen) - i32::from(self.kind(i) == RightParen);
            depth == 0
        })
    }

    /// The end of the expression that starts at `first`, read leniently.
    fn expression_end(&self, first: usize) -> Option<usize> {
        let (mut depth, mut after_operand) = (0, false);
        for i in first..REACH {
            let is_foreign = matches!(self.text(i), "and" | "or" | "not" | "mod")
                || (self.text(i) == "=" && !self.starts_line(i - 1));
            match (self.kind(i), after_operand) {
                (kind, _) if is_operator(kind) || is_foreign => {
                    after_operand = false;
                }
                (Identifier | Number, false) => after_operand = true,
                (LeftParen, false) => depth += 1,
                (RightParen, true) if depth > 0 => depth -= 1,
                _ => return (after_operand && depth == 0).then_some(i),
            }
        }
        None
    }

    fn kind(&self, i: usize) -> TokenKind {
        self.run.tape.kind(self.at + i)
    }

    fn text(&self, i: usize) -> &str {
        self.run.tape.text(self.at + i)
    }

    fn starts_line(&self, i: usize) -> bool {
        self.run.tape.get(self.at + i).starts_line
    }

    /// Whether token `i` follows the one before it with no space.
    fn touches(&self, i: usize) -> bool {
        let tape = &self.run.tape;
        tape.get(self.at + i - 1).span.end == tape.get(self.at + i).span.start
    }

    fn mistake(
        &self,
        code: &'static str,
        message: impl Into<std::string::String>,
        tokens: Range<usize>,
        remark: impl Into<std::string::String>,
    ) -> Mistake {
        let span = self.run.tape.span(self.at + tokens.start..self.at + tokens.end);
        Mistake::new(code, message).label(span, remark)
    }

    /// A candidate whose splices are the fix.
    fn mend<const N: usize>(&self, cost: u32, mistake: Mistake, splices: Splices<N>) -> Candidate {
        let splices = splices.map(|(tokens, text)| {
            Splice::new(self.at + tokens.start..self.at + tokens.end, text.to_owned())
        });
        let reason = Reason::Habit(mistake.into());
        Candidate { splices: splices.into(), cost, reason, is_fix: true }
    }

    /// A candidate whose splices only let parsing go on: the mending is the writer's.
    fn explain<const N: usize>(
        &self,
        cost: u32,
        mistake: Mistake,
        splices: Splices<N>,
    ) -> Candidate {
        Candidate { is_fix: false, ..self.mend(cost, mistake, splices) }
    }
}
