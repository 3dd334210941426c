//! A grammar while it is being rewritten, with the log of what was done to it.

use std::collections::HashSet;

use super::Change;
use crate::builder::Builder;
use crate::limits::{MAX_NAME, MAX_REWRITE_SIZE, MAX_REWRITE_WORK};
use crate::{Diagnostic, Grammar, Nonterminal, Production, Symbol};

pub(super) type Body = Vec<Symbol>;

/// Symbols keep the numbers that they have in the grammar that the draft was made from.
#[derive(Clone)]
pub(super) struct Draft {
    builder: Builder,
    pub start: Nonterminal,
    rules: Vec<Vec<Body>>,
    /// The new nonterminals made from each one, whose rules are printed right after its own.
    offspring: Vec<Vec<Nonterminal>>,
    originals: usize,
    preferred: HashSet<(Nonterminal, Body)>,
    size: usize,
    pub log: Log,
}

/// What outlives each draft.
#[derive(Clone, Default)]
pub(super) struct Log {
    pub changes: Vec<Change>,
    pub work: usize,
}

impl Log {
    pub fn charge(&mut self, symbols: usize) -> Result<(), Diagnostic> {
        self.work += symbols;
        if self.work > MAX_REWRITE_WORK {
            return Err(Diagnostic::limit("the work of rewriting", MAX_REWRITE_WORK, "symbols"));
        }
        Ok(())
    }
}

pub(super) fn size(bodies: &[Body]) -> usize {
    bodies.iter().map(|body| body.len() + 1).sum()
}

pub(super) fn check_size(size: usize) -> Result<(), Diagnostic> {
    if size > MAX_REWRITE_SIZE {
        return Err(Diagnostic::limit("the rewritten grammar", MAX_REWRITE_SIZE, "symbols"));
    }
    Ok(())
}

impl Draft {
    pub fn new(grammar: &Grammar, log: Log) -> Self {
        let bodies = |numbers: &Vec<usize>| {
            numbers.iter().map(|&p| grammar.productions[p].body.clone()).collect()
        };
        let preferred = grammar.productions.iter().filter(|production| production.preferred);
        Self {
            builder: Builder::from(grammar),
            start: grammar.start,
            rules: grammar.alternatives.iter().map(bodies).collect(),
            offspring: vec![Vec::new(); grammar.nonterminals.len()],
            originals: grammar.nonterminals.len(),
            preferred: preferred
                .map(|production| (production.head, production.body.clone()))
                .collect(),
            size: grammar.size(),
            log,
        }
    }

    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        (0..self.rules.len() as u32).map(Nonterminal)
    }

    pub fn rule(&self, head: Nonterminal) -> &[Body] {
        &self.rules[head.index()]
    }

    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        self.builder.name(symbol)
    }

    pub fn names(&self, nonterminals: &[Nonterminal]) -> String {
        nonterminals.iter().map(|&n| self.name(n)).collect::<Vec<_>>().join(", ")
    }

    pub fn show(&self, body: &[Symbol]) -> String {
        let name =
            |&symbol: &Symbol| if self.name(symbol) == "|" { "\"|\"" } else { self.name(symbol) };
        if body.is_empty() {
            "ε".into()
        } else {
            body.iter().map(name).collect::<Vec<_>>().join(" ")
        }
    }

    /// A rule as one line, or `None` if it has no alternatives.
    pub fn show_rule(&self, head: Nonterminal) -> Option<String> {
        let bodies: Vec<_> = self.rule(head).iter().map(|body| self.show(body)).collect();
        (!bodies.is_empty()).then(|| format!("{} -> {}", self.name(head), bodies.join(" | ")))
    }

    /// A new nonterminal `A'`, with more primes where that name is taken. A name that would
    /// be too long to read back starts again from `N` and a number.
    pub fn primed(&mut self, parent: Nonterminal) -> Result<Nonterminal, Diagnostic> {
        let mut name = self.name(parent).to_owned();
        while self.builder.nonterminals.find(&name).or(self.builder.terminals.find(&name)).is_some()
        {
            self.log.charge(1 + name.len() / 16)?;
            name.push('\'');
            if name.len() > MAX_NAME {
                name = format!("N{}", self.rules.len());
            }
        }
        let new = self.builder.nonterminal(&name);
        self.rules.push(Vec::new());
        self.offspring.push(Vec::new());
        self.offspring[parent.index()].push(new);
        Ok(new)
    }

    /// Replaces some rules, and logs that as one step. Repeated alternatives are dropped.
    pub fn replace(
        &mut self,
        description: String,
        rules: Vec<(Nonterminal, Vec<Body>)>,
    ) -> Result<(), Diagnostic> {
        let mut change = Change { description, before: Vec::new(), after: Vec::new() };
        for (head, mut bodies) in rules {
            let mut seen = HashSet::new();
            bodies.retain(|body| seen.insert(body.clone()));
            self.size = self.size + size(&bodies) - size(self.rule(head));
            check_size(self.size)?;
            let before = self.show_rule(head);
            self.rules[head.index()] = bodies;
            self.builder.helpers.remove(&head);
            let after = self.show_rule(head);
            self.log.charge(before.iter().chain(&after).map(|line| line.len() / 4).sum())?;
            change.before.extend(before);
            change.after.extend(after);
        }
        self.log.changes.push(change);
        Ok(())
    }

    /// The alternatives of `head`, with `corner` written out in those that start with it.
    pub fn substituted(
        &self,
        head: Nonterminal,
        corner: Nonterminal,
    ) -> Result<Vec<Body>, Diagnostic> {
        let (mut bodies, mut total) = (Vec::new(), 0);
        for body in self.rule(head) {
            match body.split_first() {
                Some((&first, rest)) if first == corner.into() => {
                    total += size(self.rule(corner)) + self.rule(corner).len() * rest.len();
                    check_size(total)?;
                    bodies.extend(self.rule(corner).iter().map(|start| [start, rest].concat()));
                }
                _ => bodies.push(body.clone()),
            }
        }
        Ok(bodies)
    }

    /// The grammar so far, with the start symbol's rule first.
    pub fn grammar(&self) -> Grammar {
        let mut builder = self.builder.clone();
        let mut pending: Vec<_> = (0..self.originals as u32).rev().map(Nonterminal).collect();
        pending.push(self.start);
        let mut placed = vec![false; self.rules.len()];
        while let Some(head) = pending.pop() {
            if std::mem::replace(&mut placed[head.index()], true) {
                continue;
            }
            for body in self.rule(head) {
                let preferred =
                    !self.preferred.is_empty() && self.preferred.contains(&(head, body.clone()));
                builder
                    .productions
                    .push(Production { preferred, ..Production::new(head, body.clone()) });
            }
            pending.extend(self.offspring[head.index()].iter().rev());
        }
        builder.finish(self.start)
    }

    /// This draft's number for a nonterminal of a grammar that it made.
    pub fn find(&self, grammar: &Grammar, nonterminal: Nonterminal) -> Nonterminal {
        Nonterminal(
            self.builder.nonterminals.find(grammar.name(nonterminal)).expect("names are kept"),
        )
    }
}
