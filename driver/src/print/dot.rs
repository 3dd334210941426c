//! `--format dot`

use std::io::{self, Write};

use whilec_ast::Tree;

use super::{head, is_leaf, role};
use crate::escape;

pub fn print(tree: &Tree, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph tree {{")?;
    writeln!(out, "  ordering=out;")?;
    writeln!(out, "  node [fontname=monospace, height=0.35, width=0.5];")?;
    writeln!(out, "  edge [fontname=monospace, fontsize=10, arrowhead=none];")?;
    for node in tree.nodes() {
        let shape = if is_leaf(node) { ", shape=box" } else { "" };
        writeln!(out, "  n{} [label={}{shape}];", node.index(), escape::dot(head(node)))?;
        for (index, child) in node.children().into_iter().enumerate() {
            write!(out, "  n{} -> n{}", node.index(), child.index())?;
            match role(node.kind(), index) {
                Some(role) => writeln!(out, " [label=\" {role}\"];")?,
                None => writeln!(out, ";")?,
            }
        }
    }
    writeln!(out, "}}")
}
