//! The LL(1) stack machine move by move, as it is taught. Read this before `machine.rs`.

use std::fmt;

use whilec_ast::{Goal, SyntaxError, Tree};
use whilec_lexer::{Token, TokenKind};

use crate::actions::Context;
use crate::table::{self, BODIES, CELLS, GOAL_ROWS, Item, NAMES};

/// Parses like [`parse`](crate::parse), and shows `observer` each move before making it.
///
/// # Errors
/// The first error in the text.
pub fn trace(
    source: &str,
    goal: Goal,
    mut observer: impl FnMut(Move),
) -> Result<Tree<'_>, SyntaxError> {
    let mut context = Context::new(source)?;
    let mut stack =
        vec![Item::Token(TokenKind::End), Item::Rule(GOAL_ROWS[table::start(goal) as usize])];
    while let Some(&top) = stack.last() {
        let lookahead = context.lookahead;
        let mut show = |kind| observer(Move { stack: &stack, lookahead, kind });
        let mut body: &[Item] = &[];
        match top {
            Item::Action(action) => context.run(action)?,
            Item::Token(kind) if kind == lookahead.kind => {
                show(MoveKind::Match);
                context.advance();
            }
            Item::Rule(row)
                if let Some(&Some(cell)) = CELLS[row as usize].get(lookahead.kind as usize) =>
            {
                body = BODIES[cell as usize];
                show(MoveKind::Expand(Production { row, body }));
            }
            _ => {
                show(MoveKind::Reject);
                // ε-moves have dropped options by now. The fused machine keeps them.
                return crate::parse(source, goal);
            }
        }
        stack.pop();
        stack.extend(body.iter().rev());
    }
    Ok(context.finish(goal))
}

/// One move of the machine.
#[derive(Clone, Copy, Debug)]
pub struct Move<'a> {
    stack: &'a [Item],
    /// The next token of the input.
    pub lookahead: Token,
    /// What the machine does.
    pub kind: MoveKind,
}

impl Move<'_> {
    /// The grammar symbols among the `limit` topmost entries of the stack, from the top down.
    /// The last is `$` if that is the whole stack.
    pub fn stack(&self, limit: usize) -> impl Iterator<Item = &'static str> {
        self.stack.iter().rev().take(limit).filter_map(symbol)
    }
}

/// What the machine does with the top of its stack.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum MoveKind {
    /// Replaces the nonterminal there by the right-hand side that the table names.
    Expand(Production),
    /// Pops the terminal there, and consumes the lookahead.
    Match,
    /// Stops with an error.
    Reject,
}

/// A production of the grammar. It displays as `head -> body`.
#[derive(Clone, Copy, Debug)]
pub struct Production {
    row: u8,
    body: &'static [Item],
}

impl fmt::Display for Production {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ->", NAMES[self.row as usize])?;
        let mut symbols = self.body.iter().filter_map(symbol).peekable();
        if symbols.peek().is_none() {
            f.write_str(" ε")?;
        }
        symbols.try_for_each(|symbol| write!(f, " {symbol}"))
    }
}

fn symbol(item: &Item) -> Option<&'static str> {
    match *item {
        Item::Token(TokenKind::End) => Some("$"),
        Item::Token(kind) => Some(kind.name()),
        Item::Rule(row) => Some(NAMES[row as usize]),
        Item::Action(_) => None,
    }
}
