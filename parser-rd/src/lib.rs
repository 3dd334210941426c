//! A hand-written, predictive recursive-descent parser for the While language.
//!
//! ```
//! use whilec_ast::{Goal, StmtView};
//!
//! let tree = whilec_parser_rd::parse("while (n > 0) n = n - 1;", Goal::Program)?;
//! let StmtView::While { condition, .. } = tree.statements()[0].view() else { panic!() };
//! assert_eq!(condition.node().text(), "n > 0");
//!
//! let error = whilec_parser_rd::parse("1 +", Goal::Expression).unwrap_err();
//! assert_eq!(format!("{:?}", error.expected), r#"{"-", "!", "(", "identifier", "number"}"#);
//! # Ok::<(), whilec_ast::SyntaxError>(())
//! ```

mod cursor;
mod expressions;
mod statements;

use whilec_ast::{Goal, SyntaxError, Tree};
use whilec_lexer::{Token, TokenKind};

use cursor::Parser;

/// Parses all of `source`.
///
/// # Errors
/// The first error in the text.
pub fn parse(source: &str, goal: Goal) -> Result<Tree<'_>, SyntaxError> {
    trace(source, goal, |_| {})
}

/// Something that the parser has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// It called the function of this grammar rule.
    Call(&'static str),
    /// It consumed this token.
    Match(Token),
    /// The innermost call returned.
    Return,
}

/// Parses like [`parse`], and tells `observer` of each step.
///
/// # Errors
/// The first error in the text.
pub fn trace(
    source: &str,
    goal: Goal,
    observer: impl FnMut(Event),
) -> Result<Tree<'_>, SyntaxError> {
    let mut parser = Parser::new(source, observer)?;
    let outcome = if goal == Goal::Program { parser.program() } else { parser.expr() };
    match outcome.and_then(|()| parser.expect(TokenKind::End)) {
        Ok(()) if goal == Goal::Program => Ok(parser.tree.finish_program()),
        Ok(()) => Ok(parser.tree.finish()),
        Err(stop) => Err(parser.error(stop)),
    }
}
