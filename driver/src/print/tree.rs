//! `--format tree`

use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use whilec_ast::{Node, NodeKind, Tree, Visit};

use super::{MAX_INDENT, head, role};
use crate::escape;

pub fn print(tree: &Tree, color: bool, out: &mut impl Write) -> io::Result<()> {
    let paint = |style: Style| if color { style } else { Style::new() };
    let faint = paint(Style::new().dimmed());
    lines(tree, |node, branches, role| {
        let style = paint(match node.kind() {
            NodeKind::Name => Style::new(),
            NodeKind::Number => AnsiColor::Cyan.on_default(),
            NodeKind::String => AnsiColor::Green.on_default(),
            _ => Style::new().bold(),
        });
        let (role, colon) = role.map_or(("", ""), |role| (role, ": "));
        writeln!(
            out,
            "{faint}{branches}{role}{colon}{faint:#}{style}{}{style:#}",
            escape::terminal(head(node))
        )
    })
}

/// The same drawing with each node's span, for comparing two trees.
pub fn outline(tree: &Tree) -> String {
    let mut text = String::new();
    let _ = lines(tree, |node, branches, _| {
        text +=
            &format!("{branches}{} @{:?}\n", escape::clipped(head(node), 40), node.span().range());
        Ok(())
    });
    text
}

/// Calls `line` with each node, the branches that lead to it, and its role.
fn lines(
    tree: &Tree,
    mut line: impl FnMut(Node, &str, Option<&str>) -> io::Result<()>,
) -> io::Result<()> {
    /// A node that was entered: how many children it has shown, and how long `trunk` was before.
    struct Open<'t>(Node<'t>, usize, usize);
    let (mut path, mut trunk) = (Vec::<Open>::new(), String::new());
    for visit in tree.walk() {
        let Visit::Enter(node) = visit else {
            trunk.truncate(path.pop().map_or(0, |Open(_, _, length)| length));
            continue;
        };
        let (depth, length) = (path.len(), trunk.len());
        match path.last_mut() {
            None => line(node, "", None)?,
            Some(Open(parent, shown, _)) => {
                let is_last = node.index() + 1 == parent.index();
                trunk += if is_last { "└─ " } else { "├─ " };
                if depth > MAX_INDENT {
                    trunk += &format!("[{depth}] ");
                }
                line(node, &trunk, role(parent.kind(), *shown))?;
                *shown += 1;
                trunk.truncate(length);
                if depth < MAX_INDENT {
                    trunk += if is_last { "   " } else { "│  " };
                }
            }
        }
        path.push(Open(node, 0, length));
    }
    Ok(())
}
