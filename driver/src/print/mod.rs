//! The output formats of a tree. None recurses, and each is linear in the tree's size.

mod dot;
mod json;
mod sexpr;
mod tree;

use std::io::{self, Write};

use whilec_ast::{Node, NodeKind, Tree};

pub use tree::outline;

/// Indentation stops growing at this depth, and the depth is printed instead.
pub const MAX_INDENT: usize = 32;

/// The values of `--format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One node a line, joined by branches
    Tree,
    /// One S-expression for each top-level statement
    Sexpr,
    /// Nested objects, with byte offsets
    Json,
    /// A graph for Graphviz
    Dot,
    /// Nothing: only parse
    None,
}

impl Format {
    pub fn print(self, tree: &Tree, color: bool, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Tree => tree::print(tree, color, out),
            Self::Sexpr => sexpr::print(tree, out),
            Self::Json => json::print(tree, out),
            Self::Dot => dot::print(tree, out),
            Self::None => Ok(()),
        }
    }
}

/// A unified diff of two texts with these names. Empty if they are the same.
pub fn diff(old: &str, new: &str, names: [&str; 2]) -> String {
    let [old_name, new_name] = names.map(crate::escape::terminal);
    similar::TextDiff::from_lines(old, new).unified_diff().header(&old_name, &new_name).to_string()
}

fn is_leaf(node: Node) -> bool {
    matches!(node.kind(), NodeKind::Name | NodeKind::Number | NodeKind::String)
}

/// A leaf as written, an operator, or the word for a statement.
pub fn head(node: Node<'_>) -> &str {
    match node.kind() {
        NodeKind::Binary(op) => op.symbol(),
        NodeKind::Negate => "-",
        NodeKind::Not => "!",
        NodeKind::Assign => "=",
        _ if is_leaf(node) => node.text(),
        kind => kind_name(kind),
    }
}

fn kind_name(kind: NodeKind) -> &'static str {
    match kind {
        NodeKind::Binary(_) => "binary",
        NodeKind::Negate | NodeKind::Not => "unary",
        NodeKind::Name => "name",
        NodeKind::Number => "number",
        NodeKind::String => "string",
        NodeKind::Assign => "assign",
        NodeKind::Println => "println",
        NodeKind::If => "if",
        NodeKind::While => "while",
        NodeKind::For => "for",
        NodeKind::Block => "block",
        NodeKind::Empty => "empty",
        NodeKind::Program => "program",
        _ => "unknown",
    }
}

/// What the child at `index` is to its parent, where order alone does not make that plain.
fn role(parent: NodeKind, index: usize) -> Option<&'static str> {
    let roles: &[_] = match parent {
        NodeKind::If => &["condition", "then", "else"],
        NodeKind::While => &["condition", "body"],
        NodeKind::For => &["init", "condition", "step", "body"],
        _ => &[],
    };
    roles.get(index).copied()
}
