//! The flat tree of the Rust peers: one array of 13-byte nodes in postorder.

use whilec_ast::NodeKind;

#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Node {
    part: Part,
    kind: NodeKind,
}

/// What a rule has parsed: its bytes, and the first node of its subtree.
#[derive(Clone, Copy)]
pub struct Part {
    pub start: u32,
    pub end: u32,
    pub first: u32,
}

pub struct Flat(Vec<Node>);

impl Flat {
    pub fn new(source: &str) -> Self {
        Self(Vec::with_capacity(source.len() / 4 + 1))
    }

    /// The index that the next node will get.
    pub fn next(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn add(&mut self, kind: NodeKind, start: u32, end: u32, first: u32) -> Part {
        let part = Part { start, end, first };
        self.0.push(Node { part, kind });
        part
    }

    pub fn leaf(&mut self, kind: NodeKind, start: u32, end: u32) -> Part {
        self.add(kind, start, end, self.next())
    }

    /// Stretches the last node, which is `part`, to `end`.
    pub fn extend(&mut self, part: Part, end: u32) -> Part {
        self.0.last_mut().expect("there is a node").part.end = end;
        Part { end, ..part }
    }

    /// One line for each top-level statement, as `--format sexpr` has it.
    pub fn sexpr(&self, source: &str) -> String {
        let mut stack: Vec<(u32, String)> = Vec::new();
        for (index, &Node { part, kind }) in (0..).zip(&self.0) {
            let children = stack.drain(stack.partition_point(|child| child.0 < part.first)..);
            let children: String = children.map(|child| format!(" {}", child.1)).collect();
            let text = match kind {
                NodeKind::Name | NodeKind::Number | NodeKind::String => {
                    source[part.start as usize..part.end as usize].into()
                }
                NodeKind::Binary(op) => format!("({}{children})", op.symbol()),
                NodeKind::Negate => format!("(-{children})"),
                NodeKind::Not => format!("(!{children})"),
                NodeKind::Assign => format!("(={children})"),
                _ => format!("({}{children})", format!("{kind:?}").to_lowercase()),
            };
            stack.push((index, text));
        }
        stack.into_iter().map(|statement| statement.1 + "\n").collect()
    }
}
