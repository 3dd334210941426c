//! Printing a grammar in plain notation, so that it reads back unchanged.

use std::fmt;

use crate::builder::quote;
use crate::read::may_be_epsilon;
use crate::{Grammar, Options, Symbol};

/// How much is put in quotes and brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Quoting {
    /// Only what [`Grammar::label`] quotes.
    Labels,
    /// Also the terminals that some people write for ε.
    Lookalikes,
    /// Also every terminal that is not a word.
    Signs,
    /// Every terminal.
    Terminals,
    /// Every terminal, and every nonterminal stands in angle brackets.
    Everything,
}

/// Plain notation, one rule a line, with `%start` and `%prefer` lines but without actions.
///
/// Terminals are quoted only if the reader would otherwise misread them, or warn:
/// `S -> "aSb" | "e"` needs its quotes, and `F -> ( E ) | id` needs none.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let explicit = self.print(Quoting::Everything);
        let reads_back = |text: &String| {
            Grammar::read(text, &Options::default()).is_ok_and(|reading| {
                let has_doubts = reading
                    .diagnostics
                    .iter()
                    .any(|d| !["likely-typo", "inferred"].contains(&d.code));
                !has_doubts && reading.grammar.print(Quoting::Everything) == explicit
            })
        };
        let styles = [Quoting::Labels, Quoting::Lookalikes, Quoting::Signs, Quoting::Terminals];
        let plainest = styles.into_iter().map(|quoting| self.print(quoting)).find(reads_back);
        f.write_str(plainest.as_ref().unwrap_or(&explicit))
    }
}

impl Grammar {
    fn print(&self, quoting: Quoting) -> String {
        let spell = |symbol: Symbol| {
            let name = self.name(symbol);
            let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
            match symbol {
                Symbol::Terminal(_) if quoting > Quoting::Signs => quote(name),
                Symbol::Terminal(_) if quoting == Quoting::Signs && !is_word => quote(name),
                Symbol::Terminal(_) if quoting > Quoting::Labels && may_be_epsilon(name) => {
                    quote(name)
                }
                Symbol::Nonterminal(_) if quoting == Quoting::Everything => format!("<{name}>"),
                _ => self.label(symbol).to_owned(),
            }
        };
        let body = |symbols: &[Symbol]| match symbols {
            [] => "ε".to_owned(),
            _ => symbols.iter().map(|&symbol| spell(symbol)).collect::<Vec<_>>().join(" "),
        };
        let mut text = String::new();
        if self.start != self.productions[0].head {
            text += &format!("%start {}\n", spell(self.start.into()));
        }
        for production in self.productions.iter().filter(|production| production.preferred) {
            text += &format!(
                "%prefer {} -> {}\n",
                spell(production.head.into()),
                body(&production.body)
            );
        }
        for rule in self.productions.chunk_by(|a, b| a.head == b.head) {
            let bodies: Vec<_> = rule.iter().map(|production| body(&production.body)).collect();
            text += &format!("{} -> {}\n", spell(rule[0].head.into()), bodies.join(" | "));
        }
        text
    }
}
