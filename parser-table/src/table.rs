//! The tables that the build script computes from `while.grammar`.
//!
//! - `CELLS[row][token]` is the LL(1) table. It holds indices of `BODIES`, the right-hand sides.
//!   `NAMES` names the rows, and `GOAL_ROWS` are those of `program` and `expr`.
//! - `STEPS[state][token]` is the same table with the moves between two matches fused into one.
//!   `build/fuse.rs` explains it. States 0 and 1 start a program and an expression.

use whilec_ast::Goal;
use whilec_lexer::TokenKind;

use crate::actions::{self, Action};

include!(concat!(env!("OUT_DIR"), "/table.rs"));

/// A symbol of a right-hand side, or an action between symbols.
#[derive(Clone, Copy, Debug)]
pub enum Item {
    Token(TokenKind),
    /// A nonterminal, by its row.
    Rule(u8),
    Action(Action),
}

/// Stands for a run of items on the stack.
pub type State = u8;

/// The state that a parse starts in, and the index for `GOAL_ROWS`.
pub fn start(goal: Goal) -> State {
    State::from(goal == Goal::Expression)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// The lookahead is an error.
    Reject,
    /// The state derives ε; the lookahead goes to the state beneath it.
    Vanish,
    /// The lookahead is consumed.
    Match,
}

/// All that a state does with a lookahead.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub kind: Move,
    pub actions: &'static [Action],
    /// After a match, the states that take this one's place, the topmost last.
    pub push: &'static [State],
}

impl Step {
    const REJECT: Self = Self::new(Move::Reject, &[], &[]);

    const fn new(kind: Move, actions: &'static [Action], push: &'static [State]) -> Self {
        Self { kind, actions, push }
    }
}

pub type Row = [Step; 32];

/// Pads a row, so that invalid tokens are rejected like any other.
const fn row(steps: [Step; TokenKind::ALL.len()]) -> Row {
    let mut row = [Step::REJECT; 32];
    row.split_at_mut(steps.len()).0.copy_from_slice(&steps);
    row
}

/// The step of `state` on `lookahead`.
#[inline]
pub fn step(state: State, lookahead: TokenKind) -> &'static Step {
    &STEPS[state as usize][lookahead as usize]
}
