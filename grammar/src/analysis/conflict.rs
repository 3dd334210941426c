//! Cells of the table that hold more than one production.

use std::fmt;

use crate::{Grammar, Nonterminal, Terminal};

/// Why two productions share a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Two alternatives can begin with the lookahead.
    FirstFirst,
    /// One alternative needs what follows the nonterminal to make up the lookahead.
    FirstFollow,
    /// Two alternatives derive ε, and the lookahead can follow the nonterminal.
    BothNullable,
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::FirstFirst => "FIRST/FIRST",
            Self::FirstFollow => "FIRST/FOLLOW",
            Self::BothNullable => "two nullable alternatives",
        })
    }
}

/// A cell with several productions. Its `Display` names the cell and the productions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict<'g> {
    pub(crate) grammar: &'g Grammar,
    /// The cell's row.
    pub nonterminal: Nonterminal,
    /// The cell's column.
    pub lookahead: Vec<Terminal>,
    /// The productions that compete for it.
    pub productions: Vec<usize>,
    /// Why they do.
    pub kind: ConflictKind,
}

impl Conflict<'_> {
    /// The production that wins by a `%prefer` line, if exactly one does.
    pub fn preferred(&self) -> Option<usize> {
        winner(self.grammar, &self.productions)
    }
}

/// The only production of a cell, or else its only preferred one.
pub(crate) fn winner(grammar: &Grammar, cell: &[usize]) -> Option<usize> {
    let mut best = cell.iter().filter(|&&p| cell.len() == 1 || grammar.productions[p].preferred);
    best.next().copied().filter(|_| best.next().is_none())
}

impl fmt::Display for Conflict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = self.grammar;
        let (row, column) = (grammar.label(self.nonterminal), grammar.show(&self.lookahead));
        let rivals = grammar.cite(&self.productions, " or ");
        write!(f, "conflict in cell [{row}, {column}] ({}): {rivals}", self.kind)
    }
}
