//! FIRST and FOLLOW sets, the table that they give, and its conflicts.

mod conflict;
mod one;

use fixedbitset::FixedBitSet;

pub(crate) use conflict::winner;
pub use conflict::{Conflict, ConflictKind};

use crate::{Grammar, Nonterminal, Structure, Terminal};

/// Sets of lookahead strings, as bits that index one sorted list.
struct Sets {
    strings: Vec<Vec<Terminal>>,
    /// For each nonterminal.
    first: Vec<FixedBitSet>,
    follow: Vec<FixedBitSet>,
    /// For each production.
    body_first: Vec<FixedBitSet>,
    predict: Vec<FixedBitSet>,
}

/// A grammar's sets and its strong LL(k) table.
///
/// The members of all sets are strings of at most k terminals, in sorted order. The empty string
/// is ε, and a lookahead that runs into the end of input ends with [`Terminal::END`].
pub struct Analysis<'g> {
    structure: Structure<'g>,
    k: usize,
    sets: Sets,
}

impl<'g> Analysis<'g> {
    /// Analyses a grammar for one token of lookahead.
    pub fn ll1(grammar: &'g Grammar) -> Self {
        let structure = Structure::new(grammar);
        Self { sets: one::sets(&structure), structure, k: 1 }
    }

    /// The grammar that was analysed.
    pub fn grammar(&self) -> &'g Grammar {
        self.structure.grammar
    }

    /// Which nonterminals are nullable, reachable, left-recursive and so on.
    pub fn structure(&self) -> &Structure<'g> {
        &self.structure
    }

    /// The number of tokens of lookahead.
    pub fn k(&self) -> usize {
        self.k
    }

    /// FIRST of a nonterminal.
    pub fn first(&self, nonterminal: Nonterminal) -> impl Iterator<Item = &[Terminal]> {
        self.members(&self.sets.first[nonterminal.index()])
    }

    /// FOLLOW of a nonterminal, from reachable rules only.
    pub fn follow(&self, nonterminal: Nonterminal) -> impl Iterator<Item = &[Terminal]> {
        self.members(&self.sets.follow[nonterminal.index()])
    }

    /// FIRST of a production's right-hand side.
    pub fn body_first(&self, production: usize) -> impl Iterator<Item = &[Terminal]> {
        self.members(&self.sets.body_first[production])
    }

    /// The lookaheads on which a production is chosen: FIRST of its body followed by FOLLOW of
    /// its head.
    pub fn predict(&self, production: usize) -> impl Iterator<Item = &[Terminal]> {
        self.members(&self.sets.predict[production])
    }

    fn members<'a>(&'a self, set: &'a FixedBitSet) -> impl Iterator<Item = &'a [Terminal]> {
        set.ones().map(|bit| self.sets.strings[bit].as_slice())
    }

    /// The productions in one cell of the table.
    pub fn cell(&self, nonterminal: Nonterminal, lookahead: &[Terminal]) -> Vec<usize> {
        let bit = self.sets.strings.binary_search_by(|string| string.as_slice().cmp(lookahead));
        bit.map_or(Vec::new(), |bit| self.cell_at(nonterminal, bit))
    }

    fn cell_at(&self, nonterminal: Nonterminal, bit: usize) -> Vec<usize> {
        let alternatives = self.grammar().alternatives(nonterminal).iter().copied();
        alternatives.filter(|&production| self.sets.predict[production][bit]).collect()
    }

    /// The production that a parser takes in a cell: its only one, or the one that a `%prefer`
    /// line names. `None` for an empty cell and for a conflict that no preference settles.
    pub fn choice(&self, nonterminal: Nonterminal, lookahead: &[Terminal]) -> Option<usize> {
        winner(self.grammar(), &self.cell(nonterminal, lookahead))
    }

    /// Every conflict, row by row, whether or not it is [`preferred`](Conflict::preferred) away.
    /// No parse consults the row of an unreachable nonterminal, so such a row has none.
    pub fn conflicts(&self) -> impl Iterator<Item = Conflict<'g>> {
        self.grammar().nonterminals().flat_map(move |nonterminal| {
            self.contested(nonterminal).into_ones().map(move |bit| self.conflict(nonterminal, bit))
        })
    }

    /// The number of [`conflicts`](Self::conflicts), without listing them.
    pub fn conflict_count(&self) -> usize {
        self.grammar().nonterminals().map(|row| self.contested(row).count_ones(..)).sum()
    }

    /// The lookaheads that predict two or more of a nonterminal's productions.
    fn contested(&self, nonterminal: Nonterminal) -> FixedBitSet {
        let (mut seen, mut twice) = (FixedBitSet::new(), FixedBitSet::new());
        if self.structure.is_reachable(nonterminal) {
            for &production in self.grammar().alternatives(nonterminal) {
                let predict = &self.sets.predict[production];
                twice |= &seen & predict;
                seen |= predict;
            }
        }
        twice
    }

    fn conflict(&self, nonterminal: Nonterminal, bit: usize) -> Conflict<'g> {
        let grammar = self.grammar();
        let productions = self.cell_at(nonterminal, bit);
        let begin = productions.iter().filter(|&&p| self.sets.body_first[p][bit]);
        let vanish =
            productions.iter().filter(|&&p| self.structure.vanishes(&grammar.productions[p].body));
        let kind = if begin.count() > 1 {
            ConflictKind::FirstFirst
        } else if vanish.count() > 1 {
            ConflictKind::BothNullable
        } else {
            ConflictKind::FirstFollow
        };
        let lookahead = self.sets.strings[bit].clone();
        Conflict { grammar, nonterminal, lookahead, productions, kind }
    }

    /// Whether the grammar is LL(k).
    pub fn is_ll(&self) -> bool {
        self.conflict_count() == 0
            && self.structure.is_productive(self.grammar().start)
            && self.structure.left_recursive().is_empty()
    }
}
