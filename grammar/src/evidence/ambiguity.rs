//! The search for a shortest sentence with two parse trees.
//!
//! The strings of one length that a nonterminal derives are a union: over its productions, and
//! over the ways to share the length among a production's symbols. The grammar is ambiguous
//! exactly when two parts of some such union overlap. So the search builds those sets, for
//! sentences of 0, 1, 2, … tokens, and checks each union as it makes it.

use std::cmp::Reverse;

use super::Evidence;
use super::shortest::Shortest;
use super::tries::{OutOfSteps, Trie, Tries};
use crate::chart::Chart;
use crate::limits::{MAX_AMBIGUITY_LENGTH, MAX_AMBIGUITY_STEPS};
use crate::{Nonterminal, Symbol, Terminal, Tree};

/// The outcome of the search. Ambiguity is undecidable, so finding none proves nothing more.
#[derive(Clone, Debug)]
pub enum Ambiguity {
    /// The grammar is ambiguous.
    Found {
        /// A shortest sentence with two parse trees.
        sentence: Vec<Terminal>,
        /// Two of them, unless they are past the limit on their size.
        trees: Option<[Tree; 2]>,
    },
    /// No sentence of fewer than this many tokens has two parse trees.
    NoneShorterThan(usize),
}

/// Why the search stops early.
enum Stop {
    /// The nonterminal derives these symbols, and so their shortest spelling, in two ways.
    Overlap(Nonterminal, Vec<Symbol>),
    OutOfSteps,
}

impl From<OutOfSteps> for Stop {
    fn from(_: OutOfSteps) -> Self {
        Self::OutOfSteps
    }
}

/// Sets of strings by their slack: how much longer they are than the shortest of their kind.
type BySlack = Vec<Trie>;

fn set(sets: &mut BySlack, slack: usize, trie: Trie) -> bool {
    sets.resize(sets.len().max(slack + 1), Trie::NONE);
    std::mem::replace(&mut sets[slack], trie) != trie
}

fn get(sets: &BySlack, slack: usize) -> Trie {
    sets.get(slack).copied().unwrap_or(Trie::NONE)
}

struct Search<'a> {
    shortest: &'a Shortest<'a>,
    tries: Tries,
    /// What each nonterminal derives.
    derived: Vec<BySlack>,
    /// What the first 0, 1, 2, … symbols of each production derive.
    prefixes: Vec<Vec<BySlack>>,
}

impl Evidence<'_> {
    /// Looks for a sentence with two parse trees, shortest first and within the
    /// [`limits`](crate::limits).
    pub fn ambiguity(&self) -> Ambiguity {
        let (shortest, structure) = (&self.shortest, self.shortest.structure);
        let grammar = structure.grammar;
        // Short strings come before the long ones made of them. Among strings of one length, a
        // nonterminal's come after those of the nonterminals that it can turn into.
        let members = structure.unit_derivations().components().concat();
        let mut order: Vec<_> =
            members.into_iter().filter_map(|n| Some((n, shortest.around[n.index()]?.0))).collect();
        order.sort_by_key(|&(_, around)| Reverse(around));
        let has_cycles = !structure.cyclic().is_empty();

        let mut search = Search::new(shortest);
        for length in 0..=MAX_AMBIGUITY_LENGTH {
            search.tries.max_steps = MAX_AMBIGUITY_STEPS * if length <= 5 { 10 } else { 1 };
            let (nonterminal, middle) = match search.reach(length, &order, has_cycles) {
                Ok(()) => continue,
                Err(Stop::OutOfSteps) => return Ambiguity::NoneShorterThan(length),
                Err(Stop::Overlap(nonterminal, middle)) => (nonterminal, middle),
            };
            let (left, right) = shortest.sides(&shortest.path_up(nonterminal).collect::<Vec<_>>());
            let sentence = shortest
                .spell(&[left, middle, right].concat(), length)
                .expect("it has this length");
            let mut chart = Chart::new(structure, vec![grammar.start.into()]);
            sentence.iter().for_each(|&token| _ = chart.scan(token));
            let both = chart.derivation(false).zip(chart.derivation(true));
            let trees =
                both.map(|(one, other)| [Tree::new(grammar, &one), Tree::new(grammar, &other)]);
            return Ambiguity::Found { sentence, trees };
        }
        Ambiguity::NoneShorterThan(MAX_AMBIGUITY_LENGTH + 1)
    }
}

impl<'a> Search<'a> {
    fn new(shortest: &'a Shortest<'a>) -> Self {
        let grammar = shortest.structure.grammar;
        let prefixes = |length| [vec![vec![Trie::EMPTY]], vec![BySlack::new(); length]].concat();
        Self {
            shortest,
            tries: Tries::new(),
            derived: vec![BySlack::new(); grammar.nonterminals.len()],
            prefixes: grammar.productions.iter().map(|p| prefixes(p.body.len())).collect(),
        }
    }

    /// Makes the sets that sentences of `length` tokens need and shorter ones do not. `order`
    /// pairs each nonterminal with the least number of tokens around it.
    fn reach(
        &mut self,
        length: usize,
        order: &[(Nonterminal, usize)],
        has_cycles: bool,
    ) -> Result<(), Stop> {
        loop {
            let mut grew = false;
            for &(nonterminal, around) in order.iter().filter(|&&(_, around)| around <= length) {
                grew |= self.derive(nonterminal, length - around)?;
            }
            if !grew || !has_cycles {
                return Ok(());
            }
        }
    }

    /// Finds the strings of `length` tokens from a nonterminal, and tells whether any is new.
    fn derive(&mut self, head: Nonterminal, length: usize) -> Result<bool, Stop> {
        let shortest = self.shortest;
        let Some(slack) = length.checked_sub(shortest.length(head.into())) else {
            return Ok(false);
        };
        let mut parts = Vec::new();
        for production in shortest.alternatives(head) {
            if let Some(slack) = length.checked_sub(shortest.body_length(production)) {
                parts.push(self.derive_body(production, slack)?);
            }
        }
        let all = self.disjoint_union(&parts, head, &[])?;
        Ok(set(&mut self.derived[head.index()], slack, all))
    }

    fn derive_body(&mut self, production: usize, slack: usize) -> Result<Trie, Stop> {
        let (head, body) = (self.shortest.head(production), self.shortest.body(production));
        for (index, &symbol) in body.iter().enumerate() {
            self.tries.spend(1 + slack / 4)?;
            let mut parts = Vec::new();
            for share in 0..=slack {
                let last = match symbol {
                    Symbol::Nonterminal(child) => get(&self.derived[child.index()], share),
                    Symbol::Terminal(terminal) if share == 0 => self.tries.single(terminal),
                    Symbol::Terminal(_) => break,
                };
                parts.push(
                    self.tries
                        .product(get(&self.prefixes[production][index], slack - share), last)?,
                );
            }
            let all = self.disjoint_union(&parts, head, &body[index + 1..])?;
            set(&mut self.prefixes[production][index + 1], slack, all);
        }
        Ok(get(&self.prefixes[production][body.len()], slack))
    }

    /// The union of the ways in which `head` derives something followed by `rest`.
    fn disjoint_union(
        &mut self,
        parts: &[Trie],
        head: Nonterminal,
        rest: &[Symbol],
    ) -> Result<Trie, Stop> {
        if parts.len() < 2 {
            return Ok(parts.first().copied().unwrap_or(Trie::NONE));
        }
        let (front, back) = parts.split_at(parts.len() / 2);
        let (front, back) =
            (self.disjoint_union(front, head, rest)?, self.disjoint_union(back, head, rest)?);
        if let Some(string) = self.tries.common(front, back)? {
            let symbols = string.into_iter().map(Symbol::from).chain(rest.iter().copied());
            return Err(Stop::Overlap(head, symbols.collect()));
        }
        Ok(self.tries.union(front, back)?)
    }
}
