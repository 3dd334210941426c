//! Seeded random programs, for `compare --random`, the tests and the benchmarks.
//!
//! A seed gives the same program on every run of one release, and may give another in the next.

mod generate;
mod mutate;
mod writer;

use whilec_ast::{Builder, NodeKind, Tree};
use whilec_lexer::Span;

pub use mutate::mutate;
pub(crate) use mutate::shrink;
use writer::{Layout, Writer};

/// A valid text, together with the tree that it was written from. No parser has a part in either.
#[derive(Clone, Debug)]
pub struct Program {
    text: String,
    /// In postorder: each node's kind, its span, and the index of the first node of its subtree.
    nodes: Vec<(NodeKind, Span, usize)>,
}

impl Program {
    /// A program of at least `bytes` bytes, indented and commented as a person would.
    pub fn new(seed: u64, bytes: usize) -> Self {
        Writer::new(seed, Layout::Tidy).program(bytes)
    }

    /// A short program with any spacing, odd tokens, and comments anywhere.
    pub fn messy(seed: u64) -> Self {
        Writer::new(seed, Layout::Messy).program(fastrand::Rng::with_seed(!seed).usize(..300))
    }

    /// One expression, as messy as [`messy`](Self::messy).
    pub fn expression(seed: u64) -> Self {
        Writer::new(seed, Layout::Messy).lone_expression()
    }

    /// The source text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The tree that a parser should give for the text.
    ///
    /// # Panics
    /// If the text is past the parsers' size limit.
    pub fn tree(&self) -> Tree<'_> {
        let mut builder = Builder::new(&self.text).expect("the text is within the size limit");
        // A mark must be made before the first node of its subtree is added.
        let mut starting_at = vec![Vec::new(); self.nodes.len()];
        self.nodes
            .iter()
            .enumerate()
            .for_each(|(index, &(_, _, first))| starting_at[first].push(index));
        let mut marks = vec![Default::default(); self.nodes.len()];
        for (index, &(kind, span, _)) in self.nodes.iter().enumerate() {
            starting_at[index]
                .iter()
                .for_each(|&node| marks[node] = builder.mark(self.nodes[node].1.start));
            builder.node(kind, marks[index], span.end);
        }
        builder.finish()
    }
}
