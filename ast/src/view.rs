//! Typed views of the nodes, for passes that `match`.
//!
//! A pass that recurses through views goes as deep as the tree, and a chain of operators or of
//! `else if` makes that as deep as it is long. [`Tree::walk`](crate::Tree::walk) has no such cost.

use crate::{BinaryOp, Node, NodeKind, UnaryOp};

/// A statement.
#[derive(Clone, Copy, Debug)]
pub struct Stmt<'t>(pub(crate) Node<'t>);

/// An expression.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'t>(pub(crate) Node<'t>);

/// The parts of a statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant shows where its fields stand")]
pub enum StmtView<'t> {
    /// `target = value`
    Assign { target: Node<'t>, value: Expr<'t> },
    /// `println("label", variable)`; the label comes without its quotes.
    Println { label: &'t str, variable: Node<'t> },
    /// `if (condition) then else otherwise`
    If { condition: Expr<'t>, then: Stmt<'t>, otherwise: Option<Stmt<'t>> },
    /// `while (condition) body`
    While { condition: Expr<'t>, body: Stmt<'t> },
    /// `for (init; condition; step) body`; a part that was left out is [`Empty`](Self::Empty).
    For { init: Stmt<'t>, condition: Expr<'t>, step: Stmt<'t>, body: Stmt<'t> },
    /// `{ … }`
    Block(Vec<Stmt<'t>>),
    /// `;`
    Empty,
}

/// The parts of an expression.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant shows where its fields stand")]
pub enum ExprView<'t> {
    /// A variable.
    Name(&'t str),
    /// A number, which is never negative.
    Number(i64),
    /// `op operand`
    Unary { op: UnaryOp, operand: Expr<'t> },
    /// `left op right`
    Binary { op: BinaryOp, left: Expr<'t>, right: Expr<'t> },
}

impl<'t> Stmt<'t> {
    /// The untyped node, which has the span and the text.
    pub fn node(self) -> Node<'t> {
        self.0
    }

    /// The statement's parts.
    pub fn view(self) -> StmtView<'t> {
        match (self.0.kind(), &self.0.children()[..]) {
            (NodeKind::Assign, &[target, value]) => StmtView::Assign { target, value: Expr(value) },
            (NodeKind::Println, &[label, variable]) => {
                StmtView::Println { label: label.text().trim_matches('"'), variable }
            }
            (NodeKind::If, &[condition, then, ref otherwise @ ..]) => StmtView::If {
                condition: Expr(condition),
                then: Stmt(then),
                otherwise: otherwise.first().copied().map(Stmt),
            },
            (NodeKind::While, &[condition, body]) => {
                StmtView::While { condition: Expr(condition), body: Stmt(body) }
            }
            (NodeKind::For, &[init, condition, step, body]) => StmtView::For {
                init: Stmt(init),
                condition: Expr(condition),
                step: Stmt(step),
                body: Stmt(body),
            },
            (NodeKind::Block, children) => {
                StmtView::Block(children.iter().copied().map(Stmt).collect())
            }
            (NodeKind::Empty, []) => StmtView::Empty,
            _ => unreachable!("the parser built a malformed statement: {:?}", self.0),
        }
    }
}

impl<'t> Expr<'t> {
    /// The untyped node, which has the span and the text.
    pub fn node(self) -> Node<'t> {
        self.0
    }

    /// The expression's parts.
    pub fn view(self) -> ExprView<'t> {
        let mut operands = self.0.children_backwards().map(Expr);
        match (self.0.kind(), operands.next(), operands.next()) {
            (NodeKind::Name, ..) => ExprView::Name(self.0.text()),
            (NodeKind::Number, ..) => {
                ExprView::Number(self.0.text().parse().expect("the scanner checks numbers"))
            }
            (NodeKind::Negate, Some(operand), _) => {
                ExprView::Unary { op: UnaryOp::Negate, operand }
            }
            (NodeKind::Not, Some(operand), _) => ExprView::Unary { op: UnaryOp::Not, operand },
            (NodeKind::Binary(op), Some(right), Some(left)) => ExprView::Binary { op, left, right },
            _ => unreachable!("the parser built a malformed expression: {:?}", self.0),
        }
    }
}
