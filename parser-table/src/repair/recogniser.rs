//! The LL(1) machine without its actions: a stack that is cheap to copy and to try tokens on.

use whilec_ast::Goal;
use whilec_lexer::{TokenKind, TokenKind::*, TokenSet};

use super::layout::{Layout, Role};
use super::tape::Placed;
use crate::machine;
use crate::table::{self, Move, State};

#[derive(Clone)]
pub struct Recogniser {
    stack: Vec<State>,
    /// How many tokens it has taken.
    pub position: usize,
    /// The position of the latest token that began a statement.
    pub statement: usize,
    pub layout: Layout,
}

impl Recogniser {
    pub fn new(goal: Goal) -> Self {
        Self { stack: vec![table::start(goal)], position: 0, statement: 0, layout: Layout::new() }
    }

    /// Takes `token`, or says that it cannot and stays as it was.
    pub fn take(&mut self, token: Placed) -> bool {
        let steps = self.stack.iter().map(|&state| table::step(state, token.kind)).enumerate();
        let Some((top, step)) = steps.rev().find(|(_, step)| step.kind != Move::Vanish) else {
            return false;
        };
        if step.kind == Move::Reject {
            return false;
        }
        let role = self.role(token.kind);
        if role != Role::Inner {
            self.statement = self.position;
        }
        self.layout.see(token, role);
        self.position += 1;
        self.stack.truncate(top);
        // No nonterminal is ever followed by a string, so only a run of actions vanishes on one.
        // Leaving those out keeps the stack short in a long chain of `else if`.
        let has_symbols = |&&state: &&State| table::step(state, String).kind != Move::Vanish;
        self.stack.extend(step.push.iter().filter(has_symbols));
        true
    }

    fn role(&self, kind: TokenKind) -> Role {
        match kind {
            If | While | For | LeftBrace | Identifier | Println | Semicolon
                if self.accepts(While) =>
            {
                match self.is_complete() {
                    true if kind == Semicolon => Role::Inner,
                    true => Role::Listed,
                    false => Role::Body,
                }
            }
            _ => Role::Inner,
        }
    }

    pub fn accepts(&self, kind: TokenKind) -> bool {
        machine::accepts(self.stack.iter().rev().copied(), kind)
    }

    pub fn expected(&self) -> TokenSet {
        machine::expected(self.stack.iter().rev().copied())
    }

    /// Whether nothing is open but blocks.
    pub fn is_complete(&self) -> bool {
        self.accepts(if self.layout.open_blocks() == 0 { End } else { RightBrace })
    }

    /// The height of the stack, which is also what a copy costs.
    pub fn height(&self) -> usize {
        self.stack.len()
    }
}
