//! Directed graphs over nonterminals. Nothing here recurses, so long chains of rules are safe.

use std::collections::{HashMap, VecDeque};

use crate::{Grammar, Nonterminal};

pub(crate) struct Graph {
    edges: Vec<Vec<Nonterminal>>,
}

impl Graph {
    pub fn new(grammar: &Grammar) -> Self {
        Self { edges: vec![Vec::new(); grammar.nonterminals().len()] }
    }

    pub fn add(&mut self, from: Nonterminal, to: Nonterminal) {
        self.edges[from.index()].push(to);
    }

    pub fn successors(&self, node: Nonterminal) -> &[Nonterminal] {
        &self.edges[node.index()]
    }

    fn nodes(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        (0..self.edges.len() as u32).map(Nonterminal)
    }

    /// For each node, whether a path leads to it from `root`.
    pub fn reachable(&self, root: Nonterminal) -> Vec<bool> {
        let mut seen = vec![false; self.edges.len()];
        self.postorder(root, &mut seen);
        seen
    }

    /// The nodes not yet `seen` that `root` leads to, each after its successors.
    fn postorder(&self, root: Nonterminal, seen: &mut [bool]) -> Vec<Nonterminal> {
        let mut order = Vec::new();
        let mut first_visit = |node: Nonterminal| !std::mem::replace(&mut seen[node.index()], true);
        let mut path = Vec::new();
        if first_visit(root) {
            path.push((root, self.successors(root).iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| first_visit(next)) {
                Some(&next) => path.push((next, self.successors(next).iter())),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order
    }

    /// The strongly connected components, by Kosaraju's algorithm. Each is sorted, and comes
    /// after all those that it has edges to.
    pub fn components(&self) -> Vec<Vec<Nonterminal>> {
        let mut reversed = Self { edges: vec![Vec::new(); self.edges.len()] };
        for from in self.nodes() {
            self.successors(from).iter().for_each(|&to| reversed.add(to, from));
        }
        let mut seen = vec![false; self.edges.len()];
        let order: Vec<_> = self.nodes().flat_map(|n| reversed.postorder(n, &mut seen)).collect();
        seen.fill(false);
        let mut components: Vec<_> =
            order.iter().rev().map(|&node| self.postorder(node, &mut seen)).collect();
        components.retain(|component| !component.is_empty());
        components.iter_mut().for_each(|component| component.sort_unstable());
        components
    }

    /// The components that hold a cycle, in the order of their first members.
    pub fn cycles(&self) -> Vec<Vec<Nonterminal>> {
        let mut components = self.components();
        components.retain(|nodes| nodes.len() > 1 || self.successors(nodes[0]).contains(&nodes[0]));
        components.sort_unstable();
        components
    }

    /// The nodes of a shortest cycle through `root`, starting with it.
    pub fn shortest_cycle(&self, root: Nonterminal) -> Option<Vec<Nonterminal>> {
        let mut parents = HashMap::new();
        let mut queue = VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            for &next in self.successors(node) {
                if next == root {
                    let back = std::iter::successors(Some(node), |n| parents.get(n).copied());
                    let mut cycle: Vec<_> = back.collect();
                    cycle.reverse();
                    return Some(cycle);
                }
                parents.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    node
                });
            }
        }
        None
    }
}
